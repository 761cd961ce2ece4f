using Google.Protobuf.Collections;
using WeakLink.Core.Estimation;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>Weibull parameters from broken specimens.</summary>
public static class StrengthFitter
{
    /// <summary>Fits each population of each group.</summary>
    /// <exception cref="InputException">The request is at fault, or a group has too little to fit.</exception>
    public static StrengthFitResult Run(StrengthFitRequest request, CancellationToken cancellation = default) =>
        Run(request, null, cancellation);

    /// <summary>The same, where the specimen may be a finite element job.</summary>
    public static StrengthFitResult Run(StrengthFitRequest request, JobOpener? openJob, CancellationToken cancellation)
    {
        StrengthOptions options = Options(request);
        var pieces = new TestPieces(request.Source, Given.Poisson(request.HasPoisson, request.Poisson), openJob, cancellation);
        var result = new StrengthFitResult { Unit = StressUnit.Name(request.Unit), Confidence = options.Confidence };
        StrengthGroup[] groups = StrengthGroup.Of(request, pieces, result.Warnings);
        List<PopulationFit> fits = [];
        foreach (StrengthGroup group in groups)
        {
            foreach (Origin origin in FittedOrigins(group, pieces, result.Warnings))
            {
                cancellation.ThrowIfCancellationRequested();
                fits.Add(new PopulationFit(request, options, group, origin, pieces));
                result.Fits.Add(fits[^1].Describe(result.Warnings));
            }
        }

        if (request.Flaws == Flaws.Unspecified)
        {
            result.Warnings.AddRange(fits.Select(fit => fit.Origin).Where(origin => origin.KindIsGuessed).Distinct().Select(
                origin => $"Origin {origin} is taken to be of surface flaws. "
                    + "Put volume, surface or edge in its name, or give the kind of flaw."));
        }

        if (request.Crack != Crack.Unspecified && fits.All(fit => fit.Template.Source.Crack != request.Crack))
        {
            throw new InputException(
                $"crack \"{request.Crack.Word()}\" goes with none of these flaws under this model. Choose another, or none.");
        }

        result.Materials.AddRange(request.MakeMaterials ? FittedMaterials.Of(request, fits, pieces, result.Warnings) : []);
        return result;
    }

    /// <summary>The origins that have enough failures.</summary>
    private static Origin[] FittedOrigins(StrengthGroup group, TestPieces pieces, RepeatedField<string> warnings)
    {
        KeyValuePair<Origin, int>[] counts =
        [
            .. group.Specimens.Select(specimen => specimen.Origin).OfType<Origin>().CountBy(origin => origin)
                .OrderBy(count => count.Key.Flaws).ThenBy(count => count.Key.Label, StringComparer.Ordinal),
        ];
        int most = counts.Select(count => count.Value).DefaultIfEmpty().Max();
        if (most < StrengthSample.LeastFailures)
        {
            throw pieces.Fault(
                $"{group.Prefix}a fit needs at least {StrengthSample.LeastFailures} failures from one origin, "
                + $"and there are at most {most}. Test more specimens, or group them less finely.");
        }

        foreach ((Origin origin, int failures) in counts.Where(count => count.Value < StrengthSample.LeastFailures))
        {
            warnings.Add(
                $"{group.Prefix}Origin {origin} has only {failures} of the failures, too few to fit. Its risk is left out, "
                + "so a part's risk comes out too low. Test more specimens, or fit without the origins.");
        }

        return [.. counts.Where(count => count.Value >= StrengthSample.LeastFailures).Select(count => count.Key)];
    }

    private static StrengthOptions Options(StrengthFitRequest request)
    {
        bool[] ways = [request.ThresholdMethod != ThresholdMethod.Unspecified, request.HasThreshold, request.HasFlawSize];
        if (ways.Count(given => given) > 1)
        {
            throw new InputException("the threshold is given in more than one way. Keep a value, a method or a flaw size.");
        }

        double threshold = request.HasFlawSize
            ? ThresholdFit.FromInspection(
                Given.Toughness(Given.Needed(request.HasToughness, request.Toughness, "the toughness")),
                Given.GeometryFactor(request.HasGeometryFactor, request.GeometryFactor),
                Given.Positive(request.FlawSize, "the flaw size")) / StressUnit.Factor(request.Unit)
            : Given.Between(request.Threshold, 0, double.MaxValue, "the threshold");
        StrengthEstimator estimator = (Given.Known(request.ThresholdMethod, "the threshold method"), request.Method) switch
        {
            (ThresholdMethod.Straightest, _) => StrengthEstimator.StraightestThreshold,
            (ThresholdMethod.LeastSquares, _) => StrengthEstimator.LeastSquaresThreshold,
            (ThresholdMethod.Moments, _) => StrengthEstimator.MomentsThreshold,
            (_, FitMethod.Unspecified or FitMethod.Ml) => StrengthEstimator.MaximumLikelihood,
            (_, FitMethod.LeastSquares) => StrengthEstimator.LeastSquares,
            _ => throw new InputException(
                $"the method \"{request.Method.Word()}\" does not fit strengths. Use ml or least-squares."),
        };
        RankRule ranks = Given.Known(request.Ranks, "the rank rule") == Ranks.Hazen ? RankRule.Hazen : RankRule.Median;
        return new StrengthOptions(
            estimator, ranks, threshold, Given.Confidence(request.HasConfidence, request.Confidence), request.LikelihoodRatio);
    }
}
