using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Reporting;

/// <summary>The bent bar, or another stress in its box, as a result file whose names try to break out of their text.</summary>
internal sealed class Sample : IDisposable
{
    public const string SetName = "</script><b>", Title = "\"a\\\n[service]\nscale = 0.1 <!--<script>";
    public const string VolumeFlaws = "[material.volume]\nmodel = \"pia\"\nm = 10\nsigma0 = 800\n";

    public Sample(BoxMesh box = null, Formulation formulation = Formulation.Solid, Func<Vector3D, double> stress = null,
        string units = "mm-MPa", Vector3D shift = default)
    {
        box ??= BentBar.Mesh(Shape.Hex8);
        var mesh = new MeshBuilder("bar")
        {
            Header = { Title = Title, Units = units, Format = "test", Sets = { new ResultSet { Name = SetName, Time = 1 } } },
        };
        var field = new FieldBuilder(1, Quantity.Stress);
        foreach (var (index, node) in box.Nodes.Index())
        {
            mesh.AddNode(index + 1, node.X + shift.X, node.Y + shift.Y, node.Z + shift.Z, SetName);
            field.Add(index, Location.MeshNodes, [(stress ?? BentBar.Stress)(node), 0, 0, 0, 0, 0]);
        }

        foreach (var (index, nodes) in box.Elements.Index())
        {
            mesh.AddElement(new ElementKind("<b>type", box.Shape, formulation) { Instance = SetName }, FirstId + index, nodes,
                thickness: [BentBar.Width]);
        }

        mesh.AddElementSet(SetName, box.Elements.Select((_, index) => FirstId + index), SetName);
        Model = mesh.Build();
        Model = Model.WithResults(Model.Header, _ => field.Blocks);
        using Stream stream = File.Create(Results);
        WlmFile.Write(Model, stream);
    }

    /// <summary>Past 32 bits.</summary>
    public static long FirstId => 5_000_000_001;

    public Scratch Folder { get; } = new();

    public StressModel Model { get; }

    public string Results => Folder["bar & co.wlm"];

    public string Report => Folder["out/report.html"];

    /// <summary>Runs a job with these keys after the material's heading, and these before it.</summary>
    public JsonElement Run(string material = VolumeFlaws, string keys = "") =>
        Outcome.Json("run", Folder.Write("job.toml", $"results = \"bar & co.wlm\"\n{keys}\n[[material]]\n{material}"), "--out",
            Folder["out"]);

    /// <summary>The report up to its scripts.</summary>
    public string Markup() => File.ReadAllText(Report).Split("</main>")[0];

    /// <summary>The words of the report, without its tags.</summary>
    public string Words() => WebUtility.HtmlDecode(Regex.Replace(Markup().Split("</style>")[1], @"(<[^>]*>|\s)+", " "));

    public void Dispose() => Folder.Dispose();
}
