using WeakLink.Adapters;

namespace WeakLink.Nastran;

/// <summary>Writes ASCII in fixed columns, with reals that single precision and a two-digit exponent can hold.</summary>
internal static class FortranLine
{
    /// <summary>Anything nearer to zero is written as zero.</summary>
    public const double Smallest = 1e-37;

    private const double Largest = 1e38;
    private const int LongestText = 80;

    /// <summary>Text, cut to the 80 columns of a title and with ? for what is not printable ASCII.</summary>
    public static OutputText Text(this OutputText line, string text)
    {
        foreach (char letter in text.AsSpan(0, Math.Min(text.Length, LongestText)))
        {
            line.Add(letter is >= ' ' and <= '~' ? letter : '?');
        }

        return line;
    }

    /// <summary>Fortran's 1PEw.5, as in -1.25000E-04.</summary>
    public static OutputText Scientific(this OutputText line, double value, int width)
    {
        (int digits, int exponent) = Split(value, 6);
        bool negative = value < 0 && digits > 0;
        Span<byte> cell = line.Extend(Math.Max(width, negative ? 12 : 11));
        cell[..^11].Fill((byte)' ');
        // With no sign to write, the first digit takes this place.
        cell[negative ? ^12 : ^11] = (byte)'-';
        Fill(cell[^11..], digits, exponent);
        return line;
    }

    /// <summary>Fortran's E13.7, as in 0.1250000E-03 and -.1250000E-03.</summary>
    public static OutputText Fraction(this OutputText line, double value)
    {
        (int digits, int exponent) = Split(value, 7);
        Span<byte> cell = line.Extend(13);
        Fill(cell, digits, digits == 0 ? 0 : exponent + 1);
        cell[0] = (byte)(value < 0 && digits > 0 ? '-' : '0');
        return line;
    }

    /// <summary>The leading digits of the magnitude, and the power of ten of the first.</summary>
    private static (int Digits, int Exponent) Split(double value, int count)
    {
        double size = Math.Min(Math.Abs(value), Largest);
        (long digits, int exponent) = size < Smallest ? (0, 0) : DecimalDigits.Of(size, count);
        return ((int)digits, exponent);
    }

    /// <summary>A digit, the point, as many more digits as fit, and the exponent.</summary>
    private static void Fill(Span<byte> cell, int digits, int exponent)
    {
        DecimalDigits.Fill(cell[1..^4], (ulong)digits);
        (cell[0], cell[1], cell[^4], cell[^3]) = (cell[1], (byte)'.', (byte)'E', (byte)(exponent < 0 ? '-' : '+'));
        DecimalDigits.Fill(cell[^2..], (ulong)Math.Abs(exponent));
    }
}
