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
        IEnumerable<string> found = model.Files.Except(job.Inputs.Select(Path.GetFullPath)).Select(path => Beside(job, path));
        var content = new ReportContent(Title(job), model, job.Analysis, summary, risk)
        {
            Files = [.. job.Inputs.Select(path => (Role(job, path), path)), .. found.Select(path => ("also read", path))],
            ReaderSettings = job.Results.Options.Settings,
        };
        ReportPage.Write(content, stream, cancellation);
    }

    /// <summary>A full path in the form in which the results were named, so that the page is the same in any folder.</summary>
    private static string Beside(Job job, string path)
    {
        string folder = Path.GetDirectoryName(job.Results.Path) ?? "";
        return Path.Combine(folder, Path.GetRelativePath(Path.Combine(Environment.CurrentDirectory, folder), path));
    }

    private static string Title(Job job) =>
        Path.GetFileName(job.Results.Path) + (job.Path is null ? "" : $" · {Path.GetFileName(job.Path)}");

    private static string Role(Job job, string path) => path == job.Path ? "job"
        : path == job.Results.Path ? "results"
        : job.MaterialFiles.Contains(path) ? "material"
        : job.ProofResults.Values.Any(source => source.Path == path) ? "proof results"
        : "mesh";
}
