using System.Runtime.InteropServices;
using System.Text;
using WeakLink.V1;

namespace WeakLink.Abaqus.Fil;

/// <summary>The keys of the records that are read (Abaqus Output Guide, "Results file output format").</summary>
internal static class FilKey
{
    public const int PointHeader = 1, Temperature = 2, Stress = 11, Directions = 85, NodalTemperature = 201;
    public const int Surface = 1501, Facet = 1502, Element = 1900, Node = 1901, OutputRequest = 1911;
    public const int Release = 1921, Heading = 1922, NodeSet = 1931, MoreNodes = 1932, ElementSet = 1933, MoreElements = 1934;
    public const int LongName = 1940, Mode = 1980, MoreElementNodes = 1990, IncrementStart = 2000, End = 2001;
}

/// <summary>The place of a record: of its line or block in the file, and of the record in that.</summary>
internal readonly record struct FilMark(long Offset, long Line, int Within);

/// <summary>The records of a .fil, one at a time. Whatever the framing, an attribute is held as a binary file's word.</summary>
internal abstract class FilRecords(string path) : IDisposable
{
    /// <summary>Far more than any record has; a damaged length must not allocate.</summary>
    private const int MaxWords = 1 << 20;

    private long[] words = new long[512];

    public int Key { get; protected set; }

    /// <summary>The attributes of the current record.</summary>
    public int Count { get; private set; }

    /// <summary>Where the current record starts.</summary>
    public FilMark Mark { get; protected set; }

    /// <summary>Whether the file ended within a record or a block.</summary>
    public bool CutOff { get; protected set; }

    /// <summary>Says by key which records' attributes are wanted. Those of the others need not be decoded.</summary>
    public Predicate<int> Wanted { get; set; } = _ => true;

    protected Span<long> Words => words.AsSpan(0, Count);

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith("*I "u8) ? head[..Math.Min(head.Length, 16)].IndexOf("I 41921"u8) > 0
        : head.Length >= 20 && MemoryMarshal.Read<int>(head) == BinaryRecords.Payload
            && MemoryMarshal.Read<int>(head[12..]) == FilKey.Release;

    public static FilRecords Open(string path, FilMark mark = default)
    {
        Span<byte> head = stackalloc byte[4];
        using (var file = File.OpenHandle(path, share: FileShare.ReadWrite))
        {
            RandomAccess.Read(file, head, 0);
        }

        return head switch
        {
            [0, 0x10, 0, 0] => new BinaryRecords(path, mark),
            [0, 0, 0x10, 0] => throw InputException.In(path, "this .fil is big-endian. Convert it with \"abaqus ascfil\"."),
            _ => new AsciiRecords(path, mark),
        };
    }

    /// <summary>Moves to the next record; false at the end of the file.</summary>
    public abstract bool Next();

    public abstract void Dispose();

    /// <summary>Only the first four bytes of a word hold an integer; the others can be junk.</summary>
    public int Integer(int index) => unchecked((int)Word(index));

    public double Real(int index) => BitConverter.Int64BitsToDouble(Word(index));

    /// <summary>The text of some words, joined and trimmed.</summary>
    public string Text(int index, int count = 1)
    {
        // Throws if the record is too short.
        Word(index + count - 1);
        return Encoding.Latin1.GetString(MemoryMarshal.AsBytes(Words.Slice(index, count))).Trim(' ', '\0');
    }

    /// <summary>An attribute's eight bytes, to compare without decoding.</summary>
    public long Word(int index) => (uint)index < (uint)Count ? words[index] : throw Damage($"record {Key} is too short");

    public InputException Damage(string cause) =>
        InputException.In(path, $"the file is damaged near byte {Mark.Offset}: {cause}. Write or copy it again.");

    /// <summary>Makes room for a record whose length counts itself and the key.</summary>
    protected void Begin(int length)
    {
        Count = length is >= 2 and <= MaxWords ? length - 2 : throw Damage($"a record claims {length} words");
        if (words.Length < Count)
        {
            words = new long[Count];
        }
    }
}
