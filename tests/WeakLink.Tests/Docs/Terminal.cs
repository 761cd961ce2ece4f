using System.CommandLine;
using System.Text.RegularExpressions;
using WeakLink.Tests.Compatibility;

namespace WeakLink.Tests.Docs;

/// <summary>A reader who follows one page in a copy of the examples, by the rules in <see cref="ManualTest"/>.</summary>
internal sealed class Terminal : IDisposable
{
    private const string FromSource = "dotnet run --project adapters/WeakLink.Cli --";

    private readonly Scratch scratch = new();
    private string folder;
    private string printed = "";

    private Terminal(Page page)
    {
        IEnumerable<string> files = Directory
            .GetFiles(Path.Combine(Workspace.Root, "examples"), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Workspace.Root, file));
        // The outputs of earlier runs stay behind.
        foreach (string file in files.Where(file => !file.Contains("-weaklink")))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(scratch[file]));
            File.Copy(Path.Combine(Workspace.Root, file), scratch[file]);
        }

        folder = IsExample(scratch[page.Folder]) ? scratch[page.Folder] : scratch.Folder;
    }

    public static void Follow(Page page)
    {
        using var terminal = new Terminal(page);
        Array.ForEach(page.Blocks, terminal.Follow);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>As a shell splits a line, up to a comment, a pipe or a redirection.</summary>
    private static string[] Words(string line) =>
    [
        .. Regex.Matches(line, """(?:"[^"]*"|'[^']*'|\S)+""").Select(word => word.Value)
            .TakeWhile(word => !"#|&;<>".Contains(word[0]))
            .Select(word => Regex.Replace(word, "\"([^\"]*)\"|'([^']*)'", "$1$2")),
    ];

    private static string Pattern(string shown) =>
        string.Join(" +", shown.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => Regex.Escape(word).Replace("…", @"\d*")));

    private static bool ReachesOutside(string[] words) =>
        words is ["serve" or "plugin", ..] || words.Any(word => word.Split('=')[0] is "--server" or "--slurm");

    private static void CheckSynopsis(string[] words)
    {
        Command verb = words.Aggregate((Command)CommandTree.Root(),
            (command, word) => command.Subcommands.FirstOrDefault(one => one.Name == word) ?? command);
        Assert.True(verb is not RootCommand, $"there is no verb {words[0]}");
        string[] unknown = [.. words.Select(word => word.Trim('[', ']'))
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Except(verb.Options.Select(option => option.Name).Append("--json"))];
        Assert.True(unknown.Length == 0, $"{verb.Name} has no option {string.Join(", ", unknown)}");
    }

    private bool IsExample(string path) => Path.GetFullPath(path).StartsWith(scratch["examples"], StringComparison.Ordinal);

    private void Follow(CodeBlock block)
    {
        if (block.Language == "toml" && Regex.Match(block.Text, @"\A# ([\w-]+\.toml)\n") is { Success: true } name)
        {
            File.WriteAllText(Path.Combine(folder, name.Groups[1].Value), block.Text);
        }
        else if (block.Language == "console")
        {
            Assert.All(block.Text.Split('\n'), line => Assert.True(Regex.IsMatch(printed, Pattern(line)),
                $"no \"{line}\" in:\n{printed}"));
        }
        else if (block.Language is "sh" or "bash" or "")
        {
            printed = "";
            Array.ForEach(block.Text.Replace("\\\n", " ").Replace(FromSource, "weaklink").Split('\n'), Enter);
        }
    }

    private void Enter(string line)
    {
        switch (Words(line))
        {
            case ["cd", var place] when IsExample(Path.Combine(folder, place)):
                folder = Path.GetFullPath(Path.Combine(folder, place));
                break;
            case ["weaklink", .. var words] when words.Any(word => word.StartsWith('[')):
                CheckSynopsis(words);
                break;
            case ["weaklink", .. var words] when ReachesOutside(words):
                Assert.Empty(CommandTree.Root().Parse(words).Errors.Select(error => $"{line}: {error.Message}"));
                break;
            case ["weaklink", .. var words]:
                Run(words);
                break;
        }
    }

    // In a process of its own, as only that has a current folder of its own.
    private void Run(string[] words)
    {
        Outcome outcome = Workspace.Execute(Workspace.Executable, folder, words);
        bool ofExample = IsExample(folder) || words.Any(word => word.StartsWith("examples/", StringComparison.Ordinal));
        bool needsOwnFile = !ofExample && outcome.ExitCode == 2
            && Regex.IsMatch(outcome.Error, @"there is no such (\w+ )?file");
        Assert.True(outcome.ExitCode == 0 || needsOwnFile,
            $"weaklink {string.Join(" ", words)}\nexit code {outcome.ExitCode}: {outcome.Error}");
        printed += outcome.Output;
    }
}
