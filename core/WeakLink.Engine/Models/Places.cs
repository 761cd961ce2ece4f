using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WeakLink.Core.Vectors;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>One of a field's blocks, counted from 1, and a row there. Block 0 stands for no values.</summary>
internal readonly record struct Place(int Source, int Row);

/// <summary>Finds the values of each element, or of each node, among a field's blocks.</summary>
internal sealed class Places
{
    // Empty if the places follow from the indices alone: the first `count` are then in order, `rows` to a block.
    private readonly Place[] table;
    private readonly uint count, rows;

    private Places(Place[] table, int count, int rows) => (this.table, this.count, this.rows) = (table, (uint)count, (uint)rows);

    public bool IsEmpty => count == 0;

    public Place this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => table.Length > 0 ? table[index]
            : (uint)index < count ? new Place((int)((uint)index / rows) + 1, (int)((uint)index % rows))
            : default;
    }

    /// <summary>Of several blocks for one index, the one with the most values counts.</summary>
    /// <param name="blocks">A field's blocks, none of them empty.</param>
    /// <param name="nodal">Whether to index those at mesh nodes, or the others.</param>
    /// <param name="count">Of the nodes, or the elements.</param>
    /// <param name="like">Is returned if it is the same, which saves a transient a table for each set.</param>
    public static Places Of(FieldBlock[] blocks, bool nodal, int count, Places? like)
    {
        if (!blocks.Any(Counts))
        {
            return new Places([], 0, 0);
        }

        if (blocks.All(Counts) && AreInOrder(blocks))
        {
            return new Places([], blocks.Sum(block => block.Indices.Count), blocks[0].Indices.Count);
        }

        var table = new Place[count];
        int[] widths = [0, .. blocks.Select(block => block.Values.Count / block.Indices.Count)];
        for (int source = 1; source <= blocks.Length; source++)
        {
            ReadOnlySpan<int> indices = Counts(blocks[source - 1]) ? blocks[source - 1].Indices.AsSpan() : [];
            for (int row = 0; row < indices.Length; row++)
            {
                ref Place place = ref table[indices[row]];
                place = widths[place.Source] > widths[source] ? place : new Place(source, row);
            }
        }

        return like is not null && Bytes(like.table).SequenceEqual(Bytes(table)) ? like : new Places(table, count, 0);

        bool Counts(FieldBlock block) => nodal == (block.Location == Location.MeshNodes);

        static Span<byte> Bytes(Place[] places) => MemoryMarshal.AsBytes(places.AsSpan());
    }

    /// <summary>Starts to fetch the places of some indices, which may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(ReadOnlySpan<int> indices)
    {
        foreach (int index in table.Length > 0 ? indices : [])
        {
            Cache.Prefetch(in table[Math.Max(index, 0)]);
        }
    }

    private static bool AreInOrder(FieldBlock[] blocks)
    {
        int rows = blocks[0].Indices.Count, next = 0;
        for (int source = 0; source < blocks.Length; source++)
        {
            if (next != (long)source * rows || blocks[source].Indices.Count > rows)
            {
                return false;
            }

            foreach (int index in blocks[source].Indices.AsSpan())
            {
                if (index != next++)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
