using System.Text;
using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cosmos.Studies;

/// <summary>What the solver says of its own run, in the OUT and MAS parts. What it does not say is null.</summary>
internal sealed partial class SolverSummary
{
    private const int MasVolumeWord = 818, MasNodesWord = 2319, MasElementsWord = 2322;

    private readonly List<(string Part, double? Nodes, double? Elements)> counts = [];
    private readonly Dictionary<string, double> tags = [];

    public SolverSummary(StudyParts parts)
    {
        if (parts.Has("MAS"))
        {
            using PartReader mas = parts.Open("MAS");
            counts.Add(("MAS", mas.Word(MasNodesWord), mas.Word(MasElementsWord)));
            Volume = mas.Reals(MasVolumeWord, 1)[0] is > 0 and var volume ? volume : null;
        }

        if (parts.Has("OUT"))
        {
            using PartReader listing = parts.Open("OUT");
            using TextReader text = listing.Text();
            Parse(text);
            counts.Add(("OUT", Tag("NUMNP"), Tag("NUME")));
        }
    }

    /// <summary>Of the solid elements, in m^3.</summary>
    public double? Volume { get; }

    /// <summary>In J.</summary>
    public double? StrainEnergy { get; private set; }

    /// <summary>The highest von Mises stress, in Pa to five digits, after each component is averaged at the nodes.</summary>
    public (long Node, double Value)? Peak { get; private set; }

    /// <summary>The least and the greatest displacement along x, y and z, in m to six digits.</summary>
    public (double[] Least, double[] Greatest)? DisplacementRange { get; private set; }

    public bool? HasThermalLoad => Tag("ITHERM") is { } flag ? flag != 0 : null;

    /// <summary>Why this study is of a kind whose results are not read; empty if it is not.</summary>
    public string Refusal =>
        Tag("MODEX") is not (null or 0)
            ? $"this is not a static study (MODEX = {Tag("MODEX")}), and only those are read. {StudyReader.ListRoute}"
        : Tag("NLCASE") > 1 ? $"the study has {Tag("NLCASE")} load cases, and only one can be read. {StudyReader.ListRoute}"
        : "";

    /// <summary>
    /// Refuses a mesh other than the one solved. Connectors and contact make the solver count more elements than GEN has.
    /// </summary>
    public void CheckCounts(string path, StressModel mesh)
    {
        foreach ((string part, double? nodes, double? elements) in counts)
        {
            if ((nodes ?? mesh.NodeCount) != mesh.NodeCount || elements < mesh.ElementCount)
            {
                throw Mismatch(
                    path,
                    $"the mesh has {mesh.NodeCount} nodes and {mesh.ElementCount} elements, "
                    + $"but {part} counts {nodes} and {elements}");
            }
        }
    }

    public static InputException Mismatch(string path, string difference) => InputException.In(
        path,
        $"what was read does not match the solver's own summary: {difference}. "
        + $"Run the study again and save it, so that all its parts are of one run. {StudyReader.ListRoute}");

    private double? Tag(string name) => tags.TryGetValue(name, out double value) ? value : null;

    private void Parse(TextReader text)
    {
        // NODE and MAX. lines stand under several headings, so each is read by the heading before it.
        string heading = "";
        double[] nodes = [], least = [];
        while (text.ReadLine()?.Replace("\0", "", StringComparison.Ordinal).Trim() is { } line)
        {
            if (TaggedValue().Match(line) is { Success: true } tagged && Numbers(tagged.Groups[2].Value) is [var value])
            {
                // A flag that is set anywhere counts as set.
                string tag = tagged.Groups[1].Value;
                tags[tag] = tag == "ITHERM" && Tag(tag) is { } earlier and not 0 ? earlier : value;
            }
            else if (line.StartsWith("TOTAL STRAIN ENERGY", StringComparison.Ordinal))
            {
                StrainEnergy = Numbers(line[(line.IndexOf('=') + 1)..]) is [var energy] ? energy : null;
            }
            else if (line.Contains("MAXIMUM", StringComparison.Ordinal))
            {
                (heading, nodes, least) = (line, [], []);
            }
            else if (line.StartsWith("NODE", StringComparison.Ordinal))
            {
                nodes = Numbers(line[4..]);
            }
            else if (line.StartsWith("MIN.", StringComparison.Ordinal))
            {
                least = Numbers(line[4..]);
            }
            else if (line.StartsWith("MAX.", StringComparison.Ordinal))
            {
                double[] greatest = Numbers(line[4..]);
                if (heading.Contains("NODAL VON MISES", StringComparison.Ordinal)
                    && nodes is [< int.MaxValue and > 0 and var node] && greatest is [var peak])
                {
                    Peak = ((long)node, peak);
                }
                else if (heading.Contains("MINIMUM/MAXIMUM DISPLACEMENTS", StringComparison.Ordinal) && least.Length >= 3
                    && greatest.Length >= 3)
                {
                    DisplacementRange = (least[..3], greatest[..3]);
                }

                heading = "";
            }
        }
    }

    private static double[] Numbers(string text) =>
        [.. Number().Matches(text).Select(
            match => LineReader.TryParseReal(Encoding.ASCII.GetBytes(match.Value), out double value) ? value : double.NaN)];

    [GeneratedRegex(@"\(\s*([A-Z_]+)\s*\)\s*=(.*)$")]
    private static partial Regex TaggedValue();

    [GeneratedRegex(@"[-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?")]
    private static partial Regex Number();
}
