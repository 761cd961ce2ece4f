using MathNet.Numerics.Interpolation;

namespace WeakLink.Core.Estimation;

/// <summary>Confidence bounds on a part's risk, from the samples that its populations were fitted to.</summary>
internal static class RiskBounds
{
    private const double LargestLog = 700;

    /// <summary>The likelihood is a product over populations, so their errors are independent.</summary>
    /// <param name="populations">Each profile, with the part's risk from that population at each of its rows.</param>
    /// <param name="certainRisk">The risk from populations that have no sample.</param>
    /// <param name="confidence">Two-sided.</param>
    public static Interval Of(
        IEnumerable<(LikelihoodProfile Profile, double[] Risks)> populations, double certainRisk, double confidence)
    {
        double[] totals = [.. Enumerable.Repeat(certainRisk, LikelihoodProfile.DrawCount)];
        Random random = Simulation.Start();
        foreach ((LikelihoodProfile profile, double[] risks) in populations.Where(one => one.Risks.Any(risk => risk > 0)))
        {
            // Log risk is nearly linear in m. The spline keeps its shape, so a row that underflows does not make it swing.
            CubicSpline logRisk = CubicSpline.InterpolatePchipSorted(
                profile.Moduli, Array.ConvertAll(risks, risk => Math.Clamp(Math.Log(risk), -LargestLog, LargestLog)));
            (double M, double LogFactor)[] draws = profile.Draws();
            // Shuffled, so that the draws of different populations are paired at random.
            for (int i = 0; i < draws.Length; i++)
            {
                int other = random.Next(i, draws.Length);
                (draws[i], draws[other]) = (draws[other], draws[i]);
                totals[i] += Math.Exp(logRisk.Interpolate(draws[i].M) + draws[i].LogFactor);
            }
        }

        return Interval.Central(totals, confidence);
    }
}
