using MathNet.Numerics.Statistics;
using WeakLink.Core.Estimation;

namespace WeakLink.Core.Contact;

/// <summary>A mean and the standard deviation of the measurements behind it.</summary>
internal readonly record struct Measured(double Mean, double Deviation)
{
    public static Measured Of(IReadOnlyCollection<double> values) =>
        new(values.Mean(), values.Count > 1 ? values.StandardDeviation() : 0);

    /// <summary>The mean moved by some standard deviations, but kept positive.</summary>
    public double Shifted(double deviations) => Math.Max(Mean + (deviations * Deviation), 1e-3 * Mean);
}

/// <summary>
/// Strength in MPa against Vickers indentation load in N, in one environment and for one time under load
/// (Cook, J. Am. Ceram. Soc. 101, 2018, 2727).
/// </summary>
/// <param name="Constant">strength * load^Exponent where the indentation governs; 10^A.</param>
/// <param name="Exponent">B.</param>
/// <param name="Intrinsic">The strength with no indentation.</param>
internal sealed record IndentationStrength(Measured Constant, double Exponent, Measured Intrinsic)
{
    public const double InertExponent = 1.0 / 3;

    /// <summary>Cook's alpha: how sharply the curve turns from one asymptote to the other.</summary>
    private const double Blend = -6;

    public double A => Math.Log10(Constant.Mean);

    /// <summary>P0: the load whose flaw is as severe as the intrinsic ones (eq. 5).</summary>
    public double IntrinsicLoad => Math.Pow(Constant.Mean / Intrinsic.Mean, 1 / Exponent);

    /// <summary>n', the exponent of crack velocity at an indentation (eq. 8).</summary>
    public double VelocityExponent => 2 / (1 - (3 * Exponent));

    /// <summary>The mean of strength * load^(1/3) (eq. 3).</summary>
    public static Measured InertConstant(IEnumerable<(double Load, double Strength)> tests) =>
        Measured.Of([.. tests.Select(test => test.Strength * Math.Cbrt(test.Load))]);

    /// <summary>A, with the scatter about the line, and B of log strength = A - B log load (eq. 1).</summary>
    public static (Measured A, double B) ReactiveLine(IReadOnlyCollection<(double Load, double Strength)> tests)
    {
        var line = StraightLine.Through(
            [.. tests.Select(test => Math.Log10(test.Load))], [.. tests.Select(test => Math.Log10(test.Strength))]);
        return (new Measured(line.Intercept, tests.Count > 2 ? Math.Sqrt(line.Residual / (tests.Count - 2)) : 0), -line.Slope);
    }

    /// <summary>Half the impression's diagonal in mm, from the hardness in GPa.</summary>
    public static double ImpressionSize(double load, double hardness) => Math.Sqrt(load / (2000 * hardness));

    /// <summary>In mm, from the mean of load / length^1.5 in MPa m^0.5.</summary>
    public static double CrackLength(double load, double crackParameter) =>
        1000 * Math.Pow(load / (1e6 * crackParameter), 2.0 / 3);

    /// <summary>
    /// The curve of this inert material in a reactive environment, which leaves P0 as it is (eq. 11). The limit scatters
    /// with A and, independently, with the inert intrinsic strength.
    /// </summary>
    public IndentationStrength Reactive(Measured a, double b)
    {
        (double constant, double scatter) = (Math.Pow(10, a.Mean), Math.Log(10) * a.Deviation);
        double limit = constant * Math.Pow(IntrinsicLoad, -b);
        double limitScatter = double.Hypot(scatter, b / Exponent * Intrinsic.Deviation / Intrinsic.Mean);
        return new IndentationStrength(new Measured(constant, constant * scatter), b, new Measured(limit, limit * limitScatter));
    }

    /// <summary>This reactive curve for a time that is longer by a factor (eq. 13).</summary>
    public IndentationStrength After(double timeRatio)
    {
        double factor = Math.Pow(timeRatio, -1 / VelocityExponent);
        Measured Scaled(Measured value) => new(value.Mean * factor, value.Deviation * factor);
        return new IndentationStrength(Scaled(Constant), Exponent, Scaled(Intrinsic));
    }

    /// <summary>The smooth minimum of the two asymptotes (eq. 6), each moved by some standard deviations.</summary>
    public double Strength(double load, double deviations = 0)
    {
        double indented = Constant.Shifted(deviations) * Math.Pow(load, -Exponent);
        return Math.Pow(Math.Pow(Intrinsic.Shifted(deviations), Blend) + Math.Pow(indented, Blend), 1 / Blend);
    }
}
