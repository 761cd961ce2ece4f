using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

/// <summary>Framing, node order and axes that no sample file has, on files written here.</summary>
public sealed class Op2SolidTest : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<Shape> Shapes =>
        [.. Enum.GetValues<Shape>().Where(shape => shape.NodeCount() > 0 && !shape.IsSheet())];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(4, false, 7, "NX2412")]
    [InlineData(4, true, 1000, null)]
    [InlineData(8, false, 1, "ANYTHING")]
    [InlineData(8, true, 333, null)]
    public void EveryFraming_GivesTheSameModel(int wordSize, bool bigEndian, int pieceWords, string? label)
    {
        BoxMesh box = BentBar.Mesh(Shape.Hex20);
        var framing = new Framing(wordSize, bigEndian, pieceWords, label);
        StressModel model = Models.Read(new NastranBar(box) { Stress = Full }.Write(scratch["bar.bin"], framing));
        Models.SameMesh(box, model);
        SameField(box, model);
        Assert.Equal(
            ("nastran-op2", "BAR", "Subcase 1 (LOAD)"),
            (model.Header.Format, model.Header.Title, model.Header.Sets.Single().Name));
        Assert.Equal(
            new HostMaterial { Id = 3, Name = "MAT1_3", YoungsModulus = 3.1e5, Poisson = 0.25 },
            model.Header.Materials.Single());
        Assert.Empty(model.Header.Warnings);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void EveryShape_IsInTheSchemasOrder(Shape shape)
    {
        BoxMesh box = BentBar.Mesh(shape);
        StressModel model = Models.Read(new NastranBar(box) { Stress = Full }.Write(scratch["bar.op2"]));
        Models.SameMesh(box, model);
        SameField(box, model);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void LeftHandedSolids_AreMirroredWithTheirStress(Shape shape)
    {
        BoxMesh box = BentBar.Mesh(shape);
        StressModel model = Models.Read(
            new NastranBar(box) { Stress = Full, Place = at => at with { Z = -at.Z } }.Write(scratch["bar.op2"]));
        SameField(box, model);
        for (int element = 0; element < model.ElementCount; element++)
        {
            Vector3D[] p = [.. model.NodesOf(element).ToArray().Select(node => Vector3D.From(model.Position(node)))];
            Vector3D[] original = [.. box.Elements[element].Select(box.Position)];
            int corners = shape.CornerCount();
            Assert.True((p[1] - p[0]).Cross(p[2] - p[0]).Dot(p[corners - 1] - p[0]) > 0);
            // Each midside node is between the same two slots as in the box.
            var edges = from a in Enumerable.Range(0, corners)
                        from b in Enumerable.Range(0, a)
                        from middle in Enumerable.Range(corners, p.Length - corners)
                        where (original[a] + original[b] - (2 * original[middle])).Length < 1e-9
                        select (0.5 * (p[a] + p[b]), p[middle]);
            Assert.All(edges, edge => Models.Same(edge.Item1, edge.Item2));
        }
    }

    [Fact]
    public void PastFourGigabytes_IsRead()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a file system that leaves holes unasked");
        BoxMesh box = BentBar.Mesh(Shape.Tet10);
        var bar = new NastranBar(box) { Stress = Full };
        using (var file = new Op2Writer(scratch["big.op2"]))
        {
            bar.Results(bar.Geometry(file.Hole(5)));
        }

        Assert.True(new FileInfo(scratch["big.op2"]).Length > 5L << 30);
        SameField(box, Models.Read(scratch["big.op2"]));
    }

    [Fact]
    public void GaussOutput_RunsInRows()
    {
        var box = new BoxMesh(Shape.Hex8, new Vector3D(2, 2, 2), 1, 1);
        var points = Models.Read(new NastranBar(box) { Stress = Full, Gauss = true }.Write(scratch["bar.op2"])).Points();
        Assert.Equal(8, points.Count);
        Assert.All(
            points, point => Models.Same(
                Full(new Vector3D(Along(point.Point), Along(point.Point / 2), Along(point.Point / 4))), point.Stress));

        static double Along(int bit) => 1 + (((2 * (bit % 2)) - 1) / Math.Sqrt(3));
    }

    // The cube's centre is (1, 1, 1). Stress of 10, 20 and 30 along a system's three directions there.
    [Theory]
    [InlineData(2101, 21, new[] { 0.0, 0, 0, 1, 0, 0, 0, 1, 0 }, new[] { 30.0, 10, 20, 0, 0, 0 })]
    [InlineData(2001, 20, new[] { 0.0, 0, 0, 0, 0, 1, 1, 0, 0 }, new[] { 15.0, 15, 30, -5, 0, 0 })]
    [InlineData(2201, 22, new[] { 0.0, 1, 0, 0, 1, 1, 1, 1, 0 }, new[] { 15.0, 30, 15, 0, 0, -5 })]
    public void LocalStress_IsTurnedIntoBasicAxes(int key, int second, double[] points, double[] expected)
    {
        var cube = new BoxMesh(Shape.Hex8, new Vector3D(2, 2, 2), 1, 1);
        var bar = new NastranBar(cube) { Stress = _ => [10, 20, 30, 0, 0, 0], StressSystem = 9 };
        StressModel model = Models.Read(bar.Write(scratch["bar.op2"], null, [[key, second, 8, 9, 1, 2, 0, .. points]]));
        Assert.All(model.Points(), point => Models.Same(expected, point.Stress));
        Assert.False(model.ReadSet(1).Single().AxesUnknown);
    }

    [Fact]
    public void ElementAxes_FollowABrick()
    {
        var bar = new NastranBar(BentBar.Mesh(Shape.Hex8))
        {
            Stress = _ => [10, 0, 0, 0, 0, 0],
            StressSystem = -1,
            Place = at => at.Turned(Axes.Global.Z, 45),
        };
        StressModel model = Models.Read(bar.Write(scratch["bar.op2"]));
        Assert.All(model.Points(), point => Models.Same([5, 5, 0, 5, 0, 0], point.Stress, 1e-5));
        Assert.Contains("CORDM", model.Header.Warnings.Single());
    }

    [Theory]
    [InlineData(Shape.Wedge6, -1)]
    [InlineData(Shape.Hex8, -2)]
    [InlineData(Shape.Hex8, 44)]
    public void AxesWithoutARule_AreMarkedUnknown(Shape shape, int system)
    {
        string path = new NastranBar(BentBar.Mesh(shape)) { StressSystem = system }.Write(scratch["bar.op2"]);
        Assert.True(Models.Read(path).ReadSet(1).Single().AxesUnknown);
    }

    [Fact]
    public void Solution401_HasCornersOnly()
    {
        BoxMesh box = BentBar.Mesh(Shape.Tet10);
        using (var file = new Op2Writer(scratch["bar.op2"]))
        {
            var entries = box.Elements.SelectMany((nodes, i) =>
                (object[])[(10 * i) + 12, 0, "GRID",
                    .. nodes[..4].SelectMany(node => (object[])[node, .. Full(box.Position(node)), 0])]);
            new NastranBar(box).Geometry(file).Table("OES1", Op2Writer.Header(302, 35, analysis: 10, step: 1.0), entries);
        }

        SameField(box, Models.Read(scratch["bar.op2"]));
    }

    /// <summary>A stress with six different components that tells every position from the others.</summary>
    private static double[] Full(Vector3D at) => [1 + at.X, 2 + at.Y, 3 + at.Z, 4 - at.X, 5 - at.Y, 60 - at.Z];

    private static void SameField(BoxMesh box, StressModel model)
    {
        var points = model.Points();
        Assert.Equal(box.Elements.Count * box.Shape.CornerCount(), points.Count);
        Assert.All(points, point => Models.Same(Full(box.Position(point.Node)), point.Stress));
    }
}
