using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WeakLink.Core.Tensors;

/// <summary>
/// Principal values of columns of tensors. A double root is good to 1e-8 of the tensor's size, others to rounding.
/// </summary>
internal static class PrincipalStress
{
    /// <summary>Fills first ≥ second ≥ third. With two dimensions the second repeats the third; with one, all are xx.</summary>
    /// <param name="dimensions">3, or 2 for xx, yy and xy alone, or 1.</param>
    /// <param name="tensor">The columns xx, yy, zz, xy, yz, xz.</param>
    /// <param name="count">Their length, padded.</param>
    /// <param name="principal">The three columns to fill.</param>
    public static void Solve(int dimensions, ReadOnlySpan<double[]> tensor, int count, ReadOnlySpan<double[]> principal)
    {
        if (dimensions == 3)
        {
            Invariants(tensor, count, principal[0], principal[1], principal[2]);
            Roots(count, principal[0], principal[1], principal[2]);
        }
        else
        {
            InPlane(tensor[0], tensor[dimensions - 1], tensor[3], dimensions - 1, count, principal[0], principal[2]);
            Array.Copy(principal[2], principal[1], count);
        }
    }

    /// <summary>The greatest principal value of tensors that follow one another, six values each.</summary>
    public static double Greatest(ReadOnlySpan<double> tensors)
    {
        const int Tile = 256;
        double[][] columns = [.. Enumerable.Range(0, 9).Select(_ => new double[Tile])];
        double greatest = double.NegativeInfinity;
        for (; tensors.Length >= 6; tensors = tensors[Math.Min(tensors.Length, 6 * Tile)..])
        {
            int count = Math.Min(Tile, tensors.Length / 6);
            for (int i = 0; i < 6 * count; i++)
            {
                columns[i % 6][i / 6] = tensors[i];
            }

            Solve(3, columns, Padded(count), columns.AsSpan(6));
            foreach (double first in columns[6].AsSpan(0, count))
            {
                greatest = first > greatest ? first : greatest;
            }
        }

        return greatest;
    }

    [MethodImpl(Hot)]
    private static void InPlane(
        double[] xx, double[] yy, double[] xy, double shearCounts, int count, double[] first, double[] last)
    {
        for (int i = 0; i < count; i += Width)
        {
            Lanes mean = (Load(xx, i) + Load(yy, i)) * 0.5, half = Load(xx, i) - mean, shear = Load(xy, i) * shearCounts;
            Lanes radius = Vector512.Sqrt(Fma(half, half, shear * shear));
            Store(first, i, mean + radius);
            Store(last, i, mean - radius);
        }
    }

    /// <summary>The mean stress, √(J2/3) and J3.</summary>
    [MethodImpl(Hot)]
    private static void Invariants(
        ReadOnlySpan<double[]> tensor, int count, double[] means, double[] sizes, double[] determinants)
    {
        for (int i = 0; i < count; i += Width)
        {
            Lanes mean = (Load(tensor[0], i) + Load(tensor[1], i) + Load(tensor[2], i)) * (1.0 / 3);
            Lanes x = Load(tensor[0], i) - mean, y = Load(tensor[1], i) - mean, z = Load(tensor[2], i) - mean;
            Lanes xy = Load(tensor[3], i), yz = Load(tensor[4], i), xz = Load(tensor[5], i);
            Lanes j2 = Fma(Fma(x, x, Fma(y, y, z * z)), All(0.5), Fma(xy, xy, Fma(yz, yz, xz * xz)));
            Store(means, i, mean);
            Store(sizes, i, Vector512.Sqrt(j2 * (1.0 / 3)));
            Store(determinants, i, Fma(x, (y * z) - (yz * yz), Fma(xy, (2 * yz * xz) - (z * xy), -y * xz * xz)));
        }
    }

    /// <summary>
    /// Turns the invariants into principal values in place, through the root t = cos(acos|r| / 3) of 4t³ − 3t = |r|.
    /// </summary>
    [MethodImpl(Hot)]
    private static void Roots(int count, double[] first, double[] second, double[] third)
    {
        for (int i = 0; i < count; i += Width)
        {
            Lanes mean = Load(first, i), p = Load(second, i), j3 = Load(third, i);
            Lanes r = Min(Vector512.Abs(j3) / Max(2 * p * p * p, All(1e-300)), Lanes.One);
            // Hermite's cubic through both ends is good to 3e-4; two Newton steps with one slope then give 1e-10.
            Lanes t = Fma(Fma(All(0.009828585346655), r, All(-0.042520655797760)), r, All(1.0 / 6));
            t = Fma(t, r, All(0.866025403784439));
            Lanes step = Lanes.One / Fma(12 * t, t, All(-3));
            t = Fma(r - (t * Fma(4 * t, t, All(-3))), step, t);
            t = Fma(r - (t * Fma(4 * t, t, All(-3))), step, t);
            Lanes far = 2 * p * t, near = p * t, spread = p * Root(Fma(-3 * t, t, All(3)));
            Store(first, i, mean + IfAbove(j3, Lanes.Zero, far, near + spread));
            Store(second, i, mean + IfAbove(j3, Lanes.Zero, spread - near, near - spread));
            Store(third, i, mean - IfAbove(j3, Lanes.Zero, near + spread, far));
        }
    }
}
