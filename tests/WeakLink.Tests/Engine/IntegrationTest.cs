using WeakLink.Adapters;
using WeakLink.Engine;
using WeakLink.Tests.Core;
using WeakLink.V1;

namespace WeakLink.Tests.Engine;

/// <summary>Fast fracture over meshes, against closed forms.</summary>
public class IntegrationTest
{
    public static TheoryData<Shape> Solids => [Shape.Tet4, Shape.Tet10, Shape.Hex8, Shape.Hex20, Shape.Wedge6, Shape.Wedge15,
        Shape.Pyramid5, Shape.Pyramid13];

    public static TheoryData<Shape> Sheets => [Shape.Tri3, Shape.Tri6, Shape.Quad4, Shape.Quad8];

    [Theory]
    [MemberData(nameof(Solids))]
    public void PureBending_MeetsTheToleranceOnAnyMesh(Shape shape)
    {
        foreach (var (depth, m) in from depth in new[] { 1, 2, 4 } from m in new[] { 5, 24, 60 } select (depth, m))
        {
            var bar = TestModel.Bar(shape, depth) with { Location = depth == 2 ? Location.Corners : Location.MeshNodes };
            Summary summary = bar.Run(Flawed.Material("volume surface edge", m == 24 ? "shetty" : "pia", m));
            double[] sizes = [BentBar.EffectiveVolume(m), BentBar.EffectiveArea(m), 2 * BentBar.Length];
            foreach (var (population, size) in summary.Populations.Zip(sizes))
            {
                Close.Relative(size * Math.Pow(0.75, m), population.Risk, 1e-3, $"{population.Flaws}, {depth} deep, m = {m}");
                Close.Relative(size, population.EffectiveSize, 1e-3);
                Close.Relative(BentBar.Peak, population.PeakStress, 1e-7);
            }

            Assert.InRange(Math.Abs((summary.Risk / (sizes.Sum() * Math.Pow(0.75, m))) - 1), 0, summary.IntegrationError + 1e-6);
            Assert.InRange(summary.IntegrationError, 0, 1e-3);
            Assert.Empty(summary.Warnings);
        }
    }

    [Theory]
    [MemberData(nameof(Solids))]
    public void PeakAtACorner_IsFoundAtEveryCorner(Shape shape)
    {
        // σ = 1 − x − y − z from a corner of a unit cube: the effective volume is 1/((m+1)(m+2)(m+3)).
        for (int corner = 0; corner < 8; corner++)
        {
            Vector3D peak = new(corner & 1, (corner >> 1) & 1, corner >> 2);
            var model = new TestModel(
                new BoxMesh(shape, new Vector3D(1, 1, 1), 1, 1),
                at => [400 * (1 - Math.Abs(at.X - peak.X) - Math.Abs(at.Y - peak.Y) - Math.Abs(at.Z - peak.Z)), 0, 0, 0, 0, 0]);
            Close.Relative(1.0 / (61 * 62 * 63), model.Risk(Flawed.Material("volume", m: 60)), 1e-3, $"corner {corner}");
            // Only a corner 1/40 deep is above this threshold.
            Close.Relative(Math.Pow(0.025, 8) / (6 * 7 * 8),
                model.Risk(Flawed.Material("volume", m: 5, more: "threshold = 390")), 1e-3, $"corner {corner}");
        }
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-4)]
    [InlineData(1e-6)]
    public void Tolerance_BoundsTheTrueError(double tolerance)
    {
        Summary summary = TestModel.Bar(Shape.Tet4).Run($"tolerance = {tolerance}{Flawed.Material("volume", "shetty", 24)}");
        Close.Relative(BentBar.EffectiveVolume(24) * Math.Pow(0.75, 24), summary.Risk, summary.IntegrationError);
        Assert.InRange(summary.IntegrationError, 0, tolerance);
    }

    [Theory]
    [MemberData(nameof(Solids))]
    public void MildGradients_AreWithinTheirEstimate(Shape shape)
    {
        // The mean of (1 + k y)^m over a unit cube is ((1 + k)^(m+1) − 1) / (k (m + 1)).
        foreach (double slope in new[] { 0.005, 0.02, 0.04, 0.08 })
        {
            Summary summary = new TestModel(new BoxMesh(shape, new Vector3D(1, 1, 1), 1, 1),
                at => [400 * (1 + (slope * at.Y)), 0, 0, 0, 0, 0]).Run(Flawed.Material("volume", m: 20));
            Close.Relative((Math.Pow(1 + slope, 21) - 1) / (21 * slope), summary.Risk, summary.IntegrationError + 1e-6,
                $"slope {slope}");
        }
    }

    [Theory]
    [InlineData(Shape.Hex8, "pia")]
    [InlineData(Shape.Tet4, "pia")]
    [InlineData(Shape.Hex8, "shetty")]
    public void KinkBetweenTwoSteps_IsWithinTheEstimate(Shape shape, string model)
    {
        // Two stresses cross at y = c, where the worse one changes. Each side integrates as in the test above.
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            (double c, double up, double down) = (random.NextDouble(), 0.05 * random.NextDouble(), 0.05 * random.NextDouble());
            Summary summary = new TestModel(
                new BoxMesh(shape, new Vector3D(1, 1, 1), 1, 1),
                at => [400 * (1 + (up * (at.Y - c))), 0, 0, 0, 0, 0],
                at => [400 * (1 + (down * (c - at.Y))), 0, 0, 0, 0, 0])
                .Run("curves = false\ntolerance = 0.03\nservice.steps = [{ set = 1, time = 0 }, { set = 2, time = 0 }]"
                    + Flawed.Material("volume", model, 20));
            Close.Relative(Side(up, 1 - c) + Side(down, c), summary.Risk, summary.IntegrationError, $"trial {trial}");
        }

        static double Side(double slope, double length) => (Math.Pow(1 + (slope * length), 21) - 1) / (21 * slope);
    }

    [Fact]
    public void TransientTooLargeForMemory_HasTheRiskAndTheCurveOfItsWorstSet()
    {
        // 100 sets of 48,000 values each. The last is the worst, and lies in the temporary file.
        var model = new TestModel(
            new BoxMesh(Shape.Hex8, new Vector3D(BentBar.Length, BentBar.Depth, BentBar.Width), 5, 100, 2),
            [.. Enumerable.Range(1, 100).Select(set =>
                (Func<Vector3D, double[]>)(at => [set / 100.0 * BentBar.Stress(at), 0, 0, 0, 0, 0]))])
        { TimeOfSet = _ => 0 };
        Summary summary = model.Run($"service.load = 'history'{Flawed.Material("volume")}");
        double risk = BentBar.EffectiveVolume(10) * Math.Pow(0.75, 10);
        Close.Relative(risk, summary.Risk, 1e-3);
        Assert.All(summary.Curves.Load, point => Close.Relative(1 - Math.Exp(-risk * Math.Pow(point.Scale, 10)), point.Pf, 0.03));
    }

    [Fact]
    public void PeakInsideAQuadraticElement_IsFound()
    {
        // ∫ (1 − u²)^m du from −1 to 1 is B(½, m + 1); the peak is off every point of the rules.
        var model = new TestModel(new BoxMesh(Shape.Hex20, new Vector3D(1, 1, 1), 1, 1),
            at => [400 * (1 - Math.Pow((at.Y - 0.39) / 0.2, 2)), 0, 0, 0, 0, 0])
        { Location = Location.ElementNodes };
        Close.Relative(0.2 * MathNet.Numerics.SpecialFunctions.Beta(0.5, 61), model.Risk(Flawed.Material("volume", m: 60)), 1e-3);
    }

    [Theory]
    [InlineData(Shape.Hex8, Location.Gauss2)]
    [InlineData(Shape.Hex20, Location.Gauss2)]
    [InlineData(Shape.Hex20, Location.Gauss3)]
    [InlineData(Shape.Tet10, Location.Simplex)]
    [InlineData(Shape.Tet10, Location.TetModified)]
    [InlineData(Shape.Wedge15, Location.Wedge6)]
    [InlineData(Shape.Wedge15, Location.Wedge9)]
    [InlineData(Shape.Tri6, Location.Simplex)]
    [InlineData(Shape.Quad4, Location.Gauss2)]
    [InlineData(Shape.Quad8, Location.Gauss3)]
    public void IntegrationPoints_AreExtrapolated(Shape shape, Location location) =>
        IsTheBentBar(TestModel.Bar(shape) with { Location = location, Thickness = BentBar.Width });

    [Theory]
    [InlineData(Shape.Wedge6, Shape.Hex8, "1 2 3 3 4 5 6 6")]
    [InlineData(Shape.Tet4, Shape.Hex8, "1 2 3 3 4 4 4 4")]
    [InlineData(Shape.Pyramid5, Shape.Hex8, "1 2 3 4 5 5 5 5")]
    [InlineData(Shape.Wedge15, Shape.Hex20, "1 2 3 3 4 5 6 6 7 8 3 9 10 11 6 12 13 14 15 15")]
    [InlineData(Shape.Tet10, Shape.Hex20, "1 2 3 3 4 4 4 4 5 6 3 7 4 4 4 4 8 9 10 10")]
    [InlineData(Shape.Tet10, Shape.Tet10, "1 2 3 4 0 6 0 8 9 0")]
    [InlineData(Shape.Hex8, Shape.Hex20, "1 2 3 4 5 6 7 8 0 0 0 0 0 0 0 0 0 0 0 0")]
    [InlineData(Shape.Tri3, Shape.Quad4, "1 2 3 3")]
    [InlineData(Shape.Tri6, Shape.Quad8, "1 2 3 3 4 0 3 6")]
    public void CollapsedShapesAndDroppedNodes_ChangeNothing(Shape from, Shape to, string slots)
    {
        foreach (Location location in new[] { Location.ElementNodes, Location.MeshNodes })
        {
            IsTheBentBar(TestModel.Bar(from) with
            {
                Location = location,
                Thickness = BentBar.Width,
                Reshape = nodes => (to, [.. slots.Split(' ').Select(slot => slot == "0" ? 0 : nodes[int.Parse(slot, null) - 1])]),
            });
        }
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void PlaneElements_HaveTheirThicknessAndFaces(Shape shape)
    {
        TestModel bar = TestModel.Bar(shape) with { Thickness = BentBar.Width };
        IsTheBentBar(bar);
        Summary strain = (bar with { Formulation = Formulation.PlaneStrain }).Run(Flawed.Material("volume surface"));
        Close.Relative(BentBar.EffectiveVolume(10), strain.Populations[0].EffectiveSize, 1e-3);
        Close.Relative(BentBar.Length * BentBar.Width, strain.Populations[1].EffectiveSize, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Shells_BendThroughTheirThickness(Shape shape)
    {
        Axes turned = KernelTest.RandomAxes(new Random(1));
        double[] stress = [BentBar.Peak, 0, 0, 0, 0, 0];
        turned.ToGlobal(stress);
        var plate = new TestModel(new BoxMesh(shape, new Vector3D(BentBar.Length, BentBar.Width, 0), 3, 2), _ => stress)
        {
            Formulation = Formulation.Shell,
            Thickness = BentBar.Depth,
            Place = turned.ToGlobal,
        };
        IsTheBentBar(plate with { Layers = [(-1, -1), (1, 1)] });
        IsTheBentBar(plate with { Layers = [(-0.5, 0.5), (0, 0), (0.5, -0.5)], Location = Location.MeshNodes });
        (plate with { Layers = [(1, 1)] }).Refuses(Flawed.Material("volume"), "one side", "top and the bottom");
        Assert.Contains(plate.Run(Flawed.Material("volume")).Warnings, warning => warning.Contains("bending is missed"));
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Rings_WeighByTheirRadius(Shape shape)
    {
        // A cylinder of radius 5 and height 2, with a hoop stress that falls from the axis to nothing at the rim.
        var rod = new TestModel(new BoxMesh(shape, new Vector3D(5, 2, 0), 2, 1),
            at => [0, 0, 400 * (1 - (at.X / 5)), 0, 0, 0])
        { Formulation = Formulation.Axisymmetric };
        Summary summary = rod.Run(Flawed.Material("volume surface edge", m: 60));
        double end = 2 * Math.PI * 25 / (61 * 62);
        Close.Relative(2 * end, summary.Populations[0].Risk, 1e-3);
        Close.Relative(2 * end, summary.Populations[1].Risk, 1e-3);
        Assert.Equal([50 * Math.PI, 70 * Math.PI, 20 * Math.PI], summary.Populations.Select(population => population.Size),
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void CurvedElements_FollowTheirMidsideNodes()
    {
        // A quarter of a tube with radii 5 and 7, pulled along its axis.
        var tube = new TestModel(new BoxMesh(Shape.Tet10, new Vector3D(2, 0.5, 3), 1, 6), _ => [0, 0, 400, 0, 0, 0])
        {
            Place = at => new Vector3D((5 + at.X) * double.CosPi(at.Y), (5 + at.X) * double.SinPi(at.Y), at.Z),
        };
        Summary summary = tube.Run(
            "copies = 4\nsymmetry = [{ point = [0, 0, 0], normal = [0, 1, 0] }, { point = [0, 9, 9], normal = [-3, 0, 0] }]"
            + Flawed.Material("volume surface edge"));
        Close.Relative(Math.PI * 24 * 3, summary.Populations[0].Risk, 1e-4);
        Close.Relative(2 * Math.PI * 12 * 3, summary.Populations[1].Risk, 1e-4);
        Close.Relative(2 * 2 * Math.PI * 12, summary.Populations[2].Size, 1e-4);
    }

    [Fact]
    public void FixedRules_FindWhatCaresDoes()
    {
        // Two Gauss points in the outermost of four elements; the next adds under 1e-6.
        double gauss =
            24.76 / 4 * (Math.Pow(0.75 + (0.25 / Math.Sqrt(3)), 23.76) + Math.Pow(0.75 - (0.25 / Math.Sqrt(3)), 23.76));
        foreach (var (rule, share) in new[] { ("gauss", gauss), ("centroid", 24.76 / 2 * Math.Pow(0.75, 23.76)) })
        {
            Summary summary = TestModel.Bar(Shape.Hex8, 4)
                .Run($"integration = '{rule}'{Flawed.Material("volume", m: 23.76, sigma0: 300)}");
            Close.Relative(share * BentBar.EffectiveVolume(23.76), summary.Risk, 1e-5);
            Close.Relative((1 / share) - 1, summary.IntegrationError, 5e-3);
            Assert.Contains(summary.Warnings, warning => warning.Contains($"{rule} rule"));
        }

        Assert.Equal(0.44, gauss, 2);
    }

    [Fact]
    public void TurningRenumberingAndUnits_ChangeNothing()
    {
        static double[] Stress(Vector3D at) => [BentBar.Stress(at), 9 * at.X, -20 * at.Z, 30, 4 * at.X, -25 * at.Y];
        string job = $"tolerance = 1e-5{Flawed.Material("volume surface edge", "shetty", 12)}";
        var model = new TestModel(BentBar.Mesh(Shape.Tet4), Stress);
        double risk = model.Risk(job);
        Axes axes = KernelTest.RandomAxes(new Random(2));
        double[] Turned(Vector3D at)
        {
            double[] stress = Stress(at);
            axes.ToGlobal(stress);
            return stress;
        }

        TestModel turned = model with { Place = at => axes.ToGlobal(at) + new Vector3D(1e4, -3e3, 7), Stresses = [Turned] };
        Close.Relative(risk, turned.Risk(job), 1e-5);
        var shuffled = BentBar.Mesh(Shape.Tet4);
        new Random(3).Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(shuffled.Elements));
        Close.Relative(
            risk, (model with { Box = shuffled, Reshape = nodes => (Shape.Tet4, [nodes[3], nodes[2], nodes[1], nodes[0]]) })
            .Risk(job), 1e-5);
        foreach (var (units, length, stress) in new[] { ("m-Pa", 1e-3, 1e6), ("IN-psi", 1 / 25.4, 145.03773773) })
        {
            double[] Scaled(Vector3D at) => [.. Stress(at).Select(value => value * stress)];
            Close.Relative(risk, (model with { Units = units, Place = at => length * at, Stresses = [Scaled] }).Risk(job), 1e-7);
        }
    }

    [Fact]
    public void Threads_ChangeNoDigit()
    {
        StressModel model = new TestModel(new BoxMesh(Shape.Tet4, new Vector3D(20, 3, 4), 12, 6, 6),
            at => [BentBar.Stress(at), 9 * at.X, -20 * at.Z, 30, 0, 0]).Build();
        Analysis analysis = TestModel.Job(Flawed.Material("volume surface edge", "shetty", 24));
        AnalysisResult one = Reliability.Analyse(model, analysis, new RunOptions { Threads = 1 }),
            many = Reliability.Analyse(model, analysis, new RunOptions { Threads = 5 });
        Assert.Equal(one.Summary, many.Summary);
        Assert.Equal(one.Risk, many.Risk);
        Close.Relative(one.Summary.Risk, one.Risk.Sum(block => block.Risk.Sum()), 1e-12);
        Close.Relative(1, one.Risk.Sum(block => block.OriginProbability.Sum()), 1e-12);
    }

    [Fact]
    public void Extremes_KeepTheirDigits()
    {
        Close.Relative(1e-30, TestModel.Cube([0.4]).Run(Flawed.Material("volume")).Pf, 1e-9);
        Close.Relative(Math.Pow(0.75, 60),
            (TestModel.Cube([3e8]) with { Units = "mm-Pa" }).Risk(Flawed.Material("volume", "shetty", 60)), 1e-4);
        Assert.Equal(0, TestModel.Cube([-300, -100, 0, 50]).Run(Flawed.Material("volume surface edge", "shetty")).Pf);
        foreach (double stress in new[] { 1e-6, 3e8 })
        {
            Summary summary = TestModel.Cube([stress]).Run(Flawed.Material("volume", "shetty", 100));
            Assert.Equal(stress > 1 ? 1 : 0, summary.Pf);
            Close.Relative(1, summary.Populations[0].EffectiveSize, 1e-4);
            Assert.Contains(summary.Warnings, warning => warning.Contains("Check the units"));
        }
    }

    private static void IsTheBentBar(TestModel model)
    {
        Summary summary = model.Run(Flawed.Material("volume surface edge", "nsa", 24));
        Close.Relative(BentBar.EffectiveVolume(24), summary.Populations[0].EffectiveSize, 1e-3, "volume");
        Close.Relative(BentBar.EffectiveArea(24), summary.Populations[1].EffectiveSize, 1e-3, "area");
        Close.Relative(2 * BentBar.Length, summary.Populations[2].EffectiveSize, 1e-3, "edges");
        Assert.Equal([240, 304, 108], summary.Populations.Select(population => population.Size), (a, b) =>
            Math.Abs(a - b) < 1e-4);
        Close.Relative(BentBar.Peak, summary.Populations[1].PeakStress, 1e-6);
    }
}
