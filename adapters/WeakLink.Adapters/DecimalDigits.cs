using System.Runtime.CompilerServices;

namespace WeakLink.Adapters;

/// <summary>Rounds reals to a few decimal digits, several times as fast as the search for the shortest exact text.</summary>
public static class DecimalDigits
{
    /// <summary>The most digits that can be had. The last may be off by one.</summary>
    public const int Most = 15;

    private const int Reach = 308;

    private static readonly double[] PowersOfTen = Powers();

    /// <summary>The leading digits of a finite value above 0, as a whole number, and the power of ten of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (long Digits, int Exponent) Of(double value, int count)
    {
        // The power of ten that scales so small a value would overflow.
        if (value < 1e-280)
        {
            (long lifted, int high) = Of(value * 1e100, count);
            return (lifted, high - 100);
        }

        // 78913 / 2¹⁸ is nearly log10(2), so the guess is the exponent or one below it.
        int exponent = unchecked((((int)(BitConverter.DoubleToInt64Bits(value) >> 52) - 1023) * 78913) >> 18);
        exponent += value >= PowersOfTen[Reach + exponent + 1] ? 1 : 0;
        long digits = double.ConvertToIntegerNative<long>(Math.Round(value * PowersOfTen[Reach + count - 1 - exponent]));
        return digits < PowersOfTen[Reach + count] ? (digits, exponent) : (digits / 10, exponent + 1);
    }

    /// <summary>Fills a cell with the last digits of a whole number, with zeros before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill(Span<byte> cell, ulong number)
    {
        unchecked
        {
            int place = cell.Length;
            for (; place >= 2; place -= 2)
            {
                (number, ulong pair) = Math.DivRem(number, 100);
                uint tens = (uint)pair / 10;
                (cell[place - 2], cell[place - 1]) = ((byte)('0' + tens), (byte)('0' + (uint)pair - (10 * tens)));
            }

            if (place == 1)
            {
                cell[0] = (byte)('0' + (number % 10));
            }
        }
    }

    private static double[] Powers()
    {
        double[] powers = new double[(2 * Reach) + 1];
        for (int i = 0; i < powers.Length; i++)
        {
            powers[i] = Math.Pow(10, i - Reach);
        }

        return powers;
    }
}
