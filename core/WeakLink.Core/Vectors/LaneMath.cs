global using static WeakLink.Core.Vectors.LaneMath;
global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace WeakLink.Core.Vectors;

/// <summary>
/// Arithmetic on eight doubles at once. The runtime makes each operation one 512-bit instruction, two of 256 bits or
/// four of 128, as the machine has them. On the narrower machines it inlines only so much into one method, so keep
/// each loop over lanes in a short method of its own.
/// </summary>
internal static class LaneMath
{
    public const int Width = 8;

    /// <summary>The base-2 logarithm that stands for zero. Sums and small multiples of it stay finite.</summary>
    public const double Log2OfZero = -1e9;

    /// <summary>Loops over lanes are compiled once, and in full: a run is over before tiered compilation catches up.</summary>
    public const MethodImplOptions Hot = AggressiveOptimization;

    /// <summary>The length of a column for this many values.</summary>
    public static int Padded(int count) => (count + Width - 1) / Width * Width;

    [MethodImpl(AggressiveInlining)]
    public static Lanes All(double value) => Vector512.Create(value);

    /// <summary>Unchecked, like <see cref="Store"/>: columns are padded when they are made.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Load(double[] column, int start) =>
        Vector512.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(column), (uint)start);

    [MethodImpl(AggressiveInlining)]
    public static void Store(double[] column, int start, Lanes value) =>
        value.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(column), (uint)start);

    /// <summary>A value some places on from another, in every lane; unchecked.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes All(ref double first, int offset) => Vector512.Create(Unsafe.Add(ref first, offset));

    /// <summary>a b + c.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

    /// <summary>The root of the value, or 0 where rounding has made it negative.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Root(Lanes value) => Vector512.Sqrt(Vector512.MaxNative(value, Lanes.Zero));

    [MethodImpl(AggressiveInlining)]
    public static Lanes Max(Lanes a, Lanes b) => Vector512.MaxNative(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Min(Lanes a, Lanes b) => Vector512.MinNative(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Clamp(Lanes value, Lanes least, Lanes most) => Min(Max(value, least), most);

    /// <summary>Lane by lane, <c>a > b ? then : otherwise</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes IfAbove(Lanes a, Lanes b, Lanes then, Lanes otherwise) =>
        Vector512.ConditionalSelect(Vector512.GreaterThan(a, b), then, otherwise);

    [MethodImpl(AggressiveInlining)]
    public static double Greatest(Lanes value)
    {
        Vector256<double> four = Vector256.MaxNative(value.GetLower(), value.GetUpper());
        Vector128<double> two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }

    /// <summary>Within 1e-12; <see cref="Log2OfZero"/> for zero and below.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Log2(Lanes x)
    {
        // x = 2^e f with f between 1/√2 and √2; ln f = 2 artanh s.
        Vector512<long> shifted = x.AsInt64() + Vector512.Create(0x3FF0000000000000 - 0x3FE6A09E667F3BCD);
        Lanes e = ((shifted >>> 52) | Vector512.Create(0x4330000000000000)).AsDouble() - All(4503599627370496.0 + 1023);
        Lanes f = ((shifted & Vector512.Create(0x000FFFFFFFFFFFFF)) + Vector512.Create(0x3FE6A09E667F3BCD)).AsDouble();
        Lanes s = (f - Lanes.One) / (f + Lanes.One);
        const double C = 2 / 0.6931471805599453;
        Lanes z = s * s, z2 = z * z;
        Lanes low = Fma(Line(C / 5, C / 7, z), z2, Line(C, C / 3, z)), high = Fma(All(C / 13), z2, Line(C / 9, C / 11, z));
        return IfAbove(x, All(1e-300), Fma(Fma(high, z2 * z2, low), s, e), All(Log2OfZero));
    }

    /// <summary>Within 1e-12 relative; 0 below 2^-960, which keeps slow subnormal numbers out of what follows.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Exp2(Lanes x)
    {
        // Adding 1.5 × 2^52 rounds to a whole number, which lands in the low bits.
        Lanes bounded = Clamp(x, All(-1000), All(1000));
        Lanes rounded = bounded + All(6755399441055744.0);
        Lanes t = (bounded - (rounded - All(6755399441055744.0))) * 0.6931471805599453;
        Lanes t2 = t * t, t4 = t2 * t2;
        Lanes low = Fma(Line(1.0 / 2, 1.0 / 6, t), t2, Lanes.One + t);
        Lanes middle = Fma(Line(1.0 / 720, 1.0 / 5040, t), t2, Line(1.0 / 24, 1.0 / 120, t));
        Lanes high = Fma(All(1.0 / 3628800), t2, Line(1.0 / 40320, 1.0 / 362880, t));
        Lanes series = Fma(Fma(high, t4, middle), t4, low);
        return IfAbove(x, All(-960), (series.AsInt64() + (rounded.AsInt64() << 52)).AsDouble(), Lanes.Zero);
    }

    /// <summary>Two terms of a series. Summed in pairs (Estrin's scheme), terms need not wait for one another.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Lanes Line(double constant, double slope, Lanes x) => Fma(All(slope), x, All(constant));
}
