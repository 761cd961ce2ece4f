using System.CommandLine;
using System.Text.Json.Nodes;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

internal sealed class StudyVerb
{
    private readonly Argument<string> path = new("STUDY") { Description = "A study file." };
    private readonly Option<string?> place = new("--out")
    {
        Description = "The folder for the table and the cases. Default: NAME-weaklink here, after the study.",
        HelpName = "DIR",
    };

    private readonly Option<int?> threads =
        new("--threads") { Description = "The most threads to use; with --slurm, the cores of each task.", HelpName = "N" };
    private readonly Option<bool> merge =
        new("--merge") { Description = "Compute nothing: make the table from the cases that are finished." };
    private readonly Option<bool> slurm =
        new("--slurm") { Description = "Submit the unfinished cases as a job array, and wait for the merge." };
    private readonly Option<string?>[] passed =
    [
        new("--partition") { Description = "For sbatch.", HelpName = "NAME" },
        new("--account") { Description = "For sbatch.", HelpName = "NAME" },
        new("--time") { Description = "For sbatch: the time limit of each task, such as 30 or 2:00:00.", HelpName = "LIMIT" },
    ];

    private readonly Option<string[]> others = new("--sbatch")
    {
        Description = "Any other option of sbatch, as in --sbatch=--mem=8G. May be repeated.",
        HelpName = "OPTION",
    };

    private readonly Option<int?> perTask =
        new("--cases-per-task") { Description = "With --slurm: the cases that one task runs. Default: 1.", HelpName = "N" };
    private readonly Option<bool> noWait =
        new("--no-wait") { Description = "With --slurm: return once the jobs are submitted." };

    // What a task of the job array is started with: the ids of its cases.
    private readonly Option<string[]> task = new("--task") { Hidden = true };

    private Option[] OfSlurm => [.. passed, others, perTask, noWait];

    public static Command Create()
    {
        var study = new StudyVerb();
        Command verb = Verb.Create(
            "study", "Cross result files with materials, models and loads, into one table and one plot.", "study study.toml");
        verb.Add(study.path);
        Array.ForEach<Option>([study.place, study.threads, study.merge, study.slurm, .. study.OfSlurm, study.task], verb.Add);
        verb.SetAction(study.Run);
        return verb;
    }

    private static JsonArray Numbers(IEnumerable<StudyCase> cases) =>
        [.. cases.Select(one => one.Number).Order().Select(number => (JsonNode)number)];

    private static int Finish(ParseResult line, StudyTable table, IReadOnlyList<StudyCase> computed, string? logs = null)
    {
        table.Json["computed"] = Numbers(computed);
        line.Print(table.Json, output =>
        {
            table.Print(output);
            output.WriteLine(
                $"Cases: {table.Json["done"]} done, {table.Json["failed"]} failed, {table.Json["missing"]} missing; "
                + $"{computed.Count} were run now.");
            string[] files = [.. (table.Json["files"]?.AsArray() ?? []).Select(file => $"{file}")];
            if (files.Length > 0)
            {
                string names = string.Join(", ", files.Select(Path.GetFileName));
                output.WriteLine($"Wrote {names} in {Path.GetDirectoryName(files[0])}");
            }
        });
        if (table.ExitCode != Program.Done)
        {
            line.InvocationConfiguration.Error.WriteLine(
                $"weaklink: {table.Complaint}{(logs is null ? "" : $" Slurm's logs are in {logs}")}");
        }

        return table.ExitCode;
    }

    private int Run(ParseResult line)
    {
        Check(line);
        var study = new StudyFile(line.GetRequiredValue(path));
        var store = new CaseStore(line.GetValue(place) ?? $"{Path.GetFileNameWithoutExtension(study.Path)}-weaklink");
        if (line.GetValue(slurm))
        {
            return OnSlurm(line, study, store);
        }

        HashSet<string> own = [.. line.GetValue(task) ?? []];
        StudyTable table;
        StudyRunner runner;
        using (var progress = new ProgressBar(line))
        {
            runner = Runner(line, store, progress);
            StudyCase[] cases = [.. study.Cases.Where(one => own.Count == 0 || own.Contains(one.Id))];
            table = StudyTable.Of(line.GetValue(merge) ? runner.Collect(study.Cases) : runner.Run(cases));
        }

        if (own.Count == 0)
        {
            table.Write(store.Folder, study.Path);
        }

        return Finish(line, table, runner.Computed);
    }

    private int OnSlurm(ParseResult line, StudyFile study, CaseStore store)
    {
        IEnumerable<string> arguments = passed.Where(option => line.GetValue(option) is not null)
            .Select(option => $"{option.Name}={line.GetValue(option)}")
            .Concat(line.GetValue(others) ?? []);
        var request = new SlurmRequest([.. arguments], line.Count(threads), line.Count(perTask) ?? 1);
        var cluster = new SlurmStudy(study, store);
        cluster.RequireIdle();
        StudyCase[] pending;
        using (var progress = new ProgressBar(line))
        {
            Dictionary<StudyCase, CaseRecord?> records = Runner(line, store, progress).Collect(study.Cases);
            pending = [.. records.Keys.Where(one => records[one]?.Summary is null)];
        }

        JsonObject jobs = cluster.Submit(pending, request);
        string array = pending.Length > 0 ? $" as job {jobs["array_job"]}" : "";
        string told =
            $"Submitted {pending.Length} of {study.Cases.Count} cases{array}, and the merge as job {jobs["merge_job"]}.";
        if (line.GetValue(noWait))
        {
            var json = new JsonObject { ["submitted"] = Numbers(pending), ["slurm"] = jobs };
            line.Print(json, output => output.WriteLine($"{told} The table will be in {store.Folder}"));
            return Program.Done;
        }

        if (!line.GetValue<bool>("--json"))
        {
            line.InvocationConfiguration.Output.WriteLine($"{told} Waiting; Ctrl-C cancels them.");
        }

        StudyTable table = cluster.Wait(line.Cancellation());
        table.Json["slurm"] = jobs;
        return Finish(line, table, pending, cluster.Folder);
    }

    private StudyRunner Runner(ParseResult line, CaseStore store, ProgressBar progress)
    {
        int most = line.Count(threads) ?? Environment.ProcessorCount;
        var options = new RunOptions { Threads = most, Progress = progress.Show, Cancellation = line.Cancellation() };
        return new StudyRunner(store, new CaseReader(), options);
    }

    private void Check(ParseResult line)
    {
        if (line.GetValue(place) is "")
        {
            throw new InputException("--out names no folder. Give one.");
        }

        if (line.GetValue(slurm) && line.GetValue(merge))
        {
            throw new InputException("--merge submits nothing, so it does not go with --slurm. Give one of them.");
        }

        if (!line.GetValue(slurm) && Array.Find(OfSlurm, option => line.GetResult(option) is { Implicit: false }) is { } stray)
        {
            throw new InputException($"{stray.Name} goes with --slurm. Add that, or remove it.");
        }

        // sbatch would take a bare word for the script to run.
        if (Array.Find(line.GetValue(others) ?? [], option => option is not ['-', '-', _, ..]) is { } bare)
        {
            throw new InputException(
                $"--sbatch takes one long option with its value, as in --sbatch=--mem=8G, and not \"{bare}\".");
        }
    }
}
