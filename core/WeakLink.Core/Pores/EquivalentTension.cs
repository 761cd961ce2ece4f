using MathNet.Numerics.Interpolation;
using WeakLink.Core.Flaws;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Pores;

/// <summary>
/// The remote tension that gives a cavity the same risk as a multiaxial stress does. Compression counts too: it puts the
/// cavity's poles in tension. The ratio to the stress's magnitude is tabulated over its direction: the angle above the
/// deviatoric plane, and Lode's angle within it.
/// </summary>
internal sealed class EquivalentTension
{
    private const int Rises = 96;
    private const int Turns = 64;

    private readonly double[,] table = new double[Rises + 3, Turns + 3];

    public EquivalentTension(double m, double poisson)
    {
        Func<double, double, double, double> exact = Integral(m, poisson);
        double uniaxial = exact(1, 0, 0);
        for (int i = -1; i <= Rises + 1; i++)
        {
            for (int j = -1; j <= Turns + 1; j++)
            {
                (double mean, double deviator) = Math.SinCos(Math.PI * (((double)i / Rises) - 0.5));
                double Principal(int k) =>
                    (mean + (Math.Sqrt(2) * deviator * double.CosPi((((double)j / Turns) - (2 * k)) / 3))) / Math.Sqrt(3);
                table[i + 1, j + 1] = exact(Principal(0), Principal(1), Principal(2)) / uniaxial;
            }
        }
    }

    /// <summary>The m-th root of the wall's risk, up to a constant, by quadrature over an octant.</summary>
    public static Func<double, double, double, double> Integral(double m, double poisson)
    {
        // The wall is in plane stress, so the mean over its cracks depends on one angle.
        Criterion criterion = Cavity.WallCriterion(poisson);
        double[] angles = [.. Enumerable.Range(0, 193).Select(i => Math.PI * ((i / 256.0) - 0.5))];
        double Severity(double angle) =>
            Math.Pow(CrackAverage.PowerMean(FlawKind.Volume, criterion, m, Math.Cos(angle), Math.Sin(angle)), 1 / m);
        CubicSpline wall = CubicSpline.InterpolatePchipSorted(angles, Array.ConvertAll(angles, Severity));
        Quadrature rule = Quadrature.Gauss(10 + (int)(1.5 * Math.Sqrt(m)));
        double[] squares = Array.ConvertAll(rule.Points, point => Math.Pow(double.SinPi(point / 2), 2));
        return (x, y, z) =>
        {
            double sum = 0;
            for (int i = 0; i < rule.Count; i++)
            {
                for (int j = 0; j < rule.Count; j++)
                {
                    (double most, double least) = Cavity.WallStress(poisson, x, y, z, squares[i], squares[j]);
                    double effective = most > 0
                        ? Math.Sqrt((most * most) + (least * least)) * wall.Interpolate(Math.Atan2(least, most))
                        : 0;
                    sum += rule.Weights[i] * rule.Weights[j] * Math.Sqrt(1 - squares[i]) * Math.Pow(Math.Max(effective, 0), m);
                }
            }

            return Math.Pow(sum, 1 / m);
        };
    }

    /// <summary>From the principal stresses, in any order.</summary>
    public double Of(double first, double second, double third)
    {
        (double most, double least) = (Math.Max(first, Math.Max(second, third)), Math.Min(first, Math.Min(second, third)));
        double sum = first + second + third;
        double along = ((3 * most) - sum) / Math.Sqrt(6);
        double across = Math.Max(sum - most - (2 * least), 0) / Math.Sqrt(2);
        (double mean, double deviator) = (sum / Math.Sqrt(3), Math.Sqrt((along * along) + (across * across)));
        double rise = Rises * (double.Atan2Pi(mean, deviator) + 0.5);
        double turn = Math.Min(Turns, 3 * Turns * double.Atan2Pi(across, Math.Abs(along)));
        (int i, int j) = (Math.Clamp((int)rise, 0, Rises - 1), Math.Clamp((int)turn, 0, Turns - 1));
        double Row(int row) => Cubic(table[row, j], table[row, j + 1], table[row, j + 2], table[row, j + 3], turn - j);
        double ratio = Cubic(Row(i), Row(i + 1), Row(i + 2), Row(i + 3), rise - i);
        return Math.Sqrt((mean * mean) + (deviator * deviator)) * Math.Max(0, ratio);
    }

    /// <summary>Lagrange's cubic through values at -1, 0, 1 and 2.</summary>
    private static double Cubic(double a, double b, double c, double d, double t) =>
        (t * (t - 1) * ((d * (t + 1)) - (a * (t - 2))) / 6) + ((t + 1) * (t - 2) * ((b * (t - 1)) - (c * t)) / 2);
}
