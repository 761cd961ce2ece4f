using System.Text.Json;

namespace WeakLink.Tests.Docs;

/// <summary>
/// Keeps README.md, docs and the examples' pages true. The rules, for whoever writes a page:
/// <list type="bullet">
/// <item>Lines that start with <c>weaklink</c>, in <c>sh</c>, unlabelled and indented blocks, run in order in a copy of
/// examples and must exit with 0. An example's page starts in its folder, any other at the root; <c>cd</c> into an example
/// is followed.</item>
/// <item>Outside the examples, a command may stop for want of a file, which stands for the reader's own.</item>
/// <item>Commands that reach outside the copy (<c>serve</c>, <c>plugin</c>, <c>--server</c>, <c>--slurm</c>) are only parsed.
/// Of a synopsis, which has [brackets], the verb and the options must exist.</item>
/// <item>The lines of a <c>console</c> block must be in what the block of commands before it printed; … stands for more
/// digits.</item>
/// <item>A <c>toml</c> block must read as a job, a material or a study, or a part of one. If its first line is
/// <c># NAME.toml</c>, it is saved for the commands after it.</item>
/// <item>The lines of a <c>csharp</c> block must stand in that order in one compiled file, such as SnippetsTest.cs.</item>
/// </list>
/// </summary>
public class ManualTest
{
    public static TheoryData<string> Pages => [.. Page.Names];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Commands_Run(string name) => Terminal.Follow(new Page(name));

    [Theory]
    [MemberData(nameof(Pages))]
    public void Toml_Reads(string name) =>
        Assert.All(new Page(name).Blocks.Where(block => block.Language == "toml"), block => TomlBlock.Check(block.Text));

    [Fact]
    public void CSharp_IsCompiled()
    {
        string[] folders = ["adapters", "core", "protos", "tests"];
        string[][] sources =
        [
            .. folders
                .Select(folder => Path.Combine(Workspace.Root, folder))
                .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
                .Select(file => Lines(File.ReadAllText(file))),
        ];
        CodeBlock[] snippets = [.. Page.Names.SelectMany(name => new Page(name).Blocks)
            .Where(block => block.Language is "csharp" or "cs")];
        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.True(sources.Any(source => Holds(source, Lines(snippet.Text))),
            $"no source file has:\n{snippet.Text}"));
    }

    [Fact]
    public void Notices_NameEveryPackageThatIsShipped()
    {
        string notices = File.ReadAllText(Path.Combine(Workspace.Root, "THIRD-PARTY-NOTICES.md"));
        using var manifest = JsonDocument.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "weaklink.deps.json")));
        string[] packages =
        [
            .. manifest.RootElement.GetProperty("libraries").EnumerateObject()
                .Where(library => library.Value.GetProperty("type").GetString() == "package")
                .Select(library => library.Name.Split('/')[0]),
        ];
        Assert.Contains("Tomlyn", packages);
        Assert.All(packages, package => Assert.Contains($"`{package}`", notices));
    }

    [Theory]
    [InlineData("```sh\nweaklink run part.rst --materiel x.toml\n```", "--materiel")]
    [InlineData("Try:\n\n    weaklink run examples/alumina-disk/jab.toml", "no such file")]
    [InlineData("```\ncd examples/alumina-disk\nweaklink run jab.toml\n```", "no such file")]
    [InlineData("```sh\ndotnet run --project adapters/WeakLink.Cli -- walk\n```", "walk")]
    [InlineData("```sh\nweaklink plugin install\n```", "missing")]
    [InlineData("```sh\nweaklink run JOB [--output DIR]\n```", "--output")]
    [InlineData("```sh\nweaklink --version\n```\n```console\nPf\n```", "no \"Pf\"")]
    public void WrongCommand_IsFound(string text, string fault) =>
        Assert.Contains(fault, Assert.ThrowsAny<Exception>(() => Terminal.Follow(new Page("docs/new.md", text))).Message);

    [Fact]
    public void WrongKey_IsFound() =>
        Assert.Contains("\"tyme\"", Assert.ThrowsAny<Exception>(() => TomlBlock.Check("[service]\ntyme = 1\n")).Message);

    private static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static bool Holds(string[] source, string[] snippet) =>
        source.Aggregate(0, (found, line) => found < snippet.Length && line == snippet[found] ? found + 1 : found)
            == snippet.Length;
}
