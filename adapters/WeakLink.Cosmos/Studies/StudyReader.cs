using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cosmos.Studies;

/// <summary>A static study of COSMOSWorks or SOLIDWORKS Simulation: its .CWR file, or the loose files of an open one.</summary>
internal sealed class StudyReader : IResultReader
{
    /// <summary>The remedy that is left when a study's own results cannot be read.</summary>
    public const string ListRoute =
        "Otherwise save a list of all six stress components, and analyse that with this file as its mesh.";

    public string Format => "cosmos-cwr";

    public IReadOnlyList<string> Extensions { get; } = [".cwr", ".gen", ".ste", ".lcd", ".mas"];

    public IReadOnlyList<string> Settings { get; } = ["source"];

    /// <summary>The container, or the banner of the OUT part.</summary>
    public bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith(StudyParts.Signature)
            || head.IndexOf("CCC     OO      SSS    M    M     OO      SSS"u8) is >= 0 and < 1000;

    public StressModel Read(string path, ReadOptions options)
    {
        using var parts = new StudyParts(path, options.MeshPath);
        if (!parts.Has("GEN"))
        {
            throw InputException.In(path, parts.IsLoose
                ? "the study's mesh, a .GEN file of the same name, is not beside it. Put it there, or use the study's .CWR file."
                : "it holds no mesh (no GEN part). Use the .CWR file of a study that has been meshed, run and saved.");
        }

        StressModel mesh = StudyMesh.Read(parts);
        ModelHeader header = mesh.Header;
        header.Units = "m-Pa";
        header.StressRequest =
            "The study holds no stress results for these elements: run it in SOLIDWORKS Simulation, then save the model.";
        if (!parts.IsLoose && options.MeshPath is not null)
        {
            header.Warnings.Add($"{options.MeshPath} was not used: the study holds its own mesh.");
        }

        bool fromStress = options.Settings.GetValueOrDefault("source")?.ToLowerInvariant() switch
        {
            null => parts.Has("STE"),
            "stress" => true,
            "displacements" => false,
            var other => throw InputException.In(path, $"the source \"{other}\" is not known. Use stress or displacements."),
        };
        if (!parts.Has(fromStress ? "STE" : "LCD"))
        {
            return mesh;
        }

        var summary = new SolverSummary(parts);
        var set = new ResultSet { Name = "Static", Time = 1, Refusal = summary.Refusal };
        header.Sets.Add(set);
        if (set.Refusal.Length == 0)
        {
            set.Refusal = fromStress
                ? StudyChecks.OfStress(mesh, summary, set)
                : StudyChecks.OfDisplacements(parts, mesh, summary, set);
        }

        // A fault in the results comes to light when they are read, so that the mesh can still serve a table of stresses.
        return mesh.WithResults(header, _ =>
        {
            summary.CheckCounts(path, mesh);
            using var again = new StudyParts(path, options.MeshPath);
            return summary.Refusal.Length > 0 ? []
                : fromStress ? StudyStress.Read(again, mesh, summary)
                : StudyDisplacements.Field(StudyDisplacements.Read(again, mesh, summary));
        });
    }
}
