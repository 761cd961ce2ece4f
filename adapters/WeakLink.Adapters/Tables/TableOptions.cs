using WeakLink.V1;

namespace WeakLink.Adapters.Tables;

/// <summary>What the user says about a table whose text does not settle it.</summary>
public sealed record TableOptions
{
    /// <summary>A comma, semicolon, tab, bar or blank; null to tell it from the text.</summary>
    internal char? Separator { get; init; }

    /// <summary>A point or a comma; null to tell it from the text.</summary>
    internal char? DecimalMark { get; init; }

    /// <summary>From the words of the settings <c>separator</c> and <c>decimal</c>, either of which may be absent.</summary>
    /// <exception cref="InputException">A word is not known.</exception>
    public static TableOptions Parse(string? separator, string? decimalMark) => new()
    {
        Separator = separator?.ToLowerInvariant() switch
        {
            null => null,
            "comma" or "," => ',',
            "semicolon" or ";" => ';',
            "tab" or "\t" => '\t',
            "bar" or "|" => '|',
            "blank" or "space" or " " => ' ',
            _ => throw new InputException(
                $"the separator \"{separator}\" is not known. Use comma, semicolon, tab, bar or blank."),
        },
        DecimalMark = decimalMark?.ToLowerInvariant() switch
        {
            null => null,
            "point" or "dot" or "." => '.',
            "comma" or "," => ',',
            _ => throw new InputException($"the decimal mark \"{decimalMark}\" is not known. Use point or comma."),
        },
    };
}
