using WeakLink.Core;
using WeakLink.Core.Integration;
using WeakLink.Core.Life;
using WeakLink.Core.Meshes;

namespace WeakLink.Engine.Checks;

/// <summary>Integrates a sample of the patches again, with stress averaged at the corners: only those average cleanly.</summary>
internal static class AveragingCheck
{
    private const int SampledPatches = 3000;

    /// <summary>The whole part's risk under the averaged stress; null if the stress cannot be averaged.</summary>
    public static double? Risk(Part part, Integral[] integrals, Work work)
    {
        if (!CanAverage(part))
        {
            return null;
        }

        Domain[] samples = [.. part.Regions.Zip(integrals, (region, its) => region.Domain.Sampled(its, SampledPatches, 0.8))];
        var averaged = new AveragedStress(
            part.Mesh,
            samples[0].States[0].Stress,
            samples.SelectMany(sample => sample.Patches).Select(patch => patch.Element),
            part.Selection.MaterialOf);
        return part.Regions.Select((region, i) =>
        {
            double Over(Domain domain) => (region with { Domain = domain }).Integrate(part.Loading, part.Tolerance, work).Risk;
            double risk = Over(samples[i] with { States = [samples[i].States[0] with { Stress = averaged }] });
            return ReferenceEquals(samples[i], region.Domain) || risk == 0
                ? risk
                : risk * integrals[i].Risk / Math.Max(Over(samples[i]), double.Epsilon);
        }).Sum();
    }

    private static bool CanAverage(Part part) =>
        Intensities.IsSteady(part.Loading)
        && part.Fields is [var only]
        && !only.Stress.Sources.Any(source => source.Averaged || source.AxesUnknown)
        && !part.Selection.Blocks(part.Model)
            .Any(block => block.Count > 0 && part.Mesh.Types[block.First]!.Idealisation == Idealisation.Shell);
}
