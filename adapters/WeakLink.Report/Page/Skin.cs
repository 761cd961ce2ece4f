using WeakLink.V1;

namespace WeakLink.Report.Page;

/// <summary>The outside of some of a model's elements, by their corners.</summary>
internal static class Skin
{
    private static readonly int[][] Tetrahedron = Parse("123 142 243 341"), Brick = Parse("1234 5876 1562 2673 3784 4851"),
        Wedge = Parse("123 465 1452 2563 3641"), Pyramid = Parse("1234 152 253 354 451"),
        Triangle = Parse("12 23 31"), Quadrilateral = Parse("12 23 34 41");

    /// <summary>The corner slots, from 0, of each face in the schema's order. The faces of a sheet are its edges.</summary>
    public static IReadOnlyList<int[]> FacesOf(Shape shape) => Faces(shape);

    /// <summary>For each of the elements with these indices, a bit for each face that no other of them has.</summary>
    public static byte[] FreeFaces(StressModel model, IReadOnlyList<int> elements, CancellationToken cancellation = default)
    {
        byte[] free = new byte[elements.Count];
        // Faces that have been seen once. The second sight closes a face.
        Dictionary<long, long> open = [];
        foreach (List<long> bin in BinnedFaces(model, elements, cancellation))
        {
            for (int i = 0; i < bin.Count; i += 2)
            {
                if (!open.Remove(bin[i]))
                {
                    open.Add(bin[i], bin[i + 1]);
                }
            }

            foreach (long place in open.Values)
            {
                free[place / 8] |= (byte)(1 << (int)(place % 8));
            }

            open.Clear();
        }

        return free;
    }

    /// <summary>An element's corner nodes.</summary>
    internal static ReadOnlySpan<int> NodesOf(StressModel model, int element, out Shape shape)
    {
        (ElementBlock block, int row) = model.Element(element);
        shape = block.Shape;
        return block.Nodes.AsSpan().Slice(row * shape.NodeCount(), shape.CornerCount());
    }

    /// <summary>
    /// Each face's key, then 8 times its row plus its number. Like faces fall in one bin, and a bin is small enough
    /// to be matched within the processor's cache, in whatever order the elements come.
    /// </summary>
    private static List<long>[] BinnedFaces(StressModel model, IReadOnlyList<int> elements, CancellationToken cancellation)
    {
        var bins = new List<long>[256];
        for (int bin = 0; bin < bins.Length; bin++)
        {
            bins[bin] = new List<long>(9 * (elements.Count / bins.Length));
        }

        for (int row = 0; row < elements.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> nodes = NodesOf(model, elements[row], out Shape shape);
            int[][] faces = Faces(shape);
            for (int face = 0; face < faces.Length; face++)
            {
                if (KeyOf(nodes, faces[face]) is { } key)
                {
                    List<long> bin = bins[key >>> 56];
                    bin.Add(key);
                    bin.Add((8L * row) + face);
                }
            }
        }

        return bins;
    }

    private static int[][] Faces(Shape shape) => shape switch
    {
        Shape.Tet4 or Shape.Tet10 => Tetrahedron,
        Shape.Hex8 or Shape.Hex20 => Brick,
        Shape.Wedge6 or Shape.Wedge15 => Wedge,
        Shape.Pyramid5 or Shape.Pyramid13 => Pyramid,
        Shape.Tri3 or Shape.Tri6 => Triangle,
        Shape.Quad4 or Shape.Quad8 => Quadrilateral,
        _ => [],
    };

    /// <summary>
    /// The same for a face's nodes in any order; null if the face has collapsed. Two of ten million faces share
    /// a key about once in 400,000 models, which costs a picture two faces and no number anything.
    /// </summary>
    private static long? KeyOf(ReadOnlySpan<int> nodes, int[] slots)
    {
        (ulong sum, int distinct, int last) = (0, 0, nodes[slots[^1]]);
        foreach (int slot in slots)
        {
            if (nodes[slot] != last)
            {
                last = nodes[slot];
                (sum, distinct) = (unchecked(sum + Scrambled((ulong)last)), distinct + 1);
            }
        }

        return distinct >= Math.Min(slots.Length, 3) ? unchecked((long)sum) : null;
    }

    /// <summary>The output function of SplitMix64.</summary>
    private static ulong Scrambled(ulong value)
    {
        unchecked
        {
            value = (value + 1) * 0x9E3779B97F4A7C15;
            value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
            value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
            return value ^ (value >> 31);
        }
    }

    private static int[][] Parse(string faces) =>
        Array.ConvertAll(faces.Split(' '), face => Array.ConvertAll(face.ToCharArray(), slot => slot - '1'));
}
