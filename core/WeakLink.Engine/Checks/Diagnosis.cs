using WeakLink.Core;
using WeakLink.Core.Integration;
using WeakLink.Core.Life;
using WeakLink.Engine.Answers;
using WeakLink.V1;

namespace WeakLink.Engine.Checks;

/// <summary>Looks for reasons to doubt a risk, above all for those that make it too low, and warns of them.</summary>
internal sealed class Diagnosis(Part part, Integral[] integrals, RiskProbe probe, Work work)
{
    private readonly double total = integrals.Sum(integral => integral.Risk);

    /// <summary>A risk of zero is checked too: with a threshold or a proof test, a small error in the stress gives one.</summary>
    public void Run(Summary summary)
    {
        part.Remarks.AddIf(
            !part.HasScales,
            "a population has no sigma0, so there are effective sizes but no failure probability and no risk field. "
            + "Add sigma0 for those.");
        CheckIntegration(summary);
        UnitCheck.Run(part, summary);
        CheckCompression();
        new MeshCheck(part, integrals, probe).Run();
        if (part.HasScales && total > 0 && AveragingCheck.Risk(part, integrals, work) is { } averaged)
        {
            summary.RiskAveraged = averaged;
            part.Remarks.AddIf(
                averaged / total is < 0.7 or > 1.3,
                $"stress averaged at the nodes gives {averaged / total:G2} times the risk, so the mesh is too coarse for its "
                + "stress. Refine it where the risk is.");
        }

        CheckTimeSteps();
    }

    private void CheckIntegration(Summary summary)
    {
        if (summary.IntegrationError <= part.Tolerance)
        {
            return;
        }

        part.Remarks.Add(part.Analysis.Integration is Integration.Gauss or Integration.Centroid
            ? $"the {part.Analysis.Integration.Word()} rule finds "
                + $"{Remarks.Percent(summary.Populations.Sum(population => population.Risk) / total)} of the risk that "
                + "adaptive integration does. Use it only to compare with CARES."
            : $"the integration stopped at an estimated error of {summary.IntegrationError:G2}, above the tolerance of "
                + $"{part.Tolerance:G2}. Allow for it, or refine the mesh where the risk is.");
    }

    private void CheckCompression()
    {
        double compressed = integrals.Zip(RiskShares.OfRegions(part, integrals))
            .Sum(region => region.Second > 0 ? region.Second * region.First.Total.Compressed / region.First.Total.Risk : 0);
        part.Remarks.AddIf(
            compressed > 0.1,
            $"{Remarks.Percent(compressed)} of the risk is at points where the compression is over 3 times the tension, as "
            + "under a contact. CARES counts them as safe: compression_cutoff = 3 does too.");
    }

    /// <summary>Holding each result set until the next, instead of since the last, shows whether they are close enough.</summary>
    private void CheckTimeSteps()
    {
        if (!part.HasScales
            || part.Service is not { IsTransient: true, Load: HistoryLoad { Duration: > 0, Steps.Count: > 1 } load })
        {
            return;
        }

        IReadOnlyList<Step> steps = load.Steps;
        Step[] later = [.. steps.Select((step, k) => step with
        {
            Exposure = (k == 0 ? step.Exposure : 0) + (k + 1 < steps.Count ? steps[k + 1].Exposure : 0),
        })];
        double risk = probe.Risk(part.After(load with { Steps = later }));
        part.Remarks.AddIf(
            risk > 1.1 * total,
            "the result sets are far apart in time: holding each until the next, instead of since the last, gives "
            + $"{(total > 0 ? $"{risk / total:G3} times the risk" : $"a risk of {risk:G2}")}. "
            + "Write results more often where the stress is high.");
    }
}
