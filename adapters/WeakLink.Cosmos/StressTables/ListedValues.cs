using System.Runtime.InteropServices;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cosmos.StressTables;

/// <summary>The values of one quantity that a table lists, in any order, and their arrangement as the schema's fields.</summary>
internal sealed class ListedValues(StressModel mesh, Quantity quantity)
{
    private readonly int width = quantity.ComponentCount();
    private readonly Dictionary<Place, int> starts = [];
    private readonly List<double> values = [];
    private readonly List<double> gathered = [];

    // Whether any element has a row for a midside node, and the elements that lack one.
    private bool listsMidsideNodes;
    private (int Count, int First) lackingMidsideNodes;

    /// <summary>How many shells <see cref="Fields"/> found with values for no particular face.</summary>
    public int ShellsWithOneValue { get; private set; }

    /// <summary>
    /// How many elements it found that lack rows for midside nodes, and the index of the first. A table of corners alone
    /// is how ANSYS lists stress, so none count unless some midside node has a row.
    /// </summary>
    public (int Count, int First) PartlyListed => listsMidsideNodes ? lackingMidsideNodes : default;

    /// <summary>False if the place has other values already.</summary>
    public bool TryAdd(Place place, ReadOnlySpan<double> row)
    {
        if (!starts.TryAdd(place, values.Count))
        {
            return At(place).SequenceEqual(row);
        }

        values.AddRange(row);
        return true;
    }

    /// <summary>An element that lacks the values of a corner, or of one of its two faces, gets none.</summary>
    public IReadOnlyList<FieldBlock> Fields(bool byElement, bool byNode)
    {
        var field = new FieldBuilder(1, quantity);
        if (!byElement && starts.Keys.All(place => place.Face == ShellFace.Unstated))
        {
            AddAtMeshNodes(field);
            return field.Blocks;
        }

        for (int element = 0; element < mesh.ElementCount; element++)
        {
            AddElement(field, element, byElement, byNode);
        }

        return field.Blocks;
    }

    private static int CountListed(ReadOnlySpan<int> nodes, bool[] listed)
    {
        int count = 0;
        foreach (int node in nodes)
        {
            count += node != SchemaFacts.DroppedNode && listed[node] ? 1 : 0;
        }

        return count;
    }

    private void AddAtMeshNodes(FieldBuilder field)
    {
        bool[] listed = new bool[mesh.NodeCount];
        foreach (Place place in starts.Keys)
        {
            field.Add(place.Node, Location.MeshNodes, At(place));
            listed[place.Node] = true;
        }

        for (int element = 0; element < mesh.ElementCount; element++)
        {
            ElementBlock block = mesh.Element(element).Block;
            ReadOnlySpan<int> nodes = mesh.NodesOf(element);
            int corners = block.Shape.CornerCount();
            if (CountListed(nodes[..corners], listed) == corners)
            {
                NoteMidsideNodes(element, nodes[corners..], CountListed(nodes[corners..], listed));
                ShellsWithOneValue += block.Formulation == Formulation.Shell ? 1 : 0;
            }
        }
    }

    private void AddElement(FieldBuilder field, int element, bool byElement, bool byNode)
    {
        ElementBlock block = mesh.Element(element).Block;
        if (block.Shape == Shape.Unspecified)
        {
            return;
        }

        int owner = byElement ? element : Place.None, corners = byNode ? block.Shape.CornerCount() : 1;
        ReadOnlySpan<int> nodes = byNode ? mesh.NodesOf(element) : [Place.None];
        bool shell = block.Formulation == Formulation.Shell;
        bool twoFaces = shell && starts.ContainsKey(new Place(owner, nodes[0], ShellFace.Top));
        int lacking = Gather(owner, nodes, corners, twoFaces);
        if (lacking > 0 && Gather(owner, nodes[..corners], corners, twoFaces) > 0)
        {
            return;
        }

        ReadOnlySpan<int> midside = nodes[corners..];
        NoteMidsideNodes(element, midside, midside.Length - midside.Count(SchemaFacts.DroppedNode) - lacking);
        ShellsWithOneValue += shell && !twoFaces ? 1 : 0;
        Location location = !byNode ? Location.Centroid : lacking == 0 ? Location.ElementNodes : Location.Corners;
        ReadOnlySpan<double> layers = twoFaces ? FieldBuilder.BottomAndTop : default;
        field.Add(element, location, CollectionsMarshal.AsSpan(gathered), layers, averaged: !byElement);
    }

    private void NoteMidsideNodes(int element, ReadOnlySpan<int> midside, int listed)
    {
        listsMidsideNodes |= listed > 0;
        if (listed < midside.Length - midside.Count(SchemaFacts.DroppedNode))
        {
            (int count, int first) = lackingMidsideNodes;
            lackingMidsideNodes = (count + 1, count == 0 ? element : first);
        }
    }

    private ReadOnlySpan<double> At(Place place) =>
        starts.TryGetValue(place, out int start) ? CollectionsMarshal.AsSpan(values).Slice(start, width) : [];

    /// <summary>Gathers values by face and then node. Returns the most nodes that one of the faces has no row for.</summary>
    private int Gather(int owner, ReadOnlySpan<int> nodes, int corners, bool twoFaces)
    {
        gathered.Clear();
        ReadOnlySpan<ShellFace> faces = twoFaces ? [ShellFace.Bottom, ShellFace.Top] : [ShellFace.Unstated];
        int most = 0;
        foreach (ShellFace face in faces)
        {
            int lacking = 0;
            for (int slot = 0; slot < nodes.Length; slot++)
            {
                // The slot of a dropped node must be filled, and its value is ignored.
                bool dropped = slot >= corners && nodes[slot] == SchemaFacts.DroppedNode;
                ReadOnlySpan<double> row = At(new Place(owner, nodes[dropped ? 0 : slot], face));
                gathered.AddRange(row);
                lacking += row.IsEmpty ? 1 : 0;
            }

            most = Math.Max(most, lacking);
        }

        return most;
    }
}
