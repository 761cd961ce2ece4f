using WeakLink.Adapters;
using WeakLink.Tests.Ansys;
using WeakLink.V1;

namespace WeakLink.Tests.Limits;

/// <summary>Input past a stated limit is refused by name, and before much of it is in memory.</summary>
public sealed class LimitsTest : IDisposable
{
    private const int TooMany = ModelCheck.MaxCount + 1;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(TooMany, 0, 1)]
    [InlineData(4, TooMany, 1)]
    [InlineData(4, (TooMany / 2) + 1, 2)]
    public void Count_InAGrid(int points, int cells, int pieces)
    {
        string all = string.Concat(Enumerable.Repeat($"<Piece NumberOfPoints='{points}' NumberOfCells='{cells}'/>", pieces));
        string path = scratch.Write("part.vtu", $"<VTKFile><UnstructuredGrid>{all}</UnstructuredGrid></VTKFile>");
        Refused(path, $"over {ModelCheck.MaxCount}");
    }

    [Fact]
    public void Count_InAnFrd() =>
        Refused(scratch.Write("part.frd", $"    1C\n    2C{TooMany,30}{1,38}\n -3\n 9999\n"), $"over {ModelCheck.MaxCount}");

    [Fact]
    public void Count_InAnRstThatIsLongEnoughForIt()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a file system that leaves holes");
        var file = new RstFile(BentBar.Mesh(Shape.Tet10)) { Gap = 2L * TooMany, Geometry = { [5] = TooMany } };
        Refused(file.Write(scratch["part.rst"]), $"over {ModelCheck.MaxCount}");
    }

    [Theory]
    [InlineData("inp", "*HEADING\n", "*INCLUDE, INPUT={0}\n", 16)]
    [InlineData("bdf", "BEGIN BULK\n", "INCLUDE '{0}'\n", 32)]
    public void IncludeDepth(string extension, string opening, string include, int limit)
    {
        for (int depth = 0; depth <= limit + 1; depth++)
        {
            string next = depth > limit ? "" : include.Replace("{0}", $"{depth + 1}.{extension}");
            scratch.Write($"{depth}.{extension}", (depth == 0 ? opening : "") + next);
        }

        Refused(scratch[$"0.{extension}"], $"more than {limit} deep");
    }

    [Fact]
    public void DecompressedSize()
    {
        string header = Convert.ToBase64String([.. new[] { 1L, 9L << 30, 0, 8, 0 }.SelectMany(BitConverter.GetBytes)]);
        string text = $"""
            <VTKFile header_type='UInt64' compressor='vtkZLibDataCompressor'><UnstructuredGrid>
            <Piece NumberOfPoints='1000' NumberOfCells='0'><Points>
            <DataArray type='Float64' NumberOfComponents='3' format='binary'>{header}</DataArray>
            </Points></Piece></UnstructuredGrid></VTKFile>
            """;
        Refused(scratch.Write("part.vtu", text), "limit of 8 GiB");
    }

    [Theory]
    [InlineData("part.frd", "    1C\n")]
    [InlineData("part.inp", "*NODE\n")]
    [InlineData("part.bdf", "BEGIN BULK\n")]
    [InlineData("part.fil", "*I 19I 41921")]
    [InlineData("part.rpt", "Field Output Report, written today\n")]
    public void LineLength(string name, string opening) =>
        Refused(scratch.Write(name, opening + new string('7', 2 * LineReader.MaxLineLength)), "longer than 1 MiB");

    private static void Refused(string path, string cause)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Outcome.Of("inspect", path).Refused(cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
    }
}
