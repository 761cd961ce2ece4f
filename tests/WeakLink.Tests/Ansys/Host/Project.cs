using System.Text.Json;
using WeakLink.Cli;
using WeakLink.V1;

namespace WeakLink.Tests.Ansys.Host;

/// <summary>
/// A solved bent bar in two load steps, a material file and the installed plug-in, in folders with blanks and accents.
/// </summary>
internal sealed class Project : IDisposable
{
    private const double Modulus = 10, Sigma0 = 500, GrowthExponent = 20, GrowthConstant = 1000;

    public Project()
    {
        Directory.CreateDirectory(Scratch["dp0 ü"]);
        RstSet Bending(double load) => new(at => [load * BentBar.Stress(at), 0, 0, 0, 0, 0]) { Time = load };
        Results = new RstFile(BentBar.Mesh(Shape.Hex20)) { Sets = [Bending(0.5), Bending(1)] }.Write(Scratch["dp0 ü/file.rst"]);
        Model = Solvers.Formats.Read(Results);
        Material = WriteMaterial("céramique 1.toml", Sigma0);
        Workspace.Execute(Workspace.Executable, Scratch.Folder, ["plugin", "install", "ansys", "--folder", Scratch["ACT à"]])
            .Succeeded();
    }

    public Scratch Scratch { get; } = new();

    public string Results { get; }

    public string Material { get; }

    public StressModel Model { get; }

    public long[] Elements => [.. Model.Elements.SelectMany(block => block.Ids)];

    /// <summary>Closed form, for a share of the bar's length at a share of its load.</summary>
    public static double Pf(double load = 1, double share = 1) =>
        1 - Math.Exp(-share * BentBar.EffectiveVolume(Modulus) * Math.Pow(load * BentBar.Peak / Sigma0, Modulus));

    /// <summary>A column of a run's risk.csv, by element.</summary>
    public static Dictionary<long, double> Column(string folder, string name)
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(folder, "risk.csv")).Select(line => line.Split(','))];
        return rows[1..].ToDictionary(row => long.Parse(row[Array.IndexOf(rows[0], "element")], null),
            row => double.Parse(row[Array.IndexOf(rows[0], name)], null));
    }

    public string Installed(string name) => Scratch["ACT à/" + name];

    public string WriteMaterial(string name, double sigma0) => Scratch.Write(
        name,
        $"poisson = 0.25\n[volume]\nmodel = \"pia\"\nm = {Modulus}\nsigma0 = {sigma0}\n"
        + $"N = {GrowthExponent}\nB = {GrowthConstant}\n");

    /// <summary>The failure probability of a job with this [service] table, from the command itself.</summary>
    public double PfUnder(string service)
    {
        string job = $"results = '{Results}'\n[[material]]\nfile = '{Material}'\n[service]\n{service}\n";
        return Outcome.Json("run", Scratch.Write("direct.toml", job), "--out", Scratch["direct"]).GetProperty("pf").GetDouble();
    }

    /// <summary>Takes steps in the stand-in for Mechanical, and returns what was seen after each.</summary>
    public JsonElement[] InMechanical(string python, string entry, params object[] steps)
    {
        Scratch.Write("steps.json", JsonSerializer.Serialize(new { entry = Installed(entry), results = Results, steps }));
        string analyst = Path.Combine(Workspace.Root, "tests/WeakLink.Tests/Ansys/Host/analyst.py");
        Outcome outcome = Workspace.Execute(
            Workspace.Program(python), Scratch.Folder, ["-B", analyst], new() { ["LC_ALL"] = "C.UTF-8" });
        return JsonSerializer.Deserialize<JsonElement[]>(outcome.Succeeded().Output);
    }

    public void Dispose() => Scratch.Dispose();
}
