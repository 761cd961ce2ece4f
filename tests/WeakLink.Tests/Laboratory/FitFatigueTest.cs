using System.Text.Json;
using WeakLink.Engine.Laboratory;
using WeakLink.Tests.Estimation;
using WeakLink.V1;

namespace WeakLink.Tests.Laboratory;

/// <summary>Four-point bars of the alumina, with N = 30 and B = 0.5.</summary>
public sealed class FitFatigueTest : IDisposable
{
    private const double M = 23.76, N = 30, B = 0.5, Q = 4;

    private readonly Scratch scratch = new();

    public static MatrixTheoryData<string, FitMethod> Cases { get; } = new(
        ["static", "dynamic", "sine", "walker"],
        [FitMethod.Ml, FitMethod.LeastSquares, FitMethod.MedianValue, FitMethod.MedianDeviation]);

    public void Dispose() => scratch.Dispose();

    /// <summary>Each level holds the quantiles of its law, so the fit must find the parameters closely.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryMethod_RecoversTheParameters(string test, FitMethod method)
    {
        var request = new FatigueFitRequest
        {
            Test = test == "static" ? FatigueTest.Static : test == "dynamic" ? FatigueTest.Dynamic : FatigueTest.Cyclic,
            Law = test == "sine" ? GrowthLaw.Power : GrowthLaw.Unspecified,
            Method = method,
            Frequency = 10,
            Specimen = Lab.FourPoint,
            Material = new() { Surface = { new FlawPopulation { Model = FlawModel.Nsa, M = { M }, Sigma0 = { 425.8 } } } },
        };
        foreach ((double stress, double ratio) in (ValueTuple<double, double>[])[(170, 0.1), (200, 0.1), (200, 0.6)])
        {
            double wave = Enumerable.Range(0, 1000)
                .Average(i => Math.Pow(((1 + ratio) / 2) + ((1 - ratio) / 2 * double.SinPi(i / 500.0)), N));
            SpecimenRecord Bar(double life) => test switch
            {
                "static" => new() { Stress = stress, Time = life / Math.Pow(stress, N) },
                "dynamic" => new() { Rate = ratio * stress, Stress = Math.Pow((N + 1) * ratio * stress * life, 1 / (N + 1)) },
                "sine" => new() { Stress = stress, Ratio = ratio, Cycles = 10 * life / Math.Pow(stress, N) / wave },
                _ => new() { Stress = stress, Ratio = ratio, Cycles = life / Math.Pow(stress, N) / Math.Pow(1 - ratio, Q) },
            };
            request.Records.AddRange(Enumerable.Range(0, 31).Select(i => Bar(Life(-Math.Log((i + 0.5) / 31)))));
        }

        FatigueFitResult fit = FatigueFitter.Run(request);
        Close.Relative(N, fit.N, 1e-3);
        Close.Relative(B, fit.B, 0.03);
        Close.Relative(M / (N - 2), fit.LifeModulus, 0.03);
        Assert.Equal(test == "walker" ? Q : 0, fit.Q, 0.005);
        Assert.Equal([fit.N, fit.B], [.. fit.Material.Surface[0].N, .. fit.Material.Surface[0].B]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("threshold = 150\n")]
    public void FittedMaterial_PredictsTheTestThatMadeIt(string threshold)
    {
        var random = new Random(1);
        string data = "Applied stress (GPa);Time to failure (h);Run-out\n" + string.Concat(
            Enumerable.Range(0, 40).Select(i => 160 + (10 * (i % 4)))
            .Select(stress => (Stress: stress, Hours: Life(random.Weibull(1, 1)) / Math.Pow(stress, N) / 3600))
            .Select(bar => $"{bar.Stress / 1000.0};{Math.Min(bar.Hours, 10)};{(bar.Hours > 10 ? "x" : "")}\n"));
        JsonElement fit = Outcome.Json(
            "fit", "fatigue", scratch.Write("a.csv", data), "--test", "static", "--specimen", Lab.FourPoint,
            "--material", scratch.Write("a.toml", Lab.Alumina() + threshold), "--out", scratch["b.toml"]);
        Assert.InRange(fit.Number("failures"), 20, 39);
        Assert.InRange(N, fit.Numbers("N_bounds")[0], fit.Numbers("N_bounds")[1]);
        JsonElement predicted = Outcome.Json("specimen", Lab.FourPoint, "--material", scratch["b.toml"], "--stress", "160");
        Close.Relative(fit.Items("levels")[0].Number("median"), predicted.Number("life"), 1e-5);
    }

    [Fact]
    public void Growth_GoesIntoItsRowOfATable_AndToPopulationsThatHaveNone()
    {
        const string Inert = "[surface]\nmodel = 'pia'\ntemperature = [20, 800]\nm = 20\nsigma0 = [450, 400]\nN = 50\nB = 2\n"
            + "[volume]\nmodel = 'pia'\nm = 10\nsigma0 = 600\n";
        JsonElement fit = Outcome.Json(
            "fit", "fatigue", scratch.Write("a.csv", "stress,time\n100,1024\n200,1\n"),
            "--test", "static", "--specimen", Lab.FourPoint,
            "--material", scratch.Write("a.toml", Inert), "--temperature", "800", "--out", scratch["b.toml"]);
        Material grown = WeakLink.Cli.Jobs.MaterialFile.ReadWhole(scratch["b.toml"]);
        Assert.Equal([50, 10, 10], [.. grown.Surface[0].N, .. grown.Volume[0].N]);
        Assert.Equal([2, grown.Volume[0].B[0]], grown.Surface[0].B);
        fit.Warns("had no N and B");
        Assert.Contains("had no N and B", File.ReadAllText(scratch["b.toml"]));
    }

    [Theory]
    [InlineData("hours to failure", 3600)]
    [InlineData("LifeDays", 86400)]
    [InlineData("time to failure", 1)]
    public void UnitOfLife_MayBeAWordOfItsName(string heading, double seconds)
    {
        string data = scratch.Write("a.csv", $"stress,{heading}\n100,1024\n200,1\n");
        JsonElement fit = Outcome.Json("fit", "fatigue", data, "--test", "static");
        Close.Relative(1024 * seconds, fit.Items("levels")[0].Number("median"), 1e-9);
    }

    [Theory]
    [InlineData("rate (MPa/s),load (N)")]
    [InlineData("rate (N/s),strength")]
    public void Force_OnAPressureDisk_IsRefused(string headings)
    {
        string data = scratch.Write("a.csv", $"{headings}\n1,200\n10,210\n");
        string material = scratch.Write("a.toml", $"{Lab.Alumina()}sample = {{ specimens = 30, specimen = '{Lab.Disk}' }}");
        Outcome.Of("fit", "fatigue", data, "--test", "dynamic", "--material", material).Refused("loaded by a pressure");
    }

    /// <summary>The bars have 1.2 N for each MPa.</summary>
    [Theory]
    [InlineData("Loading rate (MPa/min),Failure stress", 60, 1)]
    [InlineData("Load rate (N/s),Load (kN)", 1.2, 1.2e-3)]
    [InlineData("v [GPa s-1],σ [GPa]", 1e-3, 1e-3)]
    [InlineData("", 1, 1)]
    public void RatesAndStrengths_ComeInAnyUnit(string headings, double perRate, double perStrength)
    {
        string data = headings + string.Concat(((double[])[0.5, 50]).Select(
            rate => $"\n{perRate * rate},{perStrength * 230 * Math.Pow(rate, 1 / (N + 1))}"));
        JsonElement fit =
            Outcome.Json("fit", "fatigue", scratch.Write("a.csv", data), "--test", "dynamic", "--specimen", Lab.FourPoint);
        Close.Relative(230, fit.Number("A_d"), 1e-9);
    }

    [Theory]
    [InlineData("stress,time\n200,10\n200,50\n200,70\n", "static", "only one level")]
    [InlineData("rate,strength\n1,200\n1.05,210\n0.98,220\n", "dynamic", "only one level")]
    [InlineData("stress,time,failed\n200,10,1\n200,50,1\n150,70,0\n", "static", "only one level")]
    [InlineData("stress,time\n200,10\n200,50\n220,700\n", "static", "life falls with the stress")]
    [InlineData("rate,strength\n1,200\n1,210\n10,190\n", "dynamic", "strength rises with the rate")]
    [InlineData("stress,time\n200,10\n180,0\n", "static", "line 3: the time is 0")]
    [InlineData("rate (mm/min),strength\n1,200\n10,210\n", "dynamic", "mm/min")]
    [InlineData("strain rate,strength\n1e-5,200\n1e-4,210\n", "dynamic", "no rate of stress or load")]
    [InlineData("stress,cycles\n200,10\n180,500\n", "cyclic", "ratio")]
    [InlineData("stress,cycles,ratio\n200,10,0.1\n180,500,0.1\n", "cyclic", "frequency")]
    [InlineData("stress,cycles,ratio\n200,10,0.1\n180,500,0.5\n", "cyclic", "Walker")]
    [InlineData("stress,time\n200,10\n180,500\n", "dynamic", "--rate-column")]
    [InlineData("stress amplitude,cycles,R\n200,10,0.1\n180,500,0.1\n", "cyclic", "peak stresses")]
    public void BadInput_IsRefusedInWords(string data, string test, string words) =>
        Outcome.Of("fit", "fatigue", scratch.Write("a.csv", data), "--test", test).Refused(words);

    /// <summary>Equivalent time * stress^N at a given risk.</summary>
    private static double Life(double risk)
    {
        const double Power = (M * N / (N - 2)) + 1;
        return B * Math.Pow(425.8, N - 2) * Math.Pow(risk / ((20 + (20 / Power)) * (4 + (3 / Power))), (N - 2) / M);
    }
}
