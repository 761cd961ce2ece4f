using ScottPlot;
using WeakLink.V1;

namespace WeakLink.Report.Plots;

/// <summary>Cook's map: a part survives below and to the left of a curve.</summary>
internal static class IndentationPlot
{
    /// <summary>The three curves with their bands, the tests, and an axis for each flaw size that is known.</summary>
    public static Chart Of(IndentationRequest request, IndentationResult result)
    {
        IndentationCurve[] curves = [.. new[] { result.Inert, result.Reactive, result.Predicted }.Distinct()];
        IEnumerable<SpecimenRecord>[] tests = [request.Inert, request.Reactive, []];
        IEnumerable<double> strengths = curves.SelectMany(
            curve => curve.Upper.Concat(curve.Lower.Zip(curve.Strength, (low, mean) => Math.Max(low, mean / 3))));
        var chart = new Chart(
            "Strength against contact flaw, ± one standard deviation",
            Scale.Logarithmic("Indentation load (N)", result.Loads, 0),
            Scale.Logarithmic(
                "Strength (MPa)", strengths.Concat(tests.SelectMany(records => records).Select(record => record.Stress))),
            Alignment.LowerLeft);
        foreach ((int series, IndentationCurve curve) in curves.Index())
        {
            string label = series == 0 ? "inert" : $"{(series == 1 ? "tested" : "predicted")}, {Duration(curve.Time)}";
            chart.Band(result.Loads.Zip(curve.Lower), result.Loads.Zip(curve.Upper), series);
            chart.Line(result.Loads.Zip(curve.Strength), series, label);
            // Specimens with no indentation are drawn near the left edge.
            double Place(double load) => load > 0 ? load : 1.1 * result.Loads[0];
            chart.Markers(tests[series].Select(record => (Place(record.Load), record.Stress)), series, size: 6);
        }

        chart.Mark(result.P0, $"P0 = {result.P0:G3} N");
        (string Title, IList<double> Sizes)[] axes =
            [("Impression size a (µm)", result.ImpressionSizes), ("Crack length c (µm)", result.CrackLengths)];
        foreach ((string title, IList<double> sizes) in axes.Where(axis => axis.Sizes.Count > 1))
        {
            chart.Beneath(Scale.Logarithmic(title, sizes.Select(size => 1000 * size), 0));
        }

        return chart;
    }

    private static string Duration(double seconds) => seconds >= 3600 ? $"{seconds / 3600:G4} h" : $"{seconds:G4} s";
}
