using System.CommandLine;
using WeakLink.Cli.Jobs;
using WeakLink.Engine;
using WeakLink.Engine.Laboratory;
using WeakLink.Report.Plots;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

internal static class FitFatigueVerb
{
    public static Command Create()
    {
        Command verb = Verb.Create(
            "fatigue",
            "Fit crack growth parameters to a fatigue test.",
            "fit fatigue rates.csv --test dynamic --material alumina.toml --out alumina-in-water.toml --plot fatigue.svg");
        var data = new Argument<string>("DATA")
        {
            Description = "A table with stress and time, rate and strength, or stress, cycles and ratio.",
        };
        verb.Add(data);
        var options = new RequestOptions<FatigueFitRequest>(verb);
        options.Choice<FatigueTest>(
            "--test", "Constant stress, constant stress rate, or cycles.", (to, test) => to.Test = test, required: true);
        options.Choice<FitMethod>(
            "--method", "Default: ml, maximum likelihood, which takes run-outs.", (to, method) => to.Method = method);
        Option<string> inert = options.Text("--material", "FILE", "The inert parameters, which B needs.",
            (to, path) => to.Material = MaterialFile.ReadWhole(path));
        options.Text(
            "--specimen", "SPEC", $"{LaboratoryVerbs.SpecimenHelp}. Default: the material's.", (to, text) => to.Specimen = text);
        Option<string> material = options.Add("--out", "MATERIAL.toml", "A copy of the material with N and B, to write.");
        Option<string> plot = options.Add("--plot", "FILE", "The fatigue plot to draw, as .svg or .png.");
        AddSettings(options);
        var columns = new FatigueColumns(verb, options);
        var reading = new DataOptions(verb);
        verb.SetAction(line =>
        {
            List<string> warnings = [];
            FatigueFitRequest request = options.Fill(line, new FatigueFitRequest { Source = line.GetRequiredValue(data) });
            columns.Read(line, reading.Open(line, request.Source, warnings), request);
            var jobs = new SpecimenJobs();
            FatigueFitResult result = FatigueFitter.Run(request, jobs.Open, line.Cancellation());
            warnings.AddRange(result.Warnings);
            var outputs = new Outputs(line, [request.Source, line.GetValue(inert), .. jobs.Inputs]);
            if (line.GetValue(material) is { } path)
            {
                Material grown = result.Material
                    ?? throw new InputException("--out adds N and B to a material. Give it with --material.");
                Blame.On(path, () => Reliability.Check(new Analysis { Material = { grown } }));
                outputs.AddText(path, Text(result, line.GetRequiredValue(inert), request.Source, warnings));
            }

            outputs.AddPlot(plot, () => FatiguePlot.Of(result));
            outputs.Finish(result, warnings, output => Print(output, result));
        });
        return verb;
    }

    private static void AddSettings(RequestOptions<FatigueFitRequest> options)
    {
        options.Choice<GrowthLaw>(
            "--law", "Of a cyclic test. Default: walker with several ratios, and otherwise power.", (to, law) => to.Law = law);
        options.Choice(
            "--wave",
            "For the power law. Default: sine.",
            (to, wave) => to.Wave = wave,
            only: [Wave.Sine, Wave.Triangle, Wave.Square]);
        options.Number("--ratio", "The least over the peak stress, where no column has it.", (to, x) => to.Ratio = x);
        options.Number("--frequency", "In Hz, where no column has it.", (to, x) => to.Frequency = x);
        options.Text(
            "--population",
            "NAME",
            "The material's population that the specimens broke from. Default: surface.",
            (to, text) => to.Population = text);
        options.Number("--temperature", "Of the test in C, where the material has a table.", (to, x) => to.Temperature = x);
        options.Number(
            "--inert-strength", "The specimens' median in MPa. Default: from the material.", (to, x) => to.InertStrength = x);
        options.Number("--toughness", "K_Ic in MPa m^0.5, for the critical velocity.", (to, x) => to.Toughness = x);
        options.Number("--geometry-factor", "Y, for the critical velocity. Default: 1.366.", (to, x) => to.GeometryFactor = x);
        options.Number("--confidence", "Two-sided. Default: 0.9.", (to, x) => to.Confidence = x);
    }

    private static string Text(FatigueFitResult result, string inertFile, string dataFile, IEnumerable<string> warnings)
    {
        Material grown = result.Material.Clone();
        if (grown.Name == Path.GetFileNameWithoutExtension(inertFile))
        {
            // That name only came from the old file's.
            grown.Name = "";
        }

        List<string> comments = [$"{Path.GetFileName(inertFile)}, with crack growth fitted to {Path.GetFileName(dataFile)}."];
        if (result.HasQ)
        {
            comments.Add("B is per cycle: use it with law = \"walker\".");
        }

        return MaterialText.Of(grown, comments, warnings);
    }

    private static void Print(TextWriter output, FatigueFitResult result)
    {
        string unit = result.Law == GrowthLaw.Power ? "MPa^2 s" : "MPa^2 cycle";
        output.WriteLine(
            $"{result.Test} fatigue, {result.Law.Word()} law, by {result.Method.Word()}: "
            + $"{result.Failures} failures among {result.Specimens} specimens at {result.Levels.Count} levels");
        output.Row("N", $"{result.N:G5}{Printed.Bounds(result.NBounds)}");
        output.Row("Q", $"{result.Q:G5}{Printed.Bounds(result.QBounds)}", result.HasQ);
        output.Row("B", $"{result.B:G5} {unit}", result.HasB);
        output.Row("Batdorf B", $"{result.BBatdorf:G5} {unit}", result.HasBBatdorf);
        output.Row("B of a single crack", $"{result.BSingleCrack:G5} {unit}", result.HasBSingleCrack);
        output.Row("A_d", $"{result.AD:G6}", result.HasAD);
        output.Row("critical velocity", $"{result.CriticalVelocity:G4} m/s", result.HasCriticalVelocity);
        output.Row("life modulus", $"{result.LifeModulus:G4}", result.HasLifeModulus);
        output.Row("implied m", $"{result.ImpliedM:G4}{Printed.Bounds(result.ImpliedMBounds)}", result.HasImpliedM);
        output.Row("bounds", $"{100 * result.Confidence:G4} %", result.NBounds.Count > 0);
    }
}
