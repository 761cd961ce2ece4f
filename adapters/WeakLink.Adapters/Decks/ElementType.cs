using System.Text.RegularExpressions;
using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>An element type of the keyword decks that Abaqus and CalculiX share. Its node order is the schema's.</summary>
/// <param name="Kind">Its shape and formulation, or why it is not analysed.</param>
/// <param name="Rule">Where Abaqus/Standard puts its integration points; unspecified if the schema has no such rule.</param>
public sealed partial record ElementType(ElementKind Kind, Location Rule)
{
    private static readonly (string Prefixes, string Reason, bool Material)[] Others =
    [
        ("R2D R3D RAX RB2D RB3D", "rigid", false),
        ("SPRING DASHPOT CONN JOINT DCOUP", "spring or connector", false),
        ("MASS ROTARYI HEATCAP", "point mass", false),
        ("GAP DGAP ITT ISL ITS SFM", "contact or surface", false),
        ("AC1D AC2D AC3D ACAX ACIN ASI F2D F3D FAX", "fluid", false),
        ("T2D T3D", "truss", true),
        ("B2 B3 PIPE ELBOW FRAME", "beam", true),
        ("COH GK", "cohesive or gasket", true),
        ("SC6 SC8 CSS", "continuum shell", true),
        ("SAX MAX MGAX", "axisymmetric shell", true),
        ("CIN", "infinite element", true),
    ];

    /// <summary>The type with this name, in any case. A name that is not known gives an unsupported type.</summary>
    public static ElementType Named(string name)
    {
        name = name.Trim().ToUpperInvariant();
        Match match = Pattern().Match(name);
        (string family, string suffix) = (match.Groups["family"].Value, match.Groups["suffix"].Value);
        Shape shape = ShapeOf(family == "C3D", match.Groups["nodes"].Value);
        if (shape == Shape.Unspecified)
        {
            var other = Others.FirstOrDefault(
                entry => entry.Prefixes.Split(' ').Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)),
                (Prefixes: "", Reason: "unknown type", Material: true));
            ElementKind kind = other.Material
                ? ElementKind.Unsupported(name, other.Reason)
                : ElementKind.Skipped(name, other.Reason);
            return new(kind, Location.Unspecified);
        }

        Formulation formulation = family switch
        {
            "C3D" => Formulation.Solid,
            "CPS" or "C2D" => Formulation.PlaneStress,
            "CPE" or "CPEG" => Formulation.PlaneStrain,
            "CAX" or "CGAX" => Formulation.Axisymmetric,
            _ => Formulation.Shell,
        };
        return new(new ElementKind(name, shape, formulation), RuleOf(shape, family, suffix));
    }

    // A leading D marks heat transfer. After the node count, R is reduced integration, M modified, and I or S (of a
    // solid) puts points at the nodes. Hybrid and coupled fields (H, T, P, E) change neither shape nor points.
    [GeneratedRegex("^D?(?<family>C3D|C2D|CPS|CPEG|CPE|CAX|CGAX|STRI|S|M3D)(?<nodes>10|15|20|[34568])(?<suffix>[RHIMTPESW]*5?)$")]
    private static partial Regex Pattern();

    private static Shape ShapeOf(bool solid, string nodes) => (solid, nodes) switch
    {
        (true, "4") => Shape.Tet4,
        (true, "5") => Shape.Pyramid5,
        (true, "6") => Shape.Wedge6,
        (true, "8") => Shape.Hex8,
        (true, "10") => Shape.Tet10,
        (true, "15") => Shape.Wedge15,
        (true, "20") => Shape.Hex20,
        (false, "3") => Shape.Tri3,
        (false, "4") => Shape.Quad4,
        (false, "6") => Shape.Tri6,
        (false, "8") => Shape.Quad8,
        _ => Shape.Unspecified,
    };

    private static Location RuleOf(Shape shape, string family, string suffix) => shape switch
    {
        Shape.Tet4 => Location.Centroid,
        Shape.Tet10 when suffix.Contains('I') || suffix.Contains('S') => Location.ElementNodes,
        Shape.Tet10 => suffix.Contains('M') ? Location.TetModified : Location.Simplex,
        Shape.Wedge6 => Location.Wedge2,
        Shape.Wedge15 => Location.Wedge9,
        Shape.Hex8 when suffix.Contains('S') => Location.Unspecified,
        Shape.Hex8 or Shape.Quad4 => suffix.Contains('R') ? Location.Centroid : Location.Gauss2,
        Shape.Hex20 or Shape.Quad8 => suffix.Contains('R') ? Location.Gauss2 : Location.Gauss3,
        Shape.Tri3 => family == "STRI" ? Location.Simplex : Location.Centroid,
        Shape.Tri6 => Location.Simplex,
        _ => Location.Unspecified,
    };
}
