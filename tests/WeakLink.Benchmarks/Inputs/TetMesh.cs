using WeakLink.Adapters;

namespace WeakLink.Benchmarks.Inputs;

/// <summary>
/// A solid as a lattice of cells, each cut into six ten-node tetrahedra. Nodes and elements count from 0, and their ids
/// are one more. Shuffled numbering leaves no two neighbours near each other in a file: the worst case for a cache.
/// </summary>
internal sealed class TetMesh
{
    private static readonly (int X, int Y, int Z)[][] Pieces = [.. "1237 1347 1487 1857 1567 1627".Split(' ').Select(Piece)];

    private readonly int nx, ny;
    private readonly int[] elementPlaces, nodePlaces, nodeAt;

    public TetMesh(Solid solid, int leastElements, bool shuffled)
    {
        Solid = solid;
        ny = Math.Max(1, (int)Math.Cbrt(leastElements / 12.0));
        nx = (int)Math.Ceiling(leastElements / (6.0 * ny * ny));
        elementPlaces = Order(6 * nx * ny * ny, shuffled);
        nodePlaces = Order(((2 * nx) + 1) * ((2 * ny) + 1) * ((2 * ny) + 1), shuffled);
        nodeAt = new int[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            nodeAt[nodePlaces[node]] = node;
        }
    }

    public Solid Solid { get; }

    public int Nodes => nodePlaces.Length;

    public int Elements => elementPlaces.Length;

    public Vector3D Position(int node) => Solid.Position(InCube(node));

    public void NodeStress(int node, Span<double> tensor) => Solid.Stress(InCube(node), tensor);

    /// <summary>The stress at the integration point that is nearest to a corner.</summary>
    public void PointStress(int element, int corner, Span<double> tensor)
    {
        double far = (5 - Math.Sqrt(5)) / 20;
        Vector3D at = default;
        for (int slot = 0; slot < 4; slot++)
        {
            at += (slot == corner ? 1 - (3 * far) : far) * InCube(Node(element, slot));
        }

        Solid.Stress(at, tensor);
    }

    /// <summary>All the formats written here order a tetrahedron's nodes alike.</summary>
    public int Node(int element, int slot)
    {
        (int cell, int piece) = Math.DivRem(elementPlaces[element], 6);
        (int x, int y, int z) = Pieces[piece][slot];
        (x, y, z) = (x + (2 * (cell % nx)), y + (2 * (cell / nx % ny)), z + (2 * (cell / nx / ny)));
        return nodeAt[x + (((2 * nx) + 1) * (y + (((2 * ny) + 1) * z)))];
    }

    private static int[] Order(int count, bool shuffled)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        new Random(count).Shuffle(order.AsSpan(0, shuffled ? count : 0));
        return order;
    }

    /// <summary>A tetrahedron's nodes in half cells, from the numbers of its corners in a brick.</summary>
    private static (int X, int Y, int Z)[] Piece(string corners)
    {
        (int X, int Y, int Z)[] brick = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)];
        return [.. "00 11 22 33 01 12 20 03 13 23".Split(' ')
            .Select(ends => (A: brick[corners[ends[0] - '0'] - '1'], B: brick[corners[ends[1] - '0'] - '1']))
            .Select(ends => (ends.A.X + ends.B.X, ends.A.Y + ends.B.Y, ends.A.Z + ends.B.Z))];
    }

    private Vector3D InCube(int node)
    {
        (int row, int x) = Math.DivRem(nodePlaces[node], (2 * nx) + 1);
        (int z, int y) = Math.DivRem(row, (2 * ny) + 1);
        return new Vector3D(x / (2.0 * nx), y / (2.0 * ny), z / (2.0 * ny));
    }
}
