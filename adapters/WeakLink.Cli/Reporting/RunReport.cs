using WeakLink.Adapters;
using WeakLink.Cli.Jobs;
using WeakLink.Report.Page;
using WeakLink.V1;

namespace WeakLink.Cli.Reporting;

/// <summary>A job's report.html.</summary>
internal static class RunReport
{
    public static void Write(
        Job job, StressModel model, Summary summary, RiskTable? risk, Stream stream, CancellationToken cancellation)
    {
        IEnumerable<string> found = model.Files.Except(job.Inputs.Select(Path.GetFullPath));
        var content = new ReportContent(Title(job), model, job.Analysis, summary, risk)
        {
            Files = [.. job.Inputs.Select(path => (Role(job, path), path)), .. found.Select(path => ("read with them", path))],
            ReaderSettings = job.Results.Options.Settings,
        };
        ReportPage.Write(content, stream, cancellation);
    }

    private static string Title(Job job) =>
        Path.GetFileName(job.Results.Path) + (job.Path is null ? "" : $" · {Path.GetFileName(job.Path)}");

    private static string Role(Job job, string path) => path == job.Path ? "job"
        : path == job.Results.Path ? "results"
        : job.MaterialFiles.Contains(path) ? "material"
        : job.ProofResults.Values.Any(source => source.Path == path) ? "proof results"
        : "mesh";
}
