using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using WeakLink.V1;

namespace WeakLink.Cli;

/// <summary>Refuses a mistyped command line before any verb runs.</summary>
internal static class CommandLineCheck
{
    /// <exception cref="InputException">A verb, an option or a number is not understood.</exception>
    public static void Require(ParseResult line)
    {
        foreach (OptionResult given in line.CommandResult.Children.OfType<OptionResult>())
        {
            foreach (Token token in given.Tokens)
            {
                RequireNumber(given.Option, token.Value);
            }
        }

        if (line.Errors.Count > 0)
        {
            string cause = UnknownWord(line) ?? string.Join(" ", line.Errors.Select(fault => fault.Message).Distinct());
            throw new InputException($"{cause} Add --help to see what the command takes.");
        }
    }

    /// <summary>The parser's own conversion would read 1,5 as 15, and take NaN for a number.</summary>
    private static void RequireNumber(Option option, string text)
    {
        Type type = Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType;
        if (type == typeof(double)
            && !(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value)))
        {
            throw new InputException($"{option.Name} {text} is not a number. Write it with a decimal point and no unit.");
        }

        if (type == typeof(int) && !int.TryParse(text, CultureInfo.InvariantCulture, out _))
        {
            throw new InputException($"{option.Name} {text} is not a whole number. Write it in digits alone.");
        }
    }

    private static string? UnknownWord(ParseResult line)
    {
        Command command = line.CommandResult.Command;
        return line.UnmatchedTokens switch
        {
            [['-', '-', ..] word, ..] when command.Options.Count > 0 =>
                $"the option {word} is not known. "
                + $"The nearest is {Spelling.Nearest(word, command.Options.Select(option => option.Name).Append("--json"))}.",
            [var word, ..] when command.Subcommands.Count > 0 =>
                $"\"{word}\" is not a command. Use one of: {string.Join(", ", command.Subcommands.Select(verb => verb.Name))}.",
            _ => null,
        };
    }
}
