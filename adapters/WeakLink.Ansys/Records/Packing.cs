using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WeakLink.Ansys.Records;

/// <summary>Unpacks a record's payload. Its own flags give the type and the packing: neighbouring records differ.</summary>
internal static class Packing
{
    private const int TypeBits = 0xC0, Float64 = 0x00, Float32 = 0x40, Int32 = 0x80;
    private const int Zlib = 0x20;
    private const int FormBits = 0x1F, Plain = 0x00, BitSparse = 0x08, Windowed = 0x10, Grouped = 0x18;

    /// <summary>The values, at most <paramref name="most"/> of them, in a buffer that grows as needed.</summary>
    /// <exception cref="InvalidDataException">The payload does not agree with itself.</exception>
    /// <exception cref="NotSupportedException">The packing is not known.</exception>
    public static Span<T> Unpack<T>(int flags, ReadOnlySpan<byte> payload, int most, ref T[] buffer)
        where T : unmanaged, INumber<T>
    {
        if ((flags & TypeBits) < Int32 && typeof(T) == typeof(int) && !payload.IsEmpty)
        {
            throw new InvalidDataException("a record has real numbers in the place of integers");
        }

        payload = (flags & Zlib) == 0 ? payload : ZlibPayload.Inflate(payload, most);
        return (flags & TypeBits) switch
        {
            Float64 => Unpack<double, T>(flags & FormBits, payload, most, ref buffer),
            Float32 => Unpack<float, T>(flags & FormBits, payload, most, ref buffer),
            Int32 => Unpack<int, T>(flags & FormBits, payload, most, ref buffer),
            _ => Unpack<short, T>(flags & FormBits, payload, most, ref buffer),
        };
    }

    private static Span<T> Unpack<TStored, T>(int form, ReadOnlySpan<byte> payload, int most, ref T[] buffer)
        where TStored : unmanaged, INumber<TStored>
        where T : unmanaged, INumber<T>
    {
        if (form is not (Plain or BitSparse or Windowed or Grouped) || (form >= Windowed && typeof(TStored) == typeof(short)))
        {
            throw new NotSupportedException("packed in a way that is not known");
        }

        int count = form == Plain ? payload.Length / Unsafe.SizeOf<TStored>() : Take<int>(ref payload);
        Require(count >= 0 && count <= (form == BitSparse ? 32 : most));
        buffer = buffer.Length < count ? new T[Math.Max(count, 256)] : buffer;
        Span<T> values = buffer.AsSpan(0, count);
        values[..(form == Plain ? 0 : count)].Clear();
        switch (form)
        {
            case Plain when typeof(TStored) == typeof(T):
                MemoryMarshal.Cast<byte, T>(payload).CopyTo(values);
                break;
            case Plain:
                ReadOnlySpan<TStored> stored = MemoryMarshal.Cast<byte, TStored>(payload);
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = T.CreateTruncating(stored[i]);
                }

                break;
            case BitSparse:
                FillSparse(Take<uint>(ref payload), MemoryMarshal.Cast<byte, TStored>(payload), values);
                break;
            case Windowed:
                FillWindows<TStored, T>(ref payload, values);
                break;
            default:
                FillGroups<TStored, T>(payload, values);
                break;
        }

        return values;
    }

    /// <summary>One value for each set bit of the mask, lowest bit first.</summary>
    private static void FillSparse<TStored, T>(uint mask, ReadOnlySpan<TStored> stored, Span<T> values)
        where TStored : unmanaged, INumber<TStored>
        where T : unmanaged, INumber<T>
    {
        Require(BitOperations.PopCount(mask) <= stored.Length && 32 - BitOperations.LeadingZeroCount(mask) <= values.Length);
        for (int next = 0; mask != 0; mask &= mask - 1)
        {
            values[BitOperations.TrailingZeroCount(mask)] = T.CreateTruncating(stored[next++]);
        }
    }

    /// <summary>A window is one value at a position above 0, or a run of values, or one value repeated.</summary>
    private static void FillWindows<TStored, T>(ref ReadOnlySpan<byte> payload, Span<T> values)
        where TStored : unmanaged, INumber<TStored>
        where T : unmanaged, INumber<T>
    {
        for (int windows = Take<int>(ref payload); windows > 0; windows--)
        {
            long start = Take<int>(ref payload);
            long length = start > 0 ? 1 : Take<int>(ref payload);
            Require(Math.Abs(start) + Math.Abs(length) <= values.Length);
            Span<T> window = values.Slice((int)Math.Abs(start), (int)Math.Abs(length));
            if (length < 0)
            {
                window.Fill(T.CreateTruncating(Take<TStored>(ref payload)));
                continue;
            }

            foreach (ref T value in window)
            {
                value = T.CreateTruncating(Take<TStored>(ref payload));
            }
        }
    }

    /// <summary>A table by rows, whose columns are in groups: first their widths, then the windows of each.</summary>
    private static void FillGroups<TStored, T>(ReadOnlySpan<byte> payload, Span<T> values)
        where TStored : unmanaged, INumber<TStored>
        where T : unmanaged, INumber<T>
    {
        int groups = Take<int>(ref payload);
        Require(groups > 0 && groups <= payload.Length / 4);
        int[] widths = MemoryMarshal.Cast<byte, int>(payload)[..groups].ToArray();
        payload = payload[(4 * groups)..];
        long columns = widths.Sum(width => (long)width);
        Require(widths.Min() > 0 && values.Length % columns == 0);
        int column = 0;
        foreach (int width in widths)
        {
            var group = new T[values.Length / columns * width];
            FillWindows<TStored, T>(ref payload, group);
            for (int i = 0; i < group.Length; i++)
            {
                values[(int)(i / width * columns) + column + (i % width)] = group[i];
            }

            column += width;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TValue Take<TValue>(ref ReadOnlySpan<byte> payload)
        where TValue : unmanaged
    {
        Require(MemoryMarshal.TryRead(payload, out TValue value));
        payload = payload[Unsafe.SizeOf<TValue>()..];
        return value;
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new InvalidDataException("a packed record does not agree with its own counts");
        }
    }
}
