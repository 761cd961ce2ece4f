using WeakLink.V1;

namespace WeakLink.Engine.Checks;

/// <summary>Warns of stresses and sizes that suggest wrong units, which are wrong by a factor of 100 or more.</summary>
internal static class UnitCheck
{
    private const int SampledNodes = 2000;

    public static void Run(Part part, Summary summary)
    {
        CheckStress(part, summary);
        double extent = Enumerable.Range(0, 3).Max(axis => Extent(part, axis));
        part.Remarks.AddIf(
            extent is < 0.1 or > 2e4,
            $"the model is about {extent:G3} mm across. If that is wrong, so are the units ({part.Units.Name}).");
    }

    /// <summary>The tension that the flaws feel is checked by itself, as other stress in the file could hide its lack.</summary>
    private static void CheckStress(Part part, Summary summary)
    {
        (double Tension, double Stored, double Strength)[] levels =
        [
            .. from entry in part.Regions.Zip(summary.Populations)
               where entry.First.Spec.HasScale
               select (
                   entry.Second.PeakStress,
                   entry.First.StressBounds.Max() * Math.Abs(part.Service.Load.Stress.Scale),
                   entry.First.Population.Rows.Min(row => row.Sigma0)),
        ];
        if (levels.Length == 0)
        {
            return;
        }

        double tension = levels.Max(level => level.Tension), stored = Math.Max(tension, levels.Max(level => level.Stored));
        double stressed = levels.Max(level => Math.Max(level.Tension, level.Stored) / level.Strength);
        if (stressed is < 0.01 or > 30)
        {
            part.Remarks.Add(
                $"the peak stress is {stored:G4} MPa, which is far {(stressed < 1 ? "below" : "above")} the material's "
                + $"strength. Check the units ({part.Units.Name}), the result set and the scale.");
        }
        else if (levels.All(level => level.Tension < 0.01 * level.Strength))
        {
            part.Remarks.Add(
                $"the greatest tension is {tension:G4} MPa, which is far below the material's strength, though the results "
                + $"hold stresses of up to {stored:G4} MPa. Check the selected elements, the sign of the load and the units "
                + $"({part.Units.Name}).");
        }
    }

    private static double Extent(Part part, int axis)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        for (long sample = 0; sample < SampledNodes; sample++)
        {
            double at = part.Mesh.Position((int)(sample * part.Mesh.NodeCount / SampledNodes))[axis];
            (least, most) = (Math.Min(least, at), Math.Max(most, at));
        }

        return most - least;
    }
}
