using WeakLink.Ansys.Records;
using WeakLink.V1;

namespace WeakLink.Ansys.Results;

/// <summary>Says what each result set is, and whether a risk may be computed from it.</summary>
internal static class SetDescriptions
{
    public const string StressRequest = "Solve a structural analysis with OUTRES,STRS,ALL (and, for modes, MXPAND,ALL,,,YES); "
        + "in Mechanical, set Stress to Yes under Analysis Settings > Output Controls.";

    private const int Static = 0, Buckling = 1, Modal = 2, Transient = 4, ReducedTransient = 5;
    private const int UnconvergedSubstep = 999999;

    /// <summary>From the sets of each part of the solve; most solves have one part.</summary>
    public static IEnumerable<ResultSet> Of(ResultFile file, StoredSet[][] parts)
    {
        StoredSet[] sets = parts[0];
        bool modes = file.Analysis is Buckling or Modal;
        // Loads that differ between sectors are solved one harmonic at a time, and harmonic 0 is only their mean.
        bool sectorsDiffer = !modes && sets.Any(set => set.HarmonicIndex != 0);
        foreach ((int index, StoredSet set) in sets.Index())
        {
            yield return new ResultSet
            {
                Name = $"load step {set.LoadStep}, {(modes ? "mode" : "substep")} {set.Substep}"
                    + (set.IsImaginary ? ", imaginary part" : file.IsComplex ? ", real part" : ""),
                Time = set.Time,
                ArbitraryScale = file.IsComplex || set.IsImaginary
                    || file.Analysis is not (Static or Transient or ReducedTransient),
                Refusal = parts.All(part => part[index].ElementResults == 0)
                    ? $"result set {index + 1} has no stress. {StressRequest}"
                    : Refusal(set, sectorsDiffer),
                Warnings = { Warnings(file, set) },
            };
        }
    }

    private static string Refusal(StoredSet set, bool sectorsDiffer) => set switch
    {
        { HasOwnMesh: true } =>
            "the model was meshed again before this set, and only the first mesh is read. Choose an earlier set, "
            + "or solve on the final mesh.",
        { Substep: UnconvergedSubstep } =>
            "the solver did not converge in this set (substep 999999), so its stresses are not in equilibrium. "
            + "Choose an earlier set, or solve again.",
        _ when sectorsDiffer || set.HarmonicIndex != 0 =>
            "this cyclic model was solved for a harmonic index above 0, "
            + "so its sectors have different stresses and one does not stand for the rest. Solve the whole ring.",
        _ => "",
    };

    private static IEnumerable<string> Warnings(ResultFile file, StoredSet set)
    {
        if (file.IsComplex || set.IsImaginary)
        {
            yield return "This is one part of a complex result: the stress at one phase only, "
                + "which can be far below the amplitude.";
        }

        if (set.IsCopiedFromPoints && set.ElementResults != 0)
        {
            yield return "ANSYS copied stresses from the integration points to the corners (ERESX,NO). "
                + "They are extrapolated from there, except in pyramids and in wedges and triangles without midside nodes, "
                + "whose peaks are too low. Solve with ERESX,YES.";
        }

        if (file.HasLargeDeflection && set.NodalSolution == 0 && set.ElementResults != 0)
        {
            yield return "This large-deflection set has no displacements, "
                + "so its stress cannot be turned back onto the undeformed mesh. "
                + "Where the part has turned far, the risk from surface and edge flaws is too low. Solve with OUTRES,NSOL,ALL.";
        }
    }
}
