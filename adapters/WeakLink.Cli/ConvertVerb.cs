using System.CommandLine;
using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.Cli.Jobs;
using WeakLink.V1;

namespace WeakLink.Cli;

internal static class ConvertVerb
{
    public static Command Create()
    {
        Command verb = Verb.Create("convert", "Write a result file as .wlm (all sets) or .vtu (one set).",
            "convert part.rst part.wlm");
        var source = new ResultOptions(verb);
        var target = new Argument<string>("OUT") { Description = "The .wlm or .vtu file to write." };
        verb.Add(target);
        verb.SetAction(line =>
        {
            string path = line.GetRequiredValue(target);
            string extension = Path.GetExtension(path).ToLowerInvariant();
            if (extension is not (".wlm" or ".vtu"))
            {
                throw InputException.In(path, "the name does not tell the format to write. End it in .wlm or .vtu.");
            }

            var results = new ResultSource(source.Path(line), source.Reading(line));
            StressModel model = Solvers.Formats.Read(results.Path, results.Options);
            path = Path.GetFullPath(path);
            using var folder = new OutputFolder(Path.GetDirectoryName(path)!, [.. results.Files, .. model.Files]);
            using (Stream stream = folder.Create(Path.GetFileName(path)))
            {
                if (extension == ".vtu")
                {
                    Vtk.VtuFile.WriteModel(model, source.Set(line) ?? model.Header.Sets.Count, stream);
                }
                else
                {
                    WlmFile.Write(source.Set(line) is { } set ? model.WithOnlySet(set) : model, stream);
                }
            }

            line.Cancellation().ThrowIfCancellationRequested();
            folder.Commit();
            int sets = model.Header.Sets.Count;
            // Whoever runs the .vtu cannot see that there were other sets.
            string[] warnings = extension == ".vtu" && source.Set(line) is null && sets > 1
                ? [$"the results have {sets} sets, and only the last was written. Name one with --set, or write a .wlm file."]
                : [];
            var json = new JsonObject { ["files"] = new JsonArray(path), ["warnings"] = Verb.JsonList(warnings) };
            line.Print(json, output =>
            {
                output.WriteWarnings(warnings);
                output.WriteLine($"Wrote {path}");
            });
        });
        return verb;
    }

    private static StressModel WithOnlySet(this StressModel model, int set)
    {
        FieldBlock[] fields = [.. model.ReadSet(set).Select(field => field.Clone())];
        Array.ForEach(fields, field => field.Set = 1);
        ModelHeader header = model.Header.Clone();
        header.Sets.Clear();
        header.Sets.Add(model.Header.Sets[set - 1]);
        return model.WithResults(header, _ => fields);
    }
}
