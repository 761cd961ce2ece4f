using WeakLink.Core;
using WeakLink.Core.Integration;
using WeakLink.Core.Life;

namespace WeakLink.Engine.Answers;

/// <summary>
/// A part's risk under loads other than its own, quickly: on a sample of the patches and to a loose tolerance, then
/// scaled so that it is exact under the last loading that was integrated in full.
/// </summary>
internal sealed class RiskProbe
{
    private const double Tolerance = 2e-2, MostLog2Risk = 900;

    private readonly Part part;
    private readonly Work work;
    private readonly Integral[] own;
    private readonly Lazy<Integral>[] unsheltered;
    private readonly Lazy<Region>[] samples;
    private Lazy<double>[] corrections;

    public RiskProbe(Part part, Integral[] integrals, Work work)
    {
        (this.part, this.work, own) = (part, work, integrals);
        unsheltered = [.. part.Regions.Select((_, i) => new Lazy<Integral>(() => WithoutShelter(i)))];
        samples = [.. part.Regions.Select((_, i) => new Lazy<Region>(() => Sample(i)))];
        corrections = Corrections(part.Loading, integrals);
    }

    /// <summary>Whether <see cref="RiskAt"/> is a closed form.</summary>
    public bool IsPowerLaw => part.Regions.All(FollowsPowerLaw);

    /// <summary>One region's sample.</summary>
    public Region this[int region] => samples[region].Value;

    /// <summary>A risk from its base-2 logarithm, cut off so that sums stay finite.</summary>
    public static double Bounded(double log2Risk) => double.Exp2(Math.Min(log2Risk, MostLog2Risk));

    public double Risk(Loading loading) => Enumerable.Range(0, samples.Length).Sum(region => Risk(region, loading));

    /// <summary>The risk with the service load at a multiple of its scale.</summary>
    public double RiskAt(double factor) => part.Regions.Select((region, i) => FollowsPowerLaw(region)
        ? Bounded(own[i].Log2Risk + (region.Population.Rows[0].M * Math.Log2(factor)))
        : Risk(i, Scaled(factor))).Sum();

    public Loading Scaled(double factor) => part.After(part.Service.Load.AtScale(factor * part.Service.Load.Stress.Scale));

    /// <summary>Integrates in full, and from now on is exact under this loading.</summary>
    public double Exact(Loading loading)
    {
        Integral[] integrals = [.. part.Regions.Select(region => region.Integrate(loading, part.Tolerance, work))];
        corrections = Corrections(loading, integrals);
        return integrals.Sum(integral => integral.Risk);
    }

    /// <summary>Is exact under the part's own loading again.</summary>
    public void Reset() => corrections = Corrections(part.Loading, own);

    /// <summary>
    /// A region's rough integral with no proof test and no threshold. Those leave most patches with no risk, though they
    /// would have some under a greater load.
    /// </summary>
    public Integral Unsheltered(int region) => unsheltered[region].Value;

    /// <summary>The base-2 logarithm of a region's whole risk over its sample's.</summary>
    public double Log2Correction(int region) =>
        ReferenceEquals(this[region], part.Regions[region]) ? 0 : corrections[region].Value;

    /// <summary>The base-2 logarithm of a sample's risk, not corrected.</summary>
    public double Log2Rough(Region sample, Loading loading) => sample.Integrate(loading, Tolerance, work).Log2Risk;

    private double Risk(int region, Loading loading) => Bounded(Log2Rough(this[region], loading) + corrections[region].Value);

    private bool FollowsPowerLaw(Region region) =>
        part.Proofs.Length == 0
        && part.Service.Load is { Duration: 0, Stress.HasSteady: false }
        && region.Spec.Pores is null
        && region.Population.Rows.All(row => row.Threshold == 0 && row.M == region.Population.Rows[0].M);

    /// <summary>A ratio far from 1 comes from a risk that is just appearing, and says nothing of other loads.</summary>
    private Lazy<double>[] Corrections(Loading loading, Integral[] integrals) =>
    [
        .. integrals.Select((integral, region) => new Lazy<double>(() =>
        {
            double log2Ratio = integral.Log2Risk - Log2Rough(this[region], loading);
            return Math.Abs(log2Ratio) < 1 ? log2Ratio : 0;
        })),
    ];

    private Integral WithoutShelter(int region) => part.Proofs.Length > 0 || part.Regions[region].HasThreshold
        ? part.Regions[region].WithoutThreshold().Integrate(Loading.Of(part.Service.Load, []), 0.5, work)
        : own[region];

    private Region Sample(int index)
    {
        Region region = part.Regions[index];
        int count = (int)Math.Clamp(4000 / Math.Sqrt(region.Intensity(part.Loading, Tolerance).Cost), 80, 2000);
        if (region.Domain.Patches.Length <= count)
        {
            return region;
        }

        Domain sample = region.Domain.Sampled(Unsheltered(index), count, 0.5);
        return region with { Domain = part.HasFieldsOnDisk ? sample.InMemory() : sample };
    }
}
