using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>Turns strength fits into materials: one for each group, with a row for each temperature.</summary>
internal static class FittedMaterials
{
    // In MPa. Bars and disks lie between the first two; only fibres and whiskers come near the last.
    private const double WeakestUsual = 10, StrongestUsual = 3000, StrongestFibre = 20_000;

    public static List<Material> Of(
        StrengthFitRequest request, List<PopulationFit> fits, TestPieces pieces, ICollection<string> warnings)
    {
        fits.ForEach(fit => CheckParameters(fit, pieces));
        if (DoubtOfStrength(request, fits, pieces) is { } doubt)
        {
            warnings.Add(doubt);
        }

        List<Material> materials = [];
        foreach (IGrouping<string, PopulationFit> group in fits.GroupBy(fit => fit.Group.Name))
        {
            var material = new Material { Name = group.Key };
            Optional.Set(request.HasPoisson ? request.Poisson : (double?)null, poisson => material.Poisson = poisson);
            int temperatures = group.DistinctBy(fit => fit.Group.Temperature).Count();
            foreach (PopulationFit[] rows in group.GroupBy(fit => fit.Origin).Select(population => population.ToArray()))
            {
                if (rows.Length < temperatures || (temperatures > 1 && rows.Any(row => row.Group.Temperature is null)))
                {
                    throw pieces.Fault(
                        $"origin {rows[0].Origin} has no fit at some of the temperatures. "
                        + "Fit without the origins, or each temperature alone.");
                }

                TestedFlaws.ListOf(material, rows[0].Origin.Flaws).Add(Population(rows, StressUnit.Factor(request.Unit)));
            }

            materials.Add(material);
        }

        bool tabulated = fits.CountBy(fit => (fit.Group.Name, fit.Origin)).Any(rows => rows.Value > 1);
        if (tabulated || fits.Exists(fit => fit.HasThreshold))
        {
            warnings.Add(
                "With a threshold or a table of temperatures the material keeps no sample, so a run gives no bounds on pf.");
        }

        return materials;
    }

    private static void CheckParameters(PopulationFit fit, TestPieces pieces)
    {
        if (fit.Group.Sizes.Length == 0)
        {
            throw pieces.Fault(
                "a material needs sigma0, which depends on the specimen's size. "
                + $"Give the specimen, such as {SpecimenSpec.Example}.");
        }

        if (fit.Parameters is not { } parameters)
        {
            throw pieces.Fault(
                $"{fit.Group.Prefix}no material with this threshold gives these specimens so much scatter. "
                + "Use a lower threshold, or none.");
        }

        if (parameters.M is not (>= 1 and <= 1000))
        {
            throw pieces.Fault(
                $"{fit.Group.Prefix}m is {parameters.M:G4}, but a material needs one from 1 to 1000. "
                + "Check the column of strengths.");
        }
    }

    /// <summary>A wrong column, unit or dimension shows as a strength that no such specimen has.</summary>
    private static string? DoubtOfStrength(StrengthFitRequest request, List<PopulationFit> fits, TestPieces pieces)
    {
        double Strength(PopulationFit fit) => StressUnit.Factor(request.Unit) * fit.Law.CharacteristicStrength;
        if (request.Unit.Length == 0 && fits.Find(fit => Strength(fit) is < WeakestUsual or > StrongestUsual) is { } odd)
        {
            string doubt =
                $"The data name no unit, and {Strength(odd):G4} is an odd strength in MPa, which a material is in. "
                + "Give the unit.";
            return fits.Max(Strength) < StrongestFibre ? doubt : throw pieces.Fault(doubt);
        }

        double Limit(PopulationFit fit) => fit.Group.Sizes[0].Shape == SpecimenSpec.Tension ? StrongestFibre : StrongestUsual;
        return fits.Find(fit => Strength(fit) > Limit(fit)) is { } strong
            ? $"{strong.Group.Prefix}A strength of {Strength(strong):G5} MPa is very high for such a specimen, and would make "
                + "a part's risk too low if wrong. Check the column, its unit and the specimen's dimensions."
            : null;
    }

    private static FlawPopulation Population(PopulationFit[] rows, double unit)
    {
        FlawPopulation source = rows[0].Template.Source;
        return new FlawPopulation
        {
            Name = source.Name,
            Model = source.Model,
            Crack = source.Crack,
            ShettyC = { source.ShettyC },
            Temperature = { rows.Length > 1 ? rows.Select(row => row.Group.Temperature!.Value) : [] },
            M = { rows.Select(row => row.Parameters!.Value.M) },
            Sigma0 = { rows.Select(row => unit * row.Parameters!.Value.Sigma0) },
            Threshold = { rows[0].HasThreshold ? rows.Select(row => unit * row.Law.Threshold) : [] },
            Sample = rows is [{ HasThreshold: false } only] ? only.Statistics(unit) : null,
        };
    }
}
