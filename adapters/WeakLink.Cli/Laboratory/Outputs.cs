using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Google.Protobuf;
using WeakLink.Adapters;
using WeakLink.Report.Plots;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>What a laboratory verb writes and prints. No file appears until all are made.</summary>
/// <param name="line">The command line.</param>
/// <param name="inputs">Files that must not be replaced; null for those not given.</param>
internal sealed class Outputs(ParseResult line, params IEnumerable<string?> inputs)
{
    private readonly List<(string Path, byte[] Bytes)> files = [];

    public void AddText(string path, string text) => Add(path, Encoding.UTF8.GetBytes(text));

    public void AddPlot(Option<string> option, Func<Chart> draw)
    {
        if (line.GetValue(option) is { } path)
        {
            Add(path, Path.GetExtension(path).ToLowerInvariant() switch
            {
                ".svg" => Encoding.UTF8.GetBytes(draw().ToSvg()),
                ".png" => draw().ToPng(),
                _ => throw InputException.In(path, "the name does not tell the plot's format. End it in .svg or .png."),
            });
        }
    }

    /// <summary>Writes the files, and prints the result as JSON or as text.</summary>
    public void Finish(IMessage result, IEnumerable<string> warnings, Action<TextWriter> text)
    {
        List<OutputFolder> folders = [];
        try
        {
            foreach ((string path, byte[] bytes) in files)
            {
                folders.Add(new OutputFolder(Path.GetDirectoryName(path) ?? path, inputs.OfType<string>()));
                using Stream stream = folders[^1].Create(Path.GetFileName(path));
                stream.Write(bytes);
            }

            line.Cancellation().ThrowIfCancellationRequested();
            folders.ForEach(folder => folder.Commit());
        }
        finally
        {
            folders.Reverse();
            folders.ForEach(folder => folder.Dispose());
        }

        // Materials go into files, not into the printed object.
        JsonObject json = result.ToJson();
        json.Remove("materials");
        json.Remove("material");
        json["warnings"] = new JsonArray([.. warnings.Select(warning => (JsonNode)warning)]);
        json["files"] = new JsonArray([.. files.Select(file => (JsonNode)file.Path)]);
        line.Print(json, output =>
        {
            text(output);
            output.WriteWarnings(warnings);
            files.ForEach(file => output.WriteLine($"Wrote {file.Path}"));
        });
    }

    private void Add(string path, byte[] bytes)
    {
        path = path.Length > 0 ? Path.GetFullPath(path) : throw new InputException("an output has no name. Give one.");
        if (files.Exists(file => file.Path.Equals(path, StringComparison.OrdinalIgnoreCase)))
        {
            throw InputException.In(path, "two outputs would have this name. Rename one, or its group.");
        }

        files.Add((path, bytes));
    }
}
