using WeakLink.Adapters;
using WeakLink.Cli;
using WeakLink.V1;
using static WeakLink.Tests.Ansys.StoredValues;

namespace WeakLink.Tests.Ansys;

/// <summary>What no real file at hand covers, on files written after ANSYS's description of the format.</summary>
public sealed class RstReaderTest : IDisposable
{
    private static readonly BoxMesh Bricks = BentBar.Mesh(Shape.Hex20), Quadrilaterals = BentBar.Mesh(Shape.Quad8);

    private readonly Scratch scratch = new();

    public static TheoryData<Shape> Shapes { get; } = [.. Enum.GetValues<Shape>().Skip(1)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Shapes))]
    public void EveryShape_ComesBackInTheSchemasOrder(Shape shape)
    {
        BoxMesh mesh = BentBar.Mesh(shape);
        StressModel model = Read(new RstFile(mesh));
        Assert.Equal(shape, model.Elements.Single().Shape);
        Assert.Equal(mesh.Elements.SelectMany(nodes => nodes), model.Elements[0].Nodes.Select(model.NodeId));
        AssertBending(model);
    }

    [Fact]
    public void Solid186AsTetrahedron_HasTenNodes()
    {
        BoxMesh mesh = BentBar.Mesh(Shape.Tet10);
        StressModel model = Read(new RstFile(mesh) { Type = 186, Slots = "01223333452633337899", StressSlots = 8 });
        Assert.Equal(mesh.Elements.SelectMany(nodes => nodes), model.Elements[0].Nodes.Select(model.NodeId));
        AssertBending(model);
    }

    [Theory]
    [InlineData(Packed.Plain)]
    [InlineData(Packed.Zlib)]
    [InlineData(Packed.ZlibAfterLength)]
    public void EveryPacking_GivesTheSameStress(Packed packing) =>
        AssertBending(Read(new RstFile(Bricks) { Packing = packing }));

    /// <summary>
    /// The gaps take no disk space. They put the pointers' low halves above 2^31, and then use the high halves.
    /// </summary>
    [Fact]
    public void FilePast4Gigabytes_IsRead()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs sparse files");
        AssertBending(Read(new RstFile(Bricks) { Gap = (1L << 31) + 5 }));
        AssertBending(Read(new RstFile(Bricks) { Gap = (1L << 32) + 5 }));
    }

    [Theory]
    [InlineData(0, Formulation.PlaneStress, 1)]
    [InlineData(1, Formulation.Axisymmetric, 0)]
    [InlineData(2, Formulation.PlaneStrain, 1)]
    [InlineData(3, Formulation.PlaneStress, 4)]
    [InlineData(5, Formulation.PlaneStrain, 1)]
    public void PlaneElements_FollowKeyopt3(int option, Formulation formulation, double thickness)
    {
        StressModel model = Read(new RstFile(Quadrilaterals) { KeyOptions = { [3] = option }, RealConstants = [4] });
        Assert.Equal((formulation, thickness), (model.Elements[0].Formulation, model.Elements[0].Thickness.Distinct().Single()));
        Assert.Equal(thickness == 1, model.Header.Warnings.Any(warning => warning.Contains("no thickness")));
    }

    [Theory]
    [InlineData(0, Formulation.PlaneStrain)]
    [InlineData(1, Formulation.Axisymmetric)]
    [InlineData(2, Formulation.PlaneStress)]
    public void Plane13_HasItsOwnKeyopt3(int option, Formulation formulation)
    {
        var file = new RstFile(BentBar.Mesh(Shape.Quad4)) { Type = 13, KeyOptions = { [3] = option } };
        Assert.Equal(formulation, Read(file).Elements[0].Formulation);
    }

    [Fact]
    public void Plane183AsTrueTriangle_HasSixSlots() =>
        AssertBending(
            Read(new RstFile(BentBar.Mesh(Shape.Tri6)) { Slots = "012345", StressSlots = 3, KeyOptions = { [1] = 1 } }));

    [Theory]
    [InlineData(new[] { 0.0 })]
    [InlineData(new[] { -1.0, 1 })]
    [InlineData(new[] { -1.0, 1, 0 })]
    public void Shell_HasItsBlocksFromBottomToTop(double[] blocks)
    {
        StressModel model = Read(Shells(new RstSet(at => [at.Z, 0, 0, 0, 0, 0]), blocks));
        Assert.Equal(blocks.Order(), model.Rows().Select(row => row.Layer).Distinct());
        Assert.All(model.Rows(), row => Assert.Equal(row.Layer, row.Values[0]));
    }

    [Fact]
    public void ShellWithoutSection_TakesItsThicknessFromRealConstants()
    {
        StressModel model = Read(
            new RstFile(BentBar.Mesh(Shape.Quad4)) { Type = 63, RealConstants = [2, 0, 3, 0, 9], Blocks = [-1, 1] });
        Assert.Equal([2, 2, 3, 2], model.Elements[0].Thickness.Take(4));
    }

    [Theory]
    [InlineData(2.05, 2)]
    [InlineData(3, 3)]
    public void ThicknessThatIsNotTheSections_ComesFromTheStoredVolume(double stored, double expected)
    {
        double area = BentBar.Length * BentBar.Depth / Quadrilaterals.Elements.Count;
        StressModel model = Read(Shells(new RstSet(_ => new double[6]) { Volume = stored * area }, [-1, 1]));
        Assert.All(model.Elements[0].Thickness, thickness => Assert.Equal(expected, thickness, 1e-12));
        Assert.Equal(expected != 2, model.Header.Warnings.Count == 1);
    }

    /// <summary>The element's x is the global y and its y the global z; the layer is turned by a further 45 degrees.</summary>
    [Fact]
    public void LayerAngle_TurnsBeforeTheElementsAngles()
    {
        double[] angles = [.. Enumerable.Repeat<double[]>([90, 90, 0], 4).SelectMany(triple => triple), 45];
        StressModel model = Read(Shells(new RstSet(_ => [2, 0, 0, 0, 0, 0]) { Angles = angles }, [-1, 1]));
        Assert.All(model.Rows(), row => AssertNear([0, 1, 1, 0, 1, 0], row.Values, 1e-12));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(11, true)]
    public void NoAngles_LeaveTheAxesUnknownUnlessGlobal(int system, bool unknown)
    {
        StressModel model = Read(
            new RstFile(Bricks) { ElementItems = { [5] = system }, Sets = [new(_ => [1, 0, 0, 0, 0, 0]) { Angles = null }] });
        Assert.Equal(unknown, model.ReadSet(1)[0].AxesUnknown);
    }

    [Fact]
    public void CopiedStress_IsAtGaussPointsInTheirOrder()
    {
        var set = new RstSet(at => [at.X + (2 * at.Y) + (4 * at.Z), 0, 0, 0, 0, 0]) { Header = { [16] = 0 } };
        StressModel model = Read(new RstFile(new BoxMesh(Shape.Hex8, new Vector3D(1, 1, 1), 1, 1)) { Sets = [set] });
        Assert.Equal(Location.Gauss2, model.ReadSet(1)[0].Location);
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], model.ReadSet(1)[0].Values.Chunk(6).Select(row => row[0]));
        Assert.Contains("ERESX", model.Header.Sets[0].Warnings.Single());
    }

    /// <summary>A strip rolled up about z keeps its tension along its own length.</summary>
    [Theory]
    [InlineData(Shape.Hex20, 0)]
    [InlineData(Shape.Tet10, 0)]
    [InlineData(Shape.Hex20, 30)]
    public void LargeDeflection_TurnsTheStressBackOntoTheMesh(Shape shape, double nodeAngle)
    {
        const double Radius = 10;
        var set = new RstSet(at => double.SinCos(at.X / Radius) is var (s, c) ? [c * c, s * s, 0, s * c, 0, 0] : null)
        {
            Displacement = at => (double.SinCos(at.X / Radius) is var (s, c)
                ? new Vector3D((Radius - at.Y) * s, Radius - ((Radius - at.Y) * c), at.Z) - at
                : default)
                .Turned(Axes.Global.Z, -nodeAngle),
        };
        var file = new RstFile(new BoxMesh(shape, new Vector3D(20, 0.01, 1), 20, 1))
        {
            Header = { [35] = 1 },
            NodeAngles = [nodeAngle, 0, 0],
            Sets = [set]
        };
        Assert.All(Read(file).Rows(), row => AssertNear([1, 0, 0, 0, 0, 0], row.Values, 2e-3));
        Assert.All(Read(file, asStored: true).Rows(), row => AssertNear(set.Stress(row.Position), row.Values, 1e-12));
    }

    [Fact]
    public void ElementsWithoutResults_GetNoStress()
    {
        StressModel model = Read(
            new RstFile(Bricks) { Sets = [new(_ => [1, 0, 0, 0, 0, 0]) { HasResults = element => element != 3 }] });
        Assert.Equal(Enumerable.Range(0, model.ElementCount).Except([3]), model.ReadSet(1)[0].Indices);
    }

    [Theory]
    [InlineData(149, 5, "meshed again")]
    [InlineData(6, 999999, "did not converge")]
    public void UnusableSet_HasARefusal(int item, int value, string cause)
    {
        StressModel model = Read(
            new RstFile(Bricks) { Sets = [new(_ => new double[6]), new(_ => new double[6]) { Header = { [item] = value } }] });
        Assert.Equal("", model.Header.Sets[0].Refusal);
        Assert.Contains(cause, model.Header.Sets[1].Refusal);
    }

    [Fact]
    public void KilledElements_AreWarnedOf() =>
        Assert.Contains("EKILL", Read(new RstFile(Bricks) { ElementItems = { [6] = 1 } }).Header.Warnings.Single());

    [Theory]
    [InlineData(188, "beam")]
    [InlineData(999, "unknown")]
    public void OtherMaterialElements_AreUnsupported(int type, string reason) =>
        Assert.Contains(reason, Read(new RstFile(Bricks) { Type = type }).Elements.Single().UnsupportedReason);

    [Fact]
    public void UnknownPacking_SaysHowToSolveAgain()
    {
        byte[] bytes = File.ReadAllBytes(new RstFile(Bricks).Write(scratch["bar.rst"]));
        bytes[(4 * 103) + 7] |= 0x20;
        Assert.Contains("/FCOMP,RST,SPARSE",
            Assert.Throws<InputException>(() => Solvers.Formats.Read(scratch.Write("bar.rst", bytes))).Message);
    }

    [Fact]
    public void FileWrittenAgainBetweenReads_IsRefused()
    {
        StressModel model = Read(new RstFile(Bricks));
        new RstFile(Quadrilaterals).Write(scratch["bar.rst"]);
        Assert.Contains("changed while", Assert.Throws<InputException>(() => model.ReadSet(1)).Message);
    }

    [Theory]
    [InlineData("43\r\n 10 13\r\n\r\n13", null)]
    [InlineData("10\n11", "line 2: the results have no element 11")]
    [InlineData("10,13", "line 1: \"10,13\" is not an element number")]
    [InlineData("\n", "the selection is empty")]
    public void Selection_BecomesASet_OrIsRefused(string text, string? refusal)
    {
        scratch.Write("chosen.txt", text);
        string path = new RstFile(Bricks).Write(scratch["bar.rst"]);
        StressModel Select() => Solvers.Formats.Read(
            path, new ReadOptions { Settings = new Dictionary<string, string> { ["selection"] = "chosen.txt" } });
        if (refusal is null)
        {
            Assert.Equal([0, 10, 11], Select().NamedSets.Single(set => set.Name == "WEAKLINK_SELECTION").Members);
        }
        else
        {
            Assert.Contains(refusal, Assert.Throws<InputException>(Select).Message);
        }
    }

    private static RstFile Shells(RstSet set, double[] blocks) =>
        new(Quadrilaterals) { Type = 281, SectionThickness = 2, Blocks = blocks, Sets = [set] };

    private static void AssertBending(StressModel model)
    {
        Assert.Equal(model.ElementCount, model.Rows().DistinctBy(row => row.Element).Count());
        Assert.All(model.Rows(), row => AssertNear([BentBar.Stress(row.Position), 0, 0, 0, 0, 0], row.Values, 1e-9));
    }

    private StressModel Read(RstFile file, bool asStored = false) =>
        Solvers.Formats.Read(file.Write(scratch["bar.rst"]), new ReadOptions { AsStored = asStored });
}
