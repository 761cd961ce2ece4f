using System.Text;
using WeakLink.V1;

namespace WeakLink.Tests.Vtk;

public sealed class VtuReaderTest : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<Shape> Shapes => [.. Enum.GetValues<Shape>().Skip(1)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("ascii")]
    [InlineData("binary")]
    [InlineData("raw")]
    [InlineData("base64")]
    public void Encodings_GiveTheSameModel(string encoding)
    {
        BoxMesh mesh = BentBar.Mesh(Shape.Tet10);
        bool[] both = [false, true];
        var writers = from block in new[] { 0, 100, 72, 32768 }
                      from wide in both
                      from bigEndian in both
                      select new VtuText(encoding, block, wide, bigEndian);
        foreach (VtuText writer in writers)
        {
            StressModel model = Read(writer.Write(Stressed(mesh)));
            AssertMesh(mesh, model);
            AssertStress(model);
        }
    }

    [Theory]
    [InlineData("Int8")]
    [InlineData("UInt8")]
    [InlineData("Int16")]
    [InlineData("UInt16")]
    [InlineData("Int32")]
    [InlineData("UInt32")]
    [InlineData("UInt64")]
    [InlineData("Float32")]
    public void NumberTypes_AreConverted(string whole)
    {
        var mesh = new BoxMesh(Shape.Hex8, new(3, 2, 2), 3, 2, 2);
        StressModel model = Read(new VtuText("raw", BigEndian: true, Real: "Float32", Whole: whole).Write(Stressed(mesh)));
        AssertMesh(mesh, model);
        AssertStress(model);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Shapes_KeepTheirNodeOrder(Shape shape)
    {
        BoxMesh mesh = BentBar.Mesh(shape);
        StressModel model = Read(new VtuText().Write(Stressed(mesh)));
        AssertMesh(mesh, model);
        Assert.Equal(shape.IsSheet() ? Formulation.Unspecified : Formulation.Solid, model.Elements.Single().Formulation);
    }

    [Theory]
    [InlineData(Shape.Wedge6, new[] { 0, 2, 1, 3, 5, 4 })]
    [InlineData(Shape.Wedge15, new[] { 0, 2, 1, 3, 5, 4, 8, 7, 6, 11, 10, 9, 12, 14, 13 })]
    [InlineData(Shape.Tri6, new[] { 0, 2, 1, 5, 4, 3 })]
    [InlineData(Shape.Quad8, new[] { 0, 3, 2, 1, 7, 6, 5, 4 })]
    public void MirroredCells_AreTurned_UnlessTheyAreTheOddOnesOut(Shape shape, int[] order)
    {
        BoxMesh mesh = BentBar.Mesh(shape);
        TestPiece piece = Stressed(mesh);
        for (int cell = 1; cell < piece.Cells.Count; cell++)
        {
            piece.Cells[cell] = (piece.Cells[cell].Type, [.. order.Select(slot => piece.Cells[cell].Points[slot])]);
        }

        StressModel model = Read(new VtuText().Write(piece));
        Assert.Equal(mesh.Elements[1].Select(mesh.Position), model.Points(1));
        Assert.Equal(order.Select(slot => mesh.Position(mesh.Elements[0][slot])), model.Points(0));
    }

    [Fact]
    public void Tensors_AreReorderedByCountNamesOrSetting()
    {
        string names = string.Concat("S11 S22 S33 S12 S13 S23".Split(' ').Select((name, i) => $" ComponentName{i}=\"{name}\""));
        TestPiece piece = new TestPiece(BentBar.Mesh(Shape.Hex8))
            .AtPoints("full", at => Pick(at, 0, 3, 5, 3, 1, 4, 5, 4, 2))
            .AtPoints("upper", at => [.. Pick(at, 0, 3, 5), 0, .. Pick(at, 1, 4), 0, 0, .. Pick(at, 2)])
            .AtPoints("named", at => Pick(at, 0, 1, 2, 3, 5, 4), names)
            .AtPoints("voigt", at => Pick(at, 0, 1, 2, 4, 5, 3));
        string path = scratch.Write("a.vtu", new VtuText().Write(piece));
        AssertStress(Probe.Read(path, ("stress", "full")));
        AssertStress(Probe.Read(path, ("stress", "named")));
        AssertStress(Probe.Read(path, ("stress", "voigt"), ("stress_order", "xx, yy, zz, yz, zx, xy")));
        Refused(() => Probe.Read(path, ("stress", "upper")).ReadSet(1), "not symmetric");
        Refused(() => Probe.Read(path, ("stress", "voigt"), ("stress_order", "xx yy zz xy xy xz")), "stress_order");
        Refused(() => Probe.Read(path, ("stress", "sigma")), "no array \"sigma\"");

        StressModel unnamed = Probe.Read(path);
        Assert.Empty(unnamed.Header.Sets);
        Assert.Contains("\"full\", \"upper\", \"named\", \"voigt\"", unnamed.Header.StressRequest);

        static double[] Pick(WeakLink.Adapters.Vector3D at, params int[] order) => [.. order.Select(i => Probe.Varied(at)[i])];
    }

    [Theory]
    [InlineData("SX SY SZ SXY SXZ SYZ", true)]
    [InlineData("X Y Z XY ZX YZ", true)]
    [InlineData("S1 S2 S3 S4 S5 S6", false)]
    public void ComponentNames_GiveTheOrderOrAWarning(string names, bool known)
    {
        int[] order = [0, 1, 2, 3, 5, 4];
        string attributes = string.Concat(names.Split(' ').Select((name, i) => $" ComponentName{i}='{name}'"));
        TestPiece piece = new TestPiece(BentBar.Mesh(Shape.Hex8))
            .AtPoints("S", at => [.. order.Select(i => Probe.Varied(at)[i])], attributes);
        StressModel model = Read(new VtuText().Write(piece));
        if (known)
        {
            Assert.Empty(model.Header.Warnings);
            AssertStress(model);
        }
        else
        {
            Assert.Contains("stress_order", model.Header.Warnings.Single());
        }
    }

    [Fact]
    public void CellArrays_GiveCentroidStressMaterialsAndIds()
    {
        TestPiece piece = new TestPiece(BentBar.Mesh(Shape.Hex8)).OnCells("S", cell => [cell, 0, 0, 0, 0, 0])
            .OnCells("MaterialIds", cell => [3 + (cell % 2)]).OnCells("element_id", cell => [100 + cell])
            .AtPoints("Temperature", at => [at.X]);
        StressModel model = Read(new VtuText().Write(piece));
        FieldBlock stress = model.ReadSet(1).Single(block => block.Quantity == Quantity.Stress);
        Assert.Equal((Location.Centroid, 5.0), (stress.Location, stress.Values[6 * 5]));
        Assert.Equal((105, 4), (model.Elements[0].Ids[5], model.Elements[0].Materials[5]));
        Assert.Equal([3, 4], model.Header.Materials.Select(material => material.Id));
        Assert.All(model.Nodal(1, Quantity.Temperature), point => Assert.Equal(point.At.X, point.Value[0]));
    }

    [Fact]
    public void LowerCells_AreSkippedOnlyWhereTheyBoundAnother()
    {
        var piece = new TestPiece(BentBar.Mesh(Shape.Hex8));
        int[] p = piece.Cells[0].Points;
        piece.Cells.AddRange([(9, [p[1], p[0], p[4], p[5]]), (9, [p[0], p[1], p[6], p[7]]), (3, [p[0], p[1]]), (3, [p[0], p[6]]),
            (1, [p[0]]), (42, p)]);
        StressModel model = Read(new VtuText().Write(piece));
        Assert.Equal(
            ["hexahedron analysed", "quad skipped", "quad analysed", "line skipped", "line unsupported", "vertex skipped",
                "polyhedron unsupported"],
            model.Elements.Select(block => $"{block.HostType} {Treatment(block)}"));
        Assert.Equal(piece.Cells.Count, model.ElementCount);

        static string Treatment(ElementBlock block) =>
            block.SkipReason != "" ? "skipped" : block.UnsupportedReason != "" ? "unsupported" : "analysed";
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RepeatedPoints_AreJoinedSoThatNoInnerFaceIsFree(bool exploded)
    {
        BoxMesh mesh = BentBar.Mesh(Shape.Hex20);
        TestPiece[] pieces = exploded ? [new(mesh, .., exploded)] : [new(mesh, ..5), new(mesh, 5..)];
        string path =
            scratch.Write("a.vtu", new VtuText("raw").Write([.. pieces.Select(piece => piece.AtPoints("S", Probe.Varied))]));
        StressModel model = Probe.Read(path);
        AssertMesh(mesh, model);
        AssertStress(model);
        Assert.Equal(mesh.Nodes.Count, model.Elements[0].Nodes.Distinct().Count());
        Assert.Equal(!exploded, model.ReadSet(1)[0].Averaged);
        Assert.Contains("join_points", model.Header.Warnings.Single());
        Assert.Equal(model.NodeCount, Probe.Read(path, ("join_points", "false")).Elements[0].Nodes.Distinct().Count());
    }

    [Fact]
    public void ParallelFile_JoinsItsPiecesAndSkipsGhosts()
    {
        BoxMesh mesh = BentBar.Mesh(Shape.Hex8);
        foreach (var (name, range, ghost) in new[] { ("a", ..6, 5), ("b", 4.., 0) })
        {
            TestPiece piece =
                new TestPiece(mesh, range).AtPoints("S", Probe.Varied).OnCells("vtkGhostType", cell => [cell == ghost ? 1 : 0]);
            scratch.Write($"{name}.vtu", new VtuText().Write(piece));
        }

        Assert.Contains("ghost cells", Probe.Read(scratch["a.vtu"]).Header.Warnings.Single());
        StressModel model = Probe.Read(WriteList("a.vtu", "b.vtu"));
        Assert.Equal([(12, ""), (2, "ghost cell")], model.Elements.Select(block => (block.Ids.Count, block.SkipReason)));
    }

    [Theory]
    [InlineData("a.vtu")]
    [InlineData("all/a.vtu")]
    public void PieceWithoutGhosts_IsKnownByTheFileThatListsIt(string name)
    {
        Directory.CreateDirectory(scratch["all"]);
        scratch.Write("damaged.pvtu", "<VTKFile><PUnstr");
        string piece = scratch.Write(name, new VtuText().Write(Stressed(BentBar.Mesh(Shape.Hex8))));
        WriteList(name);
        Assert.Empty(Probe.Read(piece).Header.Warnings);
        WriteList("b.vtu", name);
        Assert.Contains("all.pvtu", Probe.Read(piece).Header.Warnings.Single());
    }

    [Theory]
    [InlineData("NumberOfPoints=\"36\"", "NumberOfPoints=\"200000000\"", "values where 600000000 are due")]
    [InlineData("NumberOfCells=\"12\"", "NumberOfCells=\"11\"", "where 11 are due")]
    [InlineData("vtkZLibDataCompressor", "vtkLZ4DataCompressor", "Save it with zlib")]
    [InlineData("UnstructuredGrid", "PolyData", "not an unstructured grid")]
    [InlineData("</VTKFile>", "", "cut off")]
    public void Faults_AreNamed(string sound, string faulty, string message)
    {
        string text = Encoding.UTF8.GetString(new VtuText("binary", 512).Write(Stressed(BentBar.Mesh(Shape.Hex8))));
        Refused(() => Read(Encoding.UTF8.GetBytes(text.Replace(sound, faulty))), message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void SavedByAnEditor_ReadsTheSame(string encoding)
    {
        string text = Encoding.UTF8.GetString(new VtuText().Write(Stressed(BentBar.Mesh(Shape.Hex8)))).Replace("\n", "\r\n");
        AssertStress(Read(Encoding.GetEncoding(encoding).GetBytes('\uFEFF' + text)));
    }

    private static TestPiece Stressed(BoxMesh mesh) => new TestPiece(mesh).AtPoints("S", Probe.Varied);

    private static void AssertMesh(BoxMesh mesh, StressModel model)
    {
        Assert.Equal(mesh.Shape, model.Elements.Single().Shape);
        Assert.Equal(mesh.Elements.SelectMany(ids => ids.Select(mesh.Position)),
            Enumerable.Range(0, model.ElementCount).SelectMany(model.Points));
    }

    private static void AssertStress(StressModel model)
    {
        Assert.NotEmpty(model.Nodal());
        Assert.All(model.Nodal(), point => Assert.Equal(Probe.Varied(point.At), point.Value));
    }

    private static void Refused(Func<object> read, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(read).Message);

    private string WriteList(params string[] sources)
    {
        string pieces = string.Concat(sources.Select(source => $"<Piece Source='{source}'/>"));
        return scratch.Write("all.pvtu", $"<VTKFile><PUnstructuredGrid>{pieces}</PUnstructuredGrid></VTKFile>");
    }

    private StressModel Read(byte[] bytes) => Probe.Read(scratch.Write("no extension", bytes));
}
