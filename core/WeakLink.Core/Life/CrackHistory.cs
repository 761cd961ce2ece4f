using System.Runtime.CompilerServices;
using WeakLink.Core.Flaws;

namespace WeakLink.Core.Life;

/// <summary>
/// Follows a tile of cracks backward through steps of constant load, to the inert strength that each needs at the
/// start. A crack keeps its place in the population when the temperature changes. One instance serves one thread.
/// </summary>
internal sealed class CrackHistory
{
    public const int Tile = 64;

    // With changing parameters, repeats past twice this many are taken in this many stages.
    private const int Stages = 12;

    private readonly List<(int End, double Repeat, bool IsProof)> blocks = [];
    private readonly double[] proof = new double[Tile], damage = new double[Tile];
    private CrackConstants[] constants = [];
    private double[] log2Stress = [], dose = [];

    public int StepCount { get; private set; }

    /// <summary>
    /// After <see cref="Run"/>: the base-2 logarithm of each crack's risk, with proof tests counted as service.
    /// </summary>
    public double[] Log2Whole { get; } = new double[Tile];

    /// <summary>After <see cref="Run"/>: the same for the survivors of the proof tests.</summary>
    public double[] Log2Risk { get; } = new double[Tile];

    public void Clear()
    {
        blocks.Clear();
        StepCount = 0;
    }

    /// <summary>Adds the next step in time.</summary>
    public void Add(in CrackConstants at, double exposure)
    {
        if (StepCount == constants.Length)
        {
            Array.Resize(ref constants, (2 * StepCount) + 4);
            (log2Stress, dose) = (new double[constants.Length * Tile], new double[constants.Length * Tile]);
        }

        constants[StepCount++] = at with { Growth = at.Growth * exposure };
    }

    /// <summary>Makes a block of the steps since the last one.</summary>
    public void EndBlock(Block block)
    {
        if (StepCount > (blocks.Count == 0 ? 0 : blocks[^1].End))
        {
            blocks.Add((StepCount, block.Repeat, block.IsProof));
        }
    }

    public ref readonly CrackConstants Constants(int step) => ref constants[step];

    /// <summary>Sets the effective stress in a step of the cracks from <c>i</c> on, and a weight on their growth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int step, int i, Lanes effective, Lanes weight)
    {
        effective = Max(effective, Lanes.Zero);
        Store(log2Stress, (step * Tile) + i, Log2(effective));
        Store(dose, (step * Tile) + i, effective * effective * weight * constants[step].Growth);
    }

    /// <summary>The same for cracks that cycle between two stresses. Lanes that hold a bound take the ratio 0.</summary>
    [MethodImpl(Hot)]
    public void SetCycle(int step, int i, Lanes peak, Lanes trough, Lanes isBound)
    {
        Lanes most = Max(peak, trough), least = Max(Min(peak, trough), Lanes.Zero);
        Set(step, i, most, WalkerLoad.Weight(least / Max(most, All(1e-100)) * (Lanes.One - isBound), constants[step].Q));
    }

    /// <summary>Fills <see cref="Log2Whole"/> and <see cref="Log2Risk"/> for this many cracks.</summary>
    [MethodImpl(Hot)]
    public void Run(int count)
    {
        Follow(Log2Whole, count, proofOnly: false);
        if (!blocks[0].IsProof)
        {
            Array.Copy(Log2Whole, Log2Risk, count);
            return;
        }

        // Where the test asks more of a crack than the service does, both passes do the same sums, and agree to rounding.
        Follow(proof, count, proofOnly: true);
        for (int i = 0; i < count; i += Width)
        {
            Lanes whole = Load(Log2Whole, i), share = Lanes.One - Exp2(Load(proof, i) - whole);
            Store(Log2Risk, i, IfAbove(share, All(1e-11), Max(whole + Log2(share), All(Log2OfZero)), All(Log2OfZero)));
        }
    }

    private void Follow(double[] strength, int count, bool proofOnly)
    {
        strength.AsSpan(0, count).Fill(Log2OfZero);
        int current = -1;
        for (int block = blocks.Count - 1; block >= 0; block--)
        {
            (int end, double repeat, bool isProof) = blocks[block];
            int first = block == 0 ? 0 : blocks[block - 1].End;
            if (isProof || !proofOnly)
            {
                Sweep(strength, count, ref current, end - 1, first - 1, 1);
                Repeat(strength, count, ref current, first, end, repeat - 1);
            }
        }

        Finish(strength, count, constants[current]);
    }

    [MethodImpl(Hot)]
    private static void Finish(double[] strength, int count, in CrackConstants at)
    {
        for (int i = 0; i < count; i += Width)
        {
            Lanes excess = at.Threshold > 0 ? Log2Excess(Load(strength, i), at.Threshold) : Load(strength, i);
            Store(strength, i, CrackGrowth.Log2Risk(excess, All(at.M), All(at.Log2Scale)));
        }
    }

    /// <summary>
    /// Runs a block again. Under one set of parameters growth simply adds up. Otherwise a stage of c runs is a sweep
    /// with the weight (c + 1) / 2 and one the other way with (c − 1) / 2, which matches c sweeps to second order
    /// (a Strang splitting). An early stage's error is swamped by later growth, so stages end at the fourth powers.
    /// </summary>
    private void Repeat(double[] strength, int count, ref int current, int first, int end, double times)
    {
        bool alike = true;
        for (int step = first + 1; step < end && times > 0; step++)
        {
            alike &= constants[step].SameStrength(constants[first]) && constants[step].N == constants[first].N;
        }

        double done = 0;
        for (int stage = 1; done < times; stage++)
        {
            double runs = alike ? times
                : times <= 2 * Stages ? 1
                : Math.Clamp(Math.Round(times * Math.Pow((double)stage / Stages, 4)) - done, 1, times - done);
            Sweep(strength, count, ref current, end - 1, first - 1, alike ? runs : (runs + 1) / 2);
            if (!alike && runs > 1)
            {
                Sweep(strength, count, ref current, first, end, (runs - 1) / 2);
            }

            done = stage >= Stages && times > 2 * Stages ? times : done + runs;
        }
    }

    private void Sweep(double[] strength, int count, ref int current, int from, int stop, double weight)
    {
        for (int step = from; step != stop; current = step, step += stop > from ? 1 : -1)
        {
            if (current >= 0 && !constants[step].SameStrength(constants[current]))
            {
                Convert(strength, count, constants[current], constants[step]);
            }

            Advance(strength, count, step, weight);
        }
    }

    /// <summary>The crack must bear the step's load at its end, and have had the strength to grow through it.</summary>
    [MethodImpl(Hot)]
    private void Advance(double[] strength, int count, int step, double weight)
    {
        (double exponent, bool grows) = (constants[step].N - 2, constants[step].Growth > 0);
        for (int i = 0, at = step * Tile; i < count; i += Width, at += Width)
        {
            Lanes stress = Load(log2Stress, at), after = Max(Load(strength, i), stress);
            Store(strength, i, after);
            Store(damage, i, grows ? Exp2(exponent * (stress - after)) * Load(dose, at) * weight : Lanes.Zero);
        }

        // A loop of its own, as the processor overlaps short turns better than long ones.
        Lanes root = All(1 / exponent);
        for (int i = 0; grows && i < count; i += Width)
        {
            Store(strength, i, CrackGrowth.Before(Load(strength, i), Load(damage, i), root));
        }
    }

    /// <summary>To the strength with the same risk; below the threshold, to the same share of it.</summary>
    [MethodImpl(Hot)]
    private static void Convert(double[] strength, int count, in CrackConstants from, in CrackConstants to)
    {
        double below = from.Threshold > 0 ? Math.Max(Math.Log2(to.Threshold / from.Threshold), Log2OfZero) : 0;
        for (int i = 0; i < count; i += Width)
        {
            Lanes before = Load(strength, i), excess = Log2Excess(before, from.Threshold);
            Lanes after = Fma(excess - All(from.Log2Scale), All(from.M / to.M), All(to.Log2Scale));
            after = to.Threshold > 0 ? Log2Sum(after, to.Threshold) : after;
            Store(strength, i, IfAbove(excess, All(Log2OfZero), after, Max(before + All(below), All(Log2OfZero))));
        }
    }

    [MethodImpl(Hot)]
    private static Lanes Log2Excess(Lanes strength, double threshold) =>
        threshold > 0 ? CrackGrowth.Log2Excess(strength, All(threshold)) : strength;

    [MethodImpl(Hot)]
    private static Lanes Log2Sum(Lanes excess, double threshold) => CrackGrowth.Log2Excess(excess, All(-threshold));
}
