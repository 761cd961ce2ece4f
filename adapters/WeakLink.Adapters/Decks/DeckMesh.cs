using System.Runtime.InteropServices;
using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>Places a deck's instances, resolves its sets and sections, and builds the schema's mesh.</summary>
internal sealed class DeckMesh
{
    private readonly DeckParser deck;
    private readonly ElementGroup[] groups;
    private readonly List<(int Group, int Row)> rows;
    private readonly Section?[] sections;
    private readonly HashSet<int> rigid = [];
    private readonly Dictionary<int, double> nodalThickness = [];

    public DeckMesh(DeckParser deck)
    {
        this.deck = deck;
        Nodes = new LabelSets("node", deck.Instances.Select(i => (i.Name, i.Scopes.Select(scope => scope.NodeIds))));
        Elements = new LabelSets("element", deck.Instances.Select(i => (i.Name, Groups(i).Select(group => group.Ids))));
        (groups, rows) = ([.. deck.Instances.SelectMany(Groups)], new(Elements.Count));
        for (int group = 0; group < groups.Length; group++)
        {
            for (int row = 0; row < groups[group].Ids.Count; row++)
            {
                rows.Add((group, row));
            }
        }

        sections = new Section?[Elements.Count];
        deck.Instances.ForEach(ResolveSets);
        ResolveSections();
        ResolveRigidBodies();
        ResolveNodalThickness();
    }

    public LabelSets Nodes { get; }

    public LabelSets Elements { get; }

    /// <summary>The keywords with one of these names, in deck order.</summary>
    public IEnumerable<(Instance Owner, Card Card)> Cards(params string[] names) =>
        from owner in deck.Instances
        from scope in owner.Scopes
        from card in scope.Cards
        where names.Contains(card.Keyword.Name)
        select (owner, card);

    public ElementKind KindOf(int element) => groups[rows[element].Group].Kind;

    public ReadOnlySpan<long> NodeLabels(int element)
    {
        (ElementGroup group, int row) = (groups[rows[element].Group], rows[element].Row);
        int slots = group.Kind.Shape.NodeCount();
        return CollectionsMarshal.AsSpan(group.Nodes).Slice(row * slots, slots);
    }

    public Section? SectionOf(int element) => sections[element];

    public StressModel Build(string path)
    {
        var mesh = new MeshBuilder(path);
        mesh.Header.MergeFrom(deck.Header);
        foreach (Instance instance in deck.Instances)
        {
            foreach (Scope scope in instance.Scopes)
            {
                for (int node = 0; node < scope.NodeIds.Count; node++)
                {
                    Vector3D position = instance.Place(scope.Positions[node]);
                    mesh.AddNode(scope.NodeIds[node], position.X, position.Y, position.Z, instance.Name);
                }
            }
        }

        AddElements(mesh);
        foreach ((string name, HashSet<int> members) in Nodes.Sets)
        {
            Nodes.ByInstance(members).ToList().ForEach(part => mesh.AddNodeSet(name, part.Labels, part.Instance));
        }

        foreach ((string name, HashSet<int> members) in Elements.Sets)
        {
            Elements.ByInstance(members).ToList().ForEach(part => mesh.AddElementSet(name, part.Labels, part.Instance));
        }

        new DeckSurfaces(this).AddTo(mesh);
        return mesh.Build();
    }

    private static IEnumerable<ElementGroup> Groups(Instance instance) => instance.Scopes.SelectMany(scope => scope.Elements);

    private void ResolveSets(Instance owner)
    {
        foreach (SetCard card in owner.Scopes.SelectMany(scope => scope.Sets))
        {
            HashSet<int> set = (card.OfNodes ? Nodes : Elements).Add(card, owner);
            if (card.Keyword.Name == "NSET" && card.Keyword["ELSET"] is { } source)
            {
                string instance = card.Keyword["INSTANCE"] ?? owner.Name;
                set.UnionWith(Elements.Named(source, instance, card.Keyword).SelectMany(NodesOf));
            }
        }
    }

    private IEnumerable<int> NodesOf(int element) =>
        NodeLabels(element).ToArray().Select(label => Nodes.Find(label, Elements[element].Instance)).Where(node => node >= 0);

    private void ResolveSections()
    {
        Dictionary<string, Orientation> orientations = [];
        foreach ((Instance owner, Card card) in Cards("ORIENTATION"))
        {
            orientations[owner.Qualified(card.Keyword.Required("NAME"))] = new Orientation(card, owner);
        }

        foreach ((Instance owner, Card card) in Cards("SOLIDSECTION", "SHELLSECTION", "SHELLGENERALSECTION", "MEMBRANESECTION"))
        {
            Keyword keyword = card.Keyword;
            Orientation? orientation = keyword["ORIENTATION"] is { } name
                ? orientations.GetValueOrDefault(owner.Qualified(name))
                    ?? orientations.GetValueOrDefault(name, Orientation.Unknown)
                : null;
            var section = new Section(card, MaterialId(keyword["MATERIAL"]), orientation);
            foreach (int element in Elements.Named(keyword.Required("ELSET"), owner.Name, keyword))
            {
                sections[element] = section;
            }
        }
    }

    private void ResolveRigidBodies()
    {
        foreach ((Instance owner, Card card) in Cards("RIGIDBODY").Where(entry => entry.Card.Keyword.Has("ELSET")))
        {
            rigid.UnionWith(Elements.Named(card.Keyword.Required("ELSET"), owner.Name, card.Keyword));
        }
    }

    private void ResolveNodalThickness()
    {
        // Generated thicknesses stay unknown, so that the job must give one.
        foreach ((Instance owner, Card card) in Cards("NODALTHICKNESS").Where(entry => !entry.Card.Keyword.Has("GENERATE")))
        {
            foreach (string[] row in card.Rows.Where(row => row[0].Length > 0))
            {
                double thickness = card.Keyword.Number(row, 1);
                Nodes.Named(row[0], owner.Name, card.Keyword).ToList().ForEach(node => nodalThickness[node] = thickness);
            }
        }
    }

    /// <summary>A mesh file may name materials that only the whole deck defines.</summary>
    private int MaterialId(string? name)
    {
        var materials = deck.Header.Materials;
        if (name is not null && materials.All(material => material.Name != name))
        {
            materials.Add(new HostMaterial { Id = materials.Count + 1, Name = name });
        }

        return materials.FirstOrDefault(material => material.Name == name)?.Id ?? 0;
    }

    private void AddElements(MeshBuilder mesh)
    {
        Span<double> thickness = stackalloc double[4];
        // MeshBuilder is fastest when it is given the same object for one element after another.
        (ElementKind?, string, bool, bool) lastTraits = default;
        ElementKind? placed = null;
        for (int element = 0; element < rows.Count; element++)
        {
            (string instance, long label) = Elements[element];
            (ElementKind kind, Section? section) = (KindOf(element), sections[element]);
            (bool isRigid, bool layered) = (rigid.Contains(element), section is { Layered: true });
            if (placed is null || lastTraits != (kind, instance, isRigid, layered))
            {
                lastTraits = (kind, instance, isRigid, layered);
                placed = isRigid ? kind with { Instance = instance, SkipReason = "rigid", UnsupportedReason = "" }
                    : layered ? kind with { Instance = instance, UnsupportedReason = "layered composite" }
                    : kind with { Instance = instance };
            }

            ReadOnlySpan<long> nodes = NodeLabels(element);
            bool hasThickness = section is not null && kind.Shape.IsSheet() && kind.Formulation != Formulation.Axisymmetric;
            int corners = hasThickness ? kind.Shape.CornerCount() : 0;
            for (int corner = 0; corner < corners; corner++)
            {
                thickness[corner] = section!.Thickness ?? nodalThickness.GetValueOrDefault(Nodes.Find(nodes[corner], instance));
            }

            mesh.AddElement(placed, label, nodes, section?.Material ?? 0, thickness[..corners]);
        }
    }
}
