using System.CommandLine;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>
/// The columns that strength and fatigue data share: whether a specimen broke, how many did, and their dimensions.
/// </summary>
internal sealed class RecordColumns
{
    private static readonly string[] Dimensions =
    [
        "outer", "inner", "span", "outer span", "inner span", "width", "depth", "height", "thickness", "diameter", "length",
        "gauge length",
    ];

    private readonly Option<string> failed =
        Column("--failed", "The column with 1 for a failure and 0 for a survivor. Default: failed or status.");
    private readonly Option<string> censored =
        Column("--censored", "The column with 1 for a survivor. Default: censored, survived or run-out.");
    private readonly Option<string> count =
        Column("--count", "The column with the number of specimens in each row. Default: count.");

    public RecordColumns(Command verb) => Array.ForEach<Option>([failed, censored, count], verb.Add);

    /// <summary>Claims the columns, and gives a reader that the test's own columns can be added to.</summary>
    public RecordReader Claim(ParseResult line, DataFile file, bool withDimensions)
    {
        var reader = new RecordReader(file);
        if (file.Claim(line.GetValue(censored), "censored", "survived", "runout", "suspended") is { } survivors)
        {
            reader.Add((row, record) => record.Survived |= Survival.InColumnOfSurvivors(row, survivors));
        }

        if (file.Claim(line.GetValue(failed), "failed", "broke", "broken", "status", "event") is { } failures)
        {
            reader.Add((row, record) => record.Survived |= Survival.InColumnOfFailures(row, failures));
        }

        if (file.Claim(line.GetValue(count), "count", "quantity") is { } counts)
        {
            if (line.GetValue(count) is null && file.Rows.Count > 4 && file.IsSerial(counts))
            {
                throw file.Fault(
                    $"column {counts.Label} could number the rows or count their specimens. "
                    + "Rename it, or name it with --count.");
            }

            reader.Add((row, record) => record.Count = Count(row, counts));
        }

        foreach (string name in withDimensions ? Dimensions : [])
        {
            if (file.Claim(null, name) is { } column)
            {
                reader.Add(Dimension(file, column, name));
            }
        }

        return reader;
    }

    private static Option<string> Column(string name, string description) =>
        new(name) { Description = description, HelpName = "COLUMN" };

    private static int Count(TableRow row, TableColumn column)
    {
        double number = row.Number(column.Index);
        return number is >= 0 and < 1e9 && double.IsInteger(number)
            ? (int)number
            : throw row.Fault($"the count {row.Text(column.Index)} is no whole number of specimens. Mend it.");
    }

    /// <summary>A gap leaves the specimen's nominal dimension.</summary>
    private static Action<TableRow, SpecimenRecord> Dimension(DataFile file, TableColumn column, string name)
    {
        Func<TableRow, double> read = file.Reader(column, ColumnUnits.Length, "mm");
        return (row, record) =>
        {
            if (!row.IsMissing(column.Index))
            {
                record.Dimensions[name] = read(row);
            }
        };
    }
}
