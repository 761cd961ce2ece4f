using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>A node's position and id, by its index.</summary>
internal static class MeshNodes
{
    public static Vector3D At(this StressModel model, int node) => Vector3D.From(model.Position(node));

    public static long NodeId(this StressModel model, int node)
    {
        (NodeBlock block, int row) = model.Node(node);
        return block.Ids[row];
    }
}
