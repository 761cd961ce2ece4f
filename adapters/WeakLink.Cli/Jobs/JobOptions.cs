using System.CommandLine;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>The argument and options that make a job, or change a job file's.</summary>
internal sealed class JobOptions
{
    private readonly ResultOptions source;
    private readonly Option<string?> material, units, formulation;
    private readonly Option<string[]> elements;
    private readonly Option<double?> scale, time, copies, thickness;

    public JobOptions(Command verb)
    {
        source = new ResultOptions(verb, "JOB_OR_RESULTS", "A job file, or a solver's result file.");
        material = verb.AddOption<string?>("--material", "FILE", "A material file; needed with a result file.");
        units = verb.AddOption<string?>("--units", "U", "The model's units, such as mm-MPa or m-Pa.");
        elements = verb.AddOption<string[]>("--elements", "NAME", "An element set, material id or element type. Default: all.");
        scale = verb.AddOption<double?>("--scale", "X", "Multiplies the stresses.");
        time = verb.AddOption<double?>("--time", "T", "Seconds under the load. Default: fast fracture.");
        copies = verb.AddOption<double?>("--copies", "N", "How many of the modelled piece make the part.");
        thickness = verb.AddOption<double?>("--thickness", "T", "Of plane elements and shells, in the model's unit.");
        formulation = verb.AddOption<string?>(
            "--formulation", "F", "plane-stress, plane-strain, axisymmetric or shell, where the file does not say.");
    }

    public Job Job(ParseResult line)
    {
        string path = source.Path(line);
        ReadOptions reading = source.Reading(line);
        Job job = TomlFile.IsJob(path) ? JobFile.Read(path) : new Job(new ResultSource(path, reading), new Analysis());
        ReadOptions merged = reading with
        {
            MeshPath = reading.MeshPath ?? job.Results.Options.MeshPath,
            Settings = reading.Settings.UnionBy(job.Results.Options.Settings, setting => setting.Key).ToDictionary(),
        };
        job = job with { Results = job.Results with { Options = merged } };
        Analysis analysis = job.Analysis;
        if ((line.GetValue(material) is not null || line.GetValue(elements) is { Length: > 0 }) && analysis.Material.Count > 1)
        {
            throw InputException.In(
                path, "the job has several materials, so --material and --elements cannot stand for one. Change the job.");
        }

        if (line.GetValue(material) is { } file)
        {
            Material given = MaterialFile.ReadWhole(file);
            given.Elements.AddRange(given.Elements.Count == 0 ? analysis.Material.SelectMany(one => one.Elements) : []);
            analysis.Material.Clear();
            analysis.Material.Add(given);
            job = job with { MaterialFiles = [file] };
        }

        if (line.GetValue(elements) is { Length: > 0 } names && analysis.Material is [var only])
        {
            only.Elements.Clear();
            only.Elements.AddRange(names);
        }

        Change(line, analysis);
        return job;
    }

    private static void IfGiven<T>(T? value, Action<T> set)
        where T : struct
    {
        if (value is { } given)
        {
            set(given);
        }
    }

    private static Formulation SheetFormulation(string word)
    {
        Formulation[] choices = [Formulation.PlaneStress, Formulation.PlaneStrain, Formulation.Axisymmetric, Formulation.Shell];
        string[] words = Array.ConvertAll(choices, choice => choice.Word());
        return Array.IndexOf(words, word.ToLowerInvariant()) is >= 0 and int index
            ? choices[index]
            : throw new InputException($"--formulation {word} is not known. Use one of: {string.Join(", ", words)}.");
    }

    private void Change(ParseResult line, Analysis analysis)
    {
        analysis.Units = line.GetValue(units) ?? analysis.Units;
        IfGiven(source.Set(line), value =>
        {
            analysis.Set = value;
            analysis.Service?.ClearSet();
        });
        IfGiven(line.GetValue(scale), value => (analysis.Service ??= new Load()).Scale = value);
        IfGiven(line.GetValue(time), value => (analysis.Service ??= new Load()).Time = value);
        IfGiven(line.GetValue(copies), value => analysis.Copies = value);
        IfGiven(line.GetValue(thickness), value => analysis.Thickness = value);
        if (line.GetValue(formulation) is { } word)
        {
            analysis.Formulation = SheetFormulation(word);
        }
    }
}
