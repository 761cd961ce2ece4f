using System.Globalization;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>Reads an OP2 of any vendor, with the mesh from its deck where it has none.</summary>
internal sealed class Op2Reader : IResultReader
{
    public const string StressRequest =
        "Solve with PARAM,POST,-1 and STRESS(PLOT,SORT1,CORNER)=ALL, and with Z1 and Z2 blank on each PSHELL.";

    private const string TemperatureSet = "temperature_set";

    public string Format => "nastran-op2";

    public IReadOnlyList<string> Extensions { get; } = [".op2"];

    public IReadOnlyList<string> Settings { get; } = [TemperatureSet];

    public bool Recognises(ReadOnlySpan<byte> head) => Op2Stream.Begins(head);

    public StressModel Read(string path, ReadOptions options)
    {
        using var file = new Op2Stream(path);
        List<Op2Table> tables = file.ReadTables(name => Op2Geometry.Wants(name) || StressIndex.Wants(name));
        var index = new StressIndex(file, tables);
        if (index.OnlyComplex)
        {
            throw InputException.In(
                path,
                "the file has no real stress, only complex (frequency response) or random-response stress. "
                + "Use a static or transient solution.");
        }

        var sets = index.Sets;
        var mesh = new NastranMesh(MeshSource.For(file, tables, sets.Count > 0, options.MeshPath));
        ModelHeader header = mesh.Model.Header;
        header.Title = index.Title.Length > 0 ? index.Title : header.Title;
        header.StressRequest = StressRequest;
        header.Sets.AddRange(sets.Select(set => set.Set));
        header.Warnings.AddRange(index.Warnings().Concat(Warnings(file, mesh)));
        int? chosen = ChosenTemperatureSet(path, options, mesh.Temperatures);
        int[] temperatureSets = [.. sets.Select(set => chosen ?? TemperatureSetOf(set.Case, set.Set, mesh.Temperatures))];
        var elements = new Lazy<IdIndex>(() => IdIndex.Of(mesh.Model.Elements));
        var nodes = new Lazy<IdIndex>(() => IdIndex.Of(mesh.Model.Nodes));
        return mesh.Model.WithResults(header, set => [.. StressOf(set), .. TemperaturesOf(set)]);

        IReadOnlyList<FieldBlock> StressOf(int set) =>
            new StressReader(mesh, elements.Value, set, options.AsStored).Read(path, sets[set - 1].Parts);

        IReadOnlyList<FieldBlock> TemperaturesOf(int set) =>
            temperatureSets[set - 1] == 0 ? [] : mesh.Temperatures.Read(temperatureSets[set - 1], set, mesh.Model, nodes.Value);
    }

    private static IEnumerable<string> Warnings(Op2Stream file, NastranMesh mesh)
    {
        if (!file.Closed)
        {
            yield return "The OP2 has no end marker, which is normal only for Autodesk Nastran. "
                + "From another solver it means that the run stopped early: check that no subcase is missing.";
        }

        if (mesh.UsesElementAxes)
        {
            yield return "A PSOLID asks for stress in element axes (CORDM = -1), whose rule comes from the manual alone. "
                + "Surface flaws depend on it: solve with CORDM = 0 to be sure.";
        }

        if (mesh.UsesOtherGaussPoints)
        {
            yield return "A PSOLID asks for stress at Gauss points. Where those lie is confirmed only for CHEXA: "
                + "solve with its STRESS field blank to be sure of the other solids.";
        }

        if (mesh.Temperatures.OfElements)
        {
            yield return "Temperatures of shell elements (TEMPP1 and the like) are not read; only TEMP and TEMPD are.";
        }
    }

    private static int? ChosenTemperatureSet(string path, ReadOptions options, Temperatures temperatures)
    {
        if (!options.Settings.TryGetValue(TemperatureSet, out string? text))
        {
            return null;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out int set) && (set == 0 || temperatures.Sets.Contains(set))
            ? set
            : throw InputException.In(
                path,
                $"{TemperatureSet} is \"{text}\", which is no set of TEMP or TEMPD entries. Use one of: "
                + $"{string.Join(", ", temperatures.Sets.Prepend(0))} (0 is none).");
    }

    /// <summary>The set that case control gives a step; 0 for none. Any doubt goes into the step's warnings.</summary>
    private static int TemperatureSetOf(StressCase step, ResultSet result, Temperatures temperatures)
    {
        int? set = temperatures.SetOf(step.Subcase);
        if (set is null && temperatures.Sets.Count > 0)
        {
            result.Warnings.Add(
                $"It is not known which temperatures this step has. Choose them with the reader setting {TemperatureSet}: "
                + $"one of {string.Join(", ", temperatures.Sets)}.");
        }
        else if (set > 0 && !temperatures.Sets.Contains(set.Value))
        {
            result.Warnings.Add(
                $"The subcase uses temperature set {set}, whose TEMP or TEMPD entries were not found. "
                + "Name the deck as the mesh.");
            return 0;
        }
        else if (set > 0 && StressCase.IsTimed(step.Analysis))
        {
            result.Warnings.Add($"Every step of this subcase is given the temperatures of set {set} in full.");
        }

        return set ?? 0;
    }
}
