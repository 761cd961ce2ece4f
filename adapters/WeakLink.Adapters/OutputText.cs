using System.Runtime.CompilerServices;

namespace WeakLink.Adapters;

/// <summary>A piece of a large text file, built as bytes with no allocation for each value.</summary>
public sealed class OutputText
{
    private const int RowsPerPiece = 1 << 11, PiecesAtOnce = 16, LongestNumber = 32;

    // The text of the last real. A row of risks often repeats it, and copying is quicker than formatting.
    private (double Value, int Start, int Length) last;
    private byte[] bytes = new byte[1 << 10];
    private int length;

    /// <summary>Writes what one action appends.</summary>
    public static void Write(Stream stream, Action<OutputText> append) => WriteRows(stream, 1, (text, _) => append(text));

    /// <summary>Writes rows in order. The action is called on several threads at once, as making text is slow.</summary>
    public static void WriteRows(Stream stream, int rows, Action<OutputText, int> append)
    {
        int pieces = (rows + RowsPerPiece - 1) / RowsPerPiece;
        var texts = new OutputText?[2 * PiecesAtOnce];

        // One half of the pieces is filled while the other is written.
        for (int first = 0; first < pieces + PiecesAtOnce; first += PiecesAtOnce)
        {
            Interruption.Check();
            Cores.For(1 + Math.Clamp(pieces - first, 0, PiecesAtOnce), task =>
            {
                if (task == 0)
                {
                    WriteOut(Math.Max(first - PiecesAtOnce, 0), Math.Min(first, pieces));
                }
                else
                {
                    int piece = first + task - 1;
                    (texts[piece % texts.Length] ??= new OutputText()).Fill(piece * RowsPerPiece, rows, append);
                }
            });
        }

        void WriteOut(int from, int end)
        {
            for (int piece = from; piece < end; piece++)
            {
                OutputText text = texts[piece % texts.Length]!;
                stream.Write(text.bytes, 0, text.length);
            }
        }
    }

    /// <summary>Lengthens the text and returns the new part, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Extend(int count)
    {
        Span<byte> part = Room(count)[..count];
        length += count;
        return part;
    }

    /// <summary>Appends bytes as they are.</summary>
    public OutputText Add(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Extend(text.Length));
        return this;
    }

    /// <summary>Appends an ASCII character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutputText Add(char letter)
    {
        Room(1)[0] = (byte)letter;
        length++;
        return this;
    }

    /// <summary>Appends a whole number, with blanks before it up to a width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OutputText WholeNumber(long value, int width = 0)
    {
        ulong size = unchecked((ulong)(value < 0 ? -value : value));
        int sign = value < 0 ? 1 : 0, digits = 1;
        for (ulong rest = size; rest >= 10; rest /= 10)
        {
            digits++;
        }

        Span<byte> cell = Extend(Math.Max(sign + digits, width));
        for (int place = 0; place < cell.Length - digits; place++)
        {
            cell[place] = (byte)(place == cell.Length - digits - sign ? '-' : ' ');
        }

        DecimalDigits.Fill(cell[^digits..], size);
        return this;
    }

    /// <summary>Appends a finite real to 15 digits, less the zeros at their end: 1.25E-04, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OutputText Real(double value)
    {
        if (value == 0)
        {
            return Add('0');
        }

        if (value == last.Value)
        {
            return Add(bytes.AsSpan(last.Start, last.Length));
        }

        int start = length;
        if (value < 0)
        {
            Add('-');
        }

        (long digits, int exponent) = DecimalDigits.Of(Math.Abs(value), DecimalDigits.Most);
        Span<byte> cell = Room(LongestNumber);
        int end = DecimalDigits.Most;
        // The digits go in one place too far right, and the first then moves left to make room for the point.
        DecimalDigits.Fill(cell[1..(end + 1)], (ulong)digits);
        (cell[0], cell[1]) = (cell[1], (byte)'.');
        while (cell[end] == '0')
        {
            end--;
        }

        length += end == 1 ? 1 : end + 1;
        Add('E').Add(exponent < 0 ? '-' : '+');
        DecimalDigits.Fill(Extend(Math.Abs(exponent) < 100 ? 2 : 3), (ulong)Math.Abs(exponent));
        last = (value, start, length - start);
        return this;
    }

    /// <summary>Ends the line.</summary>
    public OutputText End() => Add('\n');

    private void Fill(int first, int rows, Action<OutputText, int> append)
    {
        (length, last) = (0, default);
        for (int row = first; row < Math.Min(first + RowsPerPiece, rows); row++)
        {
            append(this, row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int count)
    {
        if (bytes.Length - length < count)
        {
            Array.Resize(ref bytes, 2 * (length + count));
        }

        return bytes.AsSpan(length);
    }
}
