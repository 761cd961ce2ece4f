using System.Text.Json;
using WeakLink.Adapters;

namespace WeakLink.Abaqus.Odb;

/// <summary>Installs the scripts where Abaqus/CAE looks for plug-ins, and tells them how WeakLink is started.</summary>
internal sealed class CaePlugin : IHostPlugin
{
    private const string Subfolder = "weaklink";

    public string Name => "abaqus";

    public string DefaultFolder() => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify),
        "abaqus_plugins");

    public string Install(OutputFolder folder, IReadOnlyList<string> command)
    {
        foreach (string name in Scripts.Names)
        {
            Scripts.Copy(name, folder.Create($"{Subfolder}/{name}"));
        }

        using (Stream stream = folder.Create($"{Subfolder}/weaklink_command.json"))
        {
            JsonSerializer.Serialize(stream, command);
        }

        return $"""
            Start Abaqus/CAE again, open an ODB and choose Plug-ins > WeakLink.
            To export without CAE: abaqus python "{Path.Combine(folder.Path, Subfolder, Scripts.Export)}" JOB.odb
            """;
    }
}
