using System.Text.Json;
using WeakLink.Adapters;
using WeakLink.Nastran;
using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

/// <summary>Files that real solvers wrote, against the values that were read from them independently.</summary>
public class SampleTest
{
    public static TheoryData<string> Readable =>
    [
        "solid_bending.op2", "static_solid_shell_bar.op2", "transient_solid_shell_bar.op2", "d200obus.op2", "gpst17.op2",
        "cqra00366.op2", "tr1091x.op2", "9zk6b5uuo.op2", "hm14.op2", "d173.op2", "cantilevered_plate_3d.op2", "static.op2",
        "nsc01a_n.op2", "dummy_wing_metallic.op2", "mystran_annulus.OP2",
    ];

    internal static JsonElement Expected(string name) =>
        JsonDocument.Parse(File.ReadAllText(Workspace.Data("nastran/expected.json"))).RootElement.GetProperty(name);

    /// <summary>The number of the last set of the subcase that the expected values belong to.</summary>
    internal static int SetOf(StressModel model, JsonElement expected) =>
        1 + model.Header.Sets.ToList().FindLastIndex(set => Subcase(set) == expected.GetProperty("subcase").GetInt32());

    [Theory]
    [MemberData(nameof(Readable))]
    public void Counts_Match(string name)
    {
        var (model, expected) = (Models.Sample(name), Expected(name));
        SameCounts(expected, model);
        Assert.Equal(expected.GetProperty("subcases").Deserialize<int[]>(), model.Header.Sets.Select(Subcase).Distinct());
        int set = SetOf(model, expected);
        Assert.Equal(
            expected.GetProperty("steps").GetInt32(),
            model.Header.Sets.Count(other => Subcase(other) == Subcase(model.Header.Sets[set - 1])));
        Assert.Equal(expected.GetProperty("step").Deserialize<double?>() ?? 0, model.Header.Sets[set - 1].Time, 1e-8);
        Assert.Equal(
            expected.GetProperty("elements_with_stress").GetInt32(),
            model.Points(set).DistinctBy(point => point.Element).Count());
    }

    [Theory]
    [MemberData(nameof(Readable))]
    public void Stress_Matches(string name)
    {
        var (model, expected) = (Models.Sample(name, asStored: true), Expected(name));
        var points = model.Points(SetOf(model, expected));
        Assert.All(expected.GetProperty("samples").EnumerateArray(), sample =>
        {
            bool turned = sample.TryGetProperty("stress_basic", out JsonElement basic);
            double[] stress = (turned ? basic : sample.GetProperty("stress")).Deserialize<double[]>();
            long node = sample.GetProperty("node").GetInt64();
            Assert.Contains(points, point => point.Element == sample.GetProperty("element").GetInt64()
                && (point.Node == node || (point.Node < 0 && node > 0))
                && Models.Agree(
                    stress, point.Stress, 2e-6, principal: !turned && sample.GetProperty("frame").GetString() != "basic"));
        });
    }

    [Theory]
    [InlineData("nx_sine.op2", "no real stress")]
    [InlineData("mystran_solid.OP2", "duplicate")]
    [InlineData("double_be.op2", "no stress table")]
    public void Unusable_IsRefused(string name, string cause) => Models.Refused(Workspace.Data($"nastran/{name}"), cause);

    [Theory]
    [InlineData("solid_bending.op2", "solid_bending.bdf")]
    [InlineData("static_solid_shell_bar.op2", "static_solid_shell_bar.bdf")]
    [InlineData("d200obus.op2", "d200obus.bdf")]
    [InlineData("9zk6b5uuo.op2", "9zk6b5uuo.bdf")]
    [InlineData("d173.op2", "d173.bdf")]
    [InlineData("cantilevered_plate_3d.op2", "cantilevered_plate_3D.bdf")]
    [InlineData("static.op2", "static.bdf")]
    [InlineData("nsc01a_n.op2", "nsc01a_n.dat")]
    [InlineData("nx_sine.op2", "nx_sine.bdf")]
    public void Deck_HasTheMeshThatTheSolverWrote(string op2, string deckName)
    {
        using var file = new Op2Stream(Workspace.Data($"nastran/{op2}"));
        StressModel solved = new NastranMesh(MeshSource.For(file, file.ReadTables(Op2Geometry.Wants), true, null)).Model;
        StressModel deck = Models.Sample(deckName);
        SameCounts(Expected(op2), deck);
        Assert.Empty(deck.Header.Sets);
        Assert.Equal(Elements(solved), Elements(deck));
        var (nodes, size) = (IdIndex.Of(deck.Nodes), deck.Nodes.SelectMany(block => block.Coordinates).Max(Math.Abs));
        Assert.All(Enumerable.Range(0, solved.NodeCount), node => Assert.InRange(
            (Vector3D.From(solved.Position(node)) - Vector3D.From(deck.Position(nodes.Find(solved.NodeId(node))))).Length, 0,
            1e-6 * size));

        static IEnumerable<string> Elements(StressModel model) => Enumerable.Range(0, model.ElementCount)
            .Select(index => (Index: index, model.Element(index).Block, model.Element(index).Row))
            .Where(element => element.Block.SkipReason.Length == 0)
            .Select(element => $"{element.Block.HostType} {element.Block.Ids[element.Row]} {element.Block.UnsupportedReason} "
                + $"of {element.Block.Materials[element.Row]}: "
                + string.Join(' ', model.NodesOf(element.Index).ToArray().Select(node => node < 0 ? 0 : model.NodeId(node))))
            .Order();
    }

    [Fact]
    public void CylindricalStress_EqualsItsTwinInBasicAxes()
    {
        var points = Models.Sample("gpst17.op2").Points(2).ToLookup(point => point.Element);
        Assert.All(Enumerable.Range(11, 8), element => Assert.All(
            points[element].Zip(points[element + 10]), pair => Models.Same(pair.First.Stress, pair.Second.Stress, 1e-5)));
        Assert.Equal(Location.Gauss2, points[28].First().Field.Location);
    }

    [Fact]
    public void Ring_LiesInTheXyPlaneWithItsStressTurnedBack()
    {
        StressModel model = Models.Sample("d200obus.op2");
        Models.Same(new Vector3D(2.536, 2, 0), model.At(5305));
        Assert.Equal(Formulation.Axisymmetric, model.BlockOf(5301).Formulation);
        // The listing's radial, axial and shear stress in axes at 30 degrees, by Mohr's circle. Of the two senses,
        // this one gives the listed shear from the listed displacements.
        (double mean, double half, double shear) =
            ((-1.837821e-4 - 1.510295e-2) / 2, (-1.837821e-4 + 1.510295e-2) / 2, 2.501979e-2);
        (double sin, double cos) = Math.SinCos(Math.PI / 3);
        double turned = (half * cos) - (shear * sin);
        Models.Same(
            [mean + turned, mean - turned, -5.080227e-2, (half * sin) + (shear * cos), 0, 0],
            model.Points().Single(point => point.Node == 5301).Stress);
    }

    [Fact]
    public void Temperatures_FollowEachSubcase()
    {
        StressModel plate = Models.Sample("mystran_annulus.OP2");
        Assert.DoesNotContain(plate.ReadSet(1), field => field.Quantity == Quantity.Temperature);
        FieldBlock hot = plate.ReadSet(2).Single(field => field.Quantity == Quantity.Temperature);
        Assert.Equal((80, 101, 220), (hot.Indices.Count, plate.NodeId(hot.Indices[0]), hot.Values[0]));

        // TEMP(MATERIAL) = 1 above the subcases, TEMP(LOAD) = 2 in the second.
        StressModel omnibus = Models.Sample("cqra00366.op2");
        Assert.Equal([100, 200], Enumerable.Range(1, 2).Select(set => omnibus.ReadSet(set)[^1].Values.Distinct().Single()));
    }

    [Fact]
    public void OtherElements_AreListedWithTheirReasons()
    {
        StressModel model = Models.Sample("transient_solid_shell_bar.op2");
        Assert.Equal(
            ["beam", "beam", "rod", "laminate", ""],
            new long[] { 12, 13, 14, 16, 6 }.Select(id => model.BlockOf(id).UnsupportedReason));
        Assert.Equal(21, model.ElementCount);
        Assert.Equal("spring", Models.Sample("d200obus.op2").Elements.First(block => block.HostType == "CELAS1").SkipReason);
        Assert.Equal(
            [1, 2, 3, 4, 5],
            model.NamedSets.Single(set => set.Name == "PSOLID_2").Members.Select(model.ElementLabel).Select(int.Parse).Order());
        Assert.All(model.Elements.SelectMany(block => block.Materials), material => Assert.Equal(1, material));
    }

    [Fact]
    public void GeneratedMesh_IsRefused() => Models.Refused(Workspace.Data("nastran/gpst17.bdf"), "generator", "OGEOM");

    private static int Subcase(ResultSet set) => int.Parse(set.Name.Split(' ', ',')[1], null);

    private static void SameCounts(JsonElement expected, StressModel model)
    {
        Assert.Equal(expected.GetProperty("nodes").GetInt32(), model.NodeCount);
        Assert.Equal(
            expected.GetProperty("element_types").Deserialize<Dictionary<string, int>>(),
            model.Elements.Where(block => block.Shape != Shape.Unspecified).GroupBy(block => block.HostType)
                .ToDictionary(type => type.Key, type => type.Sum(block => block.Ids.Count)));
    }
}
