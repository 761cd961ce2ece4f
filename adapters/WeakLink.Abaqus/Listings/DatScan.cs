using System.Globalization;
using System.Text.RegularExpressions;
using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>One pass over a printout, which notes its frames and where their tables are.</summary>
internal sealed partial class DatScan(string path)
{
    private const string TitleStart = "THE FOLLOWING TABLE IS PRINTED";
    private const string Completion = "THE ANALYSIS HAS BEEN COMPLETED";
    private const string Zeros =
        "Abaqus leaves out rows that are all zero, so the points that the printout's tables lack are taken to have no stress. "
        + "If rows were lost in another way, the risk is too low: use the job's .odb or .fil.";

    private readonly Listing listing = new(path, Requests.Dat) { NumberedLayers = true };
    private readonly DatNumbers numbers = new();
    private readonly List<(ListedFrame Frame, DatTable Table)> tables = [];
    private readonly HashSet<string> headingsOfFrame = [];
    private ListedFrame? frame;
    private DatTable? open;

    // The last title, whether its lines are still coming, and whether no table has had it yet.
    private (string Text, bool Growing, bool Fresh) title = ("", false, false);
    private double fractionOfStep = 1, elementsOfJob = double.PositiveInfinity;
    private int step = 1, lastStep = 1;
    private bool completed, isAbaqus;

    /// <summary>A line that only this printout has.</summary>
    [GeneratedRegex(@"^ *(?:(?i:abaqus)\b.{0,80} (?i:date) .{0,20} (?i:time) |" + TitleStart + ")", RegexOptions.Multiline)]
    public static partial Regex PageHead();

    public void Take(LineReader file, ReadOnlySpan<byte> line)
    {
        if (numbers.Takes(line))
        {
            return;
        }

        if (DatTable.IsRow(line))
        {
            open?.Rows += 1;
            return;
        }

        string text = TypedText.Decode(line).Trim();
        isAbaqus = isAbaqus || PageHead().IsMatch(text);
        if (open is not null && Closing().IsMatch(text))
        {
            open.ClosingLine = file.LineNumber;
            open = null;
        }

        if (text.Contains("FOOT-", StringComparison.Ordinal))
        {
            OpenTable(file, text);
        }
        else if (text.StartsWith(TitleStart, StringComparison.Ordinal))
        {
            title = (text, true, true);
        }
        else if (title.Growing)
        {
            title = ($"{title.Text} {text}", text.Length > 0 && title.Text.Length < 1000, true);
        }
        else
        {
            TakeProgress(text);
        }
    }

    public StressModel Finish(Deck? deck)
    {
        if (!isAbaqus)
        {
            throw InputException.In(path, "this is no printout of Abaqus or CalculiX. Give the .dat that the solver wrote.");
        }

        if (elementsOfJob < deck?.Mesh.Elements.Where(block => block.Shape != Shape.Unspecified).Sum(block => block.Ids.Count))
        {
            throw InputException.In(
                path, $"the job had {elementsOfJob} elements and the deck has more. Give the deck that made this printout.");
        }

        tables.RemoveAll(entry => entry.Table.ClosingLine == 0);
        bool usesNodes = tables.Exists(entry => entry.Table.Columns.Place is Place.Nodes or Place.ElementNodes);
        HostMesh? mesh = deck is null ? null : tables.Count == 0 ? new HostMesh(deck) : numbers.Match(path, deck, usesNodes);
        foreach ((ListedFrame owner, DatTable table) in tables)
        {
            bool omits = mesh is not null && table.OmitsRows(mesh);
            owner.Add(table.Columns, sink => table.Read(path, sink, omits), omits ? Zeros : null);
        }

        bool atLastStepsEnd = fractionOfStep >= 1 && step >= Math.Max(lastStep, deck?.Steps.Count ?? 0);
        if (!completed && !(atLastStepsEnd && open is null && frame is { HasStress: true }))
        {
            // The default set is the last, and that must not be some earlier state with less load.
            Begin("cut off", arbitraryScale: false).Set.Refusal = Requests.CutOff;
        }

        StressModel model = listing.Join(mesh);
        model.Header.Warnings.Add(
            "The printout has only four or five digits, which can put the risk off by the Weibull modulus times 0.05 %.");
        if (!completed)
        {
            model.Header.Warnings.Add($"The printout does not say {Completion}. Check that the job finished.");
        }

        return model;
    }

    /// <summary>What follows a table: its summary, another table, a heading in spaced letters, an increment or the end.</summary>
    [GeneratedRegex(
        "^(?:MAXIMUM|MINIMUM|TOTAL|ALL VALUES|THE FOLLOWING|THE ANALYSIS|JOB TIME"
        + @"|(?:[A-Z] ){3}|INCREMENT +\d+ SUMMARY)|FOOT-")]
    private static partial Regex Closing();

    [GeneratedRegex(
        @"^(?:S T E P +(?<step>[0-9]{1,9})\b|INCREMENT +(?<increment>[0-9]+) SUMMARY"
        + "|E I G E N V A L U E +N U M B E R +(?<mode>[0-9]+))")]
    private static partial Regex Opening();

    [GeneratedRegex(
        "(?:(?<time>TOTAL TIME COMPLETED)|(?<fraction>FRACTION OF STEP COMPLETED)|^NUMBER OF ELEMENTS IS) +(?<value>[-+.0-9E]+)")]
    private static partial Regex Figure();

    private void TakeProgress(string text)
    {
        completed |= text.StartsWith(Completion, StringComparison.Ordinal);
        GroupCollection opening = Opening().Match(text).Groups;
        if (opening["step"].Success)
        {
            // The echo of the input lists every step before the first one runs.
            (step, frame) = (int.Parse(opening["step"].Value, CultureInfo.InvariantCulture), null);
            lastStep = Math.Max(lastStep, step);
        }
        else if (opening[0].Success)
        {
            bool mode = opening["mode"].Success;
            Begin(mode ? $"step {step}, mode {opening["mode"]}" : $"step {step}, increment {opening["increment"]}", mode);
        }

        foreach (Match figure in Figure().Matches(text))
        {
            if (!double.TryParse(figure.Groups["value"].Value, CultureInfo.InvariantCulture, out double value))
            {
                continue;
            }

            if (figure.Groups["time"].Success)
            {
                frame?.Set.Time = value;
            }
            else if (figure.Groups["fraction"].Success)
            {
                fractionOfStep = value;
            }
            else
            {
                elementsOfJob = value;
            }
        }
    }

    private ListedFrame Begin(string name, bool arbitraryScale)
    {
        int own = step;
        double time = listing.Frames.LastOrDefault()?.Set.Time ?? 0;
        var set = new ResultSet { Name = name, Time = time, ArbitraryScale = arbitraryScale };
        listing.Frames.Add(frame = new ListedFrame(set, (number, _) => number == own));
        headingsOfFrame.Clear();
        fractionOfStep = 1;
        return frame;
    }

    private void OpenTable(LineReader file, string heading)
    {
        string[] words = heading.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        DatTable? table = words is ["ELEMENT" or "NODE", ..] && words.Contains("FOOT-") && !words.Contains("REBAR")
            ? new DatTable(title.Text, words, file.Mark, listing.Region(title.Text), tables.Count + 1)
            : null;
        if (table is { Columns.HasValues: true })
        {
            // The same table again with no increment between is of another load case.
            if (frame is null || (title.Fresh && headingsOfFrame.Contains(title.Text + heading)))
            {
                Begin(frame is null ? $"step {step}" : $"step {step}, further case", frame?.Set.ArbitraryScale ?? false);
            }

            // A heading that a new page repeats goes on with the same table.
            if (headingsOfFrame.Add(title.Text + heading))
            {
                tables.Add((frame!, table));
            }

            open = tables[^1].Table;
            open.ClosingLine = 0;
        }

        title = (title.Text, false, false);
    }
}
