using System.Runtime.InteropServices;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>Brings a newly built mesh, in place, to the schema's conventions where Nastran's are looser or differ.</summary>
internal static class Orientation
{
    /// <summary>For each slot of a shape, the slot that it swaps with in the mirror image.</summary>
    public static ReadOnlySpan<byte> Mirror(Shape shape) => shape switch
    {
        Shape.Tet4 or Shape.Tet10 => [0, 2, 1, 3, 6, 5, 4, 7, 9, 8],
        Shape.Hex8 or Shape.Hex20 => [4, 5, 6, 7, 0, 1, 2, 3, 12, 13, 14, 15, 8, 9, 10, 11, 16, 17, 18, 19],
        Shape.Wedge6 or Shape.Wedge15 => [3, 4, 5, 0, 1, 2, 9, 10, 11, 6, 7, 8, 12, 13, 14],
        Shape.Pyramid5 or Shape.Pyramid13 => [0, 3, 2, 1, 4, 8, 7, 6, 5, 9, 12, 11, 10],
        _ => [0, 2, 1, 5, 4, 3],
    };

    /// <summary>Rings lie in Nastran's xz plane. A quarter turn about x makes their axis y.</summary>
    public static void TurnRingsIntoXyPlane(StressModel model)
    {
        ElementBlock[] rings = [.. model.Elements.Where(block => block.Formulation == Formulation.Axisymmetric)];
        HashSet<int> nodes = [.. rings.SelectMany(block => block.Nodes).Where(node => node != SchemaFacts.DroppedNode)];
        var others = model.Elements.Where(block => block.Formulation != Formulation.Axisymmetric);
        if (nodes.Count > 0 && others.Any(block => block.Nodes.Any(nodes.Contains)))
        {
            foreach (ElementBlock block in rings)
            {
                block.UnsupportedReason = "axisymmetric element that shares nodes with solids or shells";
            }

            return;
        }

        foreach (int node in nodes)
        {
            (NodeBlock block, int row) = model.Node(node);
            Span<double> at = block.Coordinates.AsSpan().Slice(3 * row, 3);
            // Subtracting from 0 gives no negative zero.
            (at[1], at[2]) = (at[2], 0 - at[1]);
        }
    }

    /// <summary>Nastran takes solids and rings of either hand. Mirrors the left-handed ones, and marks their indices.</summary>
    public static bool[] MakeRightHanded(StressModel model)
    {
        bool[] mirrored = new bool[model.ElementCount];
        Vector3D[] positions =
            NodeColumns.Joined(model, block => MemoryMarshal.Cast<double, Vector3D>(block.Coordinates.AsSpan()));
        int[] firsts = new int[model.Elements.Count];
        for (int block = 1; block < firsts.Length; block++)
        {
            firsts[block] = firsts[block - 1] + model.Elements[block - 1].Ids.Count;
        }

        Cores.For(firsts.Length, block => MakeRightHanded(model.Elements[block], positions, mirrored.AsSpan(firsts[block])));
        return mirrored;
    }

    /// <summary>The directions of a brick's natural coordinates: between the centres of opposite faces.</summary>
    public static (Vector3D, Vector3D, Vector3D) BrickDirections(ReadOnlySpan<Vector3D> p) => (
        p[1] + p[2] + p[5] + p[6] - (p[0] + p[3] + p[4] + p[7]),
        p[2] + p[3] + p[6] + p[7] - (p[0] + p[1] + p[4] + p[5]),
        p[4] + p[5] + p[6] + p[7] - (p[0] + p[1] + p[2] + p[3]));

    private static void MakeRightHanded(ElementBlock block, Vector3D[] positions, Span<bool> mirrored)
    {
        const int RowsAtOnce = 64;
        (int slots, int corners) = (block.Shape.NodeCount(), block.Shape.CornerCount());
        int rows = block.Formulation is Formulation.Solid or Formulation.Axisymmetric ? block.Ids.Count : 0;
        Span<int> nodes = block.Nodes.AsSpan();
        Span<Vector3D> fetched = stackalloc Vector3D[RowsAtOnce * corners];
        for (int row = 0; row < rows; row++)
        {
            // Fetching for many elements at once lets the cache's misses overlap.
            for (int ahead = row, next = 0; row % RowsAtOnce == 0 && ahead < Math.Min(rows, row + RowsAtOnce); ahead++)
            {
                foreach (int node in nodes.Slice(ahead * slots, corners))
                {
                    fetched[next++] = positions[node];
                }
            }

            if (Handedness(fetched.Slice(row % RowsAtOnce * corners, corners)) < 0)
            {
                mirrored[row] = true;
                Swap(nodes.Slice(row * slots, slots), Mirror(block.Shape));
            }
        }
    }

    /// <summary>A number with the sign of the Jacobian at the centre.</summary>
    private static double Handedness(ReadOnlySpan<Vector3D> p)
    {
        (Vector3D g, Vector3D h, Vector3D r) = p.Length switch
        {
            3 => (p[1] - p[0], p[2] - p[0], Axes.Global.Z),
            4 => (p[1] - p[0], p[2] - p[0], p[3] - p[0]),
            5 => BrickDirections([p[0], p[1], p[2], p[3], p[4], p[4], p[4], p[4]]),
            6 => (p[1] + p[4] - (p[0] + p[3]), p[2] + p[5] - (p[0] + p[3]), p[3] + p[4] + p[5] - (p[0] + p[1] + p[2])),
            _ => BrickDirections(p),
        };
        return g.Cross(h).Dot(r);
    }

    private static void Swap(Span<int> nodes, ReadOnlySpan<byte> mirror)
    {
        for (int slot = 0; slot < nodes.Length; slot++)
        {
            if (mirror[slot] > slot)
            {
                (nodes[slot], nodes[mirror[slot]]) = (nodes[mirror[slot]], nodes[slot]);
            }
        }
    }
}
