using System.Runtime.CompilerServices;

namespace WeakLink.Adapters;

/// <summary>Quick parsers for the numbers that fill solvers' text files. They refuse the unusual, valid or not.</summary>
internal static class ShortNumbers
{
    private const int MostDigits = 18;

    private static readonly double[] PowersOfTen =
    [
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryInteger(ReadOnlySpan<byte> text, out long value)
    {
        (int start, value) = (AfterBlanks(text), 0);
        return text.Length - start is > 0 and <= MostDigits && Digits(text, start, ref value) == text.Length;
    }

    /// <summary>
    /// Where the digits and the power of ten are both exact doubles, one operation rounds correctly (Clinger, 1990).
    /// </summary>
    public static bool TryReal(ReadOnlySpan<byte> text, out double value)
    {
        (int start, long digits, long exponent, value) = (AfterBlanks(text), 0, 0, 0);
        int minus = start < text.Length && text[start] == '-' ? 1 : 0;
        int point = Digits(text, start + minus, ref digits);
        int end = point < text.Length && text[point] == '.' ? Digits(text, point + 1, ref digits) : point;
        int decimals = Math.Max(0, end - point - 1);
        if (end < text.Length)
        {
            if (text[end..] is not [(byte)'E' or (byte)'e' or (byte)'D', (byte)'+' or (byte)'-', _, ..] rest || rest.Length > 5
                || Digits(rest, 2, ref exponent) < rest.Length)
            {
                return false;
            }

            // The comma's code lies between those of the two signs.
            exponent *= ',' - rest[1];
        }

        exponent -= decimals;
        int digitCount = point - start - minus + decimals;
        if (digitCount is 0 or > MostDigits || digits > 1L << 53 || Math.Abs(exponent) >= PowersOfTen.Length)
        {
            return false;
        }

        value = (1 - (2 * minus)) * (exponent < 0 ? digits / PowersOfTen[-exponent] : digits * PowersOfTen[exponent]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterBlanks(ReadOnlySpan<byte> text)
    {
        int at = 0;
        while (at < text.Length && text[at] == ' ')
        {
            at++;
        }

        return at;
    }

    /// <summary>Appends a run of digits to a number, which wraps if there are too many, and returns the run's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, int at, ref long number)
    {
        unchecked
        {
            for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9; at++)
            {
                number = (10 * number) + (text[at] - '0');
            }
        }

        return at;
    }
}
