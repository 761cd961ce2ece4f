using System.Collections;
using Google.Protobuf.Reflection;
using Tomlyn.Model;
using WeakLink.Cli.Jobs;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

/// <summary>Reads a study's parts. A part's own keys come first, then its job's, then those at the top of the study.</summary>
internal sealed class StudyParts
{
    private static readonly string[] OwnKeys = ["name", "job", "results", "mesh", "reader", "elements", "material"];

    private readonly TomlFile file;
    private readonly Analysis defaults = new();
    private readonly string[] outputs;

    public StudyParts(TomlFile file)
    {
        this.file = file;
        if (Array.Find(["job", "mesh", "reader", "elements"], file.Root.ContainsKey) is { } key)
        {
            throw file.Fault(key, $"`{key}` belongs to one part. Move it, and the part's results, below a [[part]].");
        }

        file.Bind(file.Root, defaults, [.. StudyCase.Axes, "results", "outputs"]);
        outputs = JobFile.Outputs(file) ?? [];
    }

    public StudyPart Read(TomlTable table)
    {
        file.Bind(table, new Analysis(), OwnKeys);
        (string? job, ResultSource? results) = (file.Place(table, "job"), JobFile.Source(file, table));
        string typed = file.Text(table, "results") ?? file.Text(table, "job") ?? throw InputException.In(
            file.Path, "a part names no results. Give each [[part]] results = \"FILE\" or job = \"FILE\".");
        return new StudyPart(StudyVariants.Named(file, table) ?? typed, new Lazy<Job>(() => Build(table, job, results)));
    }

    private Job Build(TomlTable table, string? path, ResultSource? results)
    {
        Job job = path is null ? new Job(results!, new Analysis()) : JobFile.Read(path);
        if (job.ProofResults.Count > 0 && table.ContainsKey("proof"))
        {
            throw InputException.In(
                file.Path,
                $"the proof tests of {path} have results of their own, so a part cannot change them. Change them in the job.");
        }

        Analysis analysis = OverDefaults(job.Analysis);
        file.Bind(table, analysis, OwnKeys);
        if (table.ContainsKey("set") && !file.Tables(table, "service").Any(service => service.ContainsKey("set")))
        {
            analysis.Service?.ClearSet();
        }

        List<string> files = [];
        if (JobFile.Materials(file, table, files) is { Count: > 0 } own)
        {
            analysis.Material.Clear();
            analysis.Material.AddRange(own);
        }
        else
        {
            files.AddRange(job.MaterialFiles);
        }

        if (file.Texts(table, "elements") is { } elements)
        {
            Select(analysis, elements);
        }

        return job with
        {
            Results = results ?? job.Results,
            Analysis = analysis,
            MaterialFiles = [.. files, file.Path],
            Outputs = outputs,
        };
    }

    private void Select(Analysis analysis, string[] elements)
    {
        if (analysis.Material.Count > 1)
        {
            throw file.Fault(
                "elements", "the part has several materials, so `elements` cannot stand for one. Give it in each material.");
        }

        if (analysis.Material.Count == 0)
        {
            // This one only holds the elements for the study's.
            analysis.Material.Add(new Material());
        }

        analysis.Material[0].Elements.Clear();
        analysis.Material[0].Elements.AddRange(elements);
    }

    /// <summary>A list or a table that the job has stands whole: the study's is not mixed into it.</summary>
    private Analysis OverDefaults(Analysis own)
    {
        Analysis merged = defaults.Clone();
        foreach (FieldDescriptor field in Analysis.Descriptor.Fields.InDeclarationOrder())
        {
            if (field.Accessor.GetValue(own) is IList { Count: > 0 } or Google.Protobuf.IMessage)
            {
                field.Accessor.Clear(merged);
            }
        }

        if (own.HasSet)
        {
            merged.Service?.ClearSet();
        }

        merged.MergeFrom(own);
        return merged;
    }
}
