using System.Text.RegularExpressions;
using WeakLink.Adapters.Tables;

namespace WeakLink.Cli.Laboratory;

/// <summary>What a column's name and unit say that it holds.</summary>
internal static partial class Headings
{
    private static readonly string[] StrengthWords =
        ["strength", "stress", "sigma", "σ", "rupture", "festigkeit", "spannung"];

    private static readonly string[] OtherQuantities =
        ["rate", "time", "strain", "modulus", "modul", "young", "youngs", "stiffness", "hardness", "toughness"];

    /// <summary>Whether the name has any of these in it, even inside a word.</summary>
    public static bool Mentions(this TableColumn column, params string[] parts) =>
        Array.Exists(parts, part => column.Key.Contains(part, StringComparison.Ordinal));

    /// <summary>The name's words in lower case. A capital after a small letter starts one too.</summary>
    public static IEnumerable<string> Words(this TableColumn column) =>
        Word().Matches(column.Name).Select(word => word.Value.ToLowerInvariant());

    public static bool NamesStrength(this TableColumn column) => column.Mentions(StrengthWords) && !column.NamesOtherQuantity();

    public static bool IsInStressUnit(this TableColumn column) => ColumnUnits.Stress(column.Unit) is not null;

    /// <summary>Testing machines export these beside the strength, with its unit or with "stress" in their names.</summary>
    public static bool NamesOtherQuantity(this TableColumn column) =>
        (column.Key == "e" || column.Mentions("stressrate") || column.Words().Intersect(OtherQuantities).Any())
        && !column.Mentions("modulusofrupture", "rupturemodulus");

    public static bool IsLoad(this TableColumn column) =>
        column.IsForce() || column.IsPressure() || (column.NamesLoad("load") && !column.IsInStressUnit());

    public static bool IsForce(this TableColumn column) =>
        ColumnUnits.Force(column.Unit) is not null || (column.NamesLoad("force") && !column.IsInStressUnit());

    public static bool IsTemperature(this TableColumn column) =>
        column.Key.StartsWith("temp", StringComparison.Ordinal)
        || column.Key.EndsWith("temperature", StringComparison.Ordinal)
        || column.Unit.Contains('°', StringComparison.Ordinal);

    public static bool IsPressure(this TableColumn column) => column.NamesLoad("pressure") && !column.IsForce();

    /// <summary>A "stress at maximum load" is a stress.</summary>
    private static bool NamesLoad(this TableColumn column, string word) =>
        column.Mentions(word) && !column.Mentions("stress", "strength");

    [GeneratedRegex(@"\p{Lu}+\p{Ll}*|\p{Ll}+")]
    private static partial Regex Word();
}
