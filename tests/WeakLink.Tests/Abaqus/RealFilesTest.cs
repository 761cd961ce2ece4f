using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.Tests.Abaqus.Host;
using WeakLink.V1;

namespace WeakLink.Tests.Abaqus;

/// <summary>Files that Abaqus wrote, against the values listed with them.</summary>
public sealed class RealFilesTest : JobFiles
{
    private const string Points27 = "c3d20_stress_intpt.csv", AtNodes = "c3d20_stress_elnodal.csv";

    /// <summary>Each entry, with words of the message where it cannot be analysed.</summary>
    private static readonly Dictionary<string, string> Entries = new()
    {
        ["hex_C3D8.fil"] = null,
        ["quad_CPE4.fil"] = null,
        ["quad_CPS4R.fil"] = null,
        ["tri_CPS3.fil"] = null,
        ["discontinuous_numbering_2D.fil"] = null,
        ["cax4_no_stress.fil"] = "*EL FILE",
        ["TenBarArea.fil"] = "truss",
        ["TenBarArea.dat"] = "truss",
        ["indent_CAX4_nodal.rpt"] = null,
        ["tension_CAX4_intpt.rpt"] = "--mesh",
        ["indent_CAX_elnodal.rpt"] = "--mesh",
        ["ibeam_STRI3.rpt"] = null,
        [Points27] = null,
        [AtNodes] = null,
        ["rotated_instances.inp"] = "no results",
        ["cube_C3D20.inp"] = "no results",
        ["membrane_C3D10.inp"] = "no results",
    };

    public static TheoryData<string> Names => [.. Entries.Keys];

    private static JsonObject Expected => JsonNode.Parse(File.ReadAllText(Workspace.Data("abaqus/expected.json"))).AsObject();

    [Fact]
    public void EveryEntry_IsListedHere() => Assert.Equal(Expected.Select(entry => entry.Key).Order(), Entries.Keys.Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void Inspect_MatchesTheEntry(string name)
    {
        JsonNode due = Expected[name];
        string[] file = Arguments(name);
        JsonElement found = Outcome.Json(["inspect", .. file]);
        JsonNode counts = due["whole_model"] ?? due;
        Assert.Equal((int?)counts["nodes"] ?? 0, found.GetProperty("nodes").GetInt32());
        Assert.Equal(((int)counts["elements"], (int)due["frames"]),
            (found.GetProperty("elements").GetInt32(), found.GetProperty("sets").GetInt32()));
        // The entry's types and volume are of the one instance that has results, where there are others.
        if (due["element_types"] is { } types && (int)counts["elements"] == (int)due["elements"])
        {
            Assert.Equal(types.Deserialize<Dictionary<string, int>>(),
                found.GetProperty("element_types").Deserialize<Dictionary<string, int>>());
            if (due["volume"] is { } volume && name != "ibeam_STRI3.rpt")
            {
                Close.Relative((double)volume, found.GetProperty("volume").GetDouble(), 1e-6, "volume");
            }
        }

        if (due["max_principal"] is { } peak)
        {
            Close.Relative((double)peak, found.GetProperty(name == "ibeam_STRI3.rpt" ? "max_principal_shell" : "max_principal")
                .GetDouble(), 1e-7);
        }

        foreach (JsonNode sample in due["samples"].AsArray())
        {
            AssertSample(file, (string)due["instance"], sample);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Run_WorksOrSaysWhatIsMissing(string name)
    {
        string material = Scratch.Write("m.toml", "[volume]\nmodel = \"pia\"\nm = 5\nsigma0 = 2000\n");
        string[] only = name == "indent_CAX4_nodal.rpt" ? ["--elements", "sample_mat"] : [];
        Outcome outcome = Outcome.Of(["run", .. Arguments(name), "--material", material, "--units", "mm-MPa", "--out",
            Scratch["out"], "--json", .. only]);
        if (Entries[name] is { } words)
        {
            outcome.Refused(words);
        }
        else
        {
            JsonNode summary = JsonNode.Parse(outcome.Succeeded().Output);
            Assert.True((double)summary["risk"] > 0);
            Close.Relative((double)Expected[name]["volume"], (double)summary["populations"][0]["size"], 1e-6, "volume");
        }
    }

    [Theory]
    [InlineData("rotated_instances.inp")]
    [InlineData("cube_C3D20.inp")]
    [InlineData("membrane_C3D10.inp")]
    public void Instances_LieInTheirBoxes(string name)
    {
        StressModel mesh = Deck.Read(Workspace.Data($"abaqus/{name}")).Mesh;
        foreach ((string instance, double[][] box) in Expected[name]["bbox"].Deserialize<Dictionary<string, double[][]>>())
        {
            double[][] nodes = [.. mesh.Nodes.Where(block => block.Instance == instance)
                .SelectMany(block => block.Coordinates.Chunk(3))];
            double[] axes = [.. Enumerable.Range(0, 3)
                .SelectMany(axis => new[] { nodes.Min(node => node[axis]), nodes.Max(node => node[axis]) })];
            Assert.Equal(box[0].Zip(box[1]).SelectMany(ends => new[] { ends.First, ends.Second }), axes, (a, b) =>
                Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void OneInstanceOfTwo_HasItsOwnCountsAndVolume()
    {
        JsonNode due = Expected["indent_CAX4_nodal.rpt"];
        string deck = File.ReadAllText(Workspace.Data("abaqus/indent_CAX4.inp"))
            .Replace("*INSTANCE, NAME = I_INDENTER, PART= P_INDENTER\n*END INSTANCE\n", "");
        JsonElement found = Outcome.Json("inspect", Scratch.Write("sample.inp", deck));
        Assert.Equal(((int)due["nodes"], (int)due["elements"]),
            (found.GetProperty("nodes").GetInt32(), found.GetProperty("element_types").GetProperty("CAX4").GetInt32()));
        Close.Relative((double)due["volume"], found.GetProperty("volume").GetDouble(), 1e-6);
    }

    [Fact]
    public void Extrapolation_MatchesAbaqussOwn()
    {
        StressModel model = WeakLink.Cli.Solvers.Formats.Read(Exported(Points27));
        IdIndex elements = IdIndex.Of(model.Elements), nodes = IdIndex.Of(model.Nodes);
        double[][] rows = Table(AtNodes);
        Assert.Equal(80, rows.Length);
        foreach (double[] row in rows)
        {
            int element = elements.Find((long)row[1], "PART-1-1");
            int slot = model.NodesOf(element).IndexOf(nodes.Find((long)row[0], "PART-1-1"));
            double[] ours = [.. WeakLink.Engine.StressProbe.AtNodes(model, 1, element).Skip(6 * slot).Take(6)];
            Assert.Equal([row[2], row[3], row[4], row[5], row[7], row[6]], ours, (a, b) => Math.Abs(a - b) < 2e-4);
        }
    }

    private static double[][] Table(string name) =>
        [.. File.ReadLines(Workspace.Data($"abaqus/{name}")).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];

    private static void AssertSample(string[] file, string instance, JsonNode sample)
    {
        double[] due = sample["stress"].Deserialize<double[]>();
        StressModel model = WeakLink.Cli.Solvers.Formats.Read(file[0], new ReadOptions { MeshPath = file.ElementAtOrDefault(2) });
        int node = sample["node"] is null ? -1 : IdIndex.Of(model.Nodes).Find((long)sample["node"], model.Nodes[0].Instance);
        int element = sample["element"] is { } label
            ? IdIndex.Of(model.Elements).Find((long)label, instance ?? model.Elements[0].Instance)
            : Enumerable.Range(0, model.ElementCount).First(own => model.NodesOf(own).Contains(node));
        JsonNode point = JsonNode.Parse(Outcome.Json(["inspect", .. file, "--element", model.ElementLabel(element)])
            .GetRawText())["points"].AsArray().Single(own =>
            (node < 0 ? (int)own["point"] == (int)sample["point"] : $"{own["node"]}" == $"{sample["node"]}")
            && (double?)own["layer"] == (string)sample["section_point"] switch { "SNEG" => -1, "SPOS" => 1, _ => null });
        if (sample["section_point"] is not null)
        {
            // The entry is in the shell's own axes. The beam lies along x, which is therefore their first.
            Vector3D[] corners = [.. model.NodesOf(element).ToArray().Select(corner => Vector3D.From(model.Position(corner)))];
            Axes.FromPlane(Axes.Global.X, (corners[1] - corners[0]).Cross(corners[2] - corners[0]).Cross(Axes.Global.X))
                .ToGlobal(due);
        }

        Assert.Equal(due, point["stress"].Deserialize<double[]>(), (a, b) => Math.Abs(a - b) <= 1e-7 * due.Max(Math.Abs));
    }

    private string[] Arguments(string name) => name is Points27 or AtNodes ? [Exported(name)]
        : [Workspace.Data($"abaqus/{name}"),
            .. Expected[name]["mesh"] is { } mesh ? ["--mesh", Workspace.Data($"abaqus/{mesh}")] : Array.Empty<string>()];

    /// <summary>
    /// The C3D20 tables were read out of a real ODB in a layout of their own, so they go back into one to be exported.
    /// </summary>
    private string Exported(string name)
    {
        (double[][] rows, bool points) = (Table(name), name == Points27);
        var block = new
        {
            instance = "PART-1-1",
            position = points ? "INTEGRATION_POINT" : "ELEMENT_NODAL",
            components = Components.Names.Take(4).Concat(["S13", "S23"]),
            elements = rows.Select(row => (int)row[points ? 0 : 1]),
            points = points ? rows.Select(row => (int)row[1]) : null,
            data = rows.Select(row => row[2..]),
        };
        var instance = new
        {
            name = "PART-1-1",
            nodes = Table("c3d20_nodes.csv"),
            elements = JsonNode.Parse(File.ReadAllText(Workspace.Data("abaqus/c3d20_connectivity.json"))).AsObject()
                .Select(own =>
                    new object[] { int.Parse(own.Key, CultureInfo.InvariantCulture), "C3D20", own.Value["connectivity"] }),
        };
        var frame = new { incrementNumber = 1, frameValue = 1.0, description = "", fields = new { S = new[] { block } } };
        var step = new { name = "Load", frames = new[] { frame } };
        var odb = new { materials = new { }, sections = new { }, instances = new[] { instance }, steps = new[] { step } };
        var abaqus = new StandIn(Scratch, "python3");
        abaqus.Python(Path.Combine(abaqus.Install(), "weaklink_export.py"),
            Scratch.Write("beam.odb", JsonSerializer.Serialize(odb))).Succeeded();
        return Scratch["beam.wlm"];
    }
}
