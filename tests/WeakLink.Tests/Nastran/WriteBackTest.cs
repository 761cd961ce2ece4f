using WeakLink.Adapters;
using WeakLink.Cli;
using WeakLink.Nastran;
using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

public sealed class WriteBackTest : IDisposable
{
    private readonly Scratch scratch = new();

    public WriteBackTest()
    {
        var mesh = new MeshBuilder("mesh");
        mesh.AddNode(1, 0, 0, 0);
        Shape[] shapes = [Shape.Hex20, Shape.Tet10, Shape.Pyramid5, Shape.Wedge6, Shape.Tri6, Shape.Quad4];
        foreach (var (index, shape) in shapes.Index())
        {
            mesh.AddElement(
                new ElementKind("", shape, Formulation.Solid), 101 + index, [.. Enumerable.Repeat(1L, shape.NodeCount())]);
        }

        mesh.Header.Sets.Add(new ResultSet { Name = "Größe\n    -1\n" + new string('x', 200) });
        double[] values = [1.25e-4, 1e-300, 0, 1, 1e300, 2];
        var block = new RiskBlock { Elements = { 0, 1, 2, 3, 4, 5 } };
        Array.ForEach(
            [block.Risk, block.VolumeRisk, block.SurfaceRisk, block.EdgeRisk, block.VolumeIntensity, block.SurfaceIntensity,
                block.EdgeIntensity, block.OriginProbability],
            column => column.AddRange(values));
        using var folder = new OutputFolder(scratch.Folder, []);
        Solvers.Formats.WriteBackFor("nastran-op2").Write(new RiskTable(mesh.Build(), 1, 0.5, [block]), folder);
        folder.Commit();
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Patran_HasFixedColumnsAndATemplateEntryForEach()
    {
        string[] lines = Lines("risk.els");
        Assert.Equal(("    9", 4 + (6 * 3)), (lines[1], lines.Length));
        string full = string.Concat(Enumerable.Repeat("0.1250000E-03", 6));
        Assert.Equal(["     101       8", full, "0.1250000E-030.1250000E-03-.3903090E+01"], lines[4..7]);
        Assert.Equal("8 5 6 7 3 4", string.Join(' ', lines[4..].Chunk(3).Select(element => element[0][^1])));
        string[] template = Lines("risk.res_tmpl");
        Assert.Equal(["KEYLOC = 0", "", "TYPE = scalar", "COLUMN = 1", "PRI = Reliability", "SEC = risk"], template[1..7]);
        Assert.Equal(["COLUMN = 9", "PRI = Reliability", "SEC = log10_risk", "", "TYPE = END"], template[^5..]);
    }

    [Fact]
    public void Universal_HasADatasetForEachColumn()
    {
        string[][] datasets = [.. Lines("risk.unv").Chunk(15 + (2 * 6) + 1)];
        Assert.Equal(9, datasets.Length);
        Assert.All(
            datasets,
            lines => Assert.Equal(["    -1", "  2414", "         2", "    -1"],
                new[] { lines[0], lines[1], lines[4], lines[^1] }));
        Assert.Equal("         1         1         1        94         2         1", datasets[0][10]);
        Assert.Equal(["       101         1", "  1.25000E-04", "       102         1", "  0.00000E+00"], datasets[0][15..19]);
        Assert.Equal(("RESULT_NAME_KEY log10_risk", " -3.90309E+00"), (datasets[8][5], datasets[8][16]));
    }

    [Fact]
    public void Femap_HasShortTitlesAndSinglePrecision()
    {
        string[][] rows = [.. File.ReadAllLines(scratch["risk.femap.csv"]).Select(line => line.Split(','))];
        Assert.Equal(["", "\"risk\""], rows[0][..2]);
        Assert.All(rows[0], title => Assert.True(title.Length < 25));
        Assert.Equal([1.25e-4f, 0, 0, 1, 1e38f, 2], rows[1..].Select(row => float.Parse(row[1], null)));
        Assert.Equal(("102", "-3.70000E+01"), (rows[2][0], rows[2][^1]));
    }

    [Fact]
    public void Reals_RoundAsTheRuntimeDoes()
    {
        var random = new Random(3);
        foreach (double value in Enumerable.Range(0, 2000).Select(_ => Math.Pow(10, (74 * random.NextDouble()) - 37))
            .Concat([9.999999, 1e-5, -1000, 1e-37]))
        {
            var file = new MemoryStream();
            OutputText.Write(file, line => line.Fraction(value).Scientific(value, 13).End());
            string text = System.Text.Encoding.ASCII.GetString(file.ToArray());
            Close.Relative(value, double.Parse(text[..13], null), 5.1e-7);
            Assert.Equal($"{value:0.00000E+00}", text[13..].Trim());
        }
    }

    /// <summary>The lines of a file, which must all be ASCII within 80 columns.</summary>
    private string[] Lines(string name)
    {
        string[] lines = File.ReadAllLines(scratch[name]);
        Assert.All(lines, line => Assert.Matches("^[ -~]{0,80}$", line));
        return lines;
    }
}
