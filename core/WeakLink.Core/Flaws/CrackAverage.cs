using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WeakLink.Core.Flaws;

/// <summary>
/// Means over crack orientations of a power of the effective stress, and the normalisations that follow from them.
/// </summary>
internal static class CrackAverage
{
    /// <summary>
    /// ⟨σe^m⟩, or the sum over the principal stresses for PIA. Give the stresses in any order and scaled to about 1;
    /// a surface uses the first two, an edge the first.
    /// </summary>
    [MethodImpl(Hot)]
    public static double PowerMean(
        FlawKind flaws, Criterion criterion, double m, double first, double second = 0, double third = 0)
    {
        Span<double> stress = [first, second, third];
        stress = stress[..(int)flaws];
        stress.Sort();
        CrackSample cracks = CrackSample.OfThread;
        cracks.Fill(flaws, criterion, stress[^1], stress[stress.Length / 2], stress[0], 0, CrackSample.PointsFor(m));
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < cracks.Count; i += Width)
        {
            sum = Fma(Load(cracks.Weight, i), Exp2(m * Log2(Load(cracks.Stress, i))), sum);
        }

        return Vector512.Sum(sum);
    }

    /// <summary>k̄, which makes every model agree in uniaxial tension.</summary>
    public static double Normalisation(FlawKind flaws, Criterion criterion, double m) => 1 / PowerMean(flaws, criterion, m, 1);

    /// <summary>B_B / B_w, which makes every model's uniaxial life agree (CARES/LIFE paper, equation 24).</summary>
    public static double GrowthNormalisation(FlawKind flaws, Criterion criterion, double m, double n) =>
        Math.Pow(Normalisation(flaws, criterion, m) / Normalisation(flaws, criterion, GrowthModulus(m, n)), (n - 2) / m);

    /// <summary>m', the power of the stress in the risk where crack growth dominates.</summary>
    public static double GrowthModulus(double m, double n) => m * n / (n - 2);
}
