namespace WeakLink.Adapters.Decks;

/// <summary>What a part, an instance or the deck's top level defines, by its own labels and in its own axes.</summary>
internal sealed class Scope
{
    public List<long> NodeIds { get; } = [];

    public List<Vector3D> Positions { get; } = [];

    public List<ElementGroup> Elements { get; } = [];

    public List<SetCard> Sets { get; } = [];

    /// <summary>The keywords that refer to sets: sections, surfaces and the like.</summary>
    public List<Card> Cards { get; } = [];
}

/// <summary>The elements under one keyword. Types with no shape keep no nodes.</summary>
internal sealed record ElementGroup(ElementKind Kind, List<long> Ids, List<long> Nodes);

/// <summary>A keyword with its data lines.</summary>
internal sealed record Card(Keyword Keyword, List<string[]> Rows)
{
    /// <summary>A data line's cells; none if there is no such line.</summary>
    public string[] Row(int index) => index < Rows.Count ? Rows[index] : [];
}

/// <summary>What one keyword adds to a set of nodes or elements.</summary>
internal sealed record SetCard(Keyword Keyword, string Name, bool OfNodes, List<long> Labels)
{
    public List<(long First, long Last, long Step)> Ranges { get; } = [];

    /// <summary>Earlier sets, and labels after an instance's name.</summary>
    public List<string> Names { get; } = [];
}

/// <summary>A placed part. The deck's top level is the instance with no name.</summary>
internal sealed record Instance(string Name, Scope[] Scopes)
{
    public Vector3D Shift { get; private init; }

    public Axes Turn { get; private init; } = Axes.Global;

    /// <summary>This instance translated, then turned about the axis from A to B: x' = A + R (x + t - A).</summary>
    public Instance Placed(Card card)
    {
        Keyword keyword = card.Keyword;
        (Vector3D shift, Vector3D a) = (keyword.Point(card.Row(0), 0), keyword.Point(card.Row(1), 0));
        (Vector3D axis, double degrees) = (keyword.Point(card.Row(1), 3) - a, keyword.Number(card.Row(1), 6));
        if (degrees == 0)
        {
            return this with { Shift = shift };
        }

        axis = axis.Length > 0
            ? axis.Unit
            : throw keyword.Fault("the instance's axis of rotation has no length. Give two different points.");
        var turn = new Axes(Turn.X.Turned(axis, degrees), Turn.Y.Turned(axis, degrees), Turn.Z.Turned(axis, degrees));
        return this with { Shift = a + turn.ToGlobal(shift - a), Turn = turn };
    }

    public Vector3D Place(Vector3D point) => Shift + Turn.ToGlobal(point);

    /// <summary>The name by which the top level knows something of this instance.</summary>
    public string Qualified(string name) => Name.Length == 0 ? name : $"{Name}.{name}";
}
