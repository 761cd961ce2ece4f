using WeakLink.Core.Integration;

namespace WeakLink.Core.Flaws;

/// <summary>Points in columns: their stresses going in, and their risk intensities coming out. One serves one thread.</summary>
internal sealed class PointBatch(int states, bool hasTemperature)
{
    private readonly List<double[][]> spare = [];

    /// <summary>The columns' length in use: a multiple of the lane count, up to <see cref="SamplePlan.MostPoints"/>.</summary>
    public int Count { get; set; }

    public bool HasTemperature => hasTemperature;

    /// <summary>For each state xx, yy, zz, xy, yz, xz and the temperature. A surface uses xx, yy and xy, an edge xx.</summary>
    public double[][][] States { get; } = [.. Enumerable.Range(0, states).Select(_ => Columns(7))];

    /// <summary>An error in the intensity that does not matter. Infinity asks for no more than a bound.</summary>
    public double Negligible { get; set; }

    /// <summary>The risk per volume, area or length, over 2 to the power <see cref="Intensity.Log2Unit"/>.</summary>
    public double[] Risk { get; } = new double[SamplePlan.MostPoints];

    /// <summary>The error of <see cref="Risk"/>, beyond <see cref="Intensity.RelativeError"/>.</summary>
    public double[] Error { get; } = new double[SamplePlan.MostPoints];

    /// <summary>The part of <see cref="Risk"/> that comes from stresses with |σ3| above 3 σ1.</summary>
    public double[] Compressed { get; } = new double[SamplePlan.MostPoints];

    /// <summary>The greatest principal stress in service.</summary>
    public double[] Peak { get; } = new double[SamplePlan.MostPoints];

    public static double[][] Columns(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[SamplePlan.MostPoints])];

    /// <summary>Four columns for an evaluator's own use. They outlast it, so that the next one need not make its own.</summary>
    public double[][] Spare(int index)
    {
        while (spare.Count <= index)
        {
            spare.Add(Columns(4));
        }

        return spare[index];
    }
}
