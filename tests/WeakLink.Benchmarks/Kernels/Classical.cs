using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;
using WeakLink.Core.Flaws;

namespace WeakLink.Benchmarks.Kernels;

/// <summary>
/// The classical method: scalar Gauss quadrature over crack orientations, with Math.Pow. The normals and weights are
/// worked out once, closed cracks are passed over, and nothing is allocated for a point.
/// </summary>
internal sealed class Classical
{
    private readonly Criterion criterion;
    private readonly (double X, double Y, double Z, double Weight)[] cracks;

    private Classical(Criterion criterion, int order, int quarters)
    {
        GaussLegendreRule polar = new(0, Math.PI / 2, order);
        GaussLegendreRule around = new(0, quarters * Math.PI / 2, quarters == 1 ? order : 3 * order);
        this.criterion = criterion;
        cracks = [.. from a in polar.Abscissas.Zip(polar.Weights)
                     from b in around.Abscissas.Zip(around.Weights)
                     let sin = Math.Sin(a.First)
                     let weight = a.Second * b.Second * sin * 2 / (quarters * Math.PI)
                     select (Math.Cos(a.First), sin * Math.Cos(b.First), sin * Math.Sin(b.First), weight)];
    }

    public int Cracks => cracks.Length;

    /// <summary>For one stress, in its principal axes. The baseline has the order 15.</summary>
    public static Classical OnOctant(Criterion criterion, int order) => new(criterion, order, 1);

    /// <summary>For stresses that share no axes.</summary>
    public static Classical OnHemisphere(Criterion criterion, int order) => new(criterion, order, 4);

    /// <summary>⟨σe^m⟩ over an octant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Mean(ReadOnlySpan<double> tensor, double m)
    {
        (double first, double middle, double least) = Principal(tensor);
        double sum = 0;
        foreach (var (x, y, z, weight) in cracks)
        {
            double stress = Effective(x, y, z, first * x, middle * y, least * z);
            sum += stress > 0 ? weight * Math.Pow(stress, m) : 0;
        }

        return sum;
    }

    /// <summary>The survivors' intensity after steps of equal length, the first few of them a proof test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double History(double[][] steps, int proofSteps, double time, in CrackConstants at)
    {
        double sum = 0, power = at.M / (at.N - 2);
        foreach (var (x, y, z, weight) in cracks)
        {
            // The inert strength that the crack needs, to the power N − 2, working back from the end.
            double whole = 0, proof = 0;
            for (int step = steps.Length - 1; step >= 0; step--)
            {
                double[] s = steps[step];
                double stress = Effective(
                    x, y, z,
                    (s[0] * x) + (s[3] * y) + (s[5] * z),
                    (s[3] * x) + (s[1] * y) + (s[4] * z),
                    (s[5] * x) + (s[4] * y) + (s[2] * z));
                if (stress > 0)
                {
                    double own = Math.Pow(stress, at.N - 2), growth = own * stress * stress * time * at.Growth;
                    whole = Math.Max(whole, own) + growth;
                    proof = step < proofSteps ? Math.Max(proof, own) + growth : 0;
                }
            }

            sum += whole > proof ? weight * (Math.Pow(whole, power) - (proof > 0 ? Math.Pow(proof, power) : 0)) : 0;
        }

        return sum * double.Exp2(-at.M * at.Log2Scale);
    }

    /// <summary>The roots of the characteristic cubic, by its trigonometric solution.</summary>
    private static (double First, double Middle, double Least) Principal(ReadOnlySpan<double> s)
    {
        double mean = (s[0] + s[1] + s[2]) / 3, x = s[0] - mean, y = s[1] - mean, z = s[2] - mean;
        double size = Math.Sqrt((((x * x) + (y * y) + (z * z)) / 6) + (((s[3] * s[3]) + (s[4] * s[4]) + (s[5] * s[5])) / 3));
        double determinant = (x * y * z) + (2 * s[3] * s[4] * s[5]) - (x * s[4] * s[4]) - (y * s[5] * s[5]) - (z * s[3] * s[3]);
        double angle = size > 0 ? Math.Acos(Math.Clamp(determinant / (2 * size * size * size), -1, 1)) / 3 : 0;
        double first = 2 * size * Math.Cos(angle), least = 2 * size * Math.Cos(angle + (2 * Math.PI / 3));
        return (mean + first, mean - first - least, mean + least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Effective(double x, double y, double z, double tx, double ty, double tz)
    {
        double normal = (x * tx) + (y * ty) + (z * tz), square = normal * normal;
        double shearSquared = Math.Max(0, (tx * tx) + (ty * ty) + (tz * tz) - square);
        return normal > 0 ? (criterion.A * normal) + ((1 - criterion.A) * Math.Sqrt(square + (criterion.B * shearSquared))) : 0;
    }
}
