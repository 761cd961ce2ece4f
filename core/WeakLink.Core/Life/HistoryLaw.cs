using WeakLink.Core.Flaws;

namespace WeakLink.Core.Life;

/// <summary>
/// Several steps, and proof tests in line with them, whose stresses are multiples of one stress at one temperature.
/// </summary>
internal sealed class HistoryLaw : CrackLaw
{
    [ThreadStatic]
    private static CrackHistory? ofThread;

    private readonly Loading loading;
    private readonly (CrackConstants Constants, double Exposure, double Scale)[] steps;
    private readonly LawPoint point;

    /// <summary>The law's effective stress is that at a scale of 1; the signs of the scales are not used.</summary>
    public HistoryLaw(Population population, Loading loading)
        : base(population)
    {
        this.loading = loading;
        steps = [.. loading.Steps.Select(step => (step.Constants(population)(0), step.Exposure, Math.Abs(step.Stress.Scale)))];
        double level = double.Exp2(steps[0].Constants.Log2Scale) / steps.Max(step => step.Scale);
        double growth = steps.Max(step => step.Constants.Growth * step.Exposure);
        point = new LawPoint(steps[0].Constants with { Growth = growth }, CutoffNear(level), level);
        (HasCutoff, Kinked) = (point.Cutoff > 0, true);
        HasLevel = HasCutoff || point.Constants.Growth > 0;
    }

    /// <summary>
    /// Whether no stress gives any risk, as when the proof test asks more than the service and cracks do not grow.
    /// </summary>
    public bool IsZero => double.IsInfinity(point.Cutoff);

    public override LawPoint At(double row) => point;

    public override void Log2Risk(LawColumns at, double[] stress, int count) => Follow(stress, count);

    private void Follow(double[] stress, int count)
    {
        CrackHistory history = ofThread ??= new CrackHistory();
        history.Clear();
        foreach (Block block in loading.Blocks)
        {
            for (int end = history.StepCount + block.Steps.Count; history.StepCount < end;)
            {
                history.Add(steps[history.StepCount].Constants, steps[history.StepCount].Exposure);
            }

            history.EndBlock(block);
        }

        for (int first = 0; first < count; first += CrackHistory.Tile)
        {
            int length = Math.Min(CrackHistory.Tile, count - first);
            for (int step = 0; step < steps.Length; step++)
            {
                for (int i = 0; i < length; i += Width)
                {
                    history.Set(step, i, Load(stress, first + i) * steps[step].Scale, Lanes.One);
                }
            }

            history.Run(length);
            Array.Copy(history.Log2Risk, 0, stress, first, length);
        }
    }

    /// <summary>Growth gains on a test's margin as the stress rises, so the cracks at risk are those above one stress.</summary>
    private double CutoffNear(double level)
    {
        double[] trial = new double[Width];
        (double safe, double atRisk) = (level / 1e9, level * 1e9);
        if (!AtRisk(atRisk) || AtRisk(safe))
        {
            return AtRisk(safe) ? 0 : double.PositiveInfinity;
        }

        for (int halving = 0; halving < 50; halving++)
        {
            double middle = Math.Sqrt(safe * atRisk);
            (safe, atRisk) = AtRisk(middle) ? (safe, middle) : (middle, atRisk);
        }

        return atRisk;

        bool AtRisk(double stress)
        {
            Array.Fill(trial, stress);
            Follow(trial, Width);
            return trial[0] > Log2OfZero / 1e3;
        }
    }
}
