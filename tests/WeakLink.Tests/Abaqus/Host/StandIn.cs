using System.Text.Json;
using System.Text.Json.Nodes;

namespace WeakLink.Tests.Abaqus.Host;

/// <summary>An Abaqus made of the stand-ins beside this file and a real Python: jython for 2.7, or python3.</summary>
internal sealed class StandIn(Scratch scratch, string python)
{
    private static readonly string Folder = Path.Combine(Workspace.Root, "tests", "WeakLink.Tests", "Abaqus", "Host");

    /// <summary>A launcher that, like the real one, loses the exit code. It notes each start in the file "starts".</summary>
    public string Launcher()
    {
        Workspace.Require(!OperatingSystem.IsWindows(), "needs a POSIX shell");
        var variables = Variables(Path.Combine(Folder, "python")).Select(pair => $"{pair.Key}='{pair.Value}'");
        string path = scratch.Write("abaqus", $"""
            #!/bin/sh
            [ "$1" = python ] || exit 0
            shift
            echo >> '{scratch["starts"]}'
            {string.Join(" ", variables)} '{Workspace.Program(python)}' "$@"
            exit 0

            """);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return path;
    }

    /// <summary>What <c>abaqus python</c> does with these arguments, with the exit code.</summary>
    public Outcome Python(params string[] arguments) =>
        Workspace.Execute(Workspace.Program(python), scratch.Folder, arguments, Variables(Path.Combine(Folder, "python")));

    /// <summary>Installs the plug-in, and returns the folder of its scripts.</summary>
    public string Install()
    {
        Outcome.Of("plugin", "install", "abaqus", "--folder", scratch["plug ins"]).Succeeded();
        return Path.Combine(scratch["plug ins"], "weaklink");
    }

    /// <summary>
    /// Opens an ODB in CAE and presses OK in the dialog once for each entry. Gives the message area and each outcome.
    /// </summary>
    public (string Messages, JsonNode[] Outcomes) Cae(string odb, params object[] presses)
    {
        string[] arguments = [Path.Combine(Folder, "cae.py"), Path.GetDirectoryName(Install()), odb,
            scratch.Write("presses.json", JsonSerializer.Serialize(presses))];
        string output = Workspace.Execute(Workspace.Program(python), scratch.Folder, arguments, Variables(""))
            .Succeeded().Output.TrimEnd();
        return (output, [.. JsonNode.Parse(output[(output.LastIndexOf('\n') + 1)..]).AsArray()]);
    }

    private static Dictionary<string, string> Variables(string modules) => new()
    {
        ["PYTHONPATH"] = modules,
        ["JYTHONPATH"] = modules,
        ["PYTHONDONTWRITEBYTECODE"] = "1",
        ["LC_ALL"] = "C.UTF-8",
        ["JAVA_TOOL_OPTIONS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    };
}
