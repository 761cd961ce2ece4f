using System.Text.Json;
using WeakLink.V1;

namespace WeakLink.Tests.Support;

/// <summary>What every format must do. A subclass writes the bent bar in its format.</summary>
public abstract class ReaderSuite
{
    private const double M = 10, Sigma0 = 600;

    /// <summary>The closed form for volume and surface flaws together.</summary>
    private static double Risk => (BentBar.EffectiveVolume(M) + BentBar.EffectiveArea(M)) * Math.Pow(BentBar.Peak / Sigma0, M);

    /// <summary>The shapes to try; the first also gets damaged.</summary>
    internal virtual Shape[] Shapes => [Shape.Tet10, Shape.Hex8, Shape.Hex20];

    /// <summary>On the risk. Text with six digits needs no more.</summary>
    internal virtual double Tolerance => 1e-3;

    /// <summary>
    /// Writes BentBar.Stress on the mesh, in mm and MPa. Returns the result file, then any other arguments of `run`.
    /// </summary>
    internal abstract string[] Write(Scratch scratch, BoxMesh mesh);

    [Fact]
    public void BentBar_HasTheClosedFormRisk()
    {
        foreach (Shape shape in Shapes)
        {
            using var scratch = new Scratch();
            string[] arguments = Write(scratch, BentBar.Mesh(shape));
            JsonElement summary = JsonDocument.Parse(Run(scratch, arguments, summaryOnly: false).Succeeded().Output).RootElement;
            Close.Relative(Risk, summary.GetProperty("risk").GetDouble(), Tolerance, $"{shape}");
            Close.Relative(1 - Math.Exp(-Risk), summary.GetProperty("pf").GetDouble(), Tolerance, $"{shape}");
        }
    }

    [Fact]
    public void CutOff_IsRefusedOrChangesNothing() => Damage(
        (bytes, random, trial) => bytes[..(trial < 12 ? bytes.Length - 1 - (trial * trial / 2) : random.Next(bytes.Length))],
        (outcome, what) => Assert.True(
            outcome.ExitCode == 2 || (outcome.ExitCode == 0 && RiskOf(outcome) > Risk * (1 - Tolerance)),
            $"{what}: exit code {outcome.ExitCode}: {outcome.Error}{outcome.Output}"));

    [Fact]
    public void ChangedBytes_GiveAResultOrARefusal() => Damage(
        (bytes, random, trial) =>
        {
            byte[] changed = [.. bytes];
            for (int count = 1 + (trial % 3); count > 0; count--)
            {
                int place = random.Next(trial % 2 == 0 ? bytes.Length : Math.Min(bytes.Length, 2000));
                changed[place] = random.Next(3) switch
                {
                    0 => 0xFF,
                    1 => (byte)('0' + random.Next(10)),
                    _ => (byte)random.Next(256),
                };
            }

            return changed;
        },
        (outcome, what) => Assert.True(outcome.ExitCode is 0 or 2, $"{what}: exit code {outcome.ExitCode}: {outcome.Error}"));

    private static double RiskOf(Outcome outcome) =>
        JsonDocument.Parse(outcome.Output).RootElement.GetProperty("risk").GetDouble();

    private static Outcome Run(Scratch scratch, string[] arguments, bool summaryOnly)
    {
        string job = scratch.Write("suite.toml", $"""
            results = '{arguments[0]}'
            {(summaryOnly ? "outputs = ['csv', 'vtu', 'host']\ntolerance = 5e-4" : "")}
            [[material]]
            poisson = 0.25
            volume = {"{"} model = "shetty", crack = "penny", shetty_c = 0.82, m = {M}, sigma0 = {Sigma0} {"}"}
            surface = {"{"} model = "pia", m = {M}, sigma0 = {Sigma0} {"}"}
            """);
        return Outcome.Of(["run", job, .. arguments[1..], .. arguments.Contains("--units") ? [] : new[] { "--units", "mm-MPa" },
            "--out", scratch["out"], "--threads", "1", "--json"]);
    }

    private void Damage(Func<byte[], Random, int, byte[]> damage, Action<Outcome, string> check)
    {
        using var scratch = new Scratch();
        string[] arguments = Write(scratch, BentBar.Mesh(Shapes[0], throughDepth: 1));
        byte[] whole = File.ReadAllBytes(arguments[0]);
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            byte[] damaged = damage(whole, random, trial);
            File.WriteAllBytes(arguments[0], damaged);
            long before = GC.GetAllocatedBytesForCurrentThread();
            check(Run(scratch, arguments, summaryOnly: true), $"trial {trial}, {damaged.Length} of {whole.Length} bytes");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 300 << 20);
        }
    }
}
