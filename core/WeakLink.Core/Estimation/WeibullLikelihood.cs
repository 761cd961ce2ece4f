namespace WeakLink.Core.Estimation;

/// <summary>
/// The two-parameter likelihood of a censored sample of several sizes. For each m the best characteristic strength is
/// explicit, which leaves a search in one variable. Strengths are held as logarithms over the largest, so no unit overflows.
/// </summary>
internal sealed class WeibullLikelihood
{
    private const double LargestModulus = 1e12;

    private readonly StrengthSample sample;
    private readonly double[] logs;
    private readonly double logLargest;
    private readonly int[] failuresBySize;
    private readonly double failureSum;
    private readonly double failureSquares;

    public WeibullLikelihood(StrengthSample sample)
    {
        this.sample = sample;
        (logs, failuresBySize) = (new double[sample.Count], new int[sample.LogSizes?.Count ?? 1]);
        double largest = 0;
        foreach (Observation specimen in sample.Observations)
        {
            largest = Math.Max(largest, specimen.Strength);
        }

        logLargest = Math.Log(largest);
        for (int i = 0; i < logs.Length; i++)
        {
            logs[i] = Math.Log(sample.Observations[i].Strength / largest);
            if (sample.Observations[i].Failed)
            {
                failuresBySize[sample.Observations[i].Size]++;
                Failures++;
                failureSum += logs[i];
                failureSquares += logs[i] * logs[i];
            }
        }
    }

    public int Failures { get; }

    /// <summary>The most likely law, or null where the likelihood has no maximum, as when all strengths are equal.</summary>
    public WeibullLaw? Maximum() => Mode(0) is { } m ? new WeibullLaw(m, Math.Exp(Profile(m).LogStrength)) : null;

    /// <summary>
    /// The m that maximises the profile likelihood divided by m^<paramref name="power"/>: Newton's method in log m,
    /// kept inside a bracket.
    /// </summary>
    public double? Mode(int power)
    {
        if (Failures <= power || !(failureSum < 0))
        {
            return null;
        }

        double variance = (failureSquares / Failures) - Math.Pow(failureSum / Failures, 2);
        // The logarithm of a Weibull variate has the standard deviation 1.28 / m.
        double m = 1.28 / Math.Max(Math.Sqrt(Math.Max(variance, 0)), -0.3 * failureSum / Failures);
        (double low, double high) = (0, double.PositiveInfinity);
        for (int step = 0; step < 200 && m < LargestModulus; step++)
        {
            (double slope, double curvature, _) = Derivatives(m);
            (slope, curvature) = (slope - (power / m), curvature - (power / (m * m)));
            (low, high) = slope > 0 ? (m, high) : (low, m);
            double change = Math.Clamp(slope / (m * curvature), -1, 1);
            m *= Math.Exp(change);
            if (Math.Abs(change) < 1e-7 || high - low < 1e-9 * low)
            {
                return m;
            }

            m = m > low && m < high ? m : Math.Sqrt(low * high);
        }

        return null;
    }

    /// <summary>The most likely characteristic strength for a given m, as its logarithm, and the log-likelihood there.</summary>
    public (double LogStrength, double LogLikelihood) Profile(double m)
    {
        double[] ratios = sample.LogSizeRatios(m);
        double exposure = 0, failureSizes = 0;
        for (int i = 0; i < logs.Length; i++)
        {
            exposure += Math.Exp((m * logs[i]) + ratios[sample.Observations[i].Size]);
        }

        for (int size = 0; size < ratios.Length; size++)
        {
            failureSizes += failuresBySize[size] * ratios[size];
        }

        double logMean = Math.Log(exposure / Failures);
        return (logLargest + (logMean / m),
            (Failures * (Math.Log(m) - logLargest - logMean - 1)) + ((m - 1) * failureSum) + failureSizes);
    }

    /// <summary>The standard errors at the maximum, from the observed information.</summary>
    public (double M, double Strength) StandardErrors(WeibullLaw best)
    {
        (_, double curvature, double mean) = Derivatives(best.M);
        double lever = mean + logLargest - Math.Log(best.Spread);
        return (1 / Math.Sqrt(curvature), best.Spread / best.M * Math.Sqrt((1.0 / Failures) + (lever * lever / curvature)));
    }

    /// <summary>
    /// The profile's slope in m, its curvature with the sign turned, and the risk-weighted mean of the logarithms.
    /// The curvature leaves out that of the size ratios, which is slight.
    /// </summary>
    private (double Slope, double Curvature, double Mean) Derivatives(double m)
    {
        double[] ratios = sample.LogSizeRatios(m);
        double[] drifts = sample.Pooled
            ? [.. sample.LogSizeRatios(m * (1 + 1e-4)).Zip(sample.LogSizeRatios(m * (1 - 1e-4)), (a, b) => (a - b) / (2e-4 * m))]
            : ratios;
        double weights = 0, first = 0, second = 0, slope = (Failures / m) + failureSum;
        for (int i = 0; i < logs.Length; i++)
        {
            int size = sample.Observations[i].Size;
            (double weight, double x) = (Math.Exp((m * logs[i]) + ratios[size]), logs[i] + drifts[size]);
            (weights, first, second) = (weights + weight, first + (weight * x), second + (weight * x * x));
        }

        for (int size = 0; size < drifts.Length; size++)
        {
            slope += failuresBySize[size] * drifts[size];
        }

        double mean = first / weights;
        return (slope - (Failures * mean), Failures * ((1 / (m * m)) + (second / weights) - (mean * mean)), mean);
    }
}
