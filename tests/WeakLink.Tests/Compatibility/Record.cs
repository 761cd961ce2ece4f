namespace WeakLink.Tests.Compatibility;

/// <summary>A list of what has been released, one entry a line. It only grows.</summary>
internal sealed class Record(string path)
{
    /// <summary>Holds entries to the record of that name in this folder. `build.ps1 api` adds the new ones.</summary>
    public static void Hold(string name, IEnumerable<string> entries) =>
        new Record(Path.Combine(Workspace.Root, "tests/WeakLink.Tests/Compatibility", name))
            .Check(entries, add: Environment.GetEnvironmentVariable("WEAKLINK_RECORD") == "true");

    /// <summary>Fails unless the record has just these entries. With <c>add</c>, new ones are written into it first.</summary>
    public void Check(IEnumerable<string> entries, bool add)
    {
        string[] present = [.. entries], recorded = File.Exists(path) ? File.ReadAllLines(path) : [];
        if (add)
        {
            recorded = [.. recorded.Union(present).Order(StringComparer.Ordinal)];
            File.WriteAllText(path, string.Concat(recorded.Select(entry => entry + "\n")));
        }

        RequireNone(recorded.Except(present), "These were released, and are gone or changed. That breaks users' scripts");
        RequireNone(present.Except(recorded), "These are new. Record them with `build.ps1 api`");
    }

    private void RequireNone(IEnumerable<string> entries, string fault) =>
        Assert.False(entries.Any(), $"{Path.GetFileName(path)}: {fault}:\n{string.Join("\n", entries)}");
}
