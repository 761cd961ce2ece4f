using WeakLink.Adapters;
using WeakLink.Cli;
using WeakLink.V1;

namespace WeakLink.Tests.Ansys;

/// <summary>One point's values in one element. <c>Layer</c> is 0 where there are no layers.</summary>
internal sealed record StoredRow(long Element, ElementBlock Block, long Node, Vector3D Position, double Layer, double[] Values);

/// <summary>Lists what the reader gives, as ANSYS would.</summary>
internal static class StoredValues
{
    public static StressModel Sample(string name, bool asStored = true) =>
        Solvers.Formats.Read(Workspace.Data("ansys/" + name), new ReadOptions { AsStored = asStored });

    /// <summary>A value for a whole element is repeated at its corners.</summary>
    public static IEnumerable<StoredRow> Rows(this StressModel model, int set = 1, Quantity quantity = Quantity.Stress) =>
        from field in model.ReadSet(set)
        where field.Quantity == quantity && field.Location != Location.MeshNodes
        from entry in field.Indices.Index()
        let element = model.Element(entry.Item)
        let points = field.Location.PointCount(element.Block.Shape)
        from layer in field.Layers.DefaultIfEmpty().Index()
        from slot in Enumerable.Range(0, Math.Max(points, element.Block.Shape.CornerCount()))
        let node = model.NodesOf(entry.Item)[slot]
        where node >= 0
        let row = (entry.Index * Math.Max(1, field.Layers.Count)) + layer.Index
        let start = ((row * points) + (slot % points)) * quantity.ComponentCount()
        select new StoredRow(
            element.Block.Ids[element.Row], element.Block, model.NodeId(node), Vector3D.From(model.Position(node)), layer.Item,
            field.Values.AsSpan().Slice(start, quantity.ComponentCount()).ToArray());

    public static long NodeId(this StressModel model, int index) => model.Node(index).Block.Ids[model.Node(index).Row];

    /// <summary>The plain mean at each node, as PRNSOL takes it.</summary>
    public static Dictionary<long, double[]> Averaged(this IEnumerable<StoredRow> rows) =>
        rows.GroupBy(row => row.Node).ToDictionary(
            node => node.Key, node => node.First().Values.Select((_, i) => node.Average(row => row.Values[i])).ToArray());

    /// <summary>The lines of a listing that begin with a node's number.</summary>
    public static List<(long Node, double[] Values)> Listing(string name) =>
    [
        .. from line in File.ReadLines(Workspace.Data("ansys/" + name))
           let cells = line.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
           where cells.Length > 1 && long.TryParse(cells[0], out _)
           select (long.Parse(cells[0], null), cells[1..].Select(cell => double.Parse(cell, null)).ToArray()),
    ];

    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
