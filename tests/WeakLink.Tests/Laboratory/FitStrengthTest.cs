using System.Text.Json;
using WeakLink.Tests.Estimation;

namespace WeakLink.Tests.Laboratory;

public sealed class FitStrengthTest : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void HeavyCensoring_Fits()
    {
        JsonElement fit = Fit("strength,failed,count\n1,1,1\n2,1,1\n3,1,1\n4,1,1\n5,1,1\n6,0,100\n").Fit();
        Close.Relative(1.21554, fit.Number("m"), 1e-5);
        Close.Relative(71.832, fit.Number("characteristic_strength"), 1e-5);
        Assert.Equal((105, 5), (fit.Number("n"), fit.Number("failures")));
    }

    [Fact]
    public void ThreeStrengths_FitWithAWarning() => Fit("340\n350\n365\n").Warns("3 failures are few");

    [Theory]
    [InlineData("350\n350\n350\n", "", "all the same")]
    [InlineData("350 350 350\n", "", "all the same")]
    [InlineData("350\n0\n360\n370\n", "", "line 2: the strength is 0")]
    [InlineData("350\n360\n-370\n", "", "line 3: the strength is -370")]
    [InlineData("350\n360\n", "", "at least 3 failures")]
    [InlineData("350\n36O\n370\n38O.5\n390\n", "", "not a number")]
    [InlineData("a,b\n350,410\n360,400\n380,420\n", "", "--column")]
    [InlineData("350\n360\n380\n", "--out m.toml", "Give the specimen")]
    [InlineData("3.5e8\n3.6e8\n3.8e8\n", "--out m.toml --specimen " + Lab.FourPoint, "Give the unit")]
    [InlineData("350\n360\n380\n", "--specimen " + Lab.Disk, "Poisson")]
    [InlineData("350\n360\n380\n", "--specimen four-point:outer=20,inner=40,width=4,depth=3", "inner span")]
    [InlineData("350\n360\n380\n", "--specimen four-point:outer=40,inner=20,width=4", "lacks depth")]
    [InlineData("350\n360\n380\n", "--specimen four-point:outer=40,inner=20,width=4,5,depth=3", "decimal point")]
    [InlineData("350\n360\n380\n", "--specimen tension:length=10", "size for surface flaws")]
    [InlineData("350\n360\n380\n", "--threshold 355", "rules out")]
    [InlineData("350\n360\n380\n", "--confidence 90", "between 0.5 and 0.999")]
    [InlineData("350\n360\n380\n", "--confidence 0,9", "decimal point")]
    [InlineData("350\n360\n380\n", "--crack penny", "penny")]
    [InlineData("350\n360\n380\n", "--plot a.pdf", ".svg or .png")]
    [InlineData("strength (MPa)\n350\n360\n380\n", "--unit GPa", "does not convert")]
    [InlineData("no,Bend strength\n1001,350 MPa\n1002,360 MPa\n1003,380 MPa\n", "", "--column")]
    [InlineData("load (N)\n2000\n2100\n2300\n", "--poisson 0.2 --specimen " + Lab.Disk, "loaded by a pressure")]
    [InlineData("pressure (MPa)\n9\n10\n12\n", "--specimen " + Lab.FourPoint, "loaded by a force")]
    [InlineData("load,area\n900,1\n950,1\n990,1\n", "--size area --out m.toml", "make no material")]
    [InlineData("strength,length\n900,20\n950,20\n990,10\n", "--size length --flaws surface", "no size for surface flaws")]
    [InlineData("strength,size (mm3)\n900,20\n950,20\n990,10\n", "--size size --flaws surface", "no size for surface flaws")]
    public void BadInput_IsRefusedInWords(string data, string options, string words)
    {
        string[] more = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Outcome.Of(["fit", "strength", scratch.Write("data.csv", data), .. more]).Refused(words);
    }

    [Theory]
    [InlineData("strength,notes\n340,\n350,\n365,did not break\n", "", "survivors, which count as failures: line 4")]
    [InlineData("strength,is_censored\n340,0\n350,1\n365,0\n", "", "survivors, which count as failures: line 3")]
    [InlineData("strength,at\n340,s\n350,s\n365,s\n370,None\n", "--origin at", "none in column \"at\" is taken to mean")]
    [InlineData("strength,at\n340,A\n350,A\n365,A\n", "--origin at", "Origin \"a\" is taken to be of surface flaws")]
    [InlineData("load,depth\n400,0.118\n410,0.118\n430,0.118\n", "", "depth of 0.118 mm")]
    [InlineData("strength (GPa)\n340\n350\n365\n", "", "very high")]
    [InlineData("Fmax\n400\n410\n430\n", "", "is taken to hold strengths")]
    public void Doubt_IsWarnedOf_InTheMaterialToo(string data, string options, string words)
    {
        string[] more = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Fit(data, ["--specimen", Lab.FourPoint, "--out", scratch["m.toml"], .. more]).Warns(words);
        Assert.Contains(words, File.ReadAllText(scratch["m.toml"]));
    }

    /// <summary>The bar has 3 (40 - 20) / (2 * 4 * 3^2) MPa for each N.</summary>
    [Theory]
    [InlineData("Modulus (GPa),Maximum load (N)", 400 * 60 / 72.0)]
    [InlineData("Hardness (GPa),Force", 400 * 60 / 72.0)]
    [InlineData("Modulus,Stress at maximum load", 400)]
    public void MachinesExport_GivesTheStrength(string headings, double strength)
    {
        string data = headings + string.Concat(Lab.Fitting(10, 400).Select((value, i) => $"\n{380 + (i * i)},{value}"));
        Close.Relative(strength, Fit(data, "--specimen", Lab.FourPoint).Fit().Number("characteristic_strength"), 2e-5);
    }

    [Theory]
    [InlineData("Pores", "volume")]
    [InlineData("iron inclusion", "volume")]
    [InlineData("surface pore", "surface")]
    [InlineData("machining damage", "surface")]
    [InlineData("edge chip", "edge")]
    public void OriginsLabel_TellsTheKind(string label, string flaws)
    {
        JsonElement fit = Fit($"strength,at\n340,{label}\n350,{label}\n365,{label}\n", "--origin", "at").Fit();
        Assert.Equal(flaws, fit.GetProperty("flaws").GetString());
    }

    [Theory]
    [InlineData(Lab.FourPoint, 3 * 20 / 72.0)]
    [InlineData(Lab.ThreePoint, 3 * 40 / 72.0)]
    [InlineData("tension:length=20,diameter=2", 1 / Math.PI)]
    // 3 / (2 pi 4) * (0.75 * 75 / 288 + 1.25 ln 2)
    [InlineData("ring-on-ring:diameter=24,support-diameter=20,load-diameter=10,thickness=2", 0.1267369)]
    public void Loads_BecomeStrengths(string specimen, double stressPerLoad)
    {
        string loads = Lab.Column(Lab.Fitting(10, 0.4), "Force [kN]");
        JsonElement fit = Fit(loads, "--specimen", specimen, "--poisson", "0.25").Fit();
        Close.Relative(400 * stressPerLoad, fit.Number("characteristic_strength"), 2e-5);
    }

    [Fact]
    public void CompetingOrigins_InTwoShapes_GiveBackTheirMaterial()
    {
        var random = new Random(1);
        string Bar(double inner)
        {
            double Span(double m) => inner + ((40 - inner) / (m + 1));
            (double strength, string origin) = new[]
            {
                (random.Weibull(20, 440 / Math.Pow(Span(20) * (4 + (3 / 21.0)), 1 / 20.0)), "Surface"),
                (random.Weibull(10, 450 / Math.Pow(Span(10) * 6 / 11, 1 / 10.0)), "V"),
                (random.Weibull(15, 460 / Math.Pow(Span(15) * 2, 1 / 15.0)), "EDGE"),
            }.Min();
            return $"{strength};{origin};{(inner > 0 ? Lab.FourPoint : Lab.ThreePoint)}\n";
        }

        string data = "strength;origin;shape\n" + string.Concat(Enumerable.Range(0, 4000).Select(i => Bar(20 * (i % 2))));
        JsonElement[] fits = Fit(data, "--origin", "origin", "--specimen-column", "shape").Items("fits");
        Assert.Equal(["volume", "surface", "edge"], fits.Select(fit => fit.GetProperty("flaws").GetString()));
        Assert.All(fits.Zip([10, 20, 15]), pair => Close.Relative(pair.Second, pair.First.Number("m"), 0.05));
        Assert.All(fits.Zip([450, 440, 460]), pair => Close.Relative(pair.Second, pair.First.Number("sigma0"), 0.015));
    }

    [Fact]
    public void UnknownAndRareOrigins_AreNamed()
    {
        JsonElement result =
            Fit("strength,origin\n300,V\n340,Surface.\n345,?\n350,s\n360,S\n365,\n370,survived\n", "--origin", "2");
        Assert.Equal((7, 5), (result.Fit().Number("n"), result.Fit().Number("failures")));
        result.Warns("unknown on lines 4, 7");
        result.Warns("volume has only 1");
    }

    [Fact]
    public void Outlier_IsFlaggedAndKept()
    {
        JsonElement fit = Fit(Lab.Column([.. Lab.Fitting(20, 350), 35.2, .. Lab.Fitting(20, 352)])).Fit();
        Assert.Equal([10], fit.Numbers("outliers"));
        Assert.Equal(17, fit.Number("failures"));
    }

    [Fact]
    public void Temperatures_BecomeATable_InMegapascals()
    {
        string Rows(double kelvin, double strength) =>
            string.Concat(Lab.Fitting(12, strength).Select(value => $"{kelvin},{value}\n"));
        string data = "Temperature (K),Strength (GPa)\n" + Rows(1073.15, 0.3) + Rows(293.15, 0.4);
        Fit(data, "--group", "temperature", "--specimen", Lab.FourPoint, "--out", scratch["m.toml"]).Warns("no bounds");
        Assert.All([("20", 400), ("800", 300)], ((string At, int Strength) row) => Close.Relative(
            row.Strength, Outcome.Json("specimen", Lab.FourPoint, "--material", scratch["m.toml"], "--temperature", row.At)
                .Number("characteristic_strength"), 1e-5));
    }

    [Fact]
    public void Groups_GetAFileEach_AndTheirTextStaysText()
    {
        string Rows(string batch) => string.Concat(Lab.Fitting(12, 400).Select(value => $"{batch},{value}\n"));
        string data = "batch,strength\n" + Rows("../a\\b") + Rows("<b>&\"x");
        JsonElement result =
            Fit(data, "--group", "batch", "--specimen", Lab.FourPoint, "--out", scratch["m.toml"], "--plot", scratch["w.svg"]);
        Assert.Equal([scratch["m-.._a_b.toml"], scratch["m-_b___x.toml"], scratch["w.svg"]], result.Items("files")
            .Select(file => file.GetString()));
        Assert.Contains("<b>&\"x", System.Xml.Linq.XDocument.Load(scratch["w.svg"]).Root.Value);
        Assert.All(result.Items("files")[..2], file => Outcome.Json("specimen", Lab.FourPoint, "--material", file.GetString()));
    }

    [Fact]
    public void Output_NeverReplacesTheData_AndComesWholeOrNotAtAll()
    {
        string data = scratch.Write("data.svg", "350\n360\n380\n");
        Outcome.Of("fit", "strength", data, "--specimen", Lab.FourPoint, "--out", scratch["m.toml"], "--plot", data)
            .Refused("input");
        Assert.Equal([data], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory]
    [InlineData("tension:length=20,diameter=2", "pia", "--flaw-size 0.25 --toughness 4 --geometry-factor 1.25")]
    [InlineData(Lab.FourPoint, "pia", "--threshold-method moments")]
    [InlineData(Lab.FourPoint, "nsa", "--threshold 200")]
    public void MaterialWithAThreshold_GivesTheSpecimenItsLaw(string specimen, string model, string threshold)
    {
        var random = new Random(2);
        string data = Lab.Column(Enumerable.Range(0, 150).Select(_ => 200 + random.Weibull(5, 200)));
        JsonElement fit =
            Fit(data, ["--specimen", specimen, "--model", model, "--out", scratch["m.toml"], .. threshold.Split(' ')]).Fit();
        JsonElement predicted = Outcome.Json("specimen", specimen, "--material", scratch["m.toml"]);
        Close.Relative(fit.Number("characteristic_strength"), predicted.Number("characteristic_strength"), 1e-6);
        double tolerance = specimen == Lab.FourPoint ? 0.015 : 1e-6;
        Assert.All(
            fit.Items("quantiles").Zip(predicted.Items("quantiles")).Skip(5),
            pair => Close.Relative(pair.First.Number("strength"), pair.Second.Number("strength"), tolerance));
        double expected = threshold.StartsWith("--flaw", StringComparison.Ordinal) ? 202.386 : 200;
        Close.Relative(expected, fit.Number("threshold"), threshold.Contains("method") ? 0.4 : 1e-5);
    }

    private JsonElement Fit(string data, params string[] options) =>
        Outcome.Json(["fit", "strength", scratch.Write("data.csv", data), .. options]);
}
