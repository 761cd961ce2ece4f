using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace WeakLink.Core.Estimation;

internal enum FatigueEstimator
{
    MaximumLikelihood,
    LeastSquares,
    MedianValue,
    MedianDeviation,
}

/// <summary>The four estimators of a fatigue curve.</summary>
internal static class PowerLawFit
{
    /// <summary>Null where the failures do not fix the slopes, or the estimator cannot take the run-outs.</summary>
    public static PowerLaw? Of(PowerLawPoint[] points, FatigueEstimator estimator)
    {
        PowerLawPoint[] failures = Array.FindAll(points, point => point.Failed);
        if (failures.Length == 0 || PowerLaw.LeastSquares(failures) is not { } plain)
        {
            return null;
        }

        double[]? slopes = estimator switch
        {
            FatigueEstimator.MaximumLikelihood => Likeliest(points, plain),
            FatigueEstimator.MedianValue => Medians(points) is { } medians ? PowerLaw.LeastSquares(medians) : null,
            _ when failures.Length < points.Length => null,
            FatigueEstimator.MedianDeviation => LeastDeviation(points, plain),
            _ => plain,
        };
        return slopes is null ? null : PowerLaw.WithSlopes(points, slopes);
    }

    /// <summary>
    /// Bounds on each slope and, last, on the modulus; null without scatter. The slope's error times the estimated modulus
    /// is pivotal for every one of the estimators, so simulation gives exact bounds where nothing ran out. Simulated
    /// specimens run out at their level's longest run-out.
    /// </summary>
    public static Interval[]? Bounds(PowerLawPoint[] points, PowerLaw law, FatigueEstimator estimator, double confidence)
    {
        if (double.IsInfinity(law.Modulus))
        {
            return null;
        }

        Dictionary<int, double> limits = points.Where(point => !point.Failed).GroupBy(point => point.Level)
            .ToDictionary(level => level.Key, level => level.Max(point => point.Y));
        Random random = Simulation.Start();
        PowerLawPoint Draw(PowerLawPoint point)
        {
            double y = law.Median(point.X) + ((Math.Log(random.NextRisk()) - PowerLaw.LogMedianRisk) / law.Modulus);
            double limit = point.Failed
                ? Math.Max(point.Y, limits.GetValueOrDefault(point.Level, double.PositiveInfinity))
                : point.Y;
            return point with { Y = Math.Min(y, limit), Failed = y <= limit };
        }

        int budget = estimator == FatigueEstimator.MedianDeviation && law.Slopes.Length > 1 ? 20_000 : 200_000;
        PowerLaw[] refits = [.. Enumerable.Range(0, Math.Clamp(budget / points.Length, 199, 1999))
            .Select(_ => Of(Array.ConvertAll(points, Draw), estimator)).OfType<PowerLaw>()
            .Where(refit => double.IsFinite(refit.Modulus))];
        if (refits.Length < 50)
        {
            return null;
        }

        Interval Spread(Func<PowerLaw, double> pivot) => Interval.Central([.. refits.Select(pivot)], confidence);
        Interval OfSlope(double slope, int k) =>
            Spread(refit => (refit.Slopes[k] - slope) * refit.Modulus).Map(error => slope - (error / law.Modulus));
        return [.. law.Slopes.Select(OfSlope), Spread(refit => refit.Modulus / law.Modulus).Map(ratio => law.Modulus / ratio)];
    }

    /// <summary>Each level's median; null if a run-out comes before one.</summary>
    private static List<PowerLawPoint>? Medians(PowerLawPoint[] points)
    {
        List<PowerLawPoint> medians = [];
        foreach (IGrouping<int, PowerLawPoint> level in points.GroupBy(point => point.Level))
        {
            PowerLawPoint[] sorted = [.. level.OrderBy(point => point.Y).ThenBy(point => !point.Failed)];
            if (sorted.Take((sorted.Length / 2) + 1).Any(point => !point.Failed))
            {
                return null;
            }

            double[] x = [.. sorted[0].X.Select((_, k) => sorted.Average(point => point.X[k]))];
            double median = (sorted[(sorted.Length - 1) / 2].Y + sorted[sorted.Length / 2].Y) / 2;
            medians.Add(new PowerLawPoint(x, median, true, level.Key));
        }

        return medians;
    }

    /// <summary>The slopes with the least mean absolute residual about the median line. That is convex in each slope.</summary>
    private static double[] LeastDeviation(PowerLawPoint[] points, double[] start)
    {
        double[] slopes = [.. start], residuals = new double[points.Length];
        double scatter = points.Select(point => point.Y - PowerLaw.Dot(start, point.X)).PopulationStandardDeviation();
        double[] reaches =
            [.. start.Select((_, k) => 10 * scatter / points.Select(point => point.X[k]).PopulationStandardDeviation())];
        double Deviation(int k)
        {
            if (k < slopes.Length)
            {
                // The least deviation can hold over a range of slopes. A slight pull picks the one nearest least squares.
                double At(double step)
                {
                    slopes[k] = start[k] + (step * reaches[k]);
                    return Deviation(k + 1) + (1e-4 * scatter * step * step);
                }

                return At(Search.Minimum(At, -1, 1, slopes.Length > 1 ? 24 : 40));
            }

            for (int i = 0; i < points.Length; i++)
            {
                residuals[i] = points[i].Y - PowerLaw.Dot(slopes, points[i].X);
            }

            double median = ArrayStatistics.OrderStatisticInplace(residuals, (points.Length + 1) / 2), sum = 0;
            foreach (double residual in residuals)
            {
                sum += Math.Abs(residual - median);
            }

            return sum / points.Length;
        }

        Deviation(0);
        return slopes;
    }

    /// <summary>
    /// With log risk z = k y - g . x - g0, the log-likelihood is concave in (k, g, g0), so Newton's method with halved steps
    /// finds its one maximum. y is taken about the least squares line and scaled, and x about its mean.
    /// </summary>
    private static double[]? Likeliest(PowerLawPoint[] points, double[] start)
    {
        double[] residuals = [.. points.Select(point => point.Y - PowerLaw.Dot(start, point.X))];
        (double top, double range) = (residuals.Max(), residuals.Max() - residuals.Min());
        if (top - residuals.Where((_, i) => points[i].Failed).Min() < PowerLaw.NoScatter)
        {
            return start;
        }

        double[] means = [.. start.Select((_, k) => points.Average(point => point.X[k]))];
        // Each row's product with (k, g, g0) is its z.
        double[] Row(PowerLawPoint point, int i) =>
            [(residuals[i] - top) / range, .. means.Zip(point.X, (mean, x) => mean - x), -1];
        double[][] rows = [.. points.Select(Row)];
        int failures = points.Count(point => point.Failed);
        double Term(double z, int i) => points[i].Failed ? z - Math.Exp(z) : -Math.Exp(z);
        double LogLikelihood(double[] at) =>
            (failures * Math.Log(at[0])) + rows.Select(row => PowerLaw.Dot(at, row)).Select(Term).Sum();

        double[] best = [4, .. new double[start.Length], -1];
        for (int step = 0; step < 100; step++)
        {
            (double[] change, double gain) = NewtonStep(points, rows, failures, best);
            double floor = gain < 1e-3 ? double.MinValue : LogLikelihood(best);
            double[] from = best;
            best = Enumerable.Range(0, 40)
                .Select(halvings => from.Zip(change, (value, full) => value + Math.ScaleB(full, -halvings)).ToArray())
                .FirstOrDefault(next => LogLikelihood(next) >= floor, from);
            if (gain < 1e-12)
            {
                return [.. start.Select((slope, k) => slope + (range * best[k + 1] / best[0]))];
            }
        }

        return null;
    }

    /// <summary>The full step, and twice the gain in log-likelihood that it promises.</summary>
    private static (double[] Change, double Gain) NewtonStep(PowerLawPoint[] points, double[][] rows, int failures, double[] at)
    {
        int size = at.Length;
        (double[] gradient, double[] information) = (new double[size], new double[size * size]);
        (gradient[0], information[0]) = (failures / at[0], failures / (at[0] * at[0]));
        for (int i = 0; i < rows.Length; i++)
        {
            double risk = Math.Exp(PowerLaw.Dot(at, rows[i]));
            for (int j = 0; j < size; j++)
            {
                gradient[j] += ((points[i].Failed ? 1 : 0) - risk) * rows[i][j];
                for (int k = 0; k < size; k++)
                {
                    information[(j * size) + k] += risk * rows[i][j] * rows[i][k];
                }
            }
        }

        Vector<double> change = Matrix<double>.Build.Dense(size, size, information).Solve(Vector<double>.Build.Dense(gradient));
        return (change.ToArray(), PowerLaw.Dot(gradient, change.ToArray()));
    }
}
