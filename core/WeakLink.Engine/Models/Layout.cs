using WeakLink.Core;
using WeakLink.Core.Elements;
using WeakLink.Core.Integration;
using WeakLink.Core.Meshes;
using WeakLink.Engine.Jobs;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>Where in a mesh the flaws lie: all that can be known without the results.</summary>
/// <param name="Selection">The elements of each material.</param>
/// <param name="Patches">Of each population, weighted by the copies.</param>
internal sealed record Layout(Selection Selection, Patch[][] Patches)
{
    /// <param name="part">A part whose analysis, units and copies are known.</param>
    /// <param name="mesh">Its mesh.</param>
    /// <param name="specs">Its populations.</param>
    /// <param name="hasStress">Asked only if the analysis selects by that.</param>
    /// <param name="work">The threads.</param>
    public static Layout Of(Part part, Mesh mesh, FlawSpec[] specs, Func<int, bool> hasStress, Work work)
    {
        var selection = Selection.Of(part.Model, part.Analysis, hasStress);
        var rules = new SelectionRules(part.Model, part.Analysis, selection, part.Remarks);
        rules.CheckKinds();
        var sizes = new Lazy<ElementSizes>(() => ElementSizes.Of(mesh, selection.Elements, work));
        var surfaces = new Lazy<Surfaces>(() =>
            new Surfaces(part.Model, mesh, part.Analysis, part.Units.Length, selection, part.Remarks, work));

        // The search for free faces has one thread.
        work.Together(
            () => rules.CheckGeometry(mesh, sizes.Value.Inverted),
            () => _ = specs.Any(spec => spec.Flaws != Flaws.Volume) ? surfaces.Value : null);
        return new Layout(selection, Array.ConvertAll(specs, spec => Checked(spec, part.Remarks, spec.Flaws switch
        {
            Flaws.Volume => Volumes(selection.MaterialOf, spec.Material, part.Copies, sizes.Value.Volumes),
            Flaws.Surface => Domain.Measured(mesh, surfaces.Value.Faces(spec.Material, spec.Given, part.Copies), work),
            _ => Domain.Measured(mesh, surfaces.Value.Edges(spec.Material, spec.Given, part.Copies), work),
        })));
    }

    private static Patch[] Volumes(int[] materialOf, int material, double weight, double[] volumes)
    {
        var patches = new Patch[materialOf.AsSpan().Count(material)];
        for (int element = 0, next = 0; next < patches.Length; element++)
        {
            if (materialOf[element] == material)
            {
                patches[next++] = new Patch(element, Slice.Whole, weight, volumes[element]);
            }
        }

        return patches;
    }

    private static Patch[] Checked(FlawSpec spec, Remarks remarks, Patch[] patches)
    {
        new Rules(spec.Label).Require(
            patches.Length > 0 || spec.Given.Include.Count == 0,
            $"include = {Remarks.Quoted(spec.Given.Include)} holds no free {(spec.Flaws == Flaws.Edge ? "sharp edge" : "face")} "
            + "of this material. Name a set on its surface.");
        remarks.AddIf(
            patches.Length == 0,
            $"{spec.Label}: the mesh has no place for them, so they add no risk. Check `exclude`, `symmetry` and `edge_angle`.");
        return patches;
    }
}
