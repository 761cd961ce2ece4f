using WeakLink.Adapters;
using WeakLink.Ansys.Host;
using WeakLink.V1;

namespace WeakLink.Tests.Ansys.Host;

public sealed class InstallTest : IDisposable
{
    private const string Awkward = "/opt/my tools/é $HOME! `id` 'a' \"b\" 100%\\n/weaklink";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Install_WritesTheExtensionTheScriptAndTheMacro()
    {
        using var folder = new OutputFolder(scratch["extensions"], []);
        string next = new AnsysPlugin().Install(folder, [Awkward + "\U0001F600", "--first"]);
        folder.Commit();
        Assert.Equal(
            ["WeakLink.xml", "images/weaklink.bmp", "main.py", "python_result.py", "weaklink.mac", "weaklink_command.py",
                "weaklink_job.py"],
            folder.Files.Select(file => Path.GetRelativePath(folder.Path, file).Replace('\\', '/').Replace("WeakLink/", "")));
        Assert.Contains(scratch["extensions"], next);
        Outcome python = Workspace.Execute(
            Workspace.Program("python3"),
            scratch["extensions/WeakLink"],
            ["-c", "import json, weaklink_command as c; print(json.dumps(c.COMMAND))"]);
        Assert.Equal([Awkward + "\U0001F600", "--first"],
            System.Text.Json.JsonSerializer.Deserialize<string[]>(python.Succeeded().Output));
    }

    [Fact]
    public void PosixCommand_ReachesTheShellUnchanged_InPlainAscii()
    {
        string command = ShellCommand.ForPosix(["printf", "%s|%s", Awkward, "/two words"]);
        Assert.Matches("^[ \"%-~]+$", command);
        Assert.Equal(Awkward + "|/two words",
            Workspace.Execute(Workspace.Program("sh"), scratch.Folder, ["-c", command]).Succeeded().Output);
        Assert.Null(ShellCommand.ForPosix([new string('é', 100)]));
    }

    [Theory]
    [InlineData(@"C:\Program Files (x86)\WeakLink\weaklink.exe", @"call ""C:\Program Files (x86)\WeakLink\weaklink.exe""")]
    [InlineData(@"C:\Users\José\.dotnet\tools\weaklink.exe", @"call ""%USERPROFILE%\.dotnet\tools\weaklink.exe""")]
    [InlineData(@"D:\Céramique\weaklink.exe", null)]
    [InlineData(@"D:\100%\weaklink.exe", null)]
    public void WindowsCommand_IsAsciiOrNothing(string program, string? expected) =>
        Assert.Equal(expected, ShellCommand.ForWindows([program], @"C:\Users\José"));

    [Fact]
    public void DefaultFolder_IsTheNewestReleases()
    {
        Assert.Contains(
            "--folder", Assert.Throws<InputException>(() => AnsysPlugin.ExtensionFolder(scratch.Folder, ["PATH"])).Message);
        Directory.CreateDirectory(scratch["Ansys/v195"]);
        Directory.CreateDirectory(scratch["Ansys/v252"]);
        Assert.Equal(
            Path.Combine(scratch.Folder, "Ansys", "v252", "ACT", "extensions"), AnsysPlugin.ExtensionFolder(scratch.Folder, []));
        Assert.Contains("v242", AnsysPlugin.ExtensionFolder(scratch.Folder, ["AWP_ROOT232", "AWP_ROOT242", "AWP_LOCALE251"]));
    }
}
