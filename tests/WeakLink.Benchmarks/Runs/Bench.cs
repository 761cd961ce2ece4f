using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WeakLink.Benchmarks.Inputs;
using WeakLink.Benchmarks.Kernels;

namespace WeakLink.Benchmarks.Runs;

/// <summary>What all rows share: the options, the published command, and measurements that several of them need.</summary>
internal sealed class Bench(string folder, string? command)
{
    private readonly Dictionary<string, double> kernels = [];
    private readonly Dictionary<string, Timing> runs = [];

    public static string Root { get; } = Path.GetFullPath(Path.Combine(SourceFile(), "../../../.."));

    public required bool Quick { get; init; }

    public required int Repeats { get; init; }

    public required int Size { get; init; }

    /// <summary>Empty for each row's own choice.</summary>
    public required string[] Parts { get; init; }

    /// <inheritdoc cref="Parts"/>
    public required string[] Formats { get; init; }

    public string Outputs => Path.Combine(folder, $"out-{Environment.ProcessId}");

    /// <summary>The inputs that the options ask for, or else those of the parts and formats given here.</summary>
    public IEnumerable<Input> Inputs(string[] parts, string[] formats) =>
        from format in Formats.Length > 0 ? Formats : formats
        from part in Parts.Length > 0 ? Parts : parts
        select new Input(folder, part, format, Size);

    public double Nanoseconds(string kernel) =>
        kernels.TryGetValue(kernel, out double time)
            ? time
            : kernels[kernel] = KernelBenchmarks.Nanoseconds(kernel, Quick, Outputs);

    public Timing Run(string job) =>
        runs.TryGetValue(job, out Timing? timing) ? timing : runs[job] = Best("run", job, "--out", Outputs, "--json");

    /// <summary>The quickest of the repeats, with the greatest memory of any.</summary>
    public Timing Best(params string[] arguments)
    {
        command ??= Publish();
        Timing[] timings = [.. Enumerable.Range(0, Repeats).Select(_ =>
        {
            Tidy();
            return Timing.Of(command, arguments);
        })];
        return timings.MinBy(timing => timing.Seconds)! with { Megabytes = timings.Max(timing => timing.Megabytes) };
    }

    public void Tidy()
    {
        if (Directory.Exists(Outputs))
        {
            Directory.Delete(Outputs, recursive: true);
        }
    }

    private static string SourceFile([CallerFilePath] string path = "") => path;

    private string Publish()
    {
        string place = Path.Combine(folder, "published");
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        string platform = $"{system}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();
        Console.Error.WriteLine($"Publishing to {place}");
        Timing.Of(
            "dotnet", "publish", Path.Combine(Root, "adapters", "WeakLink.Cli"), "-c", "Release", "-r", platform,
            "--self-contained", "-p:PublishReadyToRun=true", "--disable-build-servers", "-o", place);
        return Path.Combine(place, OperatingSystem.IsWindows() ? "weaklink.exe" : "weaklink");
    }
}
