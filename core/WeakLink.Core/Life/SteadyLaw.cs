using System.Runtime.CompilerServices;
using WeakLink.Core.Flaws;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Life;

/// <summary>One load, with its equivalent time: σe,0 = σe (1 + σe² t_eq / B)^(1/(N−2)). With no time, fast fracture.</summary>
internal sealed class SteadyLaw : CrackLaw
{
    private readonly Func<double, CrackConstants> constants;
    private readonly double exposure;
    private readonly double? fixedRow;
    private readonly bool grows;

    public SteadyLaw(Population population, Step step, double repeat = 1)
        : base(population)
    {
        (exposure, constants) = (step.Exposure * repeat, step.Constants(population));
        fixedRow = step.FixedRow(population);
        Varies = fixedRow is null;
        grows = exposure > 0 && Enumerable.Range(0, population.Rows.Count).Any(row => constants(row).Growth > 0);
        HasCutoff = population.Rows.Any(row => row.Threshold > 0);
        HasLevel = grows || HasCutoff;
    }

    public override object? Family => grows && HasCutoff ? null : (grows, fixedRow);

    public override LawPoint At(double row)
    {
        CrackConstants at = constants(row);
        at = at with { Growth = at.Growth * exposure };
        return HasCutoff
            ? new LawPoint(at, grows && at.Threshold > 0 ? CutoffOf(at) : at.Threshold, double.Exp2(at.Log2Scale))
            : new LawPoint(at, 0, 1 / Math.Sqrt(Math.Max(at.Growth, 1e-100)));
    }

    [MethodImpl(Hot)]
    public override void Log2Risk(LawColumns at, double[] stress, int count)
    {
        for (int i = 0; i < count; i += Width)
        {
            Lanes effective = Load(stress, i), strength = Log2(effective);
            Lanes damage = effective * effective * at.Growth(i);
            Store(stress, i, grows ? CrackGrowth.Before(strength, damage, at.GrowthRoot(i)) : strength);
        }

        Finish(at, stress, count);
    }

    /// <summary>The effective stress whose crack needs just the threshold as its strength.</summary>
    private static double CutoffOf(CrackConstants at)
    {
        double wanted = Math.Log2(at.Threshold);
        return double.Exp2(Roots.OfRising(log2 => Log2Strength(log2) - wanted, wanted, 1, 400, 1e-12));

        double Log2Strength(double log2Stress) =>
            CrackGrowth.Before(All(log2Stress), All(double.Exp2(2 * log2Stress) * at.Growth), All(1 / (at.N - 2)))[0];
    }

    [MethodImpl(Hot)]
    private void Finish(LawColumns at, double[] strength, int count)
    {
        for (int i = 0; i < count; i += Width)
        {
            Lanes excess = HasCutoff ? CrackGrowth.Log2Excess(Load(strength, i), at.Threshold(i)) : Load(strength, i);
            Store(strength, i, CrackGrowth.Log2Risk(excess, at.M(i), at.Log2Scale(i)));
        }
    }
}
