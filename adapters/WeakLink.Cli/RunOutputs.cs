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
    private const string Csv = "risk.csv", Vtu = "risk.vtu";

    /// <summary>Writes the job's outputs, all or none, and returns the summary with the list of them.</summary>
    public static JsonObject Write(
        Job job, StressModel model, AnalysisResult result, OutputFolder folder, CancellationToken cancellation)
    {
        Summary summary = result.Summary;
        RiskTable? risk = summary.HasPf ? new RiskTable(model, summary.Set, summary.Pf, result.Risk) : null;
        if (risk is null && (File.Exists(Path.Combine(folder.Path, Csv)) || File.Exists(Path.Combine(folder.Path, Vtu))))
        {
            summary.Warnings.Add($"the risk files in {folder.Path} are from an earlier run. Do not use them with this one.");
        }

        // The report's file is made first, as only one thread may use the folder.
        using (Stream? report = job.Outputs.Contains("report") ? folder.Create("report.html") : null)
        {
            Action fields = () => WriteFields(job, risk, folder);
            Cores.Together(report is null ? [fields] : [fields, () => RunReport.Write(job, model, summary, risk, report, cancellation)]);
        }

        JsonObject json = summary.ToJson();
        if (summary.PfBounds.Count == 0)
        {
            json.Remove("pf_bounds");
        }

        // The summary comes last, so that whoever finds it finds the rest.
        using (TextWriter? text = job.Outputs.Contains("summary") ? folder.CreateText("summary.json") : null)
        {
            json["files"] = new JsonArray([.. folder.Files.Select(file => (JsonNode)file)]);
            text?.WriteLine(json.ToIndented());
        }

        cancellation.ThrowIfCancellationRequested();
        folder.Commit();
        return json;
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
