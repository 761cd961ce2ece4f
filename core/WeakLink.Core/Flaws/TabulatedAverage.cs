using System.Runtime.CompilerServices;

namespace WeakLink.Core.Flaws;

/// <summary>
/// A law's mean over crack orientations, as its value at a reference stress times a tabulated factor. The reference is
/// σ1, or the worst crack's σe where the law has a cutoff. The factor's coordinates are x = log2(2 − σ3/σ1); in the
/// volume y = log2(2 − σ2/σ1) / x; for a law that is no power, log2((reference − cutoff) / level); and the place among
/// the rows of temperature.
/// </summary>
internal sealed class TabulatedAverage
{
    private readonly CrackLaw law;
    private readonly OrientationTable table;
    private readonly bool inVolume;

    public TabulatedAverage(CrackLaw law, double tolerance)
    {
        (this.law, inVolume) = (law, law.Population.Flaws == FlawKind.Volume);
        int count = (inVolume ? 2 : 1) + (law.HasLevel ? 1 : 0) + (law.Varies ? 1 : 0);
        double cell = count <= 2 && tolerance <= 1e-2 ? 0.125 : 0.5;
        TableAxis[] axes =
        [
            new(0, 20, cell),
            .. inVolume ? [new TableAxis(0, 1, cell)] : Array.Empty<TableAxis>(),
            .. law.HasLevel ? [new TableAxis(-20, 20, count <= 2 ? 1 : 2)] : Array.Empty<TableAxis>(),
            .. law.Varies ? [new TableAxis(0, law.Population.Rows.Count - 1, 1)] : Array.Empty<TableAxis>(),
        ];
        // Each axis more multiplies the cost of a digit, and a kink leaves the quadrature itself only four.
        RelativeError = Math.Max(tolerance / (count <= 2 ? 100 : count == 3 && !law.Kinked ? 25 : 8), 2e-8);
        OrientationTable Create(object? _) =>
            new(axes, Log2Factor, RelativeError / Math.Log(2), law.HasCutoff && inVolume ? 11 : 16);
        table = law.Family is { } family ? law.Population.Tables.GetOrAdd((family, tolerance), Create) : Create(null);
    }

    public double RelativeError { get; }

    /// <summary>Fills <c>result</c> with the base-2 logarithm of the mean. Points with no tension must have σ1 = 0.</summary>
    /// <param name="at">The law's constants.</param>
    /// <param name="principal">The columns σ1, σ2 and σ3.</param>
    /// <param name="rows">The places among the rows of temperature.</param>
    /// <param name="log2Negligible">
    /// Under a law with a cutoff, a point whose worst crack adds no more than this gets no mean.
    /// </param>
    /// <param name="scratch">
    /// Six columns. The last gets the logarithm of what the worst crack adds at each point with no mean.
    /// </param>
    /// <param name="result">A column.</param>
    /// <param name="count">The columns' length.</param>
    [MethodImpl(Hot)]
    public void Log2Mean(
        LawColumns at, double[][] principal, double[] rows, double log2Negligible, double[][] scratch, double[] result, int count)
    {
        Array.Copy(principal[0], result, count);
        for (int i = 0; law.HasCutoff && i < count; i += Width)
        {
            Lanes worst = Criterion.Peak(law.Population.Criterion.A, at.Shear(i), Load(principal[0], i), Load(principal[2], i));
            Store(result, i, worst);
        }

        Ratios(principal, scratch[0], scratch[1], count);
        int axis = inVolume ? 2 : 1;
        if (law.HasLevel)
        {
            Levels(at, result, scratch[axis++], count);
        }

        if (law.Varies)
        {
            Array.Copy(rows, scratch[axis], count);
        }

        law.Log2Risk(at, result, count);
        // Just above a cutoff the factor is dear to tabulate, and seldom matters.
        for (int i = 0; law.HasCutoff && i < count; i += Width)
        {
            Lanes worst = Load(result, i);
            Store(scratch[5], i, IfAbove(worst, All(log2Negligible), All(Log2OfZero), worst));
            Store(result, i, IfAbove(worst, All(log2Negligible), worst, All(Log2OfZero)));
        }

        table.AddTo(result, scratch, scratch[4], count);
    }

    [MethodImpl(Hot)]
    private static void Levels(LawColumns at, double[] reference, double[] levels, int count)
    {
        for (int i = 0; i < count; i += Width)
        {
            Store(levels, i, Log2((Load(reference, i) - at.Cutoff(i)) * at.PerLevel(i)));
        }
    }

    [MethodImpl(Hot)]
    private void Ratios(double[][] principal, double[] x, double[] y, int count)
    {
        for (int i = 0; i < count; i += Width)
        {
            Lanes shrink = Lanes.One / Max(Load(principal[0], i), All(1e-100));
            Lanes least = Log2(All(2) - (Load(principal[2], i) * shrink));
            Store(x, i, least);
            if (inVolume)
            {
                Store(y, i, Log2(All(2) - (Load(principal[1], i) * shrink)) / Max(least, All(1e-12)));
            }
        }
    }

    private double Log2Factor(double[] coordinates)
    {
        double least = 2 - double.Exp2(coordinates[0]);
        double middle = inVolume ? 2 - double.Exp2(coordinates[0] * coordinates[1]) : least;
        LawPoint at = law.At(law.Varies ? coordinates[^1] : 0);
        double reference = law.HasLevel ? at.Cutoff + (at.Level * double.Exp2(coordinates[inVolume ? 2 : 1])) : 1;
        Criterion criterion = law.Population.Criterion with { B = at.Constants.Shear };
        double first = law.HasCutoff ? reference / criterion.Peak(1, least) : reference;
        var columns = new LawColumns(at);
        double[] atReference = [.. Enumerable.Repeat(reference, Width)];
        law.Log2Risk(columns, atReference, Width);
        return law.Log2Mean(at, columns, first, first * middle, first * least, RelativeError / 10) - atReference[0];
    }
}
