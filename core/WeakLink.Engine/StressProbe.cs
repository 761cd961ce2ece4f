using WeakLink.Core.Meshes;
using WeakLink.Engine.Models;
using WeakLink.V1;

namespace WeakLink.Engine;

internal static class StressProbe
{
    /// <summary>Six values for each node slot of an element, in the model's units and as the integration has them.</summary>
    public static double[] AtNodes(StressModel model, int set, int elementIndex)
    {
        Mesh mesh = SchemaMesh.Build(model);
        using var store = new ValueStore();
        var fields = ResultFields.Of(set, ResultFields.Checked(model, set), mesh, store, ModelUnits.AsStored);
        var reader = new CornerStress(mesh, fields.Stress);
        return [.. mesh.Types[elementIndex]!.AtNodes.Points
            .Select(point => reader.At(elementIndex, point))
            .SelectMany(stress => Enumerable.Range(0, 6).Select(lane => stress[lane]))];
    }
}
