using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;

namespace WeakLink.Core.Estimation;

/// <summary>
/// All that a sample says about a population, in a short table. For each m it holds the most likely scale and the
/// log-likelihood there. A scale at which every risk is f times as high is less likely by Failures * (f - 1 - log f).
/// </summary>
/// <param name="Failures">How many specimens broke from the population.</param>
/// <param name="Moduli">Rising values of m, which span all that are plausible.</param>
/// <param name="LogScales">The logarithm of a characteristic strength, or of sigma0.</param>
/// <param name="LogLikelihoods">Up to a constant.</param>
internal sealed record LikelihoodProfile(int Failures, double[] Moduli, double[] LogScales, double[] LogLikelihoods)
{
    /// <summary>The size of a Fibonacci lattice, whose generator is the Fibonacci number before.</summary>
    public const int DrawCount = 4181;

    private const int Generator = 2584;
    private const int Rows = 15;
    private const int FineCells = 400;

    private static readonly ConcurrentDictionary<int, double[]> KnownFactors = new();

    /// <summary>Tabulates a likelihood as far as it is within exp(-10) of its peak at <paramref name="best"/>.</summary>
    public static LikelihoodProfile Of(WeibullLikelihood likelihood, double best)
    {
        double peak = likelihood.Profile(best).LogLikelihood;
        double Reach(int sign, double most) => Search.Root(
            x => peak - likelihood.Profile(best * Math.Exp(sign * x)).LogLikelihood + Math.Min(sign * x, 0) - 10,
            0, 2 / Math.Sqrt(likelihood.Failures), most) ?? most;
        (double down, double up) = (Reach(-1, 4), Reach(1, 3));
        double[] moduli = [.. Enumerable.Range(0, Rows).Select(row => best * Math.Exp(((down + up) * row / (Rows - 1)) - down))];
        (double LogStrength, double LogLikelihood)[] rows = Array.ConvertAll(moduli, likelihood.Profile);
        return new LikelihoodProfile(
            likelihood.Failures,
            moduli,
            [.. rows.Select(row => row.LogStrength)],
            [.. rows.Select(row => row.LogLikelihood - peak)]);
    }

    /// <summary>A smooth function of m through values at <see cref="Moduli"/>.</summary>
    public Func<double, double> Curve(IEnumerable<double> values)
    {
        CubicSpline spline = CubicSpline.InterpolateNaturalSorted(Array.ConvertAll(Moduli, Math.Log), [.. values]);
        return m => spline.Interpolate(Math.Log(m));
    }

    /// <summary>
    /// Equally probable values of m, each with the logarithm of a factor on every risk, from Lawless's conditional
    /// distribution: log m has the density profile / m, and the factor is a gamma variate of mean 1 and shape Failures.
    /// Its quantiles are exact bounds for complete samples and for tests stopped at a given failure.
    /// </summary>
    public (double M, double LogFactor)[] Draws()
    {
        (double[] weights, double start, double width) = Cells();
        double[] factors = Failures > 100 ? LogFactors(Failures) : KnownFactors.GetOrAdd(Failures, LogFactors);
        var draws = new (double, double)[DrawCount];
        (int cell, double below) = (0, 0);
        for (int i = 0; i < DrawCount; i++)
        {
            double probability = (i + 0.5) / DrawCount;
            while (below + weights[cell] < probability)
            {
                below += weights[cell++];
            }

            double logM = start + (width * (cell + ((probability - below) / weights[cell])));
            draws[i] = (Math.Exp(logM), factors[((i * Generator) + (DrawCount / 2)) % DrawCount]);
        }

        return draws;
    }

    /// <summary>The contour where the likelihood ratio test just rejects, as points like those of <see cref="Draws"/>.</summary>
    public (double M, double LogFactor)[] Contour(double confidence)
    {
        Func<double, double> profile = Curve(LogLikelihoods);
        double best = Search.Minimum(x => -profile(Math.Exp(x)), Math.Log(Moduli[0]), Math.Log(Moduli[^1]), 40);
        double floor = profile(Math.Exp(best)) - (Math.Pow(Normal.InvCDF(0, 1, (1 + confidence) / 2), 2) / 2);
        double Reach(int sign) => Search.Root(x => floor - profile(Math.Exp(best + (sign * x))), 0, 0.01, 5) ?? 5;
        (double low, double high) = (best - Reach(-1), best + Reach(1));
        return [.. Enumerable.Range(0, 360).Select(degrees =>
        {
            (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(degrees));
            double m = Math.Exp(double.Lerp(low, high, (1 + cosine) / 2));
            (double slack, int side) = (Math.Max(profile(m) - floor, 0) / Failures, sine < 0 ? -1 : 1);
            double Excess(double x) => Math.Exp(side * x) - 1 - (side * x) - slack;
            return (m, slack < 1e-12 ? 0 : side * (Search.Root(Excess, 0, 0.01, 50) ?? 0));
        })];
    }

    /// <summary>The mean of a function of m over the conditional distribution.</summary>
    public double Mean(Func<double, double> function)
    {
        (double[] weights, double start, double width) = Cells();
        return weights.Select((weight, cell) => weight * function(Math.Exp(start + (width * (cell + 0.5))))).Sum();
    }

    /// <summary>Gamma quantiles. From shape 100 on, Wilson and Hilferty's cube of a normal variate is right to 1e-4.</summary>
    private static double[] LogFactors(int shape) =>
    [
        .. Enumerable.Range(0, DrawCount).Select(i => (i + 0.5) / DrawCount).Select(probability => shape > 100
            ? 3 * Math.Log(Normal.InvCDF(1 - (1 / (9.0 * shape)), 1 / (3 * Math.Sqrt(shape)), probability))
            : Math.Log(Gamma.InvCDF(shape, shape, probability))),
    ];

    /// <summary>The probabilities of equal cells in log m.</summary>
    private (double[] Weights, double Start, double Width) Cells()
    {
        Func<double, double> logDensity = Curve(LogLikelihoods.Zip(Moduli, (value, m) => value - Math.Log(m)));
        (double start, double width) = (Math.Log(Moduli[0]), Math.Log(Moduli[^1] / Moduli[0]) / FineCells);
        double[] logs = [.. Enumerable.Range(0, FineCells).Select(cell => logDensity(Math.Exp(start + (width * (cell + 0.5)))))];
        double peak = logs.Max(), total = logs.Sum(value => Math.Exp(value - peak));
        return (Array.ConvertAll(logs, value => Math.Exp(value - peak) / total), start, width);
    }
}
