using System.Diagnostics;
using System.Text.Json.Nodes;
using MathNet.Numerics.Integration;
using WeakLink.Adapters;
using WeakLink.Benchmarks.Inputs;
using WeakLink.Benchmarks.Kernels;
using WeakLink.Benchmarks.Runs;
using WeakLink.Cli.Jobs;
using WeakLink.Core;
using WeakLink.Engine;

namespace WeakLink.Benchmarks;

/// <summary>The targets, and how each is measured.</summary>
internal sealed class Rows(Bench bench)
{
    public static readonly string[] AllParts = ["bar", "bar-shuffled", "plate", "plate-shuffled"];
    public static readonly string[] Binary = ["vtu", "rst", "op2"], Texts = ["frd", "rpt", "fil"];

    private static readonly string[] Hardest = ["plate-shuffled"];

    public static OrderedDictionary<string, Func<Rows, IEnumerable<Row>>> ByName { get; } = new()
    {
        ["fast"] = rows => [rows.Steady("fast fracture kernel", nameof(KernelBenchmarks.Fast), 200)],
        ["growth"] = rows => [rows.Steady("steady growth kernel", nameof(KernelBenchmarks.Growth), 100)],
        ["history"] = rows =>
        [
            rows.Stepped("History", Kernel.History, KernelBenchmarks.HistoryMatch.Value),
            rows.Stepped("Proof", Kernel.Proof, KernelBenchmarks.ProofMatch.Value),
        ],
        ["run"] = rows => rows.WholeRun(),
        ["outputs"] = rows => rows.EveryOutput(),
        ["text"] = rows => rows.Text(),
        ["cores"] = rows => rows.Cores(),
        ["scale"] = rows => rows.Scale(),
        ["transient"] = rows => rows.Transient(),
        ["disk"] = rows => [rows.Disk()],
    };

    private double Baseline => bench.Nanoseconds(nameof(KernelBenchmarks.Baseline));

    /// <summary>The volume flaws' risk, from the exact stress and by the classical method at a high order.</summary>
    private static double ExactRisk(Solid solid)
    {
        (Classical rule, double[] tensor) = (Classical.OnOctant(Kernel.Shetty, 40), new double[6]);
        double integral = GaussLegendreRule.Integrate((u, v) =>
        {
            solid.Stress(new Vector3D(u, v, 0), tensor);
            return solid.Jacobian(new Vector3D(u, v, 0)) * rule.Mean(tensor, Input.M);
        }, 0, 1, 0, 1, 64);
        return integral / rule.Mean([Input.Sigma0, 0, 0, 0, 0, 0], Input.M);
    }

    private Row Steady(string work, string kernel, double target)
    {
        double own = bench.Nanoseconds(kernel);
        return new(work, Baseline / own, target, "× baseline", $"{own:F1} ns a point; baseline {Baseline:F0} ns");
    }

    private Row Stepped(string name, Kernel kernel, (Classical Rule, double Error) match)
    {
        (double own, double scalar) = (bench.Nanoseconds(name) / kernel.Steps, bench.Nanoseconds($"Scalar{name}") / kernel.Steps);
        return new($"{name.ToLowerInvariant()} kernel, {kernel.Steps} steps off axis", scalar / own, 8, "× scalar",
            $"{own:F0} ns a step; scalar {scalar:F0} ns with {match.Rule.Cracks} cracks; error {match.Error:0.0e0}");
    }

    private Row Against(string work, Input input, Timing timing, double target)
    {
        JsonNode summary = JsonNode.Parse(timing.Output)!;
        JsonNode volume = summary["populations"]!.AsArray().Single(population => (string?)population!["flaws"] == "volume")!;
        (double risk, double classical) = ((double)volume["risk"]!, 4e-9 * (double)summary["elements"]! * Baseline);
        return new($"{work}, {input.Label}", classical / timing.Seconds, target, "× baseline",
            $"{timing}; risk off by {(risk / ExactRisk(input.Solid)) - 1:0.0e0}");
    }

    private IEnumerable<Row> WholeRun()
    {
        Input[] inputs = [.. bench.Inputs(AllParts, Binary)];
        foreach (Input input in inputs)
        {
            yield return Against("run", input, bench.Run(input.Job()), 5);
        }

        Input largest = inputs.MaxBy(input => bench.Run(input.Job()).Megabytes)!;
        yield return new("run, peak memory", bench.Run(largest.Job()).Megabytes, 1000, "MB", largest.Label, AtMost: true);
    }

    private IEnumerable<Row> EveryOutput() => bench.Inputs(Hardest, Binary)
        .Select(input => Against("every output", input, bench.Run(input.Job(everyOutput: true)), 2.5));

    private IEnumerable<Row> Text() =>
        from input in bench.Inputs(Hardest, Texts)
        let mesh = input.Deck is { } deck ? ["--mesh", deck] : Array.Empty<string>()
        let timing = bench.Best(["inspect", input.Results, "--json", .. mesh])
        let megabytes = input.Bytes / 1e6
        select new Row($"inspect, {input.Label}", megabytes / timing.Seconds, 100, "MB/s", $"{megabytes:F0} MB in {timing}");

    private IEnumerable<Row> Cores()
    {
        foreach (Input input in bench.Inputs(["bar", "plate-shuffled"], ["vtu"]))
        {
            var (model, analysis) = JobFile.Read(input.Job()).Load();
            using var part = new Part(model, analysis, Work.AllCores);
            (double One, double Two)[] times = [.. Enumerable.Range(0, bench.Repeats + 2).Select(_ => (Seconds(1), Seconds(2)))];
            (double one, double two) = (times.Min(time => time.One), times.Min(time => time.Two));
            yield return new(
                $"integration on two cores, {input.Label}", one / two, 1.8, "× one core", $"{two:F2} s against {one:F2} s");

            double Seconds(int threads)
            {
                GC.Collect();
                var clock = Stopwatch.StartNew();
                Array.ForEach(part.Regions, region => region.Integrate(part.Loading, part.Tolerance, new Work(threads)));
                return clock.Elapsed.TotalSeconds;
            }
        }
    }

    private IEnumerable<Row> Scale()
    {
        foreach (Input input in bench.Inputs(Hardest, ["vtu"]))
        {
            (Timing small, Timing large) = (bench.Run(input.Job()), bench.Run((input with { Size = 10 * input.Size }).Job()));
            yield return new(
                $"ten times the elements, {input.Label}", large.Seconds / small.Seconds, 12, "× the time", $"{large}",
                AtMost: true);
            yield return new("the same", large.Megabytes / small.Megabytes, 12, "× the memory", $"against {small}", AtMost: true);
        }
    }

    /// <summary>A quarter is allowed for the collector's timing. Keeping every set would take several times the memory.</summary>
    private IEnumerable<Row> Transient() =>
        from input in bench.Inputs(["plate"], ["rst"])
        let few = bench.Run((input with { Size = input.Size / 10, Sets = 25 }).Job())
        let many = bench.Run((input with { Size = input.Size / 10, Sets = 100 }).Job())
        select new Row(
            $"100 sets against 25, {input.Size / 10} elements", many.Megabytes / few.Megabytes, 1.25, "× the memory",
            $"{many} against {few}", AtMost: true);

    private Row Disk()
    {
        string job = Path.Combine(Bench.Root, "examples", "alumina-disk", "job.toml");
        Timing timing = bench.Best("run", job, "--out", bench.Outputs);
        return new("the disk example", timing.Seconds, 0.5, "s", $"{timing}", AtMost: true);
    }
}
