using WeakLink.Adapters;
using WeakLink.Ansys.Records;
using WeakLink.V1;

namespace WeakLink.Ansys.Mesh;

/// <summary>
/// The mesh of one result file, or of all the parts of a distributed solve, and the way from their records to it.
/// </summary>
internal sealed class StoredMesh
{
    private readonly MeshBuilder builder;

    public StoredMesh(IReadOnlyList<ResultFile> files)
    {
        builder = new MeshBuilder(files[0].Path);
        var components = new Components();
        HashSet<int>? seenNodes = files.Count > 1 ? [] : null;
        HashSet<int> seenWithoutMaterial = [];
        (int killed, int unitThickness) = (0, 0);
        foreach (ResultFile file in files)
        {
            using RecordFile records = file.Open();
            var elements = new ElementReader(file, records, builder);
            int[] nodes = [];
            Cores.Together(
                () => nodes = ReadNodes(file, seenNodes),
                () => Parts.Add((file, elements.Read(seenWithoutMaterial))));
            (killed, unitThickness) = (killed + elements.Killed, unitThickness + elements.WithUnitThickness);
            components.Read(file, records, nodes, Parts[^1].Elements);
            builder.Header.Materials.Add(Materials.Read(file, records)
                .ExceptBy([.. builder.Header.Materials.Select(known => known.Id)], material => material.Id));
        }

        components.AddTo(builder);
        Model = builder.Build();
        ElementIndex = IdIndex.Of(Model.Elements);
        if (killed > 0)
        {
            Model.Header.Warnings.Add(
                $"{killed} elements are marked as killed (EKILL), so the faces that they lay bare have no surface flaws. "
                + "Mesh the part without them to count those.");
        }

        if (unitThickness > 0)
        {
            Model.Header.Warnings.Add(
                $"{unitThickness} plane elements have no thickness, so they are 1 length unit thick, as in ANSYS. "
                + "The risk is that of such a slice: allow for the part's true thickness.");
        }
    }

    /// <summary>With no results yet.</summary>
    public StressModel Model { get; }

    public List<(ResultFile File, StoredElement[] Elements)> Parts { get; } = [];

    public IdIndex ElementIndex { get; }

    /// <summary>Made when first needed, which in most models is never.</summary>
    public IdIndex NodeIndex => field ??= IdIndex.Of(Model.Nodes);

    /// <summary>By node number, the axes of the displacements at nodes that were turned (NROTAT).</summary>
    public Dictionary<int, Axes> NodeAxes { get; } = [];

    /// <summary>
    /// Each record has the number, the position and three angles. The parts of a solve repeat the nodes between them.
    /// </summary>
    private int[] ReadNodes(ResultFile file, HashSet<int>? seen)
    {
        using RecordFile records = file.Open();
        int[] numbers = new int[file.NodeCount];
        long pointer = file.Nodes;
        for (int i = 0; i < numbers.Length; i++, pointer = records.Next)
        {
            ReadOnlySpan<double> node = records.Reals(pointer);
            if (node is not [>= 1 and <= int.MaxValue, double x, double y, double z, _, _, _, ..] || !double.IsFinite(x + y + z))
            {
                throw records.Damaged(pointer, "a node has no number or no position");
            }

            numbers[i] = (int)node[0];
            if (seen?.Add(numbers[i]) != false)
            {
                builder.AddNode(numbers[i], x, y, z);
            }

            if (file.HasLargeDeflection && node[4..7] is not [0, 0, 0])
            {
                NodeAxes[numbers[i]] = EulerAngles.ToAxes(node[4..7]);
            }
        }

        return numbers;
    }
}
