namespace WeakLink.Core.Integration;

/// <summary>An integral, its estimated error, the part from compressed points, and the greatest principal stress seen.</summary>
internal readonly record struct Estimate(double Risk, double Error, double Compressed, double Peak)
{
    public static Estimate Nothing => new(0, 0, 0, double.NegativeInfinity);

    public static Estimate operator +(Estimate a, Estimate b) =>
        new(a.Risk + b.Risk, a.Error + b.Error, a.Compressed + b.Compressed, Math.Max(a.Peak, b.Peak));

    public static Estimate operator *(double factor, Estimate a) =>
        new(factor * a.Risk, factor * a.Error, factor * a.Compressed, a.Peak);
}
