using MathNet.Numerics.Distributions;
using WeakLink.Core.Estimation;
using WeakLink.Core.Flaws;
using WeakLink.Core.Specimens;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>The fit of one population to one group. Stresses are in the request's unit.</summary>
internal sealed class PopulationFit
{
    /// <summary>The failure probabilities at which a law is tabulated.</summary>
    public static readonly double[] Probabilities =
        [1e-6, 1e-5, 1e-4, 1e-3, 0.003, 0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.8, 0.9, 0.99, 0.999];

    private readonly StrengthOptions options;
    private readonly TestPiece[] pieces;
    private readonly SizeCurve[] sizes;
    private readonly StrengthSample sample;
    private readonly StrengthEstimate estimate;

    public PopulationFit(
        StrengthFitRequest request, StrengthOptions options, StrengthGroup group, Origin origin, TestPieces maker)
    {
        (this.options, Group, Origin) = (options, group, origin);
        Template = TemplateOf(request, origin, HasThreshold);
        pieces = Array.ConvertAll(group.Sizes, maker.Of);
        sizes = Array.ConvertAll(pieces, piece => new SizeCurve(m => piece.Size(Template, m)));
        sample = group.Sample(origin, [.. sizes.Select(size => (Func<double, double>)size.LogSize)]);
        CheckThreshold(maker);
        estimate = StrengthEstimate.Of(sample, options) ?? throw maker.Fault(
            $"{group.Prefix}the strengths are all the same, so they have no Weibull modulus. "
            + "Check the column, and give more digits.");
        Parameters = pieces.Length == 0 ? null
            : Law.Threshold > 0 ? WithThreshold()
            : (Law.M, Law.Spread * Math.Pow(pieces[0].Size(Template, Law.M), 1 / Law.M));
    }

    public StrengthGroup Group { get; }

    public Origin Origin { get; }

    /// <summary>The population with its criterion, and no real parameters yet.</summary>
    public TestedFlaws Template { get; }

    public WeibullLaw Law => estimate.Law;

    public bool HasThreshold => options.EstimatesThreshold || options.Threshold > 0;

    /// <summary>The material's; null with no specimen, or if no m gives the specimen its law.</summary>
    public (double M, double Sigma0)? Parameters { get; }

    /// <summary>The sample's statistics, with sigma0 in MPa.</summary>
    public SampleStatistics Statistics(double unit)
    {
        LikelihoodProfile profile = estimate.Profile;
        double Sigma0(double m, double logStrength) => unit * Math.Exp(logStrength + (sizes[0].LogSize(m) / m));
        return new SampleStatistics
        {
            Specimens = sample.Count,
            Failures = sample.Failures,
            Specimen = pieces is [{ Spec.Shape: not SpecimenSpec.Job } only] ? only.Spec.ToString() : "",
            M = { profile.Moduli },
            Sigma0 = { profile.Moduli.Zip(profile.LogScales, Sigma0) },
            LogLikelihood = { profile.LogLikelihoods },
        };
    }

    public StrengthFit Describe(ICollection<string> warnings)
    {
        static FitTestResult Test(FitTest test) => new() { Statistic = test.Statistic, PValue = test.PValue };
        StrengthSample moved = sample.AtReferenceSize(Law.M);
        var fit = new StrengthFit
        {
            Flaws = Origin.Flaws,
            N = sample.Count,
            Failures = sample.Failures,
            M = Law.M,
            MBounds = { estimate.ModulusBounds.Pair() },
            CharacteristicStrength = Law.CharacteristicStrength,
            StrengthBounds = { estimate.StrengthBounds.Pair() },
            LogLikelihood = Law.LogLikelihood(sample),
            ThresholdBounds = { options.EstimatesThreshold ? estimate.Region.Bounds(law => law.Threshold).Pair() : [] },
            BoundsMethod = Enum.Parse<BoundsMethod>(estimate.Kind.ToString()),
            KolmogorovSmirnov = Test(estimate.Goodness.KolmogorovSmirnov),
            AndersonDarling = Test(estimate.Goodness.AndersonDarling),
            Outliers = { estimate.FindOutliers().Select(index => Group.Specimens[index].Line).Distinct() },
            Sizes = { Law.BySize(sample).Select(Size) },
            Quantiles = { Probabilities.Select(Quantile) },
            Points =
            {
                options.Ranks.Positions(moved).Select(point => new RankedFailure
                {
                    Line = Group.Specimens[point.Index].Line,
                    Strength = moved.Observations[point.Index].Strength,
                    Pf = point.Probability,
                }),
            },
        };
        Optional.Set(Origin.Label, label => fit.Origin = label);
        Optional.Set(Group.Name, name => fit.Group = name);
        Optional.Set(Group.Temperature, degrees => fit.Temperature = degrees);
        Optional.Set(estimate.UnbiasedModulus, m => fit.MUnbiased = m);
        Optional.Set(estimate.StandardErrors, errors => (fit.MStandardError, fit.StrengthStandardError) = errors);
        Optional.Set(Parameters?.Sigma0, sigma0 => fit.Sigma0 = sigma0);
        Optional.Set(HasThreshold ? Law.Threshold : (double?)null, threshold => fit.Threshold = threshold);
        Optional.Set(HasThreshold ? Parameters?.M : null, m => fit.MaterialM = m);
        bool competes = Group.Specimens.Any(other => other.Origin is { } at && at != Origin);
        string prefix = competes ? $"{Group.Prefix}origin {Origin}: " : Group.Prefix;
        string[] remarks = [.. pieces.SelectMany(piece => piece.Remarks(Template, Parameters?.M ?? Law.M)).Except(warnings)];
        foreach (string warning in Doubts(fit).Select(doubt => prefix + doubt).Concat(remarks))
        {
            warnings.Add(warning);
        }

        return fit;
    }

    private static TestedFlaws TemplateOf(StrengthFitRequest request, Origin origin, bool threshold)
    {
        var source = new FlawPopulation { Name = origin.Label, M = { 1 }, Sigma0 = { 1 } };
        var kind = (FlawKind)(4 - (int)origin.Flaws);
        bool Fits(Crack crack) => Criterion.Of((FractureModel)(source.Model - 1), (CrackShape)crack, kind, 0, 1) is not null;
        if (origin.Flaws != Flaws.Edge)
        {
            source.Model = request.Model != FlawModel.Unspecified ? Given.Known(request.Model, "the model")
                : threshold ? FlawModel.Pia
                : FlawModel.Shetty;
            source.ShettyC.AddRange(source.Model == FlawModel.Shetty ? [request.HasShettyC ? request.ShettyC : 0.82] : []);
            source.Crack = source.Model is FlawModel.Pia or FlawModel.Nsa ? Crack.Unspecified
                : ((Crack[])[request.Crack, Crack.Semicircular]).FirstOrDefault(Fits, Crack.Griffith);
        }

        return TestedFlaws.Of(origin.Flaws, source, Given.Poisson(request.HasPoisson, request.Poisson));
    }

    private void CheckThreshold(TestPieces maker)
    {
        if (HasThreshold && sample.Pooled)
        {
            throw maker.Fault(
                $"{Group.Prefix}a threshold cannot be fitted to specimens of several sizes. Fit each size as a group.");
        }

        if (options.Estimator == StrengthEstimator.MomentsThreshold && !sample.Complete)
        {
            throw maker.Fault(
                $"{Group.Prefix}the moments need every specimen to have broken from one origin. Use another threshold method.");
        }

        if (options.Threshold >= sample.WeakestFailure)
        {
            throw maker.Fault(
                $"{Group.Prefix}a specimen broke at {sample.WeakestFailure:G6}, "
                + $"which the threshold of {options.Threshold:G6} rules out. Lower the threshold.");
        }
    }

    /// <summary>
    /// Above a threshold, the stressed size of a bent specimen grows with the load, so its strengths scatter less than the
    /// material's m says. This finds the m and sigma0 that give the specimen its fitted risk at 5 % and at 63 %.
    /// </summary>
    private (double M, double Sigma0)? WithThreshold()
    {
        const double LowRisk = 0.05;
        SpecimenFlaws trial = Template.Values with { Sigma0 = Law.Spread, Threshold = Law.Threshold };
        double Risk(double m, double stress) => pieces[0].Risk(Template with { Values = trial with { M = m } }, stress, 0);
        double Excess(double m) => Math.Log(LowRisk * Risk(m, Law.CharacteristicStrength) / Risk(m, Law.Strength(LowRisk)));
        double? logM = Search.Root(x => Excess(Math.Clamp(Math.Exp(x), 1, 1000)), Math.Log(Law.M), 0.2, 3);
        return logM is { } found && Math.Exp(found) is var m
            ? (m, Law.Spread * Math.Pow(Risk(m, Law.CharacteristicStrength), 1 / m))
            : null;
    }

    private SpecimenSize Size(WeibullLaw law, int index)
    {
        var size = new SpecimenSize
        {
            N = sample.Observations.Count(specimen => specimen.Size == index),
            CharacteristicStrength = law.CharacteristicStrength,
        };
        if (pieces.Length > 0)
        {
            size.Specimen = pieces[index].Spec.ToString();
            size.EffectiveSize = pieces[index].Size(Template, Parameters?.M ?? Law.M);
        }

        return size;
    }

    private StrengthQuantile Quantile(double pf)
    {
        double risk = WeibullLaw.RiskOf(pf);
        return new StrengthQuantile
        {
            Pf = pf,
            Strength = Law.Strength(risk),
            Bounds = { estimate.Region.Bounds(law => law.Strength(risk)).Pair() },
        };
    }

    private IEnumerable<string> Doubts(StrengthFit fit)
    {
        if (fit.Failures < 15)
        {
            yield return $"{fit.Failures} failures are few: "
                + $"m could be anywhere from {fit.MBounds[0]:G3} to {fit.MBounds[1]:G3}. Test 30 or more.";
        }

        if (Math.Min(fit.AndersonDarling.PValue, fit.KolmogorovSmirnov.PValue) is var chance and < 0.05)
        {
            yield return $"The strengths do not look like one Weibull population (p = {chance:G2}). "
                + "Look at the plot for mixed batches or origins.";
        }

        if (fit.Outliers.Count > 0)
        {
            yield return $"Outliers, kept in the fit: {StrengthGroup.Lines(fit.Outliers)}. Check for a slip or another origin.";
        }

        if (options.EstimatesThreshold && fit.Failures < 100)
        {
            yield return $"A threshold from {fit.Failures} failures is uncertain, and below it the risk counts as zero. "
                + "It takes 100 or more.";
        }

        if (options.EstimatesThreshold && (Law.Threshold == 0 || Law.Threshold > 0.9998 * sample.WeakestFailure))
        {
            yield return $"The threshold stopped at {(Law.Threshold == 0 ? "zero" : "the weakest failure")}, "
                + "so the data do not tell it. Fit without one.";
        }

        if (sample.Pooled && SizeEffectChance() is var p and < 0.01)
        {
            yield return $"Strength does not change with size as m predicts (p = {p:G2}), "
                + "so a part's size is not allowed for rightly. "
                + "Fit each size as a group, and check the kind of flaw.";
        }
    }

    /// <summary>
    /// The likelihood ratio test, at the fitted m, of whether each size's failures are as many as its risks add up to.
    /// </summary>
    private double SizeEffectChance()
    {
        WeibullLaw[] laws = (new WeibullLikelihood(sample).Maximum() ?? Law).BySize(sample);
        double Deviance(IEnumerable<Observation> size)
        {
            int failures = size.Count(specimen => specimen.Failed);
            double expected = size.Sum(specimen => laws[specimen.Size].Risk(specimen.Strength));
            return failures > 0 ? 2 * failures * Math.Log(failures / expected) : 0;
        }

        double deviance = sample.Observations.GroupBy(specimen => specimen.Size).Sum(Deviance);
        return 1 - ChiSquared.CDF(laws.Length - 1, Math.Max(deviance, 0));
    }
}
