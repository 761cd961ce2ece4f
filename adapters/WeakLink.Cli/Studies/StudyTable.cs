using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.Report.Plots;

namespace WeakLink.Cli.Studies;

/// <summary>
/// A study's one table. The text, the CSV file and the plot are all made from its JSON, so they cannot disagree.
/// </summary>
internal sealed class StudyTable(JsonObject json)
{
    public const string JsonName = "study.json";

    private const string CsvName = "study.csv", PlotName = "study.svg";
    private const string Done = "done", Failed = "failed", Missing = "missing";
    private const int MostNamed = 5, MostNumbered = 20;

    private static readonly (string Name, bool OnTerminal, Func<JsonObject, double?> Of)[] Numbers =
    [
        ("pf", true, row => Number(row, "pf")),
        ("risk", false, row => Number(row, "risk")),
        ("pf_lower", true, row => (double?)row["pf_bounds"]?[0]),
        ("pf_upper", true, row => (double?)row["pf_bounds"]?[1]),
        ("integration_error", false, row => Number(row, "integration_error")),
        ("peak_stress", true, row => row["populations"]?.AsArray().Max(population => (double?)population!["peak_stress"])),
        ("proof_pf", true, row => Number(row["proof"], "pf")),
        ("assured_life", true, row => Number(row["proof"], "assured_life")),
        ("allowable_scale", true, row => Number(row, "allowable_scale")),
        ("life", true, row => Number(row, "life")),
        ("life_cycles", true, row => Number(row, "life_cycles")),
    ];

    public JsonObject Json => json;

    /// <summary>2 if cases failed and all through their input, and 1 if any other is not done.</summary>
    public int ExitCode => !Unfinished.Any() ? Program.Done
        : Unfinished.All(row => (bool?)row["input_at_fault"] == true) ? Program.InputAtFault
        : Program.Failed;

    /// <summary>Names the cases that are not done.</summary>
    public string Complaint =>
        $"{Unfinished.Count()} of {Rows.Count()} cases are not done. "
        + string.Concat(Unfinished.Take(MostNamed).Select(Trouble))
        + (Unfinished.Count() > MostNamed ? "The table has the others. " : "")
        + "Once the cause is gone, run the study again: it does just those cases.";

    private IEnumerable<JsonObject> Rows => json["cases"]!.AsArray().Cast<JsonObject>();

    private IEnumerable<JsonObject> Unfinished => Rows.Where(row => (string?)row["status"] != Done);

    public static StudyTable Of(IReadOnlyDictionary<StudyCase, CaseRecord?> records)
    {
        JsonObject[] rows = [.. records.OrderBy(entry => entry.Key.Number).Select(entry => Row(entry.Key, entry.Value))];
        JsonObject json = new() { ["cases"] = new JsonArray(rows) };
        foreach (string status in (string[])[Done, Failed, Missing])
        {
            json[status] = rows.Count(row => (string?)row["status"] == status);
        }

        return new StudyTable(json);
    }

    /// <summary>Removes an earlier table, which would be taken for that of the cases now on their way.</summary>
    public static void Remove(string folder) =>
        Array.ForEach([JsonName, CsvName, PlotName], name => File.Delete(Path.Combine(folder, name)));

    public void Write(string path, string study)
    {
        using var folder = new OutputFolder(path, [study]);
        using (TextWriter csv = folder.CreateText(CsvName))
        {
            WriteCsv(csv);
        }

        using (TextWriter plot = folder.CreateText(PlotName))
        {
            StudyPoint Point(JsonObject row) => new([.. StudyCase.Axes.Select(axis => $"{row[axis]}")], Number(row, "pf"));
            plot.Write(StudyPlot.Of([.. Rows.Select(Point)]).ToSvg());
        }

        // This comes last, so that whoever finds it finds the rest.
        using (TextWriter text = folder.CreateText(JsonName))
        {
            json["files"] = new JsonArray([.. folder.Files.Select(file => (JsonNode)file)]);
            text.WriteLine(json.ToIndented());
        }

        folder.Commit();
    }

    public void Print(TextWriter output)
    {
        IEnumerable<string[]> all =
        [
            .. StudyCase.Axes.Prepend("case").Select(key => Column(key, row => OneLine(row[key]))),
            .. Numbers.Where(number => number.OnTerminal).Select(number => Column(number.Name, row => Short(number.Of(row)))),
            Column("status", row => (string?)row["status"] == Done ? "" : $"{row["status"]}"),
        ];
        string[][] columns = [.. all.Where(column => column.Skip(1).Any(cell => cell.Length > 0))];
        int[] widths = Array.ConvertAll(columns, column => column.Max(cell => cell.Length));
        for (int line = 0; line < columns[0].Length; line++)
        {
            output.WriteLine(string.Join("  ", columns.Zip(widths, (column, width) => column[line].PadRight(width))).TrimEnd());
        }

        output.WriteLine();
        PrintRemarks(output, "Warning", Warnings);
        PrintRemarks(output, "Failed", row => row["error"] is { } error ? [$"{error}"] : []);
        PrintRemarks(
            output,
            "Missing",
            row => (string?)row["status"] == Missing ? ["it was not run, was stopped, or has other inputs now."] : []);

        string[] Column(string heading, Func<JsonObject, string> cell) => [heading, .. Rows.Select(cell)];
        static string Short(double? number) => number is { } value ? SummaryText.Number(value) : "";
    }

    private static string Trouble(JsonObject row) =>
        $"Case {row["case"]} ({OneLine(row["name"])}) {(row["error"] is null ? "is missing" : "failed")}. ";

    private static JsonObject Row(StudyCase one, CaseRecord? record)
    {
        JsonObject row = new() { ["case"] = one.Number, ["name"] = one.Name };
        foreach ((string axis, string name) in StudyCase.Axes.Zip(one.Names))
        {
            row[axis] = name;
        }

        row["status"] = record is null ? Missing : record.Summary is null ? Failed : Done;
        if (record is { Summary: null })
        {
            (row["error"], row["input_at_fault"]) = (record.Error, record.InputAtFault);
        }

        foreach ((string key, JsonNode? value) in record?.Summary ?? [])
        {
            row.TryAdd(key, value?.DeepClone());
        }

        return row;
    }

    /// <summary>Null if the key is absent. JSON's null is an answer with no bound.</summary>
    private static double? Number(JsonNode? owner, string key) =>
        owner is JsonObject keys && keys.TryGetPropertyValue(key, out JsonNode? value)
            ? (double?)value ?? double.PositiveInfinity
            : null;

    private static IEnumerable<string> Warnings(JsonObject row) =>
        (row["warnings"]?.AsArray() ?? []).Select(warning => $"{warning}");

    private static string OneLine(JsonNode? text) =>
        string.Concat($"{text}".Select(letter => char.IsControl(letter) ? ' ' : letter));

    private void WriteCsv(TextWriter csv)
    {
        string[] texts = [.. StudyCase.Axes, "status", "format"];
        csv.WriteLine(string.Join(',', ["case", .. texts, .. Numbers.Select(column => column.Name), "warnings", "error"]));
        foreach (JsonObject row in Rows)
        {
            string[] cells =
            [
                $"{row["case"]}",
                .. texts.Select(key => CsvText.Cell($"{row[key]}")),
                .. Numbers.Select(column => column.Of(row) is { } value ? CsvText.Cell(value) : ""),
                CsvText.Cell(string.Join(' ', Warnings(row))),
                CsvText.Cell($"{row["error"]}"),
            ];
            csv.WriteLine(string.Join(',', cells));
        }
    }

    /// <summary>Each remark once, after the numbers of the cases that have it.</summary>
    private void PrintRemarks(TextWriter output, string heading, Func<JsonObject, IEnumerable<string>> remarks)
    {
        foreach (var cases in from row in Rows from remark in remarks(row) group $"{row["case"]}" by remark)
        {
            int count = cases.Count();
            string numbers = string.Join(", ", cases.Take(MostNumbered));
            string more = count > MostNumbered ? $" and {count - MostNumbered} more" : "";
            output.WriteLine($"{heading}, {(count > 1 ? "cases" : "case")} {numbers}{more}: {cases.Key}");
        }
    }
}
