using System.Text.Json;
using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

/// <summary>Nastran files through <c>inspect</c> and <c>run</c>.</summary>
public sealed class CommandTest : IDisposable
{
    private const double M = 10, Sigma0 = 600;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(SampleTest.Readable), MemberType = typeof(SampleTest))]
    public void Inspect_GivesTheExpectedVolumeAndPeaks(string name)
    {
        JsonElement expected = SampleTest.Expected(name);
        int set = SampleTest.SetOf(Models.Sample(name), expected);
        JsonElement found = Outcome.Json("inspect", Workspace.Data($"nastran/{name}"), "--set", $"{set}");
        string[] same = ["nodes", "elements_with_stress", "max_principal_shell", "max_principal_axisymmetric"];
        Assert.All(
            same.Select(key => (key, key)).Concat([("solid_volume", "volume"), ("max_principal_solid", "max_principal")]),
            keys => Close.Relative(Number(expected, keys.Item1), Number(found, keys.Item2), 1e-5, keys.Item1));
    }

    [Theory]
    [InlineData("transient_solid_shell_bar.op2")]
    [InlineData("tr1091x.op2")]
    public void Inspect_GivesTheExpectedPeaksOverAllSteps(string name)
    {
        JsonElement expected = SampleTest.Expected(name);
        var steps = Enumerable.Range(1, expected.GetProperty("steps").GetInt32())
            .Select(set => Outcome.Json("inspect", Workspace.Data($"nastran/{name}"), "--set", $"{set}")).ToList();
        Close.Relative(
            Number(expected, "max_principal_solid_all_steps"), steps.Max(step => Number(step, "max_principal")), 1e-5);
        Close.Relative(
            Number(expected, "max_principal_shell_all_steps"), steps.Max(step => Number(step, "max_principal_shell")), 1e-5);
    }

    [Theory]
    [InlineData("nx_sine.op2", "nx_sine.bdf", "no real stress")]
    [InlineData("mystran_solid.OP2", "mystran_solid.bdf", "duplicate")]
    public void Inspect_RefusesUnusableStress_AndStillMeasuresTheDeck(string name, string deck, string cause)
    {
        Outcome.Of("inspect", Workspace.Data($"nastran/{name}")).Refused(name, cause);
        JsonElement found = Outcome.Json("inspect", Workspace.Data($"nastran/{deck}"));
        Close.Relative(Number(SampleTest.Expected(name), "solid_volume"), Number(found, "volume"), 1e-5);
    }

    [Fact]
    public void StressForSomeElements_IsRefusedUntilThoseAreSelected()
    {
        string wing = Workspace.Data("nastran/dummy_wing_metallic.op2");
        Outcome.Of(Run(wing)).Refused($"{1982 - 445}", "with-stress");
        Outcome.Of([.. Run(wing), "--elements", "with-stress"]).Succeeded();
        Assert.Equal(1 + 445, File.ReadAllLines(scratch["out/risk.femap.csv"]).Length);
        Assert.All(["els", "res_tmpl", "unv"], extension => Assert.True(File.Exists(scratch[$"out/risk.{extension}"])));
    }

    [Fact]
    public void Beams_AreRefusedUntilLeftOut()
    {
        string path = Workspace.Data("nastran/static_solid_shell_bar.op2");
        Outcome.Of([.. Run(path), "--elements", "1"]).Refused("unsupported", "CBAR", "laminate");
        Outcome.Of([.. Run(path), "--elements", "PSOLID_2"]).Succeeded();
    }

    [Fact]
    public void ModeShape_NeedsAScale()
    {
        var bar = new NastranBar(BentBar.Mesh(Shape.Hex8));
        using (var file = new Op2Writer(scratch["bar.op2"]))
        {
            bar.Results(bar.Geometry(file), header: Op2Writer.Header(67, 193, analysis: 2, step: 1), scale: 0.01);
        }

        Outcome.Of(Run(scratch["bar.op2"])).Refused("scale");
        JsonElement summary = Outcome.Json([.. Run(scratch["bar.op2"]), "--scale", "100"]);
        Close.Relative(BentBar.EffectiveVolume(M) * Math.Pow(BentBar.Peak / Sigma0, M), Number(summary, "risk"), 1e-3);
    }

    [Fact]
    public void BentShell_HasTheClosedFormRisk_FromFibresInsideIt()
    {
        const string Deck = "GRID,1,,0.,0.,0.\nGRID,2,,20.,0.,0.\nGRID,3,,20.,0.,4.\nGRID,4,,0.,0.,4.\n"
            + "CQUAD4,1,1,1,2,3,4\nPSHELL,1,1,3.,1\n";
        object[] fibres = [0.75, 150.0, 0, 0, 0, 0, 0, 0, -0.3, -60.0, 0, 0, 0, 0, 0, 0];
        string path = Op2Writer.WithDeck(
            scratch, Deck, 144, [12, "CEN/", .. new[] { 4, 1, 2, 3, 4 }.SelectMany(node => fibres.Prepend(node))]);
        Close.Relative(BentBar.EffectiveVolume(M) * Math.Pow(300 / Sigma0, M), Number(Outcome.Json(Run(path)), "risk"), 1e-3);
    }

    [Fact]
    public void Ring_CountsItsWholeVolume()
    {
        const string Deck = "GRID,1,,3.,0.,0.\nGRID,2,,3.,0.,2.\nGRID,3,,6.,0.,0.\nCTRIAX6,1,8,1,,2,,3\n";
        string path = Op2Writer.WithDeck(
            scratch, Deck, 53,
            [12, .. Enumerable.Range(0, 4).SelectMany(node => new object[] { node, 0, 300.0, 0, 0, 0, 0, 0 })]);
        // Pappus: an area of 3 whose centre is at radius 4.
        Close.Relative(2 * Math.PI * 4 * 3 * Math.Pow(300 / Sigma0, M), Number(Outcome.Json(Run(path)), "risk"), 1e-3);
    }

    /// <summary>0 for a value that is absent or null.</summary>
    private static double Number(JsonElement json, string key) =>
        json.TryGetProperty(key, out JsonElement value) ? value.Deserialize<double?>() ?? 0 : 0;

    private string[] Run(string results)
    {
        string material = scratch.Write(
            "material.toml", $"poisson = 0.25\n[volume]\nmodel = 'pia'\nm = {M}\nsigma0 = {Sigma0}\n");
        return ["run", results, "--material", material, "--units", "mm-MPa", "--out", scratch["out"], "--threads", "1"];
    }
}
