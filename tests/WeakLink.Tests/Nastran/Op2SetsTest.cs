using WeakLink.Adapters;
using WeakLink.Cli;
using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

/// <summary>Which tables become result sets, and where the mesh and the temperatures come from.</summary>
public sealed class Op2SetsTest : IDisposable
{
    private static readonly NastranBar Bar = new(BentBar.Mesh(Shape.Hex8));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("OSTR1X", 1, 0)]
    [InlineData("OES1X1", 11, 0)]
    [InlineData("OES1", 10, 0)]
    [InlineData("OES1A", 1, 0)]
    [InlineData("OES1X1", 1, 1)]
    public void StrainAndHeatFlux_AreNotStress(string table, int flags, int thermal)
    {
        StressModel model = Models.Read(
            Write(file => Bar.Results(Bar.Geometry(file), table, Op2Writer.Header(67, 193, flags: flags, thermal: thermal))));
        Assert.Empty(model.Header.Sets);
        Assert.Equal(12, model.ElementCount);
        Assert.Contains("STRESS(", model.Header.StressRequest);
    }

    [Theory]
    [InlineData(5, 1005)]
    [InlineData(5, 5)]
    [InlineData(9, 5)]
    [InlineData(1, 4005)]
    public void ComplexOrRandomStress_IsRefused(int analysis, int code)
    {
        object[] header = Op2Writer.Header(67, 193, analysis: analysis, code: code);
        Models.Refused(Write(file => Bar.Results(Bar.Geometry(file), header: header)), "no real stress");
    }

    [Fact]
    public void Modes_HaveAnArbitraryScale()
    {
        StressModel model = Models.Read(Write(file =>
        {
            Bar.Results(Bar.Geometry(file));
            Bar.Results(file, header: Op2Writer.Header(67, 193, analysis: 8, step: 1));
            Bar.Results(file, header: Op2Writer.Header(67, 193, subcase: 2, analysis: 2, step: 3));
            Bar.Results(file, header: Op2Writer.Header(67, 130, subcase: 3, analysis: 5, code: 1005));
        }));
        Assert.Equal(
            [("Subcase 1 (LOAD)", false), ("Subcase 1 (LOAD), buckling mode 1", true), ("Subcase 2 (LOAD), mode 3", true)],
            model.Header.Sets.Select(set => (set.Name, set.ArbitraryScale)));
        Assert.Contains(model.Header.Warnings, warning => warning.Contains("Subcase 3"));
    }

    [Fact]
    public void Sort2_GivesASetForEachTime()
    {
        double[] times = [0.25, 0.5, 1];
        var records = Enumerable.Range(0, 12).SelectMany(element => new[]
        {
            Op2Writer.Header(67, 193, analysis: 6, step: (10 * element) + 12, code: 2005),
            times.SelectMany(time => Bar.Entries(time).ElementAt(element).Skip(1).Prepend(time)),
        });
        StressModel model = Models.Read(
            Write(file => Bar.Geometry(file).Table("OES2", [.. records]), new Framing(PieceWords: 100)));
        Assert.Equal(times, model.Header.Sets.Select(set => set.Time));
        Assert.Equal(
            [(96, 75), (96, 150), (96, 300)], Enumerable.Range(1, 3).Select(set => (model.Points(set).Count, Peak(model, set))));
    }

    [Fact]
    public void DesignCycles_AreSetsOfTheirOwn_AndCopiesAreNot()
    {
        StressModel model = Models.Read(
            Write(file => Bar.Results(Bar.Results(Bar.Results(Bar.Geometry(file)), "OES1"), scale: 2)));
        Assert.Equal([300, 600], Enumerable.Range(1, model.Header.Sets.Count).Select(set => Peak(model, set)));
        Assert.Empty(model.Header.Sets[0].Warnings);
        Assert.Contains("final design", model.Header.Sets[1].Warnings.Single());
    }

    [Fact]
    public void UnknownElements_AreUnsupported_EvenWithAnIdInUse()
    {
        object[] unknown = [777, 7, 7, 500, 1, 2, 3], rod = [3001, 30, 48, 5, 1, 1, 2];
        StressModel model = Models.Read(
            Write(file => Bar.Results(file.Table("GEOM1", Bar.Grids).Table("GEOM2", unknown, Bar.Elements, rod))));
        Assert.Equal(
            [("CHEXA", ""), ("GEOM2(777,7)", "unknown element type"), ("CROD", "rod")],
            model.Elements.Select(block => (block.HostType, block.UnsupportedReason)));
        Assert.Equal(96, model.Points().Count);
    }

    [Theory]
    [InlineData(777, 7)]
    [InlineData(5508, 55)]
    public void RecordsThatAreNotUnderstood_GiveWayToANamedDeck(int key, int second)
    {
        string path = Write(file => Bar.Results(file.Table("GEOM1", Bar.Grids).Table("GEOM2", [key, second, 0, 1, 7, 1, 2])));
        Models.Refused(path, "--mesh");
        Assert.Equal(96, Models.Read(path, mesh: scratch.Write("deck.bdf", Deck(""))).Points().Count);
    }

    [Theory]
    [InlineData(1710, 17, true)]
    [InlineData(5210, 52, true)]
    [InlineData(5481, 58, false)]
    public void CyclicSymmetry_InTheConstraints_IsWarnedOf(int key, int second, bool cyclic)
    {
        object[] record = [key, second, 0, 12, 1];
        Assert.Equal(cyclic, IsCyclic(Models.Read(Write(file => Bar.Results(Bar.Geometry(file).Table("GEOM4", record))))));
        string noMesh = Write(file => Bar.Results(file.Table("GEOM4", record)));
        Assert.Equal(cyclic, IsCyclic(Models.Read(noMesh, mesh: scratch.Write("deck.bdf", Deck("")))));
    }

    [Theory]
    [InlineData("CYSYM,12,ROT")]
    [InlineData("CYCSET,1,1,2")]
    public void CyclicSymmetry_InTheDeck_IsWarnedOf(string entry)
    {
        string deck = scratch.Write("deck.bdf", Deck("").Replace("ENDDATA", $"{entry}\nENDDATA"));
        Assert.True(IsCyclic(Models.Read(Write(file => Bar.Results(file)), mesh: deck)));
        Assert.True(IsCyclic(Models.Read(Write(file => Bar.Results(Bar.Geometry(file))), mesh: deck)));
    }

    [Fact]
    public void GaussPointsOfTetrahedra_AreWarnedOf()
    {
        var bar = new NastranBar(BentBar.Mesh(Shape.Tet10)) { Gauss = true };
        StressModel model = Models.Read(bar.Write(scratch["bar.op2"]));
        Assert.Equal(Location.Simplex, model.ReadSet(1).Single().Location);
        Assert.Contains("Gauss", model.Header.Warnings.Single());
    }

    [Fact]
    public void NoEndMarker_IsWarnedOf() =>
        Assert.Contains(
            "end marker", Models.Read(Bar.Write(scratch["bar.op2"], new Framing(Closed: false))).Header.Warnings.Single());

    [Fact]
    public void CutOffOrChanged_IsReadInFullOrRefused()
    {
        byte[] whole = File.ReadAllBytes(
            new NastranBar(new BoxMesh(Shape.Hex8, new Vector3D(1, 3, 1), 1, 1)).Write(scratch["bar.op2"]));
        var random = new Random(5);
        for (int at = 4; at < whole.Length; at += 4)
        {
            Assert.Contains(PointsIn(whole[..at]), new[] { 0, 8 });
            byte[] changed = [.. whole];
            changed[at + random.Next(4)] ^= (byte)random.Next(1, 256);
            Assert.Contains(PointsIn(changed), new[] { 0, 8 });
        }

        int PointsIn(byte[] bytes)
        {
            try
            {
                return Models.Read(scratch.Write("damaged.op2", bytes)).Points().Count;
            }
            catch (InputException)
            {
                return 0;
            }
        }
    }

    [Fact]
    public void NoMesh_ComesFromTheDeckBesideOrTheOneNamed()
    {
        string path = Write(file => Bar.Results(file));
        Models.Refused(path, "no mesh", "--mesh");
        Assert.Equal(300, Peak(Models.Read(path, mesh: scratch.Write("other.txt", Deck(""))), 1));
        Assert.Equal(300, Peak(Models.Read(path, mesh: Bar.Write(scratch["other.op2"])), 1));
        scratch.Write("BAR.Dat", Deck(""));
        scratch.Write("bar.fem", "another program's file\n");
        Assert.Equal(300, Peak(Models.Read(path), 1));
        scratch.Write("bar.bdf", Deck(""));
        Models.Refused(path, "BAR.Dat", "bar.bdf", "--mesh");
    }

    [Theory]
    [InlineData("CHEXA,1,7,1,", "CHEXA,1,7,30,", "other nodes")]
    [InlineData("CHEXA,1,7,", "CHEXA,99,7,", "element 1 has stress but is not in the mesh")]
    [InlineData("CHEXA,1,7,", "CQUAD4,1,7,", "another type")]
    public void AnotherRunsDeck_IsRefused(string old, string changed, string cause)
    {
        scratch.Write("bar.bdf", Deck("").Replace(old, changed));
        Models.Refused(Write(file => Bar.Results(file)), cause, "not the deck of this run");
    }

    [Fact]
    public void Superelements_AreRefused() =>
        Models.Refused(Write(file => Bar.Results(Bar.Geometry(Bar.Geometry(file)))), "superelements");

    [Fact]
    public void Temperatures_AreChosenByCaseControlTheDeckOrTheUser()
    {
        Assert.Equal([900, 20], Temperatures(Models.Read(Heated(caseControl: true))));
        string path = Heated(caseControl: false);
        Assert.Empty(Temperatures(Models.Read(path)));
        Assert.Contains("temperature_set", Models.Read(path).Header.Sets[0].Warnings.Single());
        Assert.Equal([500], Temperatures(Choosing("4")));
        Assert.Contains("0, 4, 5", Assert.Throws<InputException>(() => Choosing("6")).Message);
        string deck = Deck("TEMP(INIT) = 4\nSUBCASE 1\n temperature(load)=5\nSUBCASE 2\n");
        scratch.Write("bar.bdf", deck.Replace("ENDDATA", "TEMP,5,2,20.,1,900.\nTEMPD,4,1.,5,20.\nENDDATA"));
        Assert.Equal([900, 20], Temperatures(Models.Read(path)));

        StressModel Choosing(string set) => Solvers.Formats.Read(
            path, new ReadOptions { Settings = new Dictionary<string, string> { ["temperature_set"] = set } });

        string Heated(bool caseControl) => Write(file => Bar.Results(Bar.Geometry(file))
            .Table("GEOM3", [5701, 57, 27, 4, 1, 500.0, 5, 1, 900.0], [5641, 65, 98, 5, 20.0])
            .Table(caseControl ? "CASECC" : "OTHER", [1, 0, 0, 0, 0, 0, 5, 4, 0]));

        static IEnumerable<double> Temperatures(StressModel model) =>
            model.ReadSet(1).Where(field => field.Quantity == Quantity.Temperature).SelectMany(field => field.Values).Distinct();
    }

    private static bool IsCyclic(StressModel model) => model.Header.Warnings.Any(warning => warning.Contains("cyclic model"));

    private static double Peak(StressModel model, int set) => model.Points(set).Max(point => point.Stress[0]);

    private static string Deck(string caseControl) =>
        $"SOL 101\nCEND\n{caseControl}BEGIN BULK\n"
        + $"{string.Join('\n', Bar.Cards().Select(card => string.Join(',', card)))}\nENDDATA\n";

    private string Write(Action<Op2Writer> write, Framing framing = null)
    {
        using var file = new Op2Writer(scratch["bar.op2"], framing);
        write(file);
        return scratch["bar.op2"];
    }
}
