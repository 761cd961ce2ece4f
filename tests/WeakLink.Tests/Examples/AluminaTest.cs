namespace WeakLink.Tests.Examples;

/// <summary>
/// The alumina bars and disk of the CARES/LIFE paper, from finite element models. Expected strengths are those that beam
/// and plate theory predict from the four-point bars' parameters.
/// </summary>
public class AluminaTest
{
    private const double M = 23.76, N = 41.23;

    private const string Shetty = "model = \"shetty\"\ncrack = \"semicircular\"\nshetty_c = 0.82";

    public static TheoryData<string, string, double, string, double, double> Specimens => new()
    {
        { "four-point-bar", "job.toml", 353.4, Shetty, 353.05, 236.66 },
        { "four-point-bar", "three-point.toml", 385.9, Shetty, 393.15, 262.00 },
        { "alumina-disk", "job.toml", 336.8, Shetty, 336.81, 226.92 },
        { "alumina-disk", "job.toml", 336.8, Shetty.Replace("0.82", "0.90"), 332.03, 223.82 },
        { "alumina-disk", "job.toml", 336.8, "model = \"nsa\"", 319.45, 215.83 },
        { "alumina-disk", "job.toml", 336.8, "model = \"pia\"", 339.08, 228.34 },
    };

    [Theory]
    [MemberData(nameof(Specimens))]
    public void CharacteristicStrength_InertAndInWater(
        string name, string job, double stress, string model, double inert, double inWater)
    {
        using Example example = new Example(name).Replace("alumina.toml", Shetty, model);
        Close.Relative(inert, stress * Math.Pow(example.Risk(job), -1 / M), 0.01, "inert");
        example.Append(job, $"[service]\nload = \"ramp\"\nscale = {inWater / stress}\ntime = {inWater}\n");
        Close.Relative(inWater, AtOneMegapascalASecond(inWater, example.Risk(job)), 0.01, "in water");
    }

    [Fact]
    public void Disk_PeaksAtItsStatedStress_AndWritesTheRiskForBothViewers()
    {
        using var example = new Example("alumina-disk");
        var result = example.Run();
        Close.Relative(336.8, result.GetProperty("populations")[0].GetProperty("peak_stress").GetDouble(), 1e-4);
        Assert.Empty(result.GetProperty("warnings").EnumerateArray());
        Assert.All(["out/risk.vtu", "out/risk.frd"], file => Assert.True(File.Exists(example.Folder[file]), file));
    }

    [Fact]
    public void DiskInWater_IsTheSecondJob()
    {
        using var example = new Example("alumina-disk");
        Close.Relative(226.9, AtOneMegapascalASecond(226.9, example.Risk("water.toml")), 0.01);
    }

    /// <summary>Strengths at one stress rate have the Weibull modulus m(N + 1)/(N - 2).</summary>
    private static double AtOneMegapascalASecond(double stress, double risk) =>
        stress * Math.Pow(risk, -(N - 2) / (M * (N + 1)));
}
