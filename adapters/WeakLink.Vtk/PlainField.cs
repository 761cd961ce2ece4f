using WeakLink.V1;

namespace WeakLink.Vtk;

/// <summary>
/// One quantity as VTK can show it: values at nodes are averaged between elements, and those inside an element give
/// their mean to its cell. A shell shows its last layer. NaN stands where there is no value.
/// </summary>
internal sealed class PlainField
{
    public PlainField(CellList cells, IEnumerable<FieldBlock> fields, Quantity quantity)
    {
        int width = quantity.ComponentCount();
        StressModel model = cells.Model;
        List<FieldBlock> blocks = [.. fields.Where(block => block.Quantity == quantity)];
        Means? points = blocks.Any(IsNodal) ? new Means(cells.PointCount, width) : null;
        Means? elements = blocks.All(IsNodal) ? null : new Means(model.ElementCount, width);
        foreach (FieldBlock block in blocks.Where(block => block.Location != Location.MeshNodes))
        {
            for (int row = 0; row < block.Indices.Count; row++)
            {
                ReadOnlySpan<double> values = LastLayer(block, row);
                ReadOnlySpan<int> nodes = model.NodesOf(block.Indices[row]);
                for (int point = 0; point < values.Length / width && !nodes.IsEmpty; point++)
                {
                    (Means means, int index) = IsNodal(block) ? (points!, nodes[point]) : (elements!, block.Indices[row]);
                    means.Add(index, values.Slice(point * width, width));
                }
            }
        }

        AtPoints = points?.Finish();
        foreach (FieldBlock block in blocks.Where(block => block.Location == Location.MeshNodes))
        {
            for (int row = 0; row < block.Indices.Count; row++)
            {
                LastLayer(block, row).CopyTo(AtPoints.AsSpan(block.Indices[row] * width));
            }
        }

        if (AtPoints is not null)
        {
            cells.FillMidsides(AtPoints, width);
        }

        if (elements?.Finish() is { } byElement)
        {
            OnCells = new double[cells.Elements.Count * width];
            for (int cell = 0; cell < cells.Elements.Count; cell++)
            {
                byElement.AsSpan(cells.Elements[cell] * width, width).CopyTo(OnCells.AsSpan(cell * width));
            }
        }
    }

    /// <summary>The quantities, with the names of their arrays.</summary>
    public static IReadOnlyList<(Quantity Quantity, string Name)> Names { get; } =
    [
        (Quantity.Stress, VtuSettings.StressName),
        (Quantity.Temperature, VtuSettings.TemperatureName),
        (Quantity.Displacement, "U"),
    ];

    public double[]? AtPoints { get; }

    public double[]? OnCells { get; }

    private static bool IsNodal(FieldBlock block) =>
        block.Location is Location.MeshNodes or Location.Corners or Location.ElementNodes;

    private static ReadOnlySpan<double> LastLayer(FieldBlock block, int row)
    {
        int perRow = block.Values.Count / block.Indices.Count, perLayer = perRow / Math.Max(1, block.Layers.Count);
        return block.Values.AsSpan().Slice(((row + 1) * perRow) - perLayer, perLayer);
    }

    private sealed class Means(int count, int width)
    {
        private readonly double[] sums = new double[count * width];
        private readonly int[] terms = new int[count];

        public void Add(int index, ReadOnlySpan<double> values)
        {
            if (index != SchemaFacts.DroppedNode)
            {
                terms[index]++;
                for (int i = 0; i < width; i++)
                {
                    sums[(index * width) + i] += values[i];
                }
            }
        }

        public double[] Finish()
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] /= terms[i / width];
            }

            return sums;
        }
    }
}
