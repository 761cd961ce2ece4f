using System.Text.Json;
using WeakLink.Tests.Remote;

namespace WeakLink.Tests.Studies;

public class SlurmTest
{
    [Fact]
    public async Task KilledTask_IsNamed_AndTheSecondRunEqualsTheLocalStudy()
    {
        using var scratch = new Scratch();
        using Cluster cluster = await Cluster.Start();
        Bars.Write(scratch["a.wlm"], Bars.Model());
        Outcome.Of("convert", Bars.Write(scratch["b.wlm"], Bars.Model(scale: 0.9)), scratch["b.vtu"], "--set", "1").Succeeded();
        scratch.Write("m.toml", Bars.MaterialText);
        string study = scratch.Write("it's $(a) `study`.toml",
            "results = ['a.wlm', 'b.vtu']\nunits = 'mm-MPa'\nset = 1\nmaterial = 'm.toml'\nmodel = ['pia', 'nsa']");
        string folder = scratch["100%j \"out\"; $HOME"];
        Outcome Submit(params string[] more) =>
            cluster.Run(Workspace.Executable, ["study", study, "--slurm", "--out", folder, "--json", .. more]);
        string[] Jobs(string id, string format) => cluster.Run(
            "squeue", "-h", "-r", "-t", "all", "-j", id, "-o", format).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        static string Id(Outcome outcome, string job) =>
            JsonDocument.Parse(outcome.Output).RootElement.GetProperty("slurm").GetProperty(job).GetString();

        Submit("--partition", "nowhere").Refused("Slurm did not take the job", "nowhere");
        Submit("--sbatch", "script.sh").Refused("one long option");
        Task stalled = cluster.Stall(3);
        Task<Outcome> submitted = Task.Run(() =>
            Submit("--partition", "other", "--account", "ceramics", "--time", "7", "--sbatch=--comment=a b;c"));
        Task early = submitted.ContinueWith(ended => Assert.Fail($"ended before task 3: {ended.Result}"), TaskScheduler.Default);
        await await Task.WhenAny(stalled, early);
        Submit().Refused("still in Slurm's queue");
        cluster.Run("scancel", cluster.Run("squeue", "-h", "-r", "-o", "%i").Output.Split('\n')
            .Single(id => id.EndsWith("_3", StringComparison.Ordinal))).Succeeded();

        Outcome first = await submitted;
        Assert.Equal(1, first.ExitCode);
        Assert.Contains("1 of 4 cases are not done. Case 3 (b.vtu / m.toml / pia) is missing.", first.Error);
        Assert.Contains("Case 3 (b.vtu / m.toml / pia) is missing.",
            File.ReadAllText(Path.Combine(folder, "slurm", $"merge-{Id(first, "merge_job")}.log")));
        Assert.Equal(["FAILED other ceramics 7:00 a b;c"], Jobs(Id(first, "merge_job"), "%T %P %a %l %k"));
        Assert.Equal(Enumerable.Repeat("other ceramics 7:00", 4), Jobs(Id(first, "array_job"), "%P %a %l"));
        Assert.Superset(new HashSet<string> { "n1", "n2" }, Jobs(Id(first, "array_job"), "%N").ToHashSet());

        Outcome second = Submit().Succeeded();
        Assert.Equal([3], StudyTest.Computed(second));
        Assert.Equal(["COMPLETED"], Jobs(Id(second, "array_job"), "%T"));
        Outcome local = Outcome.Of("study", study, "--out", scratch["local"], "--json").Succeeded();
        Assert.Equal(StudyTest.Cases(local).Select(one => $"{one}"), StudyTest.Cases(second).Select(one => $"{one}"));
        Assert.Equal(File.ReadAllText(scratch["local/study.csv"]), File.ReadAllText(Path.Combine(folder, "study.csv")));
        Close.Relative(Bars.Risk * Math.Pow(0.9, Bars.M), StudyTest.Cases(second)[2].GetProperty("risk").GetDouble(), 1e-3);

        // Held jobs never start, so the signal finds the command waiting: for two tasks and the merge.
        const string Interrupt =
            "\"$@\" & until [ $(squeue -h -r | wc -l) -ge 3 ] || ! kill -0 $!; do sleep 0.1; done; "
            + "squeue -h -r -o %K | sort; kill $!; wait $!";
        Outcome stopped = cluster.Run("sh", "-c", Interrupt, "sh", Workspace.Executable, "study", study, "--slurm", "--json",
            "--out", scratch["held"], "--cases-per-task", "3", "--sbatch=--hold");
        Assert.Equal((1, "1\n2\nN/A\n", ""), (stopped.ExitCode, stopped.Output, cluster.Run("squeue", "-h").Output));
        Assert.Equal("[]", JsonDocument.Parse(
            Submit("--no-wait", "--sbatch=--hold").Succeeded().Output).RootElement.GetProperty("submitted").ToString());
    }
}
