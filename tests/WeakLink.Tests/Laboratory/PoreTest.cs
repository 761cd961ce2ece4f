using System.Text.Json;
using MathNet.Numerics.Distributions;
using WeakLink.Core.Pores;
using WeakLink.Engine.Laboratory;
using WeakLink.V1;

namespace WeakLink.Tests.Laboratory;

public class PoreTest
{
    private static readonly string[] Ceramic = ["pore", "--m", "10", "--sigma0", "400", "--poisson", "0.2", "--radius", "0.05"];

    [Theory]
    [InlineData(4, 9.1772)]
    [InlineData(10, 389.67)]
    public void Constant_IsTheIntegralOverTheWall(double m, double constant) =>
        Close.Relative(constant, Cavity.ComputedConstant(m, 0.2), 1.5e-5);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.2, 0.9239)]
    [InlineData(1, 0.6446)]
    [InlineData(1e9, 0.4118)]
    public void GradientFactor_SolvesItsCubic(double alpha, double factor) =>
        Assert.Equal(factor, Cavity.GradientFactor(alpha), 5e-5);

    [Fact]
    public void OneCavityAndAPorousBody_FollowEquation18()
    {
        // alpha = 1000 (K / 200)^2 / 0.05 = 1.
        JsonElement result = Outcome.Json(
            [.. Ceramic, "--toughness", $"{Math.Sqrt(2)}", "--stress", "200", "--porosity", "0.01", "--volume", "10"]);
        double risk = 8 * 0.05 * 0.05 * 389.67 * Math.Pow(0.6446 * 0.5, 10);
        Close.Relative(risk, result.Items("cavities")[0].Number("pf"), 1e-3);
        Close.Relative(
            1 - Math.Exp(-risk * 0.1 / (4 * Math.PI / 3 * Math.Pow(0.05, 3))), result.GetProperty("porous").Number("pf"), 1e-3);
    }

    [Fact]
    public void LognormalRadii_HaveTheirMoments()
    {
        double Strength(string spread) =>
            Outcome.Json([.. Ceramic, "--porosity", "0.01", "--spread", spread]).GetProperty("porous").Number("strength");
        Close.Relative(Math.Exp((4.5 - 2) * 0.64 / 10), Strength("0.8") / Strength("0"), 1e-7);
    }

    [Fact]
    public void PapersFit_IsANamedOption()
    {
        JsonElement result = Outcome.Json([.. Ceramic, "--constant", "paper-fit"]);
        Close.Relative(44.7, result.Number("C"), 1e-3);
        result.Warns("below the integral");
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.02)]
    public void Inspection_MatchesASimulation(double error)
    {
        JsonElement result = Outcome.Json(
            [.. Ceramic, "--spread", "0.5", "--stress", "260", "--reject-radius", "0.07", "--sizing-error", $"{error}"]);
        var random = new Random(1);
        (bool Accepted, bool Breaks)[] parts =
            [.. Enumerable.Range(0, 400_000).Select(_ => LogNormal.Sample(random, Math.Log(0.05), 0.5)).Select(radius =>
            (Normal.Sample(random, radius, error) <= 0.07,
                random.NextDouble() > Math.Exp(-8 * radius * radius * 389.67 * Math.Pow(0.65, 10))))];
        JsonElement inspection = result.GetProperty("inspection");
        Close.Relative(parts.Count(part => part == (true, true)) / 4e5, inspection.Number("false_acceptance"), 0.02);
        Close.Relative(parts.Count(part => part == (false, false)) / 4e5, inspection.Number("false_rejection"), 0.015);
    }

    [Theory]
    [InlineData(4, 0.2)]
    [InlineData(30, 0.3)]
    public void EquivalentTension_FollowsTheIntegralUnderAnyStress(double m, double poisson)
    {
        (var table, var exact, var random) =
            (new EquivalentTension(m, poisson), EquivalentTension.Integral(m, poisson), new Random(2));
        for (int i = 0; i < 200; i++)
        {
            (double y, double z) = (1 - (4 * random.NextDouble()), 1 - (4 * random.NextDouble()));
            Close.Relative(Math.Pow(exact(y, z, 1) / exact(0, 0, 1), m), Math.Pow(table.Of(z, 1, y), m), 2e-3, $"{y}, {z}");
        }
    }

    [Fact]
    public void Intensity_HasItsClosedForms()
    {
        var pores = new PorePopulation { M = 10, Sigma0 = 400, Porosity = 0.01, Radius = { 0.05 } };
        PoreRisk risk = PoreRisk.Of(new Material { Poisson = 0.25 }, pores);
        double density = 0.01 / (4 * Math.PI / 3 * Math.Pow(0.05, 3));
        Close.Relative(density * 8 * 0.0025 * Cavity.ComputedConstant(10, 0.25) / 1024, risk.Intensity(0, 200, 0), 5e-4);
        // Hydrostatic tension puts the whole wall under 1.5 times as much, equibiaxially; 3.6031413 is that state's risk over
        // uniaxial.
        Close.Relative(3 * 0.01 / 0.05 * 3.6031413 * Math.Pow(0.75, 10), risk.Intensity(200, 200, 200), 5e-4);
        Assert.Equal((0, 0), (risk.Intensity(0, 0, 0), risk.Intensity(-200, -200, -200)));
        Assert.InRange(risk.EquivalentStress(0, 0, -1), 0.2, 0.4);
    }

    [Fact]
    public void PorousMaterial_PredictsATensileSpecimen()
    {
        string material = Path.Combine(Workspace.Root, "examples/pore/porous.toml");
        Close.Relative(
            Outcome.Json("pore", "--material", material, "--volume", "100").GetProperty("porous").Number("strength"),
            Outcome.Json("specimen", "tension:volume=100", "--material", material).Number("strength"),
            1e-4);
    }

    [Theory]
    [InlineData("--porosity 5", "share of the volume")]
    [InlineData("--toughness 126", "MPa m^0.5")]
    [InlineData("--reject-radius 0.1", "stress")]
    [InlineData("--share 1,2", "one for each radius")]
    public void BadInput_IsRefusedInWords(string options, string words) =>
        Outcome.Of([.. Ceramic, .. options.Split(' ')]).Refused(words);
}
