using System.Runtime.CompilerServices;
using WeakLink.Core.Elements;
using WeakLink.Core.Tensors;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Integration;

/// <summary>A box of the cube, the axis to halve it along, its integral, and the part of the error that halving mends.</summary>
internal readonly record struct Cell(Point3 Low, Point3 High, int Axis, Estimate Estimate, double InSpace)
{
    // The Legendre polynomial of the highest degree that each Lobatto rule resolves, scaled to give its coefficient.
    private static readonly double[][] NullRules = [[], [], [], NullRule(4), NullRule(5)];

    /// <summary>
    /// Gauss's and Lobatto's rule of one degree err on opposite sides, in the ratio n to n + 1, and Lobatto's sees the
    /// corners and faces. Their difference is the error, and their weighted mean is far better than either.
    /// </summary>
    public static Cell Integrate(PatchSampler sampler, Point3 low, Point3 high, int order)
    {
        SamplePlan plan = sampler.AtBothRules(low, high, order);
        sampler.Evaluate();
        RuleSum gauss = sampler.Sum(plan, plan.GaussWeight), lobatto = sampler.Sum(plan, plan.LobattoWeight);
        Estimate mean = 1 / ((2.0 * order) + 1) * (((order + 1) * gauss.Estimate) + (order * lobatto.Estimate));
        (int axis, double roughness) = Roughest(sampler, plan, high - low);

        // The two can agree by chance, so the error is at least what the roughness implies for an exponential.
        double error = Math.Max(
            Math.Abs(gauss.Estimate.Risk - lobatto.Estimate.Risk),
            0.003 * roughness * (roughness / Math.Max(mean.Risk, double.Epsilon)));

        // Both can miss a peak between their points, or at one with no weight: an apex, or the axis of a ring.
        double hidden = gauss.Most > 30 * Math.Max(gauss.MostWeighted, lobatto.MostWeighted) ? 1e-3 * gauss.Most * gauss.Size : 0;
        axis = hidden > error ? Longest(plan, high - low) : axis;
        return new Cell(low, high, axis, mean with { Error = mean.Error + error + hidden }, error + hidden);
    }

    private static double[] NullRule(int count) => Array.ConvertAll(Quadrature.Lobatto(count).Points, t =>
    {
        double x = (2 * t) - 1;
        return (count - 1) * (count == 4 ? ((5 * x * x) - 3) * x / 2 : ((((35 * x * x) - 30) * x * x) + 3) / 8);
    });

    private static int Longest(SamplePlan plan, Point3 widths)
    {
        int longest = 0;
        for (int axis = 1; axis < 3; axis++)
        {
            longest = plan.LobattoGrid[axis] > 1 && widths[axis] > widths[longest] ? axis : longest;
        }

        return longest;
    }

    /// <summary>The axis along which the integrand's highest Legendre coefficient is greatest, and that coefficient.</summary>
    [MethodImpl(Hot)]
    private static (int Axis, double Roughness) Roughest(PatchSampler sampler, SamplePlan plan, Point3 widths)
    {
        Extent grid = plan.LobattoGrid;
        double[] rule = NullRules[plan.Identity.Order], risk = sampler.Batch.Risk, density = sampler.Density;
        (int roughest, double most) = (Longest(plan, widths), 0);
        for (int axis = 0; axis < 3; axis++)
        {
            int stride = grid.Stride(axis);
            double sum = 0;
            for (int slab = 0; grid[axis] > 1 && slab < grid.Size; slab += stride * rule.Length)
            {
                for (int line = plan.LobattoStart + slab; line < plan.LobattoStart + slab + stride; line++)
                {
                    double coefficient = 0;
                    for (int k = 0, i = line; k < rule.Length; k++, i += stride)
                    {
                        coefficient += rule[k] * plan.LobattoWeight[i] * risk[i] * Math.Abs(density[i]);
                    }

                    sum += Math.Abs(coefficient);
                }
            }

            (roughest, most) = sum > most ? (axis, sum) : (roughest, most);
        }

        return (roughest, most);
    }
}
