using System.Numerics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using WeakLink.V1;

namespace WeakLink.Ansys.Records;

/// <summary>
/// The records of an ANSYS binary file. A pointer counts four-byte words. A record is its payload's length, a word
/// of flags, the payload, and the length again. The span that a read returns lasts until the next read of its type.
/// </summary>
internal sealed class RecordFile : IDisposable
{
    private const int Frame = 3;
    private const int ShortRead = 1 << 10;
    private const int LongRead = 1 << 16;
    private const int MostWords = 1 << 28;

    private readonly SafeFileHandle handle;
    private int[] window = [];
    private long windowStart;
    private int windowLength;
    private int[] integers = [];
    private double[] reals = [];

    public RecordFile(string path)
    {
        Path = path;
        handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        Words = RandomAccess.GetLength(handle) / 4;
    }

    public string Path { get; }

    /// <summary>The file's length.</summary>
    public long Words { get; }

    /// <summary>The pointer to the record after the one last read.</summary>
    public long Next { get; private set; }

    /// <summary>Differs once the file has been written again.</summary>
    public (long Words, DateTime Written) Version => (Words, File.GetLastWriteTimeUtc(handle));

    public ReadOnlySpan<int> Integers(long pointer) => Read(pointer, ref integers);

    public ReadOnlySpan<double> Reals(long pointer) => Read(pointer, ref reals);

    public Items ItemsAt(long pointer) => new(Integers(pointer).ToArray());

    /// <summary>The first entries of a table of 64-bit offsets, each stored as its low half and then its high half.</summary>
    public long[] Offsets(long pointer, int count)
    {
        ReadOnlySpan<long> table = MemoryMarshal.Cast<int, long>(Integers(pointer));
        return table.Length >= count
            ? table[..count].ToArray()
            : throw Damaged(pointer, $"a table has {table.Length} of its {count} entries");
    }

    public InputException Damaged(long pointer, string what) => InputException.In(
        Path,
        $"the file is damaged or cut off: {what}, at byte {4 * (Int128)pointer}. "
        + "Check that the solver finished, and copy the file again.");

    public void Dispose() => handle.Dispose();

    private ReadOnlySpan<T> Read<T>(long pointer, ref T[] buffer)
        where T : unmanaged, INumber<T>
    {
        int length = Load(pointer, 1)[0];
        if (length is < 0 or > MostWords)
        {
            throw Damaged(pointer, "a record has an impossible length");
        }

        ReadOnlySpan<int> record = Load(pointer, length + Frame);
        if (record[^1] != length)
        {
            throw Damaged(pointer, "a record does not end as it began");
        }

        Next = pointer + record.Length;
        try
        {
            // Tables of zeros pack to nothing, so a small file may hold more values than words.
            int most = (int)Math.Clamp(Words, 1 << 22, MostWords);
            return Packing.Unpack(record[1] >>> 24, MemoryMarshal.AsBytes(record[2..^1]), most, ref buffer);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(pointer, error.Message);
        }
        catch (NotSupportedException error)
        {
            throw InputException.In(
                Path,
                $"the record at byte {4 * pointer} is damaged, or is {error.Message}. "
                + "Solve again with /FCOMP,RST,SPARSE or /FCOMP,RST,0.");
        }
    }

    private ReadOnlySpan<int> Load(long start, int count)
    {
        if (start < 0 || start > Words - count)
        {
            throw Damaged(start, "a record lies beyond the file's end");
        }

        if (start < windowStart || start + count > windowStart + windowLength)
        {
            MoveWindow(start, count);
        }

        return window.AsSpan((int)(start - windowStart), count);
    }

    private void MoveWindow(long start, int count)
    {
        // Reading far ahead pays only while the records come in the file's order.
        bool inOrder = start >= windowStart && start < windowStart + windowLength + (4 * ShortRead);
        int ahead = inOrder ? Math.Min(2 * windowLength, LongRead) + ShortRead : ShortRead;
        int wanted = (int)Math.Min(Math.Max(count, ahead), Words - start);
        window = window.Length < wanted ? new int[Math.Max(wanted, LongRead + ShortRead)] : window;
        (windowStart, windowLength) = (start, 0);
        Span<byte> bytes = MemoryMarshal.AsBytes(window.AsSpan(0, wanted));
        for (int done = 0, read; done < bytes.Length; done += read)
        {
            read = RandomAccess.Read(handle, bytes[done..], (4 * start) + done);
            if (read == 0)
            {
                throw Damaged(start, "it shrank while it was read");
            }
        }

        windowLength = wanted;
    }
}
