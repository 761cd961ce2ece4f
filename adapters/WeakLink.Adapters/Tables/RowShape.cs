using System.Buffers;

namespace WeakLink.Adapters.Tables;

/// <summary>The typical row of a table: how many cells it has, and which of them are numbers.</summary>
internal sealed record RowShape(int Width, int[] Numeric, bool BlankSeparated)
{
    private static readonly SearchValues<char> RuleCharacters = SearchValues.Create("-=_*+|:;,\" \t");

    /// <summary>
    /// The shape that holds the most numbers; null if there are none. Rows that begin with a label count for less.
    /// </summary>
    public static RowShape? Typical(IEnumerable<TableRow> rows, bool blankSeparated)
    {
        var typical = rows.Where(row => !row.StartsWithComment() && !IsSummary(row))
            .Select(row => (Row: row, Numeric: Enumerable.Range(0, row.Count).Where(row.IsNumber).ToArray()))
            .Where(entry => entry.Numeric.Length > 0)
            .GroupBy(entry => string.Join(' ', entry.Numeric))
            .MaxBy(group =>
                (group.Sum(entry => entry.Numeric.Length * Weight(entry.Row, entry.Numeric.Length)), group.Last().Row.Line));
        return typical is null
            ? null
            : new RowShape(typical.CountBy(entry => entry.Row.Count).MaxBy(width => (width.Value, -width.Key)).Key,
                typical.First().Numeric, blankSeparated);

        static double Weight(TableRow row, int numbers) => (row[0] is [.., ':' or '='] ? 0.1 : 1) * numbers / row.Count;
    }

    /// <summary>Whether the row is a line drawn with dashes or the like.</summary>
    public static bool IsRule(TableRow row) =>
        !row.Source.AsSpan().ContainsAnyExcept(RuleCharacters) && row.Source.AsSpan().CountAny('-', '=', '_', '*') > row.Count;

    /// <summary>Whether the row gives a mean, a total or the like.</summary>
    public static bool IsSummary(TableRow row)
    {
        int first = 0;
        while (first < row.Count - 1 && row[first].IsEmpty)
        {
            first++;
        }

        return CellText.IsSummary(row[first]);
    }

    /// <summary>Whether the row has numbers wherever the typical one has.</summary>
    public bool Fits(TableRow row) =>
        Numeric.All(row.IsNumber) && (!BlankSeparated || LinesUp(row)) && !row.StartsWithComment() && !IsSummary(row);

    /// <summary>Whether the row is one of the table's, sound or not, rather than a line of text.</summary>
    public bool Claims(TableRow row)
    {
        if (row.StartsWithComment() || IsSummary(row) || IsPageHead(row))
        {
            return false;
        }

        foreach (int column in Numeric)
        {
            if (CellText.IsValue(row[column]))
            {
                return !BlankSeparated || column == 0 || row.Count == Width || Fits(row) || MostlyValues(row);
            }
        }

        return BlankSeparated && MostlyValues(row);
    }

    /// <summary>
    /// Where blanks part the cells, an empty cell leaves no trace: only text after the last number may differ in length.
    /// </summary>
    public bool LinesUp(TableRow row) => row.Count == Width
        || (row.Count > Numeric[^1] && Numeric.All(row.IsNumber)
            && (row.Count == Numeric[^1] + 1 || !row.IsNumber(Numeric[^1] + 1)));

    /// <summary>A solver's page head can begin with a number, as "00000000 VERSION=LINUX x64 ... CP= 1.2" does.</summary>
    private bool IsPageHead(TableRow row) => BlankSeparated && row.Source.Contains('=') && !Fits(row) && !MostlyValues(row);

    private static bool MostlyValues(TableRow row) => 2 * row.Cells.Count(cell => CellText.IsValue(cell)) > row.Count;
}
