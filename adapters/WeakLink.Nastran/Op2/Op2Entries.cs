using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>
/// A cursor over the entries of a record, which it reads a buffer at a time. Words count from 0 in the current entry.
/// It is valid until the file opens another record.
/// </summary>
internal sealed class Op2Entries : Entry
{
    private const int BufferSize = 1 << 18;

    private readonly Op2Stream file;
    private readonly long offset;
    private readonly int width;
    private readonly int wordSize;
    private readonly bool bigEndian;
    private readonly byte[] buffer;
    private long unread;
    private int start;
    private int end;

    public Op2Entries(Op2Stream file, long offset, int width, long count)
    {
        (this.file, this.offset, this.width, wordSize, bigEndian) = (file, offset, width, file.WordSize, file.BigEndian);
        Count = unread = count;
        buffer = new byte[Math.Min(count, Math.Max(1, BufferSize / (width * wordSize))) * width * wordSize];
    }

    public long Count { get; }

    public bool MoveNext()
    {
        int size = width * wordSize;
        start += size;
        if (start >= end && unread > 0)
        {
            Interruption.Check();
            (start, end) = (0, (int)Math.Min(buffer.Length, unread * size));
            file.Read(buffer.AsSpan(0, end));
            unread -= end / size;
        }

        return start < end;
    }

    /// <summary>A word as a whole number.</summary>
    public long Word(int word) => wordSize == 4 ? Int32(word) : Int64(word);

    /// <summary>A word as a real, finite or not.</summary>
    public double Value(int word) => wordSize == 4 ? BitConverter.Int32BitsToSingle(Int32(word)) : Double(word);

    /// <summary>The reals at some distances from a word.</summary>
    public void Values(int word, ReadOnlySpan<int> distances, Span<double> values)
    {
        ReadOnlySpan<float> singles = MemoryMarshal.Cast<byte, float>(buffer.AsSpan(start + (word * wordSize)));
        bool native = wordSize == 4 && bigEndian != BitConverter.IsLittleEndian;
        for (int i = 0; i < distances.Length; i++)
        {
            values[i] = native ? singles[distances[i]] : Value(word + distances[i]);
        }
    }

    /// <summary>A real of eight bytes, which takes two words of four.</summary>
    public double Double(int word) => BitConverter.Int64BitsToDouble(Int64(word));

    public override int Integer(int field) =>
        (field < width ? Word(field) : 0) is var value and >= int.MinValue and <= int.MaxValue
            ? (int)value
            : throw Fault($"an id is above {int.MaxValue}. Renumber the model.");

    public override bool Chooses(int field, int number, string word) => Integer(field) == number;

    public override double? OptionalReal(int field) => field < width ? Value(field) : null;

    public override string Text(int field) => field < width ? Text(field, 1).Trim().ToUpperInvariant() : "";

    /// <summary>The text of some words. Most writers of eight-byte words put four characters and four blanks in each.</summary>
    public string Text(int word, int words)
    {
        string text = Encoding.Latin1.GetString(buffer.AsSpan(start + (word * wordSize), words * wordSize));
        text = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        bool padded = wordSize == 8 && !text.Where((letter, i) => i % 8 >= 4 && letter != ' ').Any();
        return padded ? string.Concat(text.Where((_, i) => i % 8 < 4)) : text;
    }

    /// <summary>Whether a word begins with this text.</summary>
    public bool Is(int word, ReadOnlySpan<byte> text) => buffer.AsSpan(start + (word * wordSize)).StartsWith(text);

    public override InputException Fault(string causeAndRemedy) =>
        InputException.In(file.Path, $"in the record at byte {offset}, {causeAndRemedy}");

    private int Int32(int word) => bigEndian
        ? BinaryPrimitives.ReadInt32BigEndian(buffer.AsSpan(start + (word * 4)))
        : BinaryPrimitives.ReadInt32LittleEndian(buffer.AsSpan(start + (word * 4)));

    private long Int64(int word) => bigEndian
        ? BinaryPrimitives.ReadInt64BigEndian(buffer.AsSpan(start + (word * wordSize)))
        : BinaryPrimitives.ReadInt64LittleEndian(buffer.AsSpan(start + (word * wordSize)));
}
