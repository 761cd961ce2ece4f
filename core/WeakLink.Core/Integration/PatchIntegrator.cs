using System.Runtime.CompilerServices;
using WeakLink.Core.Flaws;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Integration;

/// <summary>Integrates an intensity over one patch at a time, without its weight. One instance serves one thread.</summary>
internal sealed class PatchIntegrator(PatchSampler sampler, Intensity intensity, CancellationToken cancellation)
{
    private readonly PriorityQueue<Cell, double> cells = new();

    /// <inheritdoc cref="PatchSampler.Prefetch"/>
    public void Prefetch(in Patch soon, in Patch later, bool screening) => sampler.Prefetch(soon, later, screening);

    /// <summary>
    /// A cheap first estimate from 2 Gauss points an axis. The intensity is convex in the stress, or nearly so, and
    /// then lies below its greatest value at the controls; the error is the whole range.
    /// </summary>
    [MethodImpl(Hot)]
    public Estimate Screen(Patch patch)
    {
        sampler.Take(patch, negligible: double.PositiveInfinity);
        RuleSum sum = Evaluate(sampler.AtScreeningPoints());
        return Resized(sum, patch) with { Error = patch.Size * (sum.Most - sum.Least) };
    }

    /// <summary>The rules of CARES: 2 Gauss points an axis, or the mean stress alone.</summary>
    public Estimate Fixed(Patch patch, bool centroid)
    {
        sampler.Take(patch, negligible: 0);
        SamplePlan plan = sampler.AtGaussPoints(2);
        if (centroid)
        {
            double[] weights = [.. plan.GaussWeight.Select((weight, i) => weight * Math.Abs(sampler.Density[i]))];
            double size = Math.Max(weights.Sum(), double.Epsilon);
            foreach (double[] column in sampler.Batch.States.SelectMany(state => state))
            {
                Array.Fill(column, weights.Zip(column, (weight, value) => weight * value).Sum() / size);
            }
        }

        return Resized(Evaluate(plan), patch);
    }

    /// <summary>Whether there is any risk at the patch's corners, or at 4 by 4 points over it.</summary>
    public bool HasRisk(Patch patch)
    {
        sampler.Take(patch, negligible: intensity.GuessTellsRisk ? double.PositiveInfinity : 0);
        SamplePlan plan = sampler.AtBothRules(default, Point3.Ones, 3);
        sampler.Evaluate();
        return sampler.Batch.Risk.AsSpan(0, plan.ControlStart).ContainsAnyExcept(0);
    }

    /// <summary>The greatest principal stress at 5 points an axis, which include all the nodes.</summary>
    public double Peak(Patch patch)
    {
        sampler.Take(patch, negligible: double.PositiveInfinity);
        return Evaluate(sampler.AtBothRules(default, Point3.Ones, 4)).Estimate.Peak;
    }

    /// <summary>Works on a patch until its error is within <c>absolute</c> or <c>relative</c>.</summary>
    /// <param name="patch">The patch.</param>
    /// <param name="screened">What <see cref="Screen"/> gave, if nothing more is known.</param>
    /// <param name="absolute">An error that is small enough.</param>
    /// <param name="relative">Another, over the risk.</param>
    /// <param name="mostCells">When to give up.</param>
    [MethodImpl(Hot)]
    public Estimate Refine(Patch patch, Estimate? screened, double absolute, double relative, int mostCells)
    {
        sampler.Take(patch, negligible: absolute / (4 * patch.Size));
        var goal = new Goal(absolute, relative);
        if (screened is { } first && intensity.IsSmooth && first.Error < 1.2 * first.Risk)
        {
            Estimate mild = Mild(patch, first);
            if (goal.IsMet(mild))
            {
                return mild;
            }
        }

        Cell whole = Cell.Integrate(sampler, default, Point3.Ones, 3);
        return goal.IsSettled(whole.Estimate, whole.InSpace) ? whole.Estimate : Subdivide(goal, mostCells);
    }

    /// <summary>A rule's own size is not exact on a curved patch, so its mean is applied to the true one.</summary>
    private static Estimate Resized(in RuleSum sum, in Patch patch) => patch.Size / sum.Size * sum.Estimate;

    [MethodImpl(Hot)]
    private RuleSum Evaluate(SamplePlan plan)
    {
        sampler.Evaluate();
        return sampler.Sum(plan, plan.GaussWeight);
    }

    /// <summary>
    /// On a fine mesh the screening shows that most patches' intensity ranges over a share a of itself, near 1 or less.
    /// Then no peak hides, and 3 Gauss points an axis do. Their error is about a² / 40 of that of 2 points, and at most
    /// a⁴ / 5000 for an exponential on a tetrahedron; the estimate takes several times each.
    /// </summary>
    [MethodImpl(Hot)]
    private Estimate Mild(Patch patch, Estimate screened)
    {
        Estimate fine = Resized(Evaluate(sampler.AtGaussPoints(3)), patch);
        double share = screened.Error / screened.Risk, square = share * share;
        return fine with
        {
            Error = Math.Max(Math.Abs(fine.Risk - screened.Risk) * square / 8, fine.Risk * square * square / 2000),
            Peak = Math.Max(fine.Peak, screened.Peak),
        };
    }

    /// <summary>Halves the worst cell, over and over.</summary>
    private Estimate Subdivide(Goal goal, int mostCells)
    {
        (Estimate total, double inSpace, double removed) = (Estimate.Nothing, 0, 0);
        cells.Clear();
        Add(default, Point3.Ones);
        while (!goal.IsSettled(total, inSpace) && cells.Count < mostCells)
        {
            cancellation.ThrowIfCancellationRequested();
            Cell worst = cells.Dequeue();
            total += -1 * worst.Estimate;
            inSpace -= worst.InSpace;
            removed += worst.Estimate.Risk + worst.Estimate.Error;
            double middle = (worst.Low[worst.Axis] + worst.High[worst.Axis]) / 2;
            Add(worst.Low, worst.High.With(worst.Axis, middle));
            Add(worst.Low.With(worst.Axis, middle), worst.High);
            if (removed > 1e10 * inSpace)
            {
                // The running sums have lost their digits to what was taken out of them.
                (total, inSpace, removed) = (Estimate.Nothing, 0, 0);
                foreach ((Cell cell, _) in cells.UnorderedItems)
                {
                    (total, inSpace) = (total + cell.Estimate, inSpace + cell.InSpace);
                }
            }
        }

        return total with { Compressed = Math.Max(total.Compressed, 0) };

        void Add(Point3 low, Point3 high)
        {
            Cell cell = Cell.Integrate(sampler, low, high, 4);
            cells.Enqueue(cell, -cell.InSpace);
            (total, inSpace) = (total + cell.Estimate, inSpace + cell.InSpace);
        }
    }

    private readonly record struct Goal(double Absolute, double Relative)
    {
        public bool IsMet(in Estimate sum) => sum.Error <= Math.Max(Absolute, Relative * sum.Risk);

        /// <summary>Smaller cells cannot mend the intensity's own error.</summary>
        public bool IsSettled(in Estimate sum, double errorInSpace) => IsMet(sum) || errorInSpace <= sum.Error / 4;
    }
}
