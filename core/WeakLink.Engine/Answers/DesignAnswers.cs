using WeakLink.Core;
using WeakLink.Core.Estimation;
using WeakLink.Core.Life;
using WeakLink.Core.Vectors;
using WeakLink.V1;
using Load = WeakLink.Core.Life.Load;

namespace WeakLink.Engine.Answers;

/// <summary>What a designer asks beyond the failure probability: the allowable load, lives and the proof load.</summary>
internal sealed class DesignAnswers(Part part, RiskProbe probe, double risk, Work work)
{
    // A life this long has no end.
    private const double Endless = 1e40;

    private Load Service => part.Service.Load;

    /// <summary>A duration to search for lives from; 0 if there are none. A fast load is held, if cracks can grow.</summary>
    private double Typical => Service.Duration > 0 ? Service.Duration
        : Service is StaticLoad && part.Regions.All(one => one.Spec.Given is { N.Count: > 0, B.Count: > 0, Q.Count: 0 }) ? 1
        : 0;

    public void Meet(Target target, Summary summary)
    {
        double allowed = WeibullLaw.RiskOf(target.Pf);
        if (Service.Stress.Scale != 0)
        {
            double start = risk > 0 && !Service.Stress.HasSteady ? Math.Log(allowed / risk) / (1.2 * part.LeastModulus) : 0;
            summary.AllowableScale = Service.Stress.Scale * (probe.IsPowerLaw
                ? Math.Exp(Roots.OfRising(log => Math.Log(probe.RiskAt(Math.Exp(log)) / allowed), start, 0.1, 60, 1e-10))
                : Solve(probe.Scaled, allowed, Math.Exp(start), 1 / part.LeastModulus, 30, rising: true));
            part.Remarks.AddIf(
                summary.AllowableScale == 0, "the steady stress alone exceeds the target, so no load is allowable.");
        }

        if (Typical > 0)
        {
            double life = Solve(Until, allowed, Typical, Service is RampLoad ? 0.1 : 2, 70, rising: true);
            part.Service.Report(life, seconds => summary.Life = seconds, cycles => summary.LifeCycles = cycles);
        }

        FindProof(allowed, summary);
    }

    /// <summary>What the part's proof tests break, and what life they assure.</summary>
    public ProofSummary OfProof()
    {
        var proof = new ProofSummary { Pf = BrokenBy(part.Proofs.Select(test => test.Load)) };
        if (Typical == 0)
        {
            proof.AssuredLife = risk > 0 ? 0 : double.PositiveInfinity;
        }
        else
        {
            part.Service.Report(AssuredLife(), seconds => proof.AssuredLife = seconds, cycles => proof.AssuredCycles = cycles);
        }

        return proof;
    }

    private Loading Until(double duration) => part.After(Service.Until(duration));

    private double BrokenBy(IEnumerable<Load> tests)
    {
        var loading = new Loading([.. tests.SelectMany(test => test.Blocks())]);
        return WeibullLaw.ProbabilityOf(part.Regions.Sum(region => region.Integrate(loading, part.Tolerance, work).Risk));
    }

    /// <summary>The longest service in which no point has any risk, by halving among the patches that have some.</summary>
    private double AssuredLife()
    {
        double instant = 1e-12 * Math.Min(Typical, 1e3);
        if (AtRisk([.. part.Regions.Select((_, i) => probe[i])], instant).Length > 0)
        {
            return 0;
        }

        (double safe, double atRisk) = (instant, Typical);
        Region[] suspects;
        while ((suspects = AtRisk(part.Regions, atRisk)).Length == 0)
        {
            (safe, atRisk) = (atRisk, atRisk * (Service is RampLoad ? 2 : 1e3));
            if (atRisk >= Endless)
            {
                return double.PositiveInfinity;
            }
        }

        while (atRisk > 1.00002 * safe)
        {
            double middle = Math.Sqrt(safe * atRisk);
            Region[] fewer = AtRisk(suspects, middle);
            (safe, atRisk, suspects) = fewer.Length > 0 ? (safe, middle, fewer) : (middle, atRisk, suspects);
        }

        return safe > instant ? safe : 0;
    }

    /// <summary>The regions with only those of their patches that have any risk after a time in service.</summary>
    private Region[] AtRisk(Region[] regions, double duration) =>
    [
        .. regions
            .Select(region => region with { Domain = region.Domain.AtRisk(region.Intensity(Until(duration), 0.5), work) })
            .Where(region => region.Domain.Patches.Length > 0),
    ];

    /// <summary>Varies the last proof test, or adds a fast one where the service has one state to test.</summary>
    private void FindProof(double allowed, Summary summary)
    {
        Load[] earlier = [.. part.Proofs.SkipLast(1).Select(proof => proof.Load)];
        if ((part.Proofs.LastOrDefault()?.Load ?? TestLikeService()) is not { Stress.Scale: not 0 } last)
        {
            return;
        }

        double without = part.Proofs.Length > 0 ? probe.Exact(Loading.Of(Service, earlier)) : risk;
        double factor = without <= allowed ? 0 : Solve(at => Loading.Of(Service, Tests(at)), allowed, 1, 0.1, 5, rising: false);
        summary.ProofScale = factor * last.Stress.Scale;
        if (double.IsFinite(factor))
        {
            summary.ProofScalePf = factor > 0 ? BrokenBy(Tests(factor)) : earlier.Length > 0 ? BrokenBy(earlier) : 0;
        }

        part.Remarks.AddIf(
            double.IsInfinity(factor),
            "no proof test of this kind meets the target, as it leaves cracks unloaded that the service opens. "
            + "Test under a load like the service's.");

        Load[] Tests(double at) => [.. earlier, last.AtScale(at * last.Stress.Scale)];
    }

    private StaticLoad? TestLikeService()
    {
        Step[] steps = [.. Loading.Of(Service, []).Steps];
        Step peak = steps.MaxBy(step => step.Stress.Scale * Service.Stress.Scale)!;
        return steps.All(step => step.Stress.State == peak.Stress.State && step.Temperature == peak.Temperature)
            ? new StaticLoad(peak.Stress) { Temperature = peak.Temperature }
            : null;
    }

    /// <summary>Finds the value at which the risk is as allowed: on the sample, until the full integral agrees.</summary>
    private double Solve(Func<double, Loading> loading, double allowed, double start, double step, double reach, bool rising)
    {
        probe.Reset();
        (double log, double accuracy) = (Math.Log(start), Math.Max(part.Tolerance, 1e-5));
        double miss = double.PositiveInfinity;
        for (int round = 0; round < 4 && Math.Abs(miss) > accuracy; round++)
        {
            log = Roots.OfRising(at => Miss(probe.Risk, at), log, round == 0 ? step : step / 30, reach, accuracy / 3);
            if (!double.IsFinite(log))
            {
                return Math.Exp(log);
            }

            miss = Miss(probe.Exact, log);
        }

        // The sample can miss the few patches that a proof test leaves at risk, and then only full integrals will do.
        return Math.Exp(Math.Abs(miss) <= 10 * accuracy
            ? log
            : Roots.OfRising(at => Miss(probe.Exact, at), log, step / 30, reach, 10 * accuracy));

        double Miss(Func<Loading, double> riskOf, double at) =>
            (rising ? 1 : -1) * Math.Log(riskOf(loading(Math.Exp(at))) / allowed);
    }
}
