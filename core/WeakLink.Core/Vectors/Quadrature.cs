using System.Collections.Concurrent;
using MathNet.Numerics.Integration;

namespace WeakLink.Core.Vectors;

/// <summary>A rule on [0, 1]: ascending points, and weights that sum to 1.</summary>
internal sealed record Quadrature(double[] Points, double[] Weights)
{
    private static readonly ConcurrentDictionary<int, Quadrature> Known = [];

    public int Count => Points.Length;

    public static Quadrature Gauss(int count) => Known.GetOrAdd(count, static count =>
    {
        if (count == 1)
        {
            return new Quadrature([0.5], [1]);
        }

        // Math.NET's generator keeps its last result in a static field.
        lock (Known)
        {
            var rule = new GaussLegendreRule(0, 1, count);
            (double[] points, double[] weights) = (rule.Abscissas, rule.Weights);
            Array.Sort(points, weights);
            return new Quadrature(points, weights);
        }
    });

    /// <summary>The rule of 4 or 5 points that include the ends (Abramowitz and Stegun 25.4.32).</summary>
    public static Quadrature Lobatto(int count) => count == 4
        ? new([0, 0.5 - Math.Sqrt(0.05), 0.5 + Math.Sqrt(0.05), 1], [1.0 / 12, 5.0 / 12, 5.0 / 12, 1.0 / 12])
        : new(
            [0, 0.5 - Math.Sqrt(3.0 / 28), 0.5, 0.5 + Math.Sqrt(3.0 / 28), 1],
            [0.05, 49.0 / 180, 16.0 / 45, 49.0 / 180, 0.05]);
}
