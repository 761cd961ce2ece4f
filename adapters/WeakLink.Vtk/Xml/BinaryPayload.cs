using System.IO.Compression;
using WeakLink.Adapters;

namespace WeakLink.Vtk.Xml;

/// <summary>
/// The bytes of one binary array. Plain data follow their length. Compressed data follow the number of blocks, a
/// block's size, the last block's size (0 if it is full) and each block's compressed size.
/// </summary>
internal sealed class BinaryPayload
{
    private const int BatchLength = 1 << 22;

    // The most that deflate can shrink its input.
    private const int MaxRatio = 1032;

    private readonly ByteRanges source;
    private readonly long blockLength;
    private readonly long[]? packedLengths;

    public BinaryPayload(ByteRanges source, NumberType header, bool compressed)
    {
        this.source = source;
        if (!compressed)
        {
            Length = Words(1)[0];
            Require(Length <= source.Capacity);
            return;
        }

        long[] words = Words(3);
        (long blocks, blockLength, long last) = (words[0], words[1], words[2]);
        Require(blocks <= source.Capacity / header.Size && last <= blockLength);
        packedLengths = Words((int)blocks);
        Length = blocks == 0 ? 0 : ((blocks - 1) * blockLength) + (last == 0 ? blockLength : last);
        long packed = packedLengths.Sum();
        Require(packed <= source.Capacity);
        Plausible = Length / MaxRatio <= packed;

        long[] Words(int count)
        {
            byte[] bytes = new byte[count * header.Size];
            long[] values = new long[count];
            source.ReadExactly(bytes);
            header.Convert<long>(bytes, values);
            return values;
        }
    }

    /// <summary>The length once decompressed, as the header states it.</summary>
    public long Length { get; }

    /// <summary>Whether the compressed bytes could hold that much.</summary>
    public bool Plausible { get; } = true;

    /// <summary>The bytes, in parts that never split a number. Each is valid until the next is asked for.</summary>
    public IEnumerable<Memory<byte>> Batches() => packedLengths is null ? PlainBatches() : InflatedBatches(packedLengths);

    private static void Require(bool sound)
    {
        if (!sound)
        {
            throw new InvalidDataException("its header states more bytes than the file has");
        }
    }

    private static bool TryInflate(byte[] packed, Span<byte> target)
    {
        try
        {
            // Reading past the end makes zlib check its sum.
            using var inflater = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
            return inflater.ReadAtLeast(target, target.Length, throwOnEndOfStream: false) == target.Length
                && inflater.ReadByte() < 0;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }

    private IEnumerable<Memory<byte>> PlainBatches()
    {
        byte[] buffer = new byte[Math.Min(Length, 1 << 18)];
        for (long done = 0; done < Length; done += buffer.Length)
        {
            Memory<byte> batch = buffer.AsMemory(0, (int)Math.Min(buffer.Length, Length - done));
            source.ReadExactly(batch.Span);
            yield return batch;
        }
    }

    private IEnumerable<Memory<byte>> InflatedBatches(long[] lengths)
    {
        // A multiple of eight blocks ends between two numbers, whatever the block's size.
        int blocks = 8 * (int)Math.Max(1, BatchLength / 8 / Math.Max(blockLength, 1024));
        byte[] buffer = new byte[Math.Min(Length, blocks * blockLength)];
        long left = Length;
        foreach (long[] batch in lengths.Chunk(blocks))
        {
            byte[][] packed = [.. batch.Select(length => new byte[length])];
            Array.ForEach(packed, block => source.ReadExactly(block));
            int filled = (int)Math.Min(left, buffer.Length);
            Cores.For(packed.Length, block =>
            {
                int start = (int)(block * blockLength);
                if (!TryInflate(packed[block], buffer.AsSpan(start, (int)Math.Min(blockLength, filled - start))))
                {
                    throw new InvalidDataException("zlib cannot decompress it");
                }
            });
            left -= filled;
            yield return buffer.AsMemory(0, filled);
        }
    }
}
