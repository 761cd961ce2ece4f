using WeakLink.V1;

namespace WeakLink.Abaqus.Frames;

/// <summary>Where Abaqus gives a value, from the most telling place to the least.</summary>
internal enum Place
{
    Points,
    ElementNodes,
    Nodes,
    Centroid,
}

/// <summary>What a row of a table, or a record, is about. Numbers are the file's own.</summary>
/// <param name="Place">The kind of place.</param>
/// <param name="Instance">Empty if the file does not say.</param>
/// <param name="Element">Unused at <see cref="Place.Nodes"/>.</param>
/// <param name="Point">The integration point from 1, or the node.</param>
internal record struct Row(Place Place, string Instance, long Element, long Point)
{
    /// <summary>
    /// A shell's section point: its number or its fraction of the thickness, as the format has it. NaN if none.
    /// </summary>
    public double Layer { get; set; } = double.NaN;

    /// <summary>Tells apart the regions within which values at nodes were averaged.</summary>
    public int Region { get; set; }

    /// <summary>Tells apart the tables of a frame.</summary>
    public int Table { get; set; }

    /// <summary>Whether values at element nodes were averaged.</summary>
    public bool Averaged { get; set; }
}

/// <summary>Takes the rows of one frame, in any order. A later value replaces an earlier one.</summary>
internal interface IRowSink
{
    /// <summary>Takes those components, in the schema's order, whose bits are set in the mask.</summary>
    void Add(in Row row, Quantity quantity, ReadOnlySpan<double> values, int mask);
}
