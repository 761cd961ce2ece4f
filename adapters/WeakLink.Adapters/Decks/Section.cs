namespace WeakLink.Adapters.Decks;

/// <summary>A solid, shell or membrane section.</summary>
internal sealed class Section
{
    public Section(Card card, int material, Orientation? orientation)
    {
        Keyword keyword = card.Keyword;
        (Material, Orientation, Layered) = (material, orientation, keyword.Has("COMPOSITE"));
        bool shell = keyword.Name == "SHELLSECTION";
        // Zero is the schema's unknown thickness. A general section with no material lists stiffnesses instead.
        bool unknown = Layered || keyword.Has("SHELLTHICKNESS") || keyword.Has("MEMBRANETHICKNESS")
            || (keyword.Name == "SHELLGENERALSECTION" && !keyword.Has("MATERIAL"));
        Thickness = keyword.Has("NODALTHICKNESS") ? null
            : unknown ? 0
            : keyword.Number(card.Row(0), 0, absent: keyword.Name is "SOLIDSECTION" or "MEMBRANESECTION" ? 1 : 0);
        Gauss = keyword.Choice("SECTIONINTEGRATION", "GAUSS") == "GAUSS";
        Points = shell && !Layered ? (int)Math.Clamp(keyword.Number(card.Row(0), 1, absent: Gauss ? 3 : 5), 1, 99) : 1;
    }

    public int Material { get; }

    public Orientation? Orientation { get; }

    public bool Layered { get; }

    /// <summary>Null where the nodes give it.</summary>
    public double? Thickness { get; }

    /// <summary>The points through the thickness.</summary>
    public int Points { get; }

    /// <summary>Whether those are Gauss points, and not Simpson's evenly spaced ones.</summary>
    public bool Gauss { get; }
}
