using System.CommandLine;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli;

/// <summary>The argument and options of every verb that reads a result file.</summary>
internal sealed class ResultOptions
{
    private readonly Argument<string> results;
    private readonly Option<string?> mesh;
    private readonly Option<int?> set;
    private readonly Option<string[]> settings;

    public ResultOptions(Command verb, string name = "RESULTS", string description = "A solver's result file.")
    {
        verb.Add(results = new Argument<string>(name) { Description = description });
        mesh = verb.AddOption<string?>("--mesh", "FILE", "The mesh, where the result file has none.");
        set = verb.AddOption<int?>("--set", "N", "The result set, from 1. Default: the last.");
        settings = verb.AddOption<string[]>("--option", "KEY=VALUE", "A setting of the file's reader.");
    }

    public string Path(ParseResult line) => line.GetRequiredValue(results) is { Length: > 0 } path
        ? path
        : throw new InputException("the file's name is empty. Name a result file.");

    public int? Set(ParseResult line) => line.GetValue(set);

    public ReadOptions Reading(ParseResult line)
    {
        Dictionary<string, string> table = [];
        foreach (string setting in line.GetValue(settings) ?? [])
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string key, string value])
            {
                throw new InputException($"--option \"{setting}\" has no value. Write it as KEY=VALUE.");
            }

            table[key.ToLowerInvariant()] = value;
        }

        return new ReadOptions { MeshPath = line.GetValue(mesh), Settings = table };
    }
}
