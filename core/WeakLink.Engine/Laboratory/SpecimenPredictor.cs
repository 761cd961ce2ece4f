using WeakLink.Core.Estimation;
using WeakLink.Core.Flaws;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>The strength and life that a material predicts for a specimen.</summary>
public sealed class SpecimenPredictor
{
    private static readonly double[] DiagramProbabilities = [1e-6, 1e-4, 0.01, 0.5];

    private readonly SpecimenRequest request;
    private readonly TestPiece piece;
    private readonly TestedFlaws[] flaws;
    private readonly PoreRisk[] pores;
    private readonly bool perCycle;
    private readonly CancellationToken cancellation;

    private SpecimenPredictor(SpecimenRequest request, JobOpener? openJob, CancellationToken cancellation)
    {
        (this.request, this.cancellation) = (request, cancellation);
        Material material = request.Material ?? new Material();
        piece = new TestPieces("", Given.Poisson(material.HasPoisson, material.Poisson), openJob, cancellation)
            .Of(SpecimenSpec.Parse(request.Specimen));
        flaws = TestedFlaws.All(material, request.HasTemperature ? request.Temperature : null);
        pores = [.. material.Pores.Select(population => PoreRisk.Of(material, population))];
        TestedFlaws[] growing = Array.FindAll(flaws, population => population.Values.Grows);
        perCycle = growing.Any(population => population.Q is not null);
        CheckLoad(growing);
    }

    /// <summary>Predicts strength for the request's load, and the stress-probability-time diagram where cracks grow.</summary>
    /// <exception cref="InputException">The request is at fault.</exception>
    public static SpecimenResult Run(SpecimenRequest request, CancellationToken cancellation = default) =>
        Run(request, null, cancellation);

    /// <summary>The same, where the specimen may be a finite element job.</summary>
    public static SpecimenResult Run(SpecimenRequest request, JobOpener? openJob, CancellationToken cancellation) =>
        new SpecimenPredictor(request, openJob, cancellation).Predict();

    private void CheckLoad(TestedFlaws[] growing)
    {
        static void Refuse(bool wrong, string causeAndRemedy)
        {
            if (wrong)
            {
                throw new InputException(causeAndRemedy);
            }
        }

        (bool Given, double Value)[] ways =
            [(request.HasRate, request.Rate), (request.HasTime, request.Time), (request.HasCycles, request.Cycles)];
        double[] loads = [.. ways.Where(way => way.Given).Select(way => way.Value)];
        Refuse(loads.Length > 1, "a rate, a time and cycles exclude each other. Keep one.");
        Refuse(loads is [not (> 0 and < 1e30)], "the rate, time or number of cycles must be above zero. Check it.");
        Refuse(
            loads.Length > 0 && growing.Length == 0,
            "the material has no N and B, so time plays no part. Fit them, or give no rate or time.");
        Refuse(
            perCycle && growing.Any(population => population.Q is null),
            "only some populations have Walker's Q. Give it for all that grow, or none.");
        Refuse(
            perCycle && (request.HasRate || request.HasTime),
            "the material has Walker's Q, so its B is per cycle. Give cycles in place of a rate or time.");
        Refuse(
            !perCycle && (request.HasCycles || request.HasRatio),
            "cycles need a material with Walker's Q. Give a time, or run a cyclic job.");
        Refuse(
            request.Ratio is not (>= 0 and < 1), "the ratio must be from 0 to below 1. For a reversed load, run a cyclic job.");
    }

    private SpecimenResult Predict()
    {
        double target = Given.Probability(request.HasPf, request.Pf), characteristic = WeibullLaw.ProbabilityOf(1);
        StrengthQuantile Quantile(double pf) => new() { Pf = pf, Strength = Strength(Loaded, pf) };
        var result = new SpecimenResult
        {
            Specimen = piece.Spec.ToString(),
            CharacteristicStrength = Strength(Loaded, characteristic),
            InertCharacteristicStrength = Strength(stress => Held(stress, 0), characteristic),
            Strength = Strength(Loaded, target),
            TargetPf = target,
            LifeUnit = perCycle ? "cycles" : "s",
            Populations = { flaws.Select(population => Describe(population, characteristic)) },
            Quantiles = { PopulationFit.Probabilities.Select(Quantile) },
        };
        result.Warnings.AddRange(pores.SelectMany(population => population.Warnings));
        result.Warnings.AddRange(flaws.SelectMany(population => piece.Remarks(population, population.Values.M)).Distinct());
        result.Populations.AddRange(pores.Select((population, i) => new SpecimenPopulation
        {
            Flaws = Flaws.Volume,
            Name = request.Material.Pores[i].Name is { Length: > 0 } name ? name : "pores",
            CharacteristicStrength = Strength(stress => RiskOfPores(population, stress), characteristic),
        }));
        if (piece.StressPerLoad > 0)
        {
            result.CharacteristicLoad = result.CharacteristicStrength / piece.StressPerLoad;
        }

        bool grows = flaws.Any(population => population.Values.Grows);
        if (request.HasStress)
        {
            double stress = Given.Positive(request.Stress, "the stress");
            result.Pf = WeibullLaw.ProbabilityOf(Loaded(stress));
            Optional.Set(grows ? Life(Held, stress, target) : null, life => result.Life = life);
            Optional.Set(grows ? Life(SingleCrack, stress, target) : null, life => result.SingleCrackLife = life);
        }

        if (grows)
        {
            double[] lives = Given.LogSpaced(1e-2, 1e10, 13);
            result.Diagram.AddRange(DiagramProbabilities.Append(target).Distinct().Order().Select(pf => new LifeCurve
            {
                Pf = pf,
                Life = { lives },
                Stress = { lives.Select(life => Strength(stress => Held(stress, life), pf)) },
                SingleCrackStress = { lives.Select(life => Strength(stress => SingleCrack(stress, life), pf)) },
            }));
            result.Warnings.AddRange(flaws.Where(population => !population.Values.Grows)
                .Select(population => $"The {population.Label} flaws have no N and B, so they do not weaken with time here."));
        }

        return result;
    }

    private SpecimenPopulation Describe(TestedFlaws population, double pf)
    {
        (double m, double n) = (population.Values.M, population.Values.N);
        var described = new SpecimenPopulation
        {
            Flaws = population.Flaws,
            Name = population.Source.Name,
            CharacteristicStrength = Strength(stress => piece.Risk(population, stress, LoadedTime(population, stress)), pf),
            EffectiveSize = piece.Size(population, m),
        };
        if (population.Values is { Grows: true, Threshold: 0 })
        {
            // Hu, Mai and Cotterell, J. Mater. Sci. Lett. 6 (1987) 462.
            described.LifeRatio =
                Math.Pow(described.EffectiveSize / piece.Size(population, CrackAverage.GrowthModulus(m, n)), (n - 2) / m);
        }

        return described;
    }

    private double EquivalentTime(TestedFlaws population, double life) => life * Math.Pow(1 - request.Ratio, population.Q ?? 0);

    private double LoadedTime(TestedFlaws population, double stress) =>
        request.HasRate
            ? stress / request.Rate / (population.Values.N + 1)
            : EquivalentTime(population, request.Time + request.Cycles);

    private double RiskOfPores(PoreRisk population, double stress) =>
        piece.Risk((first, second) => population.Intensity(first, second, 0), stress);

    private double Total(double stress, Func<TestedFlaws, double> risk)
    {
        cancellation.ThrowIfCancellationRequested();
        return flaws.Sum(risk) + pores.Sum(population => RiskOfPores(population, stress));
    }

    /// <summary>The risk under the request's own load.</summary>
    private double Loaded(double stress) =>
        Total(stress, population => piece.Risk(population, stress, LoadedTime(population, stress)));

    private double Held(double stress, double life) =>
        Total(stress, population => piece.Risk(population, stress, EquivalentTime(population, life)));

    /// <summary>
    /// The risk if each specimen's fatal crack sat at the peak stress, with the specimen's inert strength as its own.
    /// </summary>
    private double SingleCrack(double stress, double life) => Total(
        stress, population => piece.Risk(population, population.Values.Needed(stress, EquivalentTime(population, life)), 0));

    private static double Strength(Func<double, double> risk, double pf) => Math.Exp(
        Search.Root(x => Math.Log(risk(Math.Exp(x)) / WeibullLaw.RiskOf(pf)), Math.Log(200), 0.7, 40)
        ?? throw new InputException($"no stress gives this specimen a failure probability of {pf:G3}. Check m and sigma0."));

    /// <summary>Null where the life is beyond the range of numbers.</summary>
    private static double? Life(Func<double, double, double> risk, double stress, double pf) =>
        risk(stress, 0) >= WeibullLaw.RiskOf(pf) ? 0
        : Search.Root(x => Math.Log(risk(stress, Math.Exp(x)) / WeibullLaw.RiskOf(pf)), 0, 5, 500) is { } log ? Math.Exp(log)
        : null;
}
