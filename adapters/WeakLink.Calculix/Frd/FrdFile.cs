using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>One increment or mode of a file: the blocks of results that share a number.</summary>
/// <param name="Set">What the schema says of it.</param>
/// <param name="Step">The deck's step, from 1; 0 if the file does not say.</param>
internal sealed record FrdIncrement(ResultSet Set, int Step)
{
    /// <summary>By their names in the file, such as STRESS.</summary>
    public Dictionary<string, FrdRecords> Blocks { get; } = [];
}

/// <summary>A .frd file as it is stored: its mesh, and where its results lie.</summary>
internal sealed class FrdFile
{
    // The kinds of analysis, in a result header.
    private const int Frequency = 2, Buckling = 4;

    private readonly MeshBuilder mesh;

    // What the remarks before the next block of results say of it.
    private (long Increment, long Step, long Mode) place;

    // The number that the blocks of the last increment share.
    private string? number;

    public FrdFile(string path)
    {
        (Path, mesh) = (path, new MeshBuilder(path));
        (long, long)? mark = (0, 0);
        while (mark is { } next)
        {
            using var file = new LineReader(path, next);
            mark = Scan(file);
        }

        Mesh = mesh.Build();
        if (Mesh.Elements.Any(block => block.Nodes.AsSpan().Contains(SchemaFacts.DroppedNode)))
        {
            throw InputException.In(path, "an element has the node 0, which CalculiX never writes. Write the file again.");
        }

        if (Mesh.ElementCount == 0)
        {
            throw InputException.In(
                path, "the file has no elements. Ask for *EL FILE with S in the deck, and check that CalculiX finished.");
        }
    }

    public string Path { get; }

    public StressModel Mesh { get; }

    public List<FrdIncrement> Increments { get; } = [];

    private static long Optional(LineReader file, ReadOnlySpan<byte> cell) =>
        cell.Trim((byte)' ').IsEmpty ? 0 : file.WholeNumber(cell);

    private static FrdRecords RecordsAfter(LineReader file, ReadOnlySpan<byte> header, int width)
    {
        (long count, long encoding) = (file.WholeNumber(header.Cell(24, 12)), Optional(file, header.Cell(73, 2)));
        MeshBuilder.CheckCount(file.Path, count);
        return count >= 0 && encoding is >= 0 and <= 3
            ? new FrdRecords(file.Mark, count, (int)encoding, width)
            : throw file.Fault("the block's count or format is damaged. Write the file again.");
    }

    /// <summary>Reads on until records must be read by other means, and returns the place after those; null at the end.</summary>
    private (long, long)? Scan(LineReader file)
    {
        while (file.TryRead(out ReadOnlySpan<byte> line))
        {
            if (line.StartsWith(" 9999"u8))
            {
                return null;
            }

            if (file.Unterminated)
            {
                break;
            }

            if (line.StartsWith("    2C"u8))
            {
                return RecordsAfter(file, line, 3).ReadNodes(Path, (id, at) => mesh.AddNode(id, at[0], at[1], at[2]));
            }

            if (line.StartsWith("    3C"u8))
            {
                return RecordsAfter(file, line, 0).ReadElements(Path, mesh);
            }

            if (!line.StartsWith("  100C"u8))
            {
                ReadRemark(file, line);
            }
            else if (IndexResults(file, line) is { IsText: false } binary)
            {
                return binary.BinaryEnd < new FileInfo(Path).Length
                    ? (binary.BinaryEnd, file.LineNumber)
                    : throw FrdRecords.CutOff(Path);
            }
        }

        throw FrdRecords.CutOff(Path);
    }

    private void ReadRemark(LineReader file, ReadOnlySpan<byte> line)
    {
        if (line.StartsWith("    1UMAT"u8) && LineReader.TryParseInteger(line.Cell(9, 5), out long id))
        {
            mesh.Header.Materials.Add(new HostMaterial { Id = (int)id, Name = line.Text(14, 80) });
        }
        else if (line.StartsWith("    1U"u8) && file.LineNumber == 2 && !line[6..].StartsWith("USER "u8))
        {
            mesh.Header.Title = line.Text(6, 132);
        }
        else if (line.StartsWith("    1PSTEP"u8))
        {
            place = (Optional(file, line.Cell(36, 12)), Optional(file, line.Cell(48, 12)), 0);
        }
        else if (line.StartsWith("    1PMODE"u8))
        {
            place.Mode = Optional(file, line.Cell(24, 12));
        }
        else if (!line.StartsWith("    1"u8) && !line.StartsWith(" -3"u8) && !line.Trim((byte)' ').IsEmpty)
        {
            throw file.Fault("this line does not belong in a .frd file. Check that it is the right file, or write it again.");
        }
    }

    private FrdRecords IndexResults(LineReader file, ReadOnlySpan<byte> header)
    {
        FrdRecords records = RecordsAfter(file, header, 0);
        string current = header.Text(6, 6);
        double value = file.Real(header.Cell(12, 12));
        long analysis = Optional(file, header.Cell(56, 2));
        ReadOnlySpan<byte> line = FrdRecords.Next(file, " -4"u8);
        (string name, long components) = (line.Text(2, 8), file.WholeNumber(line.Cell(10, 5)));
        int width = 0;
        for (int component = 0; component < components; component++)
        {
            // A 1 here marks a component that cgx works out, and the file does not store.
            width += FrdRecords.Next(file, " -5"u8).Text(30, 5) == "1" ? 0 : 1;
        }

        if (current != number || Increments[^1].Blocks.ContainsKey(name))
        {
            Increments.Add(new FrdIncrement(Describe(value, analysis), (int)place.Step));
        }

        number = current;
        records = records with { Start = file.Mark, Width = width };
        Increments[^1].Blocks[name] = records;
        if (name == "STRESSI")
        {
            Increments[^1].Set.ArbitraryScale = true;
            Increments[^1].Set.Warnings.Add(
                "the stress is complex, and only its real part is read. Its peak over a cycle can be higher.");
        }

        while (records.IsText && !FrdRecords.Next(file, " -"u8).StartsWith("3"u8))
        {
            // The values are read when their set is asked for.
        }

        return records;
    }

    private ResultSet Describe(double value, long analysis) => new()
    {
        Time = value,
        ArbitraryScale = analysis is Frequency or Buckling || place.Mode > 0,
        Name = analysis == Buckling ? $"buckling factor {value:G6}"
            : place.Mode > 0 ? $"step {place.Step}, mode {place.Mode}"
            : place.Step > 0 ? $"step {place.Step}, increment {place.Increment}"
            : "",
    };
}
