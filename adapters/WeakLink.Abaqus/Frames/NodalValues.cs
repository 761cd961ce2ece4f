using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Frames;

/// <summary>
/// Values averaged at nodes. Most stay there. An element gets its own copy where they depend on it: in shells and
/// oriented solids, whose axes are the element's, and next to a boundary between regions, where a node has several.
/// </summary>
internal static class NodalValues
{
    public static void Distribute(Frame frame, FieldBuilder stress, FieldBuilder temperature)
    {
        StressModel model = frame.Mesh.Model;
        for (int node = 0; node < model.NodeCount && !frame.NodalTemperature.IsEmpty; node++)
        {
            if (frame.NodalTemperature.First(node) is > 0 and var slab)
            {
                temperature.Add(node, Location.MeshNodes, frame.NodalTemperature.Values(slab));
            }
        }

        PointStore store = frame.NodalStress;
        if (store.IsEmpty)
        {
            return;
        }

        var used = new bool[model.NodeCount];
        var gaps = new SortedSet<int>();
        for (int element = 0; element < model.ElementCount; element++)
        {
            Visit(frame, element, used, gaps);
        }

        bool allShaped = frame.Mesh.Deck is not null && model.Elements.All(block => block.Shape != Shape.Unspecified);
        for (int node = 0; node < model.NodeCount; node++)
        {
            int slab = store.First(node);
            if (slab != 0 && !used[node] && allShaped)
            {
                (NodeBlock block, int row) = model.Node(node);
                throw frame.Fault($"node {block.Ids[row]} has stress but is in no element of the mesh. "
                    + "Give the whole deck that made these results.");
            }

            if (slab != 0 && (model.ElementCount == 0 || IsPlain(store, slab)))
            {
                stress.Add(node, Location.MeshNodes, store.Values(slab));
            }
        }

        // Abaqus gives every node a value. Left without one, a midside node would quietly take the mean of its edge.
        double[] missing = [.. Enumerable.Repeat(double.NaN, 6)];
        gaps.ToList().ForEach(node => stress.Add(node, Location.MeshNodes, missing));
    }

    /// <summary>Whether a node has just one value, which is of no layer.</summary>
    private static bool IsPlain(PointStore store, int slab) => store[slab].Next == 0 && double.IsNaN(store[slab].Key.Layer);

    /// <summary>
    /// Marks an element's nodes as used. If all its corners have stress, notes its midside nodes that have none as gaps,
    /// and either checks the values or gives the element its own copy.
    /// </summary>
    private static void Visit(Frame frame, int element, bool[] used, SortedSet<int> gaps)
    {
        (StressModel model, PointStore store) = (frame.Mesh.Model, frame.NodalStress);
        ElementBlock block = model.Element(element).Block;
        ReadOnlySpan<int> nodes = model.NodesOf(element);
        bool plain = block.Formulation != Formulation.Shell && frame.Mesh.Deck?.IsOriented(element) != true;
        bool covered = !nodes.IsEmpty && block.UnsupportedReason.Length == 0 && block.SkipReason.Length == 0;
        for (int slot = 0; slot < nodes.Length; slot++)
        {
            if (nodes[slot] != SchemaFacts.DroppedNode)
            {
                used[nodes[slot]] = true;
                int slab = store.First(nodes[slot]);
                plain &= slab == 0 || IsPlain(store, slab);
                covered &= slab != 0 || slot >= block.Shape.CornerCount();
                if (covered && slab == 0)
                {
                    gaps.Add(nodes[slot]);
                }
            }
        }

        if (covered && !plain)
        {
            CopyToElement(frame, element, block, nodes);
        }

        for (int slot = 0; covered && plain && slot < block.Shape.CornerCount(); slot++)
        {
            FrameFields.RequireComponents(frame, element, Components.Of(block), store.Masks(store.First(nodes[slot]))[0]);
        }
    }

    /// <summary>
    /// Copies each layer from a region that holds all the element's nodes: the most tensile one, if several do.
    /// </summary>
    private static void CopyToElement(Frame frame, int element, ElementBlock block, ReadOnlySpan<int> nodes)
    {
        PointStore store = frame.NodalStress;
        if (frame.Stress.Find(element, new SlabKey(Place.ElementNodes, double.NaN, 0)) != 0)
        {
            return;
        }

        Span<int> sources = stackalloc int[nodes.Length];
        Dictionary<double, double> chosen = [];
        for (int first = store.First(nodes[0]); first != 0; first = store[first].Next)
        {
            SlabKey key = store[first].Key;
            double tension = 0;
            for (int slot = 0; slot < nodes.Length; slot++)
            {
                sources[slot] = nodes[slot] == SchemaFacts.DroppedNode ? first : store.Find(nodes[slot], key);
                tension += sources[slot] == 0 ? 0 : Components.Trace(store.Values(sources[slot]), store.Masks(sources[slot])[0]);
            }

            if (sources.Contains(0) || Frame.HasLayers(block) == double.IsNaN(key.Layer)
                || tension <= chosen.GetValueOrDefault(key.Layer, double.NegativeInfinity))
            {
                continue;
            }

            chosen[key.Layer] = tension;
            int slab = frame.Stress.Open(element, new SlabKey(Place.ElementNodes, key.Layer, 0), nodes.Length);
            frame.Stress[slab].Averaged = true;
            for (int slot = 0; slot < nodes.Length; slot++)
            {
                frame.Stress.Set(slab, slot, store.Values(sources[slot]), store.Masks(sources[slot])[0]);
            }
        }
    }
}
