using ScottPlot;
using WeakLink.V1;

namespace WeakLink.Report.Plots;

/// <summary>Fatigue tests, and the lives that follow from them.</summary>
internal static class FatiguePlot
{
    /// <summary>
    /// Strength against rate, or stress against life, with the median line and the band that holds 80 % of the specimens.
    /// </summary>
    public static Chart Of(FatigueFitResult result)
    {
        bool dynamic = result.Test == FatigueTest.Dynamic;
        (double X, double Y) Point(FatigueLevel level, double value) => dynamic ? (level.Rate, value) : (value, level.Stress);
        (double X, double Y)[] all =
        [
            .. from level in result.Levels
               from value in level.Failures.Concat(level.RunOuts).Concat(level.Scatter)
               select Point(level, value),
        ];
        string walker = result.HasQ ? $", Q = {result.Q:G3}" : "";
        var chart = new Chart(
            $"{result.Test} fatigue: N = {result.N:G4}{walker}; median, and 10 to 90 % broken",
            Scale.Logarithmic(dynamic ? "Stress rate (MPa/s)" : $"Life ({result.ResultUnit})", all.Select(point => point.X)),
            Scale.Logarithmic(dynamic ? "Strength (MPa)" : "Peak stress (MPa)", all.Select(point => point.Y), 0.12),
            dynamic ? Alignment.UpperLeft : Alignment.LowerLeft);
        IEnumerable<IGrouping<double, FatigueLevel>> ratios = result.Levels.GroupBy(level => Math.Round(level.Ratio, 2));
        foreach ((int series, IGrouping<double, FatigueLevel> levels) in ratios.Index())
        {
            IEnumerable<(double, double)> Edge(int side) => levels.Select(level => Point(level, level.Scatter[side]));
            string label = levels.First().HasRatio ? $"R = {levels.Key}" : "broken";
            chart.Band(Edge(0), Edge(1), series);
            chart.Line(levels.Select(level => Point(level, level.Median)), series);
            chart.Markers(levels.SelectMany(level => level.Failures.Select(value => Point(level, value))), series, label);
        }

        (double, double)[] runOuts = [.. result.Levels.SelectMany(level => level.RunOuts.Select(value => Point(level, value)))];
        chart.Markers(runOuts, -1, $"ran out ({runOuts.Length})", MarkerShape.OpenCircle, 11);
        return chart;
    }

    /// <summary>The stress-probability-time diagram.</summary>
    public static Chart Diagram(SpecimenResult result)
    {
        var chart = new Chart(
            $"Stress, probability and life of {result.Specimen}",
            Scale.Logarithmic($"Life ({result.LifeUnit})", result.Diagram.SelectMany(curve => curve.Life), 0),
            Scale.Logarithmic(
                "Peak stress (MPa)", result.Diagram.SelectMany(curve => curve.Stress.Concat(curve.SingleCrackStress))),
            Alignment.LowerLeft);
        foreach ((int series, LifeCurve curve) in result.Diagram.Reverse().Index())
        {
            string label = curve.Pf < 0.01 ? $"Pf = {curve.Pf:0.##e0}" : $"Pf = {curve.Pf:G3}";
            chart.Line(curve.Life.Zip(curve.Stress), series, label);
        }

        foreach ((int index, LifeCurve curve) in result.Diagram.Index())
        {
            chart.Line(curve.Life.Zip(curve.SingleCrackStress), -1, index == 0 ? "single crack" : "", dashed: true);
        }

        return chart;
    }
}
