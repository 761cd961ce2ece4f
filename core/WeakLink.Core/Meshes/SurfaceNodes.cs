using System.Runtime.CompilerServices;
using WeakLink.Core.Elements;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Meshes;

/// <summary>
/// Tells the corner nodes inside a solid mesh from those that may be on its surface, in one pass and with no table of faces.
/// Each face adds a 64-bit hash of its corners to those corners, with the sign of its sense of rotation. Two elements see
/// their common face in opposite senses, so all cancels at an inner node. Elsewhere it does so about once in 2⁶⁰.
/// </summary>
internal sealed class SurfaceNodes
{
    private readonly uint[] bits;

    public SurfaceNodes(Mesh mesh, bool[] present, CancellationToken cancellation)
    {
        ulong[] sums = new ulong[mesh.NodeCount];
        for (int first = 0; first < mesh.ElementCount; first += 1 << 16)
        {
            cancellation.ThrowIfCancellationRequested();
            Add(mesh, present, first, Math.Min(first + (1 << 16), mesh.ElementCount), sums);
        }

        bits = new uint[(sums.Length / 32) + 1];
        for (int node = 0; node < sums.Length; node++)
        {
            bits[node / 32] |= (sums[node] != 0 ? 1u : 0) << node;
        }
    }

    /// <summary>How many of some nodes may be on the surface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountAmong(ReadOnlySpan<int> nodes)
    {
        uint count = 0;
        foreach (int node in nodes)
        {
            count += (bits[node >> 5] >> node) & 1;
        }

        return (int)count;
    }

    [MethodImpl(Hot)]
    private static void Add(Mesh mesh, bool[] present, int first, int end, ulong[] sums)
    {
        Span<ulong> marks = stackalloc ulong[8];
        for (int element = first; element < end; element++)
        {
            foreach (int node in mesh.CornersOf(Math.Min(element + 8, end - 1)))
            {
                Cache.Prefetch(in sums[node]);
            }

            if (!present[element] || mesh.Types[element]!.Shape is not { IsSheet: false } shape)
            {
                continue;
            }

            ReadOnlySpan<int> nodes = mesh.CornersOf(element);
            for (int corner = 0; corner < nodes.Length; corner++)
            {
                marks[corner] = Scrambled((ulong)nodes[corner]);
            }

            foreach (FaceCorners face in shape.Faces)
            {
                AddFace(face, nodes, marks, sums);
            }
        }
    }

    /// <summary>A corner that repeats the one before it counts once, so a collapsed quadrilateral matches a triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddFace(FaceCorners face, ReadOnlySpan<int> nodes, Span<ulong> marks, ulong[] sums)
    {
        (ulong a, ulong b, ulong c, ulong d) = (marks[face.A], marks[face.B], marks[face.C], marks[face.D]);
        (ulong onA, ulong onB, ulong onC, ulong onD) = (Differ(a, d), Differ(b, a), Differ(c, b), Differ(d, c));

        // The area of the polygon through the points (x, x²) changes sign with the sense. The other factor keeps the
        // hash of a quadrilateral from being the sum of its two triangles'.
        ulong area = (c - a) * (d - b) * (d + b - c - a);
        ulong hash = area * (((a * onA) + (b * onB) + (c * onC) + (d * onD)) | 1);
        sums[nodes[face.A]] += hash * onA;
        sums[nodes[face.B]] += hash * onB;
        sums[nodes[face.C]] += hash * onC;
        sums[nodes[face.D]] += hash * onD;

        static ulong Differ(ulong one, ulong other) => one != other ? 1u : 0;
    }

    /// <summary>The output function of SplitMix64, which maps no two values to one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scrambled(ulong value)
    {
        value = (value + 1) * 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
