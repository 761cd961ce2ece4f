using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WeakLink.Core.Elements;
using WeakLink.Core.Meshes;
using WeakLink.Core.Vectors;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>What is kept of one block of a field.</summary>
internal sealed class FieldSource
{
    private readonly ValueStore.Values values;
    private readonly int components;
    private readonly Lanes factor, offset;
    private Tuple<Stencil, Stencil>? lastStencil;

    /// <summary>Its values are read as the stored ones times the factor, plus the offset.</summary>
    public FieldSource(FieldBlock block, ValueStore.Values values, double factor, double offset)
    {
        (this.values, components) = (values, block.Quantity.ComponentCount());
        this.factor = LaneMath.All(factor);
        this.offset = Lanes.Zero.WithElement(ElementField.TemperatureLane, offset);
        Location = block.Location;
        Averaged = block.Averaged || block.Location == Location.MeshNodes;
        AxesUnknown = block.AxesUnknown;
        Width = block.Values.Count / Math.Max(1, block.Indices.Count);
        Positions = [.. block.Layers];
        Layers = ShellLayers.Weights(block.Layers);
        Size = factor * GreatestSize(block.Values.AsSpan());
    }

    public Location Location { get; }

    public bool Averaged { get; }

    public bool AxesUnknown { get; }

    /// <summary>The values of one index.</summary>
    public int Width { get; }

    /// <summary>Of the layers, as stored.</summary>
    public double[] Positions { get; }

    /// <inheritdoc cref="ShellLayers.Weights"/>
    public (int Stored, double[] Weights)[] Layers { get; }

    /// <summary>The greatest size of any value, times the factor; NaN if any value is.</summary>
    public double Size { get; }

    public Stencil StencilIn(ElementType type) => lastStencil is { } known && known.Item1 == type.AtNodes
        ? known.Item2
        : (lastStencil = Tuple.Create(type.AtNodes, SchemaMesh.StencilOf(type, Location))).Item2;

    /// <summary>Starts to fetch the first tensor of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int row)
    {
        if (values.InMemory is { IsEmpty: false } all)
        {
            Cache.Prefetch(in all[row * Width]);
            Cache.Prefetch(in all[(row * Width) + components - 1]);
        }
    }

    /// <summary>Writes a row's points as vectors, in each of an element's layers.</summary>
    /// <param name="row">The row of the block.</param>
    /// <param name="points">How many it has in a layer.</param>
    /// <param name="layers">The element's.</param>
    /// <param name="rows">Where to write.</param>
    /// <param name="first">The vector at which the first layer's begin.</param>
    /// <param name="stride">The vectors from one layer to the next.</param>
    [MethodImpl(LaneMath.Hot)]
    public void Gather(int row, int points, int layers, double[] rows, int first, int stride)
    {
        for (int k = 0; k < Layers.Length; k++)
        {
            (int stored, double[] weights) = Layers[k];
            ReadOnlySpan<double> given = values.Read((row * Width) + (stored * points * components), points * components);
            for (int layer = 0; layer < layers; layer++)
            {
                // With one layer, the mean of the three controls is the mean through the thickness.
                double weight = Layers.Length == 1 ? 1
                    : layers == 1 ? (weights[0] + weights[1] + weights[2]) / 3
                    : weights[layer];
                int at = (first + (layer * stride)) * LaneMath.Width;
                for (int point = 0; point < points; point++, at += LaneMath.Width)
                {
                    Lanes value = weight * LaneMath.Fma(ToLanes(given.Slice(point * components, components)), factor, offset);
                    LaneMath.Store(rows, at, k == 0 ? value : value + LaneMath.Load(rows, at));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ToLanes(ReadOnlySpan<double> point) => point.Length switch
    {
        6 => Vector512.Create(Vector256.Create(point), Vector128.Create(point[4..]).ToVector256()),
        3 => Vector512.Create(point[0], point[1], point[2], 0, 0, 0, 0, 0),
        _ => Lanes.Zero.WithElement(ElementField.TemperatureLane, point[0]),
    };

    /// <summary>The bits of numbers that are not negative are in the same order as the numbers, with NaN last.</summary>
    [MethodImpl(LaneMath.Hot)]
    private static double GreatestSize(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector256<long>> vectors = MemoryMarshal.Cast<double, Vector256<long>>(values);
        Vector256<long> most = Vector256<long>.Zero;
        foreach (Vector256<long> bits in vectors)
        {
            most = Vector256.Max(most, bits & Vector256.Create(long.MaxValue));
        }

        double greatest = BitConverter.Int64BitsToDouble(Math.Max(Math.Max(most[0], most[1]), Math.Max(most[2], most[3])));
        foreach (double value in values[(4 * vectors.Length)..])
        {
            greatest = Math.Max(greatest, Math.Abs(value));
        }

        return greatest;
    }
}
