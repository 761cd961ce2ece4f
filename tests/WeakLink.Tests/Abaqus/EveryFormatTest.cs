using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Abaqus;

/// <summary>What the five formats that need no Abaqus have in common.</summary>
public sealed class EveryFormatTest : JobFiles
{
    private static readonly string[] Names = ["ascii", "binary", "rpt", "csv", "dat"];

    public static TheoryData<string> Formats => [.. Names];

    public static MatrixTheoryData<string, string> Places => new(Names, ["points", "element nodes", "centroid", "nodes"]);

    [Theory]
    [MemberData(nameof(Places))]
    public void Solids_GiveEachComponentAtItsPlace(string format, string place)
    {
        static double[] Field(Vector3D p) => [1 + p.X, 2 + p.Y, 3 + (p.Z % 8), 12 + (p.X * p.Y), 13 - p.X, 23 - p.Y];
        foreach ((Shape shape, string type) in new[] { (Shape.Hex20, "C3D20R"), (Shape.Tet10, "C3D10M"), (Shape.Wedge6, "C3D6") })
        {
            var job = new TestJob(new BoxMesh(shape, new(2, 3, 4), 2, 1), type)
            {
                Instances = ["A", "B-2"],
                Loads = [0.5, 2],
                Stress = (p, _) => Field(p),
            };
            StressModel model = Read(job, format, place);
            Assert.Equal([1.0, 2.0], model.Header.Sets.Select(set => set.Time));
            Assert.Equal("B-2.13", model.ElementLabel(job.Box.Elements.Count + 1));
            List<FieldPoint> points = Points(model, 2);
            Assert.Equal(job.Rows(place, 1).Count(), points.Count);
            AssertStress(points, point => [.. new[] { 0, 1, 2, 3, 5, 4 }.Select(component => 2 * Field(point.At)[component])]);
            if (format != "dat")
            {
                AssertStress(Points(model, 1, Quantity.Temperature), point => [TestJob.Temperature(point.At)]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void Shells_HaveBothFacesInGlobalAxes(string format, string place)
    {
        var job = new TestJob(new BoxMesh(Shape.Quad4, new(2, 3, 1), 2, 2), "S4")
        {
            Section = "*Orientation, name=O\n1, 0, 0, 0, 1, 0\n3, 90\n"
                + "*Shell Section, elset=All, material=Ceramic, orientation=O\n0.2, 5",
            Stress = (p, layer) => [(10 + p.X) * layer, 3, 0, 1, 0, 0],
        };
        // The first local axis is global y, and the second is -x.
        AssertStress(Points(Read(job, format, place)), point => [3, (10 + point.At.X) * point.Layer, 0, -1, 0, 0]);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void CylindricalOrientation_IsUndoneAtEachPoint(string format, string place)
    {
        var job = new TestJob(new BoxMesh(Shape.Hex8, new(2, 3, 4), 2, 1), "C3D8")
        {
            Section = "*Orientation, name=O, system=cylindrical\n-1, 0, 0, -1, 0, 1\n"
                + "*Solid Section, elset=All, material=Ceramic, orientation=O",
            Stress = (_, _) => [0, 100, 0, 0, 0, 0],
        };
        AssertStress(
            Points(Read(job, format, place)).FindAll(point => point.Element >= 0),
            point => new Vector3D(-point.At.Y, point.At.X + 1, 0).Unit is var hoop
                ? [100 * hoop.X * hoop.X, 100 * hoop.Y * hoop.Y, 0, 100 * hoop.X * hoop.Y, 0, 0] : []);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void OrientationThatTheDeckDoesNotGive_LeavesTheAxesUnknown(string format)
    {
        var job = new TestJob(BentBar.Mesh(Shape.Hex8), "C3D8")
        {
            Section = "*Orientation, name=O, system=user\n*Solid Section, elset=All, material=A, orientation=O",
        };
        Assert.True(Assert.Single(Read(job, format).ReadSet(1), field => field.Quantity == Quantity.Stress).AxesUnknown);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void PlaneElements_TakeTheirComponentsByNameAndTheirThicknessFromTheDeck(string format)
    {
        foreach (string type in new[] { "CPS8", "CPE8R" })
        {
            var job = new TestJob(BentBar.Mesh(Shape.Quad8), type)
            {
                Stress = (_, _) => [1, 2, 3, 4, 0, 0],
                Section = TestJob.Bar(Shape.Quad8).Section,
            };
            StressModel model = Read(job, format);
            AssertStress(Points(model), _ => [1, 2, type == "CPS8" ? 0 : 3, 4, 0, 0]);
            Assert.Equal(BentBar.Width, model.Elements[0].Thickness[0]);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void DeckOfAnotherJob_IsRefused(string format)
    {
        byte[] results = Bytes(TestJob.Bar(Shape.Hex8), format);
        Refuses("deck", () => Read(results, new TestJob(BentBar.Mesh(Shape.Hex8, 1), "C3D8").Deck()));
        Refuses("deck", () => Read(results, new TestJob(BentBar.Mesh(Shape.Hex8), "C3D8R").Deck()));
    }

    /// <summary>The printout says itself whether its job finished.</summary>
    [Theory]
    [InlineData("ascii")]
    [InlineData("binary")]
    [InlineData("rpt")]
    [InlineData("csv")]
    public void ResultsThatEndBeforeTheirStep_AreWarnedOf(string format)
    {
        var job = new TestJob(BentBar.Mesh(Shape.Hex8), "C3D8") { Loads = [1, 2] };
        IEnumerable<string> Warnings(int period) =>
            Read(Bytes(job, format), job.Deck().Replace("*Static\n", $"*Static\n1, {period}\n")).Header.Sets[^1].Warnings;

        Assert.Empty(Warnings(2));
        Assert.Contains("end at time 2, but the deck's steps run to 5", Assert.Single(Warnings(5)));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void CutWithinTheLastFrame_DoesNotLeaveAnEarlierOneAsTheLast(string format)
    {
        var job = new TestJob(new BoxMesh(Shape.Hex8, new(1, 1, 1), 2, 2), "C3D8") { Loads = [1, 2] };
        byte[] whole = Bytes(job, format);
        int first = Bytes(new TestJob(job.Box, job.Type), format).Length;
        for (int length = first + 5; length < whole.Length - 400; length += 97)
        {
            try
            {
                StressModel model = Read(whole[..length], job.Deck());
                Assert.True(model.Header.Sets[^1].Refusal.Length > 0 || Points(model, 2).Count < 32, $"cut at {length}");
            }
            catch (InputException)
            {
                // A refusal is as good.
            }
        }
    }
}
