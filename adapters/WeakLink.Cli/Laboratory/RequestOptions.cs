using System.CommandLine;
using System.Globalization;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>A verb's options, each with the field of the request that it fills.</summary>
internal sealed class RequestOptions<TRequest>(Command verb)
{
    private readonly List<Action<ParseResult, TRequest>> setters = [];

    /// <summary>An option that the verb reads for itself.</summary>
    public Option<string> Add(string name, string valueName, string description, bool required = false)
    {
        var option = new Option<string>(name) { Description = description, HelpName = valueName, Required = required };
        verb.Add(option);
        return option;
    }

    public Option<string> Text(
        string name, string valueName, string description, Action<TRequest, string> set, bool required = false)
    {
        Option<string> option = Add(name, valueName, description, required);
        setters.Add((line, request) =>
        {
            if (line.GetValue(option) is { } text)
            {
                set(request, text);
            }
        });
        return option;
    }

    public void Number(string name, string description, Action<TRequest, double> set) =>
        Text(name, "X", description, (request, text) => set(request, Parse(name, text)));

    /// <summary>Numbers parted by commas.</summary>
    public void Numbers(string name, string description, Action<TRequest, double[]> set)
    {
        double[] ParseAll(string text) => Array.ConvertAll(text.Split(','), part => Parse(name, part));
        Text(name, "X,X,...", description, (request, text) => set(request, ParseAll(text)));
    }

    /// <summary>One of an enumeration's words, or of <paramref name="only"/> some of them.</summary>
    public void Choice<TEnum>(
        string name, string description, Action<TRequest, TEnum> set, bool required = false, TEnum[]? only = null)
        where TEnum : struct, Enum
    {
        TEnum[] choices = only ?? Enum.GetValues<TEnum>()[1..];
        string[] words = Array.ConvertAll(choices, choice => choice.Word());
        TEnum Chosen(string text) => Array.IndexOf(words, text.ToLowerInvariant().Replace('_', '-')) is var index and >= 0
            ? choices[index]
            : throw new InputException($"{name} {text} is not known. Use one of: {string.Join(", ", words)}.");
        Text(name, string.Join('|', words), description, (request, text) => set(request, Chosen(text)), required);
    }

    public TRequest Fill(ParseResult line, TRequest request)
    {
        setters.ForEach(set => set(line, request));
        return request;
    }

    /// <summary>The parser's own conversion would read 7,5 as 75.</summary>
    private static double Parse(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException($"{name} {text} is not a number. Write it with a decimal point and no unit.");
}
