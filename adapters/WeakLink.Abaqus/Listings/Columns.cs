using System.Numerics;
using System.Runtime.Intrinsics;
using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>
/// Which cells of a table's rows hold the labels, the stress and the temperature. Values are picked by name alone.
/// </summary>
internal sealed class Columns
{
    /// <summary>Its place among a row's values, after the six components.</summary>
    private const int Temperature = 6;

    /// <summary>For each layer, the cell of each stress component and then of the temperature; -1 where there is none.</summary>
    private readonly List<(double Layer, int[] Cells)> groups = [];

    /// <summary>
    /// Takes each column's name, and its layer where the table has a column for each. Labels come first by default.
    /// </summary>
    public Columns(Place place, IReadOnlyList<string> names, Func<int, double>? layerOf = null)
    {
        (Place, Count) = (place, names.Count);
        (Element, Point) = place switch { Place.Nodes => (-1, 0), Place.Centroid => (0, -1), _ => (0, 1) };
        foreach ((int cell, string name) in names.Select(name => name.ToUpperInvariant()).Index())
        {
            // S.S11 in a report, S-S11 in CSV and S11 in the printout.
            string bare = name is ['S', '.' or '-' or '_', ..] ? name[2..] : name;
            int value = bare is "TEMP" or "NT11" ? Temperature : Components.Names.ToList().IndexOf(bare);
            if (value >= 0)
            {
                Claim(layerOf?.Invoke(cell) ?? double.NaN, value, cell);
                StressMask |= (1 << value) & Components.All;
                HasTemperature |= value == Temperature;
            }
        }
    }

    public Place Place { get; }

    public int Count { get; }

    /// <summary>The cell of the element's number; -1 if there is none.</summary>
    public int Element { get; init; }

    /// <summary>The cell of the integration point, or of the node; -1 if there is none.</summary>
    public int Point { get; init; }

    public int StressMask { get; }

    public bool HasTemperature { get; }

    public bool HasValues => groups.Count > 0;

    /// <summary>Finds the cells between blanks, and returns their count, which may be more than there is room for.</summary>
    public static int SplitAtBlanks(ReadOnlySpan<byte> line, Span<Range> cells)
    {
        // Sixteen bytes at a time, with a bit wherever a cell starts or ends. Blanks after the line end its last cell.
        Span<byte> tail = stackalloc byte[Vector128<byte>.Count];
        tail.Fill((byte)' ');
        line[^(line.Length % tail.Length)..].CopyTo(tail);
        (int edges, int start, uint inCell) = (0, 0, 0);
        for (int at = 0; at <= line.Length; at += tail.Length)
        {
            Vector128<byte> bytes = line.Length - at >= tail.Length ? Vector128.Create(line[at..]) : Vector128.Create<byte>(tail);
            Vector128<byte> blanks = Vector128.Equals(bytes, Vector128.Create((byte)' '))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\t'));
            uint text = (~blanks).ExtractMostSignificantBits();
            for (uint changes = (text ^ ((text << 1) | inCell)) & 0xFFFF; changes != 0; changes &= changes - 1, edges++)
            {
                int edge = at + BitOperations.TrailingZeroCount(changes);
                if (edges % 2 == 1 && edges / 2 < cells.Length)
                {
                    cells[edges / 2] = start..edge;
                }

                start = edge;
            }

            inCell = text >> 15;
        }

        return edges / 2;
    }

    /// <summary>Passes on the values of the line last read, with what the table or its other cells say of the row.</summary>
    public void Decode(LineReader file, ReadOnlySpan<byte> line, ReadOnlySpan<Range> cells, int count, Row row, IRowSink sink)
    {
        if (count != Count)
        {
            throw file.Fault($"the row has {count} cells and its heading {Count}. Write the file again.");
        }

        row.Element = Element < 0 ? 0 : file.WholeNumber(line[cells[Element]]);
        row.Point = Point < 0 ? 0 : file.WholeNumber(line[cells[Point]]);
        double rowLayer = row.Layer;
        Span<double> values = stackalloc double[Temperature + 1];
        foreach ((double layer, int[] places) in groups)
        {
            int mask = 0;
            for (int value = 0; value < places.Length; value++)
            {
                ReadOnlySpan<byte> text = places[value] < 0 ? default : line[cells[places[value]]];
                if (!text.IsEmpty && !text.SequenceEqual("NoValue"u8))
                {
                    values[value] = file.Real(text);
                    mask |= 1 << value;
                }
            }

            row.Layer = double.IsNaN(layer) ? rowLayer : layer;
            if ((mask & Components.All) != 0)
            {
                sink.Add(row, Quantity.Stress, values, mask & Components.All);
            }

            if ((mask & (1 << Temperature)) != 0)
            {
                sink.Add(row, Quantity.Temperature, values[Temperature..], 1);
            }
        }
    }

    /// <summary>Sections of different kinds can each have a column for one layer, filled only in their own rows.</summary>
    private void Claim(double layer, int value, int cell)
    {
        int group = groups.FindIndex(group => group.Layer.Equals(layer) && group.Cells[value] < 0);
        if (group < 0)
        {
            group = groups.Count;
            groups.Add((layer, [.. Enumerable.Repeat(-1, Temperature + 1)]));
        }

        groups[group].Cells[value] = cell;
    }
}
