using System.Collections.Concurrent;

namespace WeakLink.Core.Flaws;

/// <summary>The share of a load's time or cycles that counts as if at its peak, from N and Q.</summary>
internal delegate double GrowthFactor(double n, double q);

/// <summary>One population of flaws.</summary>
/// <param name="flaws">Where they lie.</param>
/// <param name="criterion">The criterion for a value of Shetty's constant.</param>
/// <param name="temperatures">Ascending, one for each row; any one value if there is one row.</param>
/// <param name="rows">The parameters. Outside the temperatures the nearest row holds.</param>
/// <param name="compressionCutoff">A point is safe where |σ3| exceeds σ1 by this factor.</param>
internal sealed class Population(
    FlawKind flaws,
    Func<double, Criterion> criterion,
    double[] temperatures,
    FlawParameters[] rows,
    double compressionCutoff = double.PositiveInfinity)
{
    // Linear interpolation between this many values for each pair of rows is good to 1e-5 in the risk.
    private const int Steps = 1024;

    private static readonly GrowthFactor Whole = (_, _) => 1;

    private readonly ConcurrentDictionary<GrowthFactor, CrackConstants[]> tabulated = [];
    private readonly ConcurrentDictionary<FlawParameters, (double, double)> normalisations = [];

    public Population(FlawKind flaws, Criterion criterion, FlawParameters parameters)
        : this(flaws, _ => criterion, [0], [parameters])
    {
    }

    public FlawKind Flaws => flaws;

    public IReadOnlyList<FlawParameters> Rows => rows;

    public IReadOnlyList<double> Temperatures => temperatures;

    public bool VariesWithTemperature => rows.Length > 1;

    /// <summary>With the greatest weight on shear of any row.</summary>
    public Criterion Criterion { get; } = rows.Select(row => criterion(row.ShettyC)).MaxBy(one => one.B);

    /// <summary>Principal stresses are good to 1e-8 of the greatest, so tension below 1e-6 of the compression is none.</summary>
    public double CompressionCutoff { get; } = Math.Min(compressionCutoff, 1e6);

    public bool CutsOffCompression => double.IsFinite(compressionCutoff);

    /// <summary>Tables of orientation averages that several loadings can share.</summary>
    public ConcurrentDictionary<object, OrientationTable> Tables { get; } = [];

    /// <summary>The same flaws with other parameters.</summary>
    public Population With(Func<FlawParameters, FlawParameters> change) =>
        new(flaws, criterion, temperatures, [.. rows.Select(change)], compressionCutoff);

    /// <summary>The same flaws with one set of parameters at every temperature.</summary>
    public Population Only(FlawParameters parameters) => new(flaws, criterion, [0], [parameters], compressionCutoff);

    /// <summary>A temperature's place among the rows, from 0.</summary>
    public double RowOf(double temperature)
    {
        int row = 0;
        while (row < rows.Length - 2 && temperature > temperatures[row + 1])
        {
            row++;
        }

        return rows.Length == 1
            ? 0
            : row + Math.Clamp((temperature - temperatures[row]) / (temperatures[row + 1] - temperatures[row]), 0, 1);
    }

    public FlawParameters ParametersAt(double row) =>
        row >= rows.Length - 1 ? rows[^1] : rows[(int)row].Toward(rows[(int)row + 1], row - (int)row);

    /// <summary>The constants at a place among the rows, computed in full.</summary>
    public CrackConstants Exact(double row, GrowthFactor? factor)
    {
        FlawParameters at = ParametersAt(row);
        Criterion rule = criterion(at.ShettyC);
        (double log2Normalisation, double b) = normalisations.GetOrAdd(at, at => (
            Math.Log2(CrackAverage.Normalisation(flaws, rule, at.M)),
            double.IsFinite(at.B) ? at.B * CrackAverage.GrowthNormalisation(flaws, rule, at.M, at.N) : at.B));
        double log2Scale = Math.Log2(at.Sigma0) - (log2Normalisation / at.M), growth = (factor ?? Whole)(at.N, at.Q) / b;
        return new CrackConstants(at.M, log2Scale, log2Normalisation, at.Threshold, at.N, at.Q, growth, rule.B);
    }

    /// <summary>A quick function from a place among the rows to the constants there.</summary>
    public Func<double, CrackConstants> Interpolated(GrowthFactor? factor)
    {
        CrackConstants[] table = tabulated.GetOrAdd(factor ?? Whole, factor =>
            [.. Enumerable.Range(0, ((rows.Length - 1) * Steps) + 1).Select(i => Exact((double)i / Steps, factor))]);
        return row => (int)(row * Steps) is int i && i < table.Length - 1
            ? table[i].Toward(table[i + 1], (row * Steps) - i)
            : table[^1];
    }
}
