using System.Collections;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>Reads the stress of one result set onto the mesh, in basic axes and the schema's order of points.</summary>
/// <param name="mesh">The mesh.</param>
/// <param name="elements">Its elements by id.</param>
/// <param name="set">The result set's number.</param>
/// <param name="asStored">Whether to give every stored point, centres too, and shells at their stored fibres.</param>
internal sealed class StressReader(NastranMesh mesh, IdIndex elements, int set, bool asStored)
{
    private readonly StressModel model = mesh.Model;
    private readonly NodeIds nodeIds = mesh.NodeIds;
    private readonly FieldBuilder field = new(set, Quantity.Stress);
    private readonly BitArray done = new(mesh.Model.ElementCount);
    private readonly double[] values = new double[8 * 6];

    // For each corner of the current element in the schema's order, the word at which its point begins.
    private readonly int[] points = new int[8];

    public IReadOnlyList<FieldBlock> Read(string path, IReadOnlyList<StressPart> parts)
    {
        using var file = new Op2Stream(path);
        var shells = new ShellStress(mesh, field, asStored);
        foreach (StressPart part in parts)
        {
            int width = part.Layout.Width;
            foreach ((long element, Op2Record record) in part.Records)
            {
                if (part.Row is (long row, long word))
                {
                    Op2Entries entry = file.First(record, width, row * width);
                    Add(file, part, entry.Word(0) == word ? element : throw UnevenSteps(path), entry, shells);
                    continue;
                }

                for (Op2Entries entry = file.Entries(record, width); entry.MoveNext();)
                {
                    // The last digit says where the output was sent.
                    Add(file, part, entry.Word(0) / 10, entry, shells);
                }
            }
        }

        return field.Blocks;
    }

    private static InputException UnevenSteps(string path) =>
        InputException.In(path, "the elements of a SORT2 table have stress at different steps. Solve again with STRESS(SORT1).");

    private void Add(Op2Stream file, StressPart part, long id, Op2Entries entry, ShellStress shells)
    {
        int element = elements.Find(id);
        (ElementBlock block, int row) = element >= 0
            ? model.Element(element)
            : throw Mismatch(file, $"element {id} has stress but is not in the mesh");
        if (block.Shape == Shape.Unspecified && block.SkipReason.Length == 0)
        {
            return;
        }

        StressLayout layout = part.Layout;
        if (block.Formulation != layout.Formulation || block.Shape.CornerCount() != layout.Corners)
        {
            throw Mismatch(file, $"element {id} is a {block.HostType} but has the stress of another type");
        }

        if (done[element])
        {
            throw InputException.In(
                file.Path,
                $"element {id} has stress twice in result set {set}, so the duplicate values cannot be trusted. "
                + "MYSTRAN 17 writes solids in this faulty way: solve with another version, or give the stress as a table.");
        }

        done[element] = true;
        int slots = block.Shape.NodeCount();
        ReadOnlySpan<int> nodes = block.Nodes.AsSpan().Slice(row * slots, slots);
        if (layout.HasCorners && !FindCorners(layout, entry, block.Shape, nodes, mesh.IsMirrored(element)))
        {
            throw layout.Formulation == Formulation.Solid && entry.Is(2, "GAUS"u8)
                ? InputException.In(
                    file.Path,
                    $"the Gauss points of element {id} do not name its corners. "
                    + "Check the mesh, or leave STRESS blank on the PSOLID.")
                : Mismatch(file, $"the stress of element {id} is at other nodes than its corners");
        }

        if (layout.Formulation == Formulation.Shell)
        {
            shells.Add(part, entry, element);
        }
        else
        {
            AddContinuum(layout, entry, id, element, nodes[..layout.Corners]);
        }
    }

    /// <summary>Fills <see cref="points"/>; false if the entry's nodes are not the element's corners.</summary>
    private bool FindCorners(StressLayout layout, Op2Entries entry, Shape shape, ReadOnlySpan<int> nodes, bool mirrored)
    {
        Span<long> ids = stackalloc long[8];
        for (int corner = 0; corner < layout.Corners; corner++)
        {
            ids[corner] = nodeIds[nodes[corner]];
        }

        for (int corner = 0; corner < layout.Corners; corner++)
        {
            points[corner] = layout.Corner(mirrored ? Orientation.Mirror(shape)[corner] : corner);
            // A solver may reorder a solid's nodes. A shell's order sets its axes, so it has to agree.
            for (int other = 0; entry.Word(points[corner]) != ids[corner]; other++)
            {
                if (other == layout.Corners || layout.Formulation == Formulation.Shell)
                {
                    return false;
                }

                points[corner] = layout.Corner(other);
            }
        }

        return true;
    }

    private void AddContinuum(StressLayout layout, Op2Entries entry, long id, int element, ReadOnlySpan<int> corners)
    {
        bool solid = layout.Formulation == Formulation.Solid;
        bool basic = solid && entry.Word(1) == 0;
        Axes? axes = basic ? null : solid ? SolidAxes(entry.Integer(1), id, element, corners) : RingAxes(mesh.RingAngle(id));
        bool unknown = !basic && axes is null;
        if (layout.HasCentre && (asStored || !layout.HasCorners))
        {
            Write([layout.Start], Location.Centroid);
        }

        if (!layout.HasCorners)
        {
            return;
        }

        // A pyramid's Gauss points have no known place, so it gets no stress.
        if (!(solid && entry.Is(2, "GAUS"u8)))
        {
            Write(points.AsSpan(0, corners.Length), Location.Corners);
        }
        else if (corners.Length == 8)
        {
            // Each Gauss point is named after the nearest corner. Corners go round, and the schema's points go in rows.
            Write([points[0], points[1], points[3], points[2], points[4], points[5], points[7], points[6]], Location.Gauss2);
        }
        else if (corners.Length != 5)
        {
            Write(points.AsSpan(0, corners.Length), corners.Length == 4 ? Location.Simplex : Location.Wedge6);
        }

        void Write(ReadOnlySpan<int> starts, Location location)
        {
            int[] components = layout.Components;
            for (int point = 0; point < starts.Length; point++)
            {
                Span<double> stress = values.AsSpan(6 * point, 6);
                stress[components.Length..].Clear();
                entry.Values(starts[point], components, stress);
                axes?.ToGlobal(stress);
            }

            field.Add(element, location, values.AsSpan(0, 6 * starts.Length), axesUnknown: unknown);
        }
    }

    private static Axes RingAxes(double degrees) =>
        new(Axes.Global.X.Turned(Axes.Global.Z, degrees), Axes.Global.Y.Turned(Axes.Global.Z, degrees), Axes.Global.Z);

    /// <summary>The axes of all of a solid's points; null if they are not known.</summary>
    private Axes? SolidAxes(int system, long id, int element, ReadOnlySpan<int> corners)
    {
        ReadOnlySpan<Vector3D> positions = NodeColumns.Positions(model, corners, stackalloc Vector3D[8]);
        if (system < 0)
        {
            // MYSTRAN marks axes of its own with -1 too, whatever the PSOLID asks for.
            return system == -1 && mesh.AsksForElementAxes(id) && !mesh.IsMirrored(element)
                ? ElementAxes.OfSolid(positions)
                : null;
        }

        Vector3D sum = default;
        foreach (Vector3D position in positions)
        {
            sum += position;
        }

        return mesh.System(system)?.At(1.0 / corners.Length * sum);
    }

    private InputException Mismatch(Op2Stream file, string cause) => InputException.In(
        file.Path,
        mesh.Path == file.Path
            ? $"{cause}. The file is damaged or its mesh is incomplete: name the deck with --mesh."
            : $"{cause}, so {mesh.Path} is not the deck of this run. Name the right deck with --mesh, or mesh in a job.");
}
