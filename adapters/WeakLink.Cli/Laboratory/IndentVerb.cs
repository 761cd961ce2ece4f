using System.CommandLine;
using WeakLink.Adapters.Tables;
using WeakLink.Engine.Laboratory;
using WeakLink.Report.Plots;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

internal static class IndentVerb
{
    public static Command Create()
    {
        Command verb = Verb.Create(
            "indent",
            "Map strength against contact flaw size at another time, by Cook's method.",
            "indent --inert inert.csv --reactive water.csv --test-time 3600 --time 36000 --plot map.svg");
        var options = new RequestOptions<IndentationRequest>(verb);
        Option<string> inert =
            options.Add("--inert", "FILE", "Inert tests: columns load and strength, with a load of 0 for no indentation.");
        Option<string> reactive =
            options.Add("--reactive", "FILE", "Strengths after the test's time in the environment: columns load and strength.");
        options.Number("--test-time", "How long the reactive tests were loaded, in s.", (to, x) => to.TestTime = x);
        options.Number("--time", "The time to predict for, in s. Default: the test's.", (to, x) => to.Time = x);
        options.Number(
            "--inert-constant", "Strength times load^(1/3), in place of the inert tests.", (to, x) => to.InertConstant = x);
        options.Number("--inert-constant-deviation", "Its standard deviation.", (to, x) => to.InertConstantDeviation = x);
        options.Number(
            "--intrinsic-strength", "The inert strength with no indentation, in MPa.", (to, x) => to.IntrinsicStrength = x);
        options.Number(
            "--intrinsic-strength-deviation", "Its standard deviation.", (to, x) => to.IntrinsicStrengthDeviation = x);
        options.Number("--a", "A of log10 strength = A - B log10 load, in place of the reactive tests.", (to, x) => to.A = x);
        options.Number("--a-deviation", "Its standard deviation.", (to, x) => to.ADeviation = x);
        options.Number("--b", "B of that line.", (to, x) => to.B = x);
        options.Number("--hardness", "In GPa, for the impression size.", (to, x) => to.Hardness = x);
        options.Number(
            "--crack-parameter",
            "Load over crack length^1.5 in MPa m^0.5, for the crack length.",
            (to, x) => to.CrackParameter = x);
        options.Numbers("--loads", "The indentation loads of the map, in N.", (to, loads) => to.Loads.AddRange(loads));
        Option<string> plot = options.Add("--plot", "FILE", "The map to draw, as .svg or .png.");
        var reading = new DataOptions(verb);
        verb.SetAction(line =>
        {
            List<string> warnings = [];
            IEnumerable<SpecimenRecord> Tests(Option<string> file) =>
                line.GetValue(file) is { } path ? Read(reading.Open(line, path, warnings)) : [];
            IndentationRequest request =
                options.Fill(line, new IndentationRequest { Inert = { Tests(inert) }, Reactive = { Tests(reactive) } });
            IndentationResult result = IndentationMapper.Run(request);
            var outputs = new Outputs(line, line.GetValue(inert), line.GetValue(reactive));
            outputs.AddPlot(plot, () => IndentationPlot.Of(request, result));
            outputs.Finish(result, [.. warnings, .. result.Warnings], output => Print(output, result));
        });
        return verb;
    }

    private static IEnumerable<SpecimenRecord> Read(DataFile file)
    {
        TableColumn? strengths = file.ClaimStrength();
        TableColumn? loads = file.ClaimLike(null, "load", "indent", "force");
        (loads, strengths) = file.ClaimPair("load and strength") ?? (loads, strengths);
        loads ??= file.ClaimOnly(Headings.IsLoad);
        if (strengths is null || loads is null)
        {
            throw file.Fault("it is not clear which columns to read. Head them load and strength.");
        }

        file.DropEmpty(strengths);
        file.WarnOfClasses("If they matter, see --where.");
        Func<TableRow, double> load = file.Reader(loads, ColumnUnits.Force, "N");
        Func<TableRow, double> strength = file.Reader(strengths, ColumnUnits.Stress, "MPa");
        return file.Rows.Select(row => new SpecimenRecord { Line = row.Line, Load = load(row), Stress = strength(row) });
    }

    private static void Print(TextWriter output, IndentationResult result)
    {
        output.WriteLine($"P0 = {result.P0:G4} N, n' = {result.VelocityExponent:G4}");
        Print(output, "inert", result.Inert);
        Print(output, "tested", result.Reactive);
        Print(output, "predicted", result.Predicted);
        output.WriteLine("  load (N)   predicted strength (MPa)");
        int step = result.Loads.Count > 20 ? 5 : 1;
        for (int i = 0; i < result.Loads.Count; i += step)
        {
            string band = Printed.Bounds([result.Predicted.Lower[i], result.Predicted.Upper[i]]);
            output.WriteLine($"  {result.Loads[i],-10:G4} {result.Predicted.Strength[i]:G5}{band}");
        }
    }

    private static void Print(TextWriter output, string name, IndentationCurve curve) => output.Row(
        curve.HasTime ? $"{name}, {curve.Time:G6} s" : name,
        $"A = {curve.A:F3} +- {curve.ADeviation:F3}, B = {curve.B:F3}, "
        + $"intrinsic strength {curve.IntrinsicStrength:G4} +- {curve.IntrinsicStrengthDeviation:G3} MPa");
}
