using WeakLink.Core.Estimation;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>One population of a part.</summary>
/// <param name="Material">The material that has it.</param>
/// <param name="Flaws">Its kind.</param>
/// <param name="Population">With or without a sample.</param>
/// <param name="Risk">Its risk as analysed.</param>
/// <param name="RiskAt">Its risk for another m and sigma0. It is asked only for <see cref="PartBounds.Moduli"/>.</param>
internal sealed record PartPopulation(
    Material Material, Flaws Flaws, FlawPopulation Population, double Risk, Func<double, double, double> RiskAt);

/// <summary>Confidence bounds on a part's failure probability, from the samples behind its populations.</summary>
internal static class PartBounds
{
    public const double Confidence = 0.9;

    /// <summary>The rising values of m at which a population's risk is needed; none if it has no sample.</summary>
    /// <exception cref="InputException">The sample is at fault.</exception>
    public static double[] Moduli(Material material, Flaws flaws, FlawPopulation population) =>
        population.Sample is null ? [] : Profile(material, flaws, population).Moduli;

    /// <summary>The lower and upper bound; empty if no population has a sample.</summary>
    /// <param name="populations">All of the part's.</param>
    /// <param name="otherRisk">From anything else, such as pores.</param>
    /// <param name="warnings">Gets what the bounds leave out.</param>
    /// <exception cref="InputException">A sample is at fault.</exception>
    public static double[] Of(IReadOnlyList<PartPopulation> populations, double otherRisk, ICollection<string> warnings)
    {
        PartPopulation[] sampled = [.. populations.Where(part => part.Population.Sample is not null)];
        if (sampled.Length == 0)
        {
            return [];
        }

        List<(LikelihoodProfile, double[])> risks = [];
        // Two materials that were read from one file have one error between them.
        IEnumerable<PartPopulation[]> fits = sampled
            .GroupBy(part => (part.Flaws, part.Population.Sample, part.Population.M, part.Population.Sigma0))
            .Select(group => group.ToArray());
        foreach (PartPopulation[] alike in fits)
        {
            LikelihoodProfile profile = Profile(alike[0].Material, alike[0].Flaws, alike[0].Population);
            double RiskAt(double m, double logScale) => alike.Sum(part => part.RiskAt(m, Math.Exp(logScale)));
            risks.Add((profile, [.. profile.Moduli.Zip(profile.LogScales, RiskAt)]));
            if (!Explains(profile, alike[0].Population.M[0], alike[0].Population.Sigma0[0]))
            {
                warnings.Add(
                    $"The m and sigma0 of the {alike[0].Flaws.Word()} flaws are far from what their sample gives, "
                    + "and the bounds on Pf follow the sample. Fit again, or remove the sample.");
            }
        }

        double certain = otherRisk + populations.Where(part => part.Population.Sample is null).Sum(part => part.Risk);
        if (certain > 0.01 * sampled.Sum(part => part.Risk))
        {
            warnings.Add("the bounds on Pf take the populations that have no sample as exact, so the true ones are wider.");
        }

        return RiskBounds.Of(risks, certain, Confidence).Map(WeibullLaw.ProbabilityOf).Pair();
    }

    /// <summary>Whether the parameters are within exp(-7) of the likeliest: about the 99.9 % region for two.</summary>
    private static bool Explains(LikelihoodProfile profile, double m, double sigma0)
    {
        double logFactor = m * (profile.Curve(profile.LogScales)(m) - Math.Log(sigma0));
        double drop = profile.LogLikelihoods.Max() - profile.Curve(profile.LogLikelihoods)(m)
            + (profile.Failures * (Math.Exp(logFactor) - 1 - logFactor));
        return drop < 7;
    }

    private static LikelihoodProfile Profile(Material material, Flaws flaws, FlawPopulation population)
    {
        InputException Fault(string causeAndRemedy) => new($"the sample of the {flaws.Word()} flaws: {causeAndRemedy}.");
        SampleStatistics sample = population.Sample;
        int failures = sample.Failures == 0 ? sample.Specimens : sample.Failures;
        if (population.M.Count != 1 || population.Sigma0.Count != 1 || population.Threshold.Any(threshold => threshold != 0))
        {
            throw Fault("it goes with one m, one sigma0 and no threshold. Remove it");
        }

        if (failures < StrengthSample.LeastFailures || failures > sample.Specimens || sample.Specimens > 100_000)
        {
            throw Fault($"{failures} failures among {sample.Specimens} specimens cannot give bounds. "
                + "Give from 3 to 100000 specimens");
        }

        if (sample.M.Count + sample.Sigma0.Count + sample.LogLikelihood.Count == 0)
        {
            return failures == sample.Specimens && sample.Specimen.Length > 0
                ? Typical(TestedFlaws.Of(flaws, population, Given.Poisson(material.HasPoisson, material.Poisson)), sample)
                : throw Fault(
                    "without a table it needs a specimen, and every specimen to have failed. "
                    + "Give the specimen, or fit the strengths");
        }

        bool sound = sample.M.Count >= 5 && sample.Sigma0.Count == sample.M.Count && sample.LogLikelihood.Count == sample.M.Count
            && sample.M.Concat(sample.Sigma0).All(value => value is > 0 and < double.PositiveInfinity)
            && sample.LogLikelihood.All(double.IsFinite) && sample.M.Zip(sample.M.Skip(1)).All(pair => pair.First < pair.Second);
        return sound
            ? new LikelihoodProfile(
                failures, [.. sample.M], [.. sample.Sigma0.Select(value => Math.Log(value))], [.. sample.LogLikelihood])
            : throw Fault(
                "m, sigma0 and log_likelihood must be lists of one length, at least 5, with m rising. "
                + "Fit again, or remove the sample");
    }

    /// <summary>
    /// The profile of a sample that lies on its ranks, stretched to have the population's parameters as its fit.
    /// </summary>
    private static LikelihoodProfile Typical(TestedFlaws flaws, SampleStatistics sample)
    {
        TestPiece piece = new TestPieces("", flaws.Poisson).Of(SpecimenSpec.Parse(sample.Specimen));
        double[] risks = [.. Enumerable.Range(0, sample.Specimens).Select(i => WeibullLaw.RiskOf((i + 0.5) / sample.Specimens))];
        WeibullLaw unit = new WeibullLikelihood(StrengthSample.Of(risks)).Maximum()!.Value;
        double m = flaws.Values.M;
        WeibullLaw law = new WeibullLaw(m, flaws.Values.Sigma0).Resized(Math.Log(piece.Size(flaws, m)));
        LikelihoodProfile profile =
            LikelihoodProfile.Of(new WeibullLikelihood(StrengthSample.Of(risks.Select(r => law.Strength(unit.Risk(r))))), m);
        return profile with
        {
            LogScales = [.. profile.Moduli.Zip(profile.LogScales, (at, log) => log + (Math.Log(piece.Size(flaws, at)) / at))],
        };
    }
}
