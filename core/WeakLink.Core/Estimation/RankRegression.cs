namespace WeakLink.Core.Estimation;

/// <summary>The failure probability given to rank i of n: (i - Offset) / (n + 1 - 2 Offset).</summary>
internal readonly record struct RankRule(double Offset)
{
    /// <summary>Benard's median ranks, (i - 0.3) / (n + 0.4).</summary>
    public static RankRule Median => new(0.3);

    /// <summary>Hazen's, (i - 0.5) / n.</summary>
    public static RankRule Hazen => new(0.5);

    /// <summary>The failures from the weakest up, with Johnson's adjusted ranks where specimens are censored.</summary>
    public List<(int Index, double Probability)> Positions(StrengthSample sample)
    {
        List<(int, double)> positions = [];
        (double rank, int left) = (0, sample.Count);
        foreach (int index in sample.Order())
        {
            if (sample.Observations[index].Failed)
            {
                rank += (sample.Count + 1 - rank) / (left + 1);
                positions.Add((index, (rank - Offset) / (sample.Count + 1 - (2 * Offset))));
            }

            left--;
        }

        return positions;
    }
}

/// <summary>A one-size sample's failures on Weibull paper, and the least squares line of log risk on log strength.</summary>
internal sealed class RankRegression
{
    public RankRegression(StrengthSample sample, RankRule ranks)
    {
        List<(int Index, double Probability)> positions = ranks.Positions(sample);
        Strengths = [.. positions.Select(point => sample.Observations[point.Index].Strength)];
        LogRisks = [.. positions.Select(point => Math.Log(WeibullLaw.RiskOf(point.Probability)))];
    }

    /// <summary>In rising order.</summary>
    public double[] Strengths { get; }

    public double[] LogRisks { get; }

    /// <summary>
    /// Least squares for any sample. Several sizes are brought to one with the m that results; null if none does.
    /// </summary>
    public static WeibullLaw? Fit(StrengthSample sample, RankRule ranks, double startingModulus)
    {
        WeibullLaw At(double m) => new RankRegression(sample.AtReferenceSize(m), ranks).Law(0);
        double start = Math.Log(startingModulus);
        double? logM = sample.Pooled ? Search.Root(x => x - Math.Log(At(Math.Exp(x)).M), start, 0.1, 4) : start;
        return logM is { } found && At(Math.Exp(found)) is { M: > 0 and < double.PositiveInfinity } law ? law : null;
    }

    public StraightLine Line(double threshold) =>
        StraightLine.Through(Array.ConvertAll(Strengths, strength => Math.Log(strength - threshold)), LogRisks);

    public WeibullLaw Law(double threshold)
    {
        StraightLine line = Line(threshold);
        return new WeibullLaw(line.Slope, Math.Exp(-line.Intercept / line.Slope), threshold);
    }
}
