using System.Text.Json;
using Google.Protobuf.Reflection;
using WeakLink.Tests.Laboratory;
using WeakLink.Tests.Remote;
using WeakLink.V1;

namespace WeakLink.Tests.Compatibility;

/// <summary>
/// Holds the names that are no fields of the schema: JSON keys, columns of tables and readers' settings. Such keys of job,
/// material and study files are held by <see cref="StoredFilesTest"/>.
/// </summary>
public sealed class KeysTest : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void KeysOutsideTheSchema_AreAsRecorded()
    {
        string model = StoredFilesTest.Stored("cube.wlm"), study = StoredFilesTest.Stored("study.toml");
        string material = StoredFilesTest.Stored("material.toml");
        string strengths = scratch.Write("strengths.csv", "340\n350\n365\n");
        string lives = scratch.Write("lives.csv", "stress,time\n100,1024\n200,1\n");
        string[] indent = "--inert-constant 100 --intrinsic-strength 200 --a 1.8 --b 0.3 --test-time 15".Split(' ');
        string[] keys =
        [
            .. Keys("run", Summary.Descriptor, StoredFilesTest.Stored("job.toml"), "--out", scratch["run"]),
            .. Keys("study", Summary.Descriptor, study, "--out", scratch["study"]),
            .. Keys("inspect", Inspection.Descriptor, model),
            .. Keys("convert", null, model, scratch["copy.wlm"]),
            .. Keys("init", null, model, "--out", "-"),
            .. Keys("fit strength", StrengthFitResult.Descriptor, strengths),
            .. Keys("fit fatigue", FatigueFitResult.Descriptor, lives, "--test", "static"),
            .. Keys("specimen", SpecimenResult.Descriptor, Lab.FourPoint, "--material", material),
            .. Keys("indent", IndentationResult.Descriptor, indent),
            .. Keys("pore", PoreResult.Descriptor, "--m", "8", "--sigma0", "300", "--poisson", "0.2", "--radius", "0.1"),
            .. Keys("plugin install", null, "abaqus", "--folder", scratch["plugin"]),
            .. Keys("serve: ", ServerInfo.Descriptor, Serving()),
            .. Columns("run/risk.csv"),
            .. Columns("study/study.csv"),
            .. from reader in Cli.Solvers.All.SelectMany(solver => solver.Readers)
               from setting in reader.Settings
               select $"[reader] of {reader.Format}: {setting}",
        ];
        Record.Hold("Keys.txt", keys.Distinct());
    }

    /// <summary>Not in the record, which must be the same on every system. Slurm's commands are stand-ins.</summary>
    [Fact]
    public void SubmittedStudy_KeepsItsKeys()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Slurm's stand-ins are shell scripts");
            return;
        }

        const UnixFileMode Runnable = UnixFileMode.UserRead | UnixFileMode.UserExecute;
        File.SetUnixFileMode(scratch.Write("sbatch", "#!/bin/sh\necho 7\n"), Runnable);
        File.SetUnixFileMode(scratch.Write("squeue", "#!/bin/sh\n"), Runnable);
        string[] line = ["study", StoredFilesTest.Stored("study.toml"), "--slurm", "--no-wait", "--json"];
        Outcome outcome = Workspace.Execute(Workspace.Executable, scratch.Folder, line, new() { ["PATH"] = scratch.Folder });
        Assert.Superset(
            new HashSet<string> { "submitted: array", "slurm.array_job: string", "slurm.merge_job: string" },
            Keys("", null, JsonElement.Parse(outcome.Succeeded().Output)).ToHashSet());
    }

    private static IEnumerable<string> Keys(string verb, MessageDescriptor message, params string[] arguments)
    {
        // A study prints its table even if a case fails.
        Outcome outcome = Outcome.Of([.. verb.Split(' '), .. arguments, "--json"]);
        Assert.True(outcome.Output.Length > 0, outcome.Error);
        return Keys($"{verb}: ", message, JsonElement.Parse(outcome.Output));
    }

    /// <summary>Each key that the message has no field for, with the type of its value.</summary>
    private static IEnumerable<string> Keys(string path, MessageDescriptor message, JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Keys(path, message, item)),
        JsonValueKind.Object => json.EnumerateObject().Where(key => message?.FindFieldByName(key.Name) is null).SelectMany(
            key => Keys($"{path}{key.Name}.", message, key.Value).Prepend($"{path}{key.Name}: {TypeOf(key.Value)}")),
        _ => [],
    };

    private static string TypeOf(JsonElement value) =>
        value.ValueKind is JsonValueKind.True or JsonValueKind.False ? "boolean" : value.ValueKind.Word();

    private static JsonElement Serving()
    {
        using var served = new Served("--json");
        // The object's first line has been read.
        string text = "{";
        while (!text.EndsWith('}') && served.Process.StandardOutput.ReadLine() is { } line)
        {
            text += line;
        }

        return JsonElement.Parse(text);
    }

    private IEnumerable<string> Columns(string table) =>
        File.ReadLines(scratch[table]).First().Split(',').Select(column => $"{Path.GetFileName(table)}: {column}");
}
