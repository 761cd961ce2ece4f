using WeakLink.Core.Meshes;
using WeakLink.Core.Tensors;
using WeakLink.Core.Vectors;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>Turns a result set's fields into what the core integrates, refusing whatever would make the risk wrong.</summary>
internal sealed class StateBuilder(StressModel model, Mesh mesh, Analysis analysis, Selection selection, Remarks remarks)
{
    // In MPa or degrees. It keeps cubes of stresses finite, and no real value comes near it.
    private const double Absurd = 1e15;

    private const string BothSides = "Have the solver write it at the top and the bottom.";

    public static string StressRequest(ModelHeader header) =>
        header.StressRequest.Length > 0 ? header.StressRequest : "Have the solver write the stress tensor.";

    /// <summary>The stress, and about its greatest size.</summary>
    public (ElementField Field, double Bound) Stress(ResultFields fields)
    {
        if (fields.Stress.Sources.Count == 0 && fields.Displacement.Sources.Count > 0)
        {
            return Recovered(fields);
        }

        var coverage = new Coverage(mesh, fields.Stress, selection.Elements);
        if (coverage.Missing.Count > 0)
        {
            throw NoStress(fields, coverage.Missing);
        }

        coverage.Uses.ForEach(CheckLayers);

        // Values of other elements may be at fault, or of dropped nodes, so only then is each selected element read.
        double bound = fields.Stress.Sources.All(source => source.Size < Absurd)
            ? coverage.Size
            : SizeOf(fields.Stress, $"stress in result set {fields.Set}");
        CheckAxes(fields.Stress, coverage.InUnknownAxes);
        return (fields.Stress, bound);
    }

    /// <summary>Checks that elements have temperatures, and returns the least and the greatest.</summary>
    public (double Least, double Most) Temperatures(SchemaField field, int set, int[] elements, string owner)
    {
        if (new Coverage(mesh, field, elements).Missing.Count is > 0 and int missing)
        {
            throw new InputException(
                $"{owner} depends on temperature, but result set {set} has no temperatures"
                + $"{(missing < elements.Length ? $" for {Remarks.Count(missing, "element")}" : "")}. "
                + "Have the solver write them, or give one for the whole part as `temperature`.");
        }

        return Range(field, elements, ElementField.TemperatureLane, 1, $"temperature in result set {set}");
    }

    private InputException NoStress(ResultFields fields, List<int> missing) => new(missing.Count == selection.Elements.Length
        ? $"result set {fields.Set} has no stress{(fields.Stress.Sources.Count > 0 ? " for the selected elements" : "")}. "
            + StressRequest(model.Header)
        : $"{missing.Count} of the {selection.Elements.Length} selected elements have no stress in result set {fields.Set}, "
            + $"the first being {model.ElementLabel(missing[0])}. {StressRequest(model.Header)} "
            + "To analyse just the others, give elements = \"with-stress\" (--elements with-stress).");

    private double SizeOf(ElementField stress, string what)
    {
        (double least, double most) = Range(stress, selection.Elements, 0, 6, what);
        return Math.Max(most, -least);
    }

    private (double Least, double Most) Range(ElementField field, int[] elements, int lane, int lanes, string what)
    {
        double[] rows = new double[ElementField.MostValues];
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (int element in elements)
        {
            field.Gather(element, rows);
            int points = field.StencilOf(element).Points.Length * mesh.Types[element]!.Layers;
            for (int point = 0; point < points; point++)
            {
                foreach (double value in rows.AsSpan((LaneMath.Width * point) + lane, lanes))
                {
                    (least, most) = Math.Abs(value) < Absurd
                        ? (Math.Min(least, value), Math.Max(most, value))
                        : throw OutOfRange(value, element, what);
                }
            }
        }

        return (least, most);
    }

    private InputException OutOfRange(double value, int element, string what) => new(
        $"the {what} is {(double.IsNaN(value) ? "NaN (not a number)" : $"out of all range ({value:G3})")} in element "
        + $"{model.ElementLabel(element)}. Check that the solution converged, and write the results again.");

    private void CheckLayers(Coverage.Use use)
    {
        double[] positions = use.Source.Positions;
        bool layered = use.Source.Layers.Length > 1;
        bool oneSided = positions.Length > 0
            && (layered ? positions.Min() > 1e-3 || positions.Max() < -1e-3 : Math.Abs(positions[0]) > 1e-3);
        if (oneSided && use.Shell is { } shell)
        {
            throw new InputException($"shell element {model.ElementLabel(shell)} has stress on one side only. {BothSides}");
        }

        if (layered && use.Other is { } other)
        {
            throw new InputException(
                $"element {model.ElementLabel(other)} has stress in several layers, but is no shell. "
                + "Give formulation = \"shell\" if it is one.");
        }

        remarks.AddIf(
            !layered && use.Shell is not null,
            "shells have one stress for their whole thickness, so bending is missed and the risk may be far too low. "
            + BothSides);
    }

    /// <summary>Faces and edges need stress in global axes. For a shell's broad faces, any in their plane will do.</summary>
    private void CheckAxes(SchemaField field, List<int> elements)
    {
        var geometry = new ElementGeometry(mesh);
        double[] rows = new double[ElementField.MostValues];
        foreach (int element in elements.Where(element => MaterialOf(element) is not { Surface.Count: 0, Edge.Count: 0 }))
        {
            geometry.Take(element);
            field.Gather(element, rows);
            Tensor stress = Tensor.Of(rows);
            if (!mesh.Types[element]!.HasBroadFaces || stress.Times(geometry.SheetNormal).Length > 0.05 * stress.Norm)
            {
                throw new InputException(
                    $"the stress of element {model.ElementLabel(element)} is in local axes that the file does not give, so it "
                    + "cannot be projected into faces and edges. "
                    + "Write the stress in global axes, give the deck as --mesh, or analyse volume flaws alone.");
            }

            remarks.Add(
                "some shells have stress in axes that are known only to lie in their plane, so the risk of their rims and "
                + "edges is uncertain. Write the stress in global axes.");
        }
    }

    private (ElementField, double) Recovered(ResultFields fields)
    {
        string request = StressRequest(model.Header);
        if (!analysis.Material.All(material => material.HasYoungsModulus && material.HasPoisson))
        {
            throw new InputException(
                $"result set {fields.Set} has displacements but no stress. {request} "
                + "Or give youngs_modulus (MPa) and poisson in each material, to recover it from them.");
        }

        if (Array.Exists(selection.Elements, element => mesh.Types[element]!.Shape.IsSheet))
        {
            throw new InputException($"stress can be recovered from displacements only in solid elements. {request}");
        }

        if (new Coverage(mesh, fields.Displacement, selection.Elements).Missing.Count is > 0 and int missing)
        {
            throw new InputException($"{Remarks.Count(missing, "element")} lack displacements, and have no stress. {request}");
        }

        remarks.Add(
            "the stress was recovered from displacements, for an isotropic elastic material under small strain and no "
            + "thermal load. It scales with youngs_modulus.");
        var field = new RecoveredStress(
            mesh, fields.Displacement, element => (MaterialOf(element).YoungsModulus, MaterialOf(element).Poisson));
        return (field, SizeOf(field, $"stress from the displacements of result set {fields.Set}"));
    }

    private Material MaterialOf(int element) => analysis.Material[selection.MaterialOf[element]];
}
