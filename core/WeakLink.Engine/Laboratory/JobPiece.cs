using WeakLink.Core.Specimens;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>
/// Gives the model and the analysis of a specimen that is written "job:PATH". The analysis must have a material.
/// </summary>
public delegate (StressModel Model, Analysis Analysis) JobOpener(string path);

/// <summary>A specimen of any shape, from a finite element job: the elements of its first material, in fast fracture.</summary>
internal sealed class JobPiece : TestPiece
{
    private readonly Dictionary<(Flaws, SpecimenFlaws), Summary> sized = [];
    private readonly StressModel model;
    private readonly Analysis job;
    private readonly RunOptions options;
    private readonly double jobScale;

    /// <summary>The stress that strengths refer to, under the job's own load.</summary>
    private readonly double reference;

    public JobPiece(SpecimenSpec spec, JobOpener open, CancellationToken cancellation)
        : base(spec)
    {
        (model, job) = open(spec.Path);
        options = new RunOptions { Cancellation = cancellation };
        if (job.Service is { HasSteadySet: true } or { Steps.Count: > 0 })
        {
            throw Fault("its stress must be one result set times a load. Remove the steady set or the steps.");
        }

        jobScale = job.Service is { HasScale: true } ? job.Service.Scale : 1;
        reference = spec.Dimensions.TryGetValue("stress", out double stated) ? stated : PeakStress();
        if (!(reference > 0))
        {
            throw Fault("it has no tension. Check the result set and the scale.");
        }
    }

    public override double StressPerLoad => reference / Spec.Dimensions.GetValueOrDefault("load", double.NaN);

    public override double Size(TestedFlaws flaws, double m) => Sized(flaws, m).Populations[0] is { EffectiveSize: > 0 } one
        ? one.EffectiveSize * Math.Pow(one.PeakStress / reference, m)
        : throw Fault(
            $"none of its {flaws.Flaws.Word()} flaws is in tension. "
            + "Check the kind of flaw, and the job's exclude and symmetry.");

    public override IEnumerable<string> Remarks(TestedFlaws flaws, double m)
    {
        List<string> remarks =
            [.. Sized(flaws, m).Warnings.Where(warning => !warning.Contains("no sigma0", StringComparison.Ordinal))];
        if (!Spec.Dimensions.ContainsKey("stress"))
        {
            remarks.Add($"a strength is taken to be the model's peak stress, {reference:G5} MPa under the job's load.");
        }

        return remarks.Select(remark => $"{Spec.Path}: {remark}");
    }

    public override double Risk(Func<double, double, double> intensity, double stress) =>
        throw Fault("it cannot be a specimen of a material with pores. Run the job with that material.");

    /// <summary>Only time over B matters, so the load is held for a second.</summary>
    protected override double Integrate(TestedFlaws flaws, double stress, double time)
    {
        SpecimenFlaws values = flaws.Values;
        FlawPopulation population = Shaped(flaws, values.M);
        population.Sigma0.Add(values.Sigma0);
        population.Threshold.Add(values.Threshold);
        var load = new Load { Scale = stress / reference };
        if (time / values.B > 1e-99)
        {
            population.N.Add(values.N);
            population.B.Add(Math.Max(values.B / time, 1e-99));
            load.Time = 1;
        }

        return Run(TestedFlaws.Alone(flaws.Flaws, population, flaws.Poisson), load).Risk;
    }

    private InputException Fault(string causeAndRemedy) => new($"specimen \"{Spec}\": {causeAndRemedy}");

    /// <summary>The peak is sought where the job's own flaws lie, so that it can leave out the contact zones.</summary>
    private double PeakStress()
    {
        Material own = new();
        foreach (Flaws flaws in (Flaws[])[Flaws.Volume, Flaws.Surface, Flaws.Edge])
        {
            if (TestedFlaws.ListOf(job.Material[0], flaws).Count > 0)
            {
                TestedFlaws.ListOf(own, flaws).Add(Placed(flaws, new FlawPopulation { Model = FlawModel.Pia, M = { 10 } }));
            }
        }

        return Run(own, new Load()).Populations.Max(one => one.PeakStress);
    }

    private Summary Sized(TestedFlaws flaws, double m)
    {
        (Flaws, SpecimenFlaws) key = (flaws.Flaws, flaws.Values with { M = m });
        return sized.GetValueOrDefault(key)
            ?? (sized[key] = Run(TestedFlaws.Alone(flaws.Flaws, Shaped(flaws, m), flaws.Poisson), new Load()));
    }

    private FlawPopulation Shaped(TestedFlaws flaws, double m) => Placed(flaws.Flaws, new FlawPopulation
    {
        Model = flaws.Source.Model,
        Crack = flaws.Source.Crack,
        ShettyC = { flaws.Source.ShettyC.Take(1).Select(_ => flaws.Parameters.ShettyC) },
        M = { m },
    });

    /// <summary>Puts a population on the faces or edges that the job's own of that kind has.</summary>
    private FlawPopulation Placed(Flaws flaws, FlawPopulation population)
    {
        FlawPopulation own = TestedFlaws.ListOf(job.Material[0], flaws).FirstOrDefault() ?? new FlawPopulation();
        population.Include.AddRange(own.Include);
        population.Exclude.AddRange(own.Exclude);
        return population;
    }

    private Summary Run(Material flaws, Load load)
    {
        Material material = job.Material[0].Clone();
        Array.ForEach([material.Volume, material.Surface, material.Edge], populations => populations.Clear());
        material.Pores.Clear();
        material.MergeFrom(flaws);
        load.Scale = jobScale * (load.HasScale ? load.Scale : 1);
        if (job.Service is { HasSet: true })
        {
            load.Set = job.Service.Set;
        }

        Analysis analysis = job.Clone();
        analysis.Material.Clear();
        analysis.Material.Add(material);
        analysis.Proof.Clear();
        (analysis.Service, analysis.Target, analysis.Curves, analysis.Integration) = (load, null, false, Integration.Adaptive);
        try
        {
            return Reliability.Analyse(model, analysis, options).Summary;
        }
        catch (InputException fault)
        {
            throw Fault(fault.Message);
        }
    }
}
