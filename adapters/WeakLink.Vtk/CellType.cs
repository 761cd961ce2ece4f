using WeakLink.V1;

namespace WeakLink.Vtk;

/// <summary>A VTK cell type that the schema has a shape for. Slots count from 0.</summary>
internal sealed class CellType
{
    private const string TetFaces = "012 031 132 230", HexFaces = "0123 4765 0451 1562 2673 3740";
    private const string WedgeFaces = "012 354 0341 1452 2530", PyramidFaces = "0123 041 142 243 340";

    // The first type of each shape is the one that is written.
    private static readonly CellType[] All =
    [
        new(5, "triangle", Shape.Tri3, mirror: "021"),
        new(9, "quad", Shape.Quad4, mirror: "0321"),
        new(10, "tetra", Shape.Tet4, TetFaces),
        new(12, "hexahedron", Shape.Hex8, HexFaces),
        new(13, "wedge", Shape.Wedge6, WedgeFaces, order: "021354", mirror: "012345"),
        new(14, "pyramid", Shape.Pyramid5, PyramidFaces),
        new(22, "quadratic triangle", Shape.Tri6, mirror: "021543"),
        new(23, "quadratic quad", Shape.Quad8, mirror: "03217654"),
        new(24, "quadratic tetra", Shape.Tet10, TetFaces),
        new(25, "quadratic hexahedron", Shape.Hex20, HexFaces),
        new(26, "quadratic wedge", Shape.Wedge15, WedgeFaces, order: "021354876ba9ced", mirror: "0123456789abcde"),
        new(27, "quadratic pyramid", Shape.Pyramid13, PyramidFaces),
        new(8, "pixel", Shape.Quad4, order: "0132"),
        new(11, "voxel", Shape.Hex8, HexFaces, order: "01324576"),
    ];

    private static readonly CellType?[] ByCode =
        [.. Enumerable.Range(0, 256).Select(code => All.FirstOrDefault(type => type.Code == code))];

    private CellType(byte code, string name, Shape shape, string faces = "", string? order = null, string? mirror = null)
    {
        (Code, Name, Shape) = (code, name, shape);
        Edges = [.. shape.Edges().ToArray().Select(edge => new[] { edge.From, edge.To })];
        Faces = [.. faces.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Slots)];
        Order = order is null ? [.. Enumerable.Range(0, shape.NodeCount())] : Slots(order);
        MirrorOrder = mirror is null ? null : Slots(mirror);

        static int[] Slots(string digits) => [.. digits.Select(digit => Convert.ToInt32($"{digit}", 16))];
    }

    public byte Code { get; }

    public string Name { get; }

    public Shape Shape { get; }

    /// <summary>The schema's slots at the ends of each edge, in the order of the midside nodes.</summary>
    public int[][] Edges { get; }

    /// <summary>The schema's slots at the corners of each face of a solid.</summary>
    public int[][] Faces { get; }

    /// <summary>VTK's slot for each of the schema's. The first triangle of a VTK wedge faces away from its second.</summary>
    public int[] Order { get; }

    /// <summary>The same for cells numbered the other way round; null if writers agree on the way.</summary>
    public int[]? MirrorOrder { get; }

    public static CellType? Of(byte code) => ByCode[code];

    public static CellType Of(Shape shape) => All.First(type => type.Shape == shape);

    /// <summary>Whether cells of a type have no length.</summary>
    public static bool IsVertex(byte code) => code <= 2;

    /// <summary>Whether cells of a type are one edge, with its ends first.</summary>
    public static bool IsLine(byte code) => code is 3 or 21;

    /// <summary>A name for a type that has no shape.</summary>
    public static string NameOf(byte code) => code switch
    {
        0 => "empty cell",
        1 or 2 => "vertex",
        3 or 4 or 21 => "line",
        6 => "triangle strip",
        7 or 36 => "polygon",
        28 => "biquadratic quad",
        29 => "triquadratic hexahedron",
        42 => "polyhedron",
        >= 68 and <= 74 => $"Lagrange cell {code}",
        _ => $"cell type {code}",
    };
}
