using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.Cli.Jobs;
using WeakLink.Cli.Reporting;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli;

/// <summary>The files of a run.</summary>
internal static class RunOutputs
{
    private const string Csv = "risk.csv", Vtu = "risk.vtu", Report = "report.html", SummaryJson = "summary.json";

    /// <summary>Writes the job's outputs, all or none, and returns the summary with the list of them.</summary>
    public static JsonObject Write(
        Job job, StressModel model, AnalysisResult result, OutputFolder folder, CancellationToken cancellation)
    {
        Summary summary = result.Summary;
        RiskTable? risk = summary.HasPf ? new RiskTable(model, summary.Set, summary.Pf, result.Risk) : null;
        WarnOfEarlierFiles(job, summary, folder);

        // The report's file is made first, as only one thread may use the folder.
        using (Stream? report = job.Outputs.Contains("report") ? folder.Create(Report) : null)
        {
            Action fields = () => WriteFields(job, risk, folder);
            Cores.Together(report is null
                ? [fields]
                : [fields, () => RunReport.Write(job, model, summary, risk, report, cancellation)]);
        }

        JsonObject json = summary.ToJson();
        if (summary.PfBounds.Count == 0)
        {
            json.Remove("pf_bounds");
        }

        // The summary comes last, so that whoever finds it finds the rest.
        using (TextWriter? text = job.Outputs.Contains("summary") ? folder.CreateText(SummaryJson) : null)
        {
            json["files"] = Verb.JsonList(folder.Files);
            text?.WriteLine(json.ToIndented());
        }

        cancellation.ThrowIfCancellationRequested();
        folder.Commit();
        return json;
    }

    /// <summary>A file that this run does not replace would pass for its own, with another load's answer in it.</summary>
    private static void WarnOfEarlierFiles(Job job, Summary summary, OutputFolder folder)
    {
        (string Name, bool Written)[] files =
        [
            (Report, job.Outputs.Contains("report")),
            (Csv, summary.HasPf && job.Outputs.Contains("csv")),
            (Vtu, summary.HasPf && job.Outputs.Contains("vtu")),
            (SummaryJson, job.Outputs.Contains("summary")),
        ];
        string earlier = string.Join(", ", files
            .Where(file => !file.Written && File.Exists(Path.Combine(folder.Path, file.Name)))
            .Select(file => file.Name));
        if (earlier.Length > 0)
        {
            summary.Warnings.Add(
                $"{folder.Path} still has files from an earlier run, such as {earlier}. Delete them, or use another --out.");
        }
    }

    private static void WriteFields(Job job, RiskTable? risk, OutputFolder folder)
    {
        if (risk is null)
        {
            return;
        }

        if (job.Outputs.Contains("csv"))
        {
            using Stream stream = folder.Create(Csv);
            RiskCsv.Write(risk, stream);
        }

        if (job.Outputs.Contains("vtu"))
        {
            using Stream stream = folder.Create(Vtu);
            Vtk.VtuFile.WriteRisk(risk, stream);
        }

        if (job.Outputs.Contains("host"))
        {
            Solvers.Formats.WriteBackFor(risk.Model.Header.Format)?.Write(risk, folder);
        }
    }
}
