using System.CommandLine;
using WeakLink.Engine.Laboratory;
using WeakLink.Report.Plots;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

internal static class FitStrengthVerb
{
    public static Command Create()
    {
        Command verb = Verb.Create(
            "strength",
            "Fit Weibull parameters to inert strengths.",
            "fit strength bars.csv --specimen four-point:outer=40,inner=20,width=4,depth=3 "
            + "--out alumina.toml --plot weibull.svg");
        var data = new Argument<string>("DATA") { Description = "A table of specimens: CSV, TSV, text or XLSX." };
        verb.Add(data);
        var options = new RequestOptions<StrengthFitRequest>(verb);
        options.Text("--specimen", "SPEC", LaboratoryVerbs.SpecimenHelp, (to, text) => to.Specimen = text);
        Option<string> material = options.Text(
            "--out", "MATERIAL.toml", "The material file to write; needs the specimen.", (to, _) => to.MakeMaterials = true);
        Option<string> plot = options.Add("--plot", "FILE", "The Weibull plot to draw, as .svg or .png.");
        var columns = new StrengthColumns(verb, options);
        AddSettings(options);
        var reading = new DataOptions(verb);
        verb.SetAction(line =>
        {
            List<string> warnings = [];
            StrengthFitRequest request = options.Fill(line, new StrengthFitRequest { Source = line.GetRequiredValue(data) });
            columns.Read(line, reading.Open(line, request.Source, warnings), request);
            var jobs = new SpecimenJobs();
            StrengthFitResult result = StrengthFitter.Run(request, jobs.Open, line.Cancellation());
            warnings.AddRange(result.Warnings);
            var outputs = new Outputs(line, [request.Source, .. jobs.Inputs]);
            foreach (Material fitted in result.Materials)
            {
                string path = line.GetRequiredValue(material);
                outputs.AddText(
                    result.Materials.Count > 1 ? PathOfGroup(path, fitted.Name) : path,
                    MaterialText.Of(fitted, [$"Fitted to {Path.GetFileName(request.Source)}."], warnings));
            }

            outputs.AddPlot(plot, () => WeibullPlot.Of(result));
            outputs.Finish(result, warnings, output => Print(output, result));
        });
        return verb;
    }

    private static string PathOfGroup(string path, string group)
    {
        string suffix = string.Concat(group.Select(c => char.IsLetterOrDigit(c) || c is '.' or '-' ? c : '_'));
        return $"{Path.ChangeExtension(path, null)}-{suffix}{Path.GetExtension(path)}";
    }

    private static void AddSettings(RequestOptions<StrengthFitRequest> options)
    {
        options.Text(
            "--unit",
            "UNIT",
            "Of the strengths: Pa, kPa, MPa, GPa, psi or ksi. Default: the column's.",
            (to, text) => to.Unit = text);
        options.Choice(
            "--method",
            "Default: ml, maximum likelihood.",
            (to, method) => to.Method = method,
            only: [FitMethod.Ml, FitMethod.LeastSquares]);
        options.Choice<Ranks>("--ranks", "(i - 0.3)/(n + 0.4), the default, or (i - 0.5)/n.", (to, ranks) => to.Ranks = ranks);
        options.Number("--confidence", "Two-sided. Default: 0.9.", (to, x) => to.Confidence = x);
        options.Choice(
            "--bounds",
            "Default: conditional, which for a complete sample is pivotal.",
            (to, kind) => to.LikelihoodRatio = kind == BoundsMethod.LikelihoodRatio,
            only: [BoundsMethod.Conditional, BoundsMethod.LikelihoodRatio]);
        options.Choice<Flaws>("--flaws", "Where the origins do not tell. Default: surface.", (to, flaws) => to.Flaws = flaws);
        options.Choice<FlawModel>(
            "--model", "For multiaxial stress. Default: shetty, or pia with a threshold.", (to, model) => to.Model = model);
        options.Choice<Crack>(
            "--crack", "Default: semicircular on a surface, and griffith in a volume.", (to, crack) => to.Crack = crack);
        options.Number("--shetty-c", "Default: 0.82.", (to, x) => to.ShettyC = x);
        options.Number("--poisson", "Poisson's ratio; disks need it.", (to, x) => to.Poisson = x);
        options.Choice<ThresholdMethod>(
            "--threshold-method", "Estimate a threshold as a third parameter.", (to, method) => to.ThresholdMethod = method);
        options.Number("--threshold", "A known threshold, in the unit of the strengths.", (to, x) => to.Threshold = x);
        options.Number(
            "--flaw-size", "A threshold from the largest flaw that escapes inspection, in mm.", (to, x) => to.FlawSize = x);
        options.Number("--toughness", "K_Ic in MPa m^0.5, for --flaw-size.", (to, x) => to.Toughness = x);
        options.Number("--geometry-factor", "Y, for --flaw-size. Default: 1.366.", (to, x) => to.GeometryFactor = x);
    }

    private static void Print(TextWriter output, StrengthFitResult result)
    {
        string unit = result.Unit.Length > 0 ? $" {result.Unit}" : "";
        foreach (StrengthFit fit in result.Fits)
        {
            string origin = fit.HasOrigin ? $" ({fit.Origin})" : "";
            string group = fit.HasGroup ? $", group {fit.Group}" : "";
            string temperature = fit.HasTemperature ? $", {fit.Temperature:G6} C" : "";
            string unbiased = fit.HasMUnbiased ? $", unbiased {fit.MUnbiased:G4}" : "";
            string materialM = fit.HasMaterialM ? $", with m = {fit.MaterialM:G5}" : "";
            output.WriteLine($"{fit.Flaws} flaws{origin}{group}{temperature}: {fit.Failures} failures among {fit.N} specimens");
            output.Row("m", $"{fit.M:G5}{Printed.Bounds(fit.MBounds)}{unbiased}");
            output.Row("characteristic strength", $"{fit.CharacteristicStrength:G6}{unit}{Printed.Bounds(fit.StrengthBounds)}");
            output.Row("threshold", $"{fit.Threshold:G5}{unit}{Printed.Bounds(fit.ThresholdBounds)}", fit.HasThreshold);
            output.Row("sigma0", $"{fit.Sigma0:G6}{unit} mm^({4 - (int)fit.Flaws}/m){materialM}", fit.HasSigma0);
            foreach (SpecimenSize size in fit.Sizes.Where(size => size.HasSpecimen))
            {
                output.Row(
                    "effective size",
                    $"{size.EffectiveSize:G5} {SummaryText.SizeUnit(fit.Flaws)} for {size.N} of {size.Specimen}");
            }

            StrengthQuantile lowest = fit.Quantiles[0];
            output.Row("strength at Pf = 1e-6", $"{lowest.Strength:G5}{unit}{Printed.Bounds(lowest.Bounds)}");
            output.Row("Anderson-Darling", $"{fit.AndersonDarling.Statistic:G3}, p = {fit.AndersonDarling.PValue:G2}");
            output.Row("Kolmogorov-Smirnov", $"{fit.KolmogorovSmirnov.Statistic:G3}, p = {fit.KolmogorovSmirnov.PValue:G2}");
            output.Row("bounds", $"{100 * result.Confidence:G4} %, {fit.BoundsMethod.Word()}");
        }
    }
}
