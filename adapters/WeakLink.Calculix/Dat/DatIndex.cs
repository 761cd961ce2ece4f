using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Calculix.Dat;

/// <summary>One increment or mode of a .dat file, with the places of its tables of stress and temperature.</summary>
internal sealed record DatIncrement(ResultSet Set)
{
    public List<(Quantity Quantity, (long, long) Start)> Tables { get; } = [];
}

/// <summary>
/// Groups a .dat file's tables into increments. The file does not number them: one ends where the time changes, a
/// banner comes, or a table's heading comes again.
/// </summary>
internal sealed class DatIndex
{
    private const string Harmonic = "frequency response", RealPart = ", real part", ImaginaryPart = ", imaginary part";

    private readonly List<DatIncrement> increments = [];
    private HashSet<string> headings = [], headingsBefore = [];

    // What the last banner said: a mode or a harmonic response, and which part of it. Both are empty for a plain increment.
    private string shape = "", part = "";

    // Whether the next table may belong to the last increment, as no banner has come since that began.
    private bool open;

    public static List<DatIncrement> Read(string path)
    {
        var index = new DatIndex();
        using var file = new LineReader(path);
        int widthAbove = 0;
        while (file.TryRead(out ReadOnlySpan<byte> line))
        {
            // An editor may drop the last line's end, but a whole row is as long as the one above it.
            int width = line.TrimEnd((byte)' ').Length;
            if (file.Unterminated && width > 0 && width != widthAbove)
            {
                throw file.Fault("the file is cut off. Check that CalculiX finished, and write or copy it again.");
            }

            widthAbove = width;
            line = line.TrimStart((byte)' ');
            if (line.IsEmpty || !char.IsAsciiLetter((char)line[0]))
            {
                continue;
            }

            if (TimeIn(line) is > 0 and int at)
            {
                index.AddTable(line.Text(0, at), file.Real(line[(at + " and time".Length)..]), file.Mark);
            }
            else
            {
                index.ReadBanner(line.Text(0, 200).Replace(" ", "", StringComparison.Ordinal));
            }
        }

        return index.increments;
    }

    /// <summary>Where " and time" stands in a table's heading; negative in other lines.</summary>
    public static int TimeIn(ReadOnlySpan<byte> line) => line.IndexOf(" for "u8) < 0 ? -1 : line.LastIndexOf(" and time"u8);

    private void AddTable(string heading, double time, (long, long) start)
    {
        bool sameTime = open && increments[^1].Set.Time == time;
        // The step after modes can have their time. All modes have the same tables, so another is that step's.
        bool afterModes = increments is [.., { Set.ArbitraryScale: true } first, { Set.ArbitraryScale: true } second]
            && first.Set.Time == second.Set.Time && !headingsBefore.Contains(heading);
        if (!sameTime || afterModes || headings.Contains(heading))
        {
            BeginIncrement(time, sameTime);
        }

        headings.Add(heading);
        if (heading.StartsWith("stresses (elem", StringComparison.Ordinal))
        {
            increments[^1].Tables.Add((Quantity.Stress, start));
        }
        else if (heading.StartsWith("temperatures for set", StringComparison.Ordinal))
        {
            increments[^1].Tables.Add((Quantity.Temperature, start));
        }
    }

    private void BeginIncrement(double time, bool sameTime)
    {
        if (open)
        {
            // A response to a harmonic load is printed twice after its banner, and a mode once.
            bool imaginary = sameTime && shape == Harmonic && part == RealPart;
            (shape, part) = imaginary ? (shape, ImaginaryPart) : ("", "");
        }

        string name = shape.Length > 0 ? shape + part : $"increment {increments.Count + 1}";
        increments.Add(new DatIncrement(new ResultSet { Name = name, Time = time, ArbitraryScale = shape.Length > 0 }));
        (headingsBefore, headings, open) = (headings, [], true);
    }

    /// <summary>Takes a line without its blanks, and passes it over unless it is a banner that starts an increment.</summary>
    private void ReadBanner(string banner)
    {
        string? After(string start) => banner.StartsWith(start, StringComparison.Ordinal) ? banner[start.Length..] : null;

        (string Shape, string Part)? next = After("EIGENVALUENUMBER") is { } mode ? ($"mode {mode}", "")
            : After("PARTICIPATIONFACTORSFORFREQUENCY") is not null ? (Harmonic, RealPart)
            : banner == "REALPART" ? (shape, RealPart)
            : banner == "IMAGINARYPART" ? (shape, ImaginaryPart)
            : (After("STEP") ?? After("INCREMENT")) is not null ? ("", "")
            : null;
        if (next is { } said)
        {
            (shape, part, open) = (said.Shape, said.Part, false);
        }
    }
}
