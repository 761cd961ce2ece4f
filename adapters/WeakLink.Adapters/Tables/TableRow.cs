using System.Globalization;
using WeakLink.V1;

namespace WeakLink.Adapters.Tables;

/// <summary>One row of a <see cref="Table"/>. Cells are trimmed and unquoted, and those past its end are empty.</summary>
public sealed class TableRow
{
    private readonly string path;
    private readonly string text;
    private readonly Range[] cells;

    // A spreadsheet's own numbers, which no decimal mark can make ambiguous.
    private readonly double?[]? numbers;

    internal TableRow(string path, long line, string source, string text, Range[] cells, double?[]? numbers = null)
    {
        (this.path, Line, Source, this.text, this.cells, this.numbers) = (path, line, source, text, cells, numbers);
        Count = cells.Length;
        while (Count > 0 && this[Count - 1].IsEmpty)
        {
            Count--;
        }
    }

    /// <summary>The line of the file, or the row of the sheet, from 1.</summary>
    public long Line { get; }

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Count { get; }

    /// <summary>The lines of text between the row before and this one; for the first row, the table's titles.</summary>
    public IReadOnlyList<string> Captions { get; internal set; } = [];

    /// <summary>Whether the file ends on this row with no line end, as one that is cut off does.</summary>
    public bool Unterminated { get; internal init; }

    /// <summary>The line as written.</summary>
    internal string Source { get; }

    /// <summary>The decimal mark of each column; null where the table does not show it.</summary>
    internal char?[] Marks { get; set; } = [];

    /// <summary>The cells that are not empty, joined by blanks.</summary>
    internal string Words => string.Join(' ', Cells.Where(cell => cell.Length > 0));

    internal IEnumerable<string> Cells => Enumerable.Range(0, Count).Select(Text);

    /// <summary>The cell in a column, counted from 0.</summary>
    public ReadOnlySpan<char> this[int column] => column < cells.Length ? text.AsSpan(cells[column]) : [];

    /// <summary>The cell in a column, as a string.</summary>
    public string Text(int column) => this[column].ToString();

    /// <summary>Whether the cell is empty, or holds a mark such as "n/a" or "-".</summary>
    public bool IsMissing(int column) => this[column].IsEmpty || CellText.IsMissing(this[column]);

    /// <summary>The cell's finite value; false if it has none.</summary>
    /// <exception cref="InputException">It reads two ways, as 1,234 does, and the table does not show which.</exception>
    public bool TryNumber(int column, out double value)
    {
        ReadOnlySpan<char> cell = this[column];
        char? mark = column < Marks.Length ? Marks[column] : null;
        double? number = Stored(column) ?? CellText.Number(cell, mark ?? '.');
        if (Stored(column) is null && (mark is null || number is null))
        {
            double? other = CellText.Number(cell, mark == ',' ? '.' : ',');
            if (number is not null && other is not null && number != other)
            {
                throw Fault(
                    $"\"{cell}\" is ambiguous: its mark could be a decimal mark or a thousands separator. "
                    + "Save the table with decimal points and no thousands separators, or set decimal to point or comma.");
            }

            number ??= other;
        }

        value = number ?? double.NaN;
        return number is not null;
    }

    /// <summary>The cell's finite value.</summary>
    /// <exception cref="InputException">It is empty, no number, or ambiguous.</exception>
    public double Number(int column) => TryNumber(column, out double value) ? value : throw Fault(
        this[column].IsEmpty
            ? $"column {column + 1} is empty. Fill it in, or remove the row."
            : $"\"{Excerpt(Text(column))}\" in column {column + 1} is not a number. Mend it, or remove the row.");

    /// <summary>A fault in this row.</summary>
    public InputException Fault(string causeAndRemedy) => InputException.At(path, Line, causeAndRemedy);

    internal static string Excerpt(string text) =>
        string.Concat(text.Take(50).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 50 ? "..." : "");

    /// <summary>A row of separate values: numbers stay numbers, and anything else becomes text.</summary>
    internal static TableRow Of(
        string path, long line, IReadOnlyList<object?> values, string? source = null, bool unterminated = false)
    {
        string[] texts =
            [.. values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)?.Replace('\n', ' ').Trim() ?? "")];
        var cells = new Range[texts.Length];
        for (int i = 0, start = 0; i < texts.Length; start += texts[i++].Length + 1)
        {
            cells[i] = start..(start + texts[i].Length);
        }

        string text = string.Join('\t', texts);
        double?[] numbers =
            [.. values.Select(value => value is double number && double.IsFinite(number) ? number : (double?)null)];
        return new TableRow(path, line, source ?? text, text, cells, numbers) { Unterminated = unterminated };
    }

    internal double? Stored(int column) => numbers is not null && column < numbers.Length ? numbers[column] : null;

    internal bool IsNumber(int column) => CellText.IsNumber(this[column]);

    /// <summary>Whether a cell shares some of its place in the line with a cell of another row.</summary>
    internal bool IsAligned(int column, TableRow other, int otherColumn) => otherColumn < other.Count
        && cells[column].Start.Value < other.cells[otherColumn].End.Value
        && other.cells[otherColumn].Start.Value < cells[column].End.Value;

    /// <summary>The same row with each cell that <paramref name="joins"/> picks made part of the one before it.</summary>
    internal TableRow Joined(Func<int, bool> joins)
    {
        List<Range> joined = [];
        for (int i = 0; i < Count; i++)
        {
            if (i > 0 && joins(i))
            {
                joined[^1] = joined[^1].Start..cells[i].End;
            }
            else
            {
                joined.Add(cells[i]);
            }
        }

        return new TableRow(path, Line, Source, text, [.. joined]) { Unterminated = Unterminated };
    }

    /// <summary>Whether just one blank parts this cell from the one before it.</summary>
    internal bool FollowsClosely(int column) => text.AsSpan(cells[column - 1].End..cells[column].Start) is " ";

    /// <summary>Whether the row begins with # or //. A label such as "#12" and an error such as "#N/A" do not count.</summary>
    internal bool StartsWithComment() =>
        this[0] is ['#', ..] or ['/', '/', ..] and not ['#', >= '0' and <= '9', ..] && !CellText.IsMissing(this[0]);

    /// <summary>The row without the # that some programs put before their headings.</summary>
    internal TableRow WithoutCommentMark()
    {
        int end = cells[0].End.Value;
        int start = end - this[0].TrimStart("# ").Length;
        return new TableRow(path, Line, Source, text, start == end ? cells[1..] : [start..end, .. cells[1..]]);
    }
}
