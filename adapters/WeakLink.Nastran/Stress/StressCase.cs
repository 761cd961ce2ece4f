using System.Globalization;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>Stress of one element type in one step.</summary>
/// <param name="Layout">That of each entry.</param>
/// <param name="Records">In SORT1, one for all the elements. In SORT2, one for each element, with all its steps.</param>
/// <param name="MaterialAxes">Whether shells have their stress in material axes.</param>
/// <param name="Row">In SORT2, which entry of each record, and the word that it must begin with.</param>
internal sealed record StressPart(
    StressLayout Layout,
    IReadOnlyList<(long Element, Op2Record Record)> Records,
    bool MaterialAxes,
    (long Index, long Word)? Row);

/// <summary>One result set: a subcase, and within it a time, a load factor or a mode.</summary>
/// <param name="Subcase">The subcase's id.</param>
/// <param name="Analysis">Nastran's analysis code.</param>
/// <param name="Step">The time, load factor or mode number; 0 in statics.</param>
/// <param name="Repeat">Counts from 0 where the same step is written again, as in each cycle of an optimisation.</param>
internal sealed record StressCase(int Subcase, int Analysis, double Step, int Repeat)
{
    private const int Transient = 6;
    private const int Nonlinear = 10;
    private const int NormalMode = 2;
    private const int Buckling = 8;

    private const string LargeTurns =
        "This nonlinear stress is put on the undeformed mesh. If the part turns by more than a few degrees "
        + "(PARAM,LGDISP), the risk from surface flaws of solids may be too low.";

    private const string LaterCycle =
        "The OP2 has this step more than once, as an optimisation writes it, and the mesh and thicknesses are those of its "
        + "start. If the design changed them, the risk may be too low: solve the final design alone.";

    public static bool IsStatic(int analysis) => analysis is 1 or 3 or 4 or 7 or 11;

    public static bool IsMode(int analysis) => analysis is NormalMode or Buckling;

    public static bool IsTimed(int analysis) => analysis is Transient or Nonlinear or 12;

    public ResultSet Describe(string label)
    {
        string step = ((float)Step).ToString(CultureInfo.InvariantCulture);
        string name = $"Subcase {Subcase}" + (label.Length > 0 ? $" ({label})" : "") + Analysis switch
        {
            NormalMode => $", mode {step}",
            Buckling => $", buckling mode {step}",
            Nonlinear => $", load step {step}",
            _ => IsTimed(Analysis) ? $", time {step}" : "",
        };
        var set = new ResultSet
        {
            Name = Repeat == 0 ? name : $"{name}, output {Repeat + 1}",
            Time = IsTimed(Analysis) ? Step : 0,
            ArbitraryScale = IsMode(Analysis),
        };
        if (Analysis == Nonlinear)
        {
            set.Warnings.Add(LargeTurns);
        }

        if (Repeat > 0)
        {
            set.Warnings.Add(LaterCycle);
        }

        return set;
    }
}
