namespace WeakLink.V1;

/// <summary>
/// A model's messages, in memory. The mesh is held; result sets are read on demand, so that a long transient
/// need not fit. The blocks must not change once they are given.
/// </summary>
public sealed class StressModel
{
    /// <summary>The value of <see cref="ModelHeader.Version"/> that this release writes, and the highest it reads.</summary>
    public const int Version = 1;

    private readonly int[] nodeStarts;
    private readonly int[] elementStarts;
    private readonly Func<int, IReadOnlyList<FieldBlock>> readSet;

    /// <summary>Joins the parts. <c>readSet</c> gives the fields of the result set with a number from 1.</summary>
    public StressModel(
        ModelHeader header,
        IReadOnlyList<NodeBlock> nodes,
        IReadOnlyList<ElementBlock> elements,
        IReadOnlyList<NamedSet> namedSets,
        Func<int, IReadOnlyList<FieldBlock>> readSet)
    {
        (Header, Nodes, Elements, NamedSets, this.readSet) = (header, nodes, elements, namedSets, readSet);
        nodeStarts = Starts(nodes.Select(block => block.Ids.Count));
        elementStarts = Starts(elements.Select(block => block.Ids.Count));
    }

    /// <summary>Units, result sets, materials and the reader's remarks.</summary>
    public ModelHeader Header { get; }

    /// <summary>The nodes, in the order of their indices.</summary>
    public IReadOnlyList<NodeBlock> Nodes { get; }

    /// <summary>The elements, in the order of their indices.</summary>
    public IReadOnlyList<ElementBlock> Elements { get; }

    /// <summary>The named sets. Several entries with one name and kind make one set.</summary>
    public IReadOnlyList<NamedSet> NamedSets { get; }

    /// <summary>The full paths of the files that it was read from, as far as they are known. No message carries them.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The nodes in all blocks.</summary>
    public int NodeCount => nodeStarts[^1];

    /// <summary>The elements in all blocks, skipped and unsupported ones included.</summary>
    public int ElementCount => elementStarts[^1];

    /// <summary>Reads the fields of a result set, numbered from 1. Each call may go back to the file.</summary>
    /// <exception cref="InputException">There is no such set, or it cannot be read.</exception>
    public IReadOnlyList<FieldBlock> ReadSet(int number) => number >= 1 && number <= Header.Sets.Count
        ? readSet(number)
        : throw new InputException(
            $"there is no result set {number}: the file has {Header.Sets.Count}. Sets count from 1, in file order.");

    /// <summary>The same mesh with other results.</summary>
    public StressModel WithResults(ModelHeader header, Func<int, IReadOnlyList<FieldBlock>> readSet) =>
        new(header, Nodes, Elements, NamedSets, readSet) { Files = Files };

    /// <summary>The block that holds the node with this index, and its row there.</summary>
    public (NodeBlock Block, int Row) Node(int index)
    {
        int block = BlockOf(nodeStarts, index);
        return (Nodes[block], index - nodeStarts[block]);
    }

    /// <summary>The block that holds the element with this index, and its row there.</summary>
    public (ElementBlock Block, int Row) Element(int index)
    {
        int block = BlockOf(elementStarts, index);
        return (Elements[block], index - elementStarts[block]);
    }

    /// <summary>x, y and z of the node with this index.</summary>
    public ReadOnlySpan<double> Position(int node)
    {
        (NodeBlock block, int row) = Node(node);
        return block.Coordinates.AsSpan().Slice(3 * row, 3);
    }

    /// <summary>The node indices of the element with this index.</summary>
    public ReadOnlySpan<int> NodesOf(int element)
    {
        (ElementBlock block, int row) = Element(element);
        int count = block.Shape.NodeCount();
        return block.Nodes.AsSpan().Slice(row * count, count);
    }

    /// <summary>The host's id of the element with this index, after its instance's name if it has one.</summary>
    public string ElementLabel(int element)
    {
        (ElementBlock block, int row) = Element(element);
        return block.Instance.Length == 0 ? $"{block.Ids[row]}" : $"{block.Instance}.{block.Ids[row]}";
    }

    private static int[] Starts(IEnumerable<int> counts)
    {
        List<int> starts = [0];
        foreach (int count in counts)
        {
            starts.Add(starts[^1] + count);
        }

        return [.. starts];
    }

    private static int BlockOf(int[] starts, int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)starts[^1], nameof(index));
        // Most blocks are as long as the first.
        int guess = index / Math.Max(starts[1], 1);
        if (guess < starts.Length - 1 && starts[guess] <= index && index < starts[guess + 1])
        {
            return guess;
        }

        // The last block that starts at or before the index, which passes over empty blocks.
        int low = 0;
        for (int high = starts.Length - 1; high - low > 1;)
        {
            int middle = (low + high) / 2;
            (low, high) = starts[middle] <= index ? (middle, high) : (low, middle);
        }

        return low;
    }
}
