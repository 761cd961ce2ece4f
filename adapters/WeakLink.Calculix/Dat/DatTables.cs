using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Calculix.Dat;

/// <summary>Reads the tables of one increment. Sets may overlap, so the first values of an element or node count.</summary>
internal sealed class DatTables(string path, Deck deck, int set)
{
    // A row has an id, in a table of stress a point's number, and then its reals.
    private const int IdWidth = 10, PointWidth = 4, RealWidth = 14;
    private const int MostPoints = 27;

    private static readonly double[] TwoLayers = [-1 / Math.Sqrt(3), 1 / Math.Sqrt(3)];
    private static readonly double[] ThreeLayers = [-Math.Sqrt(0.6), 0, Math.Sqrt(0.6)];

    private readonly FieldBuilder stress = new(set, Quantity.Stress);
    private readonly FieldBuilder temperature = new(set, Quantity.Temperature);
    private readonly bool[] stressed = new bool[deck.Mesh.ElementCount];
    private readonly bool[] heated = new bool[deck.Mesh.NodeCount];
    private readonly Dictionary<string, Location> rules = [];

    public IReadOnlyList<FieldBlock> Read(DatIncrement increment)
    {
        foreach ((Quantity quantity, (long, long) start) in increment.Tables)
        {
            using var file = new LineReader(path, start);
            Action<LineReader> read = quantity == Quantity.Stress ? ReadStress : ReadTemperature;
            read(file);
        }

        return [.. stress.Blocks, .. temperature.Blocks];
    }

    private static bool TryRow(LineReader file, out ReadOnlySpan<byte> row)
    {
        while (file.TryRead(out row))
        {
            if (row.TrimStart((byte)' ') is [byte first, ..])
            {
                return !char.IsAsciiLetter((char)first);
            }
        }

        return false;
    }

    /// <summary>A flat element is solved as a solid, which has its points in layers.</summary>
    private static int LayersOf(Shape shape, Location rule) =>
        !shape.IsSheet() || (shape, rule) is (Shape.Quad4, Location.Centroid) ? 1
        : rule is Location.Gauss3 or Location.Simplex ? 3
        : 2;

    private void ReadTemperature(LineReader file)
    {
        Span<double> value = [0];
        while (TryRow(file, out ReadOnlySpan<byte> row))
        {
            file.Reals(row.Cell(IdWidth, row.Length), RealWidth, value);
            if (deck.Nodes.Find(file.WholeNumber(row.Cell(0, IdWidth))) is >= 0 and int node && !heated[node])
            {
                temperature.Add(node, Location.MeshNodes, value);
                heated[node] = true;
            }
        }
    }

    private void ReadStress(LineReader file)
    {
        Span<double> values = stackalloc double[6 * MostPoints];
        while (TryRow(file, out ReadOnlySpan<byte> row))
        {
            long id = file.WholeNumber(row.Cell(0, IdWidth));
            int element = deck.Elements.Find(id);
            ElementBlock block = element >= 0
                ? deck.Mesh.Element(element).Block
                : throw Mismatch(file, $"element {id} is not in the deck");
            if (block.Shape == Shape.Unspecified || block.UnsupportedReason.Length > 0)
            {
                continue;
            }

            Location rule = rules.TryGetValue(block.HostType, out Location known)
                ? known
                : rules[block.HostType] = ElementType.Named(block.HostType).Rule;
            int count = rule.PointCount(block.Shape) * LayersOf(block.Shape, rule);
            bool local = false;
            for (int point = 0; point < Math.Max(count, 1); point++)
            {
                if (count == 0 || (point > 0 && !TryRow(file, out row))
                    || file.WholeNumber(row.Cell(0, IdWidth)) != id
                    || file.WholeNumber(row.Cell(IdWidth, PointWidth)) != point + 1)
                {
                    throw Mismatch(file, $"element {id} does not have the {count} points of a {block.HostType}");
                }

                // The orientation's name follows stress in local axes. The file has xz before yz.
                Span<double> tensor = values.Slice(6 * point, 6);
                local = !file.Reals(row.Cell(IdWidth + PointWidth, row.Length), RealWidth, tensor).Trim((byte)' ').IsEmpty;
                (tensor[4], tensor[5]) = (tensor[5], tensor[4]);
            }

            if (!stressed[element])
            {
                Add(element, block, rule, values[..(6 * count)], local);
            }
        }
    }

    private void Add(int element, ElementBlock block, Location rule, Span<double> values, bool local)
    {
        int layers = LayersOf(block.Shape, rule), perLayer = values.Length / layers;
        if (layers > 1 && block.Formulation != Formulation.Shell)
        {
            // The layers of a plane or axisymmetric element mirror each other about the middle.
            for (int i = 0; i < perLayer; i++)
            {
                values[i] = layers == 3 ? values[perLayer + i] : (values[i] + values[perLayer + i]) / 2;
            }

            layers = 1;
            values = values[..perLayer];
        }

        bool axesUnknown = local && !LocalStress.TryToGlobal(deck, element, rule, values);
        stress.Add(element, rule, values, layers == 1 ? [] : layers == 2 ? TwoLayers : ThreeLayers, axesUnknown: axesUnknown);
        stressed[element] = true;
    }

    private static InputException Mismatch(LineReader file, string cause) =>
        file.Fault($"{cause}. Give the deck that was solved, and check that the file is whole.");
}
