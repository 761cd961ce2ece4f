using System.ComponentModel;
using System.Diagnostics;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

/// <summary>
/// Slurm's own commands, for the jobs that have one name. Arguments go to them as a list, never through a shell.
/// </summary>
internal sealed class Slurm(string jobName)
{
    private const int MostFailedPolls = 20;

    /// <summary>Submits a script that starts in its own folder, and returns the job's id.</summary>
    /// <exception cref="InputException">sbatch is missing, or refuses the job.</exception>
    public string Submit(string script, IEnumerable<string> options)
    {
        (int code, string output, string error) = Run(
            "sbatch", [.. options, "--parsable", $"--job-name={jobName}", $"--chdir={Path.GetDirectoryName(script)}", script]);
        // A site's filter may print lines of its own, and a federation adds ";cluster".
        string id = output.Trim().Split('\n')[^1].Split(';')[0].Trim();
        return code == 0 && id.Length > 0 && id.All(char.IsAsciiDigit)
            ? id
            : throw new InputException(
                $"Slurm did not take the job ({OneLine(error + output)}). Check the partition, the account and the time.");
    }

    /// <summary>The ids of the jobs that are waiting or running.</summary>
    /// <exception cref="IOException">Slurm does not answer.</exception>
    public string[] Queued()
    {
        (int code, string output, string error) = Run("squeue", ["--noheader", "--all", $"--name={jobName}", "--format=%F"]);
        return code == 0
            ? [.. output.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()]
            : throw new IOException(
                $"Slurm does not answer ({OneLine(error)}). Check it with squeue. "
                + "Once any jobs have run, --merge makes the table.");
    }

    /// <summary>
    /// Waits until no job is left. `sbatch --wait` will not do: it exits with 0 for a job that was cancelled before it ran.
    /// </summary>
    public void Wait(CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        for (int failures = 0; ;)
        {
            // The longer the wait, the more seldom the controller is asked.
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 10, 0.5, 30)));
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (Queued().Length == 0)
                {
                    return;
                }

                failures = 0;
            }
            catch (IOException) when (++failures < MostFailedPolls)
            {
                // A controller that restarts keeps its jobs.
            }
        }
    }

    public static void Cancel(IEnumerable<string> ids) => Run("scancel", [.. ids]);

    private static string OneLine(string text) => text.Trim().ReplaceLineEndings("; ");

    /// <summary>These would filter the queue or make a command wait. The rest, such as SBATCH_ACCOUNT, are the user's.</summary>
    private static bool Interferes(string variable) =>
        variable.Split('_')[0] is "SQUEUE" or "SCANCEL" || variable is "SBATCH_WAIT" or "SBATCH_ARRAY_INX";

    private static (int Code, string Output, string Error) Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string variable in start.Environment.Keys.Where(Interferes).ToArray())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"--slurm needs Slurm's {program}, which cannot be started here. "
                + "Run the study on the cluster's login node, or without --slurm.",
                error);
        }
    }
}
