using System.Text;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Tests.Abaqus;

/// <summary>One row of output. Stress is in Abaqus's order: 11, 22, 33, 12, 13, 23.</summary>
internal sealed record TestRow(int Instance, int Element, long Point, int SectionPoint, double[] Stress, double Temperature)
{
    /// <summary>As the viewer describes it; null in a solid.</summary>
    public string SectionPointName =>
        SectionPoint switch { 0 => null, 1 => "SNEG, (fraction = -1.0)", _ => "SPOS, (fraction = 1.0)" };
}

/// <summary>
/// A solved Abaqus job to write in each format: instances of one box, side by side along z, with labels that have
/// gaps and repeat between instances. Elements and nodes are known by their positions in the box, from 1.
/// </summary>
internal sealed class TestJob(BoxMesh box, string type)
{
    public BoxMesh Box => box;

    public string Type => type;

    public string[] Instances { get; init; } = ["BAR-1"];

    /// <summary>The load of each increment.</summary>
    public double[] Loads { get; init; } = [1];

    /// <summary>
    /// The stress at a place in the box and at a fraction of a shell's thickness, in the axes that Abaqus gives it in.
    /// </summary>
    public Func<Vector3D, double, double[]> Stress { get; init; } = (at, _) => [BentBar.Stress(at), 0, 0, 0, 0, 0];

    public string Section { get; init; } = "*Solid Section, elset=All, material=Ceramic\n,";

    public bool IsShell => type[0] == 'S';

    /// <summary>The components that the type has.</summary>
    public string[] Components => !box.Shape.IsSheet() ? ["S11", "S22", "S33", "S12", "S13", "S23"]
        : IsShell || type.StartsWith("CPS", StringComparison.Ordinal) ? ["S11", "S22", "S12"]
        : ["S11", "S22", "S33", "S12"];

    public static TestJob Bar(Shape shape) =>
        new(BentBar.Mesh(shape), shape.IsSheet() ? $"CPS{shape.NodeCount()}" : $"C3D{shape.NodeCount()}")
        {
            Section = $"*Solid Section, elset=All, material=Ceramic\n{BentBar.Width},",
        };

    public static long ElementLabel(long element) => (3 * element) + 7;

    public static long NodeLabel(long node) => (2 * node) + 100;

    public static double Temperature(Vector3D at) => 20 + (5 * at.X);

    public Vector3D Shift(int instance) => new(0, 0, 2 * box.Size.Z * instance);

    public long ElementNumber(int instance, long element) => (instance * box.Elements.Count) + element;

    public long NodeNumber(int instance, long node) => (instance * box.Nodes.Count) + node;

    public IEnumerable<double> Values(TestRow row) =>
        Components.Select(name => row.Stress[Array.IndexOf(["S11", "S22", "S33", "S12", "S13", "S23"], name)]);

    /// <summary>The rows at integration points ("points"), "element nodes", "centroid" or "nodes".</summary>
    public IEnumerable<TestRow> Rows(string place, double load)
    {
        Location location = place switch
        {
            "points" => ElementType.Named(type).Rule,
            "centroid" => Location.Centroid,
            _ => Location.ElementNodes,
        };
        var builder = new MeshBuilder("");
        box.Nodes.Index().ToList().ForEach(node => builder.AddNode(node.Index + 1, node.Item.X, node.Item.Y, node.Item.Z));
        box.Elements.Index().ToList()
            .ForEach(element => builder.AddElement(new ElementKind(type, box.Shape, default), element.Index + 1, element.Item));
        StressModel mesh = builder.Build();
        var points =
            from element in Enumerable.Range(0, box.Elements.Count)
            from point in Enumerable.Range(0, location.PointCount(box.Shape))
            select (
                Element: place == "nodes" ? 0 : element + 1,
                Point: place.EndsWith("nodes", StringComparison.Ordinal) ? box.Elements[element][point] : point + 1,
                At: PointGeometry.Position(mesh, element, PointGeometry.Natural(box.Shape, location, point)));
        var sorted = points.DistinctBy(point => (point.Element, point.Point)).OrderBy(point => (point.Element, point.Point));
        return from instance in Enumerable.Range(0, Instances.Length)
               from point in sorted
               from layer in IsShell ? new[] { 1, 5 } : [0]
               let stress = Stress(point.At, (layer - 3) / 2.0).Select(value => load * value)
               select new TestRow(instance, point.Element, point.Point, layer, [.. stress], Temperature(point.At));
    }

    public string Deck()
    {
        var text = new StringBuilder("*Heading\n*Part, name=Bar\n*Node\n");
        text.AppendJoin("", box.Nodes.Select((node, index) => $"{NodeLabel(index + 1)}, {node.X}, {node.Y}, {node.Z}\n"));
        text.Append("*Element, type=").Append(type).Append(", elset=All\n");
        foreach ((int index, long[] nodes) in box.Elements.Index())
        {
            text.AppendJoin(",\n", nodes.Select(NodeLabel).Prepend(ElementLabel(index + 1)).Chunk(16)
                .Select(line => string.Join(", ", line))).Append('\n');
        }

        return $"{text}{Section}\n*End Part\n*Assembly, name=Assembly\n"
            + string.Concat(
                Instances.Select((name, index) => $"*Instance, name={name}, part=Bar\n0, 0, {Shift(index).Z}\n*End Instance\n"))
            + "*End Assembly\n*Material, name=Ceramic\n*Step, name=Step-1\n*Static\n*End Step\n";
    }
}
