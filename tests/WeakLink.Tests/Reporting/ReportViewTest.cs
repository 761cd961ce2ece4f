using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.Engine;
using WeakLink.Report.Page;
using WeakLink.V1;

namespace WeakLink.Tests.Reporting;

/// <summary>The report in a real browser.</summary>
public sealed class ReportViewTest(Chromium browser) : IClassFixture<Chromium>
{
    [Fact]
    public async Task Page_KeepsNamesAsTextFetchesNothingAndPrints()
    {
        using var bar = new Sample();
        bar.Run($"name = \"{Sample.SetName}\"\nelements = \"{Sample.SetName}\"\n{Sample.VolumeFlaws}");
        await Open(bar.Report);
        foreach (string selector in new[] { "#populations", "#hottest", "#picked", "#inputs" })
        {
            Assert.Contains(Sample.SetName, await browser.Text(selector));
        }

        Assert.Equal(2, (await browser.Evaluate("document.querySelectorAll('b').length")).GetInt32());
        Assert.EndsWith(
            "report.html", Assert.Single(browser.Requests, url => !url.StartsWith("data:", StringComparison.Ordinal)));
        string pdf = Encoding.Latin1.GetString((await browser.Call("Page.printToPDF")).GetProperty("data").GetBytesFromBase64());
        Assert.InRange(Regex.Count(pdf, @"/Type /Page\b"), 2, 3);
        Assert.Contains("/Subtype /Image", pdf);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task View_ShowsTheTensileSideRed_AndPicksAndTurns(bool webGl)
    {
        using var bar = new Sample();
        bar.Run(keys: "tolerance = 1e-6");
        await Open(bar.Report, webGl);
        Assert.Equal(webGl, (await browser.Evaluate("viewer.stage.accelerated")).GetBoolean());
        var (top, colour) = await Look(3, 3, 1);
        Assert.True(colour is [> 100, < 40, < 60, 255], string.Join(",", colour));
        Assert.True((await Look(3, 0.7, 4)).Colour is [> 130, > 130, > 130, 255]);

        // One of six like elements in tension, of 20 mm^3 each.
        await browser.Drag(top, top);
        Assert.Equal(
            $"Element {Sample.SetName}.5000000004 at (3.33, 2.25, 1) mm "
            + "· risk 1e-4 (16.7 % of the part's) · risk per mm³ 5e-6",
            await browser.Text("#picked"));
        await browser.Drag(top, (top.X + 120, top.Y));
        Assert.True(Math.Abs((await Look(3, 3, 1)).Place.X - top.X) > 20);
        Assert.Contains("5000000004", await browser.Text("#picked"));
        Assert.Empty(browser.Faults);
    }

    [Theory]
    [InlineData(Shape.Hex8, true)]
    [InlineData(Shape.Tet10, false)]
    public async Task BuriedRisk_OpensWithASection(Shape shape, bool webGl)
    {
        using var cube = new Sample(new BoxMesh(shape, new Vector3D(5, 5, 5), 5, 5, 5), stress: at =>
            300 - (25 * Math.Pow((at - new Vector3D(2.5, 2.5, 2.5)).Length, 2)));
        cube.Run();
        await Open(cube.Report, webGl);
        Assert.Matches(@"Section at [xyz] = 2\.\d+ mm", await browser.Text("#shown"));
        await browser.Choose("section", "0");
        await browser.Choose("position", "0.51");
        var (centre, colour) = await Look(2.55, 2.42, 2.63);
        Assert.True(colour is [> 100, < 40, < 60, 255], string.Join(",", colour));
        await browser.Drag(centre, centre);
        Assert.Matches(@"at \(2\.\d+, 2\.\d+, 2\.\d+\)", await browser.Text("#picked"));
        await browser.Choose("section", "-1");
        Assert.True((await Look(2.55, 2.42, 2.63)).Colour is [_, > 70, > 100, 255]);
    }

    [Theory]
    [InlineData(Formulation.Shell, "both faces together")]
    [InlineData(Formulation.PlaneStress, "Plane elements")]
    [InlineData(Formulation.Axisymmetric, "whole ring")]
    public async Task Sheets_AreDrawnFaceOn(Formulation formulation, string caption)
    {
        using var sheet = new Sample(BentBar.Mesh(Shape.Quad8), formulation);
        sheet.Run();
        await Open(sheet.Report);
        Assert.Contains(caption, await browser.Text("#caption"));
        var ((low, grey), (high, red)) = (await Look(9, 0.7, 0), await Look(9, 2.3, 0));
        Assert.True(grey is [> 130, > 130, > 130, 255] && red is [> 100, < 40, < 60, 255] && high.Y < low.Y,
            string.Join(",", [.. grey, .. red]));
    }

    [Theory]
    [InlineData("m = 10", "")]
    [InlineData("m = 10\nsigma0 = 800\nthreshold = 400", "")]
    [InlineData("m = 100\nsigma0 = 300000", "e-303")]
    public async Task View_CopesWithLittleOrNoRisk(string flaws, string legend)
    {
        using var bar = new Sample();
        bar.Run($"[material.volume]\nmodel = \"pia\"\n{flaws}");
        await Open(bar.Report);
        Assert.Equal(255, (await Look(10, 1.5, 2)).Colour[3]);
        Assert.Equal(legend.Length == 0, (await browser.Evaluate("document.getElementById('legend').hidden")).GetBoolean());
        Assert.Contains(legend, await browser.Text("#viewer"));
        Assert.DoesNotMatch("NaN|undefined|Infinity", await browser.Text("main"));
    }

    [Fact]
    public async Task DiskExample_IsMirroredToTheWholeDisk()
    {
        using var scratch = new Scratch();
        Outcome.Json("run", Path.Combine(Workspace.Root, "examples/alumina-disk/job.toml"), "--out", scratch.Folder);
        await Open(scratch["report.html"]);
        Assert.StartsWith("Shown: 48 copies", await browser.Text("#shown"));
        await browser.Evaluate("document.querySelector('#hottest tbody tr:nth-child(3)').click()");
        string third = await browser.Text("#hottest tbody tr:nth-child(3) td");
        Assert.StartsWith($"Element {third} at", await browser.Text("#picked"));
    }

    [Fact]
    public async Task ModelOverTheLimit_KeepsItsOutsideAndItsHottestElements()
    {
        var random = new Random(1);
        using var cube = new Sample(new BoxMesh(Shape.Hex8, new Vector3D(5, 5, 5), 20, 20, 20), stress: _ =>
            200 + (100 * random.NextDouble()));
        var flaws = new FlawPopulation { Model = FlawModel.Pia, M = { 10 }, Sigma0 = { 800 } };
        var analysis = new Analysis { Curves = false, Material = { new Material { Volume = { flaws } } } };
        AnalysisResult result = Reliability.Analyse(cube.Model, analysis);
        var content = new ReportContent(
            "cube", cube.Model, analysis, result.Summary, new RiskTable(cube.Model, 1, result.Summary.Pf, result.Risk));
        int limit = (int)(0.9 * ViewData.Of(content, int.MaxValue, default).Mesh.Size);
        Assert.InRange(ViewData.Of(content, limit, default).Mesh.Size, 1, limit);
        using (Stream stream = File.Create(cube.Folder["report.html"]))
        {
            ReportPage.Write(content, stream, limit, default);
        }

        await Open(cube.Folder["report.html"]);
        int drawn = (await browser.Evaluate("viewer.model.count")).GetInt32();
        Assert.Contains($"leaves out {8000 - drawn:N0} elements. All are inside", await browser.Text("#left-out"));
        Assert.Equal(6 * 400, (await browser.Evaluate("viewer.polygons.elements.length")).GetInt32());
        Assert.True((await browser.Evaluate("viewer.rows.every(row => viewer.model.find(row.cells[0].textContent) >= 0)"))
            .GetBoolean());
    }

    private async Task Open(string path, bool webGl = true)
    {
        await browser.Open(path, webGl);
        Assert.Empty(browser.Faults);
        Assert.True((await browser.Evaluate("document.getElementById('status').hidden")).GetBoolean(),
            await browser.Text("#status"));
    }

    /// <summary>Where a point of the model is in the window, and the red, green, blue and opacity there.</summary>
    private async Task<((double X, double Y) Place, int[] Colour)> Look(double x, double y, double z)
    {
        JsonElement seen = await browser.Evaluate($$"""
            (({ model, stage }) => {
                stage.frame.scrollIntoView();
                stage.draw();
                const point = new THREE.Vector3({{x}}, {{y}}, {{z}}).sub(new THREE.Vector3(...model.origin))
                    .divideScalar(model.size).project(stage.camera);
                const [u, v] = [(point.x + 1) / 2, (1 - point.y) / 2];
                const canvas = stage.renderer.domElement, box = canvas.getBoundingClientRect();
                const pixel = document.createElement("canvas").getContext("2d");
                pixel.drawImage(canvas, -Math.round(u * canvas.width), -Math.round(v * canvas.height));
                return [box.left + u * box.width, box.top + v * box.height, ...pixel.getImageData(0, 0, 1, 1).data];
            })(viewer)
            """);
        int[] colour = [.. seen.EnumerateArray().Skip(2).Select(value => value.GetInt32())];
        return ((seen[0].GetDouble(), seen[1].GetDouble()), colour);
    }
}
