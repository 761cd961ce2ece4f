using WeakLink.Core;
using WeakLink.Core.Integration;
using WeakLink.Engine.Laboratory;

namespace WeakLink.Engine.Answers;

/// <summary>Bounds on a part's failure probability from the specimens behind its materials.</summary>
internal static class SampleBounds
{
    // The bounds are decades apart, so a rough risk at each trial modulus is enough.
    private const double Tolerance = 0.05;

    /// <summary>The lower and the upper bound; none if no population has a sample.</summary>
    public static double[] Of(Part part, Integral[] integrals, RiskProbe probe, Work work)
    {
        List<string> warnings = [];
        PartPopulation[] populations = [.. part.Regions.Select((region, i) => new PartPopulation(
            part.Analysis.Material[region.Spec.Material],
            region.Spec.Flaws,
            region.Spec.Given,
            integrals[i].Risk,
            (m, sigma0) => RiskAt(i, m, sigma0)))];
        double[] bounds = PartBounds.Of(populations, 0, warnings);
        part.Remarks.Add(warnings);
        part.Remarks.AddIf(
            bounds.Length > 0 && part.Service.Load.Duration > 0,
            "the bounds on Pf take N and B as exact, so the true ones under a timed load are wider.");
        return bounds;

        double RiskAt(int region, double m, double sigma0)
        {
            // Only three specimens or so reach a modulus outside this range. The effective size is then that at its end.
            double within = Math.Clamp(m, 0.5, 1000), peak = Math.Max(integrals[region].Total.Peak, 1e-30);
            Region sample = probe[region];
            sample = sample with { Population = sample.Population.With(row => row with { M = within, Sigma0 = peak }) };
            double log2Size = sample.Integrate(part.Loading, Tolerance, work).Log2Risk + probe.Log2Correction(region);
            return RiskProbe.Bounded(log2Size + (m * Math.Log2(peak / sigma0)));
        }
    }
}
