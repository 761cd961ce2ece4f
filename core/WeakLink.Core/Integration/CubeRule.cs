using WeakLink.Core.Elements;
using WeakLink.Core.Tensors;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Integration;

/// <summary>Points of the unit cube, and their weights.</summary>
internal sealed record CubeRule(Point3[] Points, double[] Weights)
{
    /// <summary>
    /// For the cube collapsed to a tetrahedron: the symmetric rule of 14 points and degree 5. Three Gauss points an axis
    /// are twice as many, and there have only degree 3.
    /// </summary>
    public static CubeRule OnTetrahedron { get; } = Tetrahedral();

    /// <summary>An axis with one control is the thickness of a plane element, or no axis: one point is exact.</summary>
    public static Extent Grid(Extent field, int count) =>
        new(field.U > 1 ? count : 1, field.V > 1 ? count : 1, field.W > 1 ? count : 1);

    public static CubeRule Product(Extent field, Quadrature rule)
    {
        Extent grid = Grid(field, rule.Count);
        Quadrature[] along = [.. Enumerable.Range(0, 3).Select(axis => grid[axis] > 1 ? rule : Quadrature.Gauss(1))];
        var product = new CubeRule(new Point3[grid.Size], new double[grid.Size]);
        for (int point = 0; point < grid.Size; point++)
        {
            (int u, int v, int w) = grid.Place(point);
            product.Points[point] = new Point3(along[0].Points[u], along[1].Points[v], along[2].Points[w]);
            product.Weights[point] = along[0].Weights[u] * along[1].Weights[v] * along[2].Weights[w];
        }

        return product;
    }

    /// <summary>Points lie on the lines from the centre through the corners, and through the middles of the edges.</summary>
    private static CubeRule Tetrahedral()
    {
        ElementShape shape = ElementShape.Tetrahedron;
        Point3[] nodes = [.. shape.Nodes];
        (Range Towards, double Inset, double Weight)[] orbits =
        [
            (..4, 0.31088591926330061, 0.018781320953002642),
            (..4, 0.092735250310891226, 0.012248840519393658),
            (4.., 0.045503704125649649, 0.0070910034628469111),
        ];
        var rule = new CubeRule(new Point3[14], new double[14]);
        int next = 0;
        foreach ((Range towards, double inset, double weight) in orbits)
        {
            foreach (Point3 node in nodes[towards])
            {
                // The collapse brings its own Jacobian back.
                Point3 at = rule.Points[next] = shape.ToCube((inset * Point3.Ones) + ((1 - (4 * inset)) * node));
                rule.Weights[next++] = weight / ((1 - at.Y) * (1 - at.Z) * (1 - at.Z));
            }
        }

        return rule;
    }
}
