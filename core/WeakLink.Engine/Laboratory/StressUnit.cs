using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>The unit of a strength test, which may be left unnamed.</summary>
internal static class StressUnit
{
    private static readonly string[] Usual = ["Pa", "kPa", "MPa", "GPa", "psi", "ksi"];

    /// <summary>In MPa; 1 for no unit.</summary>
    public static double Factor(string unit) => unit.Length == 0 ? 1 : Units.Megapascals(unit)
        ?? throw new InputException($"the unit of stress \"{unit}\" is not known. Use Pa, kPa, MPa, GPa, psi or ksi.");

    /// <summary>The unit as it is usually spelled.</summary>
    public static string Name(string unit) => Usual.FirstOrDefault(name => Factor(name) == Units.Megapascals(unit), unit);
}
