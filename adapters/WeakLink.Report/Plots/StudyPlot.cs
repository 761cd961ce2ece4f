using ScottPlot;

namespace WeakLink.Report.Plots;

/// <summary>One case of a study.</summary>
/// <param name="Names">Of its part, material, model and load.</param>
/// <param name="Pf">Null if the case has none.</param>
internal sealed record StudyPoint(IReadOnlyList<string> Names, double? Pf);

/// <summary>
/// A study's failure probabilities side by side: a marker for each choice on one axis, and a row for each combination of the
/// others.
/// </summary>
internal static class StudyPlot
{
    private const int MostSeries = 7, MostLabels = 28, LongestLabel = 48;
    private const int MaterialAxis = 1, ModelAxis = 2, LoadAxis = 3;

    /// <summary>The markers stand for the models, or else for the materials or the loads.</summary>
    public static Chart Of(IReadOnlyList<StudyPoint> cases)
    {
        int Choices(int axis) => cases.Select(one => one.Names[axis]).Distinct().Count();
        int[] markable = [ModelAxis, MaterialAxis, LoadAxis];
        int marked = markable.FirstOrDefault(axis => Choices(axis) is > 1 and <= MostSeries, -1);
        int[] listed = [.. Enumerable.Range(0, 4).Where(axis => axis != marked && Choices(axis) > 1).DefaultIfEmpty()];
        string Row(StudyPoint one) => string.Join(" / ", listed.Select(axis => one.Names[axis]));
        IGrouping<string, StudyPoint>[] rows = [.. cases.GroupBy(Row)];
        string Series(StudyPoint one) => marked < 0 ? "" : one.Names[marked];
        string[] series = [.. cases.Select(Series).Distinct()];
        double[] shown = [.. cases.Select(one => one.Pf).OfType<double>().Where(pf => pf > 0)];

        // The first row is at the top, under an empty band for the legend.
        int every = ((rows.Length - 1) / MostLabels) + 1;
        double band = marked < 0 ? 0 : rows.Length * (0.03 + (0.05 * series.Length));
        (double, string)[] ticks =
            [.. rows.Index().Where(row => row.Index % every == 0).Select(row => ((double)row.Index, Label(row.Item.Key)))];
        var chart = new Chart(
            shown.Length == cases.Count
                ? "Failure probability of each case"
                : $"Not shown: {cases.Count - shown.Length} of {cases.Count} cases, with no Pf or with 0",
            Scale.Logarithmic("Failure probability", shown),
            new Scale("", row => -row, 0.5 - rows.Length, 0.5 + band, ticks),
            Alignment.UpperRight);
        float size = Math.Clamp(300f / (rows.Length * series.Length), 5, 10);
        foreach ((int index, string name) in series.Index())
        {
            // Each series has a line of its own within the row, so that equal answers do not hide one another.
            double offset = 0.6 * (index - ((series.Length - 1) / 2.0)) / series.Length;
            IEnumerable<(double, double)> points =
                from row in rows.Index()
                from one in row.Item
                where Series(one) == name
                select (one.Pf ?? 0, row.Index + offset);
            chart.Markers(points, index, name, size: size);
        }

        return chart;
    }

    private static string Label(string text) => string.Concat(
        (text.Length <= LongestLabel ? text : $"{text[..(LongestLabel / 2)]}…{text[^(LongestLabel / 2)..]}")
            .Select(letter => char.IsControl(letter) || char.IsSurrogate(letter) ? ' ' : letter));
}
