using WeakLink.Core;
using WeakLink.Core.Estimation;
using WeakLink.Core.Flaws;
using WeakLink.Core.Integration;
using WeakLink.Core.Life;
using WeakLink.V1;

namespace WeakLink.Engine.Answers;

/// <summary>One population's line of the summary.</summary>
internal static class PopulationAnswers
{
    public static PopulationSummary Of(Part part, Region region, Integral integral, Work work)
    {
        Patch[] patches = region.Domain.Patches;
        var summary = new PopulationSummary
        {
            Material = region.Spec.MaterialName,
            Name = region.Spec.Given.Name,
            Flaws = region.Spec.Flaws,
            Size = region.Domain.Size,
            PeakStress = patches.Length > 0 ? Math.Max(integral.Total.Peak, 0) : 0,
        };
        if (region.Spec.HasScale)
        {
            (summary.Risk, summary.Pf) = (integral.Risk, WeibullLaw.ProbabilityOf(integral.Risk));
        }

        if (integral.Total.Risk > 0)
        {
            int worst = Highest.Of(patches.Length, 1, i => integral.Parts[i].Risk)[0];
            summary.CriticalElement = part.Model.ElementLabel(patches[worst].Element);
        }

        summary.EffectiveSize = summary.PeakStress > 0 ? EffectiveSize(part, region, integral, work) : 0;
        return summary;
    }

    /// <summary>
    /// The risk over the intensity in uniaxial tension at the peak stress: R (σ0/σ_peak)^m in fast fracture. Where the load
    /// or the temperature varies, no such tension is the same test, and the size is that in fast fracture under the highest
    /// step, with the first row's parameters.
    /// </summary>
    private static double EffectiveSize(Part part, Region region, Integral integral, Work work)
    {
        Loading loading = part.Loading;
        if (loading.Steps.ToList() is not [{ Trough: null } step] || step.FixedRow(region.Population) is null)
        {
            FlawParameters first = region.Population.Rows[0];
            region = region with { Population = region.Population.Only(first with { Threshold = 0 }) };
            step = HighestStep(part, region, integral, work);
            loading = Alone(step);
            integral = region.Integrate(loading, part.Tolerance, work);
        }

        if (region.Intensity(loading, part.Tolerance) is Jobs.PoreIntensity pores)
        {
            return integral.Risk / Math.Max(pores.At(integral.Total.Peak), double.Epsilon);
        }

        var law = new SteadyLaw(region.Population, step, loading.Blocks[0].Repeat);
        LawPoint at = law.At(0);
        double log2Tension = law.Log2Mean(at, new LawColumns(at), integral.Total.Peak, 0, 0);
        return integral.Total.Risk > 0 ? Math.Min(double.Exp2(integral.Log2Risk - log2Tension), 1e300) : 0;
    }

    private static Loading Alone(Step step) => new([new Block([step])]);

    /// <summary>The stress of the service, with no duration, that gives the most stressed patch its peak.</summary>
    private static Step HighestStep(Part part, Region region, Integral integral, Work work)
    {
        Patch hottest = region.Domain.Patches[Array.FindIndex(integral.Parts, one => one.Peak == integral.Total.Peak)];
        Region there = region with { Domain = region.Domain with { Patches = [hottest] } };
        return Loading.Of(part.Service.Load, []).Steps
            .SelectMany(step => new[] { step.Stress, step.Trough ?? step.Stress })
            .Distinct()
            .Select(stress => new Step(stress))
            .MaxBy(step => there.Integrate(Alone(step), 0.5, work).Total.Peak)!;
    }
}
