using Tomlyn.Model;
using WeakLink.Cli.Jobs;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

/// <summary>
/// A study: every part crossed with every material, model and load. All its own keys are checked as it is read.
/// </summary>
internal sealed class StudyFile
{
    private const int MostCases = 100_000;

    private readonly TomlFile file;

    /// <param name="path">
    /// It is made absolute, as readers quote paths in warnings and those must not depend on the current folder.
    /// </param>
    public StudyFile(string path)
    {
        if (path.Length == 0)
        {
            throw new InputException("the study has no name. Give its file.");
        }

        file = new TomlFile(System.IO.Path.GetFullPath(path));
        var reader = new StudyParts(file);
        StudyPart[] parts = [.. Entries("results", "results").Concat(Entries("part", "job")).Select(reader.Read)];
        Unique("part", parts.Select(part => part.Name));
        var variants = new StudyVariants(file);
        Variant[] materials = Axis("material", "file", variants.Material);
        Variant[] models = Axis("model", "model", variants.Model);
        Variant[] loads = Axis("load", "load", variants.Load);
        if (parts.Length == 0)
        {
            throw InputException.In(
                Path, "the study names no results. Add results = [\"FILE\", ...] as its first line, or a [[part]].");
        }

        if ((double)parts.Length * materials.Length * models.Length * loads.Length > MostCases)
        {
            throw InputException.In(Path, $"the study has over {MostCases} cases, which is the limit. Split it.");
        }

        IEnumerable<StudyCase> cases =
            from part in parts
            from material in materials
            from model in models
            from load in loads
            select new StudyCase(0, part, [material, model, load]);
        Cases = [.. cases.Select((one, index) => one with { Number = index + 1 })];
    }

    public string Path => file.Path;

    /// <summary>By part, then material, then model, then load.</summary>
    public IReadOnlyList<StudyCase> Cases { get; }

    private Variant[] Axis(string key, string shorthand, Func<TomlTable, int, Variant> read)
    {
        Variant[] variants = [.. Entries(key, shorthand).Select(read)];
        Unique(key, variants.Select(variant => variant.Name));
        return variants.Length > 0 ? variants : [Variant.None];
    }

    /// <summary>The tables under a key, where a text stands for a table with that one value.</summary>
    private IEnumerable<TomlTable> Entries(string key, string shorthand)
    {
        TomlTable Entry(object? item) => item switch
        {
            TomlTable table => table,
            string text => new TomlTable { [shorthand] = text },
            _ => throw file.Fault(key, $"{key} must list text in quotes, or be tables such as [[{key}]] with their keys below."),
        };
        return (file.Root.TryGetValue(key, out object? value) ? value : null) switch
        {
            string text => [Entry(text)],
            TomlArray items => items.Select(Entry),
            _ => file.Tables(file.Root, key),
        };
    }

    private void Unique(string key, IEnumerable<string> names)
    {
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw InputException.In(Path, $"more than one {key} is named \"{twice}\". Give each [[{key}]] a `name` of its own.");
        }
    }
}
