using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cosmos.Studies;

/// <summary>
/// Reads the STE part: a header, one pointer for each element, then records of single-precision words, ids included.
/// Records of ten-node tetrahedra have not been seen, so their layout is extended from the four-node one. Each record
/// must therefore have the expected length and nodes, and the whole must give the solver's own peak.
/// </summary>
internal static class StudyStress
{
    private const int SlotsWord = 2, LengthWord = 7, NodesWord = 9, ElementsWord = 16, HeaderWords = 220;

    // A node's entry is its id, then for each face six stresses and one word more. The strains follow in the same form.
    private static readonly (int First, int Faces) SolidLayout = (29, 1), ShellLayout = (59, 2);

    // The file has xx, yy, zz, xy, xz, yz.
    private static ReadOnlySpan<int> Order => [0, 1, 2, 3, 5, 4];

    public static IReadOnlyList<FieldBlock> Read(StudyParts parts, StressModel mesh, SolverSummary summary)
    {
        using PartReader ste = parts.Open("STE");
        long[] starts = RecordStarts(ste, mesh);
        var field = new FieldBuilder(1, Quantity.Stress);
        bool shells = mesh.Elements.Any(block => block.Formulation == Formulation.Shell);
        NodalMeans[] means = shells ? [new(mesh.NodeCount), new(mesh.NodeCount)] : [new(mesh.NodeCount)];
        var outOfPlane = new OutOfPlaneShare();
        // The longest record is of a shell with six nodes and two faces.
        Span<double> buffer = stackalloc double[6 * 12];
        int missing = 0;
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            (ElementBlock block, int row) = mesh.Element(element);
            long id = block.Ids[row];
            if (block.Shape == Shape.Unspecified || starts[id - 1] == 0)
            {
                missing += block.Shape == Shape.Unspecified ? 0 : 1;
                continue;
            }

            ReadOnlySpan<int> nodes = mesh.NodesOf(element);
            bool shell = block.Formulation == Formulation.Shell;
            Span<double> values = buffer[..(6 * nodes.Length * (shell ? 2 : 1))];
            ReadRecord(ste, starts[id - 1], id, nodes, shell ? ShellLayout : SolidLayout, values);
            field.Add(element, Location.ElementNodes, values, shell ? FieldBuilder.BottomAndTop : default);
            for (int face = 0; face < means.Length; face++)
            {
                for (int slot = 0; slot < nodes.Length; slot++)
                {
                    means[face].Add(nodes[slot], values.Slice(6 * (slot + (shell ? face * nodes.Length : 0)), 6));
                }
            }

            if (shell)
            {
                outOfPlane.Add(mesh, nodes, values);
            }
        }

        string gaps = missing > 0 ? $"; {missing} of the {mesh.ElementCount} elements have no stress" : "";
        CheckPeak(parts.Path, summary, means, gaps);
        foreach (FieldBlock block in field.Blocks.Where(block => block.Layers.Count > 0))
        {
            block.AxesUnknown = outOfPlane.IsLarge;
        }

        return field.Blocks;
    }

    /// <summary>The summary of a shell study is of one face, so either may give its peak.</summary>
    private static void CheckPeak(string path, SolverSummary summary, NodalMeans[] faces, string gaps)
    {
        if (summary.Peak is { } peak && !faces.Any(means => means.Reproduces(peak)))
        {
            (long node, double value) = faces[^1].Peak();
            throw SolverSummary.Mismatch(
                path,
                $"the peak nodal von Mises stress is {value / 1e6:G5} MPa at node {node}, "
                + $"but the solver gives {peak.Value / 1e6:G5} MPa at node {peak.Node}{gaps}");
        }
    }

    /// <summary>The word at which each element's record starts, by id less one; 0 if it has none.</summary>
    private static long[] RecordStarts(PartReader ste, StressModel mesh)
    {
        // No loose STE file has been seen, so one with the container's extra word is taken too.
        int origin = ste.Words(0, 3) switch
        {
            [20, 200, _] => 0,
            [1, 20, 200] => 1,
            _ => throw ste.Damaged("it does not begin as the stresses of a static study do"),
        };
        long slots = ste.Word(origin + SlotsWord);
        long firstRecord = origin + HeaderWords + slots;
        if (firstRecord + ste.Word(origin + LengthWord) != ste.WordCount)
        {
            throw ste.Damaged("its length is not the one in its header");
        }

        (int nodes, int elements) = (ste.Word(origin + NodesWord), ste.Word(origin + ElementsWord));
        if (nodes != mesh.NodeCount || elements != mesh.ElementCount || slots < elements)
        {
            throw ste.Fault(
                $"these stresses are for {nodes} nodes and {elements} elements, which does not match the mesh's "
                + $"{mesh.NodeCount} and {mesh.ElementCount}. Run the study again and save it.");
        }

        long[] starts = new long[elements];
        for (int i = 0; i < elements; i++)
        {
            int pointer = ste.Word(origin + HeaderWords + i);
            starts[i] = pointer == 0 ? 0
                : pointer > 0 ? firstRecord + pointer - 1
                : throw ste.Damaged($"element {i + 1} has no place in it");
        }

        return starts;
    }

    private static void ReadRecord(
        PartReader ste, long start, long id, ReadOnlySpan<int> nodes, (int First, int Faces) layout, Span<double> values)
    {
        int stride = 1 + (7 * layout.Faces);
        int length = layout.First + (2 * stride * nodes.Length);
        ReadOnlySpan<float> head = ste.Reals(start, 4);
        bool expected = head[0] == id && head[1] == length && head[3] == nodes.Length;
        ReadOnlySpan<float> record = expected ? ste.Reals(start, length) : [];
        for (int slot = 0; expected && slot < nodes.Length; slot++)
        {
            ReadOnlySpan<float> entry = record.Slice(layout.First + (stride * slot), stride);
            expected = entry[0] == nodes[slot] + 1;
            for (int face = 0; face < layout.Faces; face++)
            {
                for (int i = 0; i < Order.Length; i++)
                {
                    values[(6 * ((face * nodes.Length) + slot)) + i] = entry[1 + (7 * face) + Order[i]];
                }
            }
        }

        if (!expected)
        {
            throw ste.Fault(
                $"the stress record of element {id} does not match the known layout, or the element's nodes. "
                + $"Run the study again and save it, or set the reader's source to displacements. {StudyReader.ListRoute}");
        }
    }

    /// <summary>
    /// A shell's stress in global axes puts almost no traction on its faces. Stress in its own axes would seem to.
    /// </summary>
    private sealed class OutOfPlaneShare
    {
        private double tractions;
        private double stresses;

        public bool IsLarge => tractions > 0.01 * stresses;

        public void Add(StressModel mesh, ReadOnlySpan<int> nodes, ReadOnlySpan<double> values)
        {
            var origin = Vector3D.From(mesh.Position(nodes[0]));
            Vector3D n =
                (Vector3D.From(mesh.Position(nodes[1])) - origin).Cross(Vector3D.From(mesh.Position(nodes[2])) - origin).Unit;
            for (; !values.IsEmpty; values = values[6..])
            {
                Vector3D x = new(values[0], values[3], values[5]), y = new(values[3], values[1], values[4]);
                Vector3D z = new(values[5], values[4], values[2]);
                Vector3D traction = (n.X * x) + (n.Y * y) + (n.Z * z);
                tractions += traction.Dot(traction);
                stresses += x.Dot(x) + y.Dot(y) + z.Dot(z);
            }
        }
    }
}
