using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.Cli;
using WeakLink.V1;

namespace WeakLink.Tests.Limits;

/// <summary>Long work shows its progress, and can be stopped at any stage.</summary>
public sealed class InterruptionTest : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task OnATerminal_ALongRunShowsItsBarAndCtrlCStopsIt()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs util-linux's script");
        // Minutes of work: each crack is followed through 2000 steps of a turning stress.
        File.Copy(Path.Combine(Workspace.Root, "examples", "thermal-shock", "ball.frd"), scratch["ball.frd"]);
        string steps = string.Join(",", Enumerable.Range(0, 2000)
            .Select(step => $"{{ set = {1 + (step % 5)}, scale = {1 - (step * 1e-5)}, time = 1 }}"));
        scratch.Write("job.toml", $$"""
            results = "ball.frd"
            units = "mm-MPa"
            tolerance = 1e-5
            service = { load = "history", steps = [{{steps}}] }
            material = [{ volume = { model = "nsa", m = 10, sigma0 = 500, N = 20, B = 100 } }]
            """);
        // A shell that starts tests in the background has them ignore the signal.
        const string Command = "exec env --default-signal=INT \"$WEAKLINK\" run job.toml --out out --threads 1";
        var start = new ProcessStartInfo(Workspace.Program("script"), ["-qefc", Command, "/dev/null"])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["WEAKLINK"] = Workspace.Executable, ["SHELL"] = "/bin/sh" },
        };
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var terminal = Process.Start(start);
        using var giveUp = patience.Token.Register(() => terminal.Kill(entireProcessTree: true));
        var screen = new StringBuilder();
        while (!Regex.IsMatch(screen.ToString(), @"\r\w+ +\[[# ]{30}\] +\d+ %")
            && terminal.StandardOutput.Read() is >= 0 and int letter)
        {
            screen.Append((char)letter);
        }

        Assert.False(terminal.HasExited, $"no progress bar in: {screen}");
        await terminal.StandardInput.WriteAsync('\u0003');
        screen.Append(await terminal.StandardOutput.ReadToEndAsync(patience.Token));
        await terminal.WaitForExitAsync(patience.Token);
        Assert.Matches(@"\r {50}\rweaklink: stopped", screen.ToString());
        Assert.Equal(Program.Failed, terminal.ExitCode);
        Assert.Equal(["ball.frd", "job.toml"], Directory.GetFileSystemEntries(scratch.Folder).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("frd")]
    [InlineData("vtu")]
    [InlineData("wlm")]
    [InlineData("rst")]
    [InlineData("op2")]
    public void Reading_Stops(string format)
    {
        string path = scratch[$"part.{format}"], example = Path.Combine(Workspace.Root, "examples", "alumina-disk", "disk.frd");
        _ = format switch
        {
            "rst" => new Ansys.RstFile(BentBar.Mesh(Shape.Tet10)).Write(path),
            "op2" => new Nastran.NastranBar(BentBar.Mesh(Shape.Tet10)).Write(path),
            "frd" => path = example,
            _ => Outcome.Of("convert", example, path).Succeeded().Output,
        };
        AssertStops(() => Solvers.Formats.Read(path));
        StressModel model = Solvers.Formats.Read(path);
        AssertStops(() => model.ReadSet(1));

        static void AssertStops(Func<object> work) =>
            Assert.ThrowsAny<OperationCanceledException>(() => Interruption.Allow(work, new CancellationToken(true)));
    }

    [Fact]
    public void Writing_StopsAndLeavesNothing()
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => Interruption.Allow(Write, stop.Token));
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));

        int Write()
        {
            using var folder = new OutputFolder(scratch["out"], []);
            using Stream stream = folder.Create("rows");
            OutputText.WriteRows(stream, 1_000_000, (text, row) =>
            {
                text.WholeNumber(row).End();
                if (row == 100_000)
                {
                    stop.Cancel();
                }
            });
            return 0;
        }
    }
}
