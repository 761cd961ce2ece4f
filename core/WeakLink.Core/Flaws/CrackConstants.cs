namespace WeakLink.Core.Flaws;

/// <summary>
/// What one crack needs of the parameters. With the inert strength σ that it must have, it adds ((σ − Threshold) / Scale)^M.
/// <c>Growth</c> is a load's factor over the model's own B, and <c>Shear</c> the criterion's B.
/// </summary>
internal readonly record struct CrackConstants(
    double M, double Log2Scale, double Log2Normalisation, double Threshold, double N, double Q, double Growth, double Shear)
{
    /// <summary>The highest power of the stress that the risk follows.</summary>
    public double Exponent => Growth > 0 ? CrackAverage.GrowthModulus(M, N) : M;

    /// <summary>Whether a crack has the same inert strength under both.</summary>
    public bool SameStrength(in CrackConstants other) =>
        M == other.M && Log2Scale == other.Log2Scale && Threshold == other.Threshold;

    public CrackConstants Toward(in CrackConstants next, double share) => new(
        Mix(M, next.M, share),
        Mix(Log2Scale, next.Log2Scale, share),
        Mix(Log2Normalisation, next.Log2Normalisation, share),
        Mix(Threshold, next.Threshold, share),
        Mix(N, next.N, share),
        Mix(Q, next.Q, share),
        Mix(Growth, next.Growth, share),
        Mix(Shear, next.Shear, share));

    // Exact where the two are equal.
    private static double Mix(double from, double to, double share) => from + (share * (to - from));
}
