using System.Buffers.Binary;
using System.IO.Compression;

namespace WeakLink.Ansys.Records;

/// <summary>
/// The payload that /FCOMP,RST,1 to 5 writes. ANSYS does not say whether length words come before the zlib stream,
/// so each possible start is tried, and only one whose checksum holds is believed.
/// </summary>
internal static class ZlibPayload
{
    private const byte ZlibHeader = 0x78;
    private const uint AdlerModulus = 65521;

    /// <exception cref="NotSupportedException">There is no whole stream, or it has too many values.</exception>
    public static ReadOnlySpan<byte> Inflate(ReadOnlySpan<byte> payload, int mostValues)
    {
        for (int start = 0; start <= 8 && start + 8 <= payload.Length; start += 4)
        {
            if (payload[start] == ZlibHeader && TryInflate(payload[start..], Math.Min(8L * mostValues, 1 << 30)) is { } bytes)
            {
                return bytes;
            }
        }

        throw new NotSupportedException("compressed in a way that cannot be read");
    }

    private static byte[]? TryInflate(ReadOnlySpan<byte> stream, long mostBytes)
    {
        using var source = new ZLibStream(new MemoryStream(stream.ToArray()), CompressionMode.Decompress);
        using var output = new MemoryStream();
        Span<byte> piece = stackalloc byte[4096];
        (uint low, uint high) = (1, 0);
        try
        {
            for (int read; output.Length <= mostBytes && (read = source.Read(piece)) > 0;)
            {
                output.Write(piece[..read]);
                foreach (byte value in piece[..read])
                {
                    low += value;
                    high += low;
                }

                (low, high) = (low % AdlerModulus, high % AdlerModulus);
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return null;
        }

        // ZLibStream takes a stream that stops early for a whole one. A whole one ends in its Adler-32, then padding.
        BinaryPrimitives.WriteUInt32BigEndian(piece, (high << 16) | low);
        return stream[Math.Max(0, stream.Length - 12)..].IndexOf(piece[..4]) >= 0 ? output.ToArray() : null;
    }
}
