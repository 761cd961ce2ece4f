using System.Runtime.CompilerServices;
using WeakLink.Core.Elements;

namespace WeakLink.Core.Meshes;

/// <summary>A face of an element, by the cube's numbering: twice the axis plus the side.</summary>
internal readonly record struct Face(int Element, int Side)
{
    public Slice Slice => Slice.Face(Side);
}

/// <summary>The faces that no other element shares, found from the corner nodes alone.</summary>
/// <param name="Faces">In order of element and side.</param>
/// <param name="Overlapping">An element that shares a face with two others or more, which solids cannot; -1 if none.</param>
internal sealed record Boundary(IReadOnlyList<Face> Faces, int Overlapping)
{
    private const int BroadSides = 0b110000;

    /// <summary>Finds the boundary of the elements that are present. A sheet's rims are matched among sheets.</summary>
    public static Boundary Of(Mesh mesh, bool[] present, Work work)
    {
        // For each element, a bit for each side that may be free.
        byte[] free = new byte[mesh.ElementCount];
        var surface = new SurfaceNodes(mesh, present, work.Cancellation);
        work.For(mesh.ElementCount, (first, end) => MarkCandidates(mesh, present, surface, first, end, free));

        // Faces that match have the same least node, so sort them by it, and compare within each node's few.
        int[] ends = new int[mesh.NodeCount];
        EachFace(mesh, free, (least, _) => ends[least]++);
        int count = 0;
        foreach (ref int end in ends.AsSpan())
        {
            (end, count) = (count, count + end);
        }

        var keys = new Key[count];
        EachFace(mesh, free, (least, key) => keys[ends[least]++] = key);
        int overlapping = ClearShared(ends, keys, free);

        List<Face> faces = [];
        for (int element = 0; element < free.Length; element++)
        {
            int broad = present[element] && mesh.Types[element]!.HasBroadFaces ? BroadSides : 0;
            for (int sides = free[element] | broad; sides != 0; sides &= sides - 1)
            {
                faces.Add(new Face(element, int.TrailingZeroCount(sides)));
            }
        }

        return new Boundary(faces, overlapping);
    }

    /// <summary>
    /// A free face has all its corners on the surface. Those with two are taken too: in a body that is there twice, every
    /// outer face has a match, and only the inner ones beside them show the overlap.
    /// </summary>
    [MethodImpl(Hot)]
    private static void MarkCandidates(Mesh mesh, bool[] present, SurfaceNodes surface, int first, int end, byte[] free)
    {
        Span<int> buffer = stackalloc int[4];
        for (int element = first; element < end; element++)
        {
            ElementShape? shape = present[element] ? mesh.Types[element]!.Shape : null;
            if (shape is null || (!shape.IsSheet && surface.CountAmong(mesh.CornersOf(element)) < 2))
            {
                continue;
            }

            foreach (int side in shape.CubeFaces.AsSpan(0, shape.IsSheet ? shape.Corners.Length : shape.CubeFaces.Length))
            {
                Span<int> corners = mesh.CornersOf(element, Slice.Face(side), buffer);
                bool candidate = shape.IsSheet ? corners.Length >= 2 : corners.Length >= 3 && surface.CountAmong(corners) >= 2;
                free[element] |= (byte)(candidate ? 1 << side : 0);
            }
        }
    }

    [MethodImpl(Hot)]
    private static void EachFace(Mesh mesh, byte[] faces, Action<int, Key> visit)
    {
        Span<int> corners = stackalloc int[4];
        for (int element = 0; element < faces.Length; element++)
        {
            for (int sides = faces[element]; sides != 0; sides &= sides - 1)
            {
                var face = new Face(element, int.TrailingZeroCount(sides));
                corners.Fill(-1);
                mesh.CornersOf(element, face.Slice, corners);
                visit(corners[0], new Key(corners[1], corners[2], corners[3], face));
            }
        }
    }

    /// <summary>Returns the least overlapping element.</summary>
    [MethodImpl(Hot)]
    private static int ClearShared(int[] ends, Key[] keys, byte[] free)
    {
        int overlapping = int.MaxValue;
        for (int node = 0, start = 0; node < ends.Length; start = ends[node++])
        {
            Span<Key> around = keys.AsSpan(start..ends[node]);
            around.Sort();
            while (!around.IsEmpty)
            {
                int run = 1;
                while (run < around.Length && around[0].CompareTo(around[run]) == 0)
                {
                    run++;
                }

                foreach ((_, int third, _, Face face) in around[..(run > 1 ? run : 0)])
                {
                    overlapping = run > 2 && third >= 0 ? Math.Min(overlapping, face.Element) : overlapping;
                    free[face.Element] &= (byte)~(1 << face.Side);
                }

                around = around[run..];
            }
        }

        return overlapping == int.MaxValue ? -1 : overlapping;
    }

    /// <summary>A face's distinct corners after the least, ascending; -1 where it has no more.</summary>
    private readonly record struct Key(int Second, int Third, int Fourth, Face Face) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Second != other.Second ? Second - other.Second
            : Third != other.Third ? Third - other.Third
            : Fourth - other.Fourth;
    }
}
