using System.Text.Json;
using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.V1;
using WeakLink.Vtk;

namespace WeakLink.Tests.Vtk;

public sealed class VtuFileTest : IDisposable
{
    private const string Instance = "a <b> & \"é\"";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Model_ReadsBackWhole()
    {
        StressModel model = Mixed(), read = Probe.Read(WriteModel(model, 2));
        Assert.Equal(model.Nodes, read.Nodes);
        Assert.Equal(model.Elements, read.Elements);
        Assert.Equal(model.NamedSets, read.NamedSets);
        Assert.Equal(model.ReadSet(1), read.ReadSet(1));
        Assert.Equal(("vtu", "m-Pa", 12, model.Header.Sets[1]),
            (read.Header.Format, read.Header.Units, read.Header.Sectors, read.Header.Sets.Single()));
        Assert.Empty(Probe.Read(WriteModel(model, 0)).Header.Sets);
    }

    [Fact]
    public void Model_ShowsOtherProgramsItsStressAtPoints()
    {
        StressModel plain = Probe.Read(WriteModel(Mixed(), 1), ("stress", "S"));
        Assert.Contains("only its plain arrays", plain.Header.Warnings.Single());
        Assert.All(plain.Nodal(), point => Probe.Near(Probe.Varied(point.At), point.Value, 1e-12));
    }

    [Fact]
    public void Model_WhoseStressWasEdited_IsRefused()
    {
        string doubled = File.ReadAllText(WriteModel(Mixed(2), 1));
        const string Points = "(?s)<PointData>.*</PointData>";
        string edited = Regex.Replace(File.ReadAllText(WriteModel(Mixed(), 1)), Points, Regex.Match(doubled, Points).Value);
        Assert.Contains("values of S have changed",
            Assert.Throws<InputException>(() => Probe.Read(scratch.Write("b.vtu", edited)).ReadSet(1)).Message);
    }

    [Fact]
    public void Risk_IsReadByMeshio_WithEveryDigit()
    {
        double[] risks = [1e-300, 0.1 + 0.2];
        var block = new RiskBlock { Elements = { 1, 24 } };
        foreach (var column in new[] { block.Risk, block.VolumeRisk, block.SurfaceRisk, block.EdgeRisk, block.VolumeIntensity,
            block.SurfaceIntensity, block.EdgeIntensity, block.OriginProbability })
        {
            column.AddRange(risks);
        }

        var table = new RiskTable(Mixed(shape: Shape.Wedge6), 1, 0.25, [block]);
        using (FileStream file = File.Create(scratch["risk.vtu"]))
        {
            VtuFile.WriteRisk(table, file);
        }

        JsonElement seen = JsonDocument.Parse(Meshio("""
            m = meshio.read("risk.vtu")
            data = {name: numpy.concatenate(blocks).tolist() for name, blocks in m.cell_data.items()}
            print(json.dumps(dict(data, cells=[[c.type, c.data[0].tolist()] for c in m.cells], fields=list(m.field_data))))
            """)).RootElement;
        Assert.All(table.Columns, column => Assert.Equal(risks, seen.GetProperty(column.Name).Deserialize<double[]>()));
        Assert.Equal([20, 7], seen.GetProperty("element").Deserialize<int[]>());
        Assert.Equal(["pf", $"instance {Instance}"], seen.GetProperty("fields").Deserialize<string[]>());
        // meshio turns VTK's wedges back into the order that the schema has too.
        Assert.Equal("wedge", seen.GetProperty("cells")[0][0].GetString());
        Assert.Equal(table.Model.NodesOf(1).ToArray(), seen.GetProperty("cells")[0][1].Deserialize<int[]>());
    }

    [Fact]
    public void Model_SavedAgainByMeshio_IsReadInEachEncoding()
    {
        WriteModel(Mixed(shape: Shape.Wedge6), 1);
        Meshio("""
            m = meshio.read("model.vtu")
            m.field_data = {}
            meshio.vtu.write("ascii.vtu", m, binary=False)
            meshio.vtu.write("plain.vtu", m, compression=None)
            meshio.vtu.write("zlib.vtu", m, header_type="UInt64")
            """);
        Assert.All(["ascii.vtu", "plain.vtu", "zlib.vtu"], name =>
        {
            StressModel read = Probe.Read(scratch[name]);
            Assert.Equal(Mixed(shape: Shape.Wedge6).Elements[0].Nodes, read.Elements[0].Nodes);
            Assert.All(read.Nodal(), point => Probe.Near(Probe.Varied(point.At), point.Value, 1e-8));
            Assert.Contains("field data are gone", read.Header.Warnings.Single());
        });
    }

    /// <summary>
    /// Solids with unaveraged stress and a dropped node, a shell with layers, a contact element and temperatures.
    /// </summary>
    private static StressModel Mixed(double scale = 1, Shape shape = Shape.Wedge15)
    {
        BoxMesh box = BentBar.Mesh(shape);
        var builder = new MeshBuilder("test")
        {
            Header = { Units = "m-Pa", Sectors = 12, Sets = { new ResultSet(), new ResultSet { Time = 3 } } },
        };
        foreach (var (index, at) in box.Nodes.Index())
        {
            builder.AddNode(index + 1, at.X, at.Y, at.Z, Instance);
        }

        foreach (var (index, nodes) in box.Elements.Index())
        {
            var kind = new ElementKind("solid", shape, Formulation.Solid) { Instance = Instance };
            builder.AddElement(kind, 10 * (index + 1), [.. nodes.Select((node, slot) => index == 0 && slot == 7 ? 0 : node)], 2);
        }

        builder.AddElement(
            new ElementKind("shell", Shape.Tri3, Formulation.Shell) { Instance = Instance }, 7, [1, 2, 6], 3, [0.5]);
        builder.AddElement(ElementKind.Skipped("gap", "contact") with { Instance = Instance }, 8, []);
        builder.AddFaceSet("CUT", [10, 20], 3, Instance, cut: true);
        StressModel mesh = builder.Build();
        FieldBuilder stress = new(1, Quantity.Stress), temperature = new(1, Quantity.Temperature);
        for (int element = 0; element <= box.Elements.Count; element++)
        {
            int corners = mesh.Element(element).Block.Shape.CornerCount();
            double[] values =
                [.. mesh.NodesOf(element)[..corners].ToArray().Select(mesh.At).SelectMany(Probe.Varied).Select(s => s * scale)];
            bool shell = element == box.Elements.Count;
            double[] layered = shell ? [.. values.Select(s => -s), .. values] : values;
            stress.Add(element, Location.Corners, layered, shell ? FieldBuilder.BottomAndTop : []);
            temperature.Add(element, Location.MeshNodes, [20 + element]);
        }

        return mesh.WithResults(mesh.Header, _ => [.. stress.Blocks, .. temperature.Blocks]);
    }

    private string WriteModel(StressModel model, int set)
    {
        using FileStream file = File.Create(scratch["model.vtu"]);
        VtuFile.WriteModel(model, set, file);
        return file.Name;
    }

    private string Meshio(string script)
    {
        const string Python = "/usr/bin/python3";
        Workspace.Require(File.Exists(Python), "needs /usr/bin/python3 with meshio");
        Outcome outcome = Workspace.Execute(Python, scratch.Folder, ["-c", "import json, meshio, numpy\n" + script]);
        Workspace.Require(!outcome.Error.Contains("ModuleNotFoundError"), "needs python3-meshio");
        return outcome.Succeeded().Output;
    }
}
