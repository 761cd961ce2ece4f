using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>The entries of a model that matter here, as a deck or an OP2's geometry tables give them.</summary>
internal sealed class BulkData(string path)
{
    private readonly Dictionary<string, ElementList> elements = [];

    public string Path => path;

    public string Title { get; set; } = "";

    public Grids Grids { get; } = new(path);

    public IReadOnlyCollection<ElementList> Elements => elements.Values;

    public Dictionary<(Family Family, int Id), Property> Properties { get; } = [];

    public Dictionary<int, HostMaterial> Materials { get; } = [];

    public Temperatures Temperatures { get; set; } = new();

    public List<string> Warnings { get; } = [];

    /// <summary>Whether some elements that may carry material could not be listed one by one.</summary>
    public bool HasUncountedElements { get; set; }

    /// <summary>Whether the mesh is one segment of a cyclic model.</summary>
    public bool IsCyclic { get; set; }

    public bool HasMesh => Grids.Count > 0 && elements.Values.Any(list => list.Count > 0);

    public ElementList ElementsOf(string card) =>
        elements.TryGetValue(card, out ElementList? list) ? list : elements[card] = new ElementList(ElementCards.Named(card));

    /// <summary>Lets go of the element entries once the mesh has been built from them.</summary>
    public void DropElements() => elements.Clear();

    public void AddProperty(string card, Entry entry)
    {
        var key = (Property.FamilyOf(card), entry.Integer(0));
        Property property = Property.Read(card, entry);
        // An OP2 has a laminate twice: as entered, with its materials, and as the PSHELL made from it, with its thickness.
        Properties[key] = Properties.TryGetValue(key, out Property? other) && other.UnsupportedReason.Length > 0
            ? other with
            {
                Material = Math.Max(other.Material, property.Material),
                Thickness = Math.Max(other.Thickness, property.Thickness),
            }
            : property;
    }

    /// <summary>A MAT1. Any one of E, G and ν that is blank follows from E = 2G(1 + ν).</summary>
    public void AddMaterial(Entry entry)
    {
        (int id, double modulus, double shear) = (entry.Integer(0), entry.Real(1), entry.Real(2));
        double? poisson = entry.OptionalReal(3) ?? (modulus > 0 && shear > 0 ? (modulus / (2 * shear)) - 1 : null);
        var material = new HostMaterial { Id = id, Name = $"MAT1_{id}" };
        if (poisson is > -1 and <= 0.5)
        {
            material.Poisson = poisson.Value;
            modulus = modulus > 0 ? modulus : 2 * shear * (1 + poisson.Value);
        }

        if (modulus > 0)
        {
            material.YoungsModulus = modulus;
        }

        Materials[id] = material;
    }

    /// <summary>Takes from the deck of the same run whatever an OP2 left out.</summary>
    public void Complete(BulkData deck)
    {
        IsCyclic |= deck.IsCyclic;
        foreach (var (key, property) in deck.Properties)
        {
            Properties.TryAdd(key, property);
        }

        foreach (var (id, material) in deck.Materials)
        {
            Materials.TryAdd(id, material);
        }

        if (deck.Temperatures.Sets.Count > 0 && (Temperatures.Sets.Count == 0 || !Temperatures.KnowsSubcases))
        {
            Temperatures = deck.Temperatures;
        }
    }
}
