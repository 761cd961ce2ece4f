using WeakLink.Core;
using WeakLink.Core.Estimation;
using WeakLink.Core.Flaws;
using WeakLink.Core.Integration;
using WeakLink.Engine.Answers;
using WeakLink.Engine.Checks;
using WeakLink.Engine.Jobs;
using WeakLink.Engine.Models;
using WeakLink.V1;

namespace WeakLink.Engine;

/// <summary>An analysis's answers, and the risk of each element. There is no risk field if a population has no sigma0.</summary>
public sealed record AnalysisResult(Summary Summary, IReadOnlyList<RiskBlock> Risk);

/// <summary>The weakest-link reliability of a stress model.</summary>
public static class Reliability
{
    /// <summary>Runs an analysis. Neither the model nor the analysis is changed.</summary>
    /// <exception cref="InputException">The model or the analysis is at fault.</exception>
    public static AnalysisResult Analyse(StressModel model, Analysis analysis, RunOptions? options = null)
    {
        options ??= new RunOptions();
        Work work = Stage(options, "Integrating");
        using var part = new Part(model, analysis, Stage(options, "Preparing"));
        Integral[] adaptive = [.. part.Regions.Select(region => Adaptive(part, region, work))];
        Integral[] integrals = analysis.Integration is Integration.Gauss or Integration.Centroid
            ? [.. part.Regions.Zip(adaptive, (region, exact) => ByFixedRule(part, region, exact, work))]
            : adaptive;

        double risk = integrals.Sum(integral => integral.Risk);
        var summary = new Summary
        {
            Set = part.Service.Set,
            Units = part.Units.Name,
            Copies = part.Copies,
            Elements = part.Selection.Elements.Length,
            Skipped = { SchemaMesh.Skipped(model) },
            Populations = { part.Regions.Zip(integrals, (region, its) => PopulationAnswers.Of(part, region, its, work)) },
            IntegrationError = part.HasScales && risk > 0
                ? integrals.Sum(integral => integral.Unscaled(integral.Total.Error)) / risk
                : integrals.Max(integral => integral.RelativeError),
        };
        if (part.HasScales)
        {
            (summary.Risk, summary.Pf) = (risk, WeibullLaw.ProbabilityOf(risk));
        }

        RiskBlock[] field = [];
        work.Together(
            () => field = part.HasScales ? RiskField.Of(part, integrals, work.Cancellation) : [],
            () => Answer(part, adaptive, summary, options));
        summary.Warnings.AddRange(part.Remarks.Lines);
        return new AnalysisResult(summary, field);
    }

    /// <summary>Checks an analysis's own keys and its materials, which need no model.</summary>
    /// <exception cref="InputException">One of them is at fault.</exception>
    public static void Check(Analysis analysis)
    {
        Rules.Check(analysis);
        foreach ((int index, Material material) in analysis.Material.Index())
        {
            MaterialRules.Populations(material, index);
        }
    }

    private static Work Stage(RunOptions options, string name) => new(
        Math.Max(1, options.Threads),
        options.Progress is { } progress ? share => progress(name, share) : null,
        options.Cancellation);

    private static Integral Adaptive(Part part, Region region, Work work) => region.Domain.WithPeak(
        region.Integrate(part.Loading, part.Tolerance, work), region.Intensity(part.Loading, part.Tolerance), work);

    /// <summary>A fixed rule cannot tell its own error or find the peak, so the adaptive integral does.</summary>
    private static Integral ByFixedRule(Part part, Region region, Integral exact, Work work)
    {
        Intensity intensity = region.Intensity(part.Loading, part.Tolerance);
        Integral rough = region.Domain.IntegrateFixed(intensity, part.Analysis.Integration == Integration.Centroid, work);
        double error = Math.Abs(rough.Total.Risk - exact.Total.Risk) + exact.Total.Error;
        return rough with
        {
            Total = rough.Total with { Error = error, Peak = exact.Total.Peak },
            Parts = [.. rough.Parts.Zip(exact.Parts, (one, other) => one with { Peak = other.Peak })],
        };
    }

    /// <summary>Adds what follows from the adaptive integrals: warnings, bounds, curves and the design's answers.</summary>
    private static void Answer(Part part, Integral[] integrals, Summary summary, RunOptions options)
    {
        Work work = Stage(options, "Answering");
        var probe = new RiskProbe(part, integrals, work);
        new Diagnosis(part, integrals, probe, Stage(options, "Checking")).Run(summary);
        if (!part.HasScales)
        {
            return;
        }

        double risk = integrals.Sum(integral => integral.Risk);
        summary.PfBounds.AddRange(SampleBounds.Of(part, integrals, probe, work));
        if (part.Analysis is not { HasCurves: true, Curves: false })
        {
            summary.Curves = new CurveAnswers(part, probe, risk).Curves();
        }

        var answers = new DesignAnswers(part, probe, risk, work);
        summary.Proof = part.Proofs.Length > 0 ? answers.OfProof() : null;
        if (part.Analysis.Target is { } target)
        {
            answers.Meet(target, summary);
        }
    }
}
