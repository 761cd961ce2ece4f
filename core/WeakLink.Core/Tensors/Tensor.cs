namespace WeakLink.Core.Tensors;

/// <summary>A symmetric tensor. Shears are tensor components, not engineering or Mandel ones.</summary>
internal readonly record struct Tensor(double Xx, double Yy, double Zz, double Xy, double Yz, double Xz)
{
    public Tensor Squared => new(
        (Xx * Xx) + (Xy * Xy) + (Xz * Xz), (Xy * Xy) + (Yy * Yy) + (Yz * Yz), (Xz * Xz) + (Yz * Yz) + (Zz * Zz),
        (Xx * Xy) + (Xy * Yy) + (Xz * Yz), (Xy * Xz) + (Yy * Yz) + (Yz * Zz), (Xx * Xz) + (Xy * Yz) + (Xz * Zz));

    public double Shear => Math.Sqrt((Xy * Xy) + (Yz * Yz) + (Xz * Xz));

    public double Norm => Math.Sqrt((Xx * Xx) + (Yy * Yy) + (Zz * Zz) + (2 * Shear * Shear));

    public static Tensor Of(ReadOnlySpan<double> values) => new(values[0], values[1], values[2], values[3], values[4], values[5]);

    public static Tensor Of(Lanes values) => new(values[0], values[1], values[2], values[3], values[4], values[5]);

    public Point3 Times(Point3 v) =>
        new((Xx * v.X) + (Xy * v.Y) + (Xz * v.Z), (Xy * v.X) + (Yy * v.Y) + (Yz * v.Z), (Xz * v.X) + (Yz * v.Y) + (Zz * v.Z));

    /// <summary>The components in three orthonormal axes.</summary>
    public Tensor In((Point3 X, Point3 Y, Point3 Z) axes)
    {
        (Point3 onX, Point3 onY, Point3 onZ) = (Times(axes.X), Times(axes.Y), Times(axes.Z));
        return new(axes.X.Dot(onX), axes.Y.Dot(onY), axes.Z.Dot(onZ), axes.X.Dot(onY), axes.Y.Dot(onZ), axes.X.Dot(onZ));
    }

    /// <summary>Principal axes in no order, by Jacobi's rotations. If z is one of them, it stays the third.</summary>
    public (Point3 X, Point3 Y, Point3 Z) PrincipalAxes()
    {
        (Point3 X, Point3 Y, Point3 Z) axes = (new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));
        Tensor local = this;
        double negligible = 1e-9 * Norm;
        for (int sweep = 0; sweep < 10 && local.Shear > negligible; sweep++)
        {
            for (int turn = 0; turn < 3; turn++)
            {
                double angle = local.Xy == 0 ? 0 : Math.Atan(2 * local.Xy / (local.Xx - local.Yy)) / 2;
                (double sin, double cos) = Math.SinCos(angle);
                // Clears xy, then renames the axes in a cycle; three turns bring the names back.
                axes = ((cos * axes.Y) - (sin * axes.X), axes.Z, (cos * axes.X) + (sin * axes.Y));
                local = In(axes);
            }
        }

        return axes;
    }
}
