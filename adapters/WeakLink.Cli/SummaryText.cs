using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli;

/// <summary>A run's answer for the terminal.</summary>
internal static class SummaryText
{
    public static string SizeUnit(Flaws flaws) => flaws switch { Flaws.Volume => "mm^3", Flaws.Surface => "mm^2", _ => "mm" };

    public static void Write(TextWriter output, Summary summary, Analysis analysis, OutputFolder folder)
    {
        output.WriteTable(Answers(summary, analysis).Where(row => row[1].Length > 0));
        output.WriteLine();
        output.WriteTable(
        [
            ["material", "flaws", "risk", "size", "effective size", "peak stress", "worst element"],
            .. summary.Populations.Select(Row),
        ]);
        output.WriteLine();
        string copies = summary.Copies > 1 ? $", times {summary.Copies} copies" : "";
        output.WriteLine($"Elements: {summary.Elements}{copies}; result set {summary.Set}; units {summary.Units}.");
        output.WriteLeftOut("Skipped", summary.Skipped);
        output.WriteWarnings(summary.Warnings);
        if (folder.Files.Count > 0)
        {
            output.WriteLine($"Wrote {string.Join(", ", folder.Files.Select(Path.GetFileName))} in {folder.Path}");
        }
    }

    /// <summary>Four digits, as people write them.</summary>
    public static string Number(double value) => double.IsInfinity(value) ? "unlimited"
        : Math.Abs(value) is 0 or (>= 1e-3 and < 9999.5) ? $"{value:G4}" : $"{value:0.###e0}";

    public static void WriteTable(this TextWriter output, IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        foreach (string[] row in all)
        {
            IEnumerable<string> cells = row.Select((cell, column) => cell.PadRight(all.Max(other => other[column].Length)));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    public static void WriteLeftOut(this TextWriter output, string heading, IList<LeftOut> elements)
    {
        if (elements.Count > 0)
        {
            IEnumerable<string> types = elements.Select(entry => $"{entry.Count} of type {entry.Type} ({entry.Reason})");
            output.WriteLine($"{heading}: {string.Join(", ", types)}.");
        }
    }

    /// <summary>Names with their values, which are empty where the run has no such answer.</summary>
    private static string[][] Answers(Summary summary, Analysis analysis)
    {
        ProofSummary? proof = summary.Proof;
        string target = $"for Pf = {Number(analysis.Target?.Pf ?? 0)}";
        return
        [
            [$"Failure probability{(proof is null ? "" : " of survivors")}", summary.HasPf ? Number(summary.Pf) : ""],
            ["  bounds from the specimens", string.Join(" to ", summary.PfBounds.Select(Number))],
            ["Integration error", $"{100 * summary.IntegrationError:G2} %"],
            ["Broken by the proof test", proof is null ? "" : Number(proof.Pf)],
            ["Assured life", proof is null ? "" : AssuredLife(proof)],
            [$"Allowable scale {target}", summary.HasAllowableScale ? Number(summary.AllowableScale) : ""],
            [$"Life {target}", Life(summary.HasLife, summary.Life, summary.HasLifeCycles, summary.LifeCycles)],
            [$"Proof scale {target}", ProofScale(summary)],
        ];
    }

    private static string ProofScale(Summary summary) => summary switch
    {
        { HasProofScale: false } => "",
        { ProofScale: 0 } => "no test is needed",
        { HasProofScalePf: false } => "none is enough",
        _ => $"{Number(summary.ProofScale)}, which breaks {Number(summary.ProofScalePf)} of the parts",
    };

    private static string[] Row(PopulationSummary population)
    {
        string unit = SizeUnit(population.Flaws);
        return
        [
            population.Material,
            $"{population.Flaws.Word()} {population.Name}".Trim(),
            population.HasRisk ? Number(population.Risk) : "-",
            $"{Number(population.Size)} {unit}",
            $"{Number(population.EffectiveSize)} {unit}",
            $"{Number(population.PeakStress)} MPa",
            population.CriticalElement,
        ];
    }

    private static string AssuredLife(ProofSummary proof) =>
        Life(proof.HasAssuredLife, proof.AssuredLife, proof.HasAssuredCycles, proof.AssuredCycles);

    private static string Life(bool hasSeconds, double seconds, bool hasCycles, double cycles)
    {
        string?[] parts = [hasSeconds ? $"{Number(seconds)} s" : null, hasCycles ? $"{Number(cycles)} cycles" : null];
        return double.IsInfinity(seconds + cycles) ? "unlimited" : string.Join(", ", parts.OfType<string>());
    }
}
