using System.CommandLine;
using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli;

internal static class PluginVerb
{
    public static Command Create()
    {
        Command install = Verb.Create("install", "Put a plug-in where its host looks for it.", "plugin install abaqus");
        var host = new Argument<string>("HOST") { Description = "ansys or abaqus." };
        install.Add(host);
        var place = install.AddOption<string?>("--folder", "DIR", "The host's plug-in folder. Default: the current user's.");
        install.SetAction(line =>
        {
            IHostPlugin plugin = Named(line.GetRequiredValue(host));
            string path = line.GetValue(place) is { Length: > 0 } given ? given : plugin.DefaultFolder();
            using var folder = new OutputFolder(path, []);
            string next = plugin.Install(folder, OwnCommand.Words);
            folder.Commit();
            line.Print(
                new JsonObject { ["folder"] = folder.Path, ["files"] = Verb.JsonList(folder.Files), ["next"] = next },
                output => output.WriteLine($"Installed in {folder.Path}\n{next}"));
        });
        Command verb = Verb.Create("plugin", "Manage the plug-ins for ANSYS and Abaqus.", "plugin install ansys");
        verb.Add(install);
        return verb;
    }

    private static IHostPlugin Named(string host)
    {
        IHostPlugin[] plugins = [.. Solvers.All.Select(solver => solver.Plugin).OfType<IHostPlugin>()];
        string names = string.Join(", ", plugins.Select(plugin => plugin.Name));
        return Array.Find(plugins, plugin => plugin.Name.Equals(host, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"there is no plug-in for \"{host}\". Name one of: {names}.");
    }
}
