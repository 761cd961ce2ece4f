using WeakLink.V1;

namespace WeakLink.Cosmos.Studies;

/// <summary>
/// Whether a study's results can be trusted. Each check adds its warnings to the set, and returns the set's refusal, which
/// is empty if there is none.
/// </summary>
internal static class StudyChecks
{
    private const string NoStress = "the stress would have to come from the study's displacements";
    private const string RunAgain = $"Run the study again and save it with its stresses. {StudyReader.ListRoute}";

    public static string OfStress(StressModel mesh, SolverSummary summary, ResultSet set)
    {
        if (mesh.Elements.Any(block => block.Formulation == Formulation.Shell))
        {
            double[] thickness = [.. mesh.Elements.SelectMany(block => block.Thickness)];
            set.Warnings.Add(
                "Shells of a study are only partly decoded. "
                + $"Check that they are {1e3 * thickness.Min():G4} to {1e3 * thickness.Max():G4} mm thick; "
                + "their top and bottom may be exchanged.");
        }

        if (summary.Peak is not null)
        {
            return "";
        }

        const string Cause =
            "the solver's summary (OUT) with its peak stress is missing, so the stresses could not be checked against it";
        if (mesh.Elements.All(block => block.Shape is Shape.Tet4 or Shape.Unspecified))
        {
            set.Warnings.Add($"The layout of these stresses is known, but {Cause}.");
            return "";
        }

        return $"{Cause}, and for these elements that check is needed. Use the .CWR file of a finished run. "
            + StudyReader.ListRoute;
    }

    public static string OfDisplacements(StudyParts parts, StressModel mesh, SolverSummary summary, ResultSet set)
    {
        if (summary.HasThermalLoad == true)
        {
            return $"{NoStress}, but it has a thermal load (ITHERM), whose strain they do not show. {RunAgain}";
        }

        if (summary.HasThermalLoad is null || summary.DisplacementRange is null)
        {
            return $"{NoStress}, but the solver's summary (OUT), which checks them and rules out a thermal load, "
                + $"is missing or cut off. {RunAgain}";
        }

        string advice = "Stress from displacements is right only with the elastic constants that the study was run with";
        if (summary.Peak is { } peak)
        {
            advice += $"; the solver's peak nodal von Mises stress is {peak.Value / 1e6:G5} MPa at node {peak.Node}";
            if (Survey(parts, mesh, summary) is { } survey)
            {
                if (Disagreement(survey, summary.Volume, peak.Node) is { } cause)
                {
                    return $"{cause}. {RunAgain}";
                }

                advice += ImpliedConstants(survey, peak.Value, summary.StrainEnergy);
            }
        }

        set.Warnings.Add(advice + ".");
        return "";
    }

    private static string? Disagreement(StrainSurvey survey, double? solversVolume, long peakNode)
    {
        if (solversVolume is { } volume && Math.Abs(survey.Volume - volume) > 0.01 * survey.Volume)
        {
            return $"the mesh's volume, {survey.Volume:G5} m^3, does not match the {volume:G5} m^3 of the solver's summary";
        }

        return survey.PeaksAt(peakNode)
            ? null
            : $"{NoStress}, but that does not match the solver's summary: it peaks at node {survey.PeakNode}, "
                + $"not {peakNode}, as it may with large displacements or a material that is not isotropic";
    }

    /// <summary>A clause that gives the constants, the modulus in MPa to four digits; empty if none are implied.</summary>
    private static string ImpliedConstants(StrainSurvey survey, double peak, double? energy)
    {
        if (energy is null || survey.Constants(peak, energy.Value) is not var (pascals, poisson))
        {
            return "";
        }

        double modulus = pascals / 1e6, step = Math.Pow(10, Math.Floor(Math.Log10(modulus)) - 3);
        return $", which with its strain energy implies youngs_modulus = {Math.Round(modulus / step) * step:0.###} "
            + $"and poisson = {poisson:F3}";
    }

    /// <summary>Null unless the study is one body of one material, and its displacements can be read.</summary>
    private static StrainSurvey? Survey(StudyParts parts, StressModel mesh, SolverSummary summary)
    {
        if (!StrainSurvey.Suits(mesh) || mesh.NamedSets.DistinctBy(body => body.Name).Count() != 1
            || mesh.Elements.SelectMany(block => block.Materials).Distinct().Count() != 1)
        {
            return null;
        }

        try
        {
            return new StrainSurvey(mesh, StudyDisplacements.Read(parts, mesh, summary));
        }
        catch (InputException)
        {
            // Reading the set meets the same fault, and reports it.
            return null;
        }
    }
}
