using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Cosmos;

public sealed class StressTableTest : IDisposable
{
    private const string Headings = "Node,SX,SY,SZ,TXY,TXZ,TYZ\n";
    private static readonly BoxMesh Brick = new(Shape.Hex8, new Vector3D(3, 2, 1), 1, 1);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Headings, "1.5,2,3,4,6,5", ",")]
    [InlineData("11:10, Thursday, November 02, 2017\nStudy name:Static 1\n\nNode  ,SX  ,SY  ,SZ  ,TXY  ,TYZ  ,TXZ  ,VON\n",
        "1.5  ,2  ,3  ,4  ,5  ,6  ,9", "  ,")]
    [InlineData("Knoten;σx;σy;σz;τzx;τyz;τxy\n", "1,5;2;3;6;5;4", ";")]
    [InlineData("node no.\tstress_11\tstress_22\tstress_33\tstress_12\tstress_13\tstress_23\n", "1.5\t2\t3\t4\t6\t5", "\t")]
    [InlineData(" NODE SIGX SIGY SIGZ TAUXY TAUYZ TAUZX\n", "0.15E+01 2. 3. 4. 5. 6.", " ")]
    [InlineData("", "9,1.5,2,3,4,6,5", ",", "columns=node,-,sxx,syy,szz,sxy,sxz,syz")]
    [InlineData("N,SX,SY,SZ,A,B,C\n", "1.5,2,3,6,5,4", ",", "node=1", "sxy=c", "syz=B", "sxz=5")]
    public void Columns_AreNamedOrMapped(string headings, string cells, string separator, params string[] settings)
    {
        StressModel model = Read(headings + CommandWriter.Rows(Brick, _ => cells, separator), Brick, settings);
        Assert.Equal(8, model.Values().Count);
        Assert.All(model.Values().Values, stress => Assert.Equal([1.5, 2, 3, 4, 5, 6], stress));
        Assert.Equal(("cosmos-commands", Location.MeshNodes), (model.Header.Format, model.ReadSet(1)[0].Location));
        Assert.Empty(model.Header.Warnings);
    }

    [Theory]
    [InlineData("", "1,2,3,4,5,6", "never guessed")]
    [InlineData("Node,S1,S2,S3,S4,S5,S6\n", "1,2,3,4,5,6", "never guessed")]
    [InlineData("Node,SX,SY,SZ,Shear 1,Shear 2,Shear 3\n", "1,2,3,4,5,6", "sxy, syz, sxz")]
    [InlineData("Node,X,Y,Z,von Mises\n", "1,2,3,4", "no column is known")]
    [InlineData("Node,strain.xx,strain.yy\n", "1,2", "no column is known")]
    [InlineData("Node,SX,SY,SXY\n", "1,2,3", "szz, syz, sxz")]
    [InlineData("Node,SX,SY,SZ,TXY,TYX,TYZ\n", "1,2,3,4,5,6", "both hold sxy")]
    [InlineData("ID,SX,SY,SZ,TXY,TXZ,TYZ\n", "1,2,3,4,5,6", "nodes or elements")]
    [InlineData("Node,SX (mm),SY,SZ,TXY,TXZ,TYZ\n", "1,2,3,4,5,6", "not a known unit")]
    [InlineData("Node,SX (psi),SY (MPa),SZ,TXY,TXZ,TYZ\n", "1,2,3,4,5,6", "both psi and MPa")]
    [InlineData(Headings + "3,9,2,3,4,5,6\n", "1,2,3,4,5,6", "listed before")]
    [InlineData(Headings + "9,1,2,3,4,5,6\n", "1,2,3,4,5,6", "extra_rows")]
    [InlineData(Headings + "3,NaN,2,3,4,5,6\n", "1,2,3,4,5,6", "not a number")]
    [InlineData("Node,SX,SY,SZ,TXY,TXZ,TYZ,P1,P2,P3\n", "10,2,2,0,1,0,10,3,1", "another order")]
    [InlineData("Node,Element,SX,SY,SZ,TXY,TXZ,TYZ\n", "1.5,1,2,3,4,5,6", "not a whole number")]
    public void Doubt_IsRefused(string headings, string cells, string cause) =>
        Stored.Refused(() => Read(headings + CommandWriter.Rows(Brick, _ => cells), Brick), cause);

    [Fact]
    public void ComponentsLeftOut_AreZeroOnlyByTheUsersWordOrThePlane()
    {
        Assert.Equal([1, 2, 0, 3, 0, 0],
            Read("Element,SX,SY,SXY\n1,1,2,3\n", Brick, "szz=zero", "syz=0", "sxz=Zero").Values()[0]);
        Assert.Equal([1, 2, 3, 4, 0, 0],
            Read("Element,SX,SY,SZ,SXY\n1,1,2,3,4\n", new BoxMesh(Shape.Quad8, Brick.Size, 1, 1)).Values()[0]);
    }

    [Fact]
    public void Positions_MustBeTheMeshs()
    {
        const string Located = "Node,X (m),Y (m),Z (m),SX,SY,SZ,TXY,TXZ,TYZ\n";
        Assert.Equal(8, Read(Located + CommandWriter.Rows(Brick, at => $"{at.X / 1000},{at.Y / 1000},{at.Z / 1000},1,2,3,4,5,6"),
            Brick).Values().Count);
        Stored.Refused(() => Read(Located + CommandWriter.Rows(Brick, at => $"{at.Y},{at.X},{at.Z},1,2,3,4,5,6"), Brick),
            "not where the mesh has them");
    }

    [Theory]
    [InlineData("Element,SX (N/mm^2 (MPa)),SY,SZ,TXY,TXZ,TYZ\n", 1e6, "m-Pa")]
    [InlineData("Element,SX,SY,SZ,TXY,TXZ,TYZ\n,psi,psi,psi,psi,psi,psi\n", 6894.757293, "m-Pa")]
    [InlineData("Stress under 5 MPa\nUnits: kgf/cm^2\nElement,SX,SY,SZ,TXY,TXZ,TYZ\n", 98066.5, "m-Pa")]
    [InlineData("Element,SX,SY,SZ,TXY,TXZ,TYZ\n", 1e9, "m-Pa", "stress_unit=gpa")]
    [InlineData("Element,SX,SY,SZ,TXY,TXZ,TYZ\n", 1, "")]
    public void TablesUnit_IsConvertedToTheMeshs_AndNeverTakenFromIt(
        string headings, double pascals, string units, params string[] settings)
    {
        StressModel model = Stored.Read(
            scratch.Write("list.csv", headings + "1,1,2,3,4,6,5\n"), Workspace.Data("cosmos/tet10_unsolved.CWR"), settings);
        Stored.Near(Enumerable.Range(1, 6).Select(i => i * pascals), model.Values()[0], 1e-9);
        Assert.Equal(units, model.Header.Units);
    }

    [Fact]
    public void UnaveragedRows_GoToTheirSlots()
    {
        BoxMesh box = new(Shape.Tet10, Brick.Size, 1, 1);
        var rows = box.Elements.SelectMany((nodes, e) =>
            nodes.Take(e switch { 0 => 10, 1 => 3, _ => 4 }).Select(node => $"{node},{e + 1},{node},{e},0,0,0,0,{20 + e}\n"));
        StressModel model = Read("Node,Element,SX,SY,SZ,TXY,TXZ,TYZ,Temp (°C)\n" + string.Concat(rows.Reverse()), box);
        Assert.Equal([0, 2, 3, 4, 5], model.Values().Keys.Order());
        Assert.Equal(model.NodeIds(1), model.Values()[0].Chunk(6).Select(stress => stress[0]));
        Assert.Equal(model.NodeIds(3)[..4], model.Values()[2].Chunk(6).Select(stress => stress[0]));
        Assert.Equal((22, "C"), (model.Values(Quantity.Temperature)[2][3], model.Header.TemperatureUnit));
    }

    [Fact]
    public void Shells_NeedBothFacesOrGetAWarning()
    {
        BoxMesh plate = new(Shape.Quad4, Brick.Size, 1, 1);
        string top = "Node,Face,SX,SY,SZ,TXY,TXZ,TYZ\n" + CommandWriter.Rows(plate, _ => "Top,7,0,0,0,0,0");
        double[] both = Read(top + CommandWriter.Rows(plate, _ => "bottom,-7,0,0,0,0,0"), plate).Values()[0];
        Assert.Equal((-7, 7), (both[0], both[24]));
        Assert.Empty(Read(top, plate).Values());
        Assert.Contains("both faces",
            Assert.Single(Read(Headings + CommandWriter.Rows(plate, _ => "7,0,0,0,0,0"), plate).Header.Warnings));
    }

    [Fact]
    public void SomeMidsideNodesMissing_GetAWarning()
    {
        BoxMesh box = new(Shape.Hex20, Brick.Size, 1, 1);
        string[] rows = CommandWriter.Rows(box, _ => "1,2,3,4,5,6").Split('\n');
        Assert.Empty(Read(Headings + string.Join('\n', rows[..8]) + "\n9,,,,,,\n", box).Header.Warnings);
        Assert.Contains("too low", Assert.Single(Read(Headings + string.Join('\n', rows[..19]) + "\n", box).Header.Warnings));
    }

    [Fact]
    public void MidsideNodesMissingFromWholeElements_GetAWarning()
    {
        BoxMesh box = new(Shape.Hex20, Brick.Size, 2, 1);
        var rows = box.Elements.SelectMany(
            (nodes, e) => nodes.Take(e == 0 ? 20 : 8).Select(node => $"{e + 1},{node},1,2,3,4,5,6\n"));
        StressModel model = Read("Element," + Headings + string.Concat(rows), box);
        Assert.Contains("1 elements lack rows for midside nodes, the first being 2", Assert.Single(model.Header.Warnings));
    }

    [Fact]
    public void ElementWithADroppedNode_KeepsItsOtherMidsideValues()
    {
        BoxMesh box = new(Shape.Quad8, Brick.Size, 1, 1);
        box.Elements[0][7] = 0;
        string rows = string.Concat(box.Elements[0][..7].Select(node => $"1,{node},{node},0,0,0,0,0\n"));
        double[] values = Read("Element," + Headings + rows, box).Values()[0];
        Assert.Equal([1, 2, 3, 4, 5, 6, 7], values.Chunk(6).Take(7).Select(stress => stress[0]));
    }

    [Theory]
    [InlineData("TIME=    1.0000", false)]
    [InlineData("FREQ=    352.17", true)]
    public void AnsysNodeListing_IsReadWithItsPagesAndSummaries(string when, bool mode)
    {
        string page = $"  LOAD STEP=     1  SUBSTEP=     1\n   {when}      LOAD CASE=   0\n\n"
            + "    NODE     SX       SY       SZ       SXY      SYZ      SXZ\n";
        const string Banner = " 00000000   VERSION=LINUX x64   10:15:02  JAN 05, 2024 CP=   1.250\n";
        const string Where = " VALUES\n NODE   1   1   1   1   1   1\n VALUE  1.5000  2.0000  3.0000  4.0000  5.0000  6.0000\n\n";
        string[] rows = CommandWriter.Rows(Brick, _ => "1.5000  2.0000  3.0000  4.0000  5.0000  6.0000", "  ").Split('\n');
        string pages = $"{page}{string.Join('\n', rows[..5])}\n\n{Banner}{page}{string.Join('\n', rows[5..])}";
        StressModel model = Read($"{pages}\n MINIMUM{Where} MAXIMUM{Where}", Brick);
        Assert.Equal(Enumerable.Repeat<double[]>([1.5, 2, 3, 4, 5, 6], 8), model.Values().Values);
        Assert.Equal(mode, model.Header.Sets[0].ArbitraryScale);
    }

    [Fact]
    public void AnsysElementListing_OfATriangleWithItsLastCornerTwice_HasBothFaces()
    {
        static string Face(int stress) =>
            string.Concat("1233".Select(node => $"  {node}  {stress}.0  0.0  0.0  0.0  0.0  0.0\n"));
        string list = scratch.Write("list.txt", $" ELEMENT=  1  SHELL181\n NODE SX SY SZ SXY SYZ SXZ\n{Face(7)}{Face(-7)}");
        string mesh = scratch.Write("mesh.inp", "*NODE\n1\n2, 1\n3, 0, 1\n*ELEMENT, TYPE=S3\n1, 1, 2, 3\n");
        Assert.Equal([-7, -7, -7, 7, 7, 7], Stored.Read(list, mesh).Values()[0].Chunk(6).Select(stress => stress[0]));
    }

    [Fact]
    public void LastNumberThatMayBeCut_IsNamed()
    {
        StressModel model = Read(Headings + CommandWriter.Rows(Brick, _ => "1,2,3,4,5,600")[..^2], Brick);
        Assert.Contains("60 in line 9. If the file is cut off there, the risk can be too low", model.Header.Warnings.Single());
    }

    [Fact]
    public void LocalAxes_AreMarked() =>
        Assert.True(Read("VALUES ARE IN COORDINATE SYSTEM 11\n" + Headings + CommandWriter.Rows(Brick, _ => "1,2,3,4,5,6"), Brick)
            .ReadSet(1)[0].AxesUnknown);

    [Fact]
    public void CutInTheLastNumber_IsRefused() =>
        Stored.Refused(() => Read((Headings + CommandWriter.Rows(Brick, _ => "1,2,3,4,5,6.00E+08"))[..^2], Brick), "cut off");

    [Fact]
    public void RealListOfForces_IsRefused() =>
        Stored.Refused(() => Stored.Read(Workspace.Data("cosmos/reaction_force.csv")), "no column is known to hold a stress");

    [Fact]
    public void RealElementListing_GivesWhatItsResultFileHolds()
    {
        string results = Workspace.Data("ansys/shell181_v172.rst");
        double[] listed = Stored.Read(Workspace.Data("ansys/shell181_v172.presol_s.txt"), results).Values().Single().Value;
        double[] stored = Stored.Read(results).Values().Single().Value;
        Stored.Near([.. stored[..24], .. stored[^24..]], listed, 1e-4);
    }

    [Theory]
    [InlineData("beam186_modal_v150", "prnsol_s.txt", 2, 0.2012382625E+07, "columns=node sxx syy szz sxy syz sxz")]
    [InlineData("axisym182_183_v172", "prnsol_s.csv", 1, 0.10387451946735382)]
    public void RealNodeListing_IsReadWhole(string name, string kind, int linesAbove, double yy, params string[] settings)
    {
        string listing = Workspace.Data($"ansys/{name}.{kind}");
        Dictionary<int, double[]> values = Stored.Read(listing, Workspace.Data($"ansys/{name}.rst"), settings).Values();
        Assert.Equal((File.ReadLines(listing).Count() - linesAbove, yy), (values.Count, values.First().Value[1]));
    }

    private StressModel Read(string text, BoxMesh mesh, params string[] settings) =>
        Stored.Read(scratch.Write("list.csv", text), scratch.Write("mesh.cos", CommandWriter.Mesh(mesh)), settings);
}
