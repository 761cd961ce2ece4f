using System.Diagnostics;

namespace WeakLink.Tests.Support;

/// <summary>
/// The checkout, the reference data beside it and other programs. What is absent skips a test, but fails it in CI.
/// </summary>
internal static class Workspace
{
    public static string Root { get; } = FindRoot();

    /// <summary>The built command, for tests that need a process of its own.</summary>
    public static string Executable { get; } = Path.Combine(
        AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "weaklink.exe" : "weaklink");

    /// <summary>A file or folder under ../shared/data. Call it in the test's body, not in its data source.</summary>
    public static string Data(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", relative));
        Require(Path.Exists(path), $"needs the reference file ../shared/data/{relative}");
        return path;
    }

    /// <summary>The full path of a program on the search path.</summary>
    public static string Program(string name)
    {
        string path = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name + ".exe") })
            .FirstOrDefault(File.Exists);
        Require(path is not null, $"needs the program {name}");
        return path;
    }

    public static void Require(bool available, string reason)
    {
        Assert.False(!available && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipUnless(available, reason);
    }

    public static Outcome Execute(
        string program, string folder, string[] arguments, Dictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} did not finish");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PluginSuite.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
