using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

/// <summary>Fibres, thickness and axes of shells: a deck, and stress written here.</summary>
public sealed class Op2ShellTest : IDisposable
{
    /// <summary>A square in the yz plane whose first side runs along y.</summary>
    private const string Square = "GRID,1,,0.,0.,0.\nGRID,2,,0.,2.,0.\nGRID,3,,0.,2.,2.\nGRID,4,,0.,0.,2.\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // The stress is 100 + 40 z, and the thickness 2.
    [Theory]
    [InlineData(-1.0, 1.0)]
    [InlineData(0.2, -0.3)]
    [InlineData(0.0, 1.0)]
    public void AnyTwoFibres_GiveTheFaces(double first, double second)
    {
        var points = Read(Square + "CQUAD4,1,1,1,2,3,4\nPSHELL,1,1,2.,1", 33, [12, .. Fibre(first), .. Fibre(second)]).Points();
        Assert.Equal([-1, 1], points[0].Field.Layers);
        Models.Same([0, 60, 0, 0, 0, 0], points[0].Stress);
        Models.Same([0, 140, 0, 0, 0, 0], points[1].Stress);
    }

    [Theory]
    [InlineData(",,0,1.,,4.,", new[] { 1.0, 2, 4, 2 })]
    [InlineData(",,1,.5,,2.,1.5", new[] { 1.0, 2, 4, 3 })]
    public void CornerThickness_SetsEachCornersFaces(string continuation, double[] thickness)
    {
        StressModel model = Read(Square + $"CQUAD4,1,1,1,2,3,4\n{continuation}\nPSHELL,1,1,2.,1", 144, Corners(4, 0, 0.1));
        Assert.Equal(thickness, model.Elements[0].Thickness);
        Assert.All(
            model.Points(),
            point => Models.Same([0, 100 + (((40 * point.Layer) - 20) * thickness[point.Point]), 0, 0, 0, 0],
                point.Stress, 1e-5));
    }

    [Theory]
    [InlineData("PSHELL,1,1,2.,1", 0.5, 0.5, 0)]
    [InlineData("PSHELL,1,1,2.", 0.5, 0.5, 2)]
    [InlineData("", 0.0, 1.0, 0)]
    [InlineData("", -1.0, 1.0, 2)]
    public void FibresThatHideBending_GiveNoStress(string property, double first, double second, int points) =>
        Assert.Equal(
            points,
            Read(Square + "CQUAD4,1,1,1,2,3,4\n" + property, 33, [12, .. Fibre(first), .. Fibre(second)]).Points().Count);

    [Theory]
    [InlineData("PSHELL,1,1,2.,1\n,0.,0.", "Z1 equal to Z2")]
    [InlineData("PSHELL,1,1,2.,-1", "plane strain")]
    [InlineData("PCOMP,1\n,1,2.", "laminate")]
    public void PropertiesWithoutUsableStress_AreUnsupported(string property, string reason) => Assert.Contains(
        reason,
        Read(Square + "CQUAD4,1,1,1,2,3,4\n" + property, 33, [12, .. Fibre(-1), .. Fibre(1)]).Elements[0].UnsupportedReason);

    [Fact]
    public void CurvedTriangle_HasItsStressInEachTangentPlane()
    {
        // On z = x (2 - x) / 2, whose slope is 1 at x = 0 and -1 at x = 2.
        const string Mesh =
            "GRID,1,,0.,0.,0.\nGRID,2,,2.,0.,0.\nGRID,3,,0.,2.,0.\nGRID,4,,1.,0.,.5\nGRID,5,,1.,1.,.5\nCTRIA6,1,1,1,2,3,4,5\n";
        Assert.All(
            Read(Mesh + "PSHELL,1,1,2.,1", 75, Corners(3, -1, 1)).Points().Where(point => point.Layer == 1),
            point => Models.Same([70, 0, 70, 0, 0, point.Node == 2 ? -70 : 70], point.Stress));
    }

    [Theory]
    [InlineData("2.,2.", false)]
    [InlineData("3.,2.", true)]
    public void Quad8_HasKnownAxesUnlessSkewed(string corner, bool unknown)
    {
        string deck = Square.Replace("2.,2.", corner) + "CQUAD8,1,1,1,2,3,4\nPSHELL,1,1,2.,1";
        Assert.Equal(unknown, Read(deck, 64, Corners(4, -1, 1)).ReadSet(1).Single().AxesUnknown);
    }

    [Fact]
    public void ClockwiseRing_IsMirroredWithItsStress()
    {
        const string Mesh = "GRID,1,,1.,0.,0.\nGRID,2,,1.,0.,1.\nGRID,3,,2.,0.,0.\nCTRIAX6,1,8,1,,2,,3\n";
        StressModel model = Read(
            Mesh, 53,
            [12, .. Enumerable.Range(0, 4).SelectMany(node => new object[] { node, 1.0 * node, 20.0, 30.0, 40.0, 0, 0, 0 })]);
        Assert.Equal([1, 3, 2], model.Points().Select(point => point.Node));
        Assert.All(model.Points(), point => Models.Same([point.Node, 30, 20, 40, 0, 0], point.Stress));
        Assert.Equal((Shape.Tri3, 8), (model.Elements[0].Shape, model.Elements[0].Materials[0]));
    }

    private static object[] Fibre(double z) => [z, 100 + (40 * z), 0, 0, 0, 0, 0, 0];

    private static object[] Corners(int count, double first, double second) =>
    [
        12, "CEN/",
        .. Enumerable.Range(1, count).Prepend(count).SelectMany(node => (object[])[node, .. Fibre(first), .. Fibre(second)]),
    ];

    private StressModel Read(string deck, int type, object[] entry) =>
        Models.Read(Op2Writer.WithDeck(scratch, deck, type, entry));
}
