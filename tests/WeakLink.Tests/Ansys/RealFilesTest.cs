using System.Text.Json;
using WeakLink.Ansys.Records;
using WeakLink.Ansys.Results;
using WeakLink.V1;
using static WeakLink.Tests.Ansys.StoredValues;

namespace WeakLink.Tests.Ansys;

/// <summary>Files that ANSYS wrote, against the values that it listed.</summary>
public class RealFilesTest
{
    public static TheoryData<string> Files { get; } =
    [
        "block185_thermal_v130.rst", "beam186_modal_v150.rst", "axisym182_183_v172.rst", "shell181_v172.rst",
        "cyclic185_v182.rst", "cyclic186_thermal_v182.rst", "no_stress_v201.rst", "dist_v202.rst", "dist_v202_0.rst",
        "dist_v202_1.rst", "dist_v202_2.rst", "dist_v202_3.rst", "thermal_v212.rth", "hemisphere_v222.rst",
        "all_shapes_v231.rst", "shell_solid_v242.rst", "esys185_v251.rst", "nlgeom186_v251.rst",
    ];

    internal static JsonElement Expected(string file) =>
        JsonDocument.Parse(File.ReadAllText(Workspace.Data("ansys/expected.json"))).RootElement.GetProperty(file);

    [Theory]
    [MemberData(nameof(Files))]
    public void Reader_GivesTheCountsAndSamples(string file)
    {
        JsonElement expected = Expected(file);
        StressModel model = Sample(file);
        Assert.Empty(model.Header.Warnings);
        Assert.Equal(expected.GetProperty("nodes").GetInt32(), model.NodeCount);
        Assert.Equal(expected.GetProperty("sets").GetInt32(), model.Header.Sets.Count);
        Assert.Equal(
            expected.GetProperty("element_types").Deserialize<Dictionary<string, int>>(),
            model.Elements.GroupBy(block => block.HostType)
                .ToDictionary(type => type.Key, type => type.Sum(block => block.Ids.Count)));
        Assert.Equal(
            expected.GetProperty("continuum_elements").GetInt32(),
            model.Elements.Where(block => block.Formulation is Formulation.Solid or Formulation.Axisymmetric)
                .Sum(block => block.Ids.Count));

        var rows = model.Rows(expected.GetProperty("set").GetInt32()).ToList();
        Assert.Equal(expected.GetProperty("samples").GetArrayLength() == 0, rows.Count == 0);
        foreach (JsonElement sample in expected.GetProperty("samples").EnumerateArray())
        {
            StoredRow row = rows.First(row => row.Element == sample.GetProperty("element").GetInt64()
                && row.Node == sample.GetProperty("node").GetInt64());
            AssertNear(sample.GetProperty("stress").Deserialize<double[]>(), row.Values,
                1e-6 * expected.GetProperty("max_principal").GetDouble());
        }
    }

    [Theory]
    [InlineData("beam186_modal_v150", "prnsol_s.txt", Quantity.Stress)]
    [InlineData("axisym182_183_v172", "prnsol_s.csv", Quantity.Stress)]
    [InlineData("cyclic185_v182", "prnsol_s.csv", Quantity.Stress)]
    [InlineData("cyclic186_thermal_v182", "prnsol_s.csv", Quantity.Stress)]
    [InlineData("cyclic186_thermal_v182", "temperature.csv", Quantity.Temperature)]
    [InlineData("block185_thermal_v130", "temperature.csv", Quantity.Temperature)]
    public void NodalMeans_MatchPrnsol(string name, string kind, Quantity quantity)
    {
        var means = Sample(name + ".rst").Rows(1, quantity).Averaged();
        var listing = Listing($"{name}.{kind}");
        Assert.True(listing.Count > 90);
        double largest = listing.SelectMany(line => line.Values).Max(Math.Abs);
        Assert.All(listing, line => AssertNear(line.Values, means[line.Node], 1e-6 * largest));
    }

    /// <summary>
    /// Computed apart from this reader: in so many of the 112 bricks, the stored strain is that which the displacements
    /// give at the Gauss points. In the others it is that at the corners.
    /// </summary>
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 40)]
    [InlineData(3, 112)]
    public void ElementsThatYield_HaveTheirStressAtGaussPoints(int set, int yielding)
    {
        var fields = Sample("cyclic186_thermal_v182.rst", asStored: false).ReadSet(set);
        Assert.Equal((yielding, 112 - yielding), (Count(Location.Gauss2), Count(Location.Corners)));

        int Count(Location location) =>
            fields.Where(field => field.Quantity == Quantity.Stress && field.Location == location)
                .Sum(field => field.Indices.Count);
    }

    [Fact]
    public void BricksAndWedges_MatchPresol()
    {
        var elements = Sample("cyclic185_v182.rst").Rows().GroupBy(row => row.Element).OrderBy(element => element.Key).ToList();
        var listing = Listing("cyclic185_v182.presol_s.csv").Chunk(8).ToList();
        Assert.Equal(listing.Count, elements.Count);
        foreach (var (lines, element) in listing.Zip(elements))
        {
            Assert.All(lines, line => AssertNear(line.Values, element.Single(row => row.Node == line.Node).Values, 1e-6));
        }
    }

    [Fact]
    public void Shell_MatchesPresolOnTopAndBottom()
    {
        StressModel model = Sample("shell181_v172.rst");
        var rows = model.Rows().ToList();
        var listing = Listing("shell181_v172.presol_s.txt");
        Assert.Equal(8, listing.Count);
        foreach (var (i, line) in listing.Index())
        {
            AssertNear(line.Values, rows.Single(row => row.Node == line.Node && row.Layer == (i < 4 ? 1 : -1)).Values, 1e-3);
        }

        Assert.All(rows.Where(row => row.Layer == 0), middle => Assert.Equal(0, middle.Values[1], 1e-3));
        Assert.Equal([5, 5, 5, 5], rows[0].Block.Thickness);
    }

    [Theory]
    [InlineData("solid", "185", 0)]
    [InlineData("shell_bottom", "181", -1)]
    [InlineData("shell_top", "181", 1)]
    public void ShellAndSolid_MatchMechanicalsExport(string export, string type, double layer)
    {
        var means = Sample("shell_solid_v242.rst").Rows().Where(row => row.Block.HostType == type && row.Layer == layer)
            .Averaged();
        var listing = Listing($"shell_solid_v242.sx_{export}.txt");
        Assert.Equal(means.Count, listing.Count);
        Assert.All(listing, line => Assert.Equal(line.Values[^1], means[line.Node][0], 6e-4));
    }

    [Fact]
    public void CollapsedElements_BecomeTheirTrueShapes()
    {
        StressModel model = Sample("all_shapes_v231.rst");
        Assert.Equal(
            [Shape.Tet4, Shape.Tet10, Shape.Hex8, Shape.Hex20, Shape.Wedge6, Shape.Wedge15, Shape.Pyramid5, Shape.Pyramid13],
            model.Elements.Where(block => block.UnsupportedReason == "").Select(block => block.Shape).Distinct().Order());
        Assert.Equal(
            6, model.Elements.Single(block => block.HostType == "187").Nodes.Count(node => node == SchemaFacts.DroppedNode));
        Assert.Equal(
            10, model.Elements.Where(block => block.UnsupportedReason == "layered composite").Sum(block => block.Ids.Count));
    }

    [Fact]
    public void WorkbenchModel_HasUnitsMaterialsAndNamedSelections()
    {
        StressModel model = Sample("nlgeom186_v251.rst");
        Assert.Equal(("mm-MPa", "C"), (model.Header.Units, model.Header.TemperatureUnit));
        AssertNear([0.2, 0.4, 0.6, 0.8, 1], model.Header.Sets.Select(set => set.Time), 1e-12);
        Assert.Equal(71000, model.Header.Materials[0].YoungsModulus);
        Assert.Equal(0.33, model.Header.Materials[0].Poisson, 1e-12);
        Assert.Equal(19, model.NamedSets.Count);
        // One is stored as a range, the other member by member.
        Assert.Equal(Members("ALU_BODY_ELE"), Members("ALU_BODY"));
        Assert.Equal(Members("ALU_BODY").SelectMany(element => model.NodesOf(element).ToArray()).Distinct().Order(),
            Members("ALU_BODY_NODES"));
        Assert.All(model.Rows(5, Quantity.Temperature), row => Assert.Equal([22], row.Values));

        int[] Members(string name) => [.. model.NamedSets.Single(set => set.Name == name).Members.Order()];
    }

    [Fact]
    public void ContactAndLoadElements_AreSkipped()
    {
        Assert.Equal(
            53, Sample("esys185_v251.rst").Elements.Where(block => block.SkipReason == "contact").Sum(block => block.Ids.Count));
        Assert.Equal("surface load", Sample("hemisphere_v222.rst").Elements.Single(block => block.HostType == "154").SkipReason);
    }

    [Fact]
    public void ModeShapes_HaveAnArbitraryScale()
    {
        StressModel model = Sample("beam186_modal_v150.rst");
        Assert.Equal("", model.Header.Units);
        Assert.All(model.Header.Sets, set => Assert.True(set.ArbitraryScale));
        Assert.False(Sample("dist_v202.rst").Header.Sets[0].ArbitraryScale);
    }

    [Fact]
    public void ThermalFile_GivesEveryNodesTemperature()
    {
        StressModel model = Sample("thermal_v212.rth");
        FieldBlock field = Assert.Single(model.ReadSet(1));
        Assert.Equal(
            (Quantity.Temperature, Location.MeshNodes, model.NodeCount), (field.Quantity, field.Location, field.Indices.Count));
    }

    /// <summary>The only records in grouped windows are nodal solutions with rotations.</summary>
    [Fact]
    public void GroupedWindows_GiveZeroAtFixedNodes_AndNoRotationAtFreeSolidNodes()
    {
        StressModel model = Sample("shell_solid_v242.rst");
        var file = new ResultFile(Workspace.Data("ansys/shell_solid_v242.rst"));
        using RecordFile records = file.Open();
        var solution = new NodalSolution(file, records, StoredSet.ReadAll(file)[0]);
        var held = model.NamedSets.Single(set => set.Name == "_FIXEDSU").Members;
        var inShells = model.Elements.Single(block => block.HostType == "181").Nodes;
        Assert.Equal(Ids(held), Where(row => solution.Value(row, 1) == 0 && solution.Value(row, 2) == 0));
        Assert.Equal(Ids(inShells.Concat(held)), Where(row => solution.Value(row, 4) is not null));

        long[] Ids(IEnumerable<int> nodes) => [.. nodes.Select(model.NodeId).Distinct().Order()];
        long[] Where(Func<int, bool> test) =>
            [.. solution.Nodes.Where((_, row) => test(row)).Select(node => (long)node).Order()];
    }
}
