using System.Runtime.CompilerServices;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Elements;

/// <summary>The corners of a solid's face, in the same sense of rotation for all its faces. A triangle repeats one.</summary>
internal readonly record struct FaceCorners(int A, int B, int C, int D);

/// <summary>
/// A shape's nodes and polynomials in natural coordinates, and the map that collapses the unit cube onto it (Duffy's).
/// Through that map every element is a polynomial of degree 1 or 2 along each axis of the cube.
/// </summary>
internal sealed class ElementShape
{
    private ElementShape(
        string corners, string edges, string cubeCorners, int[] faces, string linear, string quadratic,
        Func<Point3, Point3> fromCube)
    {
        CubeCorners = [.. cubeCorners.Select(slot => slot - '1')];
        Edges = [.. edges.Split(' ').Select(edge => (edge[0] - '1', edge[1] - '1'))];
        Corners = [.. corners.Split(' ').Select(corner => new Point3(Digit(corner[0]), Digit(corner[1]), Digit(corner[2])))];
        (CubeFaces, LinearTerms, QuadraticTerms, FromCube) = (faces, linear, $"{linear} {quadratic}", fromCube);

        IsSheet = CubeCorners[4] == CubeCorners[0];
        Faces = IsSheet ? [] : Array.ConvertAll(faces, Round);

        FaceCorners Round(int face)
        {
            // Along the two other axes in their cyclic order, and the other way round on the far side.
            (int axis, int side) = Math.DivRem(face, 2);
            (int start, int first, int second) = (side << axis, 1 << ((axis + 1 + side) % 3), 1 << ((axis + 2 - side) % 3));
            return new FaceCorners(
                CubeCorners[start], CubeCorners[start + first], CubeCorners[start + first + second], CubeCorners[start + second]);
        }

        static double Digit(char digit) => digit == '-' ? -1 : digit - '0';
    }

    public static ElementShape Tetrahedron { get; } = new(
        "000 100 010 001", "12 23 31 14 24 34", "12334444", [4, 2, 1, 0], "1 x y z", "xx yy zz xy yz xz",
        cube => new(cube.X * (1 - cube.Y) * (1 - cube.Z), cube.Y * (1 - cube.Z), cube.Z));

    public static ElementShape Brick { get; } = new(
        "000 100 110 010 001 101 111 011", "12 23 34 41 56 67 78 85 15 26 37 48", "12435687", [4, 5, 2, 1, 3, 0],
        "1 x y z xy yz xz xyz", "xx yy zz xxy xxz xyy yyz xzz yzz xxyz xyyz xyzz", cube => cube);

    public static ElementShape Wedge { get; } = new(
        "000 100 010 001 101 011", "12 23 31 45 56 64 14 25 36", "12334566", [4, 5, 2, 1, 0],
        "1 x y z xz yz", "xx xy yy xxz xyz yyz zz xzz yzz", cube => cube with { X = cube.X * (1 - cube.Y) });

    /// <summary>With Bedrosian's rational terms, in which a stroke divides by 1 − z.</summary>
    public static ElementShape Pyramid { get; } = new(
        "--0 1-0 110 -10 001", "12 23 34 41 15 25 35 45", "12435555", [4, 2, 1, 3, 0], "1 x y z xy/",
        "xx yy zz xy yz xz xxy/ xyy/",
        cube => new(((2 * cube.X) - 1) * (1 - cube.Z), ((2 * cube.Y) - 1) * (1 - cube.Z), cube.Z));

    public static ElementShape Triangle { get; } = new(
        "000 100 010", "12 23 31", "12331233", [2, 1, 0, -1, -1, -1, 5, 4], "1 x y", "xx xy yy",
        cube => new(cube.X * (1 - cube.Y), cube.Y, 0));

    public static ElementShape Quadrilateral { get; } = new(
        "000 100 110 010", "12 23 34 41", "12431243", [2, 1, 3, 0, -1, -1, 5, 4], "1 x y xy", "xx yy xxy xyy",
        cube => cube with { Z = 0 });

    public Point3[] Corners { get; }

    /// <summary>The corners at the ends of each midside node's edge.</summary>
    public (int From, int To)[] Edges { get; }

    /// <summary>The corner at each corner u + 2v + 4w of the cube. A sheet's thickness is along w.</summary>
    public int[] CubeCorners { get; }

    /// <summary>The cube's face (twice its axis, plus its side) for each of the shape's own; -1 where there is none.</summary>
    public int[] CubeFaces { get; }

    /// <summary>Of a solid; a sheet has none.</summary>
    public FaceCorners[] Faces { get; }

    /// <summary>The monomials of the linear element, separated by blanks.</summary>
    public string LinearTerms { get; }

    public string QuadraticTerms { get; }

    public Func<Point3, Point3> FromCube { get; }

    public bool IsSheet { get; }

    public IEnumerable<Point3> Nodes => Corners.Concat(Edges.Select(edge => 0.5 * (Corners[edge.From] + Corners[edge.To])));

    /// <summary>A place in the cube for a point in natural coordinates.</summary>
    public Point3 ToCube(Point3 natural)
    {
        // Each natural coordinate is linear in its own axis of the cube, once the later axes are set.
        var cube = new Point3(0, 0, natural.Z);
        cube = cube with { Y = Share(natural.Y, FromCube(cube).Y, FromCube(cube with { Y = 1 }).Y) };
        return cube with { X = Share(natural.X, FromCube(cube).X, FromCube(cube with { X = 1 }).X) };

        static double Share(double value, double atZero, double atOne) =>
            atOne == atZero ? 0.5 : (value - atZero) / (atOne - atZero);
    }

    /// <summary>The mean of the rows at the ends of a midside node's edge. A row is one vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Midpoint(int slot, double[] rows, int start = 0)
    {
        (int from, int to) = Edges[slot - Corners.Length];
        return (Load(rows, start + (from * Width)) + Load(rows, start + (to * Width))) * 0.5;
    }
}
