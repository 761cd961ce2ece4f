using WeakLink.V1;

namespace WeakLink.Adapters.Tables;

/// <summary>Finds, in the first rows of a table, where its data begin and which lines are titles, headings and units.</summary>
internal sealed class TableLayout
{
    /// <summary>How many rows that are not empty are looked at.</summary>
    public const int SampleSize = 1000;

    private readonly List<TableRow> rows;

    public TableLayout(string path, IEnumerable<TableRow> source, bool blankSeparated)
    {
        rows = [.. source.Where(row => row.Count > 0 && !RowShape.IsRule(row)).Take(SampleSize)];
        Shape = RowShape.Typical(rows, blankSeparated)
            ?? throw InputException.In(
                path, "there is no row of numbers in it. Check that this is the right file, and that cells hold numbers alone.");
        int first = AfterHeadings(FirstRow());
        int above = first - 1;
        TableRow? units = above >= 0 && IsUnits(rows[above]) && (above > 0 || rows[above].Cells.All(cell => cell.Length != 1))
            ? rows[above--]
            : null;
        TableRow? headings = above >= 0 ? AsHeadings(rows[above]) : null;
        Preamble = rows[..first];
        Titles = rows[..(headings is null ? above + 1 : above)];
        Data = [.. rows.Skip(first).Where(Shape.Claims)];
        HasHeadings = headings is not null;
        FirstLine = rows[first].Line;

        string[] names = [.. headings?.Cells ?? []];
        int width = Math.Max(names.Length, blankSeparated ? Shape.Width : Data.Max(row => row.Count));
        string[] unitOf = UnitsByColumn(units, headings, width);
        Columns = [.. Enumerable.Range(0, width)
            .Select(i => TableColumn.From(i, i < names.Length ? names[i] : "", unitOf[i], Shape.Numeric.Contains(i)))];
        HeadedWidth = headings is null ? Shape.Width : names.Length;
        Doubtful = DoubtfulLines(units, headings);
    }

    public RowShape Shape { get; }

    /// <summary>All that stands above the data.</summary>
    public List<TableRow> Preamble { get; }

    public List<TableRow> Titles { get; }

    /// <summary>Titles that could be part of the table.</summary>
    public List<TableRow> Doubtful { get; }

    /// <summary>The sampled rows of data.</summary>
    public List<TableRow> Data { get; }

    public TableColumn[] Columns { get; }

    public bool HasHeadings { get; }

    /// <summary>The columns that have headings; with no headings, those of the typical row.</summary>
    public int HeadedWidth { get; }

    public long FirstLine { get; }

    private static bool IsUnits(TableRow row) =>
        row.Cells.Any(cell => cell == "-" || TableColumn.IsUnit(cell))
        && row.Cells.All(cell => cell.ToLowerInvariant() is "" or "-" or "#" or "1" or "unit" or "units"
            || TableColumn.IsUnit(cell));

    private List<TableRow> DoubtfulLines(TableRow? units, TableRow? headings)
    {
        List<TableRow> doubtful = [.. Titles.Where(row => Shape.Fits(row) && row.Count == Shape.Width)];
        if (units?.Words == "-" && Shape.Width == 1)
        {
            // In a single column a dash could as well be a value that is missing.
            doubtful.Add(units);
        }

        if (headings is null || Titles is not [.., var last] || doubtful.Contains(last))
        {
            return doubtful;
        }

        // The line taken for the headings could be a first row that has words for its numbers, under the true headings.
        bool likeData = Shape.Width > 1 ? !Shape.BlankSeparated : headings.Cells.Any(cell => cell is [>= '0' and <= '9', ..]);
        bool likeHeadings = last.Count == headings.Count && last.Cells.All(cell => cell.Length > 0);
        if (likeData && likeHeadings && last.Line == headings.Line - 1)
        {
            doubtful.Add(last);
        }

        return doubtful;
    }

    private int FirstRow()
    {
        int first = rows.FindIndex(Shape.Fits);
        // Titles such as "Temperature, 20" look like data. They are told by the headings that follow them.
        for (int i = first; i < rows.Count - 1 && i < first + 30 && !(Shape.Fits(rows[i]) && rows[i].IsNumber(0)); i++)
        {
            int next = i + 1 < rows.Count - 1 && IsUnits(rows[i + 1]) ? i + 2 : i + 1;
            bool headedAlready = first > 0 && (IsUnits(rows[first - 1]) || IsFullHeadings(rows[first - 1]));
            bool setApart = i > 0 && (rows[i].Line > rows[i - 1].Line + 1 || rows[i - 1][0] is [.., ':' or '=']);
            if (IsFullHeadings(rows[i]) && Shape.Fits(rows[next]) && (setApart || !headedAlready)
                && !rows.Take(first).Any(row => row.Words == rows[i].Words))
            {
                (first, i) = (next, next - 1);
            }
        }

        // Rows with a gap or a slip in them may come before the first sound one.
        while (first > 0 && Shape.Claims(rows[first - 1]) && !IsUnits(rows[first - 1]) && IsFlawedRow(first - 1))
        {
            first--;
        }

        return first;
    }

    /// <summary>
    /// Comments, subheadings and rows with no numbers may stand between the headings and the first row with any.
    /// </summary>
    private int AfterHeadings(int first)
    {
        int start = first;
        while (start > 0 && !IsUnits(rows[start - 1]) && (!Shape.BlankSeparated || rows[start - 1].StartsWithComment())
            && (AsHeadings(rows[start - 1]) is not { } headings || Shape.Numeric.All(column => headings[column].IsEmpty)))
        {
            start--;
        }

        return start > 0 && (IsUnits(rows[start - 1]) || IsFullHeadings(rows[start - 1])) ? start : first;
    }

    private bool IsFlawedRow(int index)
    {
        TableRow row = rows[index];
        int values = Shape.Numeric.Count(column => CellText.IsValue(row[column]));
        int words = Shape.Numeric.Count(column => !row[column].IsEmpty) - values;
        bool underHeadings = rows.Take(index).Reverse().SkipWhile(Shape.Claims).FirstOrDefault() is { } above
            && (IsUnits(above) || IsFullHeadings(above));
        return words == 0 || (values > words && row.Count == Shape.Width)
            || (underHeadings && Shape.Width > 1 && row.Count >= Shape.Width);
    }

    private bool IsFullHeadings(TableRow row) =>
        !Shape.Claims(row) && AsHeadings(row) is { } headings && Shape.Numeric.All(column => !headings[column].IsEmpty);

    /// <summary>The row with one cell for each column's heading; null if it cannot be the headings.</summary>
    private TableRow? AsHeadings(TableRow row)
    {
        if (row[0] is ['#', _, ..] || (Shape.BlankSeparated && row[0] is "#" && row.Count != Shape.Width))
        {
            row = row.WithoutCommentMark();
        }

        if (!Shape.BlankSeparated)
        {
            return row.Cells.Count(cell => cell.Length > 0) > 1 || !row[Shape.Numeric[^1]].IsEmpty ? row : null;
        }

        // Headings may have blanks in them: before a unit, or between words where wider gaps part the columns.
        bool Bracketed(int i) => row[i] is ['(' or '[', ..]
            || row.Cells.Take(i).Sum(cell => cell.AsSpan().CountAny('(', '[') - cell.AsSpan().CountAny(')', ']')) > 0;
        TableRow[] readings =
        [
            row.Joined(Bracketed),
            row.Joined(i => Bracketed(i) || row.FollowsClosely(i)),
            row.Joined(i => Bracketed(i) || TableColumn.IsUnit(row[i])),
            row.Joined(_ => Shape.Width == 1
                && !rows.Any(other => other.Line > row.Line && other.Count > 1 && Shape.Fits(other))),
        ];
        return readings.FirstOrDefault(reading => reading.Count == Shape.Width)
            ?? readings.FirstOrDefault(
                reading => reading.Count == Shape.Width + 1 && rows.Any(other => other.Count > Shape.Width && Shape.Fits(other)));
    }

    private string[] UnitsByColumn(TableRow? units, TableRow? headings, int width)
    {
        string[] unitOf = [.. Enumerable.Repeat("", width)];
        for (int i = 0; units is not null && i < Math.Min(units.Count, width); i++)
        {
            int[] columns = !Shape.BlankSeparated || units.Count == width ? [i]
                : units.Count == Shape.Numeric.Length ? [Shape.Numeric[i]]
                : [.. Enumerable.Range(0, width)
                    .Where(column => units.IsAligned(i, Data[0], column) && units.IsAligned(i, headings ?? Data[0], column))];
            if (columns is not [var only])
            {
                throw units.Fault(
                    $"it is not clear which column the unit \"{units[i]}\" belongs to. Write - for each column that has none.");
            }

            unitOf[only] = TableColumn.IsUnit(units[i]) ? units.Text(i) : "";
        }

        return unitOf;
    }
}
