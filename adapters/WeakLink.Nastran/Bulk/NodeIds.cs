using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>The nodes' ids by index. Most meshers number nodes in turn, which spares a table and its cache misses.</summary>
internal sealed class NodeIds
{
    private readonly long first;
    private readonly long[]? table;

    public NodeIds(StressModel model)
    {
        long next = first = model.NodeCount > 0 ? model.Nodes[0].Ids[0] : 0;
        bool inTurn = true;
        foreach (NodeBlock block in model.Nodes)
        {
            foreach (long id in block.Ids.AsSpan())
            {
                inTurn &= id == next++;
            }
        }

        table = inTurn ? null : NodeColumns.Joined(model, block => block.Ids.AsSpan());
    }

    public long this[int node] => table?[node] ?? first + node;
}
