using System.Buffers;
using WeakLink.V1;

namespace WeakLink.Adapters;

/// <summary>Gathers nodes, elements and sets by the host's ids, in any order, and sorts them into the schema's blocks.</summary>
/// <remarks>One thread may add the nodes while another adds the elements.</remarks>
/// <param name="path">The file that messages name.</param>
public sealed class MeshBuilder(string path)
{
    private const int RowsPerBlock = SchemaFacts.BlockCapacity / 32, NodesPerBlock = 8 * RowsPerBlock;

    private readonly List<NodeBlock> nodes = [];
    private readonly List<ElementBlock> elements = [];

    // Until Build, a block's nodes are the host's ids. One that is negative or too large for an int is kept here, and
    // the block has the complement of its place.
    private readonly List<long> wideIds = [];

    private readonly Dictionary<ElementKind, int> openBlocks = [];
    private readonly List<(NamedSet Template, string Instance, long[] Ids, int Face)> sets = [];
    private (ElementKind? Kind, int Block) last;

    // In the blocks that are closed.
    private long nodeCount, elementCount;

    /// <summary>The header of the model to come, for the reader to fill.</summary>
    public ModelHeader Header { get; } = new() { Version = StressModel.Version };

    /// <summary>Checks a count of nodes or elements. A reader that knows one early calls this before it reads them.</summary>
    /// <exception cref="InputException">It is above <see cref="ModelCheck.MaxCount"/>.</exception>
    public static void CheckCount(string path, long count)
    {
        if (count > ModelCheck.MaxCount)
        {
            throw InputException.In(
                path,
                $"it counts over {ModelCheck.MaxCount} nodes or elements, which is the limit. "
                + "If it is not damaged, analyse it in parts and add their risks.");
        }
    }

    /// <summary>Adds a node. Nodes get their indices in the order of these calls.</summary>
    public void AddNode(long id, double x, double y, double z, string instance = "")
    {
        NodeBlock? block = nodes.Count > 0 && nodes[^1].Instance == instance ? nodes[^1] : null;
        if (block is null || block.Ids.Count == NodesPerBlock)
        {
            BeforeBlock(ref nodeCount, nodes.Count > 0 ? nodes[^1].Ids.Count : 0);
            int rows = block is null ? 0 : NodesPerBlock;
            block = new NodeBlock { Instance = instance, Ids = { Capacity = rows }, Coordinates = { Capacity = 3 * rows } };
            nodes.Add(block);
        }

        block.Ids.Add(id);
        Span<double> position = block.Coordinates.Extend(3);
        (position[0], position[1], position[2]) = (x, y, z);
    }

    /// <summary>Adds an element. Elements are grouped by kind, so find their indices with <see cref="IdIndex"/>.</summary>
    /// <param name="kind">Its type.</param>
    /// <param name="id">The host's id.</param>
    /// <param name="nodeIds">In the schema's order, with 0 for a dropped midside node. Ignored if the kind has no shape.</param>
    /// <param name="material">The host's material id; 0 if there is none.</param>
    /// <param name="thickness">Of a plane element or shell: one value, one for each corner, or none if unknown.</param>
    public void AddElement(
        ElementKind kind, long id, ReadOnlySpan<long> nodeIds, int material = 0, ReadOnlySpan<double> thickness = default)
    {
        int slots = kind.Shape.NodeCount();
        if (slots > 0 && nodeIds.Length != slots)
        {
            throw InputException.In(
                path, $"element {id} of type {kind.HostType} has {nodeIds.Length} nodes, not {slots}. Write the file again.");
        }

        ElementBlock block = elements[OpenBlock(kind)];
        block.Ids.Add(id);
        block.Materials.Add(material);
        Span<int> pending = block.Nodes.Extend(slots);
        for (int slot = 0; slot < pending.Length; slot++)
        {
            pending[slot] = nodeIds[slot] is >= 0 and <= int.MaxValue ? (int)nodeIds[slot] : Wide(nodeIds[slot]);
        }

        for (int corner = 0; kind.Shape.IsSheet() && corner < kind.Shape.CornerCount(); corner++)
        {
            block.Thickness.Add(thickness.IsEmpty ? 0 : thickness[thickness.Length == 1 ? 0 : corner]);
        }
    }

    /// <summary>Adds nodes to a named set. Ids that the mesh lacks are passed over, here and in other sets.</summary>
    public void AddNodeSet(string name, IEnumerable<long> ids, string instance = "", bool cut = false) =>
        sets.Add((new NamedSet { Name = name, Kind = NamedSet.Types.Kind.Nodes, Cut = cut }, instance, [.. ids], 0));

    /// <summary>Adds elements to a named set.</summary>
    public void AddElementSet(string name, IEnumerable<long> ids, string instance = "") =>
        sets.Add((new NamedSet { Name = name, Kind = NamedSet.Types.Kind.Elements }, instance, [.. ids], 0));

    /// <summary>
    /// Adds one face of each of these elements to a named set. Faces are numbered as listed with <see cref="Shape"/>.
    /// </summary>
    public void AddFaceSet(string name, IEnumerable<long> elementIds, int face, string instance = "", bool cut = false) =>
        sets.Add((new NamedSet { Name = name, Kind = NamedSet.Types.Kind.Faces, Cut = cut }, instance, [.. elementIds], face));

    /// <summary>Finishes the mesh; call it once. Add results with <see cref="StressModel.WithResults"/>.</summary>
    /// <exception cref="InputException">An id is used twice, or an element names a node that is not there.</exception>
    public StressModel Build()
    {
        IdIndex nodeIndex = null!, elementIndex = null!;
        Cores.Together(
            () => nodeIndex = Unique(IdIndex.Of(nodes), "node"),
            () => elementIndex = Unique(IdIndex.Of(elements), "element"));
        Cores.For(elements.Count, block => ResolveNodes(elements[block], nodeIndex));
        return new StressModel(Header, nodes, elements, ResolveSets(nodeIndex, elementIndex), _ => []);
    }

    private void BeforeBlock(ref long count, int closed)
    {
        Interruption.Check();
        count += closed;
        CheckCount(path, count + 1);
    }

    private int Wide(long id)
    {
        wideIds.Add(id);
        return ~(wideIds.Count - 1);
    }

    private int OpenBlock(ElementKind kind)
    {
        if (ReferenceEquals(kind, last.Kind) && elements[last.Block].Ids.Count < RowsPerBlock)
        {
            return last.Block;
        }

        int block = openBlocks.GetValueOrDefault(kind, -1);
        if (block < 0 || elements[block].Ids.Count == RowsPerBlock)
        {
            BeforeBlock(ref elementCount, block < 0 ? 0 : RowsPerBlock);
            // A kind that has filled one block is likely to fill the next.
            int rows = block < 0 ? 0 : RowsPerBlock;
            openBlocks[kind] = block = elements.Count;
            elements.Add(new ElementBlock
            {
                Ids = { Capacity = rows },
                Materials = { Capacity = rows },
                Nodes = { Capacity = rows * kind.Shape.NodeCount() },
                HostType = kind.HostType,
                Shape = kind.Shape,
                Formulation = kind.Formulation,
                Instance = kind.Instance,
                SkipReason = kind.SkipReason,
                UnsupportedReason = kind.UnsupportedReason,
            });
        }

        last = (kind, block);
        return block;
    }

    private IdIndex Unique(IdIndex index, string noun) => index.Repeated is { } id
        ? throw InputException.In(path, $"{noun} {id} is defined twice. Give each {noun} its own number.")
        : index;

    private void ResolveNodes(ElementBlock block, IdIndex nodeIndex)
    {
        (int slots, int corners) = (block.Shape.NodeCount(), block.Shape.CornerCount());
        Span<int> indices = block.Nodes.AsSpan();
        long[] rented = ArrayPool<long>.Shared.Rent(indices.Length);
        Span<long> ids = rented.AsSpan(0, indices.Length);
        for (int i = 0; i < indices.Length; i++)
        {
            ids[i] = indices[i] >= 0 ? indices[i] : wideIds[~indices[i]];
        }

        nodeIndex.Find(ids, indices, block.Instance);
        for (int i = indices.IndexOf(SchemaFacts.DroppedNode); i >= 0 && i < indices.Length; i++)
        {
            if (indices[i] == SchemaFacts.DroppedNode && (ids[i] != 0 || i % slots < corners))
            {
                throw InputException.In(
                    path, $"element {block.Ids[i / slots]} uses node {ids[i]}, which is not defined. Supply the whole mesh.");
            }
        }

        ArrayPool<long>.Shared.Return(rented);
    }

    private List<NamedSet> ResolveSets(IdIndex nodeIndex, IdIndex elementIndex)
    {
        List<NamedSet> resolved = [];
        foreach (var parts in sets.GroupBy(part => part.Template))
        {
            IdIndex index = parts.Key.Kind == NamedSet.Types.Kind.Nodes ? nodeIndex : elementIndex;
            resolved.Add(parts.Key.Clone());
            foreach ((_, string instance, long[] ids, int face) in parts)
            {
                int[] members = new int[ids.Length];
                index.Find(ids, members, instance);
                foreach (int member in members)
                {
                    if (member >= 0)
                    {
                        Add(parts.Key, member, face);
                    }
                }
            }
        }

        return resolved;

        void Add(NamedSet template, int member, int face)
        {
            if (resolved[^1].Members.Count == SchemaFacts.BlockCapacity)
            {
                resolved.Add(template.Clone());
            }

            resolved[^1].Members.Add(member);
            if (template.Kind == NamedSet.Types.Kind.Faces)
            {
                resolved[^1].Faces.Add(face);
            }
        }
    }
}
