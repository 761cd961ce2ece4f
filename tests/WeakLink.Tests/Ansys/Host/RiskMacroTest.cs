using WeakLink.Adapters;
using WeakLink.Ansys;
using WeakLink.Cli;
using WeakLink.V1;

namespace WeakLink.Tests.Ansys.Host;

public sealed class RiskMacroTest : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Macro_FillsEveryColumn_AndLeavesOtherElementsOutOfThePlot()
    {
        Post1 post = Run([0.0123456789012345, 1e-7, 0]).Post1;
        Assert.Equal(
            ["RISK", "VOL_INT", "SUR_INT", "EDG_INT", "ORIGIN", "VOL_RISK", "SUR_RISK", "EDG_RISK", "LOG_RISK"],
            post.Table.Keys);
        for (int column = 0; column < 8; column++)
        {
            Close.Relative((column + 1) * 0.0123456789012345, post.Table.GetAt(column).Value[20], 1e-14);
            Close.Relative((column + 1) * 1e-7, post.Table.GetAt(column).Value[21], 1e-14);
            Assert.Equal(0, post.Table.GetAt(column).Value[31]);
        }

        Assert.Equal([20, 21, 30], post.Selected.Order());
        Assert.Equal(("LOG_RISK", 2), (post.Plotted, post.Set));
        Assert.Equal([-7, -10, -10], new long[] { 21, 30, 31 }.Select(element => post.Table["LOG_RISK"][element]));
    }

    [Fact]
    public void NumbersBeyondApdlsRange_AreClipped_ButKeepTheirLogarithm()
    {
        Apdl tiny = Run([1e-200, 1e-203, 0]);
        Assert.Equal((0, -203), (tiny.Post1.Table["RISK"][20], tiny.Post1.Table["LOG_RISK"][21]));
        Assert.Equal("WeakLink failure probability 1.000E-200", tiny.Post1.Title);
        Assert.Equal(1e60, Run([1e200, 0, 0]).Post1.Table["RISK"][20]);
        Assert.Equal(0.0, Run([0, 0, 0]).Parameters["WL_PF"]);
    }

    /// <summary>Elements 20, 21 and 30 have these risks, and each further column a multiple of them.</summary>
    private Apdl Run(double[] risks)
    {
        var set = new RstSet(_ => new double[6]);
        var file = new RstFile(BentBar.Mesh(Shape.Hex8)) { Number = i => 20 + (10 * (i / 2)) + (i % 2), Sets = [set, set, set] };
        StressModel model = Solvers.Formats.Read(file.Write(scratch["file.rst"]));
        var block = new RiskBlock
        {
            Elements = { 0, 1, 2 },
            Risk = { Times(1) },
            VolumeIntensity = { Times(2) },
            SurfaceIntensity = { Times(3) },
            EdgeIntensity = { Times(4) },
            OriginProbability = { Times(5) },
            VolumeRisk = { Times(6) },
            SurfaceRisk = { Times(7) },
            EdgeRisk = { Times(8) },
        };
        using (var folder = new OutputFolder(scratch.Folder, []))
        {
            new AnsysAdapter().WriteBack.Write(new RiskTable(model, 2, Math.Min(risks[0], 1), [block]), folder);
            folder.Commit();
        }

        var apdl = new Apdl(scratch.Folder, "file", model);
        apdl.Run("risk.mac");
        return apdl;

        IEnumerable<double> Times(int factor) => risks.Select(risk => factor * risk);
    }
}
