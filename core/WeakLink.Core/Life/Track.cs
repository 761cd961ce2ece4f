using WeakLink.Core.Flaws;

namespace WeakLink.Core.Life;

/// <summary>A step as one thread evaluates it.</summary>
internal sealed record Track(Step Step, Block Block, Func<double, CrackConstants> Constants, StepStress Peak, StepStress? Trough)
{
    /// <summary>At the current point.</summary>
    public CrackConstants Here { get; set; }

    /// <summary>The base-2 logarithm of the worst crack's risk under this step alone, with its repeats.</summary>
    public double Log2Alone { get; set; }

    public static Track[] Of(Population population, Loading loading)
    {
        int stresses = 0;
        return
        [
            .. from block in loading.Blocks
               from step in block.Steps
               let peak = new StepStress(step.Stress, stresses++)
               let trough = step.Trough is { } mix ? new StepStress(mix, stresses++) : null
               select new Track(step, block, step.Constants(population), peak, trough),
        ];
    }

    /// <summary>Ends the history's block if this track is the last of one.</summary>
    public static void EndBlock(Track[] tracks, int track, CrackHistory history)
    {
        if (track + 1 == tracks.Length || !ReferenceEquals(tracks[track + 1].Block, tracks[track].Block))
        {
            history.EndBlock(tracks[track].Block);
        }
    }

    /// <summary>The end of the cycle at which a point's worst crack is worse.</summary>
    public StepStress Worse(int point) => Trough is { } trough && trough.Worst[point] > Peak.Worst[point] ? trough : Peak;
}
