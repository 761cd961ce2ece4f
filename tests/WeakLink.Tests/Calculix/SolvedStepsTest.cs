using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.Tests.Vtk;
using WeakLink.V1;

namespace WeakLink.Tests.Calculix;

/// <summary>Steps, sets and decks, on a block 4 long that CalculiX stretches. E is 1000.</summary>
public sealed class SolvedStepsTest : IDisposable
{
    private const string Section = "*SOLID SECTION, ELSET=ALL, MATERIAL=CERAMIC\n";

    private static readonly BoxMesh Box = Ccx.Box("C3D20R", nx: 4, ny: 1);

    private readonly Scratch scratch = new();

    private static string Mesh => Ccx.Mesh(Box, "C3D20R") + NodeSet("ROOT", at => at.X == 0) + NodeSet("TIP", at => at.X == 4)
        + "*ELSET, ELSET=FIRST\n1\n*ELSET, ELSET=REST\n2, 3, 4\n*SURFACE, NAME=END\n4, S4\n";

    private static string Model => Mesh + Ccx.Material + Section + "*BOUNDARY\nROOT, 1, 3\n";

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(".frd", "EL FILE", "NODE FILE")]
    [InlineData(".frd", "ELEMENT OUTPUT", "NODE OUTPUT")]
    [InlineData(".dat", "EL PRINT, ELSET=ALL", "NODE PRINT, NSET=ALL")]
    public void Steps_AreSetsInOrder_WithModesMarked(string extension, string ofElements, string ofNodes)
    {
        string job = Ccx.Solve(scratch, Model + "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nALL, 0.\n"
            + $"*STEP\n*FREQUENCY\n2\n*{ofElements}\nS\n*END STEP\n"
            + $"*STEP\n*STATIC\n*DLOAD\n4, P4, -50.\n*TEMPERATURE\nALL, 700.\n*{ofNodes}\nNT\n*{ofElements}\nS\n*END STEP\n"
            + "*STEP\n*STATIC\n2., 2.\n*DLOAD\n4, P4, -80.\n*END STEP\n*STEP\n*BUCKLE\n1\n*DLOAD\n4, P4, 100.\n*END STEP\n");
        StressModel model = Probe.Read(job + extension);
        // A buckling step stores its reference load first; only the .frd marks that as part of the step.
        Assert.Equal([true, true, false, false, extension == ".frd", true], model.Header.Sets.Select(set => set.ArbitraryScale));
        Assert.Equal([1, 3], model.Header.Sets.Skip(2).Take(2).Select(set => set.Time));
        Assert.Equal(50, model.ReadSet(3)[0].Values[0], 0.01);
        Assert.Equal(80, model.ReadSet(4)[0].Values[0], 0.01);
        Assert.Equal(
            Enumerable.Repeat(700.0, Box.Nodes.Count), model.Nodal(3, Quantity.Temperature).Select(point => point.Value[0]));
    }

    [Theory]
    [InlineData(".frd", 3)]
    [InlineData(".dat", 6)]
    public void HarmonicResponse_HasNoScaleOfItsOwn(string extension, int sets)
    {
        string job = Ccx.Solve(scratch, Model + "*STEP\n*FREQUENCY, STORAGE=YES\n2\n*END STEP\n"
            + $"*STEP\n*STEADY STATE DYNAMICS\n10., 20., 3\n*CLOAD\nTIP, 2, 1.\n{Ccx.BothFiles}*END STEP\n");
        Assert.Equal(Enumerable.Repeat(true, sets), Probe.Read(job + extension).Header.Sets.Select(set => set.ArbitraryScale));
    }

    [Fact]
    public void JobThatStoppedEarly_IsWarnedOfOrRefused()
    {
        // The solver gives up after two of the four increments.
        scratch.Write("job.inp", Model.Replace("C3D20R", "C3D20")
            + $"*STEP, NLGEOM, INC=2\n*STATIC\n0.25, 1., 0.01, 0.25\n*DLOAD\n4, P4, -50.\n{Ccx.BothFiles}*END STEP\n");
        Workspace.Execute(Workspace.Program("ccx"), scratch.Folder, ["job"], new() { ["OMP_NUM_THREADS"] = "1" });
        StressModel model = Probe.Read(scratch["job.dat"]);
        Assert.Equal(25, model.ReadSet(2)[0].Values[0], 0.01);
        Assert.Contains("end at time 0.5, but the deck's steps run to 1", model.Header.Sets[^1].Warnings.Single());
        Assert.Contains("cut off", Assert.Throws<InputException>(() => Probe.Read(scratch["job.frd"])).Message);
    }

    [Theory]
    [InlineData(".frd")]
    [InlineData(".dat")]
    public void StaticPerturbation_HasOnlyTheChangeInStress_AndIsWarnedOf(string extension)
    {
        string job = Ccx.Solve(scratch, Model + $"*STEP\n*STATIC\n*DLOAD\n4, P4, -5.\n{Ccx.BothFiles}*END STEP\n"
            + "*STEP, PERTURBATION\n*STATIC\n*DLOAD\n4, P4, -1.\n*END STEP\n");
        StressModel model = Probe.Read(job + extension);
        Assert.Equal(1, model.ReadSet(2)[0].Values[0], 0.02);
        Assert.Contains("Step-2 is a static perturbation", model.Header.Warnings.Single());
    }

    [Fact]
    public void StressForAPart_StaysMissingElsewhere()
    {
        string job = Pull("*EL FILE, NSET=TIP\nS\n*EL PRINT, ELSET=FIRST\nS\n");
        Assert.Equal(Enumerable.Repeat(4.0, 8), Probe.Read(job + ".frd").Nodal().Select(point => point.At.X));
        Assert.Equal([0], Probe.Read(job + ".dat").ReadSet(1).Single().Indices);
        Assert.Equal(4, Probe.Read(job + ".dat").ElementCount);
    }

    [Fact]
    public void OverlappingTables_MakeOneSet() => Assert.Equal(
        [0, 1, 2, 3],
        Probe.Read(Pull("*EL PRINT, ELSET=FIRST\nS, E\n*EL PRINT, ELSET=ALL\nS\n") + ".dat").ReadSet(1).Single().Indices);

    [Fact]
    public void NoStress_LeavesAMeshAndSaysHowToAskForIt()
    {
        StressModel model = Probe.Read(Pull("*NODE FILE\nU\n") + ".frd");
        Assert.Empty(model.ReadSet(1));
        Assert.Contains("*EL FILE", model.Header.StressRequest);
    }

    [Fact]
    public void Deck_GivesSets_BesideTheResultsOrAsTheMesh()
    {
        string frd = Pull(Ccx.BothFiles) + ".frd";
        Assert.Equal((1000, "CERAMIC"),
            Probe.Read(frd).Header.Materials.Select(material => (material.YoungsModulus, material.Name)).Single());
        File.Delete(scratch["job.inp"]);
        Assert.Empty(Probe.Read(frd).NamedSets);
        Assert.Contains("has no mesh", Assert.Throws<InputException>(() => Probe.Read(scratch["job.dat"])).Message);

        StressModel model = WithMesh(frd, Mesh);
        Assert.Equal([(3, 4)], model.NamedSets.Single(set => set.Name == "END") is var end ? end.Members.Zip(end.Faces) : []);
        Assert.Equal((1, "CERAMIC"), (model.Elements[0].Materials[0], model.Header.Materials.Single().Name));
    }

    [Fact]
    public void MovedNodes_AreTakenAsSolved()
    {
        StressModel model = WithMesh(Pull(Ccx.BothFiles) + ".frd", Model.Replace("\n2, 1, 0, 0", "\n2, 1.01, 0, 0"));
        Assert.Equal(1, model.At(1).X);
        Assert.Contains("1 nodes lie elsewhere", model.Header.Warnings.Single());
    }

    [Theory]
    [InlineData("EL FILE")]
    [InlineData("ELEMENT OUTPUT")]
    public void Composites_AreUnsupportedWithTheDeck_AndASolidForEachLayerWithout(string output)
    {
        BoxMesh plate = Ccx.Box("S8R");
        string job = Ccx.Solve(scratch,
            Ccx.Mesh(plate, "S8R") + Ccx.Material + "*SHELL SECTION, ELSET=ALL, COMPOSITE\n0.1,, CERAMIC\n0.2,, CERAMIC\n"
            + Ccx.Step(plate, at => [at.X, 0, 0], $"*{output}\nS\n"));
        Assert.Equal("layered composite", Probe.Read(job + ".frd").Elements.Single().UnsupportedReason);
        Assert.Equal(8, Probe.Read(job + ".frd", ("use_deck", "false")).ElementCount);
    }

    [Theory]
    [InlineData("\n1, 1, 2, 3, 4,", "\n9, 1, 2, 3, 4,", "element 1 is not in the deck")]
    [InlineData("\n1, 1, 2, 3, 4,", "\n1, 2, 1, 3, 4,", "element 1 is another one")]
    public void EditedDeck_IsPassedOverBesideTheResults_AndRefusedAsTheMesh(string solved, string edited, string message)
    {
        string frd = Pull(Ccx.BothFiles) + ".frd";
        string deck = Ccx.Mesh(Box, "C3D20R").Replace(solved, edited);
        scratch.Write("job.inp", deck);
        Assert.Contains(message, Probe.Read(frd).Header.Warnings.Single());
        Assert.Contains(message, Assert.Throws<InputException>(() => WithMesh(frd, deck)).Message);
    }

    [Fact]
    public void DeckWithAnotherRule_IsRefusedForADatFile() => Assert.Contains(
        "27 points of a C3D20",
        Assert.Throws<InputException>(
            () => WithMesh(Pull(Ccx.BothFiles) + ".dat", Model.Replace("C3D20R", "C3D20")).ReadSet(1)).Message);

    [Fact]
    public void StressAveragedAcrossMaterials_IsWarnedOf()
    {
        string sections = Section.Replace("ALL", "FIRST")
            + "*MATERIAL, NAME=STEEL\n*ELASTIC\n500., 0.3\n*SOLID SECTION, ELSET=REST, MATERIAL=STEEL\n";
        string job = Ccx.Solve(
            scratch, Model.Replace(Section, sections) + $"*STEP\n*STATIC\n*DLOAD\n4, P4, -50.\n{Ccx.BothFiles}*END STEP\n");
        StressModel model = Probe.Read(job + ".frd", ("use_deck", "false"));
        Assert.Equal([1, 2, 2, 2], model.Elements[0].Materials);
        Assert.Contains("analyse the .dat", model.Header.Warnings.Single());
        Assert.Empty(Probe.Read(job + ".dat").Header.Warnings);
    }

    [Fact]
    public void Beams_AreUnsupportedWithTheDeck_AndWarnedOfWithout()
    {
        string job = Ccx.Solve(
            scratch, "*NODE\n1, 0, 0, 0\n2, 1, 0, 0\n3, 2, 0, 0\n*ELEMENT, TYPE=B32R, ELSET=ALL\n1, 1, 2, 3\n" + Ccx.Material
            + "*BEAM SECTION, ELSET=ALL, MATERIAL=CERAMIC, SECTION=RECT\n.1, .2\n0., 1., 0.\n*BOUNDARY\n1, 1, 6\n"
            + $"*STEP\n*STATIC\n*CLOAD\n3, 2, 1.\n{Ccx.BothFiles}*END STEP\n");
        Assert.All(
            [".frd", ".dat"], extension => Assert.Equal("beam", Probe.Read(job + extension).Elements[0].UnsupportedReason));
        Assert.Empty(Probe.Read(job + ".dat").ReadSet(1));
        Assert.Contains("CalculiX expanded", Probe.Read(job + ".frd", ("use_deck", "false")).Header.Warnings.Single());
    }

    [Fact]
    public void WindowsBuilds_WithLongExponentsAndLineEnds_ReadTheSame()
    {
        string job = Ccx.Solve(scratch, Model + $"*STEP\n*STATIC\n*CLOAD\nTIP, 2, 1.\n{Ccx.BothFiles}*END STEP\n");
        string windows =
            Regex.Replace(File.ReadAllText(job + ".frd"), @"( ?)(\d\.\d{5}E[+-])(\d\d)", "${2}0$3").Replace("\n", "\r\n");
        Assert.Equal(Probe.Read(job + ".frd").ReadSet(1), Probe.Read(scratch.Write("job.txt", windows)).ReadSet(1));
    }

    [Fact]
    public void WriteBack_GivesEachNodeItsWorstElement_InCellsThatCgxReads()
    {
        StressModel model = Probe.Read(Pull(Ccx.BothFiles) + ".frd");
        var block = new RiskBlock { Elements = { 0, 1, 2 } };
        foreach (var column in new[] { block.Risk, block.VolumeRisk, block.SurfaceRisk, block.EdgeRisk, block.VolumeIntensity,
            block.SurfaceIntensity, block.EdgeIntensity, block.OriginProbability })
        {
            column.AddRange([1e-300, 0.25, 1e-3]);
        }

        using (var folder = new OutputFolder(scratch.Folder, []))
        {
            WeakLink.Cli.Solvers.Formats.WriteBackFor(model.Header.Format).Write(new RiskTable(model, 1, 0.2, [block]), folder);
            folder.Commit();
        }

        // Under the name of a block that the reader knows, the six columns come back as they were written.
        string text = File.ReadAllText(scratch["risk.frd"]);
        StressModel read = Probe.Read(scratch.Write("renamed.frd", text.Replace(" -4  RISK  ", " -4  STRESS")));
        Assert.Equal(
            Enumerable.Range(0, 3).SelectMany(model.Points), Enumerable.Range(0, read.ElementCount).SelectMany(read.Points));
        Assert.All(read.Nodal(), point =>
        {
            double risk = point.At.X < 1 ? 0 : point.At.X <= 2 ? 0.25 : 1e-3;
            Probe.Near([risk, Math.Log10(Math.Max(risk, 0.25e-12)), risk, risk, risk, risk], point.Value, 1e-4);
        });
        Assert.Equal(3, Regex.Count(text, "(?m)^ -5  (VOL|SURF|EDGE)RISK"));
    }

    private static string NodeSet(string name, Func<Vector3D, bool> holds) =>
        $"*NSET, NSET={name}\n" + string.Concat(Box.Nodes.Select((at, i) => holds(at) ? $"{i + 1}\n" : ""));

    private string Pull(string output) => Ccx.Solve(scratch, Model + $"*STEP\n*STATIC\n*DLOAD\n4, P4, -50.\n{output}*END STEP\n");

    private StressModel WithMesh(string results, string deck) =>
        WeakLink.Cli.Solvers.Formats.Read(results, new ReadOptions { MeshPath = scratch.Write("mesh.inp", deck) });
}
