using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Odb;

/// <summary>Runs the export script under <c>abaqus python</c>, in a temporary folder that goes when the process ends.</summary>
internal sealed partial class OdbExport
{
    private const string ErrorMark = "WeakLink error: ";
    private const int LongestQuote = 1500;

    private readonly string odb, launcher;

    /// <exception cref="InputException">The command is not Abaqus's, or is not there.</exception>
    public OdbExport(string odb, string command)
    {
        // A job file is data, so it must not be able to start just any program.
        if (!LauncherName().IsMatch(Path.GetFileName(command)))
        {
            throw InputException.In(odb, $"\"{command}\" is no name of Abaqus's command. Give one such as abaqus or abq2022.");
        }

        this.odb = odb;
        launcher = Find(command) ?? throw InputException.In(
            odb,
            $"only Abaqus can open an ODB, and \"{command}\" is not on the search path. "
            + "Name its command with --option abaqus=abq2022. "
            + "Or get the scripts with \"weaklink plugin install abaqus --folder DIR\", "
            + $"run \"abaqus python DIR/weaklink/{Scripts.Export} {Path.GetFileName(odb)}\" where Abaqus is, "
            + "and give WeakLink the .wlm that it writes.");
    }

    /// <summary>Exports some frames. With <c>listAll</c> the others are result sets too, with no values.</summary>
    public StressModel Run(string frames, bool listAll)
    {
        string folder = Directory.CreateTempSubdirectory("weaklink-odb-").FullName;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Remove(folder);
        foreach (string name in Scripts.Names)
        {
            Scripts.Copy(name, File.Create(Path.Combine(folder, name)));
        }

        // The launcher splits and eats arguments, so it gets only plain names and the script reads the rest.
        var settings = new JsonObject
        {
            ["odb"] = Path.GetFullPath(odb),
            ["output"] = "model.wlm",
            ["frames"] = frames,
            ["list_all"] = listAll,
        };
        File.WriteAllText(Path.Combine(folder, "export.json"), settings.ToJsonString());
        string said = Launch(folder, "python", Scripts.Export, "export.json");

        // It may lose the exit code too. The file gets its name only once it is whole.
        string model = Path.Combine(folder, "model.wlm");
        return File.Exists(model) ? new WlmFile().Read(model, new ReadOptions()) : throw InputException.In(odb, Failure(said));
    }

    /// <summary>The script's own message names its remedy, unless it only passes on that the ODB is of another release.</summary>
    private static string Failure(string said)
    {
        int mark = said.LastIndexOf(ErrorMark, StringComparison.Ordinal);
        return mark >= 0 && !said.Contains("release", StringComparison.Ordinal)
            ? said[(mark + ErrorMark.Length)..]
            : "Abaqus did not export it. Check the licence, and name a release no older than the ODB with "
                + $"--option abaqus=abq2022. It said: {said[Math.Max(0, said.Length - LongestQuote)..]}";
    }

    private static string? Find(string command)
    {
        string[] endings = OperatingSystem.IsWindows() ? [".bat", ".cmd", ".exe", ""] : [""];
        string[] folders = Path.GetFileName(command) != command ? [""]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders
            .SelectMany(folder => endings.Select(ending => Path.GetFullPath(Path.Combine(folder.Trim('"'), command + ending))))
            .FirstOrDefault(File.Exists);
    }

    private static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is left to the system's own cleaning of temporary files.
        }
    }

    [GeneratedRegex(@"^(?i:abaqus|abq)[\w.-]*$")]
    private static partial Regex LauncherName();

    private string Launch(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(launcher, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            using MemoryStream output = new(), errors = new();
            Task.WaitAll(
                process.StandardOutput.BaseStream.CopyToAsync(output), process.StandardError.BaseStream.CopyToAsync(errors));
            process.WaitForExit();
            return TypedText.Decode([.. errors.ToArray(), .. output.ToArray()]).Trim();
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw InputException.In(
                launcher, $"it cannot be started ({error.Message}). Name Abaqus's command with --option abaqus=abq2022.");
        }
    }
}
