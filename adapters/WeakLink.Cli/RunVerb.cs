using System.CommandLine;
using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.Cli.Jobs;
using WeakLink.Cli.Remote;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli;

internal static class RunVerb
{
    public static Command Create()
    {
        Command verb = Verb.Create(
            "run", "Compute a part's failure probability, and each element's risk.", "run part.rst --material alumina.toml");
        var jobOptions = new JobOptions(verb);
        var place = verb.AddOption<string?>(
            "--out", "DIR", "The folder for the outputs. Default: NAME-weaklink here, after the result file.");
        var threads = verb.AddOption<int?>("--threads", "N", "The most threads to use. Default: one for each core.");
        var remote = new RemoteOptions(verb);
        verb.SetAction(line =>
        {
            int? count = line.Count(threads);
            if (line.GetValue(place) is "")
            {
                throw new InputException("--out names no folder. Give one.");
            }

            Job job = jobOptions.Job(line);
            string folder = line.GetValue(place) ?? $"{Path.GetFileNameWithoutExtension(job.Results.Path)}-weaklink";
            using RemoteEngine? server = remote.Connect(line, count);
            (JsonObject json, Action<TextWriter> text) =
                Cores.Allow(() => Run(line, job, folder, server), count ?? Environment.ProcessorCount);
            line.Print(json, text);
        });
        return verb;
    }

    private static (JsonObject, Action<TextWriter>) Run(ParseResult line, Job job, string place, RemoteEngine? server)
    {
        using var progress = new ProgressBar(line);
        progress.Show("Reading", 0);
        (StressModel model, Analysis analysis) = job.Load();
        var options = new RunOptions { Threads = Cores.Count, Progress = progress.Show, Cancellation = line.Cancellation() };
        AnalysisResult result = job.Blamed(
            () => server?.Analyse(model, analysis, options) ?? Reliability.Analyse(model, analysis, options));

        progress.Show("Writing", 0);
        using var folder = new OutputFolder(place, [.. job.Inputs, .. model.Files]);
        JsonObject json = RunOutputs.Write(job, model, result, folder, line.Cancellation());
        return (json, output => SummaryText.Write(output, result.Summary, job.Analysis, folder));
    }
}
