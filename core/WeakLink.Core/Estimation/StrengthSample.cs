namespace WeakLink.Core.Estimation;

/// <summary>One specimen, as one flaw population sees it.</summary>
/// <param name="Strength">The highest stress that it bore; positive.</param>
/// <param name="Failed">False if it survived, or broke from another population (right-censored).</param>
/// <param name="Size">Its index among the sample's sizes.</param>
internal readonly record struct Observation(double Strength, bool Failed = true, int Size = 0);

/// <summary>Specimens of one or more sizes. Fits describe size 0, the reference.</summary>
/// <param name="Observations">The specimens, in any order.</param>
/// <param name="LogSizes">For each size, the logarithm of its effective size as a function of m; null for one size.</param>
internal sealed record StrengthSample(Observation[] Observations, IReadOnlyList<Func<double, double>>? LogSizes = null)
{
    /// <summary>Two failures fix both parameters, and leave nothing to judge the scatter by.</summary>
    public const int LeastFailures = 3;

    public int Count => Observations.Length;

    public int Failures => Observations.Count(specimen => specimen.Failed);

    public bool Pooled => LogSizes is { Count: > 1 };

    /// <summary>Whether every specimen failed, and all have one size.</summary>
    public bool Complete => !Pooled && Failures == Count;

    public double WeakestFailure => Observations.Where(specimen => specimen.Failed).Min(specimen => specimen.Strength);

    public static StrengthSample Of(IEnumerable<double> strengths) =>
        new([.. strengths.Select(value => new Observation(value))]);

    /// <summary>For each size, the logarithm of its effective size over the reference's.</summary>
    public double[] LogSizeRatios(double m)
    {
        if (!Pooled)
        {
            return [0];
        }

        double reference = LogSizes![0](m);
        return [.. LogSizes.Select(logSize => logSize(m) - reference)];
    }

    /// <summary>The strengths' excess over a threshold. Survivors below it tell nothing, and are left out.</summary>
    public StrengthSample Above(double threshold) => this with
    {
        Observations =
            [.. Observations.Where(o => o.Strength > threshold).Select(o => o with { Strength = o.Strength - threshold })],
    };

    /// <summary>The strengths that the specimens would have had at the reference size, in the same order.</summary>
    public StrengthSample AtReferenceSize(double m)
    {
        double[] ratios = LogSizeRatios(m);
        return new([.. Observations.Select(o => new Observation(o.Strength * Math.Exp(ratios[o.Size] / m), o.Failed))]);
    }

    /// <summary>The indices from weakest to strongest. At a tie the failure comes first: the survivor outlasted it.</summary>
    public int[] Order()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        Array.Sort(order, (a, b) => Observations[a].Strength.CompareTo(Observations[b].Strength) is not 0 and int sign
            ? sign
            : (Observations[b].Failed, a).CompareTo((Observations[a].Failed, b)));
        return order;
    }
}
