using WeakLink.Core.Flaws;

namespace WeakLink.Core.Life;

/// <summary>Picks the quickest way that is exact for a loading.</summary>
internal static class Intensities
{
    /// <summary>The intensity of a population under a loading.</summary>
    /// <param name="population">The flaws.</param>
    /// <param name="loading">The loads.</param>
    /// <param name="tolerance">That of the integral which the intensity is for.</param>
    /// <param name="stressBounds">For each state, about its greatest stress; they only set the unit of the risk.</param>
    public static Intensity Of(
        Population population, Loading loading, double tolerance, IReadOnlyList<double>? stressBounds = null)
    {
        double unit = stressBounds is null ? 0 : Log2Unit(population, loading, stressBounds);
        return Terms(population, loading) is { } terms
            ? new ProportionalIntensity(population, terms, tolerance, unit)
            : new HistoryIntensity(population, loading, tolerance, unit);
    }

    /// <summary>Whether the loading is one step for the cracks that its peak opens, and at most one for the others.</summary>
    public static bool IsSteady(Loading loading) =>
        loading is { HasProof: false, Blocks: [{ Steps: [{ Trough: null }] or [_, { Reversed: true }] }] };

    private static List<Term>? Terms(Population population, Loading loading)
    {
        if (IsSteady(loading))
        {
            return [.. loading.Steps.Select(step =>
                new Term(step.Stress, 1, new SteadyLaw(population, step, loading.Blocks[0].Repeat)))];
        }

        Step first = loading.Steps.First();
        bool proportional = first.FixedRow(population) is { } row && loading.Steps.All(step =>
            !step.Stress.HasSteady && step.Stress.State == first.Stress.State && step.FixedRow(population) == row);
        if (!proportional || population.Criterion.Independent)
        {
            return null;
        }

        // A stress and its reverse open different cracks.
        List<Term> terms = [];
        foreach (int sign in (ReadOnlySpan<int>)[1, -1])
        {
            Loading side = loading.Where(step => sign * step.Stress.Scale > 0);
            IEnumerable<Step> service = side.Blocks.Where(block => !block.IsProof).SelectMany(block => block.Steps);
            if (service.Max(step => (double?)sign * step.Stress.Scale) is { } peak)
            {
                var law = new HistoryLaw(population, side);
                terms.Add(new Term(new StressMix(first.Stress.State, sign), peak, law.IsZero ? null : law));
            }
        }

        return terms;
    }

    /// <summary>1 unless the risk at the greatest stress is below 1 or near the top of the range of doubles.</summary>
    private static double Log2Unit(Population population, Loading loading, IReadOnlyList<double> bounds)
    {
        double stress = loading.Steps.Select(step => step.Stress)
            .Max(mix => (Math.Abs(mix.Scale) * bounds[mix.State]) + (Math.Abs(mix.SteadyScale) * bounds[mix.SteadyState]));
        double log2Risk = population.Rows.Max(row => row.M * Math.Log2(Math.Max(stress, 1e-30) / row.Sigma0));
        // Growth can lift a risk far above that of fast fracture, so a small unit is not taken too far.
        bool timed = loading.Steps.Any(step => step.Exposure > 0);
        return Math.Round(log2Risk < 0 ? Math.Max(log2Risk, timed ? -600 : double.MinValue) : Math.Max(0, log2Risk - 400));
    }
}
