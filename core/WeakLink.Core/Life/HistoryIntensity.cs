using WeakLink.Core.Flaws;

namespace WeakLink.Core.Life;

/// <summary>
/// Any loading, by following fixed cracks through it at each point. The worst crack of each step gives a bound first,
/// and the grid of cracks is made finer only where that bound matters, until two grids agree.
/// </summary>
internal sealed class HistoryIntensity(Population population, Loading loading, double tolerance, double log2Unit)
    : Intensity(log2Unit)
{
    public override double Cost { get; } =
        loading.Steps.Count() * (population.Criterion.Independent ? 3 : population.Flaws == FlawKind.Surface ? 20 : 200);

    public override Action<PointBatch> NewEvaluator() => new HistoryEvaluator(population, loading, tolerance / 4, this).Evaluate;
}
