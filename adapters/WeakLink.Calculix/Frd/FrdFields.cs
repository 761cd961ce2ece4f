using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>Carries a file's values at nodes over to the mesh that is analysed. A node with no value gets none.</summary>
internal sealed class FrdFields
{
    private static readonly (string Name, Quantity Quantity)[] Wanted =
        [("STRESS", Quantity.Stress), ("NDTEMP", Quantity.Temperature)];

    private readonly FrdFile file;
    private readonly StressModel mesh;
    private readonly Deck? deck;
    private readonly IdIndex storedNodes;
    private readonly IdIndex storedElements;

    public FrdFields(FrdFile file, StressModel mesh, Deck? deck)
    {
        (this.file, this.mesh, this.deck) = (file, mesh, deck);
        (storedNodes, storedElements) = (IdIndex.Of(file.Mesh.Nodes), IdIndex.Of(file.Mesh.Elements));
    }

    /// <summary>Whether an increment's stress was asked for with GLOBAL=NO, and some element has axes of its own.</summary>
    public bool IsLocal(FrdIncrement increment) => deck?.Steps.ElementAtOrDefault(increment.Step - 1) is { LocalFileOutput: true }
        && Enumerable.Range(0, mesh.ElementCount).Any(element => LocalStress.Applies(deck, element));

    public IReadOnlyList<FieldBlock> Read(int set)
    {
        FrdIncrement increment = file.Increments[set - 1];
        List<FieldBlock> blocks = [];
        foreach ((string name, Quantity quantity) in Wanted)
        {
            if (increment.Blocks.TryGetValue(name, out FrdRecords? records))
            {
                if (records.Width != quantity.ComponentCount())
                {
                    throw InputException.In(
                        file.Path, $"{name} in set {set} has {records.Width} components. Write the file again.");
                }

                var field = new FieldBuilder(set, quantity);
                Distribute(Load(records), field, local: quantity == Quantity.Stress && IsLocal(increment));
                blocks.AddRange(field.Blocks);
            }
        }

        return blocks;
    }

    private NodeValues Load(FrdRecords records)
    {
        var values = new NodeValues(file.Mesh.NodeCount, records.Width);
        records.ReadNodes(file.Path, (id, tuple) => values.Set(storedNodes.Find(id), tuple));
        return values;
    }

    private void Distribute(NodeValues values, FieldBuilder field, bool local)
    {
        bool[] shared = new bool[mesh.NodeCount];
        int element = 0;
        foreach (ElementBlock block in mesh.Elements)
        {
            int slots = block.Shape.NodeCount();
            for (int row = 0; row < block.Ids.Count; row++, element++)
            {
                int stored = block.Shape.IsSheet() ? storedElements.Find(block.Ids[row]) : -1;
                bool expanded = stored >= 0 && file.Mesh.Element(stored).Block.Shape != block.Shape;
                bool turned = local && LocalStress.Applies(deck!, element);
                if (expanded || (turned && slots > 0))
                {
                    AddElement(values, field, element, expanded ? stored : null, turned);
                    continue;
                }

                foreach (int node in block.Nodes.AsSpan().Slice(row * slots, slots))
                {
                    shared[node] = true;
                }
            }
        }

        foreach ((int node, long id) in mesh.Nodes.SelectMany(block => block.Ids).Index())
        {
            if (shared[node] && values.At(storedNodes.Find(id)) is { IsEmpty: false } tuple)
            {
                field.Add(node, Location.MeshNodes, tuple);
            }
        }
    }

    /// <summary>A shell keeps its two sides. Other expanded elements take their mean, in which a wedge's turn cancels.</summary>
    private void AddElement(NodeValues values, FieldBuilder field, int element, int? expanded, bool turned)
    {
        ElementBlock block = mesh.Element(element).Block;
        int slots = block.Shape.NodeCount(), width = values.Width;
        bool twoSided = expanded is not null && block.Formulation == Formulation.Shell;
        Span<double> all = stackalloc double[(twoSided ? 2 : 1) * slots * width];
        for (int slot = 0; slot < slots; slot++)
        {
            int own = storedNodes.Find(mesh.NodeId(mesh.NodesOf(element)[slot]));
            (int bottom, int top) = expanded is { } solid
                ? Expansion.Pair(file.Mesh.NodesOf(solid), block.Shape, slot)
                : (own, own);
            ReadOnlySpan<double> below = values.At(bottom), above = values.At(top);
            if (below.IsEmpty || above.IsEmpty)
            {
                return;
            }

            for (int i = 0; i < width; i++)
            {
                all[(slot * width) + i] = twoSided ? below[i] : (below[i] + above[i]) / 2;
            }

            if (twoSided)
            {
                above.CopyTo(all[((slots + slot) * width)..]);
            }
        }

        bool axesUnknown = turned && !LocalStress.TryToGlobal(deck!, element, Location.ElementNodes, all);
        field.Add(element, Location.ElementNodes, all, twoSided ? FieldBuilder.BottomAndTop : [], averaged: true, axesUnknown);
    }

    /// <summary>By the index of a stored node, which is -1 for a node that the file lacks.</summary>
    private sealed class NodeValues(int count, int width)
    {
        private readonly double[] values = new double[count * width];
        private readonly bool[] given = new bool[count];

        public int Width => width;

        public void Set(int node, ReadOnlySpan<double> tuple)
        {
            if (node >= 0)
            {
                tuple.CopyTo(values.AsSpan(node * width));
                given[node] = true;
            }
        }

        public ReadOnlySpan<double> At(int node) => node >= 0 && given[node] ? values.AsSpan(node * width, width) : default;
    }
}
