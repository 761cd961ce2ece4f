namespace WeakLink.V1;

/// <summary>
/// Units by name, in WeakLink's own: mm, N, MPa and degrees Celsius. Letter case, blanks and signs of powers do not matter.
/// </summary>
public static class Units
{
    private const double Inch = 25.4, PoundForce = 4.4482216152605, KilogramForce = 9.80665, Psi = PoundForce / (Inch * Inch);

    private static readonly Dictionary<string, double> Lengths = Table(
        ("mm", 1), ("m", 1e3), ("cm", 10), ("um micron", 1e-3), ("nm", 1e-6), ("in inch", Inch), ("ft", 12 * Inch));

    private static readonly Dictionary<string, double> Forces = Table(
        ("n", 1), ("kn", 1e3), ("kgf", KilogramForce), ("lbf lb lbs", PoundForce));

    private static readonly Dictionary<string, double> Stresses = Table(
        ("pa nm2", 1e-6), ("kpa knm2", 1e-3), ("mpa nmm2 mnm2", 1), ("gpa knmm2", 1e3),
        ("bar", 0.1), ("ncm2", 0.01), ("dyncm2", 1e-7), ("kgfcm2", KilogramForce / 100), ("kgfmm2", KilogramForce),
        ("psi lbfin2 lbin2", Psi), ("ksi", 1e3 * Psi), ("psf lbfft2", Psi / 144));

    /// <summary>The millimetres in a unit of length; null if it is not known.</summary>
    public static double? Millimetres(string unit) => Lengths.TryGetValue(Key(unit), out double value) ? value : null;

    /// <summary>The newtons in a unit of force; null if it is not known.</summary>
    public static double? Newtons(string unit) => Forces.TryGetValue(Key(unit), out double value) ? value : null;

    /// <summary>The megapascals in a unit of stress; null if it is not known.</summary>
    public static double? Megapascals(string unit) => Stresses.TryGetValue(Key(unit), out double value) ? value : null;

    /// <summary>The factors of a length and a stress joined by a hyphen, such as "m-Pa".</summary>
    /// <exception cref="InputException">Either is not known.</exception>
    public static (double Millimetres, double Megapascals) OfModel(string units)
    {
        if (units.Split(['-', '–', ','], 2) is [var length, var stress]
            && (Millimetres(length), Megapascals(stress)) is (double millimetres, double megapascals))
        {
            return (millimetres, megapascals);
        }

        throw new InputException(
            $"the units \"{units}\" are not known. Give a length (mm, m, cm, um, in, ft) "
            + "and a stress (MPa, Pa, kPa, GPa, psi, ksi, psf), as in \"mm-MPa\".");
    }

    /// <summary>Degrees Celsius are <c>Factor</c> times a temperature in this unit, plus <c>Offset</c>.</summary>
    /// <exception cref="InputException">The unit is not known.</exception>
    public static (double Factor, double Offset) Celsius(string unit) =>
        Key(unit).Replace("degrees", "", StringComparison.Ordinal).Replace("deg", "", StringComparison.Ordinal) switch
        {
            "c" or "celsius" => (1, 0),
            "k" or "kelvin" => (1, -273.15),
            "f" or "fahrenheit" => (5.0 / 9, -160.0 / 9),
            "r" or "rankine" => (5.0 / 9, -273.15),
            _ => throw new InputException($"the temperature unit \"{unit}\" is not known. Use C, K, F or R."),
        };

    private static string Key(string unit) =>
        string.Concat(unit.Replace('²', '2').Replace('µ', 'u').Replace('μ', 'u').Where(char.IsAsciiLetterOrDigit))
            .ToLowerInvariant();

    private static Dictionary<string, double> Table(params (string Names, double Value)[] units) =>
        units.SelectMany(unit => unit.Names.Split(' ').Select(name => KeyValuePair.Create(name, unit.Value))).ToDictionary();
}
