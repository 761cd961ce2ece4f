using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>Stands in for a missing deck with the labels that a file mentions, so that its values can be inspected.</summary>
internal sealed class LabelMesh : IRowSink
{
    private readonly HashSet<(string Instance, long Label)> nodes = [];
    private readonly Dictionary<(string Instance, long Label), List<long>?> elements = [];
    private bool solid, onlyAtElementNodes = true;

    public static StressModel Of(string path, IEnumerable<Action<IRowSink>> tables)
    {
        var labels = new LabelMesh();
        tables.ToList().ForEach(read => read(labels));
        var mesh = new MeshBuilder(path);
        string beside = Path.ChangeExtension(path, ".inp");
        mesh.Header.Refusal = "this file holds no mesh. Give the job's .inp deck with --mesh, or as mesh in the job"
            + (File.Exists(beside) ? $" ({Path.GetFileName(beside)} lies beside it)." : ".");
        foreach ((string instance, long label) in labels.nodes.Order())
        {
            mesh.AddNode(label, 0, 0, 0, instance);
        }

        Shape[] shapes = Enum.GetValues<Shape>();
        foreach (((string instance, long label), List<long>? nodes) in labels.elements)
        {
            // Only a shape has nodes, and so can say at which of them each value lies.
            Shape shape = labels.onlyAtElementNodes
                ? shapes.FirstOrDefault(shape => shape.NodeCount() == nodes!.Count && shape.IsSheet() != labels.solid)
                : Shape.Unspecified;
            ElementKind kind = ElementKind.Unsupported("unknown", "no mesh") with { Instance = instance, Shape = shape };
            mesh.AddElement(kind, label, nodes?.ToArray());
        }

        return mesh.Build();
    }

    public void Add(in Row row, Quantity quantity, ReadOnlySpan<double> values, int mask)
    {
        solid |= mask == Components.All;
        if (row.Place is Place.Nodes or Place.ElementNodes)
        {
            nodes.Add((row.Instance, row.Point));
        }

        if (row.Place != Place.Nodes)
        {
            onlyAtElementNodes &= row.Place == Place.ElementNodes && double.IsNaN(row.Layer);
            elements.TryAdd((row.Instance, row.Element), onlyAtElementNodes ? [] : null);
            if (onlyAtElementNodes && elements[(row.Instance, row.Element)] is { Count: <= 20 } own && !own.Contains(row.Point))
            {
                own.Add(row.Point);
            }
        }
    }
}
