using System.CommandLine;
using WeakLink.Cli.Jobs;
using WeakLink.Engine.Laboratory;
using WeakLink.Report.Plots;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

internal static class PoreVerb
{
    public static Command Create()
    {
        Command verb = Verb.Create(
            "pore",
            "Assess spherical pores, and an inspection for them.",
            "pore --m 10 --sigma0 400 --poisson 0.2 --toughness 4 --radius 0.1 --stress 250 --plot pores.svg");
        var options = new RequestOptions<PoreRequest>(verb);
        Option<string> material =
            options.Text("--material", "FILE", "A material with [pores], which the other options override.", TakeMaterial);
        options.Number("--m", "The Weibull modulus of the cracks on a pore's wall.", (to, x) => to.Pores.M = x);
        options.Number("--sigma0", "Their scale parameter, in MPa mm^(2/m).", (to, x) => to.Pores.Sigma0 = x);
        options.Number("--poisson", "Poisson's ratio.", (to, x) => to.Poisson = x);
        options.Number("--toughness", "K_Ic in MPa m^0.5. Without it, D = 1.", (to, x) => to.Pores.Toughness = x);
        options.Numbers("--radius", "In mm: one radius, or the classes of a distribution.", (to, radii) =>
        {
            to.Pores.Radius.Clear();
            to.Pores.Share.Clear();
            to.Pores.Radius.AddRange(radii);
        });
        options.Numbers("--share", "How common each class is, by number.", (to, shares) =>
        {
            to.Pores.Share.Clear();
            to.Pores.Share.AddRange(shares);
        });
        options.Number(
            "--spread",
            "Makes the radii lognormal, with this standard deviation of their logarithm.",
            (to, x) => to.Pores.Spread = x);
        options.Number("--porosity", "The share of the volume that is pores, such as 0.02.", (to, x) => to.Pores.Porosity = x);
        options.Number("--volume", "Of a uniformly stressed porous body, in mm^3. Default: 1.", (to, x) => to.Volume = x);
        options.Number("--stress", "The remote tension in MPa, for failure probabilities.", (to, x) => to.Stress = x);
        options.Number("--pf", "The failure probability for the strengths. Default: 0.5.", (to, x) => to.Pf = x);
        options.Number(
            "--reject-radius",
            "An inspection rejects a cavity that measures more than this, in mm.",
            (to, x) => to.RejectRadius = x);
        options.Number(
            "--sizing-error", "The standard deviation of that measurement, in mm. Default: 0.", (to, x) => to.SizingError = x);
        options.Choice<CavityConstant>(
            "--constant", "How C is found. Default: computed.", (to, constant) => to.Pores.Constant = constant);
        Option<string> plot = options.Add("--plot", "FILE", "The plot of strength against radius to draw, as .svg or .png.");
        Option<string> errors =
            options.Add("--inspection-plot", "FILE", "The plot of the inspection's errors to draw, as .svg or .png.");
        verb.SetAction(line =>
        {
            PoreRequest request = options.Fill(line, new PoreRequest { Pores = new PorePopulation() });
            PoreResult result = PoreAssessor.Run(request, line.Cancellation());
            var outputs = new Outputs(line, line.GetValue(material));
            outputs.AddPlot(plot, () => PorePlot.Strength(result));
            outputs.AddPlot(errors, () => result.Inspection is null
                ? throw new InputException("--inspection-plot needs an inspection. Give --reject-radius.")
                : PorePlot.Inspection(result));
            outputs.Finish(result, result.Warnings, output => Print(output, request, result));
        });
        return verb;
    }

    private static void TakeMaterial(PoreRequest request, string path)
    {
        Material material = MaterialFile.Read(path);
        request.Pores = material.Pores is [var only]
            ? only
            : throw InputException.In(path, $"it has {material.Pores.Count} [pores] tables. Give it one.");
        if (material.HasPoisson)
        {
            request.Poisson = material.Poisson;
        }
    }

    private static void Print(TextWriter output, PoreRequest request, PoreResult result)
    {
        string Outcome(double strength, double pf) => $"strength {strength:G5} MPa at Pf = {result.TargetPf:G3}"
            + (request.HasStress ? $"; Pf = {pf:G4} at {request.Stress} MPa" : "");
        output.WriteLine($"C = {result.C:G5}");
        foreach (CavityResult cavity in result.Cavities)
        {
            output.WriteLine(
                $"One cavity of radius {cavity.Radius} mm: {Outcome(cavity.Strength, cavity.Pf)} "
                + $"(alpha = {cavity.Alpha:G4}, D = {cavity.D:F4})");
        }

        if (result.Porous is { } body)
        {
            output.WriteLine($"{body.Volume} mm^3 with {body.Pores:G4} pores: {Outcome(body.Strength, body.Pf)}");
        }

        if (result.Inspection is { } inspection)
        {
            output.WriteLine(
                $"Inspection at {inspection.RejectRadius} mm accepts {100 * inspection.Accepted:G4} % of the parts");
            output.Row("false acceptance", $"{inspection.FalseAcceptance:G4}");
            output.Row("false rejection", $"{inspection.FalseRejection:G4}");
            output.Row(
                "Pf of an accepted part", $"{inspection.PfAccepted:G4}; with no inspection, {inspection.PfUninspected:G4}");
        }
    }
}
