using WeakLink.Core.Flaws;

namespace WeakLink.Core.Life;

/// <summary>A load as an engineer states it.</summary>
/// <param name="Stress">At a load factor of 1.</param>
/// <param name="Duration">In seconds, or in cycles under Walker's and Paris's law.</param>
internal abstract record Load(StressMix Stress, double Duration)
{
    /// <summary>One temperature everywhere, in place of the states'.</summary>
    public double? Temperature { get; init; }

    /// <summary>The same load at another scale. A steady stress stays as it is.</summary>
    public virtual Load AtScale(double scale) => this with { Stress = Stress with { Scale = scale } };

    /// <summary>The same load, stopped earlier or carried on.</summary>
    public virtual Load Until(double duration) => this with { Duration = duration };

    public abstract IEnumerable<Block> Blocks();

    protected Step At(double factor, double exposure = 0, GrowthFactor? counted = null) =>
        new(Stress.Times(factor), exposure, counted) { Temperature = Temperature };
}

/// <summary>A constant load. With no duration, fast fracture.</summary>
internal sealed record StaticLoad(StressMix Stress, double Duration = 0) : Load(Stress, Duration)
{
    public override IEnumerable<Block> Blocks() => [new([At(1, Duration)])];
}

/// <summary>A load that rises from nothing at a constant rate. With <c>KeepsRate</c> another scale takes another time.</summary>
internal sealed record RampLoad(StressMix Stress, double Duration, bool KeepsRate = false) : Load(Stress, Duration)
{
    private static readonly GrowthFactor Rising = (n, _) => 1 / (n + 1);

    public override Load AtScale(double scale) => KeepsRate ? Until(Duration * scale / Stress.Scale) : base.AtScale(scale);

    public override Load Until(double duration) => this with { Stress = Stress.Times(duration / Duration), Duration = duration };

    public override IEnumerable<Block> Blocks() => Stress.HasSteady
        ? [new([At(0), .. Waveform.Triangle(0).Levels.Select(at => At(at.Level, at.Share * Duration)), At(1)])]
        : [new([At(1, Duration, Rising)])];
}

/// <summary>A cycled load under the power law, by which cracks grow with time.</summary>
internal sealed record CyclicLoad(StressMix Stress, double Duration, Waveform Wave) : Load(Stress, Duration)
{
    public override IEnumerable<Block> Blocks()
    {
        if (Stress.HasSteady)
        {
            // Each crack follows its own wave. σe is convex in the load factor, so it peaks at one end.
            return [new([.. Wave.Levels.Select(at => At(at.Level, at.Share * Duration)), At(Wave.Trough), At(Wave.Peak)])];
        }

        Step peak = At(Math.Max(Wave.Peak, 0), Duration, Wave.PeakFactor);
        Step trough = At(Wave.Trough, Duration, Wave.TroughFactor) with { Reversed = true };
        return [new(Wave.Trough < 0 ? [peak, trough] : [peak])];
    }
}

/// <summary>A cycled load under Walker's law, by which cracks grow with each cycle. Paris's law is the case Q = N.</summary>
internal sealed record WalkerLoad(StressMix Stress, double Duration, double Peak, double Trough) : Load(Stress, Duration)
{
    // Kept from copy to copy, as tables of constants are filed under it.
    private readonly GrowthFactor range = (_, q) => Weight(All(Peak > 0 ? Math.Max(Trough, 0) / Peak : Peak / Trough), q)[0];

    /// <summary>(1 − R)^Q.</summary>
    public static Lanes Weight(Lanes ratio, double q) => Exp2(q * Log2(Lanes.One - ratio));

    public override IEnumerable<Block> Blocks() => Stress.HasSteady
        ? [new([At(Peak, Duration) with { Trough = Stress.Times(Trough) }])]
        : Trough >= 0 || Peak <= 0
            ? [new([At(Peak > 0 ? Peak : Trough, Duration, range)])]
            : [new([At(Peak, Duration), At(Trough, Duration) with { Reversed = true }])];
}

/// <summary>Steps of constant load, over and over until the duration is up. Their scales multiply the load's.</summary>
internal sealed record HistoryLoad(StressMix Stress, double Duration, IReadOnlyList<Step> Steps) : Load(Stress, Duration)
{
    public double Period => Steps.Sum(step => step.Exposure);

    public override IEnumerable<Block> Blocks()
    {
        Step[] steps = [.. Steps.Select(step => step with
        {
            Stress = Stress.Times(step.Stress.Scale) with { State = step.Stress.State },
            Temperature = step.Temperature ?? Temperature,
        })];
        double repeats = Period > 0 ? Duration / Period : 1, whole = Math.Floor(repeats * (1 + 1e-13));
        if (whole > 0)
        {
            yield return new Block(steps, whole);
        }

        if (whole == 0 || repeats - whole > 1e-13 * repeats)
        {
            yield return new Block([.. Opening(steps, (repeats - whole) * Period)]);
        }
    }

    /// <summary>The steps that have begun by a time, with the last cut short.</summary>
    private IEnumerable<Step> Opening(Step[] steps, double time)
    {
        foreach (Step step in steps)
        {
            yield return step with { Exposure = Math.Min(step.Exposure, time) };
            if (step.Exposure > 0 && (time -= step.Exposure) <= 1e-13 * Period)
            {
                break;
            }
        }
    }
}
