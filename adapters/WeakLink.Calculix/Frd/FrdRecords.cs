using System.Buffers.Binary;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>The records that follow a header line.</summary>
/// <param name="Start">Where they begin.</param>
/// <param name="Count">How many the header states.</param>
/// <param name="Encoding">0 and 1 are text with ids of 5 and 10 digits; 2 and 3 are binary with reals of 4 and 8 bytes.</param>
/// <param name="Width">The reals after each node's id.</param>
internal sealed record FrdRecords((long Offset, long LineNumber) Start, long Count, int Encoding, int Width)
{
    public delegate void NodeAction(long id, ReadOnlySpan<double> values);

    public bool IsText => Encoding < 2;

    private int IdWidth => Encoding == 0 ? 5 : 10;

    private int RealSize => Encoding == 2 ? 4 : 8;

    /// <summary>Where binary records of nodes end.</summary>
    public long BinaryEnd => Start.Offset + (Count * (4 + (Width * RealSize)));

    public static InputException CutOff(string path) =>
        InputException.In(path, "the file is cut off. Check that CalculiX finished, and write or copy it again.");

    /// <summary>The next line, which must have this key, without the key.</summary>
    public static ReadOnlySpan<byte> Next(LineReader file, ReadOnlySpan<byte> key) =>
        !file.TryRead(out ReadOnlySpan<byte> line) || file.Unterminated ? throw CutOff(file.Path)
        : line.StartsWith(key) ? line[key.Length..]
        : throw file.Fault("the block does not have the records that its header states. Write the file again.");

    /// <summary>Reads records of an id and up to six reals, and returns the place after them.</summary>
    public (long, long) ReadNodes(string path, NodeAction add) => IsText ? TextNodes(path, add) : BinaryNodes(path, add);

    /// <summary>
    /// Reads records of an element's id, type, group, material and nodes, and returns the place after them. The stated
    /// count is of no use: it takes a composite shell once, but each of its layers is stored.
    /// </summary>
    public (long, long) ReadElements(string path, MeshBuilder mesh) =>
        IsText ? TextElements(path, mesh) : BinaryElements(path, mesh);

    private static FrdElementType TypeOf(string path, long id, long code) => FrdElementType.WithCode(code)
        ?? throw InputException.In(
            path, $"element {id} has the type {code}, which the format does not have. Write the file again.");

    private static int Word(ReadOnlySpan<byte> bytes, int index) => BinaryPrimitives.ReadInt32LittleEndian(bytes[(4 * index)..]);

    private (long, long) TextNodes(string path, NodeAction add)
    {
        using var file = new LineReader(path, Start);
        Span<double> values = stackalloc double[Width];
        for (long record = 0; record < Count; record++)
        {
            ReadOnlySpan<byte> line = Next(file, " -1"u8);
            file.Reals(line.Cell(IdWidth, line.Length), 12, values);
            add(file.WholeNumber(line.Cell(0, IdWidth)), values);
        }

        Next(file, " -3"u8);
        return file.Mark;
    }

    private (long, long) BinaryNodes(string path, NodeAction add)
    {
        using FileStream stream = OpenBinary(path);
        Span<double> values = stackalloc double[Width];
        Span<byte> bytes = stackalloc byte[4 + (Width * RealSize)];
        for (long record = 0; record < Count; record++)
        {
            stream.ReadExactly(bytes);
            for (int i = 0; i < Width; i++)
            {
                Span<byte> real = bytes[(4 + (i * RealSize))..];
                values[i] = Encoding == 2
                    ? BinaryPrimitives.ReadSingleLittleEndian(real)
                    : BinaryPrimitives.ReadDoubleLittleEndian(real);
            }

            add(Word(bytes, 0), values);
        }

        return (stream.Position, Start.LineNumber);
    }

    /// <summary>An element has a line with the key -1, then its nodes on lines with -2. The key -3 ends the block.</summary>
    private (long, long) TextElements(string path, MeshBuilder mesh)
    {
        using var file = new LineReader(path, Start);
        Span<long> nodes = stackalloc long[FrdElementType.MaxNodes];
        while (Next(file, " -"u8) is var line and not [(byte)'3', ..])
        {
            ReadOnlySpan<byte> head = line.StartsWith("1"u8)
                ? line[1..]
                : throw file.Fault("an element has too many nodes. Write the file again.");
            long id = file.WholeNumber(head.Cell(0, IdWidth));
            long material = file.WholeNumber(head.Cell(IdWidth + 10, 5));
            FrdElementType type = TypeOf(path, id, file.WholeNumber(head.Cell(IdWidth, 5)));
            ReadOnlySpan<byte> rest = default;
            foreach (int slot in type.Order)
            {
                rest = rest.TrimEnd((byte)' ').IsEmpty ? Next(file, " -2"u8) : rest;
                nodes[slot] = file.WholeNumber(rest.Cell(0, IdWidth));
                rest = rest.Cell(IdWidth, rest.Length);
            }

            mesh.AddElement(type.Kind, id, nodes[..type.Order.Length], (int)material);
        }

        return file.Mark;
    }

    private (long, long) BinaryElements(string path, MeshBuilder mesh)
    {
        using FileStream stream = OpenBinary(path);
        Span<long> nodes = stackalloc long[FrdElementType.MaxNodes];
        Span<byte> bytes = stackalloc byte[4 * FrdElementType.MaxNodes];
        while (true)
        {
            // The block has no end marker: it ends where a line of text begins in place of an id.
            stream.ReadExactly(bytes[..4]);
            if (bytes.StartsWith("    "u8) || bytes.StartsWith(" 999"u8) || bytes.StartsWith("  10"u8))
            {
                return (stream.Position - 4, Start.LineNumber);
            }

            stream.ReadExactly(bytes[4..16]);
            (int id, int material) = (Word(bytes, 0), Word(bytes, 3));
            FrdElementType type = TypeOf(path, id, Word(bytes, 1));
            stream.ReadExactly(bytes[..(4 * type.Order.Length)]);
            for (int i = 0; i < type.Order.Length; i++)
            {
                nodes[type.Order[i]] = Word(bytes, i);
            }

            mesh.AddElement(type.Kind, id, nodes[..type.Order.Length], material);
        }
    }

    private FileStream OpenBinary(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16) { Position = Start.Offset };
}
