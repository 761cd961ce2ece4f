using System.Runtime.CompilerServices;
using WeakLink.Core.Flaws;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Life;

/// <summary>
/// A multiple of one state's stress, plus a multiple of a steady state's. The temperature is the first state's.
/// </summary>
internal readonly record struct StressMix(int State, double Scale, int SteadyState = 0, double SteadyScale = 0)
{
    public bool HasSteady => SteadyScale != 0;

    public StressMix Times(double factor) => this with { Scale = Scale * factor };

    public Tensor At(PointBatch batch, int point)
    {
        (double[][] own, double[][] steady) = (batch.States[State], batch.States[SteadyState]);
        Span<double> values = stackalloc double[6];
        for (int component = 0; component < 6; component++)
        {
            values[component] = (own[component][point] * Scale) + (steady[component][point] * SteadyScale);
        }

        return Tensor.Of(values);
    }

    /// <summary>The six columns of the stress at a batch's points: a state's own, or else the scratch ones, filled.</summary>
    [MethodImpl(Hot)]
    public double[][] Columns(PointBatch batch, double[][] scratch)
    {
        if (Scale == 1 && !HasSteady)
        {
            return batch.States[State];
        }

        for (int component = 0; component < 6; component++)
        {
            (double[] own, double[] steady) = (batch.States[State][component], batch.States[SteadyState][component]);
            for (int i = 0; i < batch.Count; i += Width)
            {
                Store(scratch[component], i, Fma(Load(own, i), All(Scale), Load(steady, i) * SteadyScale));
            }
        }

        return scratch;
    }
}

/// <summary>A load that is at its peak when it ends.</summary>
/// <param name="Stress">At the peak.</param>
/// <param name="Exposure">Seconds or cycles.</param>
/// <param name="Factor">The share of them that counts; null for all.</param>
internal sealed record Step(StressMix Stress, double Exposure = 0, GrowthFactor? Factor = null)
{
    /// <summary>One temperature everywhere, in place of the state's.</summary>
    public double? Temperature { get; init; }

    /// <summary>
    /// The other end of a cycle in which each crack has its own ratio R; Walker's (1 − R)^Q then weighs the exposure.
    /// </summary>
    public StressMix? Trough { get; init; }

    /// <summary>
    /// The reversed half of a cycle, in which PIA's principal stresses keep their directions instead of their order.
    /// </summary>
    public bool Reversed { get; init; }

    /// <summary>The place among a population's rows, if it is the same at every point.</summary>
    public double? FixedRow(Population population) =>
        !population.VariesWithTemperature ? 0 : Temperature is { } everywhere ? population.RowOf(everywhere) : null;

    /// <summary>The constants for a point's place among the rows.</summary>
    public Func<double, CrackConstants> Constants(Population population)
    {
        if (FixedRow(population) is not { } row)
        {
            return population.Interpolated(Factor);
        }

        CrackConstants everywhere = population.Exact(row, Factor);
        return _ => everywhere;
    }
}

/// <summary>Steps in order of time, run through a whole number of times.</summary>
internal sealed record Block(IReadOnlyList<Step> Steps, double Repeat = 1, bool IsProof = false);

/// <summary>Blocks in order of time, with any proof tests first. With those, its risk is the survivors'.</summary>
internal sealed record Loading(IReadOnlyList<Block> Blocks)
{
    public bool HasProof => Blocks.Any(block => block.IsProof);

    public IEnumerable<Step> Steps => Blocks.SelectMany(block => block.Steps);

    public static Loading Of(Load service, IEnumerable<Load> proofs) =>
        new([.. proofs.SelectMany(proof => proof.Blocks()).Select(block => block with { IsProof = true }), .. service.Blocks()]);

    public Loading Where(Func<Step, bool> keep) =>
        new([.. Blocks
            .Select(block => block with { Steps = [.. block.Steps.Where(keep)] })
            .Where(block => block.Steps.Count > 0)]);
}
