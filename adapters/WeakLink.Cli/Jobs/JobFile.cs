using Tomlyn.Model;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>A job file: the fields of an <see cref="Analysis"/>, and the keys that name files.</summary>
internal static class JobFile
{
    public static IReadOnlyList<string> OwnKeys { get; } = ["results", "mesh", "reader", "outputs"];

    /// <summary>Reads a job. Its materials may be missing, for the command line to give.</summary>
    public static Job Read(string path)
    {
        var file = new TomlFile(path);
        if (!file.Root.ContainsKey("results") && Array.Exists(["volume", "surface", "edge", "pores"], file.Root.ContainsKey))
        {
            throw InputException.In(path, "this is a material, not a job. Name a result file, and give this with --material.");
        }

        var analysis = new Analysis();
        file.Bind(file.Root, analysis, [.. OwnKeys, "material", "proof"]);
        List<string> materialFiles = [];
        analysis.Material.AddRange(Materials(file, file.Root, materialFiles));
        ResultSource results = Source(file, file.Root)
            ?? throw InputException.In(path, "the job names no results. Add results = \"FILE\" as its first line.");
        Dictionary<int, ResultSource> proofResults = [];
        foreach (TomlTable table in file.Tables(file.Root, "proof"))
        {
            var proof = new Load();
            file.Bind(table, proof, "results", "mesh", "reader");
            if (Source(file, table) is { } own)
            {
                proofResults[analysis.Proof.Count] = table.ContainsKey("reader") ? own : ReadLike(results, own);
            }

            analysis.Proof.Add(proof);
        }

        return new Job(results, analysis)
        {
            Path = path,
            MaterialFiles = materialFiles,
            ProofResults = proofResults,
            Outputs = Outputs(file) ?? Job.AllOutputs,
        };
    }

    /// <summary>The outputs that a job or a study asks for; null if it does not say.</summary>
    public static string[]? Outputs(TomlFile file)
    {
        string[]? outputs = file.Texts(file.Root, "outputs")?.Select(output => output.Trim().ToLowerInvariant()).ToArray();
        if (outputs?.Except(Job.AllOutputs).FirstOrDefault() is { } unknown)
        {
            throw file.Fault(
                "outputs", $"the output \"{unknown}\" is not known. Use any of: {string.Join(", ", Job.AllOutputs)}.");
        }

        return outputs;
    }

    /// <summary>The result file that a table names, with its mesh and its reader's settings; null if it names none.</summary>
    public static ResultSource? Source(TomlFile file, TomlTable table)
    {
        var options = new ReadOptions
        {
            MeshPath = file.Place(table, "mesh"),
            Settings = file.Tables(table, "reader")
                .SelectMany(reader => reader.Keys.Select(key => Setting(reader, key)))
                .DistinctBy(setting => setting.Key)
                .ToDictionary(),
        };
        if (file.Place(table, "results") is { } path)
        {
            return new ResultSource(path, options);
        }

        return options.MeshPath is null && options.Settings.Count == 0
            ? null
            : throw InputException.In(file.Path, "`mesh` and `reader` go with `results`, which is missing. Add it.");

        (string Key, string Value) Setting(TomlTable reader, string key) =>
            (key.ToLowerInvariant(), string.Join(",", file.Texts(reader, key)!));
    }

    /// <summary>
    /// The materials under a table: each a table of its own, which may start from a file, or just a file's name.
    /// </summary>
    public static List<Material> Materials(TomlFile file, TomlTable owner, List<string> files)
    {
        TomlTable[] tables = owner.TryGetValue("material", out object? value) && value is string name
            ? [new TomlTable { ["file"] = name }]
            : file.Tables(owner, "material");
        List<Material> materials = [];
        foreach (TomlTable table in tables)
        {
            var material = new Material();
            if (file.Place(table, "file") is { } path)
            {
                bool addsParameters = table.Keys.Any(key => key is not ("file" or "elements" or "name"));
                material = addsParameters ? MaterialFile.Read(path) : MaterialFile.ReadWhole(path);
                files.Add(path);
            }

            file.Bind(table, material, "file");
            materials.Add(material);
        }

        return materials;
    }

    /// <summary>Another file of the service's format is read with the service's settings, and by default its mesh.</summary>
    private static ResultSource ReadLike(ResultSource service, ResultSource own) =>
        Path.GetExtension(own.Path).Equals(Path.GetExtension(service.Path), StringComparison.OrdinalIgnoreCase)
            ? own with { Options = service.Options with { MeshPath = own.Options.MeshPath ?? service.Options.MeshPath } }
            : own;
}
