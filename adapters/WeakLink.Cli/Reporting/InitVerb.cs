using System.CommandLine;
using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.Cli.Jobs;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli.Reporting;

internal static class InitVerb
{
    public static Command Create()
    {
        Command verb = Verb.Create(
            "init", "Write a commented job file for a result file.", "init part.rst --material alumina.toml");
        var source = new ResultOptions(verb);
        var material = verb.AddOption<string?>("--material", "FILE", "A material file for the job to name.");
        var units = verb.AddOption<string?>("--units", "U", "The model's units, such as mm-MPa, where the file does not say.");
        var place = verb.AddOption<string?>(
            "--out", "FILE", "The job file, or - to print it. Default: NAME.toml here, after the result file.");
        var force = new Option<bool>("--force") { Description = "Replace the job file if it exists." };
        verb.Add(force);
        verb.SetAction(line =>
        {
            var results = new ResultSource(source.Path(line), source.Reading(line));
            string named = line.GetValue(place) ?? $"{Path.GetFileNameWithoutExtension(results.Path)}.toml";
            string? path = named == "-" ? null : named;
            CheckPlace(path, line.GetValue(force));
            var given = new Analysis { Units = line.GetValue(units) ?? "" };
            if (given.Units.Length > 0)
            {
                // Refuses units that are not known.
                Units.OfModel(given.Units);
            }

            string? materialFile = line.GetValue(material);
            given.Material.AddRange(materialFile is null ? [] : [MaterialFile.ReadWhole(materialFile)]);
            var job = new Job(results, given) { Path = path, MaterialFiles = materialFile is null ? [] : [materialFile] };
            StressModel model = results.Read(given);
            Inspection found = Blame.On(results.Path, () => Inspector.Inspect(model, source.Set(line)));
            var template = new JobTemplate(job, model, found, source.Set(line) is not null);
            Save(job, model, template.Text);
            Print(line, path, template, found);
        });
        return verb;
    }

    private static void CheckPlace(string? path, bool force)
    {
        if (path is not null && (Path.GetFileName(path).Length == 0 || Directory.Exists(path)))
        {
            throw new InputException($"--out \"{path}\" names no file. Give the job file's own name, such as job.toml.");
        }

        if (path is not null && Path.Exists(path) && !force)
        {
            throw InputException.In(path, "the file exists. Name another with --out, or replace it with --force.");
        }
    }

    private static void Save(Job job, StressModel model, string text)
    {
        if (job.Path is null)
        {
            return;
        }

        using var folder = new OutputFolder(
            Path.GetDirectoryName(Path.GetFullPath(job.Path))!, [.. job.Results.Files, .. job.MaterialFiles, .. model.Files]);
        using (TextWriter writer = folder.CreateText(Path.GetFileName(job.Path)))
        {
            writer.Write(text);
        }

        folder.Commit();
    }

    private static void Print(ParseResult line, string? path, JobTemplate template, Inspection found)
    {
        var json = new JsonObject
        {
            ["job"] = template.Text,
            ["missing"] = Verb.JsonList(template.Missing),
            ["warnings"] = Verb.JsonList(found.Warnings),
            ["files"] = Verb.JsonList(path is null ? [] : [Path.GetFullPath(path)]),
        };
        line.Print(json, output =>
        {
            if (path is null)
            {
                output.Write(template.Text);
                return;
            }

            output.WriteWarnings(found.Warnings);
            string missing = template.Missing.Count > 0 ? $"Fill in: {string.Join(", ", template.Missing)}. " : "";
            output.WriteLine($"Wrote {path}. {missing}Read its suggestions, then:");
            output.WriteLine($"  weaklink run {(path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path)}");
        });
    }
}
