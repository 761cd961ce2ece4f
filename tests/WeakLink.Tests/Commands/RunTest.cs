using System.Text;
using System.Text.Json;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Commands;

/// <summary>The run, inspect and convert verbs, and job files as people write them.</summary>
public sealed class RunTest : IDisposable
{
    private const string Material =
        "poisson = 0.25\n\n[volume]\nmodel = \"shetty\"\ncrack = \"penny\"\nshetty_c = 0.82\nm = 10.0\nsigma0 = 600.0\n";
    private const string Job =
        "# Épreuve\nresults = \"bar.wlm\"\noutputs = [\"summary\", \"csv\"]\n\n[[material]]\nfile = \"m.toml\"\n";

    private static readonly double Risk = BentBar.EffectiveVolume(10) / 1024;

    private readonly Scratch scratch = new();

    public RunTest()
    {
        TestModel.Bar().Save(scratch["bar.wlm"]);
        scratch.Write("m.toml", Material);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Run_WritesItsSummaryAndARiskForEachElement()
    {
        JsonElement summary = Outcome.Json("run", scratch["bar.wlm"], "--material", scratch["m.toml"], "--copies", "2", "--out",
            scratch["out"]);
        Close.Relative(2 * Risk, summary.GetProperty("risk").GetDouble(), 1e-3);
        Assert.Equal(summary.GetRawText(), File.ReadAllText(scratch["out/summary.json"]).Trim());
        Assert.Equal(Directory.GetFiles(scratch["out"]).Order(),
            summary.GetProperty("files").EnumerateArray().Select(file => file.GetString()).Order());
        Assert.Equal(["m", "volume"],
            new[] { "material", "flaws" }.Select(key => summary.GetProperty("populations")[0].GetProperty(key).GetString()));
        string[][] rows = [.. File.ReadLines(scratch["out/risk.csv"]).Select(line => line.Split(','))];
        double[] Column(string name) => [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], null))];
        Assert.Equal(Enumerable.Range(1, 12).Select(id => (double)id), Column("element"));
        Close.Relative(summary.GetProperty("risk").GetDouble(), Column("risk").Sum(), 1e-12);
        Close.Relative(1.0 / (11 * 1024), Column("volume_intensity").Max(), 1e-3);
        Assert.Contains("Failure probability  0.0106",
            Outcome.Of("run", scratch.Write("job.toml", Job), "--out", scratch["two"]).Succeeded().Output);
        Assert.Equal(["risk.csv", "summary.json"], Directory.GetFiles(scratch["two"]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void JobAndMaterial_ReadAsPeopleSaveThem()
    {
        Directory.CreateDirectory(scratch["new"]);
        File.Move(scratch["bar.wlm"], scratch["new/bar.wlm"]);
        string typed = Material.Replace("\"shetty\"", "'SHETTY'").Replace("penny", " Penny").Replace(".0\n", "\n")
            .Replace("poisson = 0.25", "poisson\u00A0= 0.25 # \u0081");
        Encoding[] encodings = [new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        string[] paths = [@"new\bar.wlm", @".\new\bar.wlm", @"new\\bar.wlm", @"new/\u0062ar.wlm"];
        foreach (var (encoding, path) in encodings.Zip(paths))
        {
            File.WriteAllText(scratch["m.toml"], typed.ReplaceLineEndings("\r\n"), encoding);
            File.WriteAllText(scratch["job.txt"], Job.Replace("bar.wlm", path).Replace("csv", "CSV").ReplaceLineEndings("\r\n"),
                encoding);
            Close.Relative(
                Risk, Outcome.Json("run", scratch["job.txt"], "--out", scratch["out"]).GetProperty("risk").GetDouble(), 1e-3);
        }
    }

    [Fact]
    public void Locale_ChangesNoNumber()
    {
        string[] arguments = ["run", scratch.Write("job.toml", Job), "--scale", "1.5", "--json"];
        Outcome outcome =
            Workspace.Execute(Workspace.Executable, scratch.Folder, arguments, new() { ["LC_ALL"] = "de_DE.UTF-8" }).Succeeded();
        Close.Relative(Risk * Math.Pow(1.5, 10), JsonDocument.Parse(outcome.Output).RootElement.GetProperty("risk").GetDouble(),
            1e-3);
        Assert.True(File.Exists(scratch["bar-weaklink/risk.csv"]));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX")]
    public void NarrowerVectors_GiveTheSameRisk(string instructions)
    {
        string[] arguments = ["run", scratch.Write("job.toml", Job), "--out", scratch["out"], "--json"];
        Outcome narrow = Workspace.Execute(Workspace.Executable, scratch.Folder, arguments, new() { [instructions] = "0" })
            .Succeeded();
        Close.Relative(
            Outcome.Json(arguments[..^1]).GetProperty("risk").GetDouble(),
            JsonDocument.Parse(narrow.Output).RootElement.GetProperty("risk").GetDouble(), 1e-5);
    }

    [Fact]
    public void Job_AddsToItsMaterialFile() => Close.Relative(
        Risk * 1024, Outcome.Json("run", scratch.Write("job.toml", $"{Job}[material.volume]\nsigma0 = 300"), "--out",
            scratch["out"]).GetProperty("risk").GetDouble(), 1e-3);

    [Theory]
    [InlineData("outputs", "outptus", "job.toml, line 3|\"outptus\" is not known|\"outputs\"")]
    [InlineData("sigma0", "sigma_0", "m.toml, line 8|\"sigma0\"")]
    [InlineData("m.toml\"", "m.toml\"\ncopies = 4", "copies|Move it above")]
    [InlineData("\"penny\"", "\"notch\"", "m.toml|does not fit volume flaws")]
    [InlineData("\"penny\"", "\"peny\"", "m.toml, line 5|Use one of: griffith")]
    [InlineData("10.0", "10,5", "m.toml, line 7|decimal point")]
    [InlineData("10.0", "nan", "finite number")]
    [InlineData("600.0", "\"600 MPa\"", "no quotes and no unit")]
    [InlineData("600.0", "6e8", "sigma0|in MPa and mm")]
    [InlineData("\"shetty\"", "“shetty”", "straight quotes")]
    [InlineData("# Épreuve", "units = \"mm-stone\"", "job.toml|mm-stone|not known")]
    [InlineData("# Épreuve", "set = 1.5", "whole number")]
    [InlineData("\"csv\"", "\"cvs\"", "cvs|Use any of")]
    [InlineData("bar.wlm", "none.wlm", "none.wlm|no such file")]
    [InlineData("results = \"bar.wlm\"", "", "names no results")]
    [InlineData("m = 10.0", "m = 10.0\nm = 20", "m.toml, line 8|`m`|second time")]
    [InlineData("sigma0 = 600.0", "[volume]\nsigma0 = 600.0", "m.toml, line 8|`volume`|second time")]
    [InlineData("m.toml\"", "m.toml\"\nelements = 'A'\nelements = 'B'", "job.toml, line 8|second time")]
    [InlineData("# Épreuve", "service = { scale = 2, scale = 1 }", "job.toml, line 1|second time")]
    [InlineData("m.toml\"", "m.toml\"\nscale = 2", "scale|below [service]")]
    [InlineData("m.toml\"", "m.toml\"\npf = 1e-6", "pf|below [target]")]
    [InlineData("[volume]", "", "model|into a volume, surface or edge table")]
    [InlineData("600.0", "600.0\npoisson = 0.3", "poisson|top of its material")]
    public void FaultyJob_IsRefusedWithNoOutput(string right, string wrong, string words)
    {
        scratch.Write("m.toml", Material.Replace(right, wrong));
        Outcome outcome = Outcome.Of("run", scratch.Write("job.toml", Job.Replace(right, wrong)), "--out", scratch["out"],
            "--json");
        outcome.Refused(words.Split('|'));
        Assert.Empty(outcome.Output);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void FaultyCommandLines_AreRefused()
    {
        Outcome.Of("run", scratch["bar.wlm"]).Refused("--material");
        Outcome.Of("run", scratch["bar.wlm"], "--materail", "x").Refused("--materail", "nearest is --material");
        Outcome.Of("bar.wlm").Refused("not a command", "run, init, inspect");
        Outcome.Of("run", scratch["m.toml"]).Refused("a material, not a job", "--material");
        Outcome.Of("run", scratch["bar.wlm"], "--material", scratch.Write("job.toml", Job)).Refused("a job, not a material");
        Outcome.Of("run", scratch.Write("empty.frd", ""), "--material", scratch["m.toml"]).Refused("empty.frd", "empty");
        Outcome.Of("run", scratch["bar.wlm"], "--material", scratch["m.toml"], "--set", "2")
            .Refused("bar.wlm", "no result set 2");
        Outcome.Of("convert", scratch["bar.wlm"], scratch["bar.wlm"]).Refused("would replace an input");
        Outcome.Of("convert", scratch["bar.wlm"], scratch["bar.stl"]).Refused(".wlm or .vtu");
        Outcome.Of("inspect", scratch["bar.wlm"], "--element", "99").Refused("no element 99");
    }

    [Theory]
    [InlineData("--scale", "1,5", "decimal point")]
    [InlineData("--thickness", "0,5", "decimal point")]
    [InlineData("--copies", "NaN", "not a number")]
    [InlineData("--time", "1h", "no unit")]
    [InlineData("--set", "1.5", "whole number")]
    public void MistypedNumber_IsRefused(string option, string value, string words) =>
        Outcome.Of("run", scratch.Write("job.toml", Job), option, value, "--out", scratch["out"]).Refused(option, value, words);

    [Fact]
    public void TablesOfOneName_InSeveralMaterials_AreNoRepeat()
    {
        const string One = "[[material]]\n[material.volume]\nm = 5\n[[material.surface]]\nm = 6\n[[material.surface]]\nm = 7\n"
            + "[material.surface.sample]\nspecimens = 30\n";
        Analysis analysis = TestModel.Job($"service.steps = [{{ time = 1 }}, {{ time = 2 }}]\n{One}{One}");
        Assert.Equal([6, 7, 6, 7], analysis.Material.SelectMany(material => material.Surface).Select(flaws => flaws.M[0]));
    }

    [Theory]
    [InlineData("[material.surface]", 1)]
    [InlineData("[[material.surface]]", 1)]
    [InlineData("[[material]]\n[material.surface]", 2)]
    public void TableAfterAnotherOne_KeepsTheMaterialBeforeIt(string heading, int materials)
    {
        Analysis analysis = TestModel.Job($"[[material]]\n[material.volume]\nm = 5\n[service]\nscale = 2\n{heading}\nm = 20");
        Assert.Equal(materials, analysis.Material.Count);
        Assert.Equal(5, analysis.Material[0].Volume[0].M[0]);
        Assert.Equal(20, analysis.Material[^1].Surface[0].M[0]);
    }

    [Fact]
    public void ProofTests_OnEitherSideOfTheService_AreBothKept() => Assert.Equal(
        [1.2, 1.4],
        TestModel.Job("[[proof]]\nscale = 1.2\n[service]\ntime = 1\n[[proof]]\nscale = 1.4").Proof.Select(test => test.Scale));

    [Fact]
    public void FilesOfAnEarlierRun_AreNamed()
    {
        Outcome.Json("run", scratch["bar.wlm"], "--material", scratch["m.toml"], "--out", scratch["out"]);
        Assert.Contains(
            "from an earlier run, such as report.html, risk.vtu.",
            Outcome.Of("run", scratch.Write("job.toml", Job), "--scale", "2", "--out", scratch["out"]).Succeeded().Output);
    }

    [Fact]
    public void Proof_InOtherUnitsThanTheJobGives_IsRefused()
    {
        (TestModel.Bar() with { Units = "" }).Save(scratch["bar.wlm"]);
        (TestModel.Bar() with { Units = "mm-kPa" }).Save(scratch["test.wlm"]);
        string job = scratch.Write("job.toml", $"curves = false\n{Job}[proof]\nresults = 'test.wlm'");
        Outcome.Of("run", job, "--units", "mm-MPa", "--out", scratch["out"]).Refused("test.wlm", "mm-kPa", "same units");
        Outcome.Of("run", job, "--units", "MM-kN/m2", "--out", scratch["out"]).Succeeded();
    }

    [Fact]
    public void Convert_ToOneSet_SaysThatThereWereMore()
    {
        string two = TestModel.Cube([200], [100]).Save(scratch["two.wlm"]);
        Assert.Contains("only the last", Outcome.Of("convert", two, scratch["a.vtu"]).Succeeded().Output);
        Assert.DoesNotContain("Warning", Outcome.Of("convert", two, scratch["a.vtu"], "--set", "1").Succeeded().Output);
    }

    [Fact]
    public void Init_NeverReplacesTheDeckThatItRead()
    {
        foreach (string name in new[] { "disk.frd", "disk.inp" })
        {
            File.Copy(Path.Combine(Workspace.Root, "examples", "alumina-disk", name), scratch[name]);
        }

        Outcome.Of("init", scratch["disk.frd"], "--out", scratch["disk.inp"], "--force").Refused("would replace an input");
    }

    [Fact]
    public void EveryVerb_HasAnExampleInItsHelp() => Assert.All(
        "run|inspect|convert|fit strength|fit fatigue|specimen|indent|pore|init|study|serve|plugin install".Split('|'),
        verb => Assert.Contains($"Example: weaklink {verb} ", Outcome.Of([.. verb.Split(' '), "--help"]).Succeeded().Output));

    [Fact]
    public void Proof_ComesFromAnotherFileOnTheSameMesh()
    {
        TestModel weaker = TestModel.Bar() with
        {
            Stresses = [_ => new double[6], at => [0.9 * BentBar.Stress(at), 0, 0, 0, 0, 0]],
            Location = Location.MeshNodes,
        };
        weaker.Save(scratch["test.wlm"]);
        string[] arguments = ["run", scratch.Write("job.toml", $"curves = false\n{Job}[proof]\nresults = 'test.wlm'"), "--out",
            scratch["out"]];
        Close.Relative(Risk * (1 - Math.Pow(0.9, 10)), Outcome.Json(arguments).GetProperty("risk").GetDouble(), 1e-3);
        (weaker with { Place = at => 1.01 * at }).Save(scratch["test.wlm"]);
        Outcome.Of(arguments).Refused("test.wlm", "another mesh");
        TestModel.Bar(Shape.Hex8, 4).Save(scratch["test.wlm"]);
        Outcome.Of(arguments).Refused("test.wlm", "another mesh");
    }

    [Theory]
    [InlineData("copy.wlm")]
    [InlineData("copy.vtu")]
    public void Convert_KeepsWhatInspectShows(string name)
    {
        Outcome.Of("convert", scratch["bar.wlm"], scratch[name]).Succeeded();
        JsonElement found = Outcome.Json("inspect", scratch[name], "--element", "4");
        Assert.Equal([36, 12, 1], new[] { "nodes", "elements", "sets" }.Select(key => found.GetProperty(key).GetInt32()));
        Close.Relative(240, found.GetProperty("volume").GetDouble(), 1e-12);
        Close.Relative(BentBar.Peak, found.GetProperty("max_principal").GetDouble(), 1e-9);
        Assert.Equal([0, 0, 300, 300, 0, 0, 300, 300],
            found.GetProperty("points").EnumerateArray().Select(point => point.GetProperty("stress")[0].GetDouble()));
    }

    [Fact]
    public void InstanceName_StaysTextInTheCsv()
    {
        StressModel model = TestModel.Bar().Build();
        model.Elements[0].Instance = "=SUM(A1),\"x\"";
        using (FileStream stream = File.Create(scratch["bar.wlm"]))
        {
            WlmFile.Write(model, stream);
        }

        Outcome.Of("run", scratch.Write("job.toml", Job), "--out", scratch["out"]).Succeeded();
        Assert.StartsWith("1,\"'=SUM(A1),\"\"x\"\"\",", File.ReadLines(scratch["out/risk.csv"]).ElementAt(1));
    }
}
