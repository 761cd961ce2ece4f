using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>Takes values of nodes out of a model's blocks.</summary>
internal static class NodeColumns
{
    /// <summary>A value for each node in one array, which is far quicker than the blocks to look up in no order.</summary>
    public static T[] Joined<T>(StressModel model, Func<NodeBlock, Span<T>> column)
    {
        T[] joined = GC.AllocateUninitializedArray<T>(model.NodeCount);
        int start = 0;
        foreach (NodeBlock block in model.Nodes)
        {
            column(block).CopyTo(joined.AsSpan(start));
            start += block.Ids.Count;
        }

        return joined;
    }

    /// <summary>The positions of some nodes, none of them dropped, in the start of a buffer.</summary>
    public static Span<Vector3D> Positions(StressModel model, ReadOnlySpan<int> nodes, Span<Vector3D> buffer)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            buffer[i] = Vector3D.From(model.Position(nodes[i]));
        }

        return buffer[..nodes.Length];
    }
}
