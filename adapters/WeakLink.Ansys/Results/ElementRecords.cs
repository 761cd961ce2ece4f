using WeakLink.Ansys.Mesh;
using WeakLink.Ansys.Records;
using WeakLink.V1;

namespace WeakLink.Ansys.Results;

/// <summary>
/// One element's records in one set; each is empty if it was not written. A record lasts until the next is read, and
/// this index of them until integers are next read from the file.
/// </summary>
/// <param name="records">The open file.</param>
/// <param name="pointer">Where the element's index of its records lies.</param>
/// <param name="index">The element's index in the model.</param>
/// <param name="layout">The element's layout.</param>
internal readonly ref struct ElementRecords(RecordFile records, long pointer, int index, ElementLayout layout)
{
    private static readonly double[] Zeros = new double[1 << 16];

    private readonly ReadOnlySpan<int> items = records.Integers(pointer);

    public int Index => index;

    public ElementLayout Layout => layout;

    /// <summary>ENS.</summary>
    public ReadOnlySpan<double> Stress() => Record(3);

    /// <summary>ENG, which begins with the volume.</summary>
    public ReadOnlySpan<double> Energies() => Record(4);

    /// <summary>Whether EPL or ECR, the plastic and the creep strain, is anywhere other than 0.</summary>
    public bool IsInelastic() => Record(7).ContainsAnyExcept(0) || Record(8).ContainsAnyExcept(0);

    /// <summary>EUL.</summary>
    public ReadOnlySpan<double> Angles() => Record(10);

    /// <summary>EPT.</summary>
    public ReadOnlySpan<double> Temperatures() => Record(17);

    public InputException Unexpected(string what) =>
        records.Damaged(pointer, $"an element of type {layout.Kind.HostType} {what}");

    /// <summary>An item is the record's offset, or 0 if it was not written, or minus the length of a record of zeros.</summary>
    private ReadOnlySpan<double> Record(int item) => (item <= items.Length ? items[item - 1] : 0) switch
    {
        0 => [],
        > 0 and int offset => records.Reals(pointer + offset),
        int count when count >= -Zeros.Length => Zeros.AsSpan(0, -count),
        _ => throw Unexpected("has an impossible index of results"),
    };
}
