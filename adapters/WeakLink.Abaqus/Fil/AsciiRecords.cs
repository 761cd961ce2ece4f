using System.Runtime.InteropServices;
using WeakLink.Adapters;

namespace WeakLink.Abaqus.Fil;

/// <summary>Lines of 80 characters that break anywhere. An item is a letter, then a field whose width the letter gives.</summary>
internal sealed class AsciiRecords : FilRecords
{
    private const int LineWidth = 80, RealWidth = 22, TextWidth = 8;

    private readonly LineReader lines;
    private readonly byte[] text = new byte[LineReader.MaxLineLength + (2 * LineWidth)];
    private (long Offset, long LineNumber) lineMark;
    private int lineStart, position, end;

    public AsciiRecords(string path, FilMark mark)
        : base(path)
    {
        lines = new LineReader(path, (mark.Offset, mark.Line));
        position = Have(1) ? Math.Min(mark.Within, end) : 0;
    }

    public override bool Next()
    {
        while (Have(1) && text[position] is (byte)' ' or 0x1A)
        {
            position++;
        }

        if (position == end)
        {
            return false;
        }

        Mark = new FilMark(lineMark.Offset, lineMark.LineNumber, position - lineStart);
        if (text[position++] != '*')
        {
            throw Damage("a record does not start with *");
        }

        if (!TryItem(decode: true, out long length) || !TryItem(decode: true, out long key))
        {
            return Ended();
        }

        Begin(unchecked((int)length));
        Key = unchecked((int)key);
        bool wanted = Wanted(Key);
        // The length of an end record can count padding that the text leaves blank.
        foreach (ref long word in Key == FilKey.End ? [] : Words)
        {
            if (!TryItem(wanted, out word))
            {
                return Ended();
            }
        }

        while (Key == FilKey.End && Have(1) && text[position] != '*')
        {
            position++;
        }

        return true;
    }

    public override void Dispose() => lines.Dispose();

    private bool Ended()
    {
        CutOff = true;
        return false;
    }

    private bool TryItem(bool decode, out long word)
    {
        word = 0;
        if (!Have(3))
        {
            return false;
        }

        byte lead = text[position];
        int skip = lead == 'I' ? 3 : 1;
        int width = lead switch
        {
            (byte)'D' or (byte)'E' => RealWidth,
            (byte)'A' => TextWidth,
            (byte)'I' => (text[position + 1] == ' ' ? 0 : 10 * (text[position + 1] - '0')) + text[position + 2] - '0',
            _ => 0,
        };
        if (width is < 1 or > RealWidth)
        {
            throw Damage("an item is of no known kind");
        }

        if (!Have(skip + width))
        {
            return false;
        }

        Span<byte> field = text.AsSpan(position + skip, width);
        position += skip + width;
        // Here the exponent's letter is changed in place, as the fast parser knows only E.
        if (decode && lead is (byte)'D' or (byte)'E' && field[^4] == 'D')
        {
            field[^4] = (byte)'E';
        }

        word = !decode ? 0
            : lead == 'A' ? MemoryMarshal.Read<long>(field)
            : lead == 'I' ? lines.WholeNumber(field)
            : BitConverter.DoubleToInt64Bits(lines.Real(field));
        return true;
    }

    /// <summary>Joins further lines until so many characters lie ahead; false if the file ends first.</summary>
    private bool Have(int count) => end - position >= count || Join(count);

    private bool Join(int count)
    {
        while (end - position < count)
        {
            lineMark = lines.Mark;
            if (!lines.TryRead(out ReadOnlySpan<byte> line))
            {
                return false;
            }

            text.AsSpan(position, end - position).CopyTo(text);
            (lineStart, position) = (end - position, 0);
            // Editors strip the blanks at the ends of lines.
            end = lineStart + (lines.Unterminated ? line.Length : Math.Max(line.Length, LineWidth));
            line.CopyTo(text.AsSpan(lineStart));
            text.AsSpan((lineStart + line.Length)..end).Fill((byte)' ');
        }

        return true;
    }
}
