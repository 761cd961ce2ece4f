using System.Globalization;
using System.Text.RegularExpressions;

namespace WeakLink.Adapters.Tables;

/// <summary>What the text of one cell can mean.</summary>
internal static partial class CellText
{
    private const int LongestNumber = 64;

    private static readonly double[] ExactPowers =
        [.. Enumerable.Range(0, 23).Select(n => double.Parse($"1e{n}", CultureInfo.InvariantCulture))];

    /// <summary>The finite value if the decimal mark is this one, and any other mark groups thousands; otherwise null.</summary>
    public static double? Number(ReadOnlySpan<char> cell, char mark)
    {
        if (cell.IsEmpty || cell.Length > LongestNumber || char.IsLetter(cell[0]))
        {
            return null;
        }

        return Short(cell, mark) ?? Respelled(cell, mark);
    }

    public static bool IsNumber(ReadOnlySpan<char> cell) => (Number(cell, '.') ?? Number(cell, ',')) is not null;

    /// <summary>Whether the cell stands for a value that is absent.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) => cell is not [.., >= '0' and <= '9'] && Missing().IsMatch(cell);

    /// <summary>Whether the cell is, or was meant to be, a number: "41O.5", "&gt;500" and "n/a" are no headings.</summary>
    public static bool IsValue(ReadOnlySpan<char> cell) => IsNumber(cell) || IsMissing(cell) || Mistyped().IsMatch(cell);

    /// <summary>Whether the cell labels a figure that is worked out from the rows, or a page number.</summary>
    public static bool IsSummary(ReadOnlySpan<char> cell) => !cell.IsEmpty && char.IsLetter(cell[0]) && Summary().IsMatch(cell);

    /// <summary>
    /// Clinger's fast path: up to 15 digits and a power of ten up to 22 are both exact, so their product is rounded correctly.
    /// </summary>
    private static double? Short(ReadOnlySpan<char> cell, char mark)
    {
        (long whole, int digits, int beforeMark, int power) = (0, 0, -1, 0);
        int i = cell[0] is '-' or '+' ? 1 : 0;
        for (; i < cell.Length && digits <= 15; i++)
        {
            if (char.IsAsciiDigit(cell[i]))
            {
                (whole, digits) = ((10 * whole) + (cell[i] - '0'), digits + 1);
            }
            else if (cell[i] == mark && beforeMark < 0)
            {
                beforeMark = digits;
            }
            else
            {
                break;
            }
        }

        if (cell[i..] is ['E' or 'e', '+' or '-', >= '0' and <= '9', >= '0' and <= '9'])
        {
            (power, i) = ((cell[i + 1] == '-' ? -1 : 1) * ((10 * (cell[i + 2] - '0')) + (cell[i + 3] - '0')), cell.Length);
        }

        power -= beforeMark < 0 ? 0 : digits - beforeMark;
        return i < cell.Length || digits is 0 or > 15 || Math.Abs(power) >= ExactPowers.Length ? null
            : (cell[0] == '-' ? -1.0 : 1) * (power < 0 ? whole / ExactPowers[-power] : whole * ExactPowers[power]);
    }

    /// <summary>Rewrites thousands, decimal commas and Fortran's exponents in the form that the runtime parses.</summary>
    private static double? Respelled(ReadOnlySpan<char> cell, char mark)
    {
        // The length of the part in which separators may group thousands.
        int groups = 0;
        if (cell.ContainsAny(mark == '.' ? ", '’\u00A0\u202F\u2009" : ". '’\u00A0\u202F\u2009"))
        {
            foreach (ValueMatch match in (mark == '.' ? GroupsBeforePoint() : GroupsBeforeComma()).EnumerateMatches(cell))
            {
                groups = match.Length;
            }
        }

        Span<char> plain = stackalloc char[LongestNumber + 1];
        int length = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            char c = cell[i] switch { '−' or '–' => '-', 'D' or 'd' => 'E', var other => other };
            if (c is '+' or '-' && i > 0 && i == cell.Length - 4 && char.IsAsciiDigit(cell[i - 1]) && cell.Contains(mark))
            {
                // Fortran drops the letter before an exponent of three digits.
                plain[length++] = 'E';
            }

            if (c == mark || char.IsAsciiDigit(c) || c is '+' or '-' or 'E' or 'e')
            {
                plain[length++] = c == mark ? '.' : c;
            }
            else if (i >= groups)
            {
                return null;
            }
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value : null;
    }

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}(?:[, '’\u00A0\u202F\u2009]\d{3})+(?=(?:\.\d*)?$)")]
    private static partial Regex GroupsBeforePoint();

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}(?:[. '’\u00A0\u202F\u2009]\d{3})+(?=(?:,\d*)?$)")]
    private static partial Regex GroupsBeforeComma();

    [GeneratedRegex(@"^(?:n[/.]?[ad]\.?|[-+]?(?:nan|inf|infinity)|null|[-–—?]|\*{3,}|#(?:N/A|NV|[A-Z/0]+[!?]))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Missing();

    [GeneratedRegex(
        @"^[<>~≥≤=']?\s?[-+]?[.,]?\d(?:[\d.,+\- ]*\p{L}?[\d.,+\- ]*\d)?[*?+]?$"
        + @"|^(?:\p{L}{1,6}\.?\s)?\d+[.,．]\d+\s?\p{L}{0,4}$")]
    private static partial Regex Mistyped();

    [GeneratedRegex(
        @"^(?:mean|average|avg|median|(?:std?|standard)[. _]*(?:dev|deviation)?|s\.?d|variance|cov|min(?:imum)?|max(?:imum)?"
        + "|sum|total|count|rms|value|page|mittelwert|standardabweichung|summe|moyenne)"
        + @"\.?(?: values?)?\s*(?:[(\[].*[)\]])?\s*[:=]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Summary();
}
