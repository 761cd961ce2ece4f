using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>Where an element's points lie, and a shell's normal there: what local axes depend on.</summary>
internal static class PointGeometry
{
    private static readonly double[] TwoGaussPoints = [-Math.Sqrt(1.0 / 3), Math.Sqrt(1.0 / 3)];
    private static readonly double[] ThreeGaussPoints = [-Math.Sqrt(0.6), 0, Math.Sqrt(0.6)];

    private static readonly Vector3D[] BoxCorners =
    [
        new(-1, -1, -1), new(1, -1, -1), new(1, 1, -1), new(-1, 1, -1),
        new(-1, -1, 1), new(1, -1, 1), new(1, 1, 1), new(-1, 1, 1),
    ];

    private static readonly Vector3D[] SimplexCorners = [new(0, 0, 0), new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    /// <summary>The natural coordinates of a location's point, which counts from 0.</summary>
    public static Vector3D Natural(Shape shape, Location location, int point)
    {
        int corners = shape.CornerCount();
        switch (location)
        {
            case Location.Corners or Location.ElementNodes when point < corners:
                return Corner(shape, point);
            case Location.ElementNodes:
                (int a, int b) = shape.Edges()[point - corners];
                return 0.5 * (Corner(shape, a) + Corner(shape, b));
            case Location.Gauss2 or Location.Gauss3:
                double[] line = location == Location.Gauss2 ? TwoGaussPoints : ThreeGaussPoints;
                int n = line.Length;
                return new(line[point % n], line[point / n % n], line[point / n / n]);
            case Location.Simplex or Location.TetModified:
                // A point's weight on each corner but its own.
                double far = shape.IsSheet() ? 1.0 / 6 : location == Location.Simplex ? (5 - Math.Sqrt(5)) / 20 : 17.0 / 96;
                return new Vector3D(far, far, far) + ((1 - (corners * far)) * SimplexCorners[point]);
            case Location.Wedge2:
                return new(1.0 / 3, 1.0 / 3, TwoGaussPoints[point]);
            case Location.Wedge6 or Location.Wedge9:
                double[] levels = location == Location.Wedge6 ? TwoGaussPoints : ThreeGaussPoints;
                return Natural(Shape.Tri3, Location.Simplex, point % 3) with { Z = levels[point / 3] };
            default:
                return 1.0 / corners * Enumerable.Range(0, corners).Select(k => Corner(shape, k)).Aggregate((sum, p) => sum + p);
        }
    }

    /// <summary>The serendipity map: the corners' linear blend, plus each midside node's offset from its edge's middle.</summary>
    public static Vector3D Position(StressModel mesh, int element, Vector3D natural)
    {
        Shape shape = mesh.Element(element).Block.Shape;
        ReadOnlySpan<int> nodes = mesh.NodesOf(element);
        Span<double> weights = stackalloc double[shape.CornerCount()];
        Vector3D position = default;
        for (int corner = 0; corner < weights.Length; corner++)
        {
            weights[corner] = CornerWeight(shape, corner, natural);
            position += weights[corner] * Vector3D.From(mesh.Position(nodes[corner]));
        }

        for (int slot = weights.Length; slot < nodes.Length; slot++)
        {
            (int a, int b) = shape.Edges()[slot - weights.Length];
            // The product of the ends' weights holds their common factor twice.
            double common = shape is Shape.Tet10 or Shape.Tri6 ? 1
                : shape == Shape.Wedge15 && a / 3 == b / 3 ? (1 + (Corner(shape, a).Z * natural.Z)) / 2
                : weights[a] + weights[b];
            if (nodes[slot] != SchemaFacts.DroppedNode && Math.Abs(common) > 1e-12)
            {
                Vector3D middle = 0.5 * (Vector3D.From(mesh.Position(nodes[a])) + Vector3D.From(mesh.Position(nodes[b])));
                position += 4 * weights[a] * weights[b] / common * (Vector3D.From(mesh.Position(nodes[slot])) - middle);
            }
        }

        return position;
    }

    /// <summary>A sheet's unit normal. Central differences are exact, as the map is quadratic along each coordinate.</summary>
    public static Vector3D Normal(StressModel mesh, int element, Vector3D natural)
    {
        return Tangent(new(0.25, 0, 0)).Cross(Tangent(new(0, 0.25, 0))).Unit;

        Vector3D Tangent(Vector3D step) => Position(mesh, element, natural + step) - Position(mesh, element, natural - step);
    }

    private static Vector3D Corner(Shape shape, int corner) => shape switch
    {
        Shape.Tet4 or Shape.Tet10 or Shape.Tri3 or Shape.Tri6 => SimplexCorners[corner],
        Shape.Wedge6 or Shape.Wedge15 => SimplexCorners[corner % 3] with { Z = corner < 3 ? -1 : 1 },
        Shape.Pyramid5 when corner == 4 => new(0, 0, 1),
        _ => BoxCorners[corner],
    };

    private static double CornerWeight(Shape shape, int corner, Vector3D at)
    {
        Vector3D own = Corner(shape, corner);
        double triangle = corner % 3 == 0 ? 1 - at.X - at.Y : corner % 3 == 1 ? at.X : at.Y;
        (double square, double layer) = ((1 + (own.X * at.X)) * (1 + (own.Y * at.Y)) / 4, (1 + (own.Z * at.Z)) / 2);
        return shape switch
        {
            Shape.Tri3 or Shape.Tri6 => triangle,
            Shape.Tet4 or Shape.Tet10 => corner == 0 ? triangle - at.Z : own.Dot(at),
            Shape.Wedge6 or Shape.Wedge15 => triangle * layer,
            Shape.Quad4 or Shape.Quad8 => square,
            Shape.Pyramid5 when corner == 4 => layer,
            _ => square * layer,
        };
    }
}
