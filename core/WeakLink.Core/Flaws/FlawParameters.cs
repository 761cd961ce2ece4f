namespace WeakLink.Core.Flaws;

/// <summary>A population's parameters at one temperature. <c>B</c> is the uniaxial one; infinite if cracks do not grow.</summary>
internal readonly record struct FlawParameters(
    double M,
    double Sigma0,
    double Threshold = 0,
    double N = 3,
    double B = double.PositiveInfinity,
    double Q = 0,
    double ShettyC = double.NaN)
{
    /// <summary>Linear, and B in its logarithm.</summary>
    public FlawParameters Toward(FlawParameters next, double share) => new(
        double.Lerp(M, next.M, share),
        double.Lerp(Sigma0, next.Sigma0, share),
        double.Lerp(Threshold, next.Threshold, share),
        double.Lerp(N, next.N, share),
        B == next.B ? B : B * Math.Pow(next.B / B, share),
        double.Lerp(Q, next.Q, share),
        double.Lerp(ShettyC, next.ShettyC, share));
}
