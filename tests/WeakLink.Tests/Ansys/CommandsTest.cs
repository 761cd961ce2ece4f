using System.Text.Json;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Ansys;

/// <summary>The commands on files that ANSYS wrote.</summary>
public sealed class CommandsTest : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(RealFilesTest.Files), MemberType = typeof(RealFilesTest))]
    public void Inspect_MatchesTheReference(string file)
    {
        JsonElement expected = RealFilesTest.Expected(file);
        string[] command = ["inspect", Data(file), "--set", expected.GetProperty("set").ToString()];
        JsonElement found = Outcome.Json(command);
        Assert.All(["nodes", "sets"],
            key => Assert.Equal(expected.GetProperty(key).GetInt32(), found.GetProperty(key).GetInt32()));
        Assert.Equal(Types(expected), Types(found));
        // ANSYS stored the deformed volume of the large-deflection model.
        if ((file.StartsWith("nlgeom", StringComparison.Ordinal) ? 24000 : Number(expected, "volume")) is { } volume)
        {
            Close.Relative(volume, Number(found, "volume").Value, 1e-5, "volume");
        }

        double? peak = Number(
            found, expected.GetProperty("continuum_elements").GetInt32() > 0 ? "max_principal" : "max_principal_shell");
        Assert.Equal(Number(expected, "max_principal") is null, peak is null);
        foreach (JsonElement sample in expected.GetProperty("samples").EnumerateArray().Take(2))
        {
            Close.Relative(Number(expected, "max_principal").Value, peak.Value, 1e-6, "max_principal");
            JsonElement point = Outcome.Json([.. command, "--element", sample.GetProperty("element").ToString()])
                .GetProperty("points")
                .EnumerateArray().First(point => Number(point, "node") == Number(sample, "node"));
            StoredValues.AssertNear(Stress(sample), Stress(point), 1e-6 * peak.Value);
        }

        static Dictionary<string, int> Types(JsonElement json) =>
            json.GetProperty("element_types").Deserialize<Dictionary<string, int>>();
        static double[] Stress(JsonElement json) => json.GetProperty("stress").Deserialize<double[]>();
    }

    [Theory]
    [InlineData("hemisphere_v222.rst")]
    [InlineData("block185_thermal_v130.rst", "--units", "m-Pa")]
    [InlineData("beam186_modal_v150.rst", "--units", "in-psi", "--scale", "1e-5")]
    [InlineData("axisym182_183_v172.rst", "--units", "mm-MPa")]
    [InlineData("shell181_v172.rst")]
    [InlineData("shell_solid_v242.rst")]
    [InlineData("nlgeom186_v251.rst", "--elements", "ALU_BODY")]
    [InlineData("esys185_v251.rst", "--elements", "_HOMOGENEOUS_SECTIONS_3")]
    public void Run_GivesARiskAndTheMacro(string file, params string[] options)
    {
        Assert.True(Outcome.Json(Run(Data(file), options)).GetProperty("risk").GetDouble() > 0);
        Assert.True(File.Exists(scratch["out/risk.mac"]));
    }

    [Theory]
    [InlineData("no_stress_v201.rst", "OUTRES,STRS")]
    [InlineData("thermal_v212.rth", "structural analysis")]
    [InlineData("beam186_modal_v150.rst", "scale", "--units", "in-psi")]
    [InlineData("all_shapes_v231.rst", "layered composite", "--units", "mm-MPa")]
    [InlineData("esys185_v251.rst", "layered composite")]
    [InlineData("dist_v202.rst", "units")]
    public void Run_SaysWhatIsMissing(string file, string cause, params string[] options) =>
        Outcome.Of(Run(Data(file), options)).Refused(cause);

    [Theory]
    [InlineData("cyclic185_v182.rst", 15 * 0.068558829)]
    [InlineData("cyclic186_thermal_v182.rst", 18 * 1047.19554)]
    public void CyclicModel_CountsTheWholeRingOnce(string file, double volume) =>
        Close.Relative(volume, Size(Outcome.Json(Run(Data(file), "--units", "mm-MPa")), "volume"), 1e-4);

    /// <summary>Closed form: the surface of a ring, here a square tube whose sector is a wall cut at 45 degrees.</summary>
    [Fact]
    public void CyclicModel_HasNoSurfaceOnItsCuts()
    {
        var mesh = new BoxMesh(Shape.Hex8, new Vector3D(1, 2, 5), 2, 2, 2);
        List<Vector3D> wall = [.. mesh.Nodes.Select(at => new Vector3D(2 + at.X, (2 + at.X) * (at.Y - 1), at.Z))];
        mesh.Nodes.Clear();
        mesh.Nodes.AddRange(wall);
        var file = new RstFile(mesh) { Header = { [21] = 4, [22] = 1 }, Sets = [new(_ => [1, 1, 1, 0, 0, 0])] };
        string path = file.Write(scratch["sector.rst"]);
        Close.Relative((4 * 5 * (6 + 4)) + (2 * (36 - 16)), Size(Outcome.Json(Run(path)), "surface"), 1e-9);
    }

    /// <summary>
    /// Closed form: a cube of side 2 in pure bending has the effective volume 8 / (2 (m + 1)). Where ANSYS copies, each
    /// corner has the stress at 1 / √3 of its height. The records 7 and 8 are the plastic and the creep strain.
    /// </summary>
    [Theory]
    [InlineData(1, 7, 1e-4, true)]
    [InlineData(1, 8, 1e-4, true)]
    [InlineData(1, 8, 0, false)]
    [InlineData(2, 8, 1e-4, false)]
    [InlineData(0, 8, 0, true)]
    public void StressCopiedFromPoints_IsExtrapolatedToTheSurface(int eresx, int record, double strain, bool copied)
    {
        var set = new RstSet(at => [400 * (at.Y - 1) / (copied ? Math.Sqrt(3) : 1), 0, 0, 0, 0, 0])
        {
            Header = { [16] = eresx },
            Records = { [record] = [.. new double[55], strain] },
        };
        var file = new RstFile(new BoxMesh(Shape.Hex8, new Vector3D(2, 2, 2), 1, 1)) { Sets = [set] };
        JsonElement volume = Population(Outcome.Json(Run(file.Write(scratch["cube.rst"]))), "volume");
        Close.Relative(8.0 / 22 * Math.Pow(400.0 / 500, 10), volume.GetProperty("risk").GetDouble(), 2e-3);
    }

    [Fact]
    public void DistributedSolve_GivesTheMergedFilesRisk_AndAPartAloneIsRefused()
    {
        double Risk(string file) => Outcome.Json(Run(Data(file), "--units", "mm-MPa")).GetProperty("risk").GetDouble();
        Close.Relative(Risk("dist_v202.rst"), Risk("dist_v202_1.rst"), 1e-3);
        File.Copy(Data("dist_v202_0.rst"), scratch["file0.rst"]);
        Outcome.Of(Run(scratch["file0.rst"], "--units", "mm-MPa")).Refused("distributed solve", "file1.rst");
    }

    private static string Data(string file) => Workspace.Data("ansys/" + file);

    private static double? Number(JsonElement json, string key) =>
        json.TryGetProperty(key, out JsonElement value) && value.ValueKind == JsonValueKind.Number ? value.GetDouble() : null;

    private static JsonElement Population(JsonElement summary, string flaws) =>
        summary.GetProperty("populations").EnumerateArray().Single(each => each.GetProperty("flaws").GetString() == flaws);

    private static double Size(JsonElement summary, string flaws) => Population(summary, flaws).GetProperty("size").GetDouble();

    private string[] Run(string path, params string[] options) =>
    [
        "run", path, "--out", scratch["out"], .. options, "--material",
        scratch.Write("material.toml",
            "poisson = 0.25\n[volume]\nmodel = 'pia'\nm = 10\nsigma0 = 500\n[surface]\nmodel = 'pia'\nm = 10\nsigma0 = 500\n"),
    ];
}
