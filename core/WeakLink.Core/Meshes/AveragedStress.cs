using WeakLink.Core.Elements;

namespace WeakLink.Core.Meshes;

/// <summary>A stress averaged at the corner nodes of some solid or plane elements, among neighbours of one group.</summary>
internal sealed class AveragedStress : ElementField
{
    private readonly Mesh mesh;
    private readonly int[] groups;

    // By the group in the high half and the node in the low half, an index into the lists.
    private readonly Dictionary<long, int> places = [];
    private readonly List<Lanes> sums = [];
    private readonly List<int> counts = [];

    /// <summary>Averages at the corners of <c>elements</c>. Elements of a negative group have no stress.</summary>
    public AveragedStress(Mesh mesh, ElementField source, IEnumerable<int> elements, int[] groups)
    {
        (this.mesh, this.groups) = (mesh, groups);
        var reader = new CornerStress(mesh, source);
        foreach (int element in mesh.Touching(elements))
        {
            ReadOnlySpan<int> corners = groups[element] >= 0 ? mesh.CornersOf(element) : [];
            for (int corner = 0; corner < corners.Length; corner++)
            {
                if (places.TryAdd(Key(element, corners[corner]), sums.Count))
                {
                    sums.Add(Lanes.Zero);
                    counts.Add(0);
                }

                int place = places[Key(element, corners[corner])];
                sums[place] += reader.At(element, corner);
                counts[place]++;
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
