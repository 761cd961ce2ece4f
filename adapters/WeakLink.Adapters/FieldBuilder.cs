using WeakLink.V1;

namespace WeakLink.Adapters;

/// <summary>Gathers one quantity of one result set, in any order, into the schema's blocks.</summary>
/// <param name="set">The result set's number, from 1.</param>
/// <param name="quantity">What the values are.</param>
public sealed class FieldBuilder(int set, Quantity quantity)
{
    private readonly List<FieldBlock> blocks = [];
    private readonly List<(FieldBlock Block, int Width)> open = [];

    // The values in a row of the block that was last filled, until another has taken its place.
    private int filledWidth = -1;

    /// <summary>The layers of a shell with values at its bottom, then at its top.</summary>
    public static ReadOnlySpan<double> BottomAndTop => [-1, 1];

    /// <summary>The blocks so far.</summary>
    public IReadOnlyList<FieldBlock> Blocks => blocks;

    /// <summary>
    /// Adds all the values of one element, or of one mesh node. The arguments are as in <see cref="FieldBlock"/>.
    /// </summary>
    public void Add(
        int index,
        Location location,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> layers = default,
        bool averaged = false,
        bool axesUnknown = false)
    {
        int slot = open.Count - 1;
        for (; slot >= 0; slot--)
        {
            (FieldBlock candidate, int width) = open[slot];
            if (width == values.Length && candidate.Location == location && candidate.Averaged == averaged
                && candidate.AxesUnknown == axesUnknown && layers.SequenceEqual(candidate.Layers.AsSpan()))
            {
                break;
            }
        }

        if (slot < 0)
        {
            slot = open.Count;
            Open(new FieldBlock { Location = location, Averaged = averaged, AxesUnknown = axesUnknown }, layers, values.Length);
        }

        FieldBlock block = open[slot].Block;
        block.Indices.Add(index);
        values.CopyTo(block.Values.Extend(values.Length));
        if (block.Values.Count + values.Length > SchemaFacts.BlockCapacity)
        {
            open.RemoveAt(slot);
            filledWidth = values.Length;
        }
    }

    private void Open(FieldBlock block, ReadOnlySpan<double> layers, int width)
    {
        Interruption.Check();
        (block.Set, block.Quantity) = (set, quantity);
        layers.CopyTo(block.Layers.Extend(layers.Length));
        // Values that have filled one block are likely to fill the next.
        if (width == filledWidth)
        {
            int rows = SchemaFacts.BlockCapacity / width;
            (block.Indices.Capacity, block.Values.Capacity, filledWidth) = (rows, rows * width, -1);
        }

        blocks.Add(block);
        open.Add((block, width));
    }
}
