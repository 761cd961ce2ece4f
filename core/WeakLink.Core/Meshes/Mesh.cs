using System.Runtime.CompilerServices;
using WeakLink.Core.Elements;
using WeakLink.Core.Tensors;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Meshes;

/// <summary>What an element stands for.</summary>
internal enum Idealisation
{
    Solid,

    /// <summary>A plate with two broad faces.</summary>
    PlaneStress,

    /// <summary>A slice of a long part, whose broad faces are cuts.</summary>
    PlaneStrain,

    /// <summary>A whole ring about the y axis.</summary>
    Axisymmetric,
    Shell,
}

internal sealed class ElementType(ElementShape shape, bool quadratic, Idealisation idealisation)
{
    public ElementShape Shape => shape;

    public Idealisation Idealisation => idealisation;

    public int NodeCount { get; } = shape.Corners.Length + (quadratic ? shape.Edges.Length : 0);

    public Stencil AtCorners { get; } = Stencil.Of(shape, Placement.Corners);

    public Stencil AtNodes { get; } = Stencil.Of(shape, quadratic ? Placement.AllNodes : Placement.Corners);

    public bool HasBroadFaces => idealisation is Idealisation.PlaneStress or Idealisation.Shell;

    /// <summary>The controls of a field through a sheet's thickness; 1 for a solid, whose stencils cover it whole.</summary>
    public int Layers => idealisation == Idealisation.Shell ? 3 : 1;
}

/// <summary>Nodes and elements by index. Whoever builds it has checked the indices.</summary>
/// <param name="Coordinates">x, y and z of each node.</param>
/// <param name="Types">Of each element; null for one with no geometry.</param>
/// <param name="Starts">Where each element's nodes begin, and then their total count.</param>
/// <param name="Nodes">Corners, then midside nodes, of which a dropped one is -1.</param>
/// <param name="Thickness">Four places for each element's corners; empty if there are no sheets.</param>
internal sealed record Mesh(double[] Coordinates, ElementType?[] Types, int[] Starts, int[] Nodes, double[] Thickness)
{
    /// <summary>A midside node this near the middle, over its element's size, counts as there. Sizes err by as much.</summary>
    public double Straightness { get; init; } = 1e-9;

    public int NodeCount => Coordinates.Length / 3;

    public int ElementCount => Types.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 Position(int node) => new(Coordinates[3 * node], Coordinates[(3 * node) + 1], Coordinates[(3 * node) + 2]);

    public double ThicknessAt(int sheet, int corner) => Thickness[(4 * sheet) + corner];

    /// <summary>Starts to fetch an element's positions.</summary>
    [MethodImpl(Hot)]
    public void Prefetch(int element)
    {
        foreach (int node in NodesOf(element))
        {
            Cache.Prefetch(in Coordinates[3 * Math.Max(node, 0)]);
            Cache.Prefetch(in Coordinates[(3 * Math.Max(node, 0)) + 2]);
        }
    }

    /// <summary>The elements that share a corner with any of some, these included; ascending.</summary>
    [MethodImpl(Hot)]
    public List<int> Touching(IEnumerable<int> elements)
    {
        var marked = new System.Collections.BitArray(NodeCount);
        foreach (int element in elements)
        {
            foreach (int node in CornersOf(element))
            {
                marked[node] = true;
            }
        }

        List<int> touching = [];
        for (int element = 0; element < ElementCount; element++)
        {
            foreach (int node in CornersOf(element))
            {
                if (marked[node])
                {
                    touching.Add(element);
                    break;
                }
            }
        }

        return touching;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> NodesOf(int element) => Nodes.AsSpan(Starts[element], Starts[element + 1] - Starts[element]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> CornersOf(int element) => Nodes.AsSpan(Starts[element], Types[element]?.Shape.Corners.Length ?? 0);

    /// <summary>The distinct corner nodes of a face or an edge, ascending, in a buffer of four.</summary>
    [MethodImpl(Hot)]
    public Span<int> CornersOf(int element, Slice slice, Span<int> buffer)
    {
        int[] slots = Types[element]!.Shape.CubeCorners;
        int count = 0;
        for (int corner = 0; corner < 8; corner++)
        {
            if (slice.HasCorner(corner))
            {
                int node = Nodes[Starts[element] + slots[corner]], place = 0;
                while (place < count && buffer[place] < node)
                {
                    place++;
                }

                if (place == count || buffer[place] != node)
                {
                    for (int i = count++; i > place; i--)
                    {
                        buffer[i] = buffer[i - 1];
                    }

                    buffer[place] = node;
                }
            }
        }

        return buffer[..count];
    }
}
