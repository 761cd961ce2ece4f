using WeakLink.Core.Life;
using WeakLink.Engine.Models;
using WeakLink.V1;
using Load = WeakLink.V1.Load;

namespace WeakLink.Engine.Jobs;

/// <summary>A load for the core, and what one unit of its duration is in seconds and in cycles, where that is known.</summary>
internal sealed record LoadSpec(Core.Life.Load Load, double? Seconds, double? Cycles)
{
    /// <summary>The last result set that it uses, from 1.</summary>
    public int Set { get; init; }

    /// <summary>Whether it is a transient's own result sets.</summary>
    public bool IsTransient { get; init; }

    /// <summary>Passes on a duration in whichever of the two units it is known in.</summary>
    public void Report(double duration, Action<double> inSeconds, Action<double> inCycles)
    {
        if (Seconds is { } seconds)
        {
            inSeconds(duration * seconds);
        }

        if (Cycles is { } cycles)
        {
            inCycles(duration * cycles);
        }
    }
}

/// <summary>Checks an analysis's loads against a model's result sets, and turns them into the core's.</summary>
internal sealed class LoadRules(ModelHeader header, Analysis analysis, Remarks remarks)
{
    private readonly List<(int Set, int? Steady)> states = [];

    /// <summary>For each of the core's states: its result set, and the steady one that may lend it temperatures.</summary>
    public IReadOnlyList<(int Set, int? Steady)> States => states;

    public static bool IsPerCycle(Load load) => load.Law is GrowthLaw.Paris or GrowthLaw.Walker;

    public LoadSpec Build(Load load, string place)
    {
        Rules rules = new(place);
        LoadKind kind = load.Load_ != LoadKind.Unspecified ? load.Load_
            : load.Steps.Count > 0 ? LoadKind.History
            : load.HasTime ? LoadKind.Static
            : LoadKind.Fast;
        CheckValues(rules, load, kind);
        int? chosen = UsedSets.Named(analysis, load);
        int set = chosen ?? ResultFields.DefaultSet(header), own = header.Sets.Count(one => !one.Joined);
        bool usesSet = kind != LoadKind.History || load.Steps.Any(step => !step.HasSet);
        remarks.AddIf(chosen is null && usesSet && own > 1,
            $"the results have {own} sets, and the last was taken. Name the one to analyse with `set` (--set).");
        int? steady = load.HasSteadySet ? load.SteadySet : null;
        bool scaled = load.HasScale || load.Steps.Any(step => step.HasScale);
        var stress = new StressMix(usesSet ? State(set, steady, scaled) : 0, load.HasScale ? load.Scale : 1);
        if (load.HasSteadySet)
        {
            stress = stress with
            {
                SteadyState = State(load.SteadySet, null, load.HasSteadyScale),
                SteadyScale = load.HasSteadyScale ? load.SteadyScale : 1,
            };
        }

        LoadSpec spec = kind switch
        {
            LoadKind.Fast => new(new StaticLoad(stress), 1, null),
            LoadKind.Static => new(new StaticLoad(stress, load.Time), 1, null),
            // With a rate, the duration follows once the peak stress is known.
            LoadKind.Ramp => new(new RampLoad(stress, load.HasRate ? 1 : load.Time, load.HasRate), 1, null),
            LoadKind.Cyclic => Cyclic(rules, load, stress),
            _ => History(rules, load, stress, set, steady),
        };
        double? temperature = load.HasTemperature ? load.Temperature : analysis.HasTemperature ? analysis.Temperature : null;
        return spec with { Load = spec.Load with { Temperature = temperature }, Set = spec.Set > 0 ? spec.Set : set };
    }

    private static void CheckValues(Rules rules, Load load, LoadKind kind)
    {
        rules.Known("load", load.Load_);
        rules.Known("wave", load.Wave);
        rules.Known("law", load.Law);
        rules.Scale("scale", load.HasScale, load.Scale);
        rules.Scale("steady_scale", load.HasSteadyScale, load.SteadyScale);
        rules.Time("time", load.HasTime, load.Time);
        rules.Time("cycles", load.HasCycles, load.Cycles);
        rules.Temperature(load.HasTemperature, load.Temperature);
        rules.Value("rate", load.HasRate, load.Rate, rate => rate > 1e-20, "above 0, in MPa/s");
        rules.Value("frequency", load.HasFrequency, load.Frequency, hertz => hertz is > 1e-20 and < 1e20, "above 0, in Hz");
        rules.Value("ratio", load.HasRatio, load.Ratio, r => r is <= 1 and > -1e6, "at most 1: the least load over the peak");
        rules.Value(
            "repeat", load.HasRepeat, load.Repeat,
            n => n is >= 1 and <= 1e18 && double.IsInteger(n), "a whole number from 1 to 1e18");
        rules.Require(load.HasSteadySet || !load.HasSteadyScale,
            "steady_scale needs steady_set. Name the result set that holds the steady stress.");
        bool cyclic = kind == LoadKind.Cyclic, history = kind == LoadKind.History;
        (string Key, bool Given, bool Used)[] keys =
        [
            ("time", load.HasTime, kind is not (LoadKind.Fast or LoadKind.History)),
            ("rate", load.HasRate, kind == LoadKind.Ramp),
            ("wave", load.Wave != Wave.Unspecified, cyclic),
            ("ratio", load.HasRatio, cyclic),
            ("frequency", load.HasFrequency, cyclic),
            ("cycles", load.HasCycles, cyclic),
            ("law", IsPerCycle(load), cyclic),
            ("wave_values", load.WaveValues.Count + load.WaveTimes.Count > 0, cyclic),
            ("steps", load.Steps.Count > 0, history),
            ("repeat", load.HasRepeat, history),
        ];
        foreach ((string key, bool given, bool used) in keys)
        {
            rules.Require(used || !given || (key == "time" && load.Time == 0),
                $"a {kind.Word()} load does not use `{key}`. Remove it, or choose another `load`.");
        }

        rules.Require(kind != LoadKind.Static || load.HasTime, "a static load needs its `time`, in seconds.");
        rules.Require(kind != LoadKind.Ramp || load.HasTime != load.HasRate,
            "a ramp needs either the `time` to its peak, in seconds, or its `rate`, in MPa/s.");
    }

    private static LoadSpec Cyclic(Rules rules, Load load, StressMix stress)
    {
        bool tabulated = load.Wave == Wave.Tabulated || load.WaveValues.Count + load.WaveTimes.Count > 0;
        rules.Require(tabulated != load.HasRatio, tabulated ? "a tabulated wave has its own ratio. Remove `ratio`."
            : "a cyclic load needs its `ratio`: the least load over the peak.");
        Waveform wave = tabulated ? Tabulated(rules, load) : load.Wave switch
        {
            Wave.Square => Waveform.Square(load.Ratio),
            Wave.Triangle => Waveform.Triangle(load.Ratio),
            _ => Waveform.Sine(load.Ratio),
        };
        rules.Require(load.HasTime || load.HasCycles, "a cyclic load needs its `time`, in seconds, or its `cycles`.");
        rules.Require(
            !(load.HasTime && load.HasCycles && load.HasFrequency)
                || Math.Abs((load.Time * load.Frequency) - load.Cycles) <= 1e-6 * load.Cycles,
            "time, cycles and frequency disagree. Give two of them.");
        double? frequency = load.HasFrequency ? load.Frequency
            : load.Time > 0 && load.Cycles > 0 ? load.Cycles / load.Time
            : null;
        if (IsPerCycle(load))
        {
            double cycles = load.HasCycles ? load.Cycles : load.Time * frequency
                ?? throw rules.Fault($"the {load.Law.Word()} law counts cycles. Give `cycles`, or `frequency`.");
            int peaks = Enumerable.Range(1, Math.Max(0, load.WaveValues.Count - 2))
                .Count(i => load.WaveValues[i] > load.WaveValues[i - 1] && load.WaveValues[i] >= load.WaveValues[i + 1]);
            rules.Require(
                peaks <= 1,
                $"the {load.Law.Word()} law counts one cycle a period, and the wave has {peaks} peaks. "
                + "Use the power law, or a wave with one peak.");
            return new(new WalkerLoad(stress, cycles, wave.Peak, wave.Trough), 1 / frequency, 1);
        }

        double time = load.HasTime ? load.Time : load.Cycles / frequency
            ?? throw rules.Fault("the power law counts time. Give `time`, or `frequency`.");
        return new(new CyclicLoad(stress, time, wave), 1, frequency);
    }

    private static Waveform Tabulated(Rules rules, Load load)
    {
        double[] values = [.. load.WaveValues];
        double[] times = load.WaveTimes.Count > 0 ? [.. load.WaveTimes] : [.. values.Select((_, i) => (double)i)];
        rules.Require(load.Wave is Wave.Unspecified or Wave.Tabulated,
            $"a {load.Wave.Word()} wave has no wave_values. Give wave = \"tabulated\".");
        rules.Require(values.Length is >= 2 and <= 10_000 && values.All(value => Math.Abs(value) < 1e15),
            "a tabulated wave needs 2 to 10000 wave_values: the load factors over one period.");
        rules.Require(
            times.Length == values.Length && times.All(double.IsFinite) && times[^1] > times[0]
                && times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second),
            "wave_times must ascend, with one for each of wave_values.");
        return Waveform.Tabulated(times, values);
    }

    private LoadSpec History(Rules rules, Load load, StressMix stress, int set, int? steady)
    {
        IList<LoadStep> given = load.Steps.Count > 0 ? load.Steps : Transient(rules, load);
        rules.Require(
            given.Count <= 100_000, "there are over 100000 steps, which is the limit. Use `repeat` for a block that recurs.");
        List<Step> steps = [];
        foreach (LoadStep step in given)
        {
            Rules own = new($"{rules.Place}, step {steps.Count + 1}");
            own.Require(step.HasTime, "its `time` is missing. Give how long it lasts, in seconds; 0 is fast fracture.");
            own.Time("time", true, step.Time);
            own.Scale("scale", step.HasScale, step.Scale);
            own.Temperature(step.HasTemperature, step.Temperature);
            int state = State(step.HasSet ? step.Set : set, steady, load.HasScale || step.HasScale);
            var mix = new StressMix(state, step.HasScale ? step.Scale : 1);
            steps.Add(new Step(mix, step.Time) { Temperature = step.HasTemperature ? step.Temperature : null });
        }

        double period = steps.Sum(step => step.Exposure);
        return new(new HistoryLoad(stress, period * (load.HasRepeat ? load.Repeat : 1), steps), 1, period > 0 ? 1 / period : null)
        {
            Set = given[^1].HasSet ? given[^1].Set : set,
            IsTransient = load.Steps.Count == 0,
        };
    }

    /// <summary>
    /// The model's own result sets. Each is held since the time of the one before, as an implicit solver takes it.
    /// </summary>
    private List<LoadStep> Transient(Rules rules, Load load)
    {
        rules.Require(
            !load.HasSet,
            "a history with no steps runs through all the model's own result sets. "
            + "Remove `set` and `results`, or list the steps.");
        List<LoadStep> steps = [];
        double before = 0;
        foreach ((int index, ResultSet set) in header.Sets.Index()
            .Where(entry => !entry.Item.Joined && (!load.HasSteadySet || entry.Index + 1 != load.SteadySet)))
        {
            rules.Require(
                !set.ArbitraryScale, $"result set {index + 1} is a mode shape, not a step of a transient. List the steps.");
            rules.Require(
                set.Time >= before && set.Time <= 1e30,
                $"the time goes back or is negative at result set {index + 1} ({set.Time} s), so the sets are no transient. "
                + "List the steps with their times.");
            steps.Add(new LoadStep { Set = index + 1, Time = set.Time - before });
            before = set.Time;
        }

        rules.Require(steps.Count > 0, $"the file has no result sets. {StateBuilder.StressRequest(header)}");
        remarks.AddIf(
            before == 0,
            "the result sets have no times, so the history is fast fracture, with no crack growth. "
            + "List the steps with their times.");
        return steps;
    }

    private int State(int set, int? steady, bool scaled)
    {
        Rules rules = Rules.OfJob;
        rules.Require(header.Sets.Count > 0, $"the file has no results, so no stress. {StateBuilder.StressRequest(header)}");
        rules.Require(set >= 1 && set <= header.Sets.Count,
            $"there is no result set {set}: the file has {header.Sets.Count}. Sets count from 1, in file order.");
        ResultSet described = header.Sets[set - 1];
        rules.Require(described.Refusal.Length == 0, described.Refusal);
        rules.Require(
            scaled || !described.ArbitraryScale,
            $"result set {set} is a mode shape, whose stresses have an arbitrary size. "
            + "Give the `scale` (--scale) that brings it to the real amplitude.");
        remarks.Add(described.Warnings);
        if (!states.Contains((set, steady)))
        {
            states.Add((set, steady));
        }

        return states.IndexOf((set, steady));
    }
}
