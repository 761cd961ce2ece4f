using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using WeakLink.V1;

namespace WeakLink.Cli;

/// <summary>What all verbs share. An <see cref="InputException"/> from a verb becomes exit code 2.</summary>
internal static class Verb
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    /// <summary>A new option each time, as an option remembers the commands that it was added to.</summary>
    public static Option<bool> Json =>
        new("--json") { Description = "Print one JSON object and nothing else.", Recursive = true };

    /// <summary>A verb whose help ends with an example, given without the program's name.</summary>
    public static Command Create(string name, string description, string example) =>
        new(name, $"{description}\nExample: weaklink {example}");

    /// <summary>Adds an option whose value the help calls <c>valueName</c>.</summary>
    public static Option<T> AddOption<T>(this Command verb, string name, string valueName, string description)
    {
        var option = new Option<T>(name) { Description = description, HelpName = valueName };
        verb.Add(option);
        return option;
    }

    /// <summary>The value of an option that counts from 1; null if it is not given.</summary>
    public static int? Count(this ParseResult line, Option<int?> option) =>
        line.GetValue(option) is var count and not < 1 ? count : throw new InputException($"{option.Name} must be 1 or more.");

    /// <summary>Prints the JSON object if --json was given, and otherwise the text.</summary>
    public static void Print(this ParseResult line, JsonObject json, Action<TextWriter> text)
    {
        TextWriter output = line.InvocationConfiguration.Output;
        if (line.GetValue<bool>("--json"))
        {
            output.WriteLine(json.ToIndented());
        }
        else
        {
            text(output);
        }
    }

    public static string ToIndented(this JsonObject json) => json.ToJsonString(Indented);

    public static JsonArray JsonList(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    /// <summary>Cancelled by Ctrl-C.</summary>
    public static CancellationToken Cancellation(this ParseResult line) =>
        ((Surroundings)line.InvocationConfiguration).Cancellation;

    /// <summary>Prints each warning on a line of its own.</summary>
    public static void WriteWarnings(this TextWriter output, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            output.WriteLine($"Warning: {warning}");
        }
    }

    internal sealed class Surroundings : InvocationConfiguration
    {
        public CancellationToken Cancellation { get; init; }
    }
}
