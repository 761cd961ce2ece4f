using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>The axes that Nastran attaches to an element, from its nodes.</summary>
internal static class ElementAxes
{
    /// <summary>The cosine of two degrees: directions closer than this give the same stress for any purpose here.</summary>
    private const double Aligned = 0.99939;

    /// <summary>
    /// Of a brick or tetrahedron: the right-handed axes nearest to the lines that join the centres of opposite faces
    /// or edges. A pyramid's are the basic ones. Null for a wedge, whose rule is not known.
    /// </summary>
    public static Axes? OfSolid(ReadOnlySpan<Vector3D> p)
    {
        if (p.Length is 5 or 6)
        {
            return p.Length == 5 ? Axes.Global : null;
        }

        (Vector3D x, Vector3D y, Vector3D z) = p.Length == 8
            ? Orientation.BrickDirections(p)
            : (p[2] + p[3] - (p[0] + p[1]), p[1] + p[3] - (p[0] + p[2]), p[1] + p[2] - (p[0] + p[3]));
        double scale = 1 / Math.Cbrt(x.Cross(y).Dot(z));
        (x, y, z) = (scale * x, scale * y, scale * z);
        // Newton's iteration for the polar decomposition: the mean of a matrix and its inverse transpose.
        for (int i = 0; i < 60 && scale > 0; i++)
        {
            double determinant = x.Cross(y).Dot(z);
            if (i > 0 && determinant - 1 < 1e-13)
            {
                return new Axes(x, y, z);
            }

            double half = 0.5 / determinant;
            (x, y, z) = ((0.5 * x) + (half * y.Cross(z)), (0.5 * y) + (half * z.Cross(x)), (0.5 * z) + (half * x.Cross(y)));
        }

        return null;
    }

    /// <summary>At a shell's centre. A triangle's x is along its first side; a quadrilateral's bisects its diagonals.</summary>
    public static Axes OfShell(ReadOnlySpan<Vector3D> p)
    {
        if (p.Length == 3)
        {
            return Axes.FromPlane(p[1] - p[0], p[2] - p[0]);
        }

        (Vector3D a, Vector3D b) = ((p[2] - p[0]).Unit, (p[1] - p[3]).Unit);
        return Axes.FromPlane(a + b, a - b);
    }

    /// <summary>
    /// At each corner of a shell with midside nodes, in the tangent plane there. Returns whether their turn within
    /// that plane is certain: a skewed quadrilateral's is not.
    /// </summary>
    public static bool AtCorners(
        StressModel model, ReadOnlySpan<int> nodes, ReadOnlySpan<Vector3D> p, Axes centre, Span<Axes> axes)
    {
        int count = p.Length;
        Span<Vector3D> middles = stackalloc Vector3D[count];
        for (int edge = 0; edge < count; edge++)
        {
            int node = nodes[count + edge];
            middles[edge] = node == SchemaFacts.DroppedNode
                ? 0.5 * (p[edge] + p[(edge + 1) % count])
                : Vector3D.From(model.Position(node));
        }

        bool certain = true;
        for (int corner = 0; corner < count; corner++)
        {
            // The tangents of the two quadratic edges that leave this corner.
            int before = (corner + count - 1) % count;
            Vector3D onward = (4 * middles[corner]) - (3 * p[corner]) - p[(corner + 1) % count];
            Vector3D back = (4 * middles[before]) - (3 * p[corner]) - p[before];
            Vector3D normal = onward.Cross(back).Unit;
            // The tangent along which the first natural coordinate grows.
            Vector3D first = (corner, count) switch
            {
                (0, _) => onward,
                (1, _) => -1 * back,
                (2, 3) => back - onward,
                (2, _) => -1 * onward,
                _ => back,
            };
            axes[corner] = Axes.FromPlane(first, normal.Cross(first));
            if (count == 4)
            {
                // Rules that take x from the sides, from their bisector or from the diagonals agree only in a rectangle.
                Axes projected = Axes.FromPlane(centre.X - (centre.X.Dot(normal) * normal), normal.Cross(centre.X));
                certain &= projected.X.Dot(axes[corner].X) > Aligned && onward.Unit.Cross(back.Unit).Length > Aligned;
                axes[corner] = projected;
            }

            // A quarter-point or collapsed corner has no tangent plane.
            if (!(axes[corner].Z.Dot(centre.Z) > 0))
            {
                (axes[corner], certain) = (centre, false);
            }
        }

        return certain;
    }
}
