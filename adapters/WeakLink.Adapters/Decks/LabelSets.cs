using System.Globalization;
using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>The named sets of a deck's nodes, or of its elements. A member is a position in deck order.</summary>
internal sealed class LabelSets
{
    private readonly Dictionary<string, (int First, int Count)> spans = [];
    private readonly List<NodeBlock> blocks = [];

    // The place in the blocks of each member. A large array of references would slow every collection.
    private readonly List<(int Block, int Row)> places = [];
    private readonly IdIndex index;
    private readonly string noun;

    public LabelSets(string noun, IEnumerable<(string Instance, IEnumerable<List<long>> Labels)> instances)
    {
        this.noun = noun;
        foreach ((string instance, IEnumerable<List<long>> lists) in instances)
        {
            var block = new NodeBlock { Instance = instance };
            foreach (List<long> ids in lists)
            {
                ids.CopyTo(block.Ids.Extend(ids.Count));
            }

            spans[instance] = (Count, block.Ids.Count);
            places.EnsureCapacity(Count + block.Ids.Count);
            for (int row = 0; row < block.Ids.Count; row++)
            {
                places.Add((blocks.Count, row));
            }

            blocks.Add(block);
        }

        index = IdIndex.Of(blocks);
    }

    public int Count => places.Count;

    /// <summary>By qualified name.</summary>
    public OrderedDictionary<string, HashSet<int>> Sets { get; } = [];

    public (string Instance, long Label) this[int member] =>
        (blocks[places[member].Block].Instance, blocks[places[member].Block].Ids[places[member].Row]);

    /// <summary>The member with this label; -1 if there is none.</summary>
    public int Find(long label, string instance) => index.Find(label, instance);

    /// <summary>Adds to a set, and returns it. Labels that the mesh lacks are passed over, as the solvers do.</summary>
    public HashSet<int> Add(SetCard card, Instance owner)
    {
        string instance = card.Keyword["INSTANCE"] ?? owner.Name;
        if (!spans.TryGetValue(instance, out var span))
        {
            throw card.Keyword.Fault($"the instance {instance} is not defined. Supply the whole deck.");
        }

        Sets.TryAdd(owner.Qualified(card.Name), new HashSet<int>(card.Labels.Count));
        HashSet<int> set = Sets[owner.Qualified(card.Name)];
        set.UnionWith(card.Labels.Select(label => Find(label, instance)));
        foreach ((long first, long last, long step) in card.Ranges)
        {
            // A range may be far longer than the mesh, so walk whichever is shorter.
            long steps = (last - first) / step;
            set.UnionWith(steps < span.Count
                ? Enumerable.Range(0, (int)steps + 1).Select(i => Find(first + (i * step), instance))
                : Enumerable.Range(span.First, span.Count)
                    .Where(member => this[member].Label is var id && id >= first && id <= last && (id - first) % step == 0));
        }

        card.Names.ForEach(name => set.UnionWith([.. Named(name, instance, card.Keyword)]));
        set.Remove(-1);
        return set;
    }

    /// <summary>The members that a set's name or a label stands for, within an instance or after its name and a dot.</summary>
    public IReadOnlyCollection<int> Named(string name, string instance, Keyword keyword)
    {
        name = name.ToUpperInvariant();
        string qualified = instance.Length == 0 ? name : $"{instance}.{name}";
        if (Sets.TryGetValue(qualified, out HashSet<int>? set) || Sets.TryGetValue(name, out set))
        {
            return set;
        }

        int dot = name.LastIndexOf('.');
        if (!long.TryParse(name.AsSpan(dot + 1), CultureInfo.InvariantCulture, out long label))
        {
            throw keyword.Fault($"the {noun} set {name} is not defined. Define it before this line.");
        }

        int member = Find(label, dot < 0 ? instance : name[..dot]);
        return member >= 0 ? [member] : [];
    }

    /// <summary>The labels of these members, by instance.</summary>
    public IEnumerable<(string Instance, List<long> Labels)> ByInstance(IEnumerable<int> members)
    {
        int[] sorted = [.. members];
        Array.Sort(sorted);
        List<(string Instance, List<long> Labels)> parts = [];
        foreach (int member in sorted)
        {
            (string instance, long label) = this[member];
            if (parts.Count == 0 || parts[^1].Instance != instance)
            {
                parts.Add((instance, []));
            }

            parts[^1].Labels.Add(label);
        }

        return parts;
    }
}
