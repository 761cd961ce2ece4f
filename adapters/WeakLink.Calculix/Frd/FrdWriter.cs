using System.Globalization;
using System.Text;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>
/// Writes risk.frd for cgx. The format has values only at nodes, so each node takes the largest value of its
/// elements: a mean would hide the peak.
/// </summary>
internal sealed class FrdWriter : IRiskWriter
{
    // cgx holds values in single precision, and the format has two digits of exponent.
    private const double Smallest = 1e-37, Largest = 1e37;

    // How many decades below the peak the logarithm's scale ends.
    private const int Decades = 12;

    private const int ValuesPerLine = 6;

    // Names have at most eight letters.
    private static readonly Dictionary<string, string> ShortNames = new()
    {
        ["volume_intensity"] = "VOLINT",
        ["surface_intensity"] = "SURFINT",
        ["edge_intensity"] = "EDGEINT",
        ["origin_probability"] = "ORIGIN",
        ["volume_risk"] = "VOLRISK",
        ["surface_risk"] = "SURFRISK",
        ["edge_risk"] = "EDGERISK",
    };

    public void Write(RiskTable risk, OutputFolder folder)
    {
        StressModel model = risk.Model;
        double[] risks = AtNodes(risk, risk.Columns[0]);
        int[] nodes = [.. Enumerable.Range(0, model.NodeCount).Where(node => risks[node] >= 0)];
        double floor = Math.Log10(Math.Max(risks.DefaultIfEmpty().Max(), 1e-300)) - Decades;
        IEnumerable<(string Name, double[] Values)> columns =
            [("RISK", risks), ("LOGRISK", [.. risks.Select(value => Math.Max(Math.Log10(value), floor))])];
        columns = columns.Concat(risk.Columns.Skip(1).Select(column => (ShortNames[column.Name], AtNodes(risk, column))));

        using Stream stream = folder.Create("risk.frd");
        var file = new Lines(stream);
        file.Text($"    1C\n    1UWeakLink: failure probability {risk.FailureProbability:E4}\n    2C{nodes.Length,30}{1,38}\n");
        Array.ForEach(nodes, node => file.Record(model.NodeId(node), model.Position(node)));
        file.Text($" -3\n    3C{risk.Elements.Count,30}{1,38}\n");
        WriteElements(risk, file);
        foreach ((int index, var dataset) in columns.Chunk(ValuesPerLine).Index())
        {
            WriteDataset(file, model, nodes, index + 1, dataset);
        }

        file.Text(" 9999\n");
    }

    private static void WriteDataset(
        Lines file, StressModel model, int[] nodes, int number, (string Name, double[] Values)[] columns)
    {
        file.Text($"    1PSTEP{number,26}{1,12}{1,12}\n  100CL  101 1.000000000{nodes.Length,12}{0,22}{1,5}{1,12}\n");
        file.Text($" -4  {(number == 1 ? "RISK" : "FLAWS"),-8}{columns.Length,5}    1\n");
        Array.ForEach(columns, column => file.Text($" -5  {column.Name,-8}    1    1    0    0\n"));
        double[] values = new double[columns.Length];
        foreach (int node in nodes)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = columns[i].Values[node];
            }

            file.Record(model.NodeId(node), values);
        }

        file.Text(" -3\n");
    }

    /// <summary>-1 at nodes of no analysed element.</summary>
    private static double[] AtNodes(RiskTable risk, RiskColumn column)
    {
        double[] values = new double[risk.Model.NodeCount];
        Array.Fill(values, -1);
        for (int row = 0; row < risk.Elements.Count; row++)
        {
            double value = column.Values[row];
            foreach (int node in risk.Model.NodesOf(risk.Elements[row]))
            {
                values[node] = Math.Max(values[node], value);
            }
        }

        return values;
    }

    private static void WriteElements(RiskTable risk, Lines file)
    {
        FrdElementType? type = null;
        foreach (int element in risk.Elements)
        {
            (ElementBlock block, int row) = risk.Model.Element(element);
            type = type?.Kind.Shape == block.Shape ? type : FrdElementType.WithShape(block.Shape)
                ?? throw new InputException(
                    $"risk.frd cannot hold element {block.Ids[row]} of type {block.HostType}. Leave out the host output.");
            file.Text(" -1");
            file.Whole(block.Ids[row], 10);
            file.Whole(type.Code, 5);
            file.Whole(0, 5);
            file.Whole(block.Materials.Count == 0 ? 0 : block.Materials[row], 5);
            ReadOnlySpan<int> nodes = risk.Model.NodesOf(element);
            for (int slot = 0; slot < nodes.Length; slot++)
            {
                file.Text(slot % 10 == 0 ? "\n -2" : "");
                file.Whole(risk.Model.NodeId(nodes[type.Order[slot]]), 10);
            }

            file.Text("\n");
        }

        file.Text(" -3\n");
    }

    /// <summary>Writes cells aligned to the right, with no allocation for each.</summary>
    private sealed class Lines(Stream stream)
    {
        // A number is formatted at this place in the cell, so that there is room for blanks before it.
        private const int Margin = 32;

        private readonly byte[] cell = new byte[256];

        public void Text(string text) => stream.Write(cell, 0, Encoding.ASCII.GetBytes(text, cell));

        public void Whole(long value, int width)
        {
            value.TryFormat(cell.AsSpan(Margin), out int length, provider: CultureInfo.InvariantCulture);
            Align(length, width);
        }

        public void Record(long id, ReadOnlySpan<double> values)
        {
            stream.Write(" -1"u8);
            Whole(id, 10);
            foreach (double value in values)
            {
                if (Math.Abs(value) < Smallest)
                {
                    stream.Write(" 0.00000E+00"u8);
                    continue;
                }

                // The standard format has three digits of exponent, of which the first is 0 here.
                Math.Clamp(value, -Largest, Largest)
                    .TryFormat(cell.AsSpan(Margin), out int length, "E5", CultureInfo.InvariantCulture);
                cell.AsSpan(Margin + length - 2, 2).CopyTo(cell.AsSpan(Margin + length - 3));
                Align(length - 1, 12);
            }

            stream.WriteByte((byte)'\n');
        }

        private void Align(int length, int width)
        {
            cell.AsSpan(0, Margin).Fill((byte)' ');
            stream.Write(cell, Margin + length - width, width);
        }
    }
}
