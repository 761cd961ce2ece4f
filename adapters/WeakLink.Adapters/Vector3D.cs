namespace WeakLink.Adapters;

/// <summary>A point or a direction in global axes.</summary>
public readonly record struct Vector3D(double X, double Y, double Z)
{
    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The same direction with length 1.</summary>
    public Vector3D Unit => 1 / Length * this;

    /// <summary>The sum.</summary>
    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>A multiple.</summary>
    public static Vector3D operator *(double factor, Vector3D a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>From the first three values.</summary>
    public static Vector3D From(ReadOnlySpan<double> xyz) => new(xyz[0], xyz[1], xyz[2]);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    /// <summary>The scalar product.</summary>
    public double Dot(Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    /// <summary>The vector product.</summary>
    public Vector3D Cross(Vector3D other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    /// <summary>This vector turned right-handedly about a unit axis (Rodrigues' formula).</summary>
    public Vector3D Turned(Vector3D axis, double degrees)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        return (cos * this) + (sin * axis.Cross(this)) + ((1 - cos) * axis.Dot(this) * axis);
    }
}
