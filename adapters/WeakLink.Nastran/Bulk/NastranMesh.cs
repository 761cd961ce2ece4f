using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>A model's mesh in the schema, with what is needed to put the solver's stress on it.</summary>
internal sealed class NastranMesh
{
    private readonly BulkData bulk;
    private readonly Dictionary<long, double> ringAngles = [];
    private readonly HashSet<long> membranes = [];
    private readonly HashSet<long> inOwnAxes = [];
    private readonly Dictionary<string, List<long>> sets = [];
    private readonly SortedSet<int> materials = [];
    private readonly bool[] mirrored;

    /// <summary>Builds the mesh, and uses up the nodes and elements of <paramref name="bulk"/>.</summary>
    public NastranMesh(BulkData bulk)
    {
        this.bulk = bulk;
        var builder = new MeshBuilder(bulk.Path);
        Cores.Together(() => bulk.Grids.MoveTo(builder), () => AddElements(builder));
        AddSets(builder);
        builder.Header.Title = bulk.Title;
        builder.Header.Warnings.AddRange(bulk.Warnings);
        if (bulk.IsCyclic)
        {
            builder.Header.Warnings.Add(
                "The mesh is one segment of a cyclic model, and the other segments count only through `copies`. "
                + "Set it to their number, and analyse the set of the most stressed segment.");
        }

        builder.Header.Materials.AddRange(
            materials.Select(id => bulk.Materials.GetValueOrDefault(id) ?? new HostMaterial { Id = id }));
        Model = builder.Build();
        Orientation.TurnRingsIntoXyPlane(Model);
        mirrored = Orientation.MakeRightHanded(Model);
    }

    /// <summary>The mesh, without results.</summary>
    public StressModel Model { get; }

    /// <summary>The file that the mesh came from.</summary>
    public string Path => bulk.Path;

    /// <summary>Made when first needed.</summary>
    public NodeIds NodeIds => field ??= new NodeIds(Model);

    public Temperatures Temperatures => bulk.Temperatures;

    /// <summary>Whether any PSOLID in use asks for stress in its elements' own axes.</summary>
    public bool UsesElementAxes => inOwnAxes.Count > 0;

    /// <summary>Whether solids other than bricks have their stress at Gauss points.</summary>
    public bool UsesOtherGaussPoints { get; private set; }

    public CoordinateSystem? System(int id) => bulk.Grids.Find(id);

    /// <summary>Whether the element with this index has its nodes in the mirror image of the solver's order.</summary>
    public bool IsMirrored(int element) => mirrored[element];

    public bool IsMembrane(long id) => membranes.Contains(id);

    /// <summary>Whether the solid's PSOLID has CORDM = -1.</summary>
    public bool AsksForElementAxes(long id) => inOwnAxes.Contains(id);

    /// <summary>See <see cref="ElementList.Angle"/>.</summary>
    public double RingAngle(long id) => ringAngles[id];

    /// <summary>
    /// The ids of the elements that have no geometry here, and whether each is in use yet. Nastran lets masses, rigid
    /// elements and the like repeat the id of another element.
    /// </summary>
    private Dictionary<int, bool> SharedIds()
    {
        Dictionary<int, bool> taken = [];
        foreach (ElementList list in bulk.Elements.Where(list => list.Card.Order.Length == 0))
        {
            for (int row = 0; row < list.Count; row++)
            {
                taken[list.Id(row)] = false;
            }
        }

        return taken;
    }

    private void AddElements(MeshBuilder builder)
    {
        Dictionary<int, bool> taken = SharedIds();
        foreach (ElementList list in bulk.Elements.OrderBy(list => list.Card.Order.Length == 0))
        {
            Add(builder, list, taken);
        }

        bulk.DropElements();
    }

    private void Add(MeshBuilder builder, ElementList list, Dictionary<int, bool> taken)
    {
        ElementCard card = list.Card;
        int corners = card.Linear.CornerCount();
        Span<long> nodes = stackalloc long[card.Order.Length];
        Span<double> thickness = stackalloc double[card.Formulation == Formulation.Shell ? corners : 0];
        Dictionary<int, Group> groups = [];
        HashSet<int> renamed = [];
        for (int row = 0; row < list.Count; row++)
        {
            int id = list.Id(row);
            int propertyId = list.Property(row);
            Group group = groups.GetValueOrDefault(propertyId) ?? (groups[propertyId] = GroupOf(card, propertyId));
            if (taken.TryGetValue(id, out bool repeated))
            {
                taken[id] = true;
            }

            // An element with no geometry that repeats an id is kept apart, in an instance named after its card.
            if (repeated && corners == 0)
            {
                if (renamed.Add(id))
                {
                    builder.AddElement(group.Linear with { Instance = card.Name }, id, [], group.Property.Material);
                }

                continue;
            }

            ReadOnlySpan<int> given = list.Nodes(row);
            for (int slot = 0; slot < nodes.Length; slot++)
            {
                nodes[slot] = given[slot];
            }

            for (int corner = 0; corner < thickness.Length; corner++)
            {
                thickness[corner] = list.Thickness(row, corner, group.Property.Thickness);
            }

            ElementKind kind = given[corners..].ContainsAnyExcept(0) ? group.Quadratic : group.Linear;
            builder.AddElement(kind, id, nodes[..kind.Shape.NodeCount()], group.Property.Material, thickness);
            group.Members?.Add(id);
            Remember(list, row, group.Property);
        }
    }

    private void Remember(ElementList list, int row, Property property)
    {
        if (list.Card.Formulation == Formulation.Axisymmetric)
        {
            ringAngles[list.Id(row)] = list.Angle(row);
        }
        else if (property.Membrane)
        {
            membranes.Add(list.Id(row));
        }
        else if (property.StressSystem == -1)
        {
            inOwnAxes.Add(list.Id(row));
        }
    }

    private Group GroupOf(ElementCard card, int id)
    {
        Property property = PropertyOf(card, id);
        if (property.Material > 0)
        {
            materials.Add(property.Material);
        }

        UsesOtherGaussPoints |= property.AtGaussPoints && card.Linear != Shape.Hex8;
        string name = $"{property.Card}_{id}";
        List<long>? members = property.Card.Length == 0 ? null : sets.GetValueOrDefault(name) ?? (sets[name] = []);
        return new Group(property, Kind(card.Linear), Kind(card.Quadratic), members);

        ElementKind Kind(Shape shape) => shape == Shape.Unspecified
            ? card.Kind(shape)
            : card.Kind(shape) with { SkipReason = property.SkipReason, UnsupportedReason = property.UnsupportedReason };
    }

    /// <summary>One that the model lacks has no material, but its elements still make a set under its usual name.</summary>
    private Property PropertyOf(ElementCard card, int id)
    {
        if (card.MaterialField > 0)
        {
            return new Property("", id);
        }

        string usual = card.Family switch { Family.Solid => "PSOLID", Family.Shell => "PSHELL", _ => "" };
        return bulk.Properties.GetValueOrDefault((card.Family, id)) ?? new Property(usual, 0);
    }

    private void AddSets(MeshBuilder builder)
    {
        foreach ((string name, List<long> members) in sets)
        {
            builder.AddElementSet(name, members);
        }

        sets.Clear();
    }

    /// <summary>What the elements of one card and one property have in common.</summary>
    private sealed record Group(Property Property, ElementKind Linear, ElementKind Quadratic, List<long>? Members);
}
