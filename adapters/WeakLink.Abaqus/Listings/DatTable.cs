using System.Text.RegularExpressions;
using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>One table of *EL PRINT or *NODE PRINT.</summary>
internal sealed partial class DatTable
{
    private readonly string title;
    private readonly (long, long) start;

    // How many cells come before the values, and which of them is the section point; -1 if none is.
    private readonly int labels, section;
    private readonly Row template;

    /// <summary>Takes the words of the heading, of which FOOT- parts the labels from the values.</summary>
    public DatTable(string title, string[] heading, (long, long) start, int region, int number)
    {
        (this.title, this.start) = (title, start);
        labels = Array.IndexOf(heading, "FOOT-");
        section = Array.IndexOf(heading, "SEC", 0, labels);
        Place place = heading[0] == "NODE" ? Place.Nodes
            : labels == (section < 0 ? 1 : 2) ? Place.Centroid
            : heading[1] == "PT" ? Place.Points
            : Place.ElementNodes;
        Columns = new Columns(place, [.. heading.Where(word => word != "FOOT-")]);
        template = new Row(place, "", 0, 0) { Region = region, Table = number };
    }

    public Columns Columns { get; }

    public long Rows { get; set; }

    /// <summary>The line that closes the table; 0 while none has.</summary>
    public long ClosingLine { get; set; }

    /// <summary>Whether a line is a row of numbers, and not a page's number or its title.</summary>
    public static bool IsRow(ReadOnlySpan<byte> line)
    {
        line = line.TrimStart((byte)' ');
        return line.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and var end && line[end] == ' '
            && line.Contains((byte)'.') && line.IndexOf("STEP"u8) < 0;
    }

    /// <summary>Whether the table has fewer rows than its elements have points.</summary>
    public bool OmitsRows(HostMesh mesh)
    {
        StressModel model = mesh.Model;
        long whole = Columns.Place == Place.Nodes
            ? Covered(model).SelectMany(element => model.NodesOf(element).ToArray()).Distinct().Count()
            : Covered(model).Select(element => model.Element(element).Block)
                .Sum(block => (long)mesh.LocationOf(Columns.Place, block).PointCount(block.Shape));
        return Rows < whole * (section < 0 ? 1 : 2);
    }

    public void Read(string path, IRowSink sink, bool omitsRows)
    {
        using var file = new LineReader(path, start);
        var cells = new Range[Columns.Count + 2];
        HashSet<double> layers = [];
        Row row = template;
        while (file.TryRead(out ReadOnlySpan<byte> line) && file.LineNumber < ClosingLine)
        {
            if (!IsRow(line))
            {
                continue;
            }

            int count = Columns.SplitAtBlanks(line, cells);
            // Footnotes, such as OR for local axes, stand between the labels and the values.
            for (; count > Columns.Count && count <= cells.Length && char.IsAsciiLetter((char)line[cells[labels]][0]); count--)
            {
                Array.Copy(cells, labels + 1, cells, labels, count - labels - 1);
            }

            row.Layer = section < 0 || section >= count ? double.NaN : file.WholeNumber(line[cells[section]]);
            layers.Add(row.Layer);
            Columns.Decode(file, line, cells, count, row, sink);
        }

        if (omitsRows && sink is Frame frame)
        {
            foreach (int element in Covered(frame.Mesh.Model))
            {
                // A table with no rows at all is of the default section points.
                foreach (double layer in layers.Count > 0 ? layers : [1, frame.Mesh.Deck!.SectionPoints(element).Count])
                {
                    frame.TakeMissingForZero(element, row with { Layer = layer }, Columns.StressMask, Columns.HasTemperature);
                }
            }
        }
    }

    /// <summary>
    /// The elements that the title names by type and set. A title that is not understood names none, so that no element
    /// gets zeros merely because it was not printed.
    /// </summary>
    private IEnumerable<int> Covered(StressModel model)
    {
        (string type, string set) = (TypePattern().Match(title).Groups[1].Value, SetPattern().Match(title).Groups[1].Value);
        IEnumerable<int> members = set.Length == 0 && title.Contains("ALL ELEMENTS", StringComparison.Ordinal)
            ? Enumerable.Range(0, model.ElementCount)
            : model.NamedSets.Where(IsTheSet).SelectMany(own => own.Members);
        return members.Where(element =>
            model.Element(element).Block is { SkipReason: "", UnsupportedReason: "" } block && block.HostType == type);

        // Abaqus calls the set INSTANCE.SET ASSEMBLY_INSTANCE_SET.
        bool IsTheSet(NamedSet own) =>
            own.Kind == NamedSet.Types.Kind.Elements && (own.Name == set || "ASSEMBLY_" + own.Name.Replace('.', '_') == set);
    }

    [GeneratedRegex(@"\bTYPE +(\w+)")]
    private static partial Regex TypePattern();

    [GeneratedRegex(@"\bELEMENT +SET +(\S+)")]
    private static partial Regex SetPattern();
}
