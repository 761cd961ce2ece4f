using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.Protobuf.Collections;
using Microsoft.Win32.SafeHandles;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>Holds fields' values: in memory, or in a temporary file so that a transient's sets need not fit.</summary>
/// <param name="inMemory">How many values stay in memory; the rest go to the file.</param>
internal sealed class ValueStore(long inMemory = long.MaxValue) : IDisposable
{
    private const int WindowValues = 512, Windows = 1024;

    // Elements are mostly visited in order, so each thread keeps what lies ahead in each field.
    [ThreadStatic]
    private static Window?[]? windows;

    private SafeFileHandle? file;
    private long held, written;
    private int fields;

    public bool IsPartlyOnDisk => file is not null;

    /// <summary>Keeps the blocks of one field.</summary>
    public Values[] Keep(IEnumerable<FieldBlock> blocks)
    {
        int window = fields;
        Values[] kept = [.. blocks.Select(block => (held += block.Values.Capacity) <= inMemory
            ? new Values(block.Values, this, 0, 0)
            : new Values(null, this, Write(block.Values.AsSpan()), window))];
        fields = (fields + Math.Min(kept.Length, 1)) % Windows;
        return kept;
    }

    public void Dispose() => file?.Dispose();

    private long Write(ReadOnlySpan<double> values)
    {
        // GetTempFileName makes a file that only its owner can read.
        file ??= File.OpenHandle(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        RandomAccess.Write(file, MemoryMarshal.AsBytes(values), sizeof(double) * written);
        written += values.Length;
        return written - values.Length;
    }

    private ReadOnlySpan<double> Read(long start, int count, int slot)
    {
        Window window = (windows ??= new Window?[Windows])[slot] ??= new Window();
        if (window.File != file || start < window.Start || start + count > window.Start + window.Length)
        {
            Span<byte> bytes = MemoryMarshal.AsBytes(window.Values.AsSpan());
            window.Length = RandomAccess.Read(file!, bytes, sizeof(double) * start) / sizeof(double);
            (window.File, window.Start) = (file, start);
        }

        return count <= window.Length
            ? window.Values.AsSpan((int)(start - window.Start), count)
            : throw new IOException("a temporary file was cut short. Make room in the temporary folder.");
    }

    /// <summary>The values of one block.</summary>
    internal readonly struct Values(RepeatedField<double>? inMemory, ValueStore store, long origin, int window)
    {
        /// <summary>Empty if they are in the file.</summary>
        public ReadOnlySpan<double> InMemory => inMemory is null ? [] : inMemory.AsSpan();

        /// <summary>At most one layer of one element. They last until the thread's next read.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<double> Read(int start, int count) =>
            inMemory is null ? store.Read(origin + start, count, window) : inMemory.AsSpan().Slice(start, count);
    }

    private sealed class Window
    {
        public double[] Values { get; } = new double[WindowValues];

        public SafeFileHandle? File { get; set; }

        public long Start { get; set; }

        public int Length { get; set; }
    }
}
