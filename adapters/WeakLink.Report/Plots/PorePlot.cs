using ScottPlot;
using WeakLink.V1;

namespace WeakLink.Report.Plots;

/// <summary>What pores do to strength, and what an inspection for them achieves.</summary>
internal static class PorePlot
{
    /// <summary>Strength against radius, for one cavity and for each porosity.</summary>
    public static Chart Strength(PoreResult result)
    {
        var chart = new Chart(
            $"Strength at Pf = {result.TargetPf:G3}, with pores of one size",
            Scale.Logarithmic("Pore radius (mm)", result.Curves[0].Radius, 0),
            Scale.Logarithmic("Remote tension (MPa)", result.Curves.SelectMany(curve => curve.Strength)),
            Alignment.UpperRight);
        foreach ((int series, PoreCurve curve) in result.Curves.Index())
        {
            string label = curve.HasPorosity
                ? $"{100 * curve.Porosity:G2} % porosity in {result.Porous.Volume:G4} mm³"
                : "one cavity";
            chart.Line(curve.Radius.Zip(curve.Strength), series, label);
        }

        chart.Markers(result.Cavities.Select(cavity => (cavity.Radius, cavity.Strength)), 0);
        return chart;
    }

    /// <summary>The two errors against the rejection radius.</summary>
    public static Chart Inspection(PoreResult result)
    {
        IList<InspectionResult> curve = result.InspectionCurve;
        double least = Math.Max(1e-15, Math.Min(result.Inspection.FalseAcceptance, result.Inspection.FalseRejection) / 1000);
        var chart = new Chart(
            "Errors of inspection",
            Scale.Logarithmic("Rejection radius (mm)", curve.Select(point => point.RejectRadius), 0),
            Scale.Logarithmic("Share of all parts", [least, 1], 0.02),
            Alignment.LowerLeft);
        IEnumerable<(double, double)> Errors(Func<InspectionResult, double> share) =>
            curve.Select(point => (point.RejectRadius, Math.Max(share(point), least / 10)));
        chart.Line(Errors(point => point.FalseAcceptance), 1, "accepted, and break");
        chart.Line(Errors(point => point.FalseRejection), 0, "rejected, but sound");
        chart.Line(Errors(point => point.PfUninspected), -1, "break with no inspection", dashed: true);
        chart.Mark(result.Inspection.RejectRadius, $"limit, {result.Inspection.RejectRadius:G3} mm");
        return chart;
    }
}
