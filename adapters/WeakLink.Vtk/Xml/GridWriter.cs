using System.Buffers;
using System.Buffers.Text;
using System.Collections.Concurrent;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using WeakLink.Adapters;

namespace WeakLink.Vtk.Xml;

/// <summary>Writes an unstructured grid as well-formed XML, with its arrays inline as zlib blocks in base64.</summary>
internal sealed class GridWriter
{
    private const int BlockLength = 1 << 18, SampleLength = 1 << 13;

    private readonly Stream stream;
    private readonly Stack<string> open = [];

    // An array's header needs the lengths of all its blocks, so they wait in buffers, which the next array reuses.
    private readonly ConcurrentBag<byte[]> spare = [];

    /// <summary>Opens the file's VTKFile and UnstructuredGrid elements.</summary>
    public GridWriter(Stream stream)
    {
        this.stream = stream;
        Text("<?xml version=\"1.0\"?>\n");
        string order = BitConverter.IsLittleEndian ? "LittleEndian" : "BigEndian";
        Open("VTKFile", $" type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{order}\" header_type=\"UInt64\""
            + " compressor=\"vtkZLibDataCompressor\"");
        Open("UnstructuredGrid");
    }

    public void Open(string tag, string attributes = "")
    {
        Text($"<{tag}{attributes}>\n");
        open.Push(tag);
    }

    public void Close() => Text($"</{open.Pop()}>\n");

    public void CloseAll()
    {
        while (open.Count > 0)
        {
            Close();
        }
    }

    public void Array<T>(string name, T[] values, int components = 1)
        where T : unmanaged =>
        Array<T>(name, values.Length, (first, part) => values.AsSpan(first, part.Length).CopyTo(part), components);

    public void Array<T>(string name, int count, Func<int, T> valueAt)
        where T : unmanaged => Array<T>(name, count, (first, part) =>
        {
            for (int i = 0; i < part.Length; i++)
            {
                part[i] = valueAt(first + i);
            }
        });

    /// <summary>Writes values that are never all in memory: threads ask for parts, by the index of the first.</summary>
    public void Array<T>(string name, int count, Action<int, Span<T>> fill, int components = 1)
        where T : unmanaged
    {
        string type = default(T) switch { byte => "UInt8", int => "Int32", long => "Int64", _ => "Float64" };
        var safeName = new XAttribute("Name", string.Concat(name.Select(letter => XmlConvert.IsXmlChar(letter) ? letter : '?')));
        Open("DataArray", $" type=\"{type}\" {safeName} format=\"binary\""
            + (components > 1 ? $" NumberOfComponents=\"{components}\"" : "")
            + (open.Peek() == "FieldData" ? $" NumberOfTuples=\"{count / components}\"" : ""));

        int perBlock = BlockLength / Marshal.SizeOf<T>();
        Interruption.Check();
        var blocks = new ArraySegment<byte>[(count + (perBlock - 1L)) / perBlock];
        Cores.For(blocks.Length, block =>
        {
            byte[] plain = ArrayPool<byte>.Shared.Rent(BlockLength);
            Span<T> part = MemoryMarshal.Cast<byte, T>(plain.AsSpan())[..Math.Min(perBlock, count - (block * perBlock))];
            fill(block * perBlock, part);
            blocks[block] = Deflate(MemoryMarshal.AsBytes(part));
            ArrayPool<byte>.Shared.Return(plain);
        });
        long lastLength = count % perBlock * Marshal.SizeOf<T>();
        long[] header = [blocks.Length, BlockLength, lastLength, .. blocks.Select(block => (long)block.Count)];
        WriteBase64([MemoryMarshal.AsBytes(header.AsSpan()).ToArray()]);
        WriteBase64(blocks);
        System.Array.ForEach(blocks, block => spare.Add(block.Array!));
        Text("\n");
        Close();
    }

    /// <summary>A block whose start hardly shrinks, as with computed reals, is stored as it is: many times quicker.</summary>
    private ArraySegment<byte> Deflate(ReadOnlySpan<byte> bytes)
    {
        // At its quickest level zlib can add an eighth.
        int room = bytes.Length + (bytes.Length / 4) + 256;
        byte[] buffer = spare.TryTake(out byte[]? used) && used.Length >= room ? used : new byte[room];
        bool dense = bytes.Length > SampleLength
            && Deflate(bytes[..SampleLength], CompressionLevel.Fastest, buffer) > 0.75 * SampleLength;
        return new(buffer, 0, Deflate(bytes, dense ? CompressionLevel.NoCompression : CompressionLevel.Fastest, buffer));
    }

    private static int Deflate(ReadOnlySpan<byte> bytes, CompressionLevel level, byte[] buffer)
    {
        var packed = new MemoryStream(buffer);
        using (var deflater = new ZLibStream(packed, level, leaveOpen: true))
        {
            deflater.Write(bytes);
        }

        return (int)packed.Position;
    }

    /// <summary>Encodes the parts as one text, so padding comes only at its end.</summary>
    private void WriteBase64(ArraySegment<byte>[] parts)
    {
        byte[] bytes = new byte[2 + parts.Select(part => part.Count).DefaultIfEmpty().Max()];
        byte[] text = new byte[Base64.GetMaxEncodedToUtf8Length(bytes.Length)];
        for (int part = 0, held = 0; part < parts.Length; part++)
        {
            parts[part].CopyTo(bytes, held);
            Span<byte> ready = bytes.AsSpan(0, held + parts[part].Count);
            Base64.EncodeToUtf8(ready, text, out int used, out int written, isFinalBlock: part == parts.Length - 1);
            stream.Write(text, 0, written);
            ready[used..].CopyTo(bytes);
            held = ready.Length - used;
        }
    }

    private void Text(string text) => stream.Write(Encoding.UTF8.GetBytes(text));
}
