using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Cosmos;

public sealed class MeshTest : IDisposable
{
    private const string Square = "ND,1,0,0,0\nND,2,1,0,0\nND,3,1,1,0\nND,4,0,1,0\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("tet4_solved.CWR")]
    [InlineData("tet10_unsolved.CWR")]
    [InlineData("bracket.GEN")]
    [InlineData("wrench_tet4.cos")]
    [InlineData("wrench_tet10.cos")]
    [InlineData("wrench_mixed_shell.cos")]
    [InlineData("plate_shell8.cos")]
    public void RealMesh_IsAsExpected(string file)
    {
        var expected = Stored.Expected(file);
        StressModel model = Stored.Read(Workspace.Data($"cosmos/{file}"));
        Assert.Equal((expected.GetProperty("nodes").GetInt32(), expected.GetProperty("elements").GetInt32()),
            (model.NodeCount, model.ElementCount));
        Stored.Near(expected.Numbers("first_node"), model.Position(0).ToArray());
        Assert.Equal(expected.Numbers("first_element"), model.NodeIds(1));
        Assert.Empty(model.Header.Warnings);
        if (expected.TryGetProperty("volume_from_corners", out var volume))
        {
            Close.Relative(volume.GetDouble(), Corners(model).Sum(p => (p[1] - p[0]).Cross(p[2] - p[0]).Dot(p[3] - p[0]) / 6),
                1e-6);
        }

        if (expected.TryGetProperty("elements_by_group_name", out var groups))
        {
            Assert.All(groups.EnumerateObject(), group =>
                Assert.Equal(group.Value.GetInt32(),
                    model.Elements.Where(block => block.HostType == group.Name).Sum(block => block.Ids.Count)));
            var material = expected.GetProperty("material");
            Assert.Equal(material.GetProperty("EX").GetDouble(), model.Header.Materials.Single().YoungsModulus);
            Assert.Equal(material.GetProperty("NUXY").GetDouble(), model.Header.Materials.Single().Poisson);
        }
        else
        {
            Stored.Near(expected.Numbers("last_node"), model.Position(model.NodeCount - 1).ToArray());
            Assert.Equal(expected.Numbers("last_element"), model.NodeIds(model.ElementCount));
        }
    }

    [Fact]
    public void ShellThickness_GivesTheVolumeOfTheSameWrenchInSolids()
    {
        StressModel model = Stored.Read(Workspace.Data("cosmos/wrench_mixed_shell.cos"));
        double area = Corners(model).Sum(p => (p[2] - p[0]).Cross(p[^1] - p[1]).Length / 2);
        double thickness = model.Elements.SelectMany(block => block.Thickness).Distinct().Single();
        Close.Relative(Stored.Expected("wrench_tet10.cos").GetProperty("volume_from_corners").GetDouble(), area * thickness,
            0.005);
    }

    [Fact]
    public void TypedCommands_AreUnderstood()
    {
        StressModel model = Read(
            "c* a comment\r\ntitle, Plate, thin\r\negroup 2 shell4\r\nmprop,3,ex,3.1D5,nuxy,.25\r\nactset,rc,5\r\n" + Square
            + "el, 7, SF, 0, 4, 1, 2, &\r\n 3, 4, 0, 0, 0\r\n"
            + "RCONST,2,5,1,1,0.5;\r\nEGROUP,3,BEAM3D\r\nEL,8,CR,0,3,1,2,3\r\nZAP,1\r\n");
        Assert.Equal([1, 2, 3, 4], model.NodeIds(7));
        Assert.Equal(("Plate, thin", 3.1e5, 0.25),
            (model.Header.Title, model.Header.Materials[0].YoungsModulus, model.Header.Materials[0].Poisson));
        Assert.Equal((3, 0.5, "beam"),
            (model.Elements[0].Materials[0], model.Elements[0].Thickness[0], model.Elements[1].UnsupportedReason));
        Assert.Equal(["EG2", "EG3"], model.NamedSets.Select(set => set.Name));
        Assert.Contains("ZAP", Assert.Single(model.Header.Warnings));
    }

    [Fact]
    public void NodesOfNoElement_GetAWarning() => Assert.Contains(
        "1 nodes belong to no element",
        Assert.Single(Read("EGROUP,1,SHELL3\n" + Square + "EL,1,SF,0,3,1,2,3\n").Header.Warnings));

    [Theory]
    [InlineData("EGROUP,1,SHELL4\n" + Square, "no elements")]
    [InlineData("EGROUP,1,SHELL4\n" + Square + "EL,1,SF,0,4,1,2,3\n", "lists 3")]
    [InlineData("EGROUP,1,SHELL4\n" + Square + "EL,1,SF,0,4,1,2,3,9\n", "node 9")]
    [InlineData("EGROUP,1,SHELL4\n" + Square + "EL,1,SF,0,4,1,2,3,4\nELGEN,3,1,1,1\n", "ELGEN")]
    [InlineData("EGROUP,1,SHELL4\nM_SF,1,1,1,4\n", "GEOSTAR")]
    [InlineData("EGROUP,1,SHELL4\nACTSET,CS,1\n" + Square, "coordinate system 1")]
    [InlineData("EGROUP,1,SHELL4\nACTSET,EG,2\n" + Square + "EL,1,SF,0,4,1,2,3,4\n", "group 2")]
    [InlineData("EGROUP,1,TRIANG\n" + Square + "ND,5,.5,0\nND,6,1,.5\nND,7,.5,.5\nEL,1,SF,0,6,1,2,3,6,7,5\n", "not on the edge")]
    public void UnfaithfulMesh_IsRefused(string text, string cause) => Stored.Refused(() => Read(text), cause);

    private static IEnumerable<Vector3D[]> Corners(StressModel model) => Enumerable.Range(0, model.ElementCount).Select(element =>
        model.NodesOf(element)[..model.Element(element).Block.Shape.CornerCount()].ToArray()
            .Select(node => Vector3D.From(model.Position(node))).ToArray());

    private StressModel Read(string text) => Stored.Read(scratch.Write("mesh.gfm", text));
}
