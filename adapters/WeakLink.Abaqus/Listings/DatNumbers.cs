using System.Globalization;
using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>The printout's map from Abaqus's internal numbers to instances and labels.</summary>
internal sealed class DatNumbers
{
    private readonly List<(long Number, long Label, string Instance)> nodes = [], elements = [];
    private List<(long, long, string)>? open;
    private string instance = "";

    /// <summary>Takes a line, and says whether it is part of the map.</summary>
    public bool Takes(ReadOnlySpan<byte> line)
    {
        if (open is null)
        {
            open = line.IndexOf("GLOBAL TO LOCAL NODE AND ELEMENT MAPS"u8) >= 0 ? nodes : null;
            return open is not null;
        }

        const StringSplitOptions Trimmed = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string[] words = TypedText.Decode(line).Split(' ', 3, Trimmed);
        if (words.Length >= 2 && long.TryParse(words[0], CultureInfo.InvariantCulture, out long number)
            && long.TryParse(words[1], CultureInfo.InvariantCulture, out long label))
        {
            string name = words.Length > 2 ? words[2].Trim('"').ToUpperInvariant() : "";
            // Rows of one instance share one string.
            instance = name == instance ? instance : name;
            open.Add((number, label, instance));
        }
        else if (words is ["LOCAL", "TO", _] or ["S", "T", _])
        {
            // The reverse map, or a step's heading in spaced letters.
            open = null;
            return false;
        }
        else if (words.Any(word => word.StartsWith("element", StringComparison.OrdinalIgnoreCase)))
        {
            open = elements;
        }

        return true;
    }

    public HostMesh Match(string path, Deck deck, bool usesNodes)
    {
        StressModel mesh = deck.Mesh;
        string[] instances = [.. mesh.Elements.Select(block => block.Instance).Distinct()];
        if (instances is [""])
        {
            return new HostMesh(deck);
        }

        if (elements.Count == 0)
        {
            // Abaqus numbers without gaps, so only labels that have none are sure to be its numbers.
            long[] nodeLabels = [.. mesh.Nodes.Where(block => block.Instance == instances[0]).SelectMany(block => block.Ids)];
            long[] elementLabels = [.. mesh.Elements.SelectMany(block => block.Ids)];
            if (instances.Length > 1 || !Consecutive(elementLabels) || (usesNodes && !Consecutive(nodeLabels)))
            {
                throw InputException.In(
                    path,
                    "the printout has Abaqus's internal numbers and no map from them to the deck's labels. "
                    + "Run the job with *PREPRINT, MODEL=YES, or use its .odb or .fil.");
            }

            nodes.AddRange(nodeLabels.Select(label => (label, label, instances[0])));
            elements.AddRange(elementLabels.Select(label => (label, label, instances[0])));
        }

        return new HostMesh(deck) { NodeNumbers = Resolve(nodes, deck.Nodes), ElementNumbers = Resolve(elements, deck.Elements) };
    }

    private static bool Consecutive(long[] labels) => labels.All(label => label >= 1 && label <= labels.Length);

    private static Dictionary<long, int> Resolve(List<(long Number, long Label, string Instance)> map, IdIndex index) =>
        map.DistinctBy(entry => entry.Number)
            .ToDictionary(entry => entry.Number, entry => index.Find(entry.Label, entry.Instance));
}
