using Google.Protobuf;
using WeakLink.V1;

namespace WeakLink.Adapters;

/// <summary>
/// WeakLink's own model file: eight signature bytes, then each <see cref="ModelChunk"/> after its length as a varint.
/// </summary>
public sealed class WlmFile : IResultReader
{
    /// <inheritdoc/>
    public string Format => "wlm";

    /// <inheritdoc/>
    public IReadOnlyList<string> Extensions => [".wlm"];

    // As in PNG: the high bit and the line ends show a transfer that took the file for text.
    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'W', (byte)'L', (byte)'M', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Writes a model with all its result sets.</summary>
    public static void Write(StressModel model, Stream stream)
    {
        stream.Write(Signature);
        foreach (ModelChunk chunk in ModelChunks.Of(model))
        {
            Interruption.Check();
            chunk.WriteDelimitedTo(stream);
        }
    }

    /// <inheritdoc/>
    public bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith(Signature);

    /// <inheritdoc/>
    public StressModel Read(string path, ReadOptions options)
    {
        using FileStream stream = File.OpenRead(path);
        Span<byte> head = stackalloc byte[Signature.Length];
        if (stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) < head.Length || !Recognises(head))
        {
            throw InputException.In(
                path, "the file does not begin as a .wlm file does. Export it again, and copy it as binary.");
        }

        try
        {
            var assembler = new ModelAssembler();
            while (stream.Position < stream.Length)
            {
                long start = stream.Position;
                assembler.Add(Next(stream), () => FieldAt(path, start));
            }

            return assembler.Build();
        }
        catch (InputException error)
        {
            throw InputException.In(path, error.Message);
        }
    }

    private static FieldBlock FieldAt(string path, long position)
    {
        using FileStream stream = File.OpenRead(path);
        stream.Position = position;
        return Next(stream).Field ?? throw new InvalidDataException("it changed while it was being read");
    }

    private static ModelChunk Next(FileStream stream)
    {
        Interruption.Check();
        using var reader = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        int length = reader.Read7BitEncodedInt();
        if (length < 0 || length > stream.Length - stream.Position)
        {
            throw new EndOfStreamException("a message runs past its end");
        }

        try
        {
            return ModelChunk.Parser.ParseFrom(reader.ReadBytes(length));
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new InvalidDataException("a message cannot be decoded", error);
        }
    }
}
