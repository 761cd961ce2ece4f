using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Support;

/// <summary>
/// A conforming mesh of a box from the origin, in any shape and in the schema's node order. Triangles and
/// quadrilaterals fill its face z = 0. Node and element ids are positions in the lists, plus one.
/// </summary>
internal sealed class BoxMesh
{
    private readonly Dictionary<(int, int, int), long> ids = [];

    public BoxMesh(Shape shape, Vector3D size, int nx, int ny, int nz = 1)
    {
        (Shape, Size) = (shape, size);
        // Positions are counted in quarters of a cell, so that midside nodes of edges to its centre are whole.
        (int X, int Y, int Z)[] cell = [(0, 0, 0), (4, 0, 0), (4, 4, 0), (0, 4, 0), (0, 0, 4), (4, 0, 4), (4, 4, 4), (0, 4, 4),
            (2, 2, 2)];
        var (pieces, edges) = Pattern(shape);
        for (int i = 0; i < nx * ny * (shape.IsSheet() ? 1 : nz); i++)
        {
            foreach (string piece in pieces.Split(' '))
            {
                var corners = piece.Select(c => cell[c - '1'])
                    .Select(p => (X: p.X + (4 * (i % nx)), Y: p.Y + (4 * (i / nx % ny)), Z: p.Z + (4 * (i / nx / ny))))
                    .ToArray();
                var midsides = edges.Split(' ').Select(e => (A: corners[e[0] - '1'], B: corners[e[1] - '1']))
                    .Select(e => ((e.A.X + e.B.X) / 2, (e.A.Y + e.B.Y) / 2, (e.A.Z + e.B.Z) / 2));
                Elements.Add([.. corners.Concat(midsides).Take(shape.NodeCount()).Select(Node)]);
            }
        }

        long Node((int X, int Y, int Z) p)
        {
            if (ids.TryAdd(p, ids.Count + 1))
            {
                Nodes.Add(new Vector3D(size.X * p.X / (4 * nx), size.Y * p.Y / (4 * ny), size.Z * p.Z / (4 * nz)));
            }

            return ids[p];
        }
    }

    public Shape Shape { get; }

    public Vector3D Size { get; }

    public List<Vector3D> Nodes { get; } = [];

    /// <summary>The node ids of each element.</summary>
    public List<long[]> Elements { get; } = [];

    public Vector3D Position(long nodeId) => Nodes[(int)nodeId - 1];

    private static (string Pieces, string Edges) Pattern(Shape shape) => shape switch
    {
        Shape.Hex8 or Shape.Hex20 => ("12345678", "12 23 34 41 56 67 78 85 15 26 37 48"),
        Shape.Tet4 or Shape.Tet10 => ("1237 1347 1487 1857 1567 1627", "12 23 31 14 24 34"),
        Shape.Wedge6 or Shape.Wedge15 => ("123567 134578", "12 23 31 45 56 64 14 25 36"),
        Shape.Pyramid5 or Shape.Pyramid13 => ("12349 58769 15629 26739 37849 48519", "12 23 34 41 15 25 35 45"),
        Shape.Tri3 or Shape.Tri6 => ("123 134", "12 23 31"),
        _ => ("1234", "12 23 34 41"),
    };
}
