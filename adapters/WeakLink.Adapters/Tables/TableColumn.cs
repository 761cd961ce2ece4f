using System.Text.RegularExpressions;

namespace WeakLink.Adapters.Tables;

/// <summary>A column of a <see cref="Table"/>.</summary>
/// <param name="Index">Its position, from 0.</param>
/// <param name="Heading">The heading as written; empty if there is none.</param>
/// <param name="Name">The heading without its unit.</param>
/// <param name="Unit">From the units row or the heading, as written but without brackets; empty if there is none.</param>
/// <param name="IsNumeric">Whether the typical row has a number here.</param>
public sealed partial record TableColumn(int Index, string Heading, string Name, string Unit, bool IsNumeric)
{
    // Units that are known without brackets around them.
    private const string KnownUnit =
        @"(?:(?:[kMG]?Pa|psi|ksi|bar|(?:[kM]?N|kgf|lbf?)[/_](?:[mc]?m|in)(?:\^?2|²|\*\*2)|k?N|kgf|lbf|mm)"
        + "(?:[/_](?:s|sec|min|h))?"
        + @"|[µμuc]?m|in|inch|m?s|secs?|seconds|min|minutes|h|hrs?|hours|days|Hz|°\s?[CF]|deg\s?[CF]|K|%)";

    /// <summary>The name as <see cref="KeyOf"/> gives it.</summary>
    public string Key => KeyOf(Name);

    /// <summary>The heading in quotes, or the column's number from 1, for messages.</summary>
    public string Label => Heading.Length > 0 ? $"\"{Heading}\"" : $"{Index + 1}";

    /// <summary>A name's letters and digits in lower case, so that "Gauge length" and "gauge_length" compare equal.</summary>
    public static string KeyOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    internal static TableColumn From(int index, string heading, string unit, bool isNumeric)
    {
        Match match = HeadingWithUnit().Match(heading.Replace('（', '(').Replace('）', ')'));
        unit = unit.Trim('(', ')', '[', ']', ' ', '-');
        string name = match.Success ? match.Groups["name"].Value : heading;
        return new TableColumn(index, heading, name, unit.Length > 0 ? unit : match.Groups["unit"].Value.Trim(), isNumeric);
    }

    internal static bool IsUnit(ReadOnlySpan<char> cell) => LoneUnit().IsMatch(cell);

    [GeneratedRegex(@"^(?<name>.+?)(?:[\s_,]*[(\[](?<unit>.*)[)\]]|(?:\sin\s|[\s_,/]+)(?<unit>" + KnownUnit + "))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex HeadingWithUnit();

    [GeneratedRegex(@"^(?:[(\[].*[)\]]|" + KnownUnit + ")$", RegexOptions.IgnoreCase)]
    private static partial Regex LoneUnit();
}
