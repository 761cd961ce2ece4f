namespace WeakLink.Core.Estimation;

/// <summary>A test statistic, and the probability that a true Weibull sample gives a larger one.</summary>
internal readonly record struct FitTest(double Statistic, double PValue);

/// <summary>
/// The Kolmogorov-Smirnov and Anderson-Darling tests. Tables for a known law pass nearly anything once its parameters come
/// from the same data, so the test is simulated: samples of the same sizes and censoring are drawn and fitted afresh.
/// </summary>
/// <param name="KolmogorovSmirnov">The largest gap between the fitted and the observed probability.</param>
/// <param name="AndersonDarling">A squared, which weighs the tails most.</param>
/// <param name="Refits">The fits to the simulated samples.</param>
internal sealed record GoodnessOfFit(FitTest KolmogorovSmirnov, FitTest AndersonDarling, IReadOnlyList<WeibullLaw> Refits)
{
    /// <summary>Tests the law that <paramref name="estimator"/> made of the sample.</summary>
    public static GoodnessOfFit Of(
        StrengthSample sample, WeibullLaw law, Func<StrengthSample, WeibullLaw?> estimator, int trials)
    {
        (double gap, double squares) = Statistics(sample, law);
        (int widerGaps, int largerSquares) = (0, 0);
        List<WeibullLaw> refits = [];
        var resampler = new Resampler(sample, law);
        for (int trial = 0; trial < trials; trial++)
        {
            StrengthSample drawn = resampler.Next();
            if (drawn.Failures >= StrengthSample.LeastFailures && estimator(drawn) is { } refit)
            {
                (double drawnGap, double drawnSquares) = Statistics(drawn, refit);
                widerGaps += drawnGap >= gap ? 1 : 0;
                largerSquares += drawnSquares >= squares ? 1 : 0;
                refits.Add(refit);
            }
        }

        double Share(int count) => (count + 1.0) / (refits.Count + 1);
        return new GoodnessOfFit(new FitTest(gap, Share(widerGaps)), new FitTest(squares, Share(largerSquares)), refits);
    }

    /// <summary>
    /// Both statistics between the law and the Kaplan-Meier steps, up to the strongest specimen, or to the end if that
    /// one failed. For a complete sample they are the textbook's D and A squared.
    /// </summary>
    public static (double Gap, double Squares) Statistics(StrengthSample sample, WeibullLaw law)
    {
        WeibullLaw[] laws = law.BySize(sample);
        // The slight rise sorts a survivor after a failure of the same strength.
        double[] risks =
            [.. sample.Observations.Select(o => Math.Max(laws[o.Size].Risk(o.Strength), 1e-300) * (o.Failed ? 1 : 1 + 1e-12))];
        bool[] failed = [.. sample.Observations.Select(o => o.Failed)];
        Array.Sort(risks, failed);
        double gap = 0, integral = 0, observed = 0, lastRisk = 0, last = 0;
        for (int i = 0; i < risks.Length; i++)
        {
            // The integral of (observed - p)^2 / (p (1 - p)) from the last specimen to this one.
            double fitted = WeibullLaw.ProbabilityOf(risks[i]);
            integral += (observed > 0 ? observed * observed * Math.Log(fitted / last) : 0)
                + ((1 - observed) * (1 - observed) * (risks[i] - lastRisk)) - (fitted - last);
            double next = failed[i] ? observed + ((1 - observed) / (risks.Length - i)) : observed;
            gap = Math.Max(gap, Math.Max(fitted - observed, next - fitted));
            (observed, lastRisk, last) = (next, risks[i], fitted);
        }

        return (gap, risks.Length * (integral + (failed[^1] ? last - 1 - Math.Log(last) : 0)));
    }
}
