using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>
/// CalculiX solves a plane, axisymmetric or shell element as a solid one layer thick, and may store that solid: the
/// element's own nodes, in their order, make both its base and its top.
/// </summary>
internal static class Expansion
{
    /// <summary>The flat shape that a solid could have been made from.</summary>
    public static Shape SheetOf(Shape solid) => solid switch
    {
        Shape.Hex8 => Shape.Quad4,
        Shape.Hex20 => Shape.Quad8,
        Shape.Wedge6 => Shape.Tri3,
        Shape.Wedge15 => Shape.Tri6,
        _ => Shape.Unspecified,
    };

    /// <summary>The solid's nodes below and above one slot of the flat element.</summary>
    public static (int Bottom, int Top) Pair(ReadOnlySpan<int> solid, Shape sheet, int slot)
    {
        int corners = sheet.CornerCount(), bottom = slot < corners ? slot : slot + corners;
        return (solid[bottom], solid[bottom + corners]);
    }

    /// <summary>The same for every slot of a stored element; none if it cannot be an expanded one.</summary>
    public static IEnumerable<(int Bottom, int Top)> Pairs(StressModel stored, int element)
    {
        Shape sheet = SheetOf(stored.Element(element).Block.Shape);
        return Enumerable.Range(0, sheet.NodeCount()).Select(slot => Pair(stored.NodesOf(element), sheet, slot));
    }
}
