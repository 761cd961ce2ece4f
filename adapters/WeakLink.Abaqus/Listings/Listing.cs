using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>The frames of a report or a printout, which hold no mesh, joined with their deck.</summary>
internal sealed partial class Listing(string path, string stressRequest)
{
    private const string Number = @"\s*=\s*([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][-+]?[0-9]+)?)";

    private readonly Dictionary<(string Step, string Frame), ListedFrame> named = [];
    private readonly OrderedDictionary<string, double> stepEnds = [];
    private readonly ConcurrentDictionary<string, int> regions = [];

    public List<ListedFrame> Frames { get; } = [];

    public bool NumberedLayers { get; init; }

    /// <summary>The place in a shell's thickness that a section point's description gives; NaN if it gives none.</summary>
    public static double Fraction(string description) => FractionPattern().Match(description) is { Success: true } match
        ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
        : description.Contains("SNEG", StringComparison.Ordinal) ? -1
        : description.Contains("SPOS", StringComparison.Ordinal) ? 1
        : double.NaN;

    public static InputException CutOff(LineReader file) =>
        file.Fault("the last line has no line end, so the file may be cut off within a number. Write it again, or end the line.");

    /// <summary>A number for a region's name.</summary>
    public int Region(string name) => regions.GetOrAdd(name, regions.Count);

    /// <summary>
    /// The frame that the viewer calls so. Reports are appended to a file, so one frame can come several times.
    /// </summary>
    public ListedFrame Named(string step, string frame)
    {
        if (!named.TryGetValue((step, frame), out ListedFrame? found))
        {
            // A report gives the time in the step. Each step is taken to end at the last time that is reported of it.
            Match match = StepTime().Match(frame);
            double time = match.Success ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
            stepEnds[step] = Math.Max(time, stepEnds.GetValueOrDefault(step));
            var set = new ResultSet
            {
                Name = Blanks().Replace($"{step}, {frame}", " ").Trim(' ', ','),
                Time = time + stepEnds.TakeWhile(earlier => earlier.Key != step).Sum(earlier => earlier.Value),
                ArbitraryScale = Mode().IsMatch(frame),
            };
            found = new ListedFrame(set, (_, own) => own.Name.Equals(step, StringComparison.OrdinalIgnoreCase))
            {
                StepTime = match.Success ? time : null,
            };
            Frames.Add(named[(step, frame)] = found);
        }

        return found;
    }

    /// <summary>The model on a deck's mesh. With none, it is a list of labels that can be inspected and not analysed.</summary>
    public StressModel Join(HostMesh? mesh)
    {
        List<ListedFrame> frames = Frames.FindAll(frame => frame.HasStress || frame.Set.Refusal.Length > 0);
        mesh ??= new HostMesh(LabelMesh.Of(path, frames.SelectMany(frame => frame.Tables)));
        ModelHeader header = mesh.Header(stressRequest);
        header.Sets.AddRange(frames.Select(frame => mesh.Annotate(frame.Set, frame.IsStep)));
        if (frames is [.., { StepTime: { } stepTime } last] && mesh.Deck is { } deck)
        {
            double start = deck.Steps.TakeWhile((step, index) => !last.IsStep(index + 1, step)).Sum(step => step.Duration);
            deck.WarnIfUnfinished(last.Set, start + stepTime);
        }

        return mesh.Model.WithResults(header, set =>
        {
            var frame = new Frame(path, mesh) { NumberedLayers = NumberedLayers };
            frames[set - 1].Tables.ForEach(read => read(frame));
            return FrameFields.Of(frame, set);
        });
    }

    [GeneratedRegex("fraction" + Number)]
    private static partial Regex FractionPattern();

    [GeneratedRegex("Step Time" + Number)]
    private static partial Regex StepTime();

    [GeneratedRegex(@"^\s*Mode\b|Frequency\s*=")]
    private static partial Regex Mode();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
