using System.Diagnostics;
using WeakLink.Adapters;
using WeakLink.Cli;
using WeakLink.Cli.Jobs;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Benchmarks.Runs;

/// <summary>Where a job's time goes, in this process. A stage of the engine lasts until another reports progress.</summary>
internal sealed class Stages
{
    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, Cost> spent = [];
    private (string Stage, Cost Since) current = ("Reading mesh", Cost.Now());

    public static Stages OfJob(string path, string outputs)
    {
        var stages = new Stages();
        Job job = JobFile.Read(path);
        (StressModel model, Analysis analysis) = job.Load();
        stages.Begin("Preparing");
        var options = new RunOptions { Progress = (stage, _) => stages.Begin(stage) };
        AnalysisResult result = Reliability.Analyse(model, analysis, options);
        foreach (string output in job.Outputs)
        {
            stages.Begin($"Writing {output}");
            using var folder = new OutputFolder(outputs, job.Inputs);
            RunOutputs.Write(job with { Outputs = [output] }, model, result, folder, default);
        }

        stages.Begin("");
        return stages;
    }

    public override string ToString() => string.Concat(spent.Select(stage => $"{stage.Key,-16}{stage.Value}\n"));

    private void Begin(string stage)
    {
        lock (gate)
        {
            if (stage != current.Stage)
            {
                Cost now = Cost.Now();
                spent[current.Stage] = spent.GetValueOrDefault(current.Stage).With(current.Since, now);
                current = (stage, now);
            }
        }
    }

    private readonly record struct Cost(TimeSpan Wall, TimeSpan Processor, long Allocated)
    {
        public static Cost Now() => new(Stopwatch.GetElapsedTime(0), Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes());

        public Cost With(Cost start, Cost end) => new(
            Wall + end.Wall - start.Wall,
            Processor + end.Processor - start.Processor,
            Allocated + end.Allocated - start.Allocated);

        public override string ToString() =>
            $"{Wall.TotalSeconds,7:F2} s  CPU{Processor.TotalSeconds,7:F2} s{Allocated / 1e6,7:F0} MB allocated";
    }
}
