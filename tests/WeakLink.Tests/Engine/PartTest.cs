using WeakLink.Adapters;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Tests.Engine;

/// <summary>Materials, temperatures, surfaces, and what is refused or warned of.</summary>
public class PartTest
{
    private const string Heated = "\nmaterial.volume = { model = 'nsa', temperature = [0, 100], m = 10, sigma0 = [400, 200] }";

    private static readonly string Volume = Flawed.Material("volume");
    private static readonly TestModel Pulled = new(
        new BoxMesh(Shape.Hex20, new Vector3D(4, 2, 1), 4, 2), _ => [400, 0, 0, 0, 0, 0])
    { MaterialAt = at => at.X < 1 ? 7 : 8 };

    [Fact]
    public void Materials_EachTakeTheirElementsAndNotTheBondedFaces()
    {
        string Of(string elements, double sigma0) =>
            $"{Flawed.Material("volume surface", sigma0: sigma0)}elements = {elements}\n";
        TestModel model = Pulled with { Extra = mesh => mesh.AddElementSet("PART-1.REST", [2, 3, 4, 6, 7, 8]) };
        Summary both = model.Run(Of("7", 400) + Of("'rest'", 800));
        Assert.Equal([2, 8, 6, 20], both.Populations.Select(population => Math.Round(population.Size, 9)));
        Close.Relative(2 + 6 + ((6 + 18) / 1024.0), both.Risk, 1e-6);
        Assert.Empty(both.Warnings);
        Assert.Contains(model.Run(Of("7", 400)).Warnings, warning => warning.Contains("6 elements of 8 belong to no material"));
        model.Refuses(Of("8", 400) + Of("'REST & solids'", 400), "element 2 belongs to both");
        model.Refuses(Of("'RSET'", 400), "RSET", "nearest is \"PART-1.REST\"");
    }

    [Fact]
    public void ModulusAlone_GivesEffectiveSizes()
    {
        AnalysisResult result = Reliability.Analyse(TestModel.Bar().Build(),
            TestModel.Job("[[material]]\nvolume = { model = 'nsa', m = 60 }\nsurface = { model = 'pia', m = 8 }"));
        Close.Relative(BentBar.EffectiveVolume(60), result.Summary.Populations[0].EffectiveSize, 1e-3);
        Close.Relative(BentBar.EffectiveArea(8), result.Summary.Populations[1].EffectiveSize, 1e-3);
        Assert.False(result.Summary.HasPf);
        Assert.Empty(result.Risk);
    }

    [Fact]
    public void Temperature_SetsTheParametersPointByPoint()
    {
        // σ0 = 400 (1 − x/8), so the risk is 2 ∫ (1 − x/8)^−10 dx from 0 to 4.
        TestModel model = Pulled with { Temperature = (at, _) => 25 * at.X };
        double expected = 2 * 8 * 511 / 9.0;
        Close.Relative(expected, model.Risk(Heated), 1e-3);
        Close.Relative(expected, (model with { Temperature = (at, _) => 273.15 + (25 * at.X) })
            .Risk($"temperature_unit = 'k'{Heated}"), 1e-3);
        Close.Relative(8 * 1024, Pulled.Risk($"temperature = 100{Heated}"), 1e-4);
        Pulled.Refuses(Heated, "depends on temperature", "no temperatures");
        TestModel hotter = Pulled with { Temperature = (_, _) => 150 };
        hotter.Refuses(Heated, "150", "outside the table", "allow_temperature_outside");
        Summary allowed = hotter.Run($"allow_temperature_outside = true{Heated}");
        Close.Relative(8 * 1024, allowed.Risk, 1e-4);
        Assert.Contains(allowed.Warnings, warning => warning.Contains("may be too low"));
    }

    [Fact]
    public void SymmetryAndCopies_MakeTheWholeBar()
    {
        var quarter = TestModel.Bar() with { Place = at => new Vector3D(at.X / 2, at.Y, at.Z / 2) };
        const string Planes =
            "symmetry = [{ point = [0, 0, 0], normal = [1, 0.0004, 0] }, { point = [0, 0, 0], normal = [0, 0, 1] }]";
        Summary summary = quarter.Run($"copies = 4\n{Planes}{Flawed.Material("volume surface edge")}");
        Assert.Equal([240, 304, 108], summary.Populations.Select(population => Math.Round(population.Size, 6)));
        Close.Relative(BentBar.EffectiveArea(10), summary.Populations[1].EffectiveSize, 1e-3);
        Assert.Contains(quarter.Run(Planes + Volume).Warnings, warning => warning.Contains("no `copies`"));
        Assert.Contains(
            quarter.Run($"symmetry = {{ point = [5, 0, 0], normal = [1, 0, 0] }}{Flawed.Material("surface")}").Warnings,
            warning => warning.Contains("holds no face"));
    }

    [Fact]
    public void ThinPlate_KeepsItsRealFaceBesideTheSymmetryPlane()
    {
        var plate = new TestModel(new BoxMesh(Shape.Hex8, new Vector3D(100, 100, 0.01), 2, 2), _ => [400, 0, 0, 0, 0, 0]);
        Close.Relative(2e4 + 4,
            plate.Risk($"copies = 2\nsymmetry = {{ point = [0, 0, 0], normal = [0, 0, 1] }}{Flawed.Material("surface")}"), 1e-6);
    }

    [Fact]
    public void NamedSets_LimitSurfaceFlaws()
    {
        long[] Nodes(Func<Vector3D, bool> where) => [.. Pulled.Box.Nodes.Index().Where(node => where(node.Item))
            .Select(node => node.Index + 1L)];
        TestModel model = Pulled with
        {
            Extra = mesh =>
            {
                mesh.AddNodeSet("BROAD", Nodes(at => at.Z is 0 or 1));
                mesh.AddFaceSet("TOP", [1, 2], 2);
                mesh.AddElementSet("TOP", [1, 2]);
                mesh.AddNodeSet("POINT", [1]);
            },
        };
        double Size(string kind, string limit) =>
            Math.Round(model.Run(Flawed.Material(kind, more: limit)).Populations[0].Size, 6);
        Assert.Equal([16, 12, 2, 14], [Size("surface", "include = 'broad'"), Size("surface", "exclude = 'BROAD'"),
            Size("surface", "include = ['TOP']"), Size("surface", "include = 'BROAD', exclude = 'TOP'")]);
        Assert.Equal([24, 3], [Size("edge", "include = 'BROAD'"), Size("edge", "include = 'TOP'")]);
        model.Refuses(Flawed.Material("surface", more: "include = 'POINT'"), "holds no free face");
        model.Refuses(Flawed.Material("surface", more: "exclude = 'BRAOD'"), "nearest is \"BROAD\"");
    }

    [Fact]
    public void Sectors_CountAsCopiesAndHaveNoSurfaceOnTheirCuts()
    {
        TestModel model = TestModel.Cube([400]) with
        {
            Extra = mesh =>
            {
                mesh.Header.Sectors = 6;
                mesh.AddNodeSet("LOW", [1, 2, 3, 4], cut: true);
                mesh.AddNodeSet("HIGH", [5, 6, 7, 8], cut: true);
            },
        };
        Close.Relative(6 * 2, model.Risk(Flawed.Material("surface")), 1e-6);
        Close.Relative(12, model.Risk($"copies = 12{Volume}"), 1e-6);
        model.Refuses($"copies = 2{Volume}", "6 sectors");
    }

    [Fact]
    public void ElementsWithoutStressOrSupport_AreRefusedUntilLeftOut()
    {
        TestModel With(ElementKind kind) =>
            TestModel.Cube([400]) with { Extra = mesh => mesh.AddElement(kind, 77, [1, 2, 3, 5]) };
        TestModel bare = With(new ElementKind("T4", Shape.Tet4, Formulation.Solid)),
            beam = With(ElementKind.Unsupported("B31", "beam"));
        bare.Refuses(Volume, "1 of the 2", "no stress", "77", "with-stress");
        beam.Refuses(Volume, "unsupported", "1 of B31 (beam)");
        Close.Relative(1, beam.Risk($"{Volume}elements = 'type hex8'"), 1e-9);
        Assert.All(new[] { bare, beam }, model => Close.Relative(1, model.Risk($"{Volume}elements = 'with-stress'"), 1e-9));
        Assert.Equal(new LeftOut { Type = "174", Reason = "contact", Count = 1 },
            With(ElementKind.Skipped("174", "contact")).Run(Volume).Skipped.Single());
    }

    [Fact]
    public void BadModels_AreRefused()
    {
        TestModel.Cube([400, double.NaN]).Refuses(Volume, "NaN", "element 1");
        TestModel.Cube([1e200]).Refuses(Volume, "out of all range");
        TestModel.Cube().Refuses(Volume, "no stress");
        (Pulled with { Units = "" }).Refuses(Volume, "do not state their units");
        Pulled.Refuses($"units = 'mm-furlong'{Volume}", "mm-furlong", "not known");
        (TestModel.Bar(Shape.Tet4) with { Reshape = n => (Shape.Tet4, n[0] == 1 ? [n[1], n[0], n[2], n[3]] : n) })
            .Refuses(Volume, "element 1 is inverted");
        (TestModel.Bar(Shape.Hex8) with { Reshape = n => (Shape.Hex8, [n[1], n[0], .. n[2..]]) })
            .Refuses(Flawed.Material("surface"), "inverted");
        (TestModel.Bar(Shape.Tri3) with { Reshape = n => (Shape.Tri3, n[0] == 1 ? [n[1], n[0], n[2]] : n) })
            .Refuses(Volume, "element 1 is inverted");
        (TestModel.Bar(Shape.Quad4) with { Formulation = Formulation.Unspecified }).Refuses(Volume, "formulation");
        (TestModel.Bar(Shape.Quad4) with { Formulation = Formulation.Axisymmetric, Place = at => at - new Vector3D(1, 0, 0) })
            .Refuses(Volume, "radius");
        Pulled.Refuses(Flawed.Material("surface", "shetty penny"), "does not fit surface flaws", "semicircular");
        Pulled.Refuses(Flawed.Material("surface", "max-tensile griffith"), "does not fit surface flaws");
        Pulled.Refuses("material.volume = { model = 'coplanar', crack = 'penny', m = 5 }", "poisson");
        Pulled.Refuses("material.volume = { model = 'shetty', crack = 'griffith', m = 5 }", "shetty_c");
        Pulled.Refuses("material.volume = { model = 'pia', m = [5, 6], sigma0 = 3 }", "2 values", "temperature");
    }

    [Fact]
    public void CompressedPoints_AreCountedUnlessCutOff()
    {
        TestModel model = TestModel.Cube([100, 0, -400]);
        Assert.Contains(model.Run(Volume).Warnings, warning =>
            warning.Contains("100 % of the risk") && warning.Contains("compression_cutoff"));
        Close.Relative(Math.Pow(0.25, 10), model.Risk($"compression_cutoff = 5{Volume}"), 1e-7);
        Assert.Equal(0, model.Risk($"compression_cutoff = 3{Volume}"));
    }

    [Theory]
    [InlineData(Shape.Hex8, 8)]
    [InlineData(Shape.Tet10, 4)]
    [InlineData(Shape.Quad8, 30)]
    public void SingularPeak_IsWarnedOf(Shape shape, int cells)
    {
        // As a solver gives at a crack's tip: finite, and ever higher on a finer mesh.
        var model = new TestModel(new BoxMesh(shape, new Vector3D(9, 9, 9), cells, cells, cells),
            at => [300 / Math.Sqrt((at.Length * cells / 9) + 0.2), 0, 0, 0, 0, 0])
        { Location = Location.MeshNodes };
        Assert.Contains(model.Run(Volume).Warnings, warning => warning.Contains("singular"));
    }

    [Fact]
    public void CoarseMesh_IsWarnedOfAndAFineOneIsNot()
    {
        TestModel Wave(int cells) =>
            new(new BoxMesh(Shape.Hex8, new Vector3D(9, 1, 1), cells, 1), at => [300 * Math.Sin(at.X), 0, 0, 0, 0, 0]);
        Assert.Contains(Wave(9).Run(Volume).Warnings, warning => warning.Contains("too coarse"));
        Assert.Empty(Wave(90).Run(Volume).Warnings);
    }

    [Fact]
    public void CentroidStress_IsWarnedOfAndComparedWithItsAverage()
    {
        // Two elements deep, the centroids have half the peak, and their average at the nodes is linear.
        Summary summary = (TestModel.Bar() with { Location = Location.Centroid }).Run(Flawed.Material("volume", sigma0: 150));
        Close.Relative(120, summary.Risk, 1e-6);
        Close.Relative(BentBar.EffectiveVolume(10), summary.RiskAveraged, 1e-3);
        Assert.Contains(summary.Warnings, warning => warning.Contains("centroid"));
    }

    [Theory]
    [InlineData(Shape.Tet10)]
    [InlineData(Shape.Hex20)]
    [InlineData(Shape.Wedge15)]
    [InlineData(Shape.Pyramid13)]
    public void Displacements_GiveTheStressOfPureBending(Shape shape)
    {
        // Timoshenko and Goodier's pure bending, with E = 2e5 and ν = 0.25.
        const double Curvature = 2 * BentBar.Peak / (2e5 * BentBar.Depth);
        TestModel bar = TestModel.Bar(shape);
        var motion = new FieldBuilder(1, Quantity.Displacement);
        foreach (var (node, (x, y, z)) in bar.Box.Nodes.Select(at => at - new Vector3D(0, BentBar.Depth / 2, 0)).Index())
        {
            motion.Add(node, Location.MeshNodes, [Curvature * x * y, -Curvature / 2 * ((x * x) + (0.25 * ((y * y) - (z * z)))),
                -0.25 * Curvature * y * z]);
        }

        StressModel model = bar.Build();
        model = model.WithResults(model.Header, _ => motion.Blocks);
        Close.Relative(BentBar.EffectiveVolume(10) * Math.Pow(0.75, 10),
            Reliability.Analyse(model, TestModel.Job($"{Volume}youngs_modulus = 2e5")).Summary.Risk, 1e-3);
        Assert.Contains(
            "youngs_modulus", Assert.Throws<InputException>(() => Reliability.Analyse(model, TestModel.Job(Volume))).Message);
    }

    [Fact]
    public void Pores_AddTheRiskOfEachCavity()
    {
        // 8 r² C (S/σ0)^m for each of 3P / (4π r³) pores per volume, with C = 389.67 at m = 10 and ν = 0.2.
        const string Porous = "\n[[material]]\npoisson = 0.2\npores = { m = 10, sigma0 = 900, radius = 0.05, porosity = 0.01 }";
        double risk = 8 * 389.67 * Math.Pow(300.0 / 900, 10) * 0.03 / (4 * Math.PI * 0.05);
        Summary summary = TestModel.Cube([300]).Run(Porous);
        Close.Relative(risk, summary.Risk, 2e-3);
        Close.Relative(1, summary.Populations[0].EffectiveSize, 2e-3);
        Close.Relative(risk * (1 - Math.Pow(0.9, 10)), TestModel.Cube([300]).Risk($"proof.scale = 0.9{Porous}"), 2e-3);
        Assert.Contains(TestModel.Cube([300]).Run($"service.time = 9{Porous}").Warnings, warning =>
            warning.Contains("no law of crack growth"));
    }

    [Fact]
    public void ValuesOnDisk_ReadBackAsGiven()
    {
        using var store = new WeakLink.Engine.Models.ValueStore(inMemory: 4);
        var blocks = store.Keep(new[] { 10.0, 20, 30 }.Select(first =>
            new FieldBlock { Values = { first, first + 1, first + 2 } }));
        Assert.Equal([11, 12, 21, 22, 31, 32], blocks.SelectMany(block => block.Read(1, 2).ToArray()));
    }

    [Fact]
    public void Cancellation_StopsTheWork()
    {
        using var stop = new CancellationTokenSource();
        var options = new RunOptions { Cancellation = stop.Token, Progress = (_, _) => stop.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Reliability.Analyse(TestModel.Bar().Build(), TestModel.Job(Volume), options));
    }
}
