using WeakLink.Core.Elements;

namespace WeakLink.Core.Meshes;

/// <summary>A copy of a field over a few elements, for a sample that is integrated often while the field is on disk.</summary>
internal sealed class HeldField : ElementField
{
    private readonly ElementField source;
    private readonly Dictionary<int, double[]> held = [];

    public HeldField(Mesh mesh, ElementField source, IEnumerable<int> elements)
    {
        this.source = source;
        double[] rows = new double[MostValues];
        foreach (int element in elements)
        {
            source.Gather(element, rows);
            held[element] = rows[..(source.StencilOf(element).Points.Length * mesh.Types[element]!.Layers * Width)];
        }
    }

    public override Stencil StencilOf(int element) => source.StencilOf(element);

    public override void Gather(int element, double[] rows) => held[element].CopyTo(rows, 0);
}
