using System.Runtime.CompilerServices;
using WeakLink.Core.Elements;

namespace WeakLink.Core.Meshes;

/// <summary>A stress averaged at the corner nodes of some solid or plane elements, among neighbours of one group.</summary>
internal sealed class AveragedStress : ElementField
{
    private readonly Mesh mesh;
    private readonly int[] groups;

    // By the group in the high half and the node in the low half, an index into the arrays.
    private readonly Dictionary<long, int> places = [];
    private readonly Lanes[] sums;
    private readonly int[] counts;

    /// <summary>Averages at the corners of <c>elements</c>. </summary>
    [MethodImpl(Hot)]
    public AveragedStress(Mesh mesh, ElementField source, IEnumerable<int> elements, int[] groups)
    {
        (this.mesh, this.groups) = (mesh, groups);
        int[] chosen = [.. elements];
        foreach (int element in chosen)
        {
            foreach (int node in mesh.CornersOf(element))
            {
                places.TryAdd(Key(element, node), places.Count);
            }
        }

        (sums, counts) = (new Lanes[places.Count], new int[places.Count]);
        var reader = new CornerStress(mesh, source);
        foreach (int element in mesh.Touching(chosen))
        {
            ReadOnlySpan<int> corners = mesh.CornersOf(element);
            for (int corner = 0; corner < corners.Length; corner++)
            {
                if (places.TryGetValue(Key(element, corners[corner]), out int place))
                {
                    sums[place] += reader.At(element, corner);
                    counts[place]++;
                }
            }
        }
    }

    public override Stencil StencilOf(int element) => mesh.Types[element]!.AtCorners;

    /// <summary>Only for the elements that were given.</summary>
    public override void Gather(int element, double[] rows)
    {
        ReadOnlySpan<int> corners = mesh.CornersOf(element);
        for (int corner = 0; corner < corners.Length; corner++)
        {
            int place = places[Key(element, corners[corner])];
            Store(rows, corner * Width, sums[place] / counts[place]);
        }
    }

    private long Key(int element, int node) => ((long)groups[element] << 32) + node;
}
