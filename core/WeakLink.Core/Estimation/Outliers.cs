namespace WeakLink.Core.Estimation;

/// <summary>
/// Finds failures that the rest of the sample cannot explain. The weakest and the strongest are each held against a fit
/// without them, since an outlier bends a fit towards itself. Several are taken out in turn, so that two cannot hide
/// each other (as in Rosner's test).
/// </summary>
internal static class Outliers
{
    /// <summary>About the share of true Weibull samples in which anything is flagged.</summary>
    private const double Significance = 0.01;

    private const int LeastFailures = 6;

    /// <summary>The outliers' indices in the sample.</summary>
    public static int[] Find(StrengthSample sample, WeibullLaw law)
    {
        WeibullLaw[] laws = law.BySize(sample);
        double LogRatio(Observation specimen) => Math.Log((specimen.Strength - law.Threshold) / laws[specimen.Size].Spread);
        List<int> failures =
        [
            .. Enumerable.Range(0, sample.Count)
                .Where(i => sample.Observations[i].Failed)
                .OrderBy(i => LogRatio(sample.Observations[i])),
        ];
        List<int> suspects = [];
        (int flagged, int rounds) = (0, Math.Clamp(failures.Count / 8, 1, 5));
        while (suspects.Count < rounds && failures.Count >= LeastFailures)
        {
            double weak = Chance(sample, law.Threshold, suspects, failures[0], below: true);
            double strong = Chance(sample, law.Threshold, suspects, failures[^1], below: false);
            suspects.Add(weak < strong ? failures[0] : failures[^1]);
            failures.Remove(suspects[^1]);
            // Each round sees a sample with its tails trimmed, which looks tighter than it is: ask more of it.
            if (2 * sample.Count * Math.Min(weak, strong) < Significance / Math.Pow(suspects.Count, 2))
            {
                flagged = suspects.Count;
            }
        }

        return [.. suspects.Take(flagged).Order()];
    }

    /// <summary>The probability that one more specimen is as extreme, allowing for the error of the others' fit.</summary>
    private static double Chance(StrengthSample sample, double threshold, List<int> without, int index, bool below)
    {
        StrengthSample rest =
            sample with { Observations = [.. sample.Observations.Where((_, i) => i != index && !without.Contains(i))] };
        var likelihood = new WeibullLikelihood(rest.Above(threshold));
        if (likelihood.Maximum() is not { } best)
        {
            return 1;
        }

        (double strength, _, int size) = sample.Observations[index];
        LikelihoodProfile profile = LikelihoodProfile.Of(likelihood, best.M);
        Func<double, double> logScale = profile.Curve(
            profile.Moduli.Zip(profile.LogScales, (m, log) => log - (sample.LogSizeRatios(m)[size] / m)));
        return profile.Mean(m =>
        {
            double risk = Math.Exp(m * (Math.Log(strength - threshold) - logScale(m)));
            double survival = Math.Pow(1 + (risk / profile.Failures), -profile.Failures);
            return below ? 1 - survival : survival;
        });
    }
}
