using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

/// <summary>What the user asks of Slurm.</summary>
/// <param name="Arguments">For each sbatch.</param>
/// <param name="Threads">The cores of each task of the array; null leaves them to Slurm.</param>
/// <param name="CasesPerTask">How many cases a task runs, at the least.</param>
internal sealed record SlurmRequest(IReadOnlyList<string> Arguments, int? Threads, int CasesPerTask);

/// <summary>A study's unfinished cases as a job array, and its table as a job that follows however the array ends.</summary>
internal sealed class SlurmStudy(StudyFile study, CaseStore store)
{
    // Slurm's default MaxArraySize allows the indices 0 to 1000.
    private const int MostTasks = 1000;

    private readonly Slurm slurm = new($"weaklink-{StudyCase.Tag(store.Folder)}");
    private readonly List<string> jobs = [];

    /// <summary>Holds the scripts and the logs.</summary>
    public string Folder { get; } = Path.Combine(store.Folder, "slurm");

    /// <summary>One word for the POSIX shell, whatever the text holds.</summary>
    public static string Quoted(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <exception cref="InputException">Jobs of this study are still in the queue.</exception>
    public void RequireIdle()
    {
        if (slurm.Queued() is [_, ..] queued)
        {
            throw InputException.In(
                study.Path,
                $"the study is still in Slurm's queue. Wait for it, or stop it with: scancel {string.Join(' ', queued)}");
        }
    }

    /// <summary>Submits the cases and the merge, and returns the jobs' ids.</summary>
    public JsonObject Submit(IReadOnlyList<StudyCase> cases, SlurmRequest request)
    {
        int perTask = Math.Max(request.CasesPerTask, (cases.Count + MostTasks - 1) / MostTasks);
        StudyCase[][] tasks = [.. CaseReader.InReadingOrder(cases).Chunk(perTask)];
        string command = string.Join(' ', OwnCommand.Words.Concat(["study", study.Path, "--out", store.Folder]).Select(Quoted));
        string array = Script("cases.sh", ArrayLines(command, tasks));
        string merge = Script("merge.sh", [$"exec {command} --merge"]);
        foreach (StudyCase one in cases)
        {
            store.Forget(one);
        }

        StudyTable.Remove(store.Folder);

        JsonObject ids = [];
        if (tasks.Length > 0)
        {
            string[] cores = request.Threads is { } threads ? [$"--cpus-per-task={threads}"] : [];
            jobs.Add(slurm.Submit(array, [Log("cases-%A_%a"), .. cores, .. request.Arguments, $"--array=1-{tasks.Length}"]));
            ids["array_job"] = jobs[0];
        }

        try
        {
            // With afterok, one killed task would leave the merge waiting for ever.
            jobs.Add(slurm.Submit(
                merge, [Log("merge-%j"), .. request.Arguments, .. jobs.Select(job => $"--dependency=afterany:{job}")]));
        }
        catch (InputException) when (jobs.Count > 0)
        {
            Slurm.Cancel(jobs);
            throw;
        }

        ids["merge_job"] = jobs[^1];
        return ids;
    }

    /// <summary>Waits for the merge, and reads its table. Cancellation cancels the jobs; finished cases stay.</summary>
    public StudyTable Wait(CancellationToken cancellation)
    {
        try
        {
            slurm.Wait(cancellation);
        }
        catch (OperationCanceledException)
        {
            Slurm.Cancel(Enumerable.Reverse(jobs));
            throw;
        }

        // Listing the folder makes an NFS client ask the server again, where looking for the name may not.
        string path = Directory.GetFiles(store.Folder, StudyTable.JsonName).FirstOrDefault() ?? throw new IOException(
            $"the merge, job {jobs[^1]}, wrote no table. See the logs in {Folder}, "
            + "and check that the nodes can reach this program and these files. --merge makes the table here.");
        return new StudyTable(JsonNode.Parse(File.ReadAllBytes(path))!.AsObject());
    }

    /// <summary>Tasks name their cases by id, so a study that is edited while they wait cannot give them other ones.</summary>
    private static IEnumerable<string> ArrayLines(string command, StudyCase[][] tasks)
    {
        yield return "case \"$SLURM_ARRAY_TASK_ID\" in";
        foreach ((int index, StudyCase[] task) in tasks.Index())
        {
            yield return $"{index + 1}) set -- {string.Join(' ', task.Select(one => $"--task {one.Id}"))} ;;";
        }

        yield return "*) exit 1 ;;";
        yield return "esac";
        yield return $"exec {command} --threads \"${{SLURM_CPUS_PER_TASK:-1}}\" \"$@\"";
    }

    /// <summary>
    /// Slurm expands % anywhere in a log's path, the working folder included. It cannot keep a backslash and still expand.
    /// </summary>
    private string Log(string pattern) => Folder.Contains('\\', StringComparison.Ordinal)
        ? throw InputException.In(
            store.Folder, "Slurm cannot write logs to a folder with a backslash in its path. Give another with --out.")
        : $"--output={Folder.Replace("%", "%%", StringComparison.Ordinal)}/{pattern}.log";

    private string Script(string name, IEnumerable<string> lines)
    {
        using var folder = new OutputFolder(Folder, [study.Path]);
        using (TextWriter script = folder.CreateText(name))
        {
            // sbatch looks for its directives up to the first command, and no text of the user's comes before that.
            foreach (string line in lines.Prepend("#!/bin/sh\nset -u"))
            {
                script.WriteLine(line);
            }
        }

        folder.Commit();
        return folder.Files[0];
    }
}
