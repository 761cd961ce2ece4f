using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Report.Page;

/// <summary>Elements by their corners, with their labels and values, as columns for the 3D view.</summary>
internal sealed class PackedMesh
{
    // Corners snap to a grid with this many steps along the mesh's longest side.
    private const int GridSteps = 1 << 21;

    private readonly StressModel model;

    /// <summary>Packs some rows of <c>elements</c>, of their <c>free</c> faces and of the <c>fields</c>.</summary>
    public PackedMesh(StressModel model, IReadOnlyList<int> elements, byte[] free, RiskColumn[] fields, int[] rows)
    {
        this.model = model;
        Columns = [.. Topology(elements, free, rows, out List<int> nodes), .. Positions(nodes),
            .. fields.Select(field => Values(field, rows))];
        foreach (PackedColumn column in Columns)
        {
            column.Finish();
            Size += column.Bytes.Length;
        }
    }

    public PackedColumn[] Columns { get; }

    /// <summary>The bytes in all columns.</summary>
    public long Size { get; }

    /// <summary>The names that the column "instance" points into.</summary>
    public List<string> Instances { get; } = [];

    /// <summary>The shapes and formulations among the elements, as one block of each.</summary>
    public List<ElementBlock> Kinds { get; } = [];

    /// <summary>The grid's first point, in the model's unit.</summary>
    public double[] Origin { get; } = [double.MaxValue, double.MaxValue, double.MaxValue];

    /// <summary>The grid's step, in the model's unit.</summary>
    public double Step { get; private set; }

    private static PackedColumn Values(RiskColumn field, int[] rows)
    {
        var column = new PackedColumn(field.Name);
        foreach (int row in rows)
        {
            column.AddReal(field.Values[row]);
        }

        return column;
    }

    private static int PlaceIn<T>(List<T> list, T item, Predicate<T> isAlike)
    {
        int place = list.FindLastIndex(isAlike);
        if (place >= 0)
        {
            return place;
        }

        list.Add(item);
        return list.Count - 1;
    }

    /// <summary>Nodes are numbered anew in the order of their first use, which keeps the differences small.</summary>
    private PackedColumn[] Topology(IReadOnlyList<int> elements, byte[] free, int[] rows, out List<int> nodes)
    {
        PackedColumn ids = new("id"), instances = new("instance"), kinds = new("kind"), faces = new("free"),
            corners = new("corners");
        int[] numbers = new int[model.NodeCount];
        (ElementBlock? current, int instance, int kind) = (null, 0, 0);
        nodes = [];
        foreach (int row in rows)
        {
            (ElementBlock block, int place) = model.Element(elements[row]);
            if (!ReferenceEquals(block, current))
            {
                (current, instance, kind) = (block, InstanceOf(block), KindOf(block));
            }

            ids.Add(block.Ids[place]);
            instances.Add(instance);
            kinds.Add(kind);
            faces.Add(free[row]);
            foreach (int node in Skin.NodesOf(model, elements[row], out _))
            {
                if (numbers[node] == 0)
                {
                    nodes.Add(node);
                    numbers[node] = nodes.Count;
                }

                corners.Add(numbers[node] - 1);
            }
        }

        return [ids, instances, kinds, faces, corners];
    }

    private int InstanceOf(ElementBlock block) => PlaceIn(Instances, block.Instance, name => name == block.Instance);

    private int KindOf(ElementBlock block) =>
        PlaceIn(Kinds, block, other => other.Shape == block.Shape && other.Formulation == block.Formulation);

    private PackedColumn[] Positions(List<int> nodes)
    {
        double[] points = new double[3 * nodes.Count];
        for (int i = 0; i < nodes.Count; i++)
        {
            model.Position(nodes[i]).CopyTo(points.AsSpan(3 * i));
        }

        for (int i = 0; i < points.Length; i++)
        {
            Origin[i % 3] = Math.Min(Origin[i % 3], points[i]);
        }

        for (int i = 0; i < points.Length; i++)
        {
            Step = Math.Max(Step, (points[i] - Origin[i % 3]) / GridSteps);
        }

        PackedColumn[] axes = [new("x"), new("y"), new("z")];
        for (int i = 0; i < points.Length; i++)
        {
            axes[i % 3].Add(Step > 0 ? (long)Math.Round((points[i] - Origin[i % 3]) / Step) : 0);
        }

        return axes;
    }
}
