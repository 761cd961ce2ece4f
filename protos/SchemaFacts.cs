using System.Runtime.CompilerServices;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace WeakLink.V1;

/// <summary>The counts and edges that the schema's enumerations imply, and direct access to its columns.</summary>
public static class SchemaFacts
{
    /// <summary>The most values that one block should hold, so that its message stays under 4 MB.</summary>
    public const int BlockCapacity = 1 << 18;

    /// <summary>The node index of a dropped midside node.</summary>
    public const int DroppedNode = -1;

    /// <summary>The face number of a plane element's or shell's top.</summary>
    public const int TopFace = 7;

    /// <summary>The face number of a plane element's or shell's bottom.</summary>
    public const int BottomFace = 8;

    private static readonly (int From, int To)[] TetEdges = Pairs("12 23 31 14 24 34"),
        HexEdges = Pairs("12 23 34 41 56 67 78 85 15 26 37 48"),
        WedgeEdges = Pairs("12 23 31 45 56 64 14 25 36"),
        PyramidEdges = Pairs("12 23 34 41 15 25 35 45");

    /// <summary>The node slots of a shape; 0 if it is unspecified.</summary>
    public static int NodeCount(this Shape shape) => Counts(shape).Nodes;

    /// <summary>The corners of a shape; 0 if it is unspecified.</summary>
    public static int CornerCount(this Shape shape) => Counts(shape).Corners;

    /// <summary>The corner slots, from 0, at the ends of each edge, in the order of the midside nodes.</summary>
    public static ReadOnlySpan<(int From, int To)> Edges(this Shape shape) => shape switch
    {
        Shape.Tet4 or Shape.Tet10 => TetEdges,
        Shape.Hex8 or Shape.Hex20 => HexEdges,
        Shape.Wedge6 or Shape.Wedge15 => WedgeEdges,
        Shape.Pyramid5 or Shape.Pyramid13 => PyramidEdges,
        Shape.Tri3 or Shape.Tri6 => TetEdges.AsSpan(..3),
        Shape.Quad4 or Shape.Quad8 => HexEdges.AsSpan(..4),
        _ => [],
    };

    /// <summary>Whether the shape is a triangle or a quadrilateral.</summary>
    public static bool IsSheet(this Shape shape) => shape is >= Shape.Tri3 and <= Shape.Quad8;

    /// <summary>The values at each point; 0 if the quantity is unspecified.</summary>
    public static int ComponentCount(this Quantity quantity) => quantity switch
    {
        Quantity.Stress => 6,
        Quantity.Temperature => 1,
        Quantity.Displacement => 3,
        _ => 0,
    };

    /// <summary>The points that a location has in a shape; 0 if the two do not go together.</summary>
    public static int PointCount(this Location location, Shape shape) => (location, shape) switch
    {
        (_, Shape.Unspecified) => 0,
        (Location.Corners, _) => shape.CornerCount(),
        (Location.ElementNodes, _) => shape.NodeCount(),
        (Location.Centroid, _) => 1,
        (Location.Gauss2, Shape.Quad4 or Shape.Quad8) => 4,
        (Location.Gauss2, Shape.Hex8 or Shape.Hex20) => 8,
        (Location.Gauss3, Shape.Quad4 or Shape.Quad8) => 9,
        (Location.Gauss3, Shape.Hex8 or Shape.Hex20) => 27,
        (Location.Simplex, Shape.Tri3 or Shape.Tri6) => 3,
        (Location.Simplex or Location.TetModified, Shape.Tet4 or Shape.Tet10) => 4,
        (Location.Wedge2, Shape.Wedge6 or Shape.Wedge15) => 2,
        (Location.Wedge6, Shape.Wedge6 or Shape.Wedge15) => 6,
        (Location.Wedge9, Shape.Wedge6 or Shape.Wedge15) => 9,
        _ => 0,
    };

    /// <summary>A column's values, without a copy. Valid until the column grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> AsSpan<T>(this RepeatedField<T> column)
        where T : unmanaged => UnsafeCollectionOperations.AsSpan(column);

    /// <summary>Lengthens a column and returns the new part, for the caller to fill.</summary>
    public static Span<T> Extend<T>(this RepeatedField<T> column, int count)
        where T : unmanaged
    {
        int start = column.Count;
        if (column.Capacity < start + count)
        {
            // A column that gets this long nearly always fills its block, and doubling would copy it over and over.
            int grown = column.Capacity > BlockCapacity / 8 ? BlockCapacity : 2 * column.Capacity;
            column.Capacity = Math.Max(start + count, grown);
        }

        UnsafeCollectionOperations.SetCount(column, start + count);
        return column.AsSpan()[start..];
    }

    private static (int, int)[] Pairs(string edges) => Array.ConvertAll(edges.Split(' '), edge => (edge[0] - '1', edge[1] - '1'));

    private static (int Nodes, int Corners) Counts(Shape shape) => shape switch
    {
        Shape.Tet4 or Shape.Quad4 => (4, 4),
        Shape.Tet10 => (10, 4),
        Shape.Hex8 => (8, 8),
        Shape.Hex20 => (20, 8),
        Shape.Wedge6 => (6, 6),
        Shape.Wedge15 => (15, 6),
        Shape.Pyramid5 => (5, 5),
        Shape.Pyramid13 => (13, 5),
        Shape.Tri3 => (3, 3),
        Shape.Tri6 => (6, 3),
        Shape.Quad8 => (8, 4),
        _ => (0, 0),
    };
}
