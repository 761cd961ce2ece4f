using WeakLink.Tests.Abaqus.Host;
using WeakLink.V1;

namespace WeakLink.Tests.Abaqus;

/// <summary>The shared suite, on the bent bar with gaps in its labels.</summary>
public abstract class AbaqusSuite(string format, string name, string place = "points", bool withDeck = true) : ReaderSuite
{
    internal override Shape[] Shapes => [Shape.Tet10, Shape.Hex8, Shape.Hex20, Shape.Wedge15];

    internal override string[] Write(Scratch scratch, BoxMesh mesh)
    {
        var job = new TestJob(mesh, $"C3D{mesh.Shape.NodeCount()}");
        string results = scratch.Write(name, JobFiles.Bytes(job, format, place));
        return withDeck ? [results, "--mesh", scratch.Write("bar.inp", job.Deck())] : [results];
    }
}

public sealed class AsciiFilSuite() : AbaqusSuite("ascii", "bar.fil");

public sealed class BinaryFilSuite() : AbaqusSuite("binary", "bar.fil", withDeck: false);

public sealed class RptSuite() : AbaqusSuite("rpt", "bar.rpt");

public sealed class CsvSuite() : AbaqusSuite("csv", "bar.csv", "nodes");

public sealed class DatSuite() : AbaqusSuite("dat", "bar.dat", "element nodes");

/// <summary>What the export script writes.</summary>
public sealed class ExportSuite : ReaderSuite
{
    internal override string[] Write(Scratch scratch, BoxMesh mesh)
    {
        var abaqus = new StandIn(scratch, "python3");
        string odb = scratch.Write("bar.odb", OdbWriter.Of(new TestJob(mesh, $"C3D{mesh.Shape.NodeCount()}")).ToJsonString());
        abaqus.Python(Path.Combine(abaqus.Install(), "weaklink_export.py"), odb).Succeeded();
        return [scratch["bar.wlm"]];
    }
}

/// <summary>The deck is the other half of a report, and can be damaged too.</summary>
public sealed class DamagedDeckTest : JobFiles
{
    [Fact]
    public void CutOrChanged_GivesAMeshOrARefusal()
    {
        var job = new TestJob(BentBar.Mesh(Shape.Hex20, 1), "C3D20")
        {
            Instances = ["A", "B"],
            Section = "*Elset, elset=E, generate\n10, 25, 3\n*Surface, name=S\nE\n13, S2\n"
                + "*Orientation, name=O\n1, 0, 0, 0, 1, 0\n3, 30\n"
                + "*Solid Section, elset=All, material=Ceramic, orientation=O",
        };
        byte[] whole = System.Text.Encoding.ASCII.GetBytes(job.Deck());
        string report = Scratch.Write("bar.rpt", Bytes(job, "rpt"));
        var random = new Random(1);
        for (int trial = 0; trial < 120; trial++)
        {
            bool cut = trial % 3 == 0;
            // The keywords are near the end.
            int at = whole.Length - 1 - random.Next(trial % 2 == 0 ? whole.Length : 500);
            byte[] damaged = cut ? whole[..at] : [.. whole[..at], (byte)"09,*=\n\"-\u00FF"[random.Next(9)], .. whole[(at + 1)..]];
            Outcome outcome = Outcome.Of("inspect", report, "--mesh", Scratch.Write("bar.inp", damaged), "--json");
            Assert.True(outcome.ExitCode is 0 or 2, $"trial {trial}: {outcome.Error}");
            Assert.True(!cut || outcome.ExitCode == 2 || at >= job.Deck().IndexOf("*End Assembly", StringComparison.Ordinal),
                $"cut at {at}");
        }
    }
}
