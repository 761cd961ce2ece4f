using WeakLink.Adapters;
using WeakLink.Ansys.Mesh;
using WeakLink.Ansys.Records;
using WeakLink.Ansys.Results;
using WeakLink.V1;

namespace WeakLink.Ansys;

/// <summary>Reads the result files of Mechanical APDL and Workbench Mechanical, from release 13.0 on.</summary>
internal sealed class RstReader : IResultReader
{
    public string Format => "ansys-rst";

    public IReadOnlyList<string> Extensions { get; } = [".rst", ".rth"];

    public IReadOnlyList<string> Settings { get; } = [Selection.Setting];

    public bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith(ResultFile.Signature);

    public StressModel Read(string path, ReadOptions options)
    {
        var file = new ResultFile(path);
        bool isPart = DistributedSolve.IsPart(file);
        List<ResultFile> files = isPart && !options.AsStored ? DistributedSolve.Parts(file) : [file];
        files.ForEach(part => OpenedFiles.Note(part.Path));
        StoredSet[][] sets = [.. files.Select(StoredSet.ReadAll)];
        int stranger = Array.FindIndex(sets, part => !Times(part).SequenceEqual(Times(sets[0])));
        if (stranger >= 0)
        {
            throw DistributedSolve.OfAnotherSolve(file, files[stranger]);
        }

        var mesh = new StoredMesh(files);
        ModelHeader header = mesh.Model.Header;
        Describe(header, files[0], sets);
        if (isPart && options.AsStored)
        {
            header.Refusal = $"{DistributedSolve.OnlyAPart}. {DistributedSolve.Remedy}";
        }

        header.Warnings.Add(DistributedSolve.Warnings(files));
        CorrectThickness(mesh, sets);
        List<NamedSet> selection = options.Settings.TryGetValue(Selection.Setting, out string? list)
            ? Selection.Read(Path.Combine(Path.GetDirectoryName(path) ?? "", list), mesh.ElementIndex)
            : [];
        return new StressModel(
            header,
            mesh.Model.Nodes,
            mesh.Model.Elements,
            [.. mesh.Model.NamedSets, .. Cuts(file, mesh.Model), .. selection],
            number => ReadSet(new SetReader(mesh, number, options.AsStored), mesh, sets.Select(part => part[number - 1])));
    }

    private static IEnumerable<double> Times(StoredSet[] sets) => sets.Select(set => set.Time);

    private static void CorrectThickness(StoredMesh mesh, StoredSet[][] sets)
    {
        int corrected = mesh.Parts.Zip(sets, (part, its) => StoredThickness.Correct(mesh, part.File, part.Elements, its)).Sum();
        if (corrected > 0)
        {
            mesh.Model.Header.Warnings.Add(
                $"{corrected} elements do not have the thickness of their section or real constants. "
                + "Theirs is taken from the volume that ANSYS stored.");
        }
    }

    private static List<NamedSet> Cuts(ResultFile file, StressModel model)
    {
        List<NamedSet> cuts = file.IsCyclic ? CyclicCuts.Find(file, model) : [];
        if (file.IsCyclic && cuts.Count == 0)
        {
            model.Header.Warnings.Add(
                "The cyclic sector's cut faces were not found, so surface flaws are counted on them too. "
                + "Name them as symmetry planes in the job.");
        }

        return cuts;
    }

    private static IReadOnlyList<FieldBlock> ReadSet(SetReader reader, StoredMesh mesh, IEnumerable<StoredSet> inEachPart)
    {
        // The elements of a later mesh are not those that were read.
        foreach (var (part, set) in mesh.Parts.Zip(inEachPart).Where(pair => !pair.Second.HasOwnMesh))
        {
            reader.Read(part.File, part.Elements, set);
        }

        return reader.Blocks;
    }

    private static void Describe(ModelHeader header, ResultFile file, StoredSet[][] sets)
    {
        (header.Title, header.StressRequest) = (file.Title, SetDescriptions.StressRequest);
        (header.Units, header.TemperatureUnit) = Units(file.UnitsCode);
        header.Sets.Add(SetDescriptions.Of(file, sets));
        header.Sectors = file.IsCyclic ? file.Sectors : 0;
        header.Refusal = file.IsMultistage
            ? "this is a multistage cyclic model, whose stages have different sector counts. Solve each stage alone, "
                + "or the whole ring."
            : "";
    }

    /// <summary>The labels of /UNITS: SI, CGS, BFT, BIN, MKS, MPA and uMKS.</summary>
    private static (string Units, string Temperature) Units(int code) => code switch
    {
        1 => ("m-Pa", "K"),
        2 => ("cm-dyn/cm2", "C"),
        3 => ("ft-psf", "F"),
        4 => ("in-psi", "F"),
        5 => ("m-Pa", "C"),
        6 => ("mm-MPa", "C"),
        7 => ("um-MPa", "C"),
        _ => ("", ""),
    };
}
