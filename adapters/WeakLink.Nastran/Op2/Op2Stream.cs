using System.Buffers.Binary;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>A record of a table. It is stored in pieces, which may break anywhere.</summary>
/// <param name="Offset">Where the marker of its first piece starts.</param>
/// <param name="Words">The length of all its pieces together.</param>
internal readonly record struct Op2Record(long Offset, long Words);

/// <summary>A table's name and its records, without the two that every table starts with.</summary>
internal sealed record Op2Table(string Name, IReadOnlyList<Op2Record> Records);

/// <summary>
/// The framing of an OP2: Fortran blocks, each between two copies of its length. A block of one word is a marker. A
/// positive marker announces a piece of data, -1 the trailer, a lower one the next record, and 0 the table's end.
/// </summary>
internal sealed class Op2Stream : IDisposable
{
    private readonly FileStream stream;
    private readonly long length;
    private int pieceLength;
    private int pieceLeft;

    public Op2Stream(string path)
    {
        OpenedFiles.Note(path);
        stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        (Path, length) = (path, stream.Length);
        Span<byte> head = stackalloc byte[12];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (head is not ([4 or 8, 0, 0, 0, ..] or [0, 0, 0, 4 or 8, ..]))
        {
            stream.Dispose();
            throw InputException.In(path, head.StartsWith("X 0123456789"u8)
                ? "this OP2 is in the formatted (neutral) form. Write it again with FORM=UNFORMATTED."
                : "this is not a binary Nastran OP2. Check the file, and that it was not copied in text mode.");
        }

        (BigEndian, WordSize) = (head[0] == 0, head[0] + head[3]);
    }

    public string Path { get; }

    public bool BigEndian { get; }

    /// <summary>4 or 8 bytes.</summary>
    public int WordSize { get; }

    /// <summary>Whether <see cref="ReadTables"/> found the marker that closes a file.</summary>
    public bool Closed { get; private set; }

    /// <summary>Whether a file begins with the marker of a header or of a table's name, in any of the four variants.</summary>
    public static bool Begins(ReadOnlySpan<byte> head) => head is
        [4, 0, 0, 0, 2 or 3, 0, 0, 0, 4, 0, 0, 0, 8 or 12, 0, 0, 0, ..]
        or [0, 0, 0, 4, 0, 0, 0, 2 or 3, 0, 0, 0, 4, 0, 0, 0, 8 or 12, ..]
        or [8, 0, 0, 0, 2 or 3, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 8 or 16 or 24, 0, 0, 0, ..]
        or [0, 0, 0, 8, 0, 0, 0, 0, 0, 0, 0, 2 or 3, 0, 0, 0, 8, 0, 0, 0, 8 or 16 or 24, ..];

    /// <summary>Walks the whole file, seeking past the data. Only wanted tables get their records listed.</summary>
    public List<Op2Table> ReadTables(Func<string, bool> wanted)
    {
        List<Op2Table> tables = [];
        stream.Position = 0;
        while (stream.Position < length)
        {
            long start = stream.Position;
            long marker = Marker(betweenTables: true);
            Closed = marker == 0;
            if (marker == 3)
            {
                // A header: date, tape id and label. Its words decide nothing, since users and vendors choose them.
                SkipBlock();
                Walk(null);
            }
            else if (marker != 0)
            {
                string name = marker > 0 ? TableName(start) : throw Damaged(start);
                List<Op2Record> records = [];
                Walk(wanted(name) ? records : null);
                tables.Add(new Op2Table(name, records));
            }
        }

        return tables;
    }

    /// <summary>The entries of equal width that fill a record, after its first <paramref name="skip"/> words.</summary>
    public Op2Entries Entries(Op2Record record, int width, long skip = 0) =>
        Open(record, width, skip, (record.Words - skip) / width);

    /// <summary>One entry of a record, already read.</summary>
    public Op2Entries First(Op2Record record, int width, long skip = 0)
    {
        Op2Entries entry = skip + width <= record.Words && width > 0
            ? Open(record, width, skip, 1)
            : throw Damaged(record.Offset);
        entry.MoveNext();
        return entry;
    }

    /// <summary>Reads on in the record that was opened last.</summary>
    public void Read(Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int count = Take(bytes.Length);
            stream.ReadExactly(bytes[..count]);
            bytes = bytes[count..];
        }
    }

    public InputException Damaged(long offset) =>
        InputException.In(Path, $"the file is damaged near byte {offset}. Write it again, or copy it again in binary mode.");

    public void Dispose() => stream.Dispose();

    /// <summary>From the piece whose marker, at this offset, has just been read.</summary>
    private string TableName(long offset)
    {
        int words = Math.Min(SkipBlock() / WordSize, 2);
        long next = stream.Position;
        string name = First(new Op2Record(offset, words), words).Text(0, words);
        stream.Seek(next, SeekOrigin.Begin);
        return name.Replace(" ", "", StringComparison.Ordinal);
    }

    private Op2Entries Open(Op2Record record, int width, long skip, long count)
    {
        stream.Seek(record.Offset, SeekOrigin.Begin);
        (pieceLength, pieceLeft) = (-1, 0);
        for (long left = skip * WordSize; left > 0;)
        {
            int bytes = Take(left);
            stream.Seek(bytes, SeekOrigin.Current);
            left -= bytes;
        }

        return new Op2Entries(this, record.Offset, width, count);
    }

    /// <summary>Claims up to this many bytes of the current piece, moving to the next piece if it is used up.</summary>
    private int Take(long most)
    {
        while (pieceLeft == 0)
        {
            if (pieceLength >= 0)
            {
                EndBlock(pieceLength);
            }

            pieceLeft = pieceLength = Marker() > 0 ? BeginBlock() : throw Damaged(stream.Position);
        }

        int count = (int)Math.Min(most, pieceLeft);
        pieceLeft -= count;
        return count;
    }

    /// <summary>Goes to the end of a table, noting each record from the third on.</summary>
    private void Walk(List<Op2Record>? records)
    {
        (long number, long start, long bytes) = (0, 0, 0);
        while (true)
        {
            long marker = Marker();
            if (marker > 0)
            {
                bytes += SkipBlock();
                continue;
            }

            if (number <= -3)
            {
                records?.Add(bytes % WordSize == 0 ? new Op2Record(start, bytes / WordSize) : throw Damaged(start));
            }

            if (marker == 0)
            {
                return;
            }

            if (marker < -1)
            {
                // Two markers that say whether this is a table or a matrix.
                Marker();
                Marker();
            }

            (number, start, bytes) = (marker, stream.Position, 0);
        }
    }

    private long Marker(bool betweenTables = false)
    {
        int size = BeginBlock();
        Span<byte> word = stackalloc byte[8];
        stream.ReadExactly(size <= 8 ? word[..size] : throw Damaged(stream.Position));
        EndBlock(size);
        // Old files end with a longer block of zeros, and some copies are padded with zeros.
        if (size != WordSize && (!betweenTables || word.ContainsAnyExcept((byte)0)))
        {
            throw Damaged(stream.Position);
        }

        return WordSize == 4
            ? Int32(word)
            : BigEndian ? BinaryPrimitives.ReadInt64BigEndian(word) : BinaryPrimitives.ReadInt64LittleEndian(word);
    }

    private int SkipBlock()
    {
        int size = BeginBlock();
        stream.Seek(size, SeekOrigin.Current);
        EndBlock(size);
        return size;
    }

    private int BeginBlock()
    {
        int size = stream.Position + 8 <= length ? BlockLength() : int.MaxValue;
        return size >= 0 && stream.Position + size + 4 <= length
            ? size
            : throw InputException.In(
                Path,
                $"the file is cut off or damaged near byte {stream.Position}. "
                + "Check that the solver finished, and copy the file again.");
    }

    private void EndBlock(int size)
    {
        if (BlockLength() != size)
        {
            throw Damaged(stream.Position);
        }
    }

    private int BlockLength()
    {
        Span<byte> bytes = stackalloc byte[4];
        stream.ReadExactly(bytes);
        return Int32(bytes);
    }

    private int Int32(ReadOnlySpan<byte> bytes) =>
        BigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);
}
