using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>Parses TOML as people type and save it.</summary>
internal static partial class TomlSyntax
{
    private const int MostBytes = 16 << 20;

    /// <summary>The file's top table, and its lines for messages.</summary>
    /// <exception cref="InputException">The file is missing, is not TOML, or gives a key twice.</exception>
    public static (TomlTable Root, string[] Lines) Read(string path)
    {
        string text = Decode(path);
        string[] lines = text.Split('\n');
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(PathValue().Replace(text, KeepBackslashes), validate: false);
        }
        catch (TomlException error)
        {
            throw InputException.In(path, Unreadable(error.Message, ""));
        }

        if (document.Diagnostics.FirstOrDefault(fault => fault.Kind == DiagnosticMessageKind.Error) is { } first)
        {
            int line = first.Span.Start.Line;
            throw InputException.At(path, line + 1, Unreadable(first.Message, lines.ElementAtOrDefault(line) ?? ""));
        }

        return (new TomlTree(path).Build(document), lines);
    }

    private static string Decode(string path)
    {
        if (!File.Exists(path))
        {
            throw InputException.In(path, "there is no such file. Check the path.");
        }

        if (new FileInfo(path).Length > MostBytes)
        {
            throw InputException.In(path, "the file is over 16 MB, which no job or material is. Check the path.");
        }

        // Non-breaking spaces come with pasted text, and control characters from comments in another code page.
        return QuotedOrStray().Replace(TypedText.Decode(File.ReadAllBytes(path)), match => match.Length > 1 ? match.Value : " ");
    }

    /// <summary>
    /// A Windows path in double quotes has backslashes that TOML would take as escapes, unless all are ones that a path
    /// can have.
    /// </summary>
    private static string KeepBackslashes(Match match) =>
        PathEscapes().Replace(match.Value, "").Contains('\\', StringComparison.Ordinal)
            ? match.Value.Replace(@"\", @"\\", StringComparison.Ordinal)
            : match.Value;

    private static string Unreadable(string cause, string text)
    {
        string remedy = text.AsSpan().ContainsAny("“”„‘’") ? "Use straight quotes."
            : DecimalComma().IsMatch(text) ? "Write numbers with a decimal point."
            : "Write each line as key = value, once, with text in double quotes and numbers such as 0.5 or 1e-3.";
        return $"this is not valid TOML ({cause.Split('\n')[0].Trim().TrimEnd('.')}). {remedy}";
    }

    [GeneratedRegex(
        """(?<=\b(?:results|mesh|file|material|job|part)\s*=\s*(?:\[[^\]=]*)?")[^"\n]*\\[^"\n]*(?="\s*(?:[#,\]}]|$))""",
        RegexOptions.Multiline)]
    private static partial Regex PathValue();

    [GeneratedRegex(@"\\(?:\\|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})")]
    private static partial Regex PathEscapes();

    [GeneratedRegex("""(?:"(?:[^"\\\n]|\\.)*"|'[^'\n]*')|[\u0080-\u00A0]""")]
    private static partial Regex QuotedOrStray();

    [GeneratedRegex(@"=\s*-?\d+,\d")]
    private static partial Regex DecimalComma();
}
