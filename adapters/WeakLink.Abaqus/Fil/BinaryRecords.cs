using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace WeakLink.Abaqus.Fil;

/// <summary>Blocks of 512 words, each between two markers of its length in bytes. Records run across blocks.</summary>
internal sealed class BinaryRecords : FilRecords
{
    public const int Payload = 4096;

    private const int Block = Payload + 8, WordsPerBlock = Payload / 8;

    private readonly SafeFileHandle file;
    private readonly byte[] buffer = new byte[64 * Block];
    private long bufferOffset;

    // The bytes in the buffer, where the current block starts in it, and the next word of that block.
    private int filled, block, word;

    public BinaryRecords(string path, FilMark mark)
        : base(path)
    {
        file = File.OpenHandle(path, share: FileShare.ReadWrite, options: FileOptions.SequentialScan);
        (bufferOffset, block, word) = (mark.Offset, -Block, WordsPerBlock);
        word = NextBlock() ? mark.Within : word;
    }

    public override bool Next()
    {
        if (word == WordsPerBlock && !NextBlock())
        {
            return false;
        }

        Mark = new FilMark(bufferOffset + block, 0, word);
        Span<long> head = stackalloc long[2];
        if (Read(head))
        {
            Begin(unchecked((int)head[0]));
            Key = unchecked((int)head[1]);
            if (Read(Words))
            {
                return true;
            }
        }

        CutOff = true;
        return false;
    }

    public override void Dispose() => file.Dispose();

    private bool Read(Span<long> target)
    {
        while (!target.IsEmpty)
        {
            if (word == WordsPerBlock && !NextBlock())
            {
                return false;
            }

            int count = Math.Min(target.Length, WordsPerBlock - word);
            buffer.AsSpan(block + 4 + (8 * word), 8 * count).CopyTo(MemoryMarshal.AsBytes(target));
            target = target[count..];
            word += count;
        }

        return true;
    }

    private bool NextBlock()
    {
        block += Block;
        if (block + Block > filled)
        {
            (bufferOffset, block) = (bufferOffset + block, 0);
            filled = RandomAccess.Read(file, buffer, bufferOffset);
            if (filled < Block)
            {
                CutOff |= filled > 0;
                return false;
            }
        }

        if (MemoryMarshal.Read<int>(buffer.AsSpan(block)) != Payload
            || MemoryMarshal.Read<int>(buffer.AsSpan(block + Block - 4)) != Payload)
        {
            throw Damage("a block has lost its length marker");
        }

        word = 0;
        return true;
    }
}
