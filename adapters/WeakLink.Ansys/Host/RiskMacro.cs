using System.Globalization;
using System.Text;
using WeakLink.Adapters;

namespace WeakLink.Ansys.Host;

/// <summary>
/// Writes risk.mac, which fills POST1's element table and plots it. It needs no second file and copes with any
/// numbering. It holds numbers and fixed words only, so nothing that a user typed can become a command.
/// </summary>
internal sealed class RiskMacro : IRiskWriter
{
    /// <summary>APDL's numbers reach from about 1e-60 to 1e60.</summary>
    private const double Smallest = 1e-60, Largest = 1e60;

    /// <summary>As many as a contour has bands.</summary>
    private const int Decades = 9;

    private const int ValuesPerCommand = 6;
    private const string LogLabel = "LOG_RISK";

    /// <summary>A label has at most eight characters.</summary>
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["risk"] = "RISK",
        ["volume_intensity"] = "VOL_INT",
        ["surface_intensity"] = "SUR_INT",
        ["edge_intensity"] = "EDG_INT",
        ["origin_probability"] = "ORIGIN",
        ["volume_risk"] = "VOL_RISK",
        ["surface_risk"] = "SUR_RISK",
        ["edge_risk"] = "EDG_RISK",
    };

    public void Write(RiskTable risk, OutputFolder folder)
    {
        long[] numbers = [.. risk.Elements.Select(risk.Model.Element).Select(element => element.Block.Ids[element.Row])];
        List<Column> columns = Columns(risk);
        using Stream file = folder.Create("risk.mac");
        using var macro = new StreamWriter(file) { NewLine = "\n" };
        macro.WriteLine("! WeakLink's risk of rupture. With the model open in Mechanical APDL: /INPUT,risk,mac");
        columns.ForEach(column => macro.WriteLine($"!   {column.Label,-8}  {column.Description}"));
        macro.WriteLine(string.Create(CultureInfo.InvariantCulture, $"""
            /POST1
            SET,,,,,,,{risk.Set}
            ALLSEL,ALL
            /GRAPHICS,FULL
            /NOPR
            ! DETAB fills neighbouring columns, so the table starts empty. A column can only be made from a stored result.
            ETABLE,ERAS
            """));
        columns.ForEach(column => macro.WriteLine($"ETABLE,{column.Label},S,X"));
        columns.ForEach(column => macro.WriteLine($"DETAB,ALL,{column.Label},{Number(column.Blank)}"));
        macro.Flush();
        foreach (Column[] group in columns.Chunk(ValuesPerCommand))
        {
            WriteValues(file, numbers, group);
        }

        WriteSelection(macro, numbers);
        macro.WriteLine(string.Create(CultureInfo.InvariantCulture, $"""
            /GOPR
            WL_PF={Number(risk.FailureProbability)}
            /TITLE,WeakLink failure probability {risk.FailureProbability:0.000E+00}
            SSUM
            PLETAB,{LogLabel},NOAV
            """));
    }

    private static List<Column> Columns(RiskTable risk)
    {
        IReadOnlyList<double> total = risk.Columns[0].Values;
        double floor = Math.Ceiling(Math.Log10(Math.Max(total.DefaultIfEmpty().Max(), double.Epsilon))) - Decades;
        return
        [
            .. risk.Columns.Where(column => Labels.ContainsKey(column.Name))
                .Select(column => new Column(Labels[column.Name], column.Description, 0, row => column.Values[row])),
            new(LogLabel, $"log10 of RISK, over its top {Decades} decades", floor, Logarithm),
        ];

        double Logarithm(int row) => Math.Max(floor, Math.Log10(total[row]));
    }

    private static string Number(double value) => InRange(value).ToString(CultureInfo.InvariantCulture);

    private static double InRange(double value) => Math.Abs(value) < Smallest ? 0 : Math.Min(value, Largest);

    private static void WriteValues(Stream file, long[] numbers, Column[] group)
    {
        byte[] label = Encoding.ASCII.GetBytes($",{group[0].Label}");
        OutputText.WriteRows(file, numbers.Length, (line, row) =>
        {
            line.Add("DETAB,"u8).WholeNumber(numbers[row]).Add(label);
            foreach (Column column in group)
            {
                line.Add(',').Real(InRange(column.Value(row)));
            }

            line.End();
        });
    }

    /// <summary>Only the analysed elements are plotted, so that no other body looks safe.</summary>
    private static void WriteSelection(TextWriter macro, long[] numbers)
    {
        long[] sorted = [.. numbers.Order()];
        macro.WriteLine("ESEL,NONE");
        for (int first = 0, next = 1; first < sorted.Length; next++)
        {
            if (next == sorted.Length || sorted[next] != sorted[next - 1] + 1)
            {
                macro.WriteLine(string.Create(CultureInfo.InvariantCulture, $"ESEL,A,ELEM,,{sorted[first]},{sorted[next - 1]}"));
                first = next;
            }
        }
    }

    /// <summary><c>Blank</c> is the value of elements that were not analysed.</summary>
    private sealed record Column(string Label, string Description, double Blank, Func<int, double> Value);
}
