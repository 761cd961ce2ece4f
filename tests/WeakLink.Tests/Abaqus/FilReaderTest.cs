using System.Text;
using System.Text.RegularExpressions;
using WeakLink.V1;

namespace WeakLink.Tests.Abaqus;

public sealed class FilReaderTest : JobFiles
{
    private static readonly TestJob Bar = TestJob.Bar(Shape.Hex20);

    [Fact]
    public void WithoutItsDeck_HasItsOwnMeshSetsAndWarnings()
    {
        StressModel model = Read(Bytes(Bar, "binary"), null);
        AssertStress(Points(model), point => [BentBar.Stress(point.At), 0, 0, 0, 0, 0]);
        NamedSet set = Assert.Single(model.NamedSets);
        Assert.Equal(("ASSEMBLY_A *I D", 2), (set.Name, set.Members.Count));
        Assert.Contains(model.Header.Warnings, warning => warning.Contains("internal numbers"));
    }

    [Fact]
    public void Ascii_SurvivesAnEditorThatStripsBlanks()
    {
        string stripped = Regex.Replace(Encoding.ASCII.GetString(Bytes(Bar, "ascii")), " *\n", "\r\n");
        AssertStress(Points(Read(stripped, null)), point => [BentBar.Stress(point.At), 0, 0, 0, 0, 0]);
    }

    [Fact]
    public void Directions_TurnTheStress()
    {
        var records = FilWriter.Records(Bar, extra: _ => [85, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0]);
        AssertStress(Points(Read(FilWriter.Ascii(records), null)), point => [0, 0, BentBar.Stress(point.At), 0, 0, 0]);
    }

    [Fact]
    public void DirectionsOfAShellThatHasBentOver_AreLaidBackOnTheMesh()
    {
        var job = new TestJob(BentBar.Mesh(Shape.Quad4), "S4R") { Stress = (_, layer) => [50 * layer, 0, 0, 0, 0, 0] };
        var records = FilWriter.Records(job, extra: _ => [85, 0.0, 0.0, 1.0, 0.0, 1.0, 0.0]);
        AssertStress(Points(Read(FilWriter.Binary(records), null)), point => [50 * point.Layer, 0, 0, 0, 0, 0]);
    }

    [Fact]
    public void GaussSectionPoints_LieWithinTheShell()
    {
        var job = new TestJob(BentBar.Mesh(Shape.Quad4), "S4R")
        {
            Section = "*Shell Section, elset=All, material=A, section integration=gauss\n1, 5",
        };
        double outer = Math.Sqrt(5 + (2 * Math.Sqrt(10.0 / 7))) / 3;
        Assert.Equal([-outer, outer], Read(job, "binary").ReadSet(1)[0].Layers, (a, b) => Math.Abs(a - b) < 1e-14);
    }

    [Fact]
    public void Modes_AreSetsWithNoScale()
    {
        List<object[]> records = FilWriter.Records(Bar);
        int start = records.FindIndex(record => record[0] is 1911);
        records.InsertRange(start, [[1980, 1, 1e6], .. records[start..^1], [1980, 2, 4e6]]);
        StressModel model = Read(FilWriter.Binary(records), null);
        Assert.Equal([true, true], model.Header.Sets.Select(set => set.ArbitraryScale));
        Assert.Equal(Points(model, 1).Count, Points(model, 2).Count);
    }

    [Fact]
    public void RealFile_GetsItsLabelsAndThicknessFromItsDeck()
    {
        string deck = File.ReadAllText(Workspace.Data("abaqus/discontinuous_numbering_2D.inp"));
        StressModel model = Read(File.ReadAllBytes(Workspace.Data("abaqus/discontinuous_numbering_2D.fil")), deck);
        Assert.Equal([1, 2, 3, 4, 7, 8], model.Nodes.Single().Ids);
        Assert.Equal((0.1, 8), (model.Elements[0].Thickness[0], Points(model).Count));
    }
}
