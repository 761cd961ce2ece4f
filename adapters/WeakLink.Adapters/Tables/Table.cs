using System.Globalization;
using WeakLink.V1;

namespace WeakLink.Adapters.Tables;

/// <summary>
/// A table with numbers in it, as people type it and programs save it. Its layout is told from its first rows, and
/// the rest are read on demand. What is truly ambiguous is refused, and no row is passed over without a remark.
/// </summary>
public sealed class Table
{
    private const int LinesInRemark = 5;

    private readonly IEnumerable<TableRow> source;
    private readonly TableLayout layout;
    private readonly char?[] marks;

    private Table(string path, IEnumerable<TableRow> source, char? separator, char? decimalMark)
    {
        (Path, this.source) = (path, source);
        layout = new TableLayout(path, source, separator == TextRows.Blank);
        marks = decimalMark is null
            ? DecimalMarks.Of(layout.Data, Columns.Count, separator)
            : [.. Columns.Select(_ => decimalMark)];
        Titles = [.. layout.Titles.Select(row => row.Words)];
    }

    /// <summary>The file that messages name.</summary>
    public string Path { get; }

    /// <summary>The lines above the headings, each with its cells joined by blanks.</summary>
    public IReadOnlyList<string> Titles { get; }

    /// <summary>Whether a line of headings was found.</summary>
    public bool HasHeadings => layout.HasHeadings;

    /// <summary>The columns, from left to right.</summary>
    public IReadOnlyList<TableColumn> Columns => layout.Columns;

    /// <summary>Opens a text file whose cells are parted by commas, semicolons, tabs, bars or blanks.</summary>
    /// <exception cref="InputException">The file cannot be read, holds no numbers, or is ambiguous.</exception>
    public static Table Read(string path, TableOptions? options = null)
    {
        try
        {
            char separator = options?.Separator ?? Separators.Detect(path, options?.DecimalMark);
            return new Table(path, TextRows.Read(path, separator), separator, options?.DecimalMark);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot read it ({error.Message}). Check the path and its permissions.", error);
        }
    }

    /// <summary>A table whose cells are already apart, as a spreadsheet's are.</summary>
    /// <param name="path">The file that messages name.</param>
    /// <param name="rows">Every row from the first, empty ones included. A cell is a double, null, or taken as text.</param>
    /// <param name="options">The decimal mark of numbers that are stored as text.</param>
    /// <exception cref="InputException">The rows hold no numbers.</exception>
    public static Table From(string path, IReadOnlyList<IReadOnlyList<object?>> rows, TableOptions? options = null) =>
        new(path, rows.Select((cells, index) => TableRow.Of(path, index + 1, cells)), null, options?.DecimalMark);

    /// <summary>
    /// The column with this heading, with or without its unit and in any letter case, or with this number from 1.
    /// </summary>
    /// <exception cref="InputException">There is none, or more than one.</exception>
    public TableColumn Column(string nameOrNumber)
    {
        if (Find(nameOrNumber) is { } named)
        {
            return named;
        }

        if (int.TryParse(nameOrNumber, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= Columns.Count)
        {
            return Columns[number - 1];
        }

        string labels = string.Join(", ", Columns.Select(column => column.Label));
        throw InputException.In(Path, $"there is no column \"{nameOrNumber}\". Use one of: {labels}.");
    }

    /// <summary>The column that has the first of these names that any has; null if none has.</summary>
    /// <exception cref="InputException">Two columns have that name.</exception>
    public TableColumn? Find(params IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            string key = TableColumn.KeyOf(name);
            TableColumn[] found = [.. Columns.Where(column => key.Length > 0 && TableColumn.KeyOf(column.Heading) == key)];
            found = found.Length > 0 ? found : [.. Columns.Where(column => key.Length > 0 && column.Key == key)];
            if (found.Length > 1)
            {
                throw InputException.In(
                    Path,
                    $"columns {found[0].Index + 1} and {found[1].Index + 1} are both named \"{name}\". "
                    + "Pick one by its number, or rename it.");
            }

            if (found.Length == 1)
            {
                return found[0];
            }
        }

        return null;
    }

    /// <summary>
    /// Reads the rows of data. Empty rows, rules and repeats of the titles and headings are passed over in silence.
    /// A row with a gap or a slip in it is given like any other, so that asking for its number names the fault.
    /// </summary>
    /// <param name="remarks">After the last row, gets a sentence for the user on any other lines that were passed over.</param>
    /// <exception cref="InputException">A row's cells do not line up with the columns.</exception>
    public IEnumerable<TableRow> Rows(ICollection<string> remarks)
    {
        HashSet<string> repeats = new(layout.Preamble.Select(row => row.Words), StringComparer.OrdinalIgnoreCase);
        List<string> captions = [.. Titles];
        List<TableRow> passed = [.. layout.Doubtful.Take(LinesInRemark)];
        long passedCount = layout.Doubtful.Count;
        TableRow? textAbove = null;
        foreach (TableRow row in source)
        {
            if (row.Line < layout.FirstLine || row.Count == 0 || RowShape.IsRule(row))
            {
                continue;
            }

            bool repeated = !row.IsNumber(0) && !layout.Shape.Fits(row) && repeats.Contains(row.Words);
            if (!repeated && !ContinuesSummary(row, textAbove) && (layout.Shape.Claims(row) || IsOtherHeadings(row)))
            {
                TableRow data = LinedUp(row);
                (data.Marks, data.Captions) = (marks, captions.Count == 0 ? [] : [.. captions]);
                captions.Clear();
                textAbove = null;
                yield return data;
                continue;
            }

            captions.Add(row.Words);
            textAbove = row;
            if (!repeated && passedCount++ < LinesInRemark)
            {
                passed.Add(row);
            }
        }

        if (passedCount > 0)
        {
            remarks.Add(
                $"{Path}: {(passedCount == 1 ? "1 line was" : $"{passedCount} lines were")} not read as data: "
                + string.Join(", ", passed.Select(row => $"line {row.Line} (\"{TableRow.Excerpt(row.Words)}\")"))
                + (passedCount > passed.Count ? " and more." : "."));
        }
    }

    /// <summary>Under "MAXIMUM VALUES", ANSYS says where each column peaks in a row of numbers that begins with NODE.</summary>
    private static bool ContinuesSummary(TableRow row, TableRow? textAbove) =>
        textAbove is not null && row[0] is "NODE" or "ELEM" && RowShape.IsSummary(textAbove);

    /// <summary>
    /// Words in every column of numbers: the rows below could be of another quantity, so this must come to light.
    /// </summary>
    private bool IsOtherHeadings(TableRow row) => layout.Shape is { BlankSeparated: false, Width: > 1 } shape
        && row.Count >= shape.Width && !row.StartsWithComment() && !RowShape.IsSummary(row)
        && shape.Numeric.All(column => !row[column].IsEmpty);

    /// <summary>The row with one cell for each column; it is refused if that cannot be told.</summary>
    private TableRow LinedUp(TableRow row)
    {
        RowShape shape = layout.Shape;
        if (!shape.BlankSeparated)
        {
            bool surplus = row.Count > layout.HeadedWidth && row.IsNumber(layout.HeadedWidth);
            if (surplus && (HasHeadings || row.Source.Contains(',')))
            {
                throw row.Fault(
                    $"this row has {row.Count} cells, but the table has {layout.HeadedWidth} columns. "
                    + "Give each column a heading; if commas part the cells, use none in numbers.");
            }

            return row;
        }

        if (!shape.LinesUp(row))
        {
            throw row.Fault(
                $"this row has {row.Count} cells where the others have {shape.Width}, so its columns cannot be told. "
                + "Mend the row, or part the cells with commas or tabs.");
        }

        // A last column of text may hold several words.
        bool endsInText = Columns.Count > shape.Numeric[^1] + 1;
        return endsInText && row.Count > Columns.Count ? row.Joined(i => i >= Columns.Count) : row;
    }
}
