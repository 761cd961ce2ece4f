using System.Collections;
using Google.Protobuf.Collections;
using WeakLink.V1;

namespace WeakLink.Adapters;

/// <summary>A risk field beside its model, with one row for each analysed element. Every writer offers these columns.</summary>
public sealed class RiskTable
{
    /// <summary>Joins the blocks of a risk field, which must not change afterwards.</summary>
    public RiskTable(StressModel model, int set, double failureProbability, IReadOnlyList<RiskBlock> blocks)
    {
        (Model, Set, FailureProbability) = (model, set, failureProbability);
        Elements = Copy(blocks, block => block.Elements);
        Columns =
        [
            new("risk", "Risk of rupture, copies included", Join(block => block.Risk)),
            new("volume_intensity", "Risk per mm^3", Join(block => block.VolumeIntensity)),
            new("surface_intensity", "Risk per mm^2", Join(block => block.SurfaceIntensity)),
            new("edge_intensity", "Risk per mm", Join(block => block.EdgeIntensity)),
            new("origin_probability", "Share of fractures that start here", Join(block => block.OriginProbability)),
            new("volume_risk", "Risk from volume flaws", Join(block => block.VolumeRisk)),
            new("surface_risk", "Risk from surface flaws", Join(block => block.SurfaceRisk)),
            new("edge_risk", "Risk from edge flaws", Join(block => block.EdgeRisk)),
        ];

        IReadOnlyList<double> Join(Func<RiskBlock, RepeatedField<double>> column) => Joined(blocks, column);
    }

    /// <summary>The model that was analysed.</summary>
    public StressModel Model { get; }

    /// <summary>The result set that was analysed, from 1; of a history, the last one.</summary>
    public int Set { get; }

    /// <summary>The whole part's failure probability.</summary>
    public double FailureProbability { get; }

    /// <summary>The element index of each row, ascending.</summary>
    public IReadOnlyList<int> Elements { get; }

    /// <summary>The columns, with <c>risk</c> first.</summary>
    public IReadOnlyList<RiskColumn> Columns { get; }

    /// <summary>The engine's blocks are of one length, a power of two, and need no copy.</summary>
    private static IReadOnlyList<double> Joined(IReadOnlyList<RiskBlock> blocks, Func<RiskBlock, RepeatedField<double>> column)
    {
        int rows = blocks.Count > 1 ? blocks[0].Elements.Count : 1 << 30;
        bool even = int.IsPow2(rows)
            && blocks.SkipLast(1).All(block => block.Elements.Count == rows)
            && blocks.All(block => column(block).Count == block.Elements.Count && block.Elements.Count <= rows);
        return even
            ? new Parts([.. blocks.Select(column)], int.Log2(rows), blocks.Sum(block => block.Elements.Count))
            : Copy(blocks, column);
    }

    private static T[] Copy<T>(IReadOnlyList<RiskBlock> blocks, Func<RiskBlock, RepeatedField<T>> column)
        where T : unmanaged
    {
        var joined = new T[blocks.Sum(block => block.Elements.Count)];
        int start = 0;
        foreach (RiskBlock block in blocks)
        {
            column(block).AsSpan().CopyTo(joined.AsSpan(start));
            start += block.Elements.Count;
        }

        return joined;
    }

    private sealed class Parts(RepeatedField<double>[] parts, int shift, int count) : IReadOnlyList<double>
    {
        public int Count => count;

        public double this[int index] => parts[index >> shift][index & ((1 << shift) - 1)];

        public IEnumerator<double> GetEnumerator() => parts.SelectMany(part => part).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}

/// <summary>One quantity of a <see cref="RiskTable"/>. Values are finite, never negative, and as small as 1e-300.</summary>
public sealed record RiskColumn(string Name, string Description, IReadOnlyList<double> Values);
