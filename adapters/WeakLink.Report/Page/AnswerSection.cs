using WeakLink.V1;
using static WeakLink.Report.Page.Wording;

namespace WeakLink.Report.Page;

/// <summary>The top of the page: the failure probability, the design answers, the warnings and the populations.</summary>
internal static class AnswerSection
{
    public static void Write(Html page, ReportContent content)
    {
        (Summary summary, Analysis analysis) = (content.Summary, content.Analysis);
        page.Add($"""<section id="answer"><div class="headline">""");
        WriteHeadline(page, summary, analysis);
        page.Add($"</div>");
        page.AddFacts([.. Facts(summary, analysis), .. DesignFacts(summary, analysis)]);
        page.Add($"</section>");
        if (summary.Warnings.Count > 0)
        {
            page.Add($"""<section id="warnings"><h2>{Count(summary.Warnings.Count, "warning")}</h2><ul>""");
            foreach (string warning in summary.Warnings)
            {
                page.Add($"<li>{warning}</li>");
            }

            page.Add($"</ul></section>");
        }

        page.Add($"<section><h2>By flaw population</h2>");
        page.AddTable(
            "populations",
            "llrrrrrrr",
            ["Material", "Flaws", "Pf alone", "Risk", "Share", "Size", "Effective size", "Peak stress", "Worst element"],
            summary.Populations.Select(population => Row(population, summary)));
        page.Add($"""
            <p class="note">Risks add up, and Pf = 1 − exp(−risk). The effective size is that of a piece with the same risk
            in uniform tension at the peak stress. Copies are included.</p></section>
            """);
    }

    /// <summary>What the engine counts as cycles under the service load.</summary>
    public static string CycleNoun(Analysis analysis) =>
        analysis.Service is { Load_: LoadKind.History } or { Steps.Count: > 0 } ? "repeats" : "cycles";

    private static void WriteHeadline(Html page, Summary summary, Analysis analysis)
    {
        page.Add($"<h2>Failure probability{(summary.Proof is null ? "" : " after the proof test")}</h2>");
        if (!summary.HasPf)
        {
            page.Add($"""<p id="pf">Not computed</p>""");
            page.Add($"<p>A flaw population has no sigma0, so there are only effective sizes and peak stresses.</p>");
            return;
        }

        double pf = summary.Pf;
        if (pf < 1e-3 && Number(pf).Split('e') is [string digits, string power])
        {
            page.Add($"""<p id="pf">{digits} × 10<sup>{power.Replace('-', '−')}</sup></p>""");
        }
        else
        {
            page.Add($"""<p id="pf">{Probability(pf)}</p>""");
        }

        page.Add($"<p>{Odds(pf)}</p>");
        if (analysis.Target is { HasPf: true, Pf: double target })
        {
            (string style, string verdict) = pf > target ? ("missed", $"Above the target of {Number(target)}")
                : summary.PfBounds is [_, double upper] && upper > target
                    ? ("doubtful", $"Within the target of {Number(target)}, but its upper bound is not")
                : ("met", $"Within the target of {Number(target)}");
            page.Add($"""<p id="verdict" class="{style}">{verdict}</p>""");
        }
    }

    private static string Odds(double pf) => pf switch
    {
        0 => "No flaw can break under this load, or the risk is too small to compute.",
        < 1e-12 => "Fewer than 1 part in a million million: far beyond what specimens can confirm.",
        < 0.1 => $"About 1 part in {double.Parse($"{1 / pf:G2}", null):N0} breaks.",
        < 0.995 => $"About {100 * pf:0} parts in 100 break.",
        _ => "Nearly every part breaks.",
    };

    private static string[][] Facts(Summary summary, Analysis analysis) =>
    [
        ["Bounds on Pf", !summary.HasPf ? ""
            : summary.PfBounds is [double lower, double upper]
                ? $"{Probability(lower)} to {Probability(upper)} (90 %, from the specimens)"
            : "none: the material is taken as exact"],
        ["Integration error", $"{Percent(summary.IntegrationError)} of the {(summary.HasPf ? "risk" : "effective size")}"],
        ["Risk of rupture", !summary.HasRisk ? "" : Number(summary.Risk)
            + (summary.HasRiskAveraged ? $" ({Number(summary.RiskAveraged)} with stress averaged at the nodes)" : "")],
        ["Service", Service(analysis.Service ?? new Load(), summary.Set)],
        ["Analysed", Count(summary.Elements, "element") + (summary.Copies != 1 ? $" × {summary.Copies} copies" : "")
            + $", in {summary.Units}"],
        ["Warnings", summary.Warnings.Count == 0 ? "none" : ""],
    ];

    private static IEnumerable<string[]> DesignFacts(Summary summary, Analysis analysis)
    {
        string noun = CycleNoun(analysis);
        if (summary.Proof is { } proof)
        {
            yield return ["Broken by the proof test", $"{Probability(proof.Pf)} of the parts"];
            double? seconds = proof.HasAssuredLife ? proof.AssuredLife : null;
            yield return ["Assured life", Life(seconds, proof.HasAssuredCycles ? proof.AssuredCycles : null, noun)];
        }

        double? life = summary.HasLife ? summary.Life : null;
        yield return ["Allowable load scale", summary.HasAllowableScale ? Number(summary.AllowableScale) : ""];
        yield return ["Life to the target", Life(life, summary.HasLifeCycles ? summary.LifeCycles : null, noun)];
        yield return ["Proof scale for the target", ProofScale(summary)];
    }

    private static string ProofScale(Summary summary) => summary switch
    {
        { HasProofScale: false } => "",
        { ProofScale: 0 } => "no test is needed",
        { HasProofScalePf: false } => "none is enough",
        _ => $"{Number(summary.ProofScale)}, which breaks {Probability(summary.ProofScalePf)} of the parts",
    };

    private static string Service(Load load, int set)
    {
        string life = Life(load.HasTime ? load.Time : null, load.HasCycles ? load.Cycles : null, "cycles");
        string kind = load switch
        {
            { Load_: LoadKind.History } or { Steps.Count: > 0 } =>
                load.HasRepeat ? $"load history, run {load.Repeat} times" : "load history",
            { Load_: LoadKind.Ramp } => load.HasRate ? $"ramp at {Number(load.Rate)} MPa/s" : $"ramp over {life}",
            { Load_: LoadKind.Cyclic } => $"cyclic load for {life}",
            { HasTime: true } => $"static load for {life}",
            _ => "fast fracture",
        };
        bool oneSet = load is { Load_: not LoadKind.History, Steps.Count: 0 };
        return Join(", ", kind, oneSet ? $"result set {set}" : "", load.HasScale ? $"stress × {load.Scale}" : "",
            load.HasSteadySet ? $"plus steady set {load.SteadySet}" : "");
    }

    private static string[] Row(PopulationSummary population, Summary summary)
    {
        string unit = population.Flaws switch { Flaws.Surface => "mm²", Flaws.Edge => "mm", _ => "mm³" };
        double risk = population.Risk;
        return
        [
            population.Material,
            Join(" ", population.Flaws.Word(), population.Name),
            population.HasPf ? Probability(population.Pf) : "–",
            population.HasRisk ? Number(risk) : "–",
            summary.Risk > 0 && double.IsFinite(summary.Risk) ? Percent(risk / summary.Risk) : "–",
            $"{Number(population.Size)} {unit}",
            $"{Number(population.EffectiveSize)} {unit}",
            $"{Number(population.PeakStress)} MPa",
            population.CriticalElement.Length > 0 ? population.CriticalElement : "–",
        ];
    }
}
