using Google.Protobuf.Collections;
using Tomlyn.Model;
using WeakLink.Cli.Jobs;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

/// <summary>Reads a study's materials, models and loads. Each table is bound once as it is read, to check its keys.</summary>
internal sealed class StudyVariants(TomlFile file)
{
    private static readonly string[] CriterionKeys = ["model", "crack", "shetty_c"];
    private static readonly string[] Kinds = ["volume", "surface", "edge"];
    private static readonly string[] ModelKeys = ["name", .. CriterionKeys, .. Kinds];

    /// <summary>The keys of a load that say which stress is applied, and not how.</summary>
    private static readonly string[] StressKeys = ["set", "scale", "steady_set", "steady_scale", "temperature"];

    /// <summary>A table's `name`; null if it has none.</summary>
    public static string? Named(TomlFile file, TomlTable table) =>
        file.Text(table, "name")?.Trim() is { Length: > 0 } name ? name : null;

    /// <summary>Takes the place of a part's own material, as --material does.</summary>
    public Variant Material(TomlTable table, int index)
    {
        file.Bind(table, new Material(), "file");
        var material = new Lazy<Material>(() => JobFile.Materials(file, new TomlTable { ["material"] = table }, [])[0]);
        string name = Named(file, table) ?? file.Text(table, "file") ?? $"material {index + 1}";
        return new Variant(name, (analysis, _) => Replace(analysis, material.Value.Clone()))
        {
            MaterialFiles = file.Place(table, "file") is { } path ? [path, file.Path] : [file.Path],
        };
    }

    /// <summary>Changes every volume and surface population; a table for one kind of flaw may change any key of those.</summary>
    public Variant Model(TomlTable table, int index)
    {
        if (table.Keys.Except(ModelKeys).FirstOrDefault() is { } key)
        {
            throw FlawPopulation.Descriptor.FindFieldByName(key) is null
                ? file.Unknown(key, ModelKeys, FlawPopulation.Descriptor)
                : file.Fault(
                    key, $"{key} differs between the kinds of flaw. In a [[model]], give it as volume.{key} or surface.{key}.");
        }

        Array.ForEach(Kinds, kind => Change(table, kind, new FlawPopulation()));
        string[] words = [.. CriterionKeys.SelectMany(word => file.Texts(table, word) ?? [])];
        string name = Named(file, table) ?? (words.Length > 0 ? string.Join(' ', words) : $"model {index + 1}");
        return new Variant(name, (analysis, warnings) => ChangeFlaws(table, analysis, warnings));
    }

    /// <summary>Changes the keys of a part's service. One that gives `load` keeps only its <see cref="StressKeys"/>.</summary>
    public Variant Load(TomlTable table, int index)
    {
        var given = new Load();
        file.Bind(table, given, "name");
        string name = Named(file, table) ?? Spelled(table) ?? $"load {index + 1}";
        return new Variant(name, (analysis, warnings) =>
        {
            Load service = analysis.Service ??= new Load();
            if (given.HasScale && service is { HasScale: true, Scale: not 1 })
            {
                warnings.Add(
                    $"the load's scale replaces the part's own, {service.Scale}, and does not multiply it. "
                    + "Remove the part's, or give the load the product.");
            }

            if (given.Load_ != LoadKind.Unspecified)
            {
                KeepOnlyTheStress(service);
            }

            file.Bind(table, service, "name");
        });
    }

    private static void KeepOnlyTheStress(Load service)
    {
        foreach (var field in V1.Load.Descriptor.Fields.InDeclarationOrder().ExceptBy(StressKeys, field => field.Name))
        {
            field.Accessor.Clear(service);
        }
    }

    private static RepeatedField<FlawPopulation> Populations(Material material, string kind) => kind switch
    {
        "volume" => material.Volume,
        "surface" => material.Surface,
        _ => material.Edge,
    };

    /// <summary>A load as "static, time 50"; null if it has no keys, or a list.</summary>
    private string? Spelled(TomlTable load) => load.Count > 0 && load.Values.All(value => value is string or long or double)
        ? string.Join(", ", load.Keys.Select(key => key == "load" ? file.Text(load, key) : $"{key} {file.Text(load, key)}"))
        : null;

    private void Replace(Analysis analysis, Material given)
    {
        if (analysis.Material.Count > 1)
        {
            throw InputException.In(
                file.Path,
                "the part has several materials, so the study's cannot stand for one. "
                + "Make a part for each combination, and remove the study's.");
        }

        if (given.Elements.Count == 0)
        {
            given.Elements.AddRange(analysis.Material.SelectMany(own => own.Elements));
        }

        analysis.Material.Clear();
        analysis.Material.Add(given);
    }

    private void ChangeFlaws(TomlTable model, Analysis analysis, List<string> warnings)
    {
        foreach (string kind in Kinds)
        {
            List<FlawPopulation> populations = [.. analysis.Material.SelectMany(material => Populations(material, kind))];
            populations.ForEach(population => Change(model, kind, population));
            if (populations.Count == 0 && file.Tables(model, kind).Any(own => own.ContainsKey("m") || own.ContainsKey("sigma0")))
            {
                warnings.Add(
                    $"the model has parameters for {kind} flaws, but the material has no such flaws, so their risk is left out. "
                    + "Add them to the material.");
            }
        }
    }

    private void Change(TomlTable model, string kind, FlawPopulation population)
    {
        // All models agree on an edge.
        if (kind != "edge")
        {
            file.Bind(model, population, ["name", .. Kinds]);
        }

        Array.ForEach(file.Tables(model, kind), own => file.Bind(own, population));
    }
}
