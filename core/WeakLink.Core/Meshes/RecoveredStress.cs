using WeakLink.Core.Elements;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Meshes;

/// <summary>
/// The stress of solid elements from their nodes' displacements, by Hooke's law for small strains and no thermal load.
/// </summary>
/// <param name="mesh">The mesh.</param>
/// <param name="displacement">At the nodes, in the first three lanes.</param>
/// <param name="elasticity">Young's modulus and Poisson's ratio of an element.</param>
internal sealed class RecoveredStress(
    Mesh mesh, ElementField displacement, Func<int, (double Modulus, double Poisson)> elasticity) : ElementField
{
    [ThreadStatic]
    private static (Mesh Mesh, ElementGeometry Geometry, Net Motion)? ofThread;

    /// <summary>The element's own integration points, where the strain is most exact. A pyramid has only its nodes.</summary>
    public override Stencil StencilOf(int element)
    {
        ElementType type = mesh.Types[element]!;
        bool linear = type.AtNodes == type.AtCorners;
        Placement points = type.Shape == ElementShape.Tetrahedron ? Placement.Simplex
            : type.Shape == ElementShape.Wedge ? (linear ? Placement.Wedge6 : Placement.Wedge9)
            : linear ? Placement.Gauss2 : Placement.Gauss3;
        return type.Shape == ElementShape.Pyramid ? type.AtNodes : Stencil.Of(type.Shape, points);
    }

    public override void Gather(int element, double[] rows)
    {
        (_, ElementGeometry geometry, Net motion) = ofThread is { } kept && ReferenceEquals(kept.Mesh, mesh)
            ? kept : (ofThread = (mesh, new(mesh), new(1))).Value;
        ElementType type = mesh.Types[element]!;
        geometry.Take(element);
        State.Load([new State(displacement)], type, element, motion, rows);
        (double modulus, double poisson) = elasticity(element);
        (double shear, double lame) = (modulus / (2 * (1 + poisson)), modulus * poisson / ((1 + poisson) * (1 - (2 * poisson))));
        Point3[] points = StencilOf(element).Points;
        for (int point = 0; point < points.Length; point++)
        {
            Point3 at = ElementGeometry.Inside(type.Shape.ToCube(points[point]));
            (Point3 a, Point3 b, Point3 c) = Derivatives(geometry.Net, at);
            (Point3 da, Point3 db, Point3 dc) = Derivatives(motion, at);
            // The gradients of the displacement's three components, through the reciprocal basis.
            (Point3 x, Point3 y, Point3 z) = (Gradient(0), Gradient(1), Gradient(2));
            double pressure = lame * (x.X + y.Y + z.Z);
            ReadOnlySpan<double> stress =
                [
                pressure + (2 * shear * x.X), pressure + (2 * shear * y.Y), pressure + (2 * shear * z.Z),
                shear * (x.Y + y.X), shear * (y.Z + z.Y), shear * (x.Z + z.X), 0, 0,
            ];
            stress.CopyTo(rows.AsSpan(point * Width));

            Point3 Gradient(int k) =>
                1 / a.Dot(b.Cross(c)) * ((da[k] * b.Cross(c)) + (db[k] * c.Cross(a)) + (dc[k] * a.Cross(b)));
        }
    }

    private static (Point3, Point3, Point3) Derivatives(Net net, Point3 at) =>
        (Point3.Of(net.At(at, 0)), Point3.Of(net.At(at, 1)), Point3.Of(net.At(at, 2)));
}
