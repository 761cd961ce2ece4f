using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.Tests.Vtk;
using WeakLink.V1;

namespace WeakLink.Tests.Calculix;

/// <summary>
/// Each kind of element, solved by CalculiX with displacements whose stress is known. E is 1000 and Poisson's ratio 0.
/// </summary>
public sealed class SolvedElementsTest : IDisposable
{
    private const string Solid = "*SOLID SECTION, ELSET=ALL, MATERIAL=CERAMIC";
    private const string Shell = "*SHELL SECTION, ELSET=ALL, MATERIAL=CERAMIC";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("C3D4", 0)]
    [InlineData("C3D6", 0)]
    [InlineData("C3D8", 0)]
    [InlineData("C3D8I", 0)]
    [InlineData("C3D8R", 0)]
    [InlineData("C3D10", 1)]
    [InlineData("C3D15", 1)]
    [InlineData("C3D20", 1)]
    [InlineData("C3D20R", 1)]
    public void Solids_HaveTheirStressInEveryFile(string type, double q)
    {
        BoxMesh box = Ccx.Box(type);
        string model = Ccx.Mesh(box, type) + Ccx.Material + Solid + "\n";
        string job = Ccx.Solve(scratch, model + Ccx.Step(box, at => Move(at, q)));
        string binary = Ccx.Solve(scratch, model + Ccx.Step(box, at => Move(at, q), "*ELEMENT OUTPUT\nS\n"), "binary");
        foreach (StressModel read in new[] { Probe.Read(job + ".frd"), Bare(job), Bare(binary), Probe.Read(job + ".dat") })
        {
            Assert.Equal(box.Elements.SelectMany(ids => ids.Select(box.Position)),
                Enumerable.Range(0, read.ElementCount).SelectMany(read.Points));
            AssertStress(read, (at, _) => Stress(at, q));
            // Without the deck, any brick of eight nodes could be a C3D8R.
            Assert.Equal(read.Elements[0].HostType is "C3D8R" or "he8" ? 1 : 0, read.Header.Warnings.Count);
        }
    }

    [Theory]
    [InlineData("CPS3", 0)]
    [InlineData("CPS4", 0)]
    [InlineData("CPE4R", 0)]
    [InlineData("CPE6", 1)]
    [InlineData("CPS8", 1)]
    [InlineData("CPE8R", 1)]
    public void PlaneElements_KeepTheirFormulation_ExpandedOrNot(string type, double q)
    {
        BoxMesh box = Ccx.Box(type);
        string model = Ccx.Mesh(box, type) + Ccx.Material + Solid + "\n0.25\n";
        double[] InPlane(Vector3D at) => [at.X + (2 * at.Y) + (q * at.Y * at.Y), (3 * at.Y) + (q * at.X * at.Y)];
        string flat = Ccx.Solve(scratch, model + Ccx.Step(box, InPlane));
        string expanded = Ccx.Solve(scratch, model + Ccx.Step(box, InPlane, "*EL FILE, OUTPUT=3D\nS\n"), "expanded");
        foreach (StressModel read in new[] { flat + ".frd", flat + ".dat", expanded + ".frd" }.Select(path => Probe.Read(path)))
        {
            Assert.Equal(type[2] == 'S' ? Formulation.PlaneStress : Formulation.PlaneStrain, read.Elements[0].Formulation);
            Assert.Equal(0.25, read.Elements[0].Thickness[0]);
            AssertStress(read, (at, _) => [1000, 3000 + (1000 * q * at.X), 0, 1000 + (1500 * q * at.Y), 0, 0]);
        }

        Assert.Equal(Formulation.Unspecified, Bare(flat).Elements[0].Formulation);
        Assert.Contains("CalculiX expanded", Bare(expanded).Header.Warnings.Single());
    }

    [Theory]
    [InlineData("CAX3")]
    [InlineData("CAX4")]
    [InlineData("CAX6")]
    [InlineData("CAX8")]
    [InlineData("CAX8R")]
    public void AxisymmetricElements_AreWholeRings_EvenAsWedgesWithNoDeck(string type)
    {
        BoxMesh box = Ccx.Box(type);
        string model = Ccx.Mesh(box, type) + Ccx.Material + Solid + "\n";
        static double[] Swell(Vector3D at) => [at.X, 3 * at.Y];
        string flat = Ccx.Solve(scratch, model + Ccx.Step(box, Swell));
        string wedge = Ccx.Solve(scratch, model + Ccx.Step(box, Swell, "*EL FILE, OUTPUT=3D\nS\n"), "wedge");
        foreach (StressModel read in new[] { Probe.Read(flat + ".frd"), Probe.Read(flat + ".dat"), Probe.Read(wedge + ".frd"),
            Bare(flat), Bare(wedge) })
        {
            Assert.Equal((box.Shape, Formulation.Axisymmetric), (read.Elements.Single().Shape, read.Elements[0].Formulation));
            Assert.All(box.Elements[^1].Zip(read.Points(read.ElementCount - 1)),
                pair => Assert.True((box.Position(pair.First) - pair.Second).Length < 1e-4));
            AssertStress(read, (_, _) => [1000, 3000, 1000, 0, 0, 0], tolerance: 1);
        }
    }

    [Fact]
    public void SolidWedgeOfTwoDegrees_StaysSolid_WithAWarning()
    {
        BoxMesh box = Ccx.Box("C3D8");
        string model = Ccx.Mesh(box, "C3D8", at => new Vector3D(at.X + 1, at.Y, 0).Turned(new(0, 1, 0), 1 - at.Z)) + Ccx.Material
            + Solid + "\n";
        string job = Ccx.Solve(scratch, model + Ccx.Step(box, at => Move(at, 0)));
        Assert.Equal(Formulation.Solid, Bare(job).Elements[0].Formulation);
        Assert.Contains("copies = 180", Bare(job).Header.Warnings.Single());
        Assert.Empty(Probe.Read(job + ".frd").Header.Warnings);
    }

    /// <summary>
    /// A cantilever 4 long, 3 wide and 0.2 thick under an end moment of 2: the stress at its faces is 6M/(bt^2) = 100.
    /// </summary>
    [Theory]
    [InlineData("S4", new[] { 0.5, 0.5 })]
    [InlineData("S8R", new[] { 1 / 6.0, 2 / 3.0, 1 / 6.0 })]
    [InlineData("S8", new[] { 1 / 6.0, 2 / 3.0, 1 / 6.0 })]
    [InlineData("S6", new[] { 1 / 6.0, 2 / 3.0, 1 / 6.0 })]
    public void Shells_KeepTheirBendingStress(string type, double[] shares)
    {
        BoxMesh box = Ccx.Box(type, ny: 1);
        string job = Ccx.Solve(scratch, Cantilever(box, type, shares, Ccx.BothFiles));
        foreach (StressModel read in new[] { Probe.Read(job + ".frd"), Probe.Read(job + ".dat") })
        {
            Assert.Equal((Formulation.Shell, ""), (read.Elements[0].Formulation, read.Elements[0].UnsupportedReason));
            AssertStress(read, (_, layer) => [100 * layer, 0, 0, 0, 0, 0], tolerance: 0.5);
        }

        Assert.Equal(Formulation.Solid, Bare(job).Elements[0].Formulation);
        Assert.Equal(100, Bare(job).Nodal().Max(point => point.Value[0]), 0.5);
    }

    [Theory]
    [InlineData("S4", "*EL FILE, OUTPUT=2D\nS\n", "OUTPUT=3D")]
    [InlineData("S4R", "*EL FILE\nS\n", "use S8R")]
    public void Shells_WithNoBendingStress_AreUnsupported(string type, string output, string remedy)
    {
        string job = Ccx.Solve(scratch, Cantilever(Ccx.Box(type, ny: 1), type, [0.5, 0.5], output));
        Assert.Contains(remedy, Probe.Read(job + ".frd").Elements[0].UnsupportedReason);
        Assert.Contains("bending stress", Bare(job).Header.Warnings.Single());
    }

    [Theory]
    [InlineData("\n1., 2., 3., -1., 1., 0.5")]
    [InlineData("\n1., 2., 3., -1., 1., 0.5\n2, 30.")]
    [InlineData(", SYSTEM=CYLINDRICAL\n-9., -7., 0., -9., -6., 1.")]
    public void LocalStress_IsTurnedIntoGlobalAxes(string orientation)
    {
        BoxMesh box = Ccx.Box("C3D20");
        string job = Ccx.Solve(
            scratch, Ccx.Mesh(box, "C3D20") + Ccx.Material + $"*ORIENTATION, NAME=O{orientation}\n{Solid}, ORIENTATION=O\n"
            + Ccx.Step(box, at => Move(at, 0), Ccx.BothFiles.Replace("*EL FILE", "*EL FILE, GLOBAL=NO")));
        AssertStress(Probe.Read(job + ".dat"), (at, _) => Stress(at, 0));
        // CalculiX extrapolates local components to the nodes, which is not exact in cylindrical axes.
        AssertStress(Probe.Read(job + ".frd"), (at, _) => Stress(at, 0), tolerance: orientation[0] == ',' ? 100 : 0.5);
        Assert.Contains("GLOBAL=NO", Probe.Read(job + ".frd").Header.Sets[0].Warnings.Single());
    }

    [Theory]
    [InlineData("*EL FILE, GLOBAL=NO\nS\n*EL FILE\nE\n")]
    [InlineData("*EL FILE\nS\n*EL FILE, GLOBAL=NO\nE\n")]
    public void LocalAxes_AreThoseAskedForWithTheStress(string output)
    {
        BoxMesh box = Ccx.Box("C3D20");
        string model = Ccx.Mesh(box, "C3D20") + Ccx.Material
            + $"*ORIENTATION, NAME=O\n1., 2., 3., -1., 1., 0.5\n{Solid}, ORIENTATION=O\n";
        string job = Ccx.Solve(scratch, model + Ccx.Step(box, at => Move(at, 0), output));
        AssertStress(Probe.Read(job + ".frd"), (at, _) => Stress(at, 0));
    }

    [Theory]
    [InlineData("S8R")]
    [InlineData("S6")]
    [InlineData("S4")]
    [InlineData("S3")]
    public void CurvedShell_InItsOwnAxes_AgreesWithTheSolversGlobalStress(string type)
    {
        BoxMesh box = Ccx.Box(type);
        string model =
            Ccx.Mesh(box, type, at => new Vector3D(at.X, at.Y, 0.05 * at.X * at.X).Turned(new Vector3D(1, 2, 3).Unit, 50))
            + Ccx.Material + "*ORIENTATION, NAME=O\n1., 1., 0., 0., 1., 1.\n" + Shell;
        string step = "\n0.1\n" + Ccx.Step(box, at => Move(at, 0), "*EL PRINT, ELSET=ALL\nS\n");
        FieldBlock Solved(string deck) => Probe.Read(Ccx.Solve(scratch, deck) + ".dat").ReadSet(1).Single();
        Probe.Near(Solved(model + step.Replace("ELSET=ALL", "ELSET=ALL, GLOBAL=YES")).Values, Solved(model + step).Values, 0.05);
        Assert.True(Solved(model + ", ORIENTATION=O" + step).AxesUnknown);
    }

    private static double[] Move(Vector3D at, double q) =>
        [at.X + (8 * at.Y) + (q * at.X * at.Y), (2 * at.Y) + (10 * at.Z) + (q * at.Y * at.Z),
            (3 * at.Z) + (12 * at.X) + (q * at.Z * at.X)];

    private static double[] Stress(Vector3D at, double q) =>
        [.. new[] { 1 + (q * at.Y), 2 + (q * at.Z), 3 + (q * at.X), 4 + (q * at.X / 2), 5 + (q * at.Y / 2),
            6 + (q * at.Z / 2) }.Select(e => 1000 * e)];

    private static StressModel Bare(string job) => Probe.Read(job + ".frd", ("use_deck", "false"));

    internal static string Cantilever(BoxMesh box, string type, double[] shares, string output)
    {
        IEnumerable<int> At(double x) =>
            Enumerable.Range(1, box.Nodes.Count).Where(id => box.Position(id).X == x).OrderBy(id => box.Position(id).Y);
        return Ccx.Mesh(box, type) + Ccx.Material + Shell + "\n0.2\n*BOUNDARY\n"
            + string.Concat(At(0).Select(id => $"{id}, 1, 6\n"))
            + "*STEP\n*STATIC\n*CLOAD\n" + string.Concat(At(4).Zip(shares, (id, share) => $"{id}, 5, {2 * share:F10}\n")) + output
            + "*END STEP\n";
    }

    /// <summary>Holds every value to a function of its position and its layer, and checks that none is missing.</summary>
    private static void AssertStress(StressModel model, Func<Vector3D, double, double[]> expected, double tolerance = 0.5)
    {
        FieldBlock block = model.ReadSet(1).Single();
        bool nodal = block.Location == Location.MeshNodes;
        Assert.Equal((nodal ? model.NodeCount : model.ElementCount, false), (block.Indices.Count, block.AxesUnknown));
        Shape shape = model.Elements[0].Shape;
        var places =
            from index in block.Indices
            from layer in block.Layers.DefaultIfEmpty()
            from point in Enumerable.Range(0, nodal ? 1 : block.Location.PointCount(shape))
            select expected(nodal ? model.At(index) : PointGeometry.Position(
                model, index, PointGeometry.Natural(shape, block.Location, point)), layer);
        Probe.Near(places.SelectMany(stress => stress), block.Values, tolerance);
    }
}
