using System.Globalization;
using WeakLink.Adapters;
using WeakLink.Ansys.Records;
using WeakLink.V1;

namespace WeakLink.Ansys.Mesh;

/// <summary>One entry of the model's element types (the command ET), and what its number and KEYOPTs mean.</summary>
internal sealed class ElementType
{
    private readonly Items items;

    public ElementType(Items items)
    {
        this.items = items;
        string name = Number.ToString(CultureInfo.InvariantCulture);
        Kind = Number switch
        {
            5 or 45 or 65 or 70 or 185 or 190 or 225 or 278 => new(name, Shape.Hex8, Formulation.Solid),
            90 or 95 or 186 or 226 or 279 => new(name, Shape.Hex20, Formulation.Solid),
            87 or 92 or 98 or 187 or 227 or 291 => new(name, Shape.Tet10, Formulation.Solid),
            285 => new(name, Shape.Tet4, Formulation.Solid),
            13 => CoupledPlane(name),
            42 or 55 or 182 or 222 or 292 => Plane(name, Shape.Quad4),
            183 when Option(1) == 1 => Plane(name, Shape.Tri6),
            77 or 82 or 183 or 223 or 293 => Plane(name, NodeSlots == 6 ? Shape.Tri6 : Shape.Quad8),
            2 => Plane(name, Shape.Tri6),
            41 or 43 or 63 or 181 => new(name, Shape.Quad4, Formulation.Shell),
            93 or 281 => new(name, Shape.Quad8, Formulation.Shell),
            (>= 151 and <= 156) or 159 or 251 or 252 => ElementKind.Skipped(name, "surface load"),
            201 => ElementKind.Skipped(name, "follower load"),
            179 => ElementKind.Skipped(name, "pretension"),
            12 or 52 or (>= 169 and <= 178) => ElementKind.Skipped(name, "contact"),
            14 or 27 or 37 or 39 or 40 or 214 or 250 => ElementKind.Skipped(name, "spring or damper"),
            21 or 71 => ElementKind.Skipped(name, "point mass"),
            184 => ElementKind.Skipped(name, "constraint or joint"),
            200 => ElementKind.Skipped(name, "meshing aid"),
            29 or 30 or 116 or 129 or 130 or 220 or 221 or 241 or 242 => ElementKind.Skipped(name, "fluid"),
            1 or 3 or 4 or 8 or 10 or 11 or 16 or 18 or 44 or 180 or 188 or 189 or 288 or 289 or 290 =>
                ElementKind.Unsupported(name, "beam, pipe or link"),
            25 or 83 or 272 or 273 => ElementKind.Unsupported(name, "axisymmetric element with harmonic loads"),
            61 or 208 or 209 => ElementKind.Unsupported(name, "axisymmetric shell"),
            46 or 91 or 99 or 191 => ElementKind.Unsupported(name, ElementLayout.Layered),
            (>= 192 and <= 195) or (>= 202 and <= 205) => ElementKind.Unsupported(name, "gasket or interface"),
            263 or 264 or 265 => ElementKind.Unsupported(name, "reinforcement"),
            50 => ElementKind.Unsupported(name, "superelement"),
            _ => ElementKind.Unsupported(name, "unknown element type"),
        };
    }

    /// <summary>186 for SOLID186.</summary>
    public int Number => items[2];

    /// <summary>With the type's full shape, before any collapse.</summary>
    public ElementKind Kind { get; }

    public int NodeSlots => items[61];

    /// <summary>The rows in one block of stress: the first node slots, which are the corners.</summary>
    public int StressSlots => Math.Clamp(items[94], Kind.Shape.CornerCount(), 20);

    /// <summary>Whether a shell section, if the element has one, gives it layers.</summary>
    public bool TakesSection => Number is 181 or 190 or 281 || (Number is 185 or 186 && Option(3) == 1);

    /// <summary>Whether results are stored for every layer, and not just for the two outer surfaces.</summary>
    public bool StoresEveryLayer => Option(8) > 0;

    /// <summary>Whether real constants give the thickness; other plane elements have a thickness of 1.</summary>
    public bool HasRealThickness =>
        Kind.Formulation == Formulation.Shell || (Kind.Formulation == Formulation.PlaneStress && Option(3) == 3);

    private int Option(int number) => items[2 + number];

    /// <summary>PLANE13 numbers plane strain and plane stress the other way round from every other plane element.</summary>
    private ElementKind CoupledPlane(string name) => Option(3) switch
    {
        0 => new(name, Shape.Quad4, Formulation.PlaneStrain),
        2 => new(name, Shape.Quad4, Formulation.PlaneStress),
        _ => Plane(name, Shape.Quad4),
    };

    private ElementKind Plane(string name, Shape shape) => Option(3) switch
    {
        0 or 3 => new(name, shape, Formulation.PlaneStress),
        1 or 6 => new(name, shape, Formulation.Axisymmetric),
        2 or 5 => new(name, shape, Formulation.PlaneStrain),
        _ => ElementKind.Unsupported(name, $"plane element with KEYOPT(3) = {Option(3)}"),
    };
}
