using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WeakLink.Core.Tensors;

/// <summary>A point or a direction.</summary>
internal readonly record struct Point3(double X, double Y, double Z)
{
    /// <summary>The far corner of the unit cube.</summary>
    public static Point3 Ones => new(1, 1, 1);

    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The same direction with length 1; zero stays zero.</summary>
    public Point3 Unit => 1 / Math.Max(Length, 1e-300) * this;

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point3 operator *(double factor, Point3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Point3 Of(Lanes firstThree) => new(firstThree[0], firstThree[1], firstThree[2]);

    public Point3 With(int axis, double value) => new(axis == 0 ? value : X, axis == 1 ? value : Y, axis == 2 ? value : Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes ToLanes() => Vector512.Create(X, Y, Z, 0, 0, 0, 0, 0);

    public double Dot(Point3 other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Point3 Cross(Point3 other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));
}
