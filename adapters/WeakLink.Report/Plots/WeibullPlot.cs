using ScottPlot;
using WeakLink.V1;

namespace WeakLink.Report.Plots;

/// <summary>Strengths on Weibull paper.</summary>
internal static class WeibullPlot
{
    /// <summary>Each fit's failures, its line and its confidence band. Outliers are ringed.</summary>
    public static Chart Of(StrengthFitResult result)
    {
        double lowest = result.Fits.SelectMany(fit => fit.Points).Min(point => point.Pf);
        double least = result.Fits[0].Quantiles.Select(quantile => quantile.Pf).LastOrDefault(pf => pf < lowest / 2, 1e-6);
        StrengthQuantile[] Shown(StrengthFit fit) => [.. fit.Quantiles.Where(quantile => quantile.Pf >= least)];
        IEnumerable<double> span =
            result.Fits.SelectMany(fit => fit.Points.Select(point => point.Strength).Concat(Shown(fit).Select(q => q.Strength)));
        string sizes = result.Fits.Any(fit => fit.Sizes.Count > 1) ? ", brought to the first specimen size" : "";
        var chart = new Chart(
            $"Weibull plot with {100 * result.Confidence:G4} % bounds",
            Scale.Logarithmic($"Strength{(result.Unit.Length > 0 ? $" ({result.Unit})" : "")}{sizes}", span, 0.08),
            Scale.Weibull(least, 0.999),
            Alignment.UpperLeft);
        foreach ((int series, StrengthFit fit) in result.Fits.Index())
        {
            string[] names =
                [fit.Group, fit.HasTemperature ? $"{fit.Temperature:G4} °C" : "", fit.HasOrigin ? fit.Origin : fit.Flaws.Word()];
            string threshold = fit.HasThreshold ? $", threshold {fit.Threshold:G4}" : "";
            chart.Band(Shown(fit).Select(q => (q.Bounds[0], q.Pf)), Shown(fit).Select(q => (q.Bounds[1], q.Pf)), series);
            chart.Line(Shown(fit).Select(q => (q.Strength, q.Pf)), series);
            chart.Markers(
                fit.Points.Select(point => (point.Strength, point.Pf)),
                series,
                $"{string.Join(", ", names.Where(name => name.Length > 0))}: m = {fit.M:G3}, "
                + $"σθ = {fit.CharacteristicStrength:G4}{threshold}",
                size: fit.Points.Count > 100 ? 5 : 7);
        }

        IEnumerable<RankedFailure> outliers =
            result.Fits.SelectMany(fit => fit.Points.Where(point => fit.Outliers.Contains(point.Line)));
        chart.Markers(outliers.Select(point => (point.Strength, point.Pf)), -1, "outlier, kept", MarkerShape.OpenCircle, 15);
        return chart;
    }

    /// <summary>The strength that a material predicts for a specimen.</summary>
    public static Chart Of(SpecimenResult result)
    {
        var chart = new Chart(
            result.Specimen,
            Scale.Logarithmic("Peak stress (MPa)", result.Quantiles.Select(quantile => quantile.Strength)),
            Scale.Weibull(1e-6, 0.999),
            Alignment.UpperLeft);
        string label = $"predicted: σθ = {result.CharacteristicStrength:G4} MPa";
        chart.Line(result.Quantiles.Select(quantile => (quantile.Strength, quantile.Pf)), 0, label);
        return chart;
    }
}
