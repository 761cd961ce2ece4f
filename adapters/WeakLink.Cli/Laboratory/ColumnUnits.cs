using System.Text.RegularExpressions;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>Factors from the unit in a column's heading to N, mm, s and MPa. Null means another kind of unit.</summary>
internal static partial class ColumnUnits
{
    public static double? Stress(string unit) => Units.Megapascals(unit);

    public static double? Force(string unit) => Units.Newtons(unit);

    /// <summary>A force, or the pressure on a disk.</summary>
    public static double? Load(string unit) => Force(unit) ?? Stress(unit);

    public static double? Length(string unit) => Units.Millimetres(unit);

    /// <summary>A length, an area or a volume.</summary>
    public static double? Size(string unit) => Dimension(unit) switch
    {
        1 => Length(unit),
        { } power => Math.Pow(Length(PlainPowers(unit)[..^1])!.Value, power),
        null => null,
    };

    /// <summary>1 for a length, 2 for an area and 3 for a volume.</summary>
    public static int? Dimension(string unit) => PlainPowers(unit) switch
    {
        [.. var length, ('2' or '3') and var power] when Length(length) is not null => power - '0',
        _ => Length(unit) is null ? null : 1,
    };

    public static double? Time(string unit) => Key(unit) switch
    {
        "ms" => 1e-3,
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "min" or "minute" or "minutes" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
        "d" or "day" or "days" => 86400,
        _ => null,
    };

    public static double? Frequency(string unit) => Key(unit) switch { "hz" or "1s" => 1, "khz" => 1e3, _ => null };

    public static double? Cycles(string unit) => Key(unit) is "cycles" or "n" or "1" ? 1 : null;

    public static double? Ratio(string unit) => unit == "%" ? 0.01 : 1;

    /// <summary>A load or a stress per time, as in "MPa/s" or "mpa_s".</summary>
    public static double? Rate(string unit) => Load(WithoutTime(unit)) / Time(PerTime().Match(unit).Groups[2].Value);

    /// <summary>The "MPa" of "MPa/s".</summary>
    public static string WithoutTime(string unit) => PerTime().Match(unit).Groups[1].Value;

    /// <summary>Reads a column in the standard unit, which a column with no unit is taken to have.</summary>
    public static Func<TableRow, double> Reader(
        this DataFile file, TableColumn column, Func<string, double?> factorOf, string example)
    {
        double? known = column.Unit.Length == 0 ? 1 : factorOf(column.Unit);
        double factor = known ?? throw file.Fault(
            $"column {column.Label} is in \"{column.Unit}\", which is not known for it. Use a unit such as {example}.");
        return row => factor * row.Number(column.Index);
    }

    /// <summary>Reads a column in degrees Celsius.</summary>
    public static Func<TableRow, double> Celsius(TableColumn column)
    {
        (double factor, double offset) = Units.Celsius(column.Unit.Length > 0 ? column.Unit : "C");
        return row => Math.Round((factor * row.Number(column.Index)) + offset, 9);
    }

    private static string Key(string unit) => TableColumn.KeyOf(unit);

    private static string PlainPowers(string unit) => Key(unit.Replace('²', '2').Replace('³', '3'));

    [GeneratedRegex(@"^(.+?)[\s/_·*.]+(?:per\s)?([a-z]+)(?:\^?-1|⁻¹)?$", RegexOptions.IgnoreCase)]
    private static partial Regex PerTime();
}
