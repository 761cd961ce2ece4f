using System.Runtime.InteropServices;

namespace WeakLink.Abaqus.Frames;

/// <summary>What tells apart the slabs of one element or node.</summary>
/// <param name="Place">Where the points are.</param>
/// <param name="Layer">See <see cref="Row.Layer"/>.</param>
/// <param name="Group">At nodes, the region; for an element with no shape, the point, as each then has a slab of its own.</param>
internal readonly record struct SlabKey(Place Place, double Layer, long Group);

/// <summary>The values at all the points of one place and layer, in one element or node.</summary>
internal record struct Slab(SlabKey Key, int Chunk, int Start, int Points, int Next, bool Averaged = false, int Table = 0);

/// <summary>Holds the values of one quantity while rows arrive in any order, and knows which have come.</summary>
/// <param name="owners">The number of elements, or of nodes.</param>
/// <param name="width">The components at each point.</param>
internal sealed class PointStore(int owners, int width)
{
    /// <summary>No real element has more; it keeps a damaged file from making the search for a slab slow.</summary>
    private const int MaxSlabsOfOneOwner = 1024;
    private const int PointsPerChunk = 1 << 12;

    // Slab 0 is no slab, so that a cleared array means no values.
    private readonly List<Slab> slabs = [default];
    private readonly List<(double[] Values, byte[] Masks)> chunks = [];

    // For each chunk, its slabs that have not been released.
    private readonly List<int> live = [];
    private int[]? first;

    // The points of the last chunk that belong to slabs.
    private int used = PointsPerChunk;

    public bool IsEmpty => first is null;

    public int Width => width;

    public ref Slab this[int slab] => ref CollectionsMarshal.AsSpan(slabs)[slab];

    /// <summary>An owner's first slab, which leads to the others by <see cref="Slab.Next"/>; 0 if it has none.</summary>
    public int First(int owner) => first is null ? 0 : first[owner];

    public Span<double> Values(int slab) =>
        chunks[this[slab].Chunk].Values.AsSpan(this[slab].Start * width, this[slab].Points * width);

    /// <summary>For each point, the components that have come.</summary>
    public Span<byte> Masks(int slab) => chunks[this[slab].Chunk].Masks.AsSpan(this[slab].Start, this[slab].Points);

    /// <summary>The slab with this key; 0 if there is none.</summary>
    public int Find(int owner, SlabKey key)
    {
        int slab = First(owner);
        for (int seen = 0; slab != 0 && this[slab].Key != key; slab = this[slab].Next)
        {
            if (++seen == MaxSlabsOfOneOwner)
            {
                throw new InvalidDataException("one element or node has over a thousand rows");
            }
        }

        return slab;
    }

    /// <summary>The slab with this key, made if need be.</summary>
    public int Open(int owner, SlabKey key, int points)
    {
        if (Find(owner, key) is > 0 and var slab)
        {
            return slab;
        }

        if (used + points > PointsPerChunk)
        {
            chunks.Add((new double[PointsPerChunk * width], new byte[PointsPerChunk]));
            live.Add(0);
            used = 0;
        }

        if (first is null)
        {
            (first, slabs.Capacity) = (new int[owners], owners + 1);
        }

        live[^1]++;
        slabs.Add(new Slab(key, chunks.Count - 1, used, points, first[owner]));
        used += points;
        return first[owner] = slabs.Count - 1;
    }

    public void Set(int slab, int point, ReadOnlySpan<double> values, int mask)
    {
        Span<double> target = Values(slab).Slice(point * width, width);
        for (int component = 0; component < target.Length; component++)
        {
            if ((mask & (1 << component)) != 0)
            {
                target[component] = values[component];
            }
        }

        Masks(slab)[point] |= (byte)mask;
    }

    /// <summary>Gives up a slab's values, so that a frame is not held twice over while it is turned into fields.</summary>
    public void Release(int slab)
    {
        if (--live[this[slab].Chunk] == 0)
        {
            chunks[this[slab].Chunk] = ([], []);
        }
    }

    /// <summary>Lists an owner's slabs at one place, from the lowest layer up.</summary>
    public void Collect(int owner, Place place, List<int> found)
    {
        found.Clear();
        for (int slab = First(owner); slab != 0; slab = this[slab].Next)
        {
            if (this[slab].Key.Place == place)
            {
                found.Add(slab);
            }
        }

        if (found.Count > 1)
        {
            found.Sort((a, b) => (this[a].Key.Layer, this[a].Key.Group).CompareTo((this[b].Key.Layer, this[b].Key.Group)));
        }
    }
}
