using WeakLink.Core.Life;
using WeakLink.V1;

namespace WeakLink.Engine.Jobs;

/// <summary>Checks that materials say what the loads need to know of crack growth.</summary>
internal static class GrowthRules
{
    /// <param name="specs">The populations.</param>
    /// <param name="timed">Those of the loads that last.</param>
    /// <param name="loading">All the loads.</param>
    /// <param name="remarks">Gets the warnings.</param>
    public static void Check(FlawSpec[] specs, V1.Load[] timed, Loading loading, Remarks remarks)
    {
        Rules.OfJob.Require(
            timed.Select(load => LoadRules.IsPerCycle(load) ? load.Law : GrowthLaw.Power).Distinct().Count() <= 1,
            "the loads use different laws of crack growth, and a material's B belongs to one. "
            + "Give them the same `law`, or make the proof test fast.");
        foreach (FlawSpec spec in specs)
        {
            if (spec.Pores is not null)
            {
                CheckPores(spec, timed.Length > 0, loading, remarks);
            }
            else if (timed.Length > 0)
            {
                CheckCracks(spec, timed[0], remarks);
            }
        }
    }

    private static void CheckPores(FlawSpec spec, bool timed, Loading loading, Remarks remarks)
    {
        remarks.Add(spec.Pores!.Warnings);
        remarks.AddIf(
            timed,
            $"{spec.Label} have no law of crack growth, so theirs is the risk of fast fracture, "
            + "which is too low for a timed load.");
        remarks.AddIf(
            !PoreIntensity.IsInLine(loading),
            $"{spec.Label} count under the worst step alone, which is too low where the stress turns, "
            + "and a proof test out of line removes none.");
    }

    private static void CheckCracks(FlawSpec spec, V1.Load load, Remarks remarks)
    {
        Rules rules = new(spec.Label);
        (bool hasN, bool hasB, bool hasQ) = (spec.Given.N.Count > 0, spec.Given.B.Count > 0, spec.Given.Q.Count > 0);
        string missing = hasN ? "B" : hasB ? "N" : "N and no B";
        rules.Require(
            hasN && hasB,
            $"a timed load needs the crack growth parameters N and B, and there is no {missing}. "
            + "Add them, or use load = \"fast\".");
        rules.Require(
            load.Law != GrowthLaw.Walker || hasQ, "the walker law needs the exponent Q. Add it, or use law = \"paris\".");
        remarks.AddIf(
            !LoadRules.IsPerCycle(load) && hasQ,
            $"{spec.Label} have Walker's Q, so their B is probably per cycle, but the power law takes it as per second. "
            + "Give law = \"walker\" if so.");
    }
}
