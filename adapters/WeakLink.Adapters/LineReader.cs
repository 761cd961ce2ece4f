using System.Buffers.Text;
using System.Text;
using WeakLink.V1;

namespace WeakLink.Adapters;

/// <summary>
/// Reads a large text file line by line as bytes, without allocating. It takes LF, CRLF and CR, passes over a
/// byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.
/// </summary>
public sealed class LineReader : IDisposable
{
    /// <summary>The longest line, in bytes.</summary>
    public const int MaxLineLength = 1 << 20;

    private readonly Stream stream;
    private readonly byte[] buffer = new byte[MaxLineLength + 2];
    private long bufferOffset;
    private int start;
    private int end;
    private bool exhausted;

    /// <summary>Opens a file, at its start or at a <see cref="Mark"/> that an earlier reader of it gave.</summary>
    public LineReader(string path, (long Offset, long LineNumber) mark = default)
    {
        Path = path;
        OpenedFiles.Note(path);
        stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        ReadOnlySpan<byte> head = buffer.AsSpan(0, stream.ReadAtLeast(buffer.AsSpan(0, 4), 4, throwOnEndOfStream: false));
        if (TypedText.WideEncoding(head) is not null)
        {
            stream.Dispose();
            stream = new MemoryStream(Encoding.UTF8.GetBytes(TypedText.Decode(File.ReadAllBytes(path))));
        }

        bufferOffset = stream.Position = Math.Max(mark.Offset, head.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0);
        LineNumber = mark.LineNumber;
    }

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>The number of the line last read, from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>Whether the line last read had no line end, as in a file that is cut off.</summary>
    public bool Unterminated { get; private set; }

    /// <summary>The place before the next line.</summary>
    public (long Offset, long LineNumber) Mark => (bufferOffset + start, LineNumber);

    /// <summary>
    /// Parses a real as Fortran writes it: blanks around it, D for E, and no letter before a three-digit exponent.
    /// NaN and infinity parse, so that the engine can name the element that has them.
    /// </summary>
    public static bool TryParseReal(ReadOnlySpan<byte> text, out double value) =>
        ShortNumbers.TryReal(text, out value) || TryAnyReal(text, out value);

    /// <summary>Parses a whole number with blanks around it.</summary>
    public static bool TryParseInteger(ReadOnlySpan<byte> text, out long value)
    {
        if (ShortNumbers.TryInteger(text, out value))
        {
            return true;
        }

        text = text[Ascii.Trim(text)];
        return Utf8Parser.TryParse(text, out value, out int used) && used == text.Length;
    }

    /// <summary>Gives the next line without its end, valid until the next call; false at the end of the file.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            Span<byte> rest = buffer.AsSpan(start, end - start);
            int length = rest.IndexOfAny((byte)'\n', (byte)'\r');
            // A line end in the buffer's last byte could be the first half of CRLF.
            if (exhausted || (length >= 0 && length + 1 < rest.Length))
            {
                line = length < 0 ? rest : rest[..length];
                start += length < 0 ? rest.Length : length + (rest[length..].StartsWith("\r\n"u8) ? 2 : 1);
                if (rest.IsEmpty)
                {
                    return false;
                }

                (LineNumber, Unterminated) = (LineNumber + 1, length < 0);
                return true;
            }

            if (rest.Length == buffer.Length)
            {
                throw InputException.At(
                    Path, LineNumber + 1, "the line is longer than 1 MiB. Check that this is the right file.");
            }

            Interruption.Check();
            rest.CopyTo(buffer);
            (bufferOffset, start, end) = (bufferOffset + start, 0, rest.Length);
            int read = stream.Read(buffer, end, Math.Min(buffer.Length - end, 1 << 18));
            (end, exhausted) = (end + read, read == 0);
        }
    }

    /// <summary>A real from the current line; see <see cref="TryParseReal"/>.</summary>
    /// <exception cref="InputException">The text is no number.</exception>
    public double Real(ReadOnlySpan<byte> text) => TryParseReal(text, out double value) ? value : throw NotA("number", text);

    /// <summary>A whole number from the current line.</summary>
    /// <exception cref="InputException">The text is no whole number.</exception>
    public long WholeNumber(ReadOnlySpan<byte> text) =>
        TryParseInteger(text, out long value) ? value : throw NotA("whole number", text);

    /// <summary>A fault on the line last read.</summary>
    public InputException Fault(string causeAndRemedy) => InputException.At(Path, LineNumber, causeAndRemedy);

    /// <summary>Closes the file.</summary>
    public void Dispose() => stream.Dispose();

    private static bool TryAnyReal(ReadOnlySpan<byte> text, out double value)
    {
        text = text[Ascii.Trim(text)];
        if (Utf8Parser.TryParse(text, out value, out int used) && used == text.Length)
        {
            return true;
        }

        if (used > 0 && text.Length < 64 && text[used] is (byte)'D' or (byte)'d' or (byte)'+' or (byte)'-')
        {
            ReadOnlySpan<byte> exponent = text[used] > '9' ? text[(used + 1)..] : text[used..];
            Span<byte> mended = stackalloc byte[used + 1 + exponent.Length];
            text[..used].CopyTo(mended);
            mended[used] = (byte)'E';
            exponent.CopyTo(mended[(used + 1)..]);
            return Utf8Parser.TryParse(mended, out value, out used) && used == mended.Length;
        }

        text = text.TrimStart("+-"u8);
        value = Ascii.EqualsIgnoreCase(text, "nan"u8) ? double.NaN : double.PositiveInfinity;
        return double.IsNaN(value) || Ascii.EqualsIgnoreCase(text, "inf"u8);
    }

    private InputException NotA(string noun, ReadOnlySpan<byte> text)
    {
        string shown = Encoding.Latin1.GetString(text[..Math.Min(text.Length, 40)]).Trim();
        return Fault($"\"{shown}\" is not a {noun}. Mend it, or write the file again.");
    }
}
