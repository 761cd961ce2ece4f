using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WeakLink.Core.Flaws;
using WeakLink.Core.Meshes;

namespace WeakLink.Core.Life;

/// <summary>Evaluates a <see cref="HistoryIntensity"/>. One instance serves one thread.</summary>
internal sealed class HistoryEvaluator
{
    private static readonly Lanes InWorstLane = Lanes.Zero.WithElement(StepStress.WorstLane, 1);

    private readonly Population population;
    private readonly Intensity unit;
    private readonly Track[] tracks;
    private readonly List<Track> active = [];
    private readonly double[][] scratch = PointBatch.Columns(6);
    private readonly CrackHistory history = new();
    private readonly GridAverage average;

    // Null where the parameters differ from point to point.
    private readonly HistoryBound? bounds;

    // The base-2 logarithm of the share of the worst crack's risk that a step may add and yet be dropped.
    private readonly double log2Faint;

    public HistoryEvaluator(Population population, Loading loading, double tolerance, Intensity unit)
    {
        (this.population, this.unit, tracks) = (population, unit, Track.Of(population, loading));
        average = new GridAverage(population, active, history, tolerance, unit);
        bounds = loading.Steps.All(step => step.FixedRow(population) is not null) ? new(population, tracks, unit) : null;

        // The mean is seldom below 1e-3 of the worst crack's risk, so all dropped steps together stay well within the
        // tolerance. But a weak step can be the only one to load a crack that a proof test spared, or above its threshold.
        bool mayDrop = !loading.HasProof && population.Rows.All(row => row.Threshold == 0);
        log2Faint = mayDrop ? Math.Log2(1e-4 * tolerance / tracks.Length) : double.NegativeInfinity;
    }

    [MethodImpl(Hot)]
    public void Evaluate(PointBatch batch)
    {
        batch.Peak.AsSpan().Fill(double.MinValue);
        foreach ((_, Block block, _, StepStress peak, StepStress? trough) in tracks)
        {
            peak.Solve(population, batch, scratch);
            trough?.Solve(population, batch, scratch);
            for (int i = 0; !block.IsProof && i < batch.Count; i += Width)
            {
                Store(batch.Peak, i, Max(Load(batch.Peak, i), Max(Load(peak.First, i), Load((trough ?? peak).First, i))));
            }
        }

        bounds?.Fill(batch);
        for (int point = 0; point < batch.Count; point++)
        {
            if (bounds is not null && batch.Error[point] <= batch.Negligible)
            {
                continue;
            }

            Track? leading = Choose(batch, point);
            (batch.Risk[point], batch.Error[point]) = leading is null ? (0, 0) : Mean(batch, point, leading);
            bool compressed = leading?.Worse(point) is { } stress
                && -stress.Least[point] > Intensity.CaresCutoff * stress.First[point];
            batch.Compressed[point] = compressed ? batch.Risk[point] : 0;
        }
    }

    /// <summary>Puts the steps that can matter at a point into the history, and returns the service's leading one.</summary>
    [MethodImpl(Hot)]
    private Track? Choose(PointBatch batch, int point)
    {
        Track? leading = null;
        double leastPower = 1;
        foreach (Track track in tracks)
        {
            double temperature = batch.States[track.Step.Stress.State][ElementField.TemperatureLane][point];
            CrackConstants at = track.Here = track.Constants(population.RowOf(temperature));
            track.Log2Alone = Log2Alone(at, track.Worse(point).Worst[point], track.Step.Exposure * track.Block.Repeat);
            leastPower = at.Growth > 0 ? Math.Min(leastPower, (at.N - 2) / at.M) : leastPower;
            leading = !track.Block.IsProof && track.Log2Alone > (leading?.Log2Alone ?? double.NegativeInfinity) ? track : leading;
        }

        // Risks add in their power (N − 2) / m, so a step this far below the leading one changes no crack's by a faint share.
        double least = leading is { Trough: null } ? leading.Log2Alone + (log2Faint / leastPower) : double.NegativeInfinity;
        history.Clear();
        active.Clear();
        for (int k = 0; k < tracks.Length; k++)
        {
            if (tracks[k].Log2Alone > least)
            {
                history.Add(tracks[k].Here, tracks[k].Step.Exposure);
                active.Add(tracks[k]);
            }

            Track.EndBlock(tracks, k, history);
        }

        return leading;
    }

    [MethodImpl(Hot)]
    private static double Log2Alone(in CrackConstants at, double stress, double exposure)
    {
        Lanes strength = CrackGrowth.Before(Log2(All(stress)), All(stress * stress * at.Growth * exposure), All(1 / (at.N - 2)));
        return stress > 0 ? CrackGrowth.Log2Risk(strength, All(at.M), All(at.Log2Scale))[0] : double.NegativeInfinity;
    }

    /// <summary>PIA's risk and the worst crack's come from one vector, and serve where that crack's is negligible.</summary>
    [MethodImpl(Hot)]
    private (double Risk, double Error) Mean(PointBatch batch, int point, Track leading)
    {
        for (int step = 0; step < active.Count; step++)
        {
            (Step load, _, _, StepStress peak, StepStress? trough) = active[step];
            if (trough is null)
            {
                history.Set(step, 0, peak.Summary(point, load.Reversed), Lanes.One);
            }
            else
            {
                history.SetCycle(step, 0, peak.Summary(point, load.Reversed), trough.Summary(point, false), InWorstLane);
            }
        }

        history.Run(Width);
        Lanes alone = unit.Scaled(Load(history.Log2Risk, 0) - All(leading.Here.Log2Normalisation));
        FlawKind flaws = population.Flaws;
        double independent = alone[0] + (flaws > FlawKind.Edge ? alone[1] : 0) + (flaws > FlawKind.Surface ? alone[2] : 0);
        if (population.Criterion.Independent)
        {
            return (independent, 0);
        }

        double bound = unit.Scaled(Load(history.Log2Whole, 0))[StepStress.WorstLane];
        return bound <= batch.Negligible ? (Math.Min(independent, bound), bound) : average.At(batch, point, leading);
    }
}
