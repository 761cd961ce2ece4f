using System.Text.RegularExpressions;
using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>The field report of Abaqus/CAE in its CSV form, also as a spreadsheet saves it again.</summary>
internal sealed partial class CsvReader : IResultReader
{
    private const string MayBeAveraged = "A CSV report does not say whether values at element nodes were averaged, which lowers "
        + "peaks. Report them at the integration points, or with averaging off.";

    public string Format => "abaqus-csv";

    /// <summary>None: other tables of stress have the same extension.</summary>
    public IReadOnlyList<string> Extensions => [];

    public bool Recognises(ReadOnlySpan<byte> head) => Heading().IsMatch(TypedText.Decode(head));

    public StressModel Read(string path, ReadOptions options)
    {
        var listing = new Listing(path, Requests.Report);
        using var file = new LineReader(path);
        (CsvRows? rows, Run? run, int tables) = (null, null, 0);
        (Repeated step, Repeated frame) = (new(), new());
        for (var mark = file.Mark; file.TryRead(out ReadOnlySpan<byte> line); mark = file.Mark)
        {
            if (CsvRows.IsEmpty(line))
            {
                continue;
            }

            if (file.Unterminated)
            {
                throw Listing.CutOff(file);
            }

            // Each report that is appended repeats the heading.
            if ((rows is null || line.IndexOf(" Label"u8) >= 0) && TypedText.Decode(line) is var text && Heading().IsMatch(text))
            {
                (rows, run) = (new CsvRows(new CsvHeading(file, text)), null);
                tables++;
            }
            else if (rows is not null)
            {
                CsvHeading heading = rows.Heading;
                line = rows.Split(line, Math.Max(heading.Step, heading.Frame) + 1, out _);
                // Both cells must be looked at, so this is no short circuit.
                if (step.Changes(rows.Cell(line, heading.Step)) | frame.Changes(rows.Cell(line, heading.Frame)) || run is null)
                {
                    Run begun = run = new Run(heading, tables, mark);
                    string? warning = heading.Columns.Place == Place.ElementNodes ? MayBeAveraged : null;
                    listing.Named(step.Text, frame.Text)
                        .Add(heading.Columns, sink => ReadRows(listing, path, begun, sink), warning);
                }

                run.LastLine = file.LineNumber;
            }
        }

        return run is null
            ? throw InputException.In(path, "the last report has no rows. Write it again.")
            : listing.Join(HostMesh.OfDeck(options.MeshPath));
    }

    private static void ReadRows(Listing listing, string path, Run run, IRowSink sink)
    {
        using var file = new LineReader(path, run.Start);
        (CsvHeading heading, CsvRows rows) = (run.Heading, new CsvRows(run.Heading));
        (Repeated instance, Repeated section, Repeated sectionPoint) = (new(), new(), new());
        var row = new Row(heading.Columns.Place, "", 0, 0) { Table = run.Table };
        while (file.LineNumber < run.LastLine && file.TryRead(out ReadOnlySpan<byte> line))
        {
            if (CsvRows.IsEmpty(line))
            {
                continue;
            }

            line = rows.Split(line, int.MaxValue, out int count);
            if (instance.Changes(rows.Cell(line, heading.Instance)))
            {
                row.Instance = instance.Text.ToUpperInvariant();
            }

            if (section.Changes(rows.Cell(line, heading.Section)))
            {
                row.Region = listing.Region(section.Text);
            }

            if (sectionPoint.Changes(rows.Cell(line, heading.SectionPoint)))
            {
                row.Layer = Listing.Fraction(sectionPoint.Text);
            }

            heading.Columns.Decode(file, line, rows.Cells, count, row, sink);
        }
    }

    /// <summary>
    /// A line that starts with the viewer's first heading, or names a component its way after as many columns as it writes.
    /// </summary>
    [GeneratedRegex(
        """^(?:(?:[^\n]*[,;\t])?[ "]*ODB Name[ "]*(?:[,;\t]|$)|(?:[^\n,;\t]*[,;\t]){5,99}[ "]*S-S11\b)""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    /// <summary>Rows of one frame that follow one another.</summary>
    private sealed record Run(CsvHeading Heading, int Table, (long, long) Start)
    {
        public long LastLine { get; set; }
    }

    /// <summary>A cell whose text is mostly that of the row before, and so need not be decoded again.</summary>
    private sealed class Repeated
    {
        private byte[] bytes = [];

        public string Text { get; private set; } = "";

        public bool Changes(ReadOnlySpan<byte> cell)
        {
            bool changes = !cell.SequenceEqual(bytes);
            (bytes, Text) = changes ? (cell.ToArray(), TypedText.Decode(cell)) : (bytes, Text);
            return changes;
        }
    }
}
