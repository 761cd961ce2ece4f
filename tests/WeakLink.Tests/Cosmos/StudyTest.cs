using WeakLink.Adapters;
using WeakLink.Core.Meshes;
using WeakLink.Cosmos.Studies;
using WeakLink.Engine.Models;
using WeakLink.V1;

namespace WeakLink.Tests.Cosmos;

public sealed class StudyTest : IDisposable
{
    private readonly Scratch scratch = new();

    private static StudyWriter Solved => new(Workspace.Data("cosmos/tet4_solved.CWR"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RealStress_ReproducesTheSolversPeak()
    {
        StressModel model = Stored.Read(Workspace.Data("cosmos/tet4_solved.CWR"));
        Dictionary<int, double[]> values = model.Values();
        foreach (int id in new[] { 1, 4500 })
        {
            double[] s = Stored.Expected("tet4_solved.CWR").Numbers($"stress_element_{id}");
            Stored.Near([s[0], s[1], s[2], s[3], s[5], s[4]], values[id - 1][..6]);
        }

        var peak = values.SelectMany(element => model.NodesOf(element.Key).ToArray().Zip(element.Value.Chunk(6)))
            .GroupBy(at => at.First + 1)
            .Select(node => (Value: StudyWriter.VonMises(
                [.. Enumerable.Range(0, 6).Select(i => node.Average(at => at.Second[i]))]), Node: node.Key)).Max();
        Close.Relative(87.808e6, peak.Value, 1e-5);
        Assert.Equal((632, "m-Pa", ""), (peak.Node, model.Header.Units, model.Header.Sets[0].Refusal));
    }

    [Fact]
    public void LooseParts_GiveWhatTheContainerGives()
    {
        foreach (var (name, bytes) in Solved.Parts)
        {
            scratch.Write($"Part-Static 1.{name.ToLowerInvariant()}", bytes);
        }

        double[] expected = Stored.Read(Workspace.Data("cosmos/tet4_solved.CWR")).Values()[77];
        Assert.All(["gen", "ste", "out"], part =>
            Assert.Equal(expected, Stored.Read(scratch[$"Part-Static 1.{part}"]).Values()[77]));
    }

    [Theory]
    [InlineData(@"0\.87808E\+08", "0.87908E+08", "87.908 MPa")]
    [InlineData("NODE       632", "NODE       633", "node 633")]
    [InlineData(@"(?<=\(NUMNP\)= +)1387", "1388", "1388")]
    [InlineData(@"(?<=\(NUME\) = +)4500", "4499", "4499")]
    public void OtherSummary_IsRefused(string pattern, string replacement, string cause) =>
        Stored.Refused(() => Read(Solved.WithSummary(pattern, replacement)).ReadSet(1), "solver's own summary", cause);

    [Theory]
    [InlineData("MODEX", "not a static study")]
    [InlineData("NLCASE", "2 load cases")]
    [InlineData("ITHERM", "thermal load")]
    public void OtherKindOfStudy_IsRefused(string tag, string cause) =>
        Assert.Contains(cause, Read(Solved.Without("STE").WithSummary($@"(?<=\({tag}\) += +)\d", "2")).Header.Sets[0].Refusal);

    [Fact]
    public void ThermalLoad_DoesNotMatterToStoredStress() =>
        Assert.Empty(Read(Solved.WithSummary(@"(?<=\(ITHERM\) += +)0", "1")).Header.Sets[0].Refusal);

    [Theory]
    [InlineData(Shape.Tet4)]
    [InlineData(Shape.Tet10)]
    public void SolidStress_IsReorderedAtEachNode(Shape shape)
    {
        BoxMesh box = BentBar.Mesh(shape);
        StressModel model = Read(new StudyWriter(box, at => [at.X, at.Y, at.Z, 4, 5, 6]));
        Stored.Near(box.Elements[9].Select(box.Position).SelectMany(at => new[] { at.X, at.Y, at.Z, 4, 6, 5 }),
            model.Values()[9].Select(s => s / 1e6));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(90, true)]
    public void ShellStress_HasBothFaces_AndIsGlobalOnlyIfInPlane(double zz, bool axesUnknown)
    {
        StressModel model = Read(new StudyWriter(BentBar.Mesh(Shape.Tri6), _ => [100, 0, zz, 0, 0, 0]));
        Assert.Equal((50e6, 100e6, StudyWriter.Thickness),
            (model.Values()[0][0], model.Values()[0][36], model.Elements[0].Thickness[0]));
        Assert.Equal(axesUnknown, model.ReadSet(1)[0].AxesUnknown);
        Assert.Contains("2 mm thick", Assert.Single(model.Header.Sets[0].Warnings));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(29 + (8 * 7))]
    public void TenNodeRecord_OfAnotherLayout_IsRefused(int word)
    {
        StudyWriter study = TenNodeStudy();
        BitConverter.GetBytes(190f).CopyTo(study.Parts["STE"], 4 * (220 + 72 + word));
        Stored.Refused(() => Read(study).ReadSet(1), "element 1 ", "known layout");
    }

    [Fact]
    public void MissingSummary_BarsAllButTheKnownLayout()
    {
        Assert.Contains("summary", Read(TenNodeStudy().Without("OUT")).Header.Sets[0].Refusal);
        Assert.Contains("thermal", Read(Solved.Without("OUT").Without("STE")).Header.Sets[0].Refusal);
        Assert.Contains("could not be checked", Assert.Single(Read(Solved.Without("OUT")).Header.Sets[0].Warnings));
    }

    [Fact]
    public void Bracket_GivesDisplacements_ThatReproduceTheSummary()
    {
        StressModel model = Stored.Read(Workspace.Data("cosmos/bracket.GEN"));
        Dictionary<int, double[]> u = model.Values(Quantity.Displacement);
        Close.Relative(-1.28508e-4, u[698 - 1][0], 1e-5);
        Close.Relative(-1.18483e-4, u[16681 - 1][1], 1e-5);
        var survey = new StrainSurvey(model, [.. u.Values.Select(xyz => Vector3D.From(xyz))]);
        var (modulus, poisson) = survey.Constants(339.09e6, 0.164190).Value;
        Assert.Equal(105, survey.PeakNode);
        Close.Relative(1.8470026e-5, survey.Volume, 1e-4);
        Close.Relative(210e9, modulus, 1e-4);
        Close.Relative(0.28, poisson, 1e-3);
        Assert.Matches(@"339\.09 MPa at node 105.*= 210000 and poisson = 0\.280", Assert.Single(model.Header.Sets[0].Warnings));
    }

    [Fact]
    public void Bracket_RecoveredByTheEngine_HasTheSolversPeak()
    {
        StressModel model = Stored.Read(Workspace.Data("cosmos/bracket.GEN"));
        Mesh mesh = SchemaMesh.Build(model);
        using var store = new ValueStore();
        var displacement = ResultFields.Of(1, model.ReadSet(1), mesh, store, ModelUnits.AsStored).Displacement;
        var stress = new CornerStress(mesh, new RecoveredStress(mesh, displacement, _ => (210_000, 0.28)));
        var means = new NodalMeans(model.NodeCount);
        for (int element = 0; element < model.ElementCount; element++)
        {
            for (int corner = 0; corner < 4; corner++)
            {
                var lanes = stress.At(element, corner);
                means.Add(model.NodesOf(element)[corner], [.. Enumerable.Range(0, 6).Select(lane => lanes[lane])]);
            }
        }

        Assert.Equal(105, means.Peak().Node);
        Close.Relative(339.09, means.Peak().Value, 3e-5);
    }

    [Fact]
    public void Displacements_ThatMissTheSummary_AreRefused()
    {
        Stored.Refused(() => Read(Solved.Without("STE").WithSummary("1.01257E-03", "1.01357E-03")).ReadSet(1), "y displacements");
        Assert.Contains("node 632, not 633",
            Read(Solved.Without("STE").WithSummary("NODE       632", "NODE       633")).Header.Sets[0].Refusal);
    }

    [Fact]
    public void WriteBack_ListsEveryElement()
    {
        StressModel model = Read(TenNodeStudy());
        double[] two = [0.25, 1e-30];
        var block = new RiskBlock { Elements = { 1, 4 }, Risk = { two }, VolumeIntensity = { 3, 4 } };
        using var folder = new OutputFolder(scratch["out"], []);
        Cli.Solvers.Formats.WriteBackFor(model.Header.Format).Write(new RiskTable(model, 1, 0.2, [block]), folder);
        folder.Commit();
        string[] lines = File.ReadAllLines(scratch["out/risk.solidworks.csv"]);
        Assert.Equal(["1,0", "2,0.25", "3,0", "4,0", "5,1E-30"], lines[..5]);
        Assert.Equal((72, "5,4"), (lines.Length, File.ReadAllLines(scratch["out/risk.solidworks.volume_intensity.csv"])[4]));
    }

    private static StudyWriter TenNodeStudy() => new(BentBar.Mesh(Shape.Tet10), at => [BentBar.Stress(at), 0, 0, 0, 0, 0]);

    private StressModel Read(StudyWriter study) => Stored.Read(study.Save(scratch[$"{Guid.NewGuid()}.CWR"]));
}
