using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Abaqus.Frames;

/// <summary>The mesh that a file's results belong to, and the way from the file's numbers to its indices.</summary>
internal sealed class HostMesh
{
    private readonly Dictionary<string, Location> rules;
    private readonly IdIndex nodes, elements;

    // Whether the deck has no parts.
    private readonly bool flat;

    public HostMesh(StressModel model, Deck? deck = null)
    {
        (Model, Deck) = (model, deck);
        (nodes, elements) = (deck?.Nodes ?? IdIndex.Of(model.Nodes), deck?.Elements ?? IdIndex.Of(model.Elements));
        rules = model.Elements.Select(block => block.HostType).Distinct()
            .ToDictionary(name => name, name => ElementType.Named(name).Rule);
        flat = deck is not null && model.Elements.All(block => block.Instance.Length == 0);
    }

    public HostMesh(Deck deck)
        : this(deck.Mesh, deck)
    {
    }

    public StressModel Model { get; }

    public Deck? Deck { get; }

    /// <summary>The index of each node, where the file has Abaqus's internal numbers in place of labels.</summary>
    public Dictionary<long, int>? NodeNumbers { get; init; }

    /// <summary>Likewise for elements.</summary>
    public Dictionary<long, int>? ElementNumbers { get; init; }

    /// <summary>Whether a frame may have rows for elements that <see cref="ElementNumbers"/> leaves out on purpose.</summary>
    public bool PassesOverUnknown { get; init; }

    /// <summary>The mesh of the deck at this path; null if there is no path.</summary>
    public static HostMesh? OfDeck(string? path) => path is null ? null : new HostMesh(Deck.Read(path));

    /// <summary>The index, or -1. A deck with no parts has one instance, whatever Abaqus calls it.</summary>
    public int Node(long number, string instance) => NodeNumbers?.GetValueOrDefault(number, -1)
        ?? nodes.Find(number, flat ? "" : instance);

    /// <inheritdoc cref="Node"/>
    public int Element(long number, string instance) =>
        ElementNumbers?.GetValueOrDefault(number, -1) ?? elements.Find(number, flat ? "" : instance);

    /// <summary>The schema's name for a place in the elements of a block.</summary>
    public Location LocationOf(Place place, ElementBlock block) => place switch
    {
        Place.Points => rules[block.HostType],
        Place.Centroid => Location.Centroid,
        _ => Location.ElementNodes,
    };

    /// <summary>A copy of the mesh's header, with what must be said of its element types.</summary>
    public ModelHeader Header(string stressRequest)
    {
        ModelHeader header = Model.Header.Clone();
        header.StressRequest = stressRequest;
        IEnumerable<string> modifiedTriangles = Model.Elements
            .Where(block => block.Shape == Shape.Tri6 && block.HostType.Contains("6M", StringComparison.Ordinal))
            .Select(block => block.HostType)
            .Distinct();
        header.Warnings.AddRange(modifiedTriangles.Select(type =>
            $"The integration points of {type} are taken for Gauss points, which understates the gradient within each "
            + "element. Write its stress at the element nodes instead."));
        return header;
    }

    /// <summary>Adds to a result set what its step in the deck calls for. Steps count from 1.</summary>
    public ResultSet Annotate(ResultSet set, Func<int, DeckStep, bool> isStep)
    {
        set.Time = double.IsFinite(set.Time) ? set.Time : 0;
        foreach ((int index, DeckStep step) in (Deck?.Steps ?? []).Index().Where(entry => isStep(entry.Index + 1, entry.Item)))
        {
            set.ArbitraryScale |= step.Procedure is "FREQUENCY" or "COMPLEXFREQUENCY" or "BUCKLE" or "STEADYSTATEDYNAMICS"
                or "RANDOMRESPONSE" or "RESPONSESPECTRUM";
            if (step.Perturbation && index > 0)
            {
                set.Warnings.Add(Requests.Perturbation);
            }

            if (step.NonlinearGeometry
                && Model.Elements.Any(block => block.Formulation is not (Formulation.Shell or Formulation.Unspecified)))
            {
                set.Warnings.Add(Requests.NonlinearGeometry);
            }
        }

        return set;
    }
}
