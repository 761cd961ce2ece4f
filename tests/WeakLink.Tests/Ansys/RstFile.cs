using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Ansys;

/// <summary>One result set of a <see cref="RstFile"/>. Functions that are null write nothing.</summary>
internal sealed record RstSet(Func<Vector3D, double[]> Stress)
{
    public double Time { get; init; } = 1;

    public int HarmonicIndex { get; init; }

    /// <summary>The record EUL of every element.</summary>
    public double[] Angles { get; init; } = [0, 0, 0];

    public Func<Vector3D, Vector3D> Displacement { get; init; }

    /// <summary>Of every element.</summary>
    public double? Volume { get; init; }

    /// <summary>Further records of every element, by their item in its index.</summary>
    public Dictionary<int, double[]> Records { get; init; } = [];

    public Func<int, bool> HasResults { get; init; } = _ => true;

    /// <summary>Items of the solution header, by number.</summary>
    public Dictionary<int, int> Header { get; init; } = [];
}

/// <summary>A mesh as an ANSYS result file in mm and MPa, with shapes collapsed as ANSYS's meshers do it.</summary>
internal sealed class RstFile(BoxMesh mesh)
{
    /// <summary>For each of ANSYS's slots, the schema's slot that fills it, as a base-36 digit.</summary>
    private static readonly Dictionary<Shape, (int Type, string Slots)> Types = new()
    {
        [Shape.Hex8] = (185, "01234567"),
        [Shape.Tet4] = (185, "01223333"),
        [Shape.Wedge6] = (185, "01223455"),
        [Shape.Pyramid5] = (185, "01234444"),
        [Shape.Hex20] = (186, "0123456789abcdefghij"),
        [Shape.Tet10] = (187, "0123456789"),
        [Shape.Wedge15] = (186, "0122345567289a5bcdee"),
        [Shape.Pyramid13] = (186, "01234444567844449abc"),
        [Shape.Quad4] = (182, "0123"),
        [Shape.Tri3] = (182, "0122"),
        [Shape.Quad8] = (183, "01234567"),
        [Shape.Tri6] = (183, "01223425"),
    };

    public int Type { get; init; } = Types[mesh.Shape].Type;

    public string Slots { get; init; } = Types[mesh.Shape].Slots;

    public int StressSlots { get; init; } = mesh.Shape == Shape.Tet10 || mesh.Shape.IsSheet() ? 4 : 8;

    public Dictionary<int, int> KeyOptions { get; init; } = [];

    public double[] RealConstants { get; init; }

    /// <summary>Gives the elements a shell section of one layer.</summary>
    public double? SectionThickness { get; init; }

    /// <summary>Where each block of stress is taken, along z from the nodes.</summary>
    public double[] Blocks { get; init; } = [0];

    /// <summary>Items of every element's record, of the result header and of the geometry header, by number.</summary>
    public Dictionary<int, int> ElementItems { get; init; } = [];

    public Dictionary<int, int> Header { get; init; } = [];

    public Dictionary<int, int> Geometry { get; init; } = [];

    /// <summary>The three angles of every node.</summary>
    public double[] NodeAngles { get; init; } = [0, 0, 0];

    /// <summary>The element's number from its position in the mesh: with gaps, and not ascending.</summary>
    public Func<int, int> Number { get; init; } = i => 7 + (3 * (mesh.Elements.Count - i));

    public List<RstSet> Sets { get; init; } = [new(at => [BentBar.Stress(at), 0, 0, 0, 0, 0])];

    public Packed Packing { get; init; } = Packed.Sparse;

    /// <summary>Unwritten words before the mesh, before each set and between a set's table and its elements.</summary>
    public long Gap { get; init; }

    public string Write(string path)
    {
        using var stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);
        var file = new RecordWriter(stream, Packing);
        file.Plain(Items(100, new() { [1] = 12, [3] = 120000, [4] = 20250101, [100] = 654321 }));
        int[] header = Items(80, new() { [20] = 6, [21] = 1, [40] = 1 << 26 }, Header);
        (header[2], header[3], header[6], header[8]) = (mesh.Nodes.Count, Sets.Count + 1, mesh.Elements.Count, Sets.Count);
        file.Plain(header);
        Point(header, 12, 42, file.Doubles([.. Sets.Select(set => set.Time), 0]));
        Point(header, 15, 46, file.Integers([.. Enumerable.Range(1, mesh.Nodes.Count)]));
        Point(header, 17, 44, file.Integers([.. Sets.Select(set => set.HarmonicIndex), 0]));
        file.Position += Gap;
        Point(header, 16, 47, WriteMesh(file));
        long[] sets = [.. Sets.Select((set, i) => WriteSet(file, set, i + 1)), 0];
        Point(header, 11, 41,
            file.Integers([.. sets.Select(set => unchecked((int)set)), .. sets.Select(set => (int)(set >> 32))]));
        Point(header, 23, 24, file.Position);
        file.Rewrite(103, () => file.Plain(header));
        return path;
    }

    private static int[] Items(int count, Dictionary<int, int> values, Dictionary<int, int> changes = null)
    {
        int[] items = new int[count];
        values.Concat(changes ?? []).ToList().ForEach(item => items[item.Key - 1] = item.Value);
        return items;
    }

    private static void Point(int[] items, int low, int high, long pointer) =>
        (items[low - 1], items[high - 1]) = (unchecked((int)pointer), (int)(pointer >> 32));

    private IEnumerable<long> NodesOf(int element) =>
        Slots.Select(digit => mesh.Elements[element][digit <= '9' ? digit - '0' : digit - 'a' + 10]);

    private long WriteMesh(RecordWriter file)
    {
        int[] geometry = Items(80, new() { [4] = mesh.Nodes.Count, [5] = mesh.Elements.Count }, Geometry);
        Point(geometry, 21, 22, file.Plain([4]));
        file.Integers(Items(200, new() { [1] = 1, [2] = Type, [61] = Slots.Length, [94] = StressSlots },
            KeyOptions.ToDictionary(option => 2 + option.Key, option => option.Value)));
        if (RealConstants is not null)
        {
            Point(geometry, 23, 24, file.Plain([4]));
            file.Doubles(RealConstants);
        }

        if (SectionThickness is { } thickness)
        {
            Point(geometry, 33, 34, file.Plain([4]));
            file.Doubles([1, 2, 0, 0, thickness, 1, .. new double[24], thickness, 0, 0, 3]);
        }

        Point(geometry, 27, 28, file.Position);
        foreach (var (i, at) in mesh.Nodes.Index())
        {
            file.Doubles([i + 1, at.X, at.Y, at.Z, .. NodeAngles]);
        }

        int[] common = Items(8, new() { [1] = 1, [2] = 1, [3] = 1, [4] = 1 }, ElementItems);
        Point(geometry, 29, 30,
            WriteTable(file, 0, i => file.Integers([.. common, Number(i), 0, .. NodesOf(i).Select(node => (int)node)])));
        return file.Integers(geometry);
    }

    private long WriteTable(RecordWriter file, long gap, Func<int, long?> writeElement)
    {
        long table = file.PlainOffsets(new long[mesh.Elements.Count]);
        file.Position += gap;
        long[] offsets = [.. Enumerable.Range(0, mesh.Elements.Count).Select(i => (writeElement(i) - table) ?? 0)];
        file.Rewrite(table, () => file.PlainOffsets(offsets));
        return table;
    }

    private long WriteSet(RecordWriter file, RstSet set, int number)
    {
        int[] header = Items(
            200, new() { [5] = 1, [6] = number, [16] = 1, [20] = 3, [21] = 1, [22] = 2, [23] = 3, [126] = -1 }, set.Header);
        file.Position += Gap;
        long start = file.Plain(header);
        if (set.Displacement is not null)
        {
            Point(header, 105, 106,
                file.Doubles([.. mesh.Nodes.Select(set.Displacement).SelectMany(u => new[] { u.X, u.Y, u.Z })]) - start);
        }

        if (set.Stress is not null)
        {
            Point(header, 119, 120, WriteTable(file, Gap, i => set.HasResults(i) ? WriteResults(file, set, i) : null) - start);
        }

        file.Rewrite(start, () => file.Plain(header));
        return start;
    }

    private long WriteResults(RecordWriter file, RstSet set, int element)
    {
        Vector3D[] corners = [.. NodesOf(element).Take(StressSlots).Select(mesh.Position)];
        double[] stress = [.. Blocks.SelectMany(z => corners.SelectMany(at => set.Stress(at + new Vector3D(0, 0, z))))];
        int[] items = Items(26, new() { [17] = -Slots.Length });
        long index = file.Plain(items);
        items[2] = (int)(file.Doubles(stress) - index);
        items[3] = set.Volume is { } volume ? (int)(file.Doubles(volume, 0, 0) - index) : 0;
        items[9] = set.Angles is null ? 0 : set.Angles.All(angle => angle == 0)
            ? -set.Angles.Length
            : (int)(file.Doubles(set.Angles) - index);
        foreach ((int item, double[] values) in set.Records)
        {
            items[item - 1] = (int)(file.Doubles(values) - index);
        }

        file.Rewrite(index, () => file.Plain(items));
        return index;
    }
}
