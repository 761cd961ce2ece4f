using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Engine;

/// <summary>Each model has a risk that is too low for a known reason, and a twin or a finer mesh that has not.</summary>
public class WarningsTest
{
    private static readonly string Volume = Flawed.Material("volume");
    private static readonly (double, double)[] Bending = [(-1, -1), (1, 1)];

    [Theory]
    [InlineData("", "threshold = 200")]
    [InlineData("proof.scale = 1.2", "")]
    public void CentroidStress_WithNoRisk_IsWarnedOf(string keys, string more)
    {
        // The centroids have 150 MPa, and the surface 300.
        Summary summary = (TestModel.Bar() with { Location = Location.Centroid })
            .Run(keys + Flawed.Material("volume", more: more));
        Assert.Equal(0, summary.Risk);
        AssertWarns(summary, "one stress each");
    }

    [Fact]
    public void CentroidStress_OnTheNeutralAxis_IsWarnedOf()
    {
        Summary summary = (TestModel.Bar(throughDepth: 1) with { Location = Location.Centroid }).Run(Volume);
        Assert.Equal(0, summary.Risk);
        AssertWarns(summary, "one stress each");
    }

    [Fact]
    public void PeakBetweenNodes_UnderAThreshold_IsWarnedOf()
    {
        // The nodes nearest to the peak of 300 MPa have 300 cos(1/8) = 297.7.
        TestModel Hump(int cells) =>
            new(new BoxMesh(Shape.Hex8, new Vector3D(3, 1, 1), cells, 1), at => [300 * Math.Cos(at.X - 1.375), 0, 0, 0, 0, 0]);
        string flaws = Flawed.Material("volume", more: "threshold = 298");
        Summary coarse = Hump(12).Run(flaws);
        Assert.Equal(0, coarse.Risk);
        AssertWarns(coarse, "near the threshold");
        Assert.Empty(Hump(12).Run(Flawed.Material("volume", more: "threshold = 330")).Warnings);
        Assert.True(Hump(600).Run(flaws) is { Risk: > 0, Warnings.Count: 0 });
    }

    [Fact]
    public void SingularPeak_UnderAThreshold_IsWarnedOf()
    {
        var model = new TestModel(
            new BoxMesh(Shape.Hex8, new Vector3D(8, 8, 8), 8, 8, 8), at => [300 / Math.Sqrt(at.Length + 0.2), 0, 0, 0, 0, 0]);
        Summary summary = model.Run(Flawed.Material("volume", more: "threshold = 2000"));
        Assert.Equal(0, summary.Risk);
        AssertWarns(summary, "singular");
    }

    [Theory]
    [InlineData(Shape.Quad4)]
    [InlineData(Shape.Tri3)]
    public void CoarseShells_AreWarnedOfAndFineOnesAreNot(Shape shape)
    {
        TestModel Wave(int cells) =>
            new(new BoxMesh(shape, new Vector3D(9, 1, 1), cells, 1), at => [300 * Math.Sin(at.X), 0, 0, 0, 0, 0])
            {
                Formulation = Formulation.Shell,
                Layers = Bending,
            };
        AssertWarns(Wave(9).Run(Volume), "too coarse");
        Assert.Empty(Wave(90).Run(Volume).Warnings);
    }

    [Fact]
    public void CoarseSteadyStress_IsWarnedOfAndAFineOneIsNot()
    {
        // The service's own stress is slight and uniform, so the steady one sets the risk.
        TestModel Wave(int cells) => new(
            new BoxMesh(Shape.Hex8, new Vector3D(9, 1, 1), cells, 1),
            _ => [10, 0, 0, 0, 0, 0],
            at => [300 * Math.Sin(at.X), 0, 0, 0, 0, 0]);
        string job = $"service = {{ set = 1, steady_set = 2 }}\n{Volume}";
        AssertWarns(Wave(9).Run(job), "too coarse");
        Assert.Empty(Wave(90).Run(job).Warnings);
    }

    [Fact]
    public void FacetedCylinder_UnderUniformHoopStress_IsNotWarnedOf()
    {
        // Facets of 20 degrees, each with the stress along itself, which so jumps in direction from one to the next.
        const double Turn = Math.PI / 9;
        var mesh = new TestModel(new BoxMesh(Shape.Quad4, new Vector3D(8, 8, 1), 8, 8), _ => new double[6])
        {
            Formulation = Formulation.Shell,
            Place = at => new Vector3D(9 * Math.Sin(Turn * at.X), at.Y, 9 * Math.Cos(Turn * at.X)),
        }.Build();
        var field = new FieldBuilder(1, Quantity.Stress);
        for (int element = 0; element < 64; element++)
        {
            (double sin, double cos) = Math.SinCos(Turn * ((element % 8) + 0.5));
            double[] hoop = [300 * cos * cos, 0, 300 * sin * sin, 0, 0, -300 * sin * cos];
            field.Add(
                element, Location.Corners, [.. Enumerable.Repeat(hoop, 8).SelectMany(one => one)], FieldBuilder.BottomAndTop);
        }

        StressModel model = mesh.WithResults(mesh.Header, _ => field.Blocks);
        Assert.Empty(WeakLink.Engine.Reliability.Analyse(model, TestModel.Job(Volume)).Summary.Warnings);
    }

    [Fact]
    public void LittleTension_BesideGreatCompression_IsWarnedOf()
    {
        AssertWarns(TestModel.Cube([0.3, 0, -300]).Run(Volume), "greatest tension is 0.3 MPa");
        Assert.Empty(TestModel.Cube([300, 0, -300]).Run(Volume).Warnings);
    }

    [Fact]
    public void TransientSets_FarApart_AreWarnedOfEvenWithNoRisk()
    {
        // The high stress of the first set lasts 1 s if it is held since the start, and 1e9 s if it is held until the next.
        TestModel model = TestModel.Cube([300], [30]) with { TimeOfSet = set => set == 1 ? 1 : 1e9 };
        Summary summary = model.Run(
            $"service.load = 'history'{Flawed.Material("volume", more: $"{Flawed.Growth}, threshold = 600")}");
        Assert.Equal(0, summary.Risk);
        AssertWarns(summary, "far apart in time");
    }

    private static void AssertWarns(Summary summary, string words) =>
        Assert.Contains(summary.Warnings, warning => warning.Contains(words));
}
