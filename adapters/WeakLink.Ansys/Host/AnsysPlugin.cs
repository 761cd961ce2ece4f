using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Ansys.Host;

/// <summary>
/// Installs the files of the folder plugin, which are this assembly's resources, and tells them where WeakLink is.
/// </summary>
internal sealed partial class AnsysPlugin : IHostPlugin
{
    private const string Subfolder = "WeakLink";

    public string Name => "ansys";

    public string DefaultFolder() => ExtensionFolder(
        Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        Environment.GetEnvironmentVariables().Keys.Cast<string>());

    public string Install(OutputFolder folder, IReadOnlyList<string> command)
    {
        string home = Path.Combine(folder.Path, Subfolder);
        string? shell = OperatingSystem.IsWindows()
            ? ShellCommand.ForWindows(command, Environment.GetFolderPath(Environment.SpecialFolder.UserProfile))
            : ShellCommand.ForPosix(command);
        // As they stand, the files look for WeakLink on the search path.
        Dictionary<string, (string Default, string Installed)> changes = new()
        {
            ["weaklink_command.py"] = ("[u\"weaklink\"]", $"[{string.Join(", ", command.Select(PythonText))}]"),
            ["python_result.py"] = ("FOLDER = u\"\"", $"FOLDER = {PythonText(home)}"),
            ["weaklink.mac"] = ("/SYS,weaklink ", $"/SYS,{shell ?? "weaklink"} "),
        };

        Assembly assembly = typeof(AnsysPlugin).Assembly;
        foreach (string resource in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            string name = resource.Replace('\\', '/');
            using Stream source = assembly.GetManifestResourceStream(resource)!;
            using Stream target = folder.Create(name);
            if (changes.TryGetValue(Path.GetFileName(name), out var change))
            {
                using var reader = new StreamReader(source);
                target.Write(Encoding.ASCII.GetBytes(
                    reader.ReadToEnd().Replace(change.Default, change.Installed, StringComparison.Ordinal)));
            }
            else
            {
                source.CopyTo(target);
            }
        }

        string caveat = shell is null
            ? "\nAPDL cannot spell WeakLink's path, so for the macro put weaklink on the search path (PATH)."
            : "";
        return $"""
            Mechanical: in Workbench, tick WeakLink under Extensions > Manage Extensions, then use its toolbar button.
            Without an ACT licence: paste {Path.Combine(home, "python_result.py")} into a Python Result.
            Mechanical APDL: add {home} to the environment variable ANSYS_MACROLIB, then type WEAKLINK,'material.toml'.
            """ + caveat;
    }

    /// <summary>
    /// Of the newest release that has a variable such as AWP_ROOT242, or failing that a folder such as Ansys/v242.
    /// </summary>
    internal static string ExtensionFolder(string applicationData, IEnumerable<string> variables)
    {
        string root = Path.Combine(applicationData, "Ansys");
        string release = Newest(variables)
            ?? Newest(Directory.Exists(root) ? Directory.GetDirectories(root).Select(folder => Path.GetFileName(folder)) : [])
            ?? throw new InputException(
                "no ANSYS was found on this machine. Name the folder for extensions with --folder, "
                + @"such as %APPDATA%\Ansys\v242\ACT\extensions.");
        return Path.Combine(root, "v" + release, "ACT", "extensions");

        static string? Newest(IEnumerable<string> names) =>
            names.Select(name => Release().Match(name)).Where(match => match.Success).Select(match => match.Groups[1].Value)
                .Max(StringComparer.Ordinal);
    }

    [GeneratedRegex("^(?:AWP_ROOT|v)([0-9]{3})$")]
    private static partial Regex Release();

    /// <summary>A literal in ASCII that means the same to Python 2 and 3.</summary>
    private static string PythonText(string text) => $"u\"{string.Concat(text.EnumerateRunes().Select(PythonLetter))}\"";

    private static string PythonLetter(Rune letter) => letter.Value switch
    {
        '\\' or '"' => $"\\{letter}",
        >= ' ' and <= '~' => letter.ToString(),
        _ => $"\\U{letter.Value:x8}",
    };
}
