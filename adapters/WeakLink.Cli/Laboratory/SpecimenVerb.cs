using System.CommandLine;
using WeakLink.Cli.Jobs;
using WeakLink.Engine.Laboratory;
using WeakLink.Report.Plots;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

internal static class SpecimenVerb
{
    public static Command Create()
    {
        Command verb = Verb.Create(
            "specimen",
            "Predict a specimen's strength and life from a material.",
            "specimen three-point:outer=40,width=4,depth=3 --material alumina.toml --rate 1 --plot diagram.svg");
        var specimen = new Argument<string>("SPEC") { Description = LaboratoryVerbs.SpecimenHelp };
        verb.Add(specimen);
        var options = new RequestOptions<SpecimenRequest>(verb);
        Option<string> material = options.Text(
            "--material",
            "FILE",
            "The material file.",
            (to, path) => to.Material = MaterialFile.ReadWhole(path),
            required: true);
        options.Number("--rate", "The stress rate in MPa/s. Default: inert.", (to, x) => to.Rate = x);
        options.Number("--time", "How long the stress is held, in s.", (to, x) => to.Time = x);
        options.Number("--cycles", "How often the stress is applied, for a material with Walker's Q.", (to, x) => to.Cycles = x);
        options.Number("--ratio", "The least over the peak stress of a cycle. Default: 0.", (to, x) => to.Ratio = x);
        options.Number(
            "--stress", "A peak stress in MPa, for the failure probability and the life there.", (to, x) => to.Stress = x);
        options.Number("--pf", "The failure probability for the strength and the life. Default: 0.5.", (to, x) => to.Pf = x);
        options.Number("--temperature", "In C, where the material has a table.", (to, x) => to.Temperature = x);
        Option<string> plot = options.Add(
            "--plot", "FILE", "The stress-probability-time diagram, or with no crack growth the Weibull plot: .svg or .png.");
        verb.SetAction(line =>
        {
            SpecimenRequest request = options.Fill(line, new SpecimenRequest { Specimen = line.GetRequiredValue(specimen) });
            var jobs = new SpecimenJobs();
            SpecimenResult result = SpecimenPredictor.Run(request, jobs.Open, line.Cancellation());
            var outputs = new Outputs(line, [line.GetValue(material), .. jobs.Inputs]);
            outputs.AddPlot(plot, () => result.Diagram.Count > 0 ? FatiguePlot.Diagram(result) : WeibullPlot.Of(result));
            outputs.Finish(result, result.Warnings, output => Print(output, request, result));
        });
        return verb;
    }

    private static void Print(TextWriter output, SpecimenRequest request, SpecimenResult result)
    {
        string load = request switch
        {
            { HasRate: true } => $"at {request.Rate} MPa/s",
            { HasTime: true } => $"after {request.Time} s",
            { HasCycles: true } => $"after {request.Cycles} cycles",
            _ => "inert",
        };
        string loadUnit = SpecimenLoad.IsPressure(result.Specimen) == true ? "MPa" : "N";
        output.WriteLine($"{result.Specimen}, {load}");
        output.Row("characteristic strength", $"{result.CharacteristicStrength:G6} MPa");
        output.Row("the same, inert", $"{result.InertCharacteristicStrength:G6} MPa", load != "inert");
        output.Row("characteristic load", $"{result.CharacteristicLoad:G5} {loadUnit}", result.HasCharacteristicLoad);
        output.Row($"strength at Pf = {result.TargetPf:G3}", $"{result.Strength:G6} MPa");
        output.Row($"Pf at {request.Stress:G6} MPa", $"{result.Pf:G4}", result.HasPf);
        output.Row(
            $"life to Pf = {result.TargetPf:G3}",
            $"{result.Life:G4} {result.LifeUnit}; of a single crack, {result.SingleCrackLife:G4}",
            result.HasLife);
        foreach (SpecimenPopulation population in result.Populations)
        {
            string unit = SummaryText.SizeUnit(population.Flaws);
            output.Row(
                population.Name.Length > 0 ? population.Name : $"{population.Flaws.Word()} flaws",
                $"alone {population.CharacteristicStrength:G6} MPa"
                + (population.HasEffectiveSize ? $", effective size {population.EffectiveSize:G5} {unit}" : "")
                + (population.HasLifeRatio ? $", life {population.LifeRatio:F4} times a single crack's" : ""));
        }
    }
}
