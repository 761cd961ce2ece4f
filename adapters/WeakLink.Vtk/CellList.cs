using WeakLink.V1;
using WeakLink.Vtk.Xml;

namespace WeakLink.Vtk;

/// <summary>
/// Some of a model's elements as VTK cells. The points are the model's nodes, then one for each dropped midside node.
/// </summary>
internal sealed class CellList
{
    private readonly Dictionary<(int, int), int> added = [];
    private readonly int[] connectivity;
    private readonly int[] offsets;
    private readonly byte[] types;

    /// <summary>The elements must have shapes.</summary>
    public CellList(StressModel model, IReadOnlyList<int> elements)
    {
        (Model, Elements) = (model, elements);
        (offsets, types) = (new int[elements.Count], new byte[elements.Count]);
        connectivity = new int[elements.Sum(element => model.Element(element).Block.Shape.NodeCount())];
        CellType? type = null;
        for (int cell = 0, start = 0; cell < elements.Count; start = offsets[cell++])
        {
            (ElementBlock block, int row) = model.Element(elements[cell]);
            type = type?.Shape == block.Shape ? type : CellType.Of(block.Shape);
            ReadOnlySpan<int> nodes = block.Nodes.AsSpan().Slice(row * type.Order.Length, type.Order.Length);
            for (int slot = 0; slot < nodes.Length; slot++)
            {
                connectivity[start + type.Order[slot]] = nodes[slot] == SchemaFacts.DroppedNode
                    ? Midpoint(nodes, type.Edges[slot - block.Shape.CornerCount()])
                    : nodes[slot];
            }

            (offsets[cell], types[cell]) = (start + nodes.Length, type.Code);
        }
    }

    public StressModel Model { get; }

    public IReadOnlyList<int> Elements { get; }

    public int PointCount => Model.NodeCount + added.Count;

    /// <summary>Gives each midside point that has no value (NaN) the mean of its edge's ends.</summary>
    public void FillMidsides(double[] values, int width)
    {
        for (int cell = 0; cell < types.Length; cell++)
        {
            CellType type = CellType.Of(types[cell])!;
            Span<int> points = connectivity.AsSpan((offsets[cell] - type.Order.Length)..offsets[cell]);
            for (int corners = type.Shape.CornerCount(), slot = corners; slot < points.Length; slot++)
            {
                int[] edge = type.Edges[slot - corners];
                int middle = points[type.Order[slot]];
                if (!double.IsNaN(values[middle * width]))
                {
                    continue;
                }

                int from = points[type.Order[edge[0]]], to = points[type.Order[edge[1]]];
                for (int i = 0; i < width; i++)
                {
                    values[(middle * width) + i] = (values[(from * width) + i] + values[(to * width) + i]) / 2;
                }
            }
        }
    }

    /// <summary>Opens the piece, writes its points and cells, opens its cell data and writes the host's ids.</summary>
    public void Write(GridWriter writer, string activeArray)
    {
        double[] coordinates = new double[3 * PointCount];
        int start = 0;
        foreach (NodeBlock block in Model.Nodes)
        {
            block.Coordinates.AsSpan().CopyTo(coordinates.AsSpan(start));
            start += block.Coordinates.Count;
        }

        if (added.Count > 0)
        {
            coordinates.AsSpan(start).Fill(double.NaN);
            FillMidsides(coordinates, 3);
        }

        writer.Open("Piece", $" NumberOfPoints=\"{PointCount}\" NumberOfCells=\"{types.Length}\"");
        writer.Open("Points");
        writer.Array("Points", coordinates, 3);
        writer.Close();
        writer.Open("Cells");
        writer.Array("connectivity", connectivity);
        writer.Array("offsets", offsets);
        writer.Array("types", types);
        writer.Close();
        writer.Open("CellData", $" Scalars=\"{activeArray}\"");
        WriteColumn(writer, VtuSettings.ElementName, (block, row) => block.Ids[row]);
        WriteColumn(writer, VtuSettings.MaterialName, (block, row) => block.Materials.Count == 0 ? 0 : block.Materials[row]);
    }

    public void WriteColumn<T>(GridWriter writer, string name, Func<ElementBlock, int, T> value)
        where T : unmanaged => writer.Array(name, Elements.Count, cell =>
        {
            (ElementBlock block, int row) = Model.Element(Elements[cell]);
            return value(block, row);
        });

    private int Midpoint(ReadOnlySpan<int> nodes, int[] edge)
    {
        (int, int) key = (Math.Min(nodes[edge[0]], nodes[edge[1]]), Math.Max(nodes[edge[0]], nodes[edge[1]]));
        added.TryAdd(key, PointCount);
        return added[key];
    }
}
