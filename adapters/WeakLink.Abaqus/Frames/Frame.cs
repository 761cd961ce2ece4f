using WeakLink.V1;

namespace WeakLink.Abaqus.Frames;

/// <summary>Gathers the rows of one frame on a mesh. <see cref="FrameFields"/> turns them into the schema's fields.</summary>
/// <param name="path">The file that messages name.</param>
/// <param name="mesh">What the rows' numbers refer to.</param>
internal sealed class Frame(string path, HostMesh mesh) : IRowSink
{
    /// <summary>C3D10HS has a point at each node, and this one at its centre.</summary>
    private const int CentreOfImprovedTet = 11;

    // The element of the row before, as an element's rows mostly come together.
    private (long Number, string? Instance, Place Place, int Index, ElementBlock Block, int Points) last;

    public HostMesh Mesh => mesh;

    /// <summary>Whether <see cref="Row.Layer"/> is a section point's number, and not its fraction.</summary>
    public bool NumberedLayers { get; init; }

    public PointStore Stress { get; } = new(mesh.Model.ElementCount, 6);

    public PointStore NodalStress { get; } = new(mesh.Model.NodeCount, 6);

    public PointStore Temperature { get; } = new(mesh.Model.ElementCount, 1);

    public PointStore NodalTemperature { get; } = new(mesh.Model.NodeCount, 1);

    /// <summary>The first two local axes at each point, where the file gives them.</summary>
    public PointStore Directions { get; } = new(mesh.Model.ElementCount, 6);

    /// <summary>Whether an element has bending stress. A membrane has one value through its thickness.</summary>
    public static bool HasLayers(ElementBlock block) => block.Formulation == Formulation.Shell && block.HostType[0] != 'M';

    public void Add(in Row row, Quantity quantity, ReadOnlySpan<double> values, int mask)
    {
        bool stress = quantity == Quantity.Stress;
        if (row.Place != Place.Nodes)
        {
            AddToElement(stress ? Stress : Temperature, row, values, mask);
        }
        else if (Node(row) is >= 0 and var node)
        {
            AddToNode(stress ? NodalStress : NodalTemperature, node, row, values, mask);
        }
    }

    public void AddDirections(in Row row, ReadOnlySpan<double> axes)
    {
        if (row.Place != Place.Nodes)
        {
            AddToElement(Directions, row with { Layer = double.NaN }, axes, Components.All);
        }
    }

    /// <summary>
    /// Gives zero to those of an element's points that have had no row, for a format that leaves out rows of zeros.
    /// </summary>
    public void TakeMissingForZero(int element, in Row like, int stressMask, bool temperature)
    {
        ElementBlock block = mesh.Model.Element(element).Block;
        bool nodal = like.Place == Place.Nodes;
        int points = nodal ? 1 : mesh.LocationOf(like.Place, block).PointCount(block.Shape);
        var key = new SlabKey(like.Place, HasLayers(block) ? like.Layer : double.NaN, 0);
        foreach (int owner in nodal ? mesh.Model.NodesOf(element) : [element])
        {
            Fill(nodal ? NodalStress : Stress, owner, key with { Group = nodal ? like.Region : 0 }, stressMask);
            Fill(nodal ? NodalTemperature : Temperature, owner, key, temperature ? 1 : 0);
        }

        void Fill(PointStore store, int owner, SlabKey key, int mask)
        {
            if (owner == SchemaFacts.DroppedNode || mask == 0 || points == 0)
            {
                return;
            }

            // A slab starts as zeros, so it is enough to mark its components as given.
            foreach (ref byte given in store.Masks(store.Open(owner, key, points)))
            {
                given |= (byte)mask;
            }
        }
    }

    public InputException Fault(string causeAndRemedy) => InputException.In(path, causeAndRemedy);

    private void AddToNode(PointStore store, int node, in Row row, ReadOnlySpan<double> values, int mask)
    {
        bool stress = store == NodalStress;
        int slab = store.Open(node, new SlabKey(Place.Nodes, row.Layer, stress ? row.Region : 0), 1);
        // A table that lists a node twice has regions that it does not name. The more tensile value is the safe one.
        bool repeated = stress && store[slab].Table == row.Table && (store.Masks(slab)[0] & mask) != 0;
        if (repeated && Components.Trace(values, mask) <= Components.Trace(store.Values(slab), mask))
        {
            return;
        }

        store.Set(slab, 0, values, mask);
        store[slab].Table = row.Table;
    }

    private void AddToElement(PointStore store, in Row row, ReadOnlySpan<double> values, int mask)
    {
        if (row.Element != last.Number || row.Instance != last.Instance || row.Place != last.Place)
        {
            int index = mesh.Element(row.Element, row.Instance);
            if (index < 0)
            {
                Unknown("element", row.Element, row.Instance);
                return;
            }

            ElementBlock found = mesh.Model.Element(index).Block;
            int count = mesh.LocationOf(row.Place, found).PointCount(found.Shape);
            last = (row.Element, row.Instance, row.Place, index, found, count);
        }

        (int element, ElementBlock block, int points) = (last.Index, last.Block, last.Points);
        if (block.Shape == Shape.Unspecified)
        {
            store.Set(store.Open(element, new SlabKey(row.Place, row.Layer, row.Point), 1), 0, values, mask);
            return;
        }

        // Layers of a composite would be taken for one another, and such elements are never analysed.
        if (points == 0 || (block.UnsupportedReason.Length > 0 && mesh.Deck is not null))
        {
            return;
        }

        int slab = store.Open(element, new SlabKey(row.Place, HasLayers(block) ? row.Layer : double.NaN, 0), points);
        store[slab].Averaged = row.Averaged;
        if (row.Place == Place.ElementNodes)
        {
            SetAtNode(store, slab, row, values, mask);
        }
        else if (row.Place == Place.Centroid || (row.Point >= 1 && row.Point <= points))
        {
            store.Set(slab, row.Place == Place.Centroid ? 0 : (int)row.Point - 1, values, mask);
        }
        else if (row.Point != CentreOfImprovedTet || points != CentreOfImprovedTet - 1)
        {
            throw Fault($"element {mesh.Model.ElementLabel(element)} has integration point {row.Point}, but {block.HostType} has "
                + $"{points}. Give the deck that made these results, or write the stress at the element nodes.");
        }
    }

    /// <summary>
    /// Rows are not in the order of the element's nodes, and a collapsed element has one node in several slots.
    /// </summary>
    private void SetAtNode(PointStore store, int slab, in Row row, ReadOnlySpan<double> values, int mask)
    {
        ReadOnlySpan<int> nodes = mesh.Model.NodesOf(last.Index);
        int node = Node(row);
        if (node < 0 || !nodes.Contains(node))
        {
            throw Fault($"node {row.Point} is no node of element {mesh.Model.ElementLabel(last.Index)}. "
                + "Give the deck that made these results.");
        }

        for (int slot = 0; slot < nodes.Length; slot++)
        {
            if (nodes[slot] == node || nodes[slot] == SchemaFacts.DroppedNode)
            {
                store.Set(slab, slot, values, mask);
            }
        }
    }

    private int Node(in Row row)
    {
        int node = mesh.Node(row.Point, row.Instance);
        if (node < 0)
        {
            Unknown("node", row.Point, row.Instance);
        }

        return node;
    }

    private void Unknown(string noun, long number, string instance)
    {
        if (!mesh.PassesOverUnknown)
        {
            throw Fault($"{noun} {(instance.Length > 0 ? instance + "." : "")}{number} has results but is not in the mesh. "
                + "Give the whole deck that made these results.");
        }
    }
}
