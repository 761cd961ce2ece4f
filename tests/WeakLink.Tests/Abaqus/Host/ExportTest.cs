using System.Text.Json;
using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Tests.Abaqus.Host;

/// <summary>The export script, mostly as the reader of .odb files calls it.</summary>
public sealed class ExportTest : JobFiles
{
    private static readonly double Half = Math.Sqrt(0.5);

    [Theory]
    [InlineData("python3")]
    [InlineData("jython")]
    public void Script_WritesInstancesSetsMaterialsAxesAndTemperatures(string python)
    {
        var job = new TestJob(BentBar.Mesh(Shape.Tet10, 1), "C3D10")
        {
            Instances = ["A-1", "B-1"],
            Loads = [1, 2, 3],
            Stress = (p, _) => [p.X, 2, 3, 12, 13, 23],
        };
        JsonNode odb = OdbWriter.Of(job);
        // The local axes are 1 = X, 2 = Z, 3 = -Y.
        odb.Fields(2)["S"].With("systems", new[] { -Half, 0, 0, Half }, eachRow: true);
        odb.Fields(1)["TEMP"] = OdbWriter.Blocks(job, 1, temperature: true);
        odb.Fields(2)["NT11"] = OdbWriter.Blocks(job, 1, "nodes", temperature: true).With("double", true);
        odb.Fields(3).Remove("S");
        odb["elementSets"] = JsonNode.Parse("""{ "ÉNDS": { "A-1": [10], "B-1": [13] }, " ALL ELEMENTS": { "A-1": [10] } }""");
        odb["surfaces"] = JsonNode.Parse("""{ "TOP": { "B-1": [[13, "FACE4"]] } }""");
        odb["instances"][2]["nodeSets"] = JsonNode.Parse("""{ "TIP": [102] }""");
        odb["release"] = "older";
        var abaqus = new StandIn(Scratch, python);
        abaqus.Python(Path.Combine(abaqus.Install(), "weaklink_export.py"), Scratch.Write("jöb 1.odb", odb.ToJsonString()),
            "2-3").Succeeded();

        Assert.Equal(["jöb 1.odb", "jöb 1.wlm"], Directory.GetFiles(Scratch.Folder).Select(Path.GetFileName).Order());
        StressModel model = WeakLink.Cli.Solvers.Formats.Read(Scratch["jöb 1.wlm"]);
        Assert.Equal([1.0, 2.0], model.Header.Sets.Select(set => set.Time));
        Assert.Contains("has no stress", Assert.Single(model.Header.Warnings));
        Assert.Equal(2 * job.Rows("points", 1).Count(row => row.Instance == 0), Points(model).Count);
        AssertStress(Points(model, 1), point => [point.At.X, 2, 3, 12, 23, 13]);
        AssertStress(Points(model, 2), point => [2 * point.At.X, 6, 4, -26, -46, 24]);
        AssertStress([.. Points(model, 1, Quantity.Temperature), .. Points(model, 2, Quantity.Temperature)],
            point => [TestJob.Temperature(point.At)], 1e-4);

        NamedSet Set(string name) => model.NamedSets.Single(set => set.Name == name);
        Assert.Equal(["A-1.ALL", "B-1.ALL", "B-1.TIP", "TOP", "ÉNDS"],
            model.NamedSets.Select(set => set.Name).Order(StringComparer.Ordinal));
        Assert.Equal(["A-1.10", "B-1.13"], Set("ÉNDS").Members.Select(model.ElementLabel));
        Assert.Equal(("B-1.13", 4), (model.ElementLabel(Set("TOP").Members.Single()), Set("TOP").Faces.Single()));
        Assert.Equal([0, 0, 8], model.Position(Set("B-1.TIP").Members.Single()).ToArray());
        Assert.All(model.Elements.SelectMany(block => block.Materials), material => Assert.Equal(2, material));
        Assert.Equal(new HostMaterial { Id = 2, Name = "CERAMIC", YoungsModulus = 3e5, Poisson = 0.25 },
            model.Header.Materials[1]);
    }

    [Fact]
    public void Reader_NumbersAllFramesAndExportsThemOnlyWhenAsked()
    {
        StressModel model = Read(OdbWriter.Of(new TestJob(BentBar.Mesh(Shape.Hex8), "C3D8") { Loads = [1, 2, 3] }));
        foreach ((int set, int starts) in new[] { (4, 1), (2, 2), (2, 2), (3, 3), (1, 3) })
        {
            AssertStress(Points(model, set), point => [(set - 1) * BentBar.Stress(point.At), 0, 0, 0, 0, 0], 1e-4);
            Assert.Equal(starts, File.ReadAllLines(Scratch["starts"]).Length);
        }
    }

    [Fact]
    public void Shell_ThatHasBentOver_KeepsItsStressInTheUndeformedSurface()
    {
        var job = new TestJob(BentBar.Mesh(Shape.Quad4), "S4R") { Stress = (_, layer) => [50 * layer, 7, 0, 0, 0, 0] };
        JsonNode odb = OdbWriter.Of(job, thickness: 0.5);
        odb["steps"][0]["nlgeom"] = true;
        odb.Fields(0)["S"].With("systems", new[] { Half, Half }, eachRow: true);
        odb.Fields(1)["S"].With("systems", new[] { 0, Half, 0, Half }, eachRow: true);
        StressModel model = Read(odb);
        AssertStress(Points(model, 2), point => [7, 50 * point.Layer, 0, 0, 0, 0]);
        Assert.Equal(0.5, model.Elements[0].Thickness[0]);
    }

    [Fact]
    public void Stress_InDoublePrecision_IsReadValueByValue()
    {
        JsonNode odb = OdbWriter.Of(TestJob.Bar(Shape.Quad8));
        odb.Fields(1)["S"].With("double", true).With("matrices", new int[][] { [0, 1, 0], [-1, 0, 0], [0, 0, 1] }, eachRow: true);
        StressModel model = Read(odb);
        AssertStress(Points(model, 2), point => [0, BentBar.Stress(point.At), 0, 0, 0, 0], 1e-11);
        Assert.Equal(1, model.Elements[0].Thickness[0]);
    }

    [Fact]
    public void TypeWithNoRule_TakesAbaqussValuesAtItsNodes()
    {
        var job = new TestJob(BentBar.Mesh(Shape.Tri6), "CPS6M") { Stress = (_, _) => [1, 2, 0, 4, 0, 0] };
        JsonNode odb = OdbWriter.Of(job);
        OdbWriter.Blocks(job, 5, "element nodes").With("derived", true).AsArray().ToList()
            .ForEach(block => odb.Fields(1)["S"].AsArray().Add(block.DeepClone()));
        odb["instances"][1]["orientations"] = new JsonArray(1);
        List<FieldPoint> points = Points(Read(odb), 2);
        AssertStress(points, _ => [5, 10, 0, 20, 0, 0]);
        Assert.Equal((Location.ElementNodes, true), (points[0].Field.Location, points[0].Field.AxesUnknown));
    }

    [Fact]
    public void ModesAndComposites_AreMarked()
    {
        JsonNode odb = OdbWriter.Of(TestJob.Bar(Shape.Hex8));
        odb["steps"][0]["domain"] = "MODAL";
        odb["sections"]["Section"] = new JsonObject { ["layup"] = 1 };
        StressModel model = Read(odb);
        Assert.Equal(
            (true, "layered composite"), (model.Header.Sets[^1].ArbitraryScale, model.Elements.Single().UnsupportedReason));
    }

    [Theory]
    [InlineData("*STATIC", 1)]
    [InlineData("*STATIC, RIKS", 0)]
    public void JobThatStoppedWithinAStep_IsWarnedOf(string procedure, int warnings)
    {
        JsonNode odb = OdbWriter.Of(TestJob.Bar(Shape.Hex8));
        (odb["steps"][0]["procedure"], odb["steps"][0]["timePeriod"]) = (procedure, 4.0);
        Assert.Equal(warnings, Read(odb).Header.Warnings.Count(warning => warning.Contains("stopped early")));
    }

    [Fact]
    public void OdbWithNoStress_SaysWhatItHas()
    {
        JsonNode odb = OdbWriter.Of(TestJob.Bar(Shape.Hex8));
        odb.Fields(0).Clear();
        odb.Fields(1).Clear();
        odb.Fields(1)["HFL"] = new JsonArray();
        StressModel model = Read(odb);
        Assert.Empty(model.Header.Sets);
        Assert.Contains("has: HFL", model.Header.StressRequest);
    }

    [Fact]
    public void Faults_AreToldInTheScriptsOwnWords()
    {
        JsonNode odb = OdbWriter.Of(TestJob.Bar(Shape.Hex8));
        Refuses("\"9\" names no frames: 2 have stress", () => Read(odb, ("frames", "9")));
        odb.Fields(1)["S"].With("components", new[] { "S11", "S22", "S33", "S12", "X", "S23" });
        Refuses("has no S13", () => Read(odb));
        odb["release"] = "newer";
        Refuses("more recent release", () => Read(odb));
    }

    [Fact]
    public void WithoutAbaqus_TheReaderSaysWhatToRun()
    {
        string odb = Scratch.Write("job.odb", "binary");
        Outcome.Of("convert", odb, Scratch["a.wlm"], "--option", "abaqus=abq-absent")
            .Refused("abaqus python", "weaklink_export.py job.odb", "plugin install");
        Outcome.Of("convert", odb, Scratch["a.wlm"], "--option", "abaqus=python3").Refused("no name of Abaqus's command");
    }

    [Fact]
    public void TypeTable_AgreesWithTheOneForDecks()
    {
        const string Names = "C3D4 C3D5 C3D6 C3D8 C3D8R C3D8I C3D8S C3D10 C3D10MH C3D15 C3D20 C3D20RT C3D27 DC3D8 "
            + "CPS3 CPS4I CPS4R CPE6 CPEG8R CAX8 CGAX4 CAXA41 S3R S4 S4R5 S8R S9R5 STRI3 STRI65 M3D4R "
            + "SC8R SAX1 B31 T3D2 R3D4 SPRINGA MASS COH3D8 AC3D8 SFM3D4 CIN3D8 U1";
        var abaqus = new StandIn(Scratch, "python3");
        string script = Path.Combine(abaqus.Install(), "table.py");
        File.WriteAllText(script,
            "import json, sys, weaklink_types\nprint(json.dumps([vars(weaklink_types.ElementType(n)) for n in sys.argv[1:]]))");
        string table = abaqus.Python([script, .. Names.Split(' ')]).Succeeded().Output;
        foreach (JsonElement row in JsonDocument.Parse(table).RootElement.EnumerateArray())
        {
            (ElementKind kind, Location rule) = ElementType.Named(row.GetProperty("name").GetString());
            Assert.Equal(
                $"{kind.HostType} {kind.Shape:D} {kind.Formulation:D} {rule:D} {rule.PointCount(kind.Shape)} "
                + $"{kind.Shape.CornerCount()} {kind.SkipReason} {kind.UnsupportedReason}",
                string.Join(" ", "name shape formulation rule points corners skipped unsupported".Split(' ')
                    .Select(row.GetProperty)));
        }
    }

    private StressModel Read(JsonNode odb, params (string Key, string Value)[] settings) => WeakLink.Cli.Solvers.Formats.Read(
        Scratch.Write("job.odb", odb.ToJsonString()),
        new ReadOptions { Settings = settings.Append(("abaqus", new StandIn(Scratch, "python3").Launcher())).ToDictionary() });
}
