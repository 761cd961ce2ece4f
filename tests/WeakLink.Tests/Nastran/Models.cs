using WeakLink.Adapters;
using WeakLink.Cli;
using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

/// <summary>The stress at one point of an element. <c>Node</c> is 0 at the centre and -1 at a Gauss point.</summary>
internal sealed record StressPoint(long Element, long Node, int Layer, double[] Stress, FieldBlock Field, int Point)
{
    public override string ToString() => $"element {Element}, node {Node}: {string.Join(' ', Stress)}";
}

/// <summary>Reading models, and looking into them by the host's ids.</summary>
internal static class Models
{
    public static StressModel Read(string path, bool asStored = false, string mesh = null) =>
        Solvers.Formats.Read(path, new ReadOptions { AsStored = asStored, MeshPath = mesh });

    public static StressModel Sample(string name, bool asStored = false) => Read(Workspace.Data($"nastran/{name}"), asStored);

    /// <summary>Asserts that reading the model and its sets is refused with all these words.</summary>
    public static void Refused(string path, params string[] words)
    {
        string message = Assert.Throws<InputException>(
            () => Read(path) is var model ? model.Points(model.Header.Sets.Count) : null).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }

    public static long NodeId(this StressModel model, int node) => model.Node(node).Block.Ids[model.Node(node).Row];

    public static int IndexOf(this StressModel model, long element) => IdIndex.Of(model.Elements).Find(element);

    public static ElementBlock BlockOf(this StressModel model, long element) => model.Element(model.IndexOf(element)).Block;

    public static Vector3D At(this StressModel model, long node) =>
        Vector3D.From(model.Position(IdIndex.Of(model.Nodes).Find(node)));

    public static List<StressPoint> Points(this StressModel model, int set = 1) =>
    [
        .. from field in model.ReadSet(set)
           where field.Quantity == Quantity.Stress
           let layers = Math.Max(1, field.Layers.Count)
           let points = field.Values.Count / field.Indices.Count / layers / 6
           from i in Enumerable.Range(0, field.Values.Count / 6)
           let index = field.Indices[i / points / layers]
           let node = field.Location == Location.Corners ? model.NodeId(model.NodesOf(index)[i % points])
               : field.Location == Location.Centroid ? 0 : -1
           select new StressPoint(
               model.Element(index).Block.Ids[model.Element(index).Row], node, i / points % layers,
               field.Values.AsSpan().Slice(6 * i, 6).ToArray(), field, i % points),
    ];

    /// <summary>The three invariants, each as a stress: equal for two tensors just when their principal values are.</summary>
    public static double[] Invariants(double[] s, double scale) =>
    [
        s[0] + s[1] + s[2],
        ((s[0] * s[1]) + (s[1] * s[2]) + (s[2] * s[0]) - (s[3] * s[3]) - (s[4] * s[4]) - (s[5] * s[5])) / scale,
        ((s[0] * s[1] * s[2]) + (2 * s[3] * s[4] * s[5])
            - (s[0] * s[4] * s[4]) - (s[1] * s[5] * s[5]) - (s[2] * s[3] * s[3])) / scale / scale,
    ];

    /// <summary>Whether two tensors agree, in their components or only in their principal values.</summary>
    public static bool Agree(double[] expected, double[] actual, double tolerance = 1e-6, bool principal = false)
    {
        double scale = Math.Max(expected.Max(Math.Abs), 1e-30);
        var pairs = principal ? Invariants(expected, scale).Zip(Invariants(actual, scale)) : expected.Zip(actual);
        return pairs.All(pair => Math.Abs(pair.First - pair.Second) <= tolerance * scale);
    }

    public static void Same(double[] expected, double[] actual, double tolerance = 1e-6) => Assert.True(
        Agree(expected, actual, tolerance), $"expected {string.Join(" ", expected)}, got {string.Join(" ", actual)}");

    public static void Same(Vector3D expected, Vector3D actual) =>
        Assert.True(
            (expected - actual).Length < 1e-4,
            $"expected {(expected.X, expected.Y, expected.Z)}, got {(actual.X, actual.Y, actual.Z)}");

    /// <summary>Asserts that a model has the box's nodes and elements, in the schema's order.</summary>
    public static void SameMesh(BoxMesh box, StressModel model)
    {
        Assert.Equal((box.Nodes.Count, box.Elements.Count), (model.NodeCount, model.ElementCount));
        Assert.All(box.Nodes.Index(), node => Same(node.Item, Vector3D.From(model.Position(node.Index))));
        Assert.All(
            box.Elements.Index(),
            element => Assert.Equal(element.Item, model.NodesOf(element.Index).ToArray().Select(model.NodeId)));
    }
}
