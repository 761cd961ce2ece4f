using System.Runtime.CompilerServices;
using WeakLink.Core.Elements;
using WeakLink.Core.Meshes;
using WeakLink.Core.Vectors;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>One quantity of one result set, found by element and converted as it is read.</summary>
internal sealed class SchemaField : ElementField
{
    private readonly Mesh mesh;
    private readonly FieldSource[] sources;

    private readonly Places ofElements, ofNodes;

    /// <summary>Indexes checked blocks of one quantity. A field <c>like</c> this one may lend its index.</summary>
    public SchemaField(
        Mesh mesh, FieldBlock[] blocks, ValueStore store, double factor = 1, double offset = 0, SchemaField? like = null)
    {
        this.mesh = mesh;
        sources = [.. blocks.Zip(store.Keep(blocks), (block, values) => new FieldSource(block, values, factor, offset))];
        ofElements = Places.Of(blocks, nodal: false, mesh.ElementCount, like?.ofElements);
        ofNodes = Places.Of(blocks, nodal: true, mesh.NodeCount, like?.ofNodes);
    }

    public IReadOnlyList<FieldSource> Sources => sources;

    /// <summary>Where an element's values come from; null if it has none, or lacks some at its corners.</summary>
    [MethodImpl(LaneMath.Hot)]
    public FieldSource? SourceOf(int element)
    {
        if (ofElements[element] is { Source: > 0 } own)
        {
            return sources[own.Source - 1];
        }

        ReadOnlySpan<int> corners = mesh.CornersOf(element);
        foreach (int node in corners)
        {
            if (ofNodes[node].Source == 0)
            {
                return null;
            }
        }

        return corners.IsEmpty ? null : sources[ofNodes[corners[0]].Source - 1];
    }

    [MethodImpl(LaneMath.Hot)]
    public override Stencil StencilOf(int element) => ofElements[element] is { Source: > 0 } own
        ? sources[own.Source - 1].StencilIn(mesh.Types[element]!)
        : mesh.Types[element]!.AtNodes;

    /// <summary>A midside node that is dropped, or has no value, gets the mean of its edge's ends.</summary>
    [MethodImpl(LaneMath.Hot)]
    public override void Gather(int element, double[] rows)
    {
        ElementType type = mesh.Types[element]!;
        ReadOnlySpan<int> nodes = mesh.NodesOf(element);
        Place own = ofElements[element];
        if (own.Source > 0)
        {
            Stencil stencil = sources[own.Source - 1].StencilIn(type);
            sources[own.Source - 1].Gather(own.Row, stencil.Points.Length, type.Layers, rows, 0, stencil.Points.Length);
            nodes = stencil == type.AtNodes ? nodes : [];
        }

        for (int slot = 0; slot < nodes.Length; slot++)
        {
            Place place = nodes[slot] < 0 ? default : own.Source > 0 ? own : ofNodes[nodes[slot]];
            if (place.Source == 0)
            {
                Interpolate(type, slot, rows);
            }
            else if (own.Source == 0)
            {
                sources[place.Source - 1].Gather(place.Row, 1, type.Layers, rows, slot, nodes.Length);
            }
        }
    }

    /// <summary>Values at mesh nodes lie as scattered as the nodes' numbers, and so do their places.</summary>
    [MethodImpl(LaneMath.Hot)]
    public override void Prefetch(int soon, int later)
    {
        if (ofNodes.IsEmpty)
        {
            return;
        }

        ofNodes.Prefetch(mesh.NodesOf(later));
        foreach (int node in mesh.NodesOf(soon))
        {
            if (ofNodes[Math.Max(node, 0)] is { Source: > 0 } place)
            {
                sources[place.Source - 1].Prefetch(place.Row);
            }
        }
    }

    private static void Interpolate(ElementType type, int slot, double[] rows)
    {
        for (int layer = 0; layer < type.Layers; layer++)
        {
            int start = layer * type.NodeCount * LaneMath.Width;
            Lanes mean = slot < type.Shape.Corners.Length ? Lanes.Zero : type.Shape.Midpoint(slot, rows, start);
            LaneMath.Store(rows, start + (slot * LaneMath.Width), mean);
        }
    }
}
