using System.Buffers;
using System.Text;

namespace WeakLink.Abaqus.Listings;

/// <summary>Splits the rows under a heading, one at a time.</summary>
internal sealed class CsvRows(CsvHeading heading)
{
    private static readonly SearchValues<byte> Filling = SearchValues.Create(" ,;\t\"\u001A"u8);

    private byte[] withPoints = [];

    public CsvHeading Heading => heading;

    /// <summary>The cells of the row last split, less their blanks and quotes.</summary>
    public Range[] Cells { get; } = new Range[heading.Columns.Count];

    public static bool IsEmpty(ReadOnlySpan<byte> line) => line.IndexOfAnyExcept(Filling) < 0;

    /// <summary>A cell of the row last split; empty if the table has no such column.</summary>
    public ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> line, int column) => column < 0 ? default : line[Cells[column]];

    /// <summary>Finds a row's first cells, and returns the line that they are ranges of.</summary>
    public ReadOnlySpan<byte> Split(ReadOnlySpan<byte> line, int most, out int count)
    {
        // A spreadsheet that separates with semicolons writes decimal commas.
        if (heading.Separator != ',')
        {
            withPoints = withPoints.Length < line.Length ? new byte[2 * line.Length] : withPoints;
            line.Replace(withPoints, (byte)',', (byte)'.');
            line = withPoints.AsSpan(0, line.Length);
        }

        Array.Clear(Cells);
        count = 0;
        for (int start = 0, end; start <= line.Length && count < most; start = end + 1)
        {
            end = CellEnd(line, start);
            (int offset, int width) = Ascii.Trim(line[start..end]).GetOffsetAndLength(end - start);
            int quotes = width >= 2 && line[start + offset] == '"' ? 1 : 0;
            if (count < Cells.Length)
            {
                Cells[count] = (start + offset + quotes)..(start + offset + width - quotes);
            }

            // Empty cells after the last column are no cells.
            count += count < Cells.Length || width > 0 ? 1 : 0;
        }

        return line;
    }

    private int CellEnd(ReadOnlySpan<byte> line, int end)
    {
        for (bool quoted = false; ; quoted = !quoted, end++)
        {
            int length = quoted ? line[end..].IndexOf((byte)'"') : line[end..].IndexOfAny(heading.Separator, (byte)'"');
            end = length < 0 ? line.Length : end + length;
            if (length < 0 || line[end] == heading.Separator)
            {
                return end;
            }
        }
    }
}
