using WeakLink.Core;
using WeakLink.Core.Integration;
using WeakLink.Core.Life;
using WeakLink.Core.Meshes;
using WeakLink.Engine.Jobs;
using WeakLink.Engine.Models;
using WeakLink.V1;

namespace WeakLink.Engine;

/// <summary>A model and an analysis, checked against each other and ready to integrate.</summary>
internal sealed class Part : IDisposable
{
    // 32 MB. A load of a few result sets keeps them all in memory.
    private const long TransientValuesInMemory = 1 << 22;

    private readonly ValueStore store;
    private readonly Lazy<Mesh> mesh;

    public Part(StressModel model, Analysis analysis, Work work)
    {
        (Model, Analysis) = (model, analysis);
        Rules.Check(analysis);
        ModelCheck.Mesh(model);
        Rules.OfJob.Require(model.Header.Refusal.Length == 0, model.Header.Refusal);
        Remarks.Add(model.Header.Warnings);

        V1.Load[] given = [analysis.Service ?? new V1.Load(), .. analysis.Proof];
        double cutoff = analysis.HasCompressionCutoff ? analysis.CompressionCutoff : double.PositiveInfinity;
        bool paris = given.Any(load => load.Law == GrowthLaw.Paris);
        FlawSpec[] specs = [.. analysis.Material.SelectMany((one, i) => MaterialRules.Populations(one, i, cutoff, paris))];
        var loads = new LoadRules(model.Header, analysis, Remarks);
        Loads = [.. given.Select((load, i) => loads.Build(load, i == 0 ? "service" : given.Length > 2 ? $"proof {i}" : "proof"))];
        GrowthRules.Check(specs, [.. given.Where((_, i) => Loads[i].Load.Duration > 0)], Loading, Remarks);
        Units = ModelUnits.Of(model.Header, analysis, Remarks);
        Copies = CountCopies();

        double? thickness = analysis.HasThickness ? analysis.Thickness : null;
        mesh = new(() => SchemaMesh.Build(model, Units.Length, analysis.Formulation, thickness) with
        {
            Straightness = Tolerance / 50,
        });
        store = new ValueStore(loads.States.Count > 3 ? TransientValuesInMemory : long.MaxValue);
        try
        {
            // A reader has one thread, so the others lay out the flaws meanwhile.
            var sets = new Lazy<Dictionary<int, ResultFields>>(() => Read(loads.States.Select(state => state.Set), work));
            var layout = new Lazy<Layout>(() =>
                Layout.Of(this, Mesh, specs, element => sets.Value.Values.All(fields => fields.HasStress(element)), work));
            work.Together(() => _ = sets.Value, () => _ = layout.Value);
            Selection = layout.Value.Selection;
            Fields = [.. loads.States.Select(state => sets.Value[state.Set])];

            // A state with no temperatures takes those of its steady set.
            SchemaField[] temperatures = [.. loads.States.Zip(Fields, (state, own) =>
                (own.Temperature.Sources.Count == 0 && state.Steady is { } steady ? sets.Value[steady] : own).Temperature)];
            Regions = Join(specs, layout.Value.Patches, temperatures);
            Loads = [.. given.Zip(Loads, (load, spec) => load.HasRate ? Timed(spec, load.Rate, work) : spec)];
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public StressModel Model { get; }

    public Analysis Analysis { get; }

    public Remarks Remarks { get; } = new();

    public ModelUnits Units { get; }

    public double Copies { get; }

    public Mesh Mesh => mesh.Value;

    public Selection Selection { get; }

    /// <summary>Of each state.</summary>
    public ResultFields[] Fields { get; }

    public LoadSpec Service => Loads[0];

    public LoadSpec[] Proofs => Loads[1..];

    public Region[] Regions { get; }

    /// <summary>Whether every population has its sigma0, so that there is a risk.</summary>
    public bool HasScales => Regions.All(region => region.Spec.HasScale);

    public bool HasFieldsOnDisk => store.IsPartlyOnDisk;

    public double LeastModulus => Regions.Min(region => region.Population.Rows.Min(row => row.M));

    public double Tolerance => Analysis.HasTolerance ? Analysis.Tolerance : 1e-3;

    /// <summary>The proof tests, then the service.</summary>
    public Loading Loading => After(Service.Load);

    private LoadSpec[] Loads { get; }

    /// <summary>The proof tests, then any service load.</summary>
    public Loading After(Core.Life.Load service) => Loading.Of(service, Proofs.Select(proof => proof.Load));

    public void Dispose() => store.Dispose();

    private double CountCopies()
    {
        int sectors = Math.Max(1, Model.Header.Sectors);
        Rules.OfJob.Require(
            !Analysis.HasCopies || sectors == 1 || Analysis.Copies % sectors == 0,
            $"the model is one of {sectors} sectors, and copies = {Analysis.Copies} is no multiple of that. "
            + "`copies` counts all the pieces, sectors included: correct or remove it.");
        Remarks.AddIf(
            Analysis.Symmetry.Count > 0 && !Analysis.HasCopies,
            "there are symmetry planes but no `copies`, so the risk is not that of the whole part. "
            + "Give how many of the modelled piece make it.");
        return Analysis.HasCopies ? Analysis.Copies : sectors;
    }

    private Dictionary<int, ResultFields> Read(IEnumerable<int> numbers, Work work)
    {
        Dictionary<int, ResultFields> sets = [];
        ResultFields? last = null;
        foreach (int set in numbers.Distinct())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            IReadOnlyList<FieldBlock> blocks = ResultFields.Checked(Model, set);
            sets[set] = last = ResultFields.Of(set, blocks, Mesh, store, Units, last);
        }

        return sets;
    }

    private Region[] Join(FlawSpec[] specs, Patch[][] patches, SchemaField[] temperatures)
    {
        var builder = new StateBuilder(Model, Mesh, Analysis, Selection, Remarks);
        (ElementField Field, double Bound)[] stresses = [.. Fields.Select(builder.Stress)];
        return [.. specs.Zip(patches, (spec, its) =>
        {
            HashSet<int> heated = spec.Population.VariesWithTemperature && its.Length > 0
                ? CheckTemperatures(spec, builder, temperatures, [.. its.Select(patch => patch.Element).Distinct()])
                : [];
            State[] states =
                [.. stresses.Select((stress, i) => new State(stress.Field, heated.Contains(i) ? temperatures[i] : null))];
            return new Region(spec, new Domain(Mesh, states, its), [.. stresses.Select(stress => stress.Bound)]);
        })];
    }

    /// <summary>Holds the temperatures that a population meets to its table, and returns the states whose own it needs.</summary>
    private HashSet<int> CheckTemperatures(FlawSpec spec, StateBuilder builder, SchemaField[] temperatures, int[] elements)
    {
        HashSet<int> heated = [.. Loading.Steps.Where(step => step.Temperature is null).Select(step => step.Stress.State)];
        List<double> met = [.. Loading.Steps.Select(step => step.Temperature).OfType<double>()];
        foreach (int state in heated)
        {
            (double least, double most) = builder.Temperatures(temperatures[state], Fields[state].Set, elements, spec.Label);
            met.AddRange(least, most);
        }

        Remarks.AddIf(
            heated.Count > 0 && Units.Celsius is null,
            "the results do not state their temperature unit, so degrees Celsius are assumed. "
            + "Give temperature_unit = \"C\", \"K\" or \"F\".");

        // Files round their temperatures, and so does a change of unit.
        (double first, double last) = (spec.Population.Temperatures[0], spec.Population.Temperatures[^1]);
        double slack = 1e-4 * (last - first);
        if (met.Min() < first - slack || met.Max() > last + slack)
        {
            string cause = $"{spec.Label}: the temperature runs from {met.Min():G6} to {met.Max():G6} C, "
                + $"outside the table's {first:G6} to {last:G6} C.";
            Rules.OfJob.Require(
                Analysis.AllowTemperatureOutside,
                $"{cause} Check temperature_unit, extend the table, "
                + "or give allow_temperature_outside = true to use its nearest row.");
            Remarks.Add($"{cause} The nearest row is used there, and the risk may be too low.");
        }

        return heated;
    }

    /// <summary>Gives a ramp with a rate the time that its peak stress takes.</summary>
    private LoadSpec Timed(LoadSpec ramp, double rate, Work work)
    {
        var alone = new StaticLoad(ramp.Load.Stress with { SteadyScale = 0 }) { Temperature = ramp.Load.Temperature };
        double peak = Regions.Max(region => region.Integrate(Loading.Of(alone, []), 0.1, work).Total.Peak);
        return ramp with { Load = ramp.Load with { Duration = Math.Max(peak, 0) / rate } };
    }
}
