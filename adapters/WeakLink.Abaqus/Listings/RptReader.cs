using System.Text;
using System.Text.RegularExpressions;
using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>The annotated field report of Abaqus/CAE (Report > Field Output).</summary>
internal sealed partial class RptReader : IResultReader
{
    private const string Banner = "Field Output Report, written";

    public string Format => "abaqus-rpt";

    public IReadOnlyList<string> Extensions => [".rpt"];

    public bool Recognises(ReadOnlySpan<byte> head) => Start().IsMatch(TypedText.Decode(head));

    public StressModel Read(string path, ReadOptions options)
    {
        (Listing? listing, HostMesh? mesh) = (null, null);
        Cores.Together(() => listing = Scan(path), () => mesh = HostMesh.OfDeck(options.MeshPath));
        return listing!.Join(mesh);
    }

    private static Listing Scan(string path)
    {
        var listing = new Listing(path, Requests.Report);
        using var file = new LineReader(path);
        Dictionary<string, string> locations = [];
        (string step, string frame, int tables, bool awaitsTable) = ("", "", 0, true);
        while (NextText(file)?.Trim() is { } line)
        {
            if (line.StartsWith(Banner, StringComparison.Ordinal) || line.StartsWith("****", StringComparison.Ordinal))
            {
                (step, frame, awaitsTable) = ("", "", true);
                locations.Clear();
            }
            else if (Remark().Match(line) is { Success: true } remark)
            {
                (string name, string value) = (remark.Groups[1].Value, remark.Groups[2].Value);
                if (name == "Frame" && frame.Length > 0 && awaitsTable)
                {
                    throw file.Fault("the report mixes several sources. Write one report for each frame.");
                }

                (step, frame) = (name == "Step" ? value : step, name == "Frame" ? value : frame);
                locations["@" + name] = value;
            }
            else if (Title().Match(line) is { Success: true } title)
            {
                ReadTable(file, listing, listing.Named(step, frame), title, locations, ++tables);
                awaitsTable = false;
            }
        }

        if (awaitsTable)
        {
            throw InputException.In(path, tables > 0
                ? "the last report has no table, so the file is cut off. Write it again."
                : "there is no \"Field Output reported at\" line. "
                    + "Write the report again in the annotated format, and keep its heading.");
        }

        return listing;
    }

    private static string? NextText(LineReader file) => !file.TryRead(out ReadOnlySpan<byte> line) ? null
        : file.Unterminated && !IsBlank(line) && line.IndexOf("Total"u8) < 0 ? throw Listing.CutOff(file)
        : TypedText.Decode(line);

    private static bool IsBlank(ReadOnlySpan<byte> line) => line.IndexOfAnyExcept(" \t\u001A"u8) < 0;

    /// <summary>Reads from a table's title to the blank line after its rows, and notes where those are.</summary>
    private static void ReadTable(
        LineReader file, Listing listing, ListedFrame frame, Match title, Dictionary<string, string> locations, int number)
    {
        (string upper, string lower, bool averaged) = ReadHeading(file);
        var start = file.Mark;
        string first = NextOfHeading(file);
        if (first.Trim().Length == 0)
        {
            return;
        }

        if (!char.IsAsciiDigit(first.TrimStart()[0]))
        {
            throw file.Fault("the table is wrapped to a page width. Write the report again with Page width set to No limit.");
        }

        while (file.TryRead(out ReadOnlySpan<byte> line) && !IsBlank(line))
        {
            if (file.Unterminated)
            {
                throw Listing.CutOff(file);
            }
        }

        if (PlaceOf(title.Groups["place"].Value) is { } place)
        {
            int[] edges = [.. Word().Matches(first).Select(cell => cell.Index + cell.Length)];
            string[] below = Cut(lower, edges);
            double LayerOf(int cell) => Listing.Fraction(locations.GetValueOrDefault(below[cell], ""));
            var columns = new Columns(place, Cut(upper, edges), LayerOf);
            string region = title.Groups["region"].Value.Trim();
            var row = new Row(place, region.Split('.')[0].ToUpperInvariant(), 0, 0)
            {
                Region = listing.Region(region),
                Table = number,
                Averaged = averaged,
            };
            string path = file.Path;
            frame.Add(columns, sink => ReadRows(path, start, columns, row, sink));
        }
    }

    private static Place? PlaceOf(string words) => words switch
    {
        "integration points" => Place.Points,
        "element nodes" => Place.ElementNodes,
        "element centroid" => Place.Centroid,
        "nodes" => Place.Nodes,
        _ => null,
    };

    /// <summary>Reads as far as the dashes. Gives the two lines above them, and whether the values were averaged.</summary>
    private static (string Upper, string Lower, bool Averaged) ReadHeading(LineReader file)
    {
        (string upper, string lower, bool averaged) = ("", "", false);
        while (NextOfHeading(file) is var line && !line.TrimStart().StartsWith("---", StringComparison.Ordinal))
        {
            averaged |= line.Trim() == "Averaged at nodes";
            (upper, lower) = (lower, line);
        }

        return (upper, lower, averaged);
    }

    private static string NextOfHeading(LineReader file) =>
        NextText(file) ?? throw file.Fault("the file is cut off in a table's heading. Write it again.");

    /// <summary>Names can hold blanks and widths vary, so a heading is cut where the numbers of the first row end.</summary>
    private static string[] Cut(string heading, int[] edges)
    {
        StringBuilder[] cells = [.. edges.Select(_ => new StringBuilder())];
        foreach (Match word in Word().Matches(heading))
        {
            int cell = Array.BinarySearch(edges, word.Index + ((word.Length + 1) / 2));
            cells[Math.Min(cell < 0 ? ~cell : cell, edges.Length - 1)].Append(word.Value).Append(' ');
        }

        return [.. cells.Select(cell => cell.ToString().TrimEnd())];
    }

    private static void ReadRows(string path, (long, long) start, Columns columns, Row row, IRowSink sink)
    {
        using var file = new LineReader(path, start);
        var cells = new Range[columns.Count];
        while (file.TryRead(out ReadOnlySpan<byte> line) && !IsBlank(line))
        {
            columns.Decode(file, line, cells, Columns.SplitAtBlanks(line, cells), row, sink);
        }
    }

    [GeneratedRegex(@"^[* \t]*" + Banner, RegexOptions.Multiline)]
    private static partial Regex Start();

    [GeneratedRegex("^(Step|Frame|Loc [0-9]+) ?: *(.*)$")]
    private static partial Regex Remark();

    [GeneratedRegex("^Field Output reported at (?<place>.+?) for (?:part|region):(?<region>.*)$")]
    private static partial Regex Title();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();
}
