using System.Diagnostics;

namespace WeakLink.Benchmarks.Runs;

/// <summary>A whole process, from start to exit. Processor time and peak memory are sampled every 20 ms.</summary>
internal sealed record Timing(double Seconds, double ProcessorSeconds, double Megabytes, string Output)
{
    public static Timing Of(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        (double processor, long peak) = (0, 0);
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                (processor, peak) = (process.TotalProcessorTime.TotalSeconds, Math.Max(peak, process.PeakWorkingSet64));
            }
            catch (Exception fault) when (fault is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended.
            }
        }

        return process.ExitCode == 0
            ? new Timing(clock.Elapsed.TotalSeconds, processor, peak / 1e6, output.Result)
            : throw new IOException(
                $"{program} {string.Join(' ', arguments)} ended with code {process.ExitCode}.\n{output.Result}");
    }

    public override string ToString() => $"{Seconds:F2} s, CPU {ProcessorSeconds:F2} s, {Megabytes:F0} MB";
}
