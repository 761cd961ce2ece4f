using System.Runtime.CompilerServices;
using WeakLink.Core.Flaws;

namespace WeakLink.Core.Life;

/// <summary>
/// Where all points have the same parameters, follows their principal stresses and worst cracks through a history for a
/// tile of points at once. One instance serves one thread.
/// </summary>
internal sealed class HistoryBound
{
    private readonly CrackHistory history = new();
    private readonly Track[] tracks;
    private readonly Intensity unit;
    private readonly bool independent;
    private readonly int[] lanes;

    public HistoryBound(Population population, Track[] tracks, Intensity unit)
    {
        (this.tracks, this.unit, independent) = (tracks, unit, population.Criterion.Independent);
        lanes = [.. Enumerable.Range(0, (int)population.Flaws), .. independent ? [] : new[] { StepStress.WorstLane }];
        for (int k = 0; k < tracks.Length; k++)
        {
            history.Add(tracks[k].Constants(0), tracks[k].Step.Exposure);
            Track.EndBlock(tracks, k, history);
        }
    }

    /// <summary>Fills the batch's risks with PIA's, and its errors with the bound; under PIA there is no error.</summary>
    [MethodImpl(Hot)]
    public void Fill(PointBatch batch)
    {
        Array.Clear(batch.Risk, 0, batch.Count);
        Array.Clear(batch.Error, 0, batch.Count);
        for (int first = 0; first < batch.Count; first += CrackHistory.Tile)
        {
            foreach (int lane in lanes)
            {
                Follow(batch, first, Math.Min(CrackHistory.Tile, batch.Count - first), lane);
            }
        }

        for (int i = 0; i < batch.Count; i += Width)
        {
            (Lanes worst, Lanes compressed) = InService(i);
            Store(batch.Error, i, IfAbove(worst, Lanes.Zero, Load(batch.Error, i), Lanes.Zero));
            Store(batch.Risk, i, independent ? Load(batch.Risk, i) : Min(Load(batch.Risk, i), Load(batch.Error, i)));
            Store(batch.Compressed, i, Load(batch.Risk, i) * compressed);
        }
    }

    /// <summary>The greatest σe at the points from <c>i</c> on, and 1 where its step is mostly compression.</summary>
    [MethodImpl(Hot)]
    private (Lanes Worst, Lanes Compressed) InService(int i)
    {
        (Lanes worst, Lanes compressed) = (Lanes.Zero, Lanes.Zero);
        foreach ((_, Block block, _, StepStress peak, StepStress? trough) in tracks)
        {
            Lanes stress = block.IsProof ? Lanes.Zero : Max(Load(peak.Worst, i), Load((trough ?? peak).Worst, i));
            Lanes flag = IfAbove(-Load(peak.Least, i), Load(peak.First, i) * Intensity.CaresCutoff, Lanes.One, Lanes.Zero);
            (worst, compressed) = (Max(worst, stress), IfAbove(stress, worst, flag, compressed));
        }

        return (worst, compressed);
    }

    /// <summary>Follows one principal stress, or the worst crack, at a tile of points.</summary>
    [MethodImpl(Hot)]
    private void Follow(PointBatch batch, int first, int count, int lane)
    {
        bool isBound = lane == StepStress.WorstLane;
        for (int step = 0; step < tracks.Length; step++)
        {
            (Step load, _, _, StepStress peak, StepStress? trough) = tracks[step];
            for (int i = 0; i < count; i += Width)
            {
                Lanes stress = peak.Across(first + i, lane, load.Reversed);
                if (trough is null)
                {
                    history.Set(step, i, stress, Lanes.One);
                }
                else
                {
                    history.SetCycle(step, i, stress, trough.Across(first + i, lane, false), All(isBound ? 1 : 0));
                }
            }
        }

        history.Run(count);
        double[] sums = isBound ? batch.Error : batch.Risk, log2Risks = isBound ? history.Log2Whole : history.Log2Risk;
        Lanes log2Normalisation = All(isBound ? 0 : history.Constants(0).Log2Normalisation);
        for (int i = 0; i < count; i += Width)
        {
            Store(sums, first + i, Load(sums, first + i) + unit.Scaled(Load(log2Risks, i) - log2Normalisation));
        }
    }
}
