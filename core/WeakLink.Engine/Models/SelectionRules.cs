using WeakLink.Core.Meshes;
using WeakLink.Core.Tensors;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>Refuses selected elements that cannot be integrated as they stand, and warns of those left out.</summary>
internal sealed class SelectionRules(StressModel model, Analysis analysis, Selection selection, Remarks remarks)
{
    private readonly (ElementBlock Block, int First, int Count)[] blocks = [.. selection.Blocks(model)];

    /// <summary>What can be told before the elements are measured.</summary>
    public void CheckKinds()
    {
        LeftOut[] unsupported = [.. SchemaMesh.Tally(blocks.Select(one => (one.Block, one.Block.UnsupportedReason, one.Count)))];
        if (unsupported.Length > 0)
        {
            throw new InputException(
                "selected elements are of an unsupported type: "
                + $"{string.Join(", ", unsupported.Select(entry => $"{entry.Count} of {entry.Type} ({entry.Reason})"))}. "
                + "If they are not of the brittle part, select the others with elements = \"NAME\" or \"with-stress\" "
                + "(--elements); otherwise model them with solids or plain shells.");
        }

        int leftOut = blocks.Where(one => one.Block.SkipReason.Length == 0).Sum(one => one.Block.Ids.Count - one.Count);
        remarks.AddIf(
            leftOut > 0,
            $"{Remarks.Count(leftOut, "element")} of {leftOut + selection.Elements.Length} belong to no material of the job, "
            + "and add no risk. Check that none of them is brittle.");
        int hosts = analysis.Material is [{ Elements.Count: 0 }] ? CountHostMaterials() : 0;
        remarks.AddIf(
            hosts > 1,
            $"the model has {hosts} materials, and all are taken as the one given. "
            + "Select the brittle ones with `elements` if they are not.");
        foreach ((ElementBlock block, int first, _) in blocks.Where(one => one.Count > 0 && one.Block.Shape.IsSheet()))
        {
            CheckSheets(block, first);
        }
    }

    public void CheckGeometry(Mesh mesh, IReadOnlyList<int> inverted)
    {
        IEnumerable<int> rings = blocks
            .Where(one => one.Count > 0 && mesh.Types[one.First]!.Idealisation == Idealisation.Axisymmetric)
            .SelectMany(one => SelectedRows(one.Block, one.First).Select(row => one.First + row));
        foreach (int element in rings)
        {
            Point3[] corners = Array.ConvertAll(mesh.CornersOf(element).ToArray(), mesh.Position);
            double slack = 1e-3 * corners.Max(corner => (corner - corners[0]).Length);
            if (corners.Any(corner => corner.X < -slack || Math.Abs(corner.Z - corners[0].Z) > slack))
            {
                throw new InputException(
                    $"axisymmetric element {model.ElementLabel(element)} does not lie in the xy plane with x, the radius, "
                    + "at 0 or more. Move the mesh there, with y as the axis.");
            }
        }

        if (inverted.Count > 0)
        {
            throw new InputException(
                $"element {model.ElementLabel(inverted[0])} is inverted or flat"
                + $"{(inverted.Count > 1 ? $", and so are {inverted.Count - 1} more" : "")}: "
                + "its volume is not positive throughout. Check the order of its nodes, or mesh again.");
        }
    }

    private int CountHostMaterials()
    {
        HashSet<int> ids = [];
        foreach ((ElementBlock block, _, _) in blocks.Where(one => one.Count > 0))
        {
            for (Span<int> rest = block.Materials.AsSpan(); !rest.IsEmpty; rest = rest.TrimStart(rest[0]))
            {
                ids.Add(rest[0]);
            }
        }

        return ids.Count(id => id != 0);
    }

    private IEnumerable<int> SelectedRows(ElementBlock block, int first) =>
        Enumerable.Range(0, block.Ids.Count).Where(row => selection.MaterialOf[first + row] >= 0);

    private void CheckSheets(ElementBlock block, int first)
    {
        Formulation formulation = block.Formulation == Formulation.Unspecified ? analysis.Formulation : block.Formulation;
        if (formulation == Formulation.Unspecified)
        {
            throw new InputException(
                "the file does not say what its triangles and quadrilaterals model. "
                + "Give formulation = \"plane-stress\", \"plane-strain\", \"axisymmetric\" or \"shell\" (--formulation).");
        }

        remarks.AddIf(
            analysis.Formulation != Formulation.Unspecified && analysis.Formulation != formulation,
            $"the file says that its elements of type {block.HostType} are {formulation.Word()}, "
            + "so the given formulation is not used for them.");
        if (formulation == Formulation.Axisymmetric)
        {
            return;
        }

        ILookup<bool, int> known = SelectedRows(block, first).ToLookup(row => SchemaMesh.HasThickness(block, row));
        if (analysis.HasThickness)
        {
            remarks.AddIf(
                known[true].Any(row => Math.Abs((SchemaMesh.ThicknessAt(block, row, 0) / analysis.Thickness) - 1) > 1e-4),
                $"the given thickness of {analysis.Thickness} replaces another in the file. The stresses are not rescaled.");
        }
        else if (known[false].Any())
        {
            remarks.Add(formulation != Formulation.Shell
                ? "plane elements with no thickness in the file are taken as one unit of length thick. "
                    + "The risk grows with the thickness: give `thickness` (--thickness)."
                : throw new InputException(
                    $"shell element {model.ElementLabel(first + known[false].First())} has no thickness in the file. "
                    + "Give `thickness` (--thickness), or the deck as --mesh."));
        }
    }
}
