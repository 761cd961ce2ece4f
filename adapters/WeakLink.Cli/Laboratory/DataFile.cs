using System.Globalization;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>A table of specimens. Each column is claimed once, for one meaning; what is left over can be pointed out.</summary>
internal sealed class DataFile(Table table, ICollection<string> warnings)
{
    private const int MostLinesNamed = 10, MostClasses = 8;

    private readonly HashSet<TableColumn> claimed = [];

    public string Path => table.Path;

    public List<TableRow> Rows { get; } = [.. table.Rows(warnings)];

    /// <summary>The columns that have no meaning yet.</summary>
    public IEnumerable<TableColumn> Unclaimed => table.Columns.Except(claimed);

    private TableColumn[] Spare => [.. Unclaimed.Where(column => column.IsNumeric)];

    /// <summary>"line 4, 9", with a count in place of those past the tenth.</summary>
    public static string Lines(IReadOnlyCollection<TableRow> rows) =>
        $"line {string.Join(", ", rows.Take(MostLinesNamed).Select(row => row.Line))}"
        + (rows.Count > MostLinesNamed ? $" and {rows.Count - MostLinesNamed} more" : "");

    public void Warn(string warning) => warnings.Add($"{Path}: {warning}");

    public InputException Fault(string causeAndRemedy) => InputException.In(Path, causeAndRemedy);

    /// <summary>Asks the user to name a column.</summary>
    public InputException Unclear(string meaning, string option) => Fault(
        $"it is not clear which column holds {meaning}. "
        + $"Name it with {option}: {string.Join(", ", table.Columns.Select(column => column.Label))}.");

    /// <summary>The column that the user named or, failing that, a free one with one of these names.</summary>
    public TableColumn? Claim(string? asked, params string[] names)
    {
        if (asked is not null)
        {
            return Take(table.Column(asked));
        }

        return table.Find(names) is { } found && !claimed.Contains(found) ? Take(found) : null;
    }

    /// <summary>The one free column of numbers that passes a test; null if none or several do.</summary>
    public TableColumn? ClaimOnly(Func<TableColumn, bool> test) =>
        Array.FindAll(Spare, column => test(column)) is [var only] ? Take(only) : null;

    /// <summary>
    /// The column that the user named, or has the first word as its name, or is the only one with any of them in its name.
    /// </summary>
    public TableColumn? ClaimLike(string? asked, params string[] words) =>
        Claim(asked, words[0]) ?? ClaimOnly(column => column.Mentions(words));

    /// <summary>The column that has the strength in its name or, failing that, the only one with a unit of stress.</summary>
    public TableColumn? ClaimStrength() => Claim(null, "strength")
        ?? ClaimOnly(Headings.NamesStrength)
        ?? ClaimOnly(column => column.IsInStressUnit() && !column.NamesOtherQuantity());

    /// <summary>The two columns of a table that has just two, with no headings and no meanings yet.</summary>
    public (TableColumn? First, TableColumn? Second)? ClaimPair(string meanings)
    {
        if (table.HasHeadings || Spare is not [var first, var second] || table.Columns.Count(column => column.IsNumeric) > 2)
        {
            return null;
        }

        Warn($"with no headings, the columns are taken to be {meanings}.");
        return (Take(first), Take(second));
    }

    /// <summary>Whether the column only numbers the rows.</summary>
    public bool IsSerial(TableColumn column)
    {
        bool Follows((TableRow First, TableRow Second) rows) =>
            rows.First.TryNumber(column.Index, out double before)
            && rows.Second.TryNumber(column.Index, out double after)
            && after == before + 1;
        return column.Key is "id" or "no" or "nr" or "number" or "specimen" or "sample" or "index"
            || (Rows.Count > 2 && Rows.Zip(Rows.Skip(1)).All(Follows));
    }

    /// <summary>A cell as a label: "1.0" and "1" are the same.</summary>
    public static string Label(TableRow row, TableColumn column) =>
        column.IsNumeric && row.TryNumber(column.Index, out double value)
            ? FormattableString.Invariant($"{value}")
            : row.Text(column.Index);

    /// <summary>Leaves out the rows that have another value in a column, and says so.</summary>
    public void Keep(string name, string value)
    {
        TableColumn column = Take(table.Column(name));
        bool Is(string cell) => cell.Equals(value, StringComparison.OrdinalIgnoreCase);
        int dropped = Rows.RemoveAll(row => !Is(Label(row, column)) && !Is(row.Text(column.Index)));
        if (Rows.Count == 0)
        {
            throw Fault($"no row has {value} in column {column.Label}. Check --where.");
        }

        Warn($"{dropped} rows are left out, as column {column.Label} is not {value} there.");
    }

    /// <summary>Leaves out the rows that have no result, and says so.</summary>
    public void DropEmpty(TableColumn result)
    {
        if (HeadingCouldBeAResult(result))
        {
            Warn($"{result.Label} is read as a heading. If it is a result, leave only its number.");
        }

        List<TableRow> empty = Rows.FindAll(row => row.IsMissing(result.Index));
        if (empty.Count > 0)
        {
            Rows.RemoveAll(row => row.IsMissing(result.Index));
            Warn($"left out for having no value in column {result.Label}: {Lines(empty)}.");
        }
    }

    /// <summary>Points out free columns that sort the specimens into classes, which a fit should not mix unawares.</summary>
    public void WarnOfClasses(string remedy)
    {
        string[] classes = [.. Unclaimed.Where(HasClasses).Select(column => column.Label)];
        if (classes.Length > 0)
        {
            Warn($"these columns sort the specimens into classes, but are not used: {string.Join(", ", classes)}. {remedy}");
        }
    }

    private TableColumn Take(TableColumn column)
    {
        claimed.Add(column);
        return column;
    }

    private bool HasClasses(TableColumn column)
    {
        int kinds = Rows.Select(row => row.Text(column.Index)).Distinct(StringComparer.OrdinalIgnoreCase).Count();
        int gaps = Rows.Count(row => row.IsMissing(column.Index));
        return kinds is > 1 and <= MostClasses && 2 * kinds <= Rows.Count && gaps < Rows.Count / 2;
    }

    /// <summary>In a lone column, a first result with a word beside it looks like a heading.</summary>
    private bool HeadingCouldBeAResult(TableColumn result)
    {
        if (table.Columns.Count != 1 || Rows.Count == 0 || !Rows[0].TryNumber(0, out double first))
        {
            return false;
        }

        return result.Heading.Replace(',', '.').Split(' ').Any(word =>
            double.TryParse(word, CultureInfo.InvariantCulture, out double value) && Math.Abs(Math.Log(value / first)) < 1);
    }
}
