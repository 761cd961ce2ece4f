using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WeakLink.Core.Flaws;

/// <summary>A law's constants at one temperature.</summary>
/// <param name="Constants">With the whole exposure in <see cref="CrackConstants.Growth"/>.</param>
/// <param name="Cutoff">The effective stress up to which a crack adds no risk.</param>
/// <param name="Level">The stress that a table measures others against.</param>
internal readonly record struct LawPoint(CrackConstants Constants, double Cutoff, double Level);

/// <summary>A <see cref="LawPoint"/> for each point of a batch, or one for all.</summary>
internal sealed class LawColumns
{
    private readonly double[] values;
    private readonly int mask;

    public LawColumns(LawPoint everywhere)
    {
        values = new double[8 * Width];
        for (int i = 0; i < Width; i++)
        {
            Set(i, everywhere);
        }
    }

    public LawColumns(int count) => (values, mask) = (new double[8 * count], -1);

    public void Set(int point, in LawPoint at)
    {
        ReadOnlySpan<double> row =
            [
            at.Constants.M, at.Constants.Log2Scale, at.Constants.Threshold, 1 / (at.Constants.N - 2),
            at.Constants.Growth, at.Constants.Shear, at.Cutoff, 1 / at.Level,
        ];
        for (int column = 0; column < row.Length; column++)
        {
            values[(((point / Width * 8) + column) * Width) + (point % Width)] = row[column];
        }
    }

    public Lanes M(int i) => Column(0, i);

    public Lanes Log2Scale(int i) => Column(1, i);

    public Lanes Threshold(int i) => Column(2, i);

    /// <summary>1 / (N − 2).</summary>
    public Lanes GrowthRoot(int i) => Column(3, i);

    public Lanes Growth(int i) => Column(4, i);

    public Lanes Shear(int i) => Column(5, i);

    public Lanes Cutoff(int i) => Column(6, i);

    public Lanes PerLevel(int i) => Column(7, i);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Column(int column, int i) => Load(values, ((i & mask) * 8) + (column * Width));
}

/// <summary>
/// The risk that one crack adds as a function of its effective stress, under loads that are all multiples of one stress.
/// </summary>
internal abstract class CrackLaw(Population population)
{
    public Population Population => population;

    /// <summary>Whether the constants differ from point to point.</summary>
    public bool Varies { get; protected init; }

    public bool HasCutoff { get; protected init; }

    /// <summary>
    /// Whether the law is anything but a power, so that an average depends on the stress's size as well as its ratios.
    /// </summary>
    public bool HasLevel { get; protected init; }

    /// <summary>Whether the risk rises from the cutoff with a kink, which costs the quadrature digits.</summary>
    public bool Kinked { get; protected init; }

    /// <summary>Equal for laws whose averages are the same function of the ratios and of the stress over the level.</summary>
    public virtual object? Family => null;

    /// <summary>The constants at a place among the population's rows.</summary>
    public abstract LawPoint At(double row);

    /// <summary>Replaces each effective stress with the base-2 logarithm of its risk.</summary>
    public abstract void Log2Risk(LawColumns at, double[] stress, int count);

    /// <summary>The base-2 logarithm of the intensity under principal stresses s1 ≥ s2 ≥ s3, by quadrature.</summary>
    [MethodImpl(Hot)]
    public double Log2Mean(LawPoint at, LawColumns columns, double s1, double s2, double s3, double accuracy = 1e-7)
    {
        CrackSample cracks = CrackSample.OfThread;
        Criterion criterion = population.Criterion with { B = at.Constants.Shear };
        cracks.Fill(population.Flaws, criterion, s1, s2, s3, at.Cutoff, CrackSample.PointsFor(at.Constants.Exponent, accuracy));
        Log2Risk(columns, cracks.Stress, cracks.Count);
        Lanes top = All(Log2OfZero), sum = Lanes.Zero;
        for (int i = 0; i < cracks.Count; i += Width)
        {
            top = Max(top, Load(cracks.Stress, i));
        }

        double shift = Greatest(top);
        for (int i = 0; i < cracks.Count; i += Width)
        {
            sum = Fma(Load(cracks.Weight, i), Exp2(Load(cracks.Stress, i) - All(shift)), sum);
        }

        return Math.Max(shift + Math.Log2(Vector512.Sum(sum)), Log2OfZero);
    }
}
