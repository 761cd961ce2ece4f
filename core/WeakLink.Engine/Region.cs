using WeakLink.Core;
using WeakLink.Core.Flaws;
using WeakLink.Core.Integration;
using WeakLink.Core.Life;
using WeakLink.Engine.Jobs;

namespace WeakLink.Engine;

/// <summary>One flaw population where it lies in a part.</summary>
/// <param name="Spec">The population.</param>
/// <param name="Domain">Its patches, weighted by the copies.</param>
/// <param name="StressBounds">About the greatest stress of each state.</param>
internal sealed record Region(FlawSpec Spec, Domain Domain, double[] StressBounds)
{
    public Population Population { get; init; } = Spec.Population;

    public bool HasThreshold => Population.Rows.Any(row => row.Threshold > 0);

    public Region WithoutThreshold() =>
        HasThreshold ? this with { Population = Population.With(row => row with { Threshold = 0 }) } : this;

    public Intensity Intensity(Loading loading, double tolerance) => Spec.Pores is { } pores
        ? new PoreIntensity(pores, loading)
        : Intensities.Of(Population, loading, tolerance, StressBounds);

    public Integral Integrate(Loading loading, double tolerance, Work work)
    {
        return Domain.Integrate(Intensity(loading, tolerance), tolerance, work, loading.HasProof ? Noise : null);

        // What a proof test leaves is a difference, so below 1e-14 of the untested risk it is mostly the stresses' rounding.
        double Noise()
        {
            var untested = new Loading([.. loading.Blocks.Where(block => !block.IsProof)]);
            return 1e-14 * Domain.Screen(Intensity(untested, 0.5), work).Risk;
        }
    }
}
