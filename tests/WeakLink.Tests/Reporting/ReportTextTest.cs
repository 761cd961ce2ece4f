using System.Security.Cryptography;
using System.Text.RegularExpressions;
using WeakLink.Report.Page;
using WeakLink.V1;

namespace WeakLink.Tests.Reporting;

/// <summary>What the report says without its scripts.</summary>
public sealed class ReportTextTest : IDisposable
{
    private const string Growth = Sample.VolumeFlaws + "N = 30\nB = 100\n";

    private readonly Sample bar = new();

    public void Dispose() => bar.Dispose();

    [Fact]
    public void Report_OpensWithTheAnswerAndListsItsInputs()
    {
        var summary = bar.Run(keys: "tolerance = 1e-6");
        Assert.Contains(
            Path.GetFullPath(bar.Report), summary.GetProperty("files").EnumerateArray().Select(file => file.GetString()));
        // Closed form: 1 - exp(-120 / 11 * (300 / 800)^10) = 5.9975e-4.
        Assert.Contains("Failure probability 5.998 × 10 −4 About 1 part in 1,700 breaks.", bar.Words());
        Assert.Contains(" 5.999e-4 100.0 % 240 mm³ 10.91 mm³ 300 MPa", bar.Words());
        Assert.Contains("90 % of the risk is in 6 elements of 12", bar.Words());
        Assert.Contains("model pia m 10 sigma0 800", bar.Words());
        Assert.All([bar.Results, bar.Folder["job.toml"]], file =>
            Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))), bar.Words()));
        Assert.Contains($"WeakLink {Outcome.Of("--version").Output.Split('+')[0].Trim()}", bar.Words());
    }

    [Fact]
    public void Report_GivesEachPopulationsOwnPf()
    {
        bar.Run(keys: "tolerance = 1e-6");
        // Closed form: the risk is 120 / 11 * (300 / 800)^10 = 5.9993e-4, and Pf 5.9975e-4.
        Assert.Contains("volume 5.998e-4 5.999e-4", bar.Words());
    }

    [Fact]
    public void Report_HashesTheFilesThatTheReaderFound()
    {
        string example = Path.Combine(Workspace.Root, "examples", "alumina-disk");
        File.Copy(Path.Combine(example, "disk.frd"), bar.Folder["disk.frd"]);
        string included = bar.Folder.Write("all.inc", File.ReadAllBytes(Path.Combine(example, "disk.inp")));
        string deck = bar.Folder.Write("disk.inp", "*INCLUDE, INPUT=all.inc\n");
        string job = bar.Folder.Write("job.toml", $"results = 'disk.frd'\nunits = 'mm-MPa'\n[[material]]\n{Sample.VolumeFlaws}");
        Outcome.Json("run", job, "--out", bar.Folder["out"]);
        Assert.All([deck, included], file =>
            Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))), bar.Words()));
    }

    [Fact]
    public void RunWithNoRiskField_WarnsOfAnEarlierOne()
    {
        bar.Run();
        var summary = bar.Run("[material.volume]\nmodel = 'pia'\nm = 10");
        Assert.Contains("from an earlier run", summary.GetProperty("warnings").ToString());
    }

    [Fact]
    public void WarmUp_RunsThroughToASummary() => Assert.Contains("\"pf\"", WeakLink.Cli.WarmUp.Rehearse());

    [Fact]
    public void Report_IsTheSameEachTimeAndCanBeLeftOut()
    {
        bar.Run();
        byte[] first = File.ReadAllBytes(bar.Report);
        bar.Run();
        Assert.Equal(first, File.ReadAllBytes(bar.Report));
        File.Delete(bar.Report);
        bar.Run(keys: "outputs = [\"summary\"]");
        Assert.False(File.Exists(bar.Report));
    }

    [Theory]
    [InlineData(
        "[material.volume]\nmodel = \"pia\"\nm = 10",
        "Not computed", "There is no risk field without sigma0", "10.91 mm³", "1 warning")]
    [InlineData(
        Sample.VolumeFlaws + "threshold = 400",
        "Failure probability 0 No flaw can break", "No element has any risk", "Open points are 0")]
    [InlineData(
        "[material.volume]\nmodel = \"pia\"\nm = 100\nsigma0 = 300000",
        "× 10 −300", "Fewer than 1 part in a million million", " 1e-300 ")]
    [InlineData("[material.volume]\nmodel = \"pia\"\nm = 10\nsigma0 = 30", "over 0.9999 Nearly every part breaks")]
    [InlineData(Sample.VolumeFlaws + "[service]\nscale = -1", "stress × -1", "Against load")]
    [InlineData(Sample.VolumeFlaws + "[service]\nscale = 0", "Failure probability 0 ")]
    [InlineData(
        Growth + "[service]\ntime = 100\nscale = 0\n[target]\npf = 0.01",
        "Within the target of 0.01", "Life to the target unlimited", "Pf is 0 from")]
    [InlineData(Sample.VolumeFlaws + "[target]\npf = 0.01", "Within the target of 0.01", "no test is needed")]
    [InlineData(
        Growth + "[service]\ntime = 3600\n[target]\npf = 1e-6",
        "Above the target of 1e-6", "Allowable load scale", "Against load and time", "Time in service (s)")]
    [InlineData(
        Growth + "[service]\ntime = 3600\n[proof]\nscale = 1.4",
        "after the proof test", "Broken by the proof test 0.0172 of", "Assured life", "Proof scale 1.4")]
    [InlineData(
        Growth + "[service]\nload = \"cyclic\"\nlaw = \"paris\"\nratio = 0.1\ncycles = 1e5",
        "cyclic load for 1e5 cycles", " Cycles ")]
    [InlineData(
        Growth + "[service]\nsteps = [{ scale = 0.5, time = 10 }, { time = 5 }]\nrepeat = 20",
        "load history, run 20 times", "steps 1 scale 0.5; time 10")]
    public void Report_WordsEveryKindOfAnswer(string job, params string[] expected)
    {
        bar.Run(job);
        Assert.All(expected, words => Assert.Contains(words, bar.Words()));
        Assert.DoesNotMatch("NaN|Infinity|∞", bar.Markup());
    }

    [Fact]
    public void Bounds_AboveTheTarget_AreNotCalledMet()
    {
        var summary = new Summary { Pf = 1e-6, Risk = 1e-6, PfBounds = { 2e-8, 3e-5 }, Units = "mm-MPa", Set = 1, Copies = 1 };
        Directory.CreateDirectory(bar.Folder["out"]);
        using (Stream stream = File.Create(bar.Report))
        {
            ReportPage.Write(
                new ReportContent("bar", bar.Model, new Analysis { Target = new Target { Pf = 1e-5 } }, summary, null), stream);
        }

        Assert.Contains("Within the target of 1e-5, but its upper bound is not Bounds on Pf 2e-8 to 3e-5", bar.Words());
    }

    [Fact]
    public void LoadCurve_MarksTheAnswerOnItsScale()
    {
        bar.Run();
        double Place(string pattern) => double.Parse(Regex.Match(bar.Markup(), pattern).Groups[1].Value, null);
        double Level(string tick) => Place($"""d="M66 ([\d.]+)H\d+"/>\s<text[^>]*>{tick}<""");
        double own = Place("""class="own" cx="[\d.]+" cy="([\d.]+)""");
        Assert.Equal(Math.Log10(5.998e-4), -4 + (2 * (own - Level("1e-4")) / (Level("0.01") - Level("1e-4"))), 0.01);
    }

    [Theory]
    [InlineData(Shape.Hex20, 32)]
    [InlineData(Shape.Tet10, 64)]
    [InlineData(Shape.Wedge6, 44)]
    [InlineData(Shape.Pyramid13, 32)]
    [InlineData(Shape.Tri6, 10)]
    public void Skin_OfABox_HasOnlyItsSides(Shape shape, int faces)
    {
        using var box = new Sample(BentBar.Mesh(shape), shape.IsSheet() ? Formulation.Shell : Formulation.Solid);
        Assert.Equal(
            faces, Skin.FreeFaces(box.Model, [.. Enumerable.Range(0, box.Model.ElementCount)]).Sum(bits => byte.PopCount(bits)));
    }
}
