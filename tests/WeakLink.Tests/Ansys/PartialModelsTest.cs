using WeakLink.Adapters;
using WeakLink.Ansys.Mesh;
using WeakLink.Ansys.Records;
using WeakLink.Cli;
using WeakLink.V1;
using static WeakLink.Tests.Ansys.StoredValues;

namespace WeakLink.Tests.Ansys;

/// <summary>Files that hold less than the part: cyclic sectors and the parts of a distributed solve.</summary>
public sealed class PartialModelsTest : IDisposable
{
    private const int ResultHeader = 103;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("cyclic185_v182.rst", 15, 105)]
    [InlineData("cyclic186_thermal_v182.rst", 18, 56)]
    public void CyclicModel_HasOneSectorBetweenTwoCuts(string name, int sectors, int solids)
    {
        StressModel model = Sample(name, asStored: false);
        Assert.Equal(sectors, model.Header.Sectors);
        Assert.Equal(solids, model.Elements.Where(block => block.SkipReason == "").Sum(block => block.Ids.Count));
        Assert.Equal(
            solids, model.Elements.Where(block => block.SkipReason == "duplicate cyclic sector").Sum(block => block.Ids.Count));
        int[][] components = [.. "LH".Select(side =>
            model.NamedSets.Where(set => set.Name.StartsWith("CYCLIC_M", StringComparison.Ordinal) && set.Name[^1] == side)
            .SelectMany(set => set.Members).Distinct().Order().ToArray())];
        Assert.Equal(components, Cuts(model));

        // The same nodes are found from the geometry alone, once the components have other names.
        byte[] bytes = File.ReadAllBytes(Workspace.Data("ansys/" + name));
        for (int at; (at = bytes.AsSpan().IndexOf("M_CI"u8)) >= 0;)
        {
            bytes[at] = (byte)'X';
        }

        StressModel bare = Solvers.Formats.Read(scratch.Write("sector.rst", bytes));
        Assert.DoesNotContain(bare.NamedSets, set => set.Name.StartsWith("CYCLIC_M", StringComparison.Ordinal));
        Assert.Equal(components, Cuts(bare));

        static int[][] Cuts(StressModel model) =>
            [.. model.NamedSets.Where(set => set.Cut).Select(set => set.Members.ToArray())];
    }

    [Fact]
    public void ComponentNamedLikeOneSideOfACut_IsNoCut()
    {
        string path = new RstFile(BentBar.Mesh(Shape.Hex8)) { Header = { [21] = 12 } }.Write(scratch["sector.rst"]);
        StressModel mesh = Solvers.Formats.Read(path);
        NamedSet[] sets = [Nodes("CYCLIC_M01L", 0), Nodes("CYCLIC_M01H", 1), Nodes("HOLE_M10H", 2)];
        var model = new StressModel(mesh.Header, mesh.Nodes, mesh.Elements, sets, _ => []);
        Assert.Equal([0, 1], CyclicCuts.Find(new ResultFile(path), model).SelectMany(cut => cut.Members));

        static NamedSet Nodes(string name, int node) =>
            new() { Name = name, Kind = NamedSet.Types.Kind.Nodes, Members = { node } };
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(2, false)]
    public void HarmonicAboveZero_IsRefused_AndUnderLoadSoIsTheMean(int analysis, bool meanRefused)
    {
        var set = new RstSet(_ => [1, 0, 0, 0, 0, 0]);
        var file = new RstFile(BentBar.Mesh(Shape.Hex8))
        {
            Header = { [8] = analysis, [21] = 12 },
            Sets = [set with { HarmonicIndex = 1 }, set],
        };
        StressModel model = Solvers.Formats.Read(file.Write(scratch["sector.rst"]));
        Assert.Equal([true, meanRefused], model.Header.Sets.Select(each => each.Refusal.Contains("harmonic index")));
        Assert.Equal("", model.Elements.Single().SkipReason);
        Assert.Contains("cut faces were not found", model.Header.Warnings.Single());
    }

    [Fact]
    public void MultistageModel_IsRefused()
    {
        string path = new RstFile(BentBar.Mesh(Shape.Hex8)) { Geometry = { [54] = 2 } }.Write(scratch["stages.rst"]);
        Assert.Contains("multistage", Solvers.Formats.Read(path).Header.Refusal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void AnyPart_GivesTheMergedFile(int part)
    {
        StressModel merged = Sample("dist_v202.rst", asStored: false), joined = Sample($"dist_v202_{part}.rst", asStored: false);
        Assert.Equal((merged.NodeCount, merged.ElementCount), (joined.NodeCount, joined.ElementCount));
        Assert.Empty(joined.Header.Refusal);
        Assert.Empty(joined.Header.Warnings);
        Assert.Equal(Table(merged), Table(joined));

        static IEnumerable<double> Table(StressModel model) =>
            model.Rows().OrderBy(row => (row.Element, row.Node))
                .SelectMany(row => row.Values.Append(row.Element).Append(row.Position.X));
    }

    [Fact]
    public void PartAsStored_HasARefusal() => Assert.Contains("distributed solve", Sample("dist_v202_1.rst").Header.Refusal);

    [Theory]
    [InlineData("file1.rst", "file0.rst is missing")]
    [InlineData("bracket.rst", "no number")]
    public void PartAlone_IsRefused(string name, string cause) => AssertRefused(Copy(1, name), cause);

    [Theory]
    [InlineData(4, "file3.rst is missing")]
    [InlineData(0, "of the model's 1309 nodes")]
    public void LastPartMissing_IsRefused(int processes, string cause) =>
        AssertRefused(Enumerable.Range(0, 3).Select(part => Copy(part, $"file{part}.rst", (59, processes))).ToList()[0], cause);

    [Fact]
    public void PartOfAnotherSolve_IsRefused() =>
        AssertRefused(Enumerable.Range(0, 4).Select(part => Copy(part, $"file{part}.rst", (59, part == 2 ? 8 : 4))).ToList()[0],
            "file2.rst is from another solve");

    [Fact]
    public void UnmarkedPart_IsKnownByItsNeighbours()
    {
        string[] parts = [.. Enumerable.Range(0, 4).Select(part => Copy(part, $"file{part}.rst", (49, part == 3 ? 389 : 1309)))];
        Assert.Equal(400, Solvers.Formats.Read(parts[3]).ElementCount);
    }

    [Fact]
    public void WholeFileWithANumber_IsReadAlone()
    {
        Copy(0, "file0.rst");
        File.Copy(Workspace.Data("ansys/dist_v202.rst"), scratch["file1.rst"]);
        Assert.Equal("", Solvers.Formats.Read(scratch["file1.rst"], new ReadOptions { AsStored = true }).Header.Refusal);
    }

    private static void AssertRefused(string path, string cause)
    {
        string message = Assert.Throws<InputException>(() => Solvers.Formats.Read(path)).Message;
        Assert.Contains("one part of a distributed solve", message);
        Assert.Contains(cause, message);
    }

    private string Copy(int part, string name, params (int Item, int Value)[] changes)
    {
        byte[] bytes = File.ReadAllBytes(Workspace.Data($"ansys/dist_v202_{part}.rst"));
        foreach ((int item, int value) in changes)
        {
            BitConverter.TryWriteBytes(bytes.AsSpan(4 * (ResultHeader + 1 + item)), value);
        }

        return scratch.Write(name, bytes);
    }
}
