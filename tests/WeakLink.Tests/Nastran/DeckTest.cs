using System.Text;
using WeakLink.Adapters;
using WeakLink.Nastran;
using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

public sealed class DeckTest : IDisposable
{
    private const string Tet = "GRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,0.,1.,0.\nGRID,4,,0.,0.,1.\nCTETRA,1,1,1,2,3,4\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("small")]
    [InlineData("tagged")]
    [InlineData("large")]
    [InlineData("tabs")]
    [InlineData("free")]
    [InlineData("free tagged")]
    [InlineData("free large")]
    [InlineData("one line")]
    public void EveryFieldFormat_GivesTheSameMesh(string style)
    {
        BoxMesh box = BentBar.Mesh(Shape.Hex20);
        string bulk = string.Concat(new NastranBar(box).Cards().Select(card => Lines(style, card[0], card[1..])));
        StressModel model = Read(
            $"SOL 101\nCEND\nTITLE = Bar $ not this\nBEGIN BULK\n$ GRID,1\n\n{bulk}ENDDATA 5a1f\nGRID,1,,9.\n");
        Models.SameMesh(box, model);
        Assert.Equal(
            ("nastran-bdf", "Bar", 3.1e5),
            (model.Header.Format, model.Header.Title, model.Header.Materials.Single().YoungsModulus));
        Assert.Equal("PSOLID_7", model.NamedSets.Single().Name);
        Assert.Empty(model.Header.Warnings);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("latin1", "\r")]
    public void AnyEncodingAndCase_IsKnownByContent(string name, string newLine)
    {
        var encoding = Encoding.GetEncoding(name);
        string text = ("$ Träger\n" + Tet.ToLowerInvariant()).Replace("\n", newLine);
        Assert.Equal(
            1, Models.Read(scratch.Write("mesh.dat", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)])).ElementCount);
    }

    [Theory]
    [InlineData("1.-3", 1e-3)]
    [InlineData("3.1+5", 3.1e5)]
    [InlineData("-.5", -0.5)]
    [InlineData("+.5+1", 5)]
    [InlineData("1.E3", 1e3)]
    [InlineData("1.d-3", 1e-3)]
    [InlineData("7", 7)]
    public void Reals_AreAsNastranWritesThem(string text, double value) =>
        Assert.Equal(value, Read($"GRID    5               {text}\n{Tet}").At(5).X);

    [Fact]
    public void CoordinateSystems_ResolveInAnyOrder()
    {
        StressModel model = Read(
            "GRID,10,,2.,90.,1.\nGRID,11,3,2.,90.,180.\nGRID,12,4,1.,2.,3.\nGRID,13,5,1.,180.,0.\nGRDSET,,2\n"
            + "CORD2C,2,1,0.,0.,0.,0.,0.,1.\n,1.,0.,0.\nCORD2R,1,,5.,0.,0.,5.,0.,1.\n,5.,1.,0.\n"
            + "CORD2S,3,2,1.,0.,0.,1.,0.,1.\n,2.,0.,0.\n"
            + "CORD1R,4,1,2,3\nCORD1C,6,1,2,3,5,2,1,4\n" + Tet.Replace(",,", ",0,"));
        Models.Same(new Vector3D(3, 0, 1), model.At(10));
        Models.Same(new Vector3D(5, -1, 0), model.At(11));
        Models.Same(new Vector3D(3, 1, 2), model.At(12));
        Models.Same(new Vector3D(1, 0, -1), model.At(13));
    }

    [Fact]
    public void TaggedContinuations_FindTheirEntries()
    {
        StressModel model = Read(
            "SPC1,1,1,1,2,3,4,,,+S\nCTETRA,2,1,1,2,3,4,,,+T\nCTETRA, 3 1 1 2, 3,4,,,+NONE\nGRID,5\n" + Tet + "+S,1\n+T,,5\n");
        Assert.Equal([Shape.Tet4, Shape.Tet10, Shape.Tet4], new long[] { 1, 2, 3 }.Select(id => model.BlockOf(id).Shape));
        Assert.Equal(5, model.NodeId(model.NodesOf(model.IndexOf(2))[7]));
    }

    [Fact]
    public void Includes_NestAndFindTheirFiles()
    {
        Directory.CreateDirectory(scratch["Mesh files"]);
        scratch.Write("Mesh files/Nodes.inc", Tet.Split("CTETRA")[0] + "INCLUDE near.inc $ beside this file\n");
        scratch.Write("Mesh files/near.inc", "include \"top.inc\"");
        scratch.Write("top.inc", "GRID,4,,0.,0.,1.\nCTETRA,1,1,1,2,3,4\nENDDATA\n");
        StressModel model = Read("INCLUDE 'SSSALTER:x'\nCEND\nBEGIN BULK\nINCLUDE 'mesh files\\\n    nodes.INC'\n");
        Assert.Equal((4, 1), (model.NodeCount, model.ElementCount));
        Assert.Contains("SSSALTER:x", model.Header.Warnings.Single());
    }

    [Theory]
    [InlineData(DeckLines.DeepestInclude, 1, null)]
    [InlineData(DeckLines.DeepestInclude + 1, 1, "nested more than 32")]
    [InlineData(30, 2, "Include each once")]
    public void Includes_AreLimited(int depth, int times, string? cause)
    {
        for (int i = 0; i < depth; i++)
        {
            scratch.Write($"{i}.bdf", string.Concat(Enumerable.Repeat($"INCLUDE '{i + 1}.bdf'\n", times)));
        }

        scratch.Write($"{depth}.bdf", Tet);
        Exception error = Record.Exception(() => Models.Read(scratch["0.bdf"]));
        Assert.True(cause is null ? error is null : error is InputException && error.Message.Contains(cause), error?.Message);
    }

    [Fact]
    public void UnknownElements_AreUnsupported()
    {
        StressModel model = Read(
            Tet + "CNEWEL,2,1,1,2\n,3\nCONM2,1,1\nCSET1,123,1\nCONFIG,YES\nFORCE,1,1\n=,*(1)\nCBAR,3,4,1,2\nPBARL,4,9,,ROD\n");
        Assert.Equal(
            [
                ("CTETRA", "", "", 0), ("CNEWEL", "unknown element type", "", 0),
                ("CONM2", "", "mass", 0), ("CBAR", "beam", "", 9),
            ],
            model.Elements.Select(
                block => (block.HostType, block.UnsupportedReason, block.SkipReason, block.Materials.Single())));
    }

    [Theory]
    [InlineData("=,*(1),=\n", "line 7", "replication")]
    [InlineData("CTETRA,*(1),1,1,2,3,4\n", "line 7", "replication")]
    [InlineData("BEGIN SUPER=2\n", "line 7", "superelements")]
    [InlineData("INCLUDE 'deck.bdf'\n", "line 7", "includes itself")]
    [InlineData("INCLUDE 'gone.inc'\n", "gone.inc", "not found")]
    [InlineData("INCLUDE 'open\n", "line 7", "closing quote")]
    [InlineData("GRID,5,,1.x\n", "line 7", "\"1.x\"")]
    [InlineData("GRID    5               1,5\n", "line 7", "\"1,5\"")]
    [InlineData("GRID 5 0 1. 2. 3.\n", "line 7", "columns of 8")]
    [InlineData("CTETRA 2 1 1 2 3 4\n", "line 7", "columns of 8")]
    [InlineData("GRID,4,,1.,1.,1.\n", "node 4", "twice")]
    [InlineData("CTETRA,2,1,1,2,3,9\n", "node 9", "not defined")]
    [InlineData("GRID,5,8\n", "system 8", "not defined")]
    [InlineData("GRID,5,8\nCORD1R,8,1,2,5\n", "system 8", "itself")]
    [InlineData("GRID,5,8\nCORD2R,8,,0.,0.,0.,0.,0.,1.\n,0.,0.,2.\n", "system 8", "one line")]
    [InlineData("PARAM,POST,-1\n+A,1\nCTETRA,2,1,1,2,3,4,,,+A\n", "line 9", "comes before it")]
    [InlineData("GRID,5,,1.2", "line 7", "cut off")]
    public void Faults_AreNamed(string lines, string place, string cause) =>
        Models.Refused(scratch.Write("deck.bdf", $"BEGIN BULK\n{Tet}{lines}"), place, cause);

    private static string Lines(string style, string name, string[] fields)
    {
        bool large = style.Contains("large");
        string[][] rows = style == "one line" ? [fields] : [.. fields.Chunk(large ? 4 : 8)];
        return string.Concat(rows.Select((row, i) =>
        {
            string first = i == 0 ? name + (large ? "*" : "") : large ? "*" : style.Contains("tagged") ? $"+C{i}" : "";
            string[] tag = style.Contains("tagged") && i + 1 < rows.Length ? [$"+C{i + 1}"] : [];
            return style switch
            {
                "tabs" => first + "\t" + string.Concat(row.Select(field => field.Length == 8 ? field : field + "\t")),
                "small" or "tagged" or "large" =>
                    first.PadRight(8) + string.Concat(row.Select(field => field.PadLeft(large ? 16 : 8)).Concat(tag)),
                _ => string.Join(", ", [first, .. row, .. tag]),
            } + "\n";
        }));
    }

    private StressModel Read(string text) => Models.Read(scratch.Write("deck.bdf", text));
}
