using System.Text;
using System.Text.RegularExpressions;
using WeakLink.V1;

namespace WeakLink.Adapters.Tables;

/// <summary>Cuts a text file into rows of cells. Quotes are as in RFC 4180, and may hold separators and line ends.</summary>
internal static partial class TextRows
{
    /// <summary>The separator that stands for any run of white space.</summary>
    public const char Blank = ' ';

    // A quote that stays open for longer is a stray one, and must not swallow rows.
    private const int MostLinesInCell = 8;

    public static IEnumerable<TableRow> Read(string path, char separator)
    {
        using var reader = new LineReader(path);
        List<Range> cells = [];
        while (Next(reader) is { } line)
        {
            long number = reader.LineNumber;
            line = separator == Blank && line.Contains('\u00A0') ? HardBlank().Replace(line, " ") : line;
            if (!line.Contains('"'))
            {
                Split(line, separator, cells);
                yield return new TableRow(path, number, line, line, [.. cells]) { Unterminated = reader.Unterminated };
                continue;
            }

            List<string> values;
            while (!TrySplitQuoted(line, separator, out values))
            {
                string? more = reader.LineNumber - number < MostLinesInCell ? Next(reader) : null;
                line += "\n" + (more
                    ?? throw InputException.At(path, number, "a quote opens here and is not closed. Close it, or remove it."));
            }

            TableRow row = TableRow.Of(path, number, values, line, reader.Unterminated);
            if (line.Split('\n').Skip(1).Any(part => LooksLikeRow(part, separator)))
            {
                throw row.Fault("a quote opens here and takes in the rows below. Close it, or remove it.");
            }

            yield return row;
        }
    }

    private static bool LooksLikeRow(string line, char separator) =>
        !line.Contains('"') && line.Split(separator).Any(cell => CellText.IsNumber(cell.Trim()));

    private static string? Next(LineReader reader) =>
        !reader.TryRead(out ReadOnlySpan<byte> line) ? null
        : Ascii.IsValid(line) && !line.ContainsAny((byte)0, (byte)0x1A) ? Encoding.ASCII.GetString(line)
        : TypedText.Decode(line.Trim((byte)0));

    private static void Split(string line, char separator, List<Range> cells)
    {
        cells.Clear();
        foreach (Range part in separator == Blank ? line.AsSpan().SplitAny(" \t\f") : line.AsSpan().Split(separator))
        {
            ReadOnlySpan<char> cell = line.AsSpan(part).TrimStart();
            int start = part.End.Value - cell.Length;
            cell = cell.TrimEnd();
            if (separator == Blank && cell.LastIndexOf('.') is > 1 and var point && cell[1..point].Contains('-')
                && TouchingNumbers().Match(line, start, cell.Length) is { Success: true } touching)
            {
                cells.AddRange(touching.Groups[1].Captures.Select(number => number.Index..(number.Index + number.Length)));
            }
            else if (separator != Blank || !cell.IsEmpty)
            {
                cells.Add(start..(start + cell.Length));
            }
        }
    }

    /// <summary>False if the line ends inside quotes. A quote in the middle of a cell is an ordinary character.</summary>
    private static bool TrySplitQuoted(string line, char separator, out List<string> values)
    {
        values = [];
        var cell = new StringBuilder();
        bool inside = false, started = false;
        for (int i = 0; i <= line.Length; i++)
        {
            char c = i < line.Length ? line[i] : separator;
            if (c == '"' && (inside || !started))
            {
                bool doubled = inside && i + 1 < line.Length && line[i + 1] == '"';
                cell.Append('"', doubled ? 1 : 0);
                (inside, started, i) = doubled ? (true, true, i + 1) : (!inside, true, i);
            }
            else if (!inside && (c == separator || (separator == Blank && c is '\t' or '\f')))
            {
                values.AddRange(started || separator != Blank ? [cell.ToString()] : []);
                (started, cell.Length) = (false, 0);
            }
            else
            {
                cell.Append(c);
                started |= !char.IsWhiteSpace(c);
            }
        }

        return !inside;
    }

    // A no-break space that does not group thousands.
    [GeneratedRegex(@"(?<!\d)\u00A0|\u00A0(?!\d{3}(?!\d))")]
    private static partial Regex HardBlank();

    // In fixed columns a minus sign can take the place of the blank between two numbers.
    [GeneratedRegex(@"^(?<1>[-+]?\d*\.?\d+(?:[EeDd][-+]?\d+)?)(?<1>-\d*\.\d+(?:[EeDd][-+]?\d+)?)+$")]
    private static partial Regex TouchingNumbers();
}
