using WeakLink.Core.Estimation;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>Crack growth parameters from static, dynamic and cyclic fatigue tests.</summary>
public static class FatigueFitter
{
    /// <summary>Fits N to the test alone, and B where the request gives the inert strength too.</summary>
    /// <exception cref="InputException">The request is at fault, or the data show no crack growth.</exception>
    public static FatigueFitResult Run(FatigueFitRequest request, CancellationToken cancellation = default) =>
        Run(request, null, cancellation);

    /// <summary>The same, where the specimen may be a finite element job.</summary>
    public static FatigueFitResult Run(FatigueFitRequest request, JobOpener? openJob, CancellationToken cancellation)
    {
        TestedFlaws? flaws = request.Material is null ? null : GrowthCalibration.Tested(request);
        var pieces = new TestPieces(request.Source, flaws?.Poisson ?? double.NaN, openJob, cancellation);
        string written = request.Specimen.Length > 0 ? request.Specimen : flaws?.Source.Sample?.Specimen ?? "";
        SpecimenSpec? spec = written.Length > 0 ? SpecimenSpec.Parse(written) : null;
        var data = new FatigueData(request, spec, pieces);
        var result = new FatigueFitResult
        {
            Test = request.Test,
            Method = Given.Known(request.Method, "the method") == FitMethod.Unspecified ? FitMethod.Ml : request.Method,
            Law = data.Law,
            Specimens = data.Count,
            Failures = data.Failures,
            Confidence = Given.Confidence(request.HasConfidence, request.Confidence),
            ResultUnit = data.Dynamic ? "MPa" : data.Law == GrowthLaw.Power ? "s" : "cycles",
        };
        FatigueEstimator estimator = result.Method == FitMethod.Ml
            ? FatigueEstimator.MaximumLikelihood
            : Enum.Parse<FatigueEstimator>(result.Method.ToString());
        PowerLaw law = Fit(data, estimator, pieces);
        double n = result.N = Exponent(data, law.Slopes[0]);
        FatigueCurve curve = data.Dynamic
            ? FatigueCurve.FromDynamic(n, Math.Exp(law.Intercept))
            : new FatigueCurve(n, law.Intercept);
        result.Levels.AddRange(data.Describe(law, n));
        if (data.Dynamic)
        {
            result.AD = curve.DynamicConstant;
        }

        if (data.Law != GrowthLaw.Power)
        {
            result.Q = -law.Slopes[^1];
        }

        cancellation.ThrowIfCancellationRequested();
        AddScatter(result, data, law, PowerLawFit.Bounds(data.Points(n), law, estimator, result.Confidence));
        if (flaws is not null && request.Specimen.Length == 0 && spec is not null)
        {
            result.Warnings.Add($"The specimens are taken to be those of the inert test, {spec}.");
        }

        result.Warnings.AddRange(spec?.Mismatches(request.Records) ?? []);
        GrowthCalibration.Add(result, request, curve, flaws, flaws is null ? null : pieces.Of(Mean(spec, request)));
        if (data.Reversed)
        {
            result.Warnings.Add(
                "With a ratio below 0, cracks that only the reversed load opens are not counted. "
                + "In bending, B then errs on the safe side.");
        }

        return result;
    }

    /// <summary>The specimen with the mean of each measured dimension.</summary>
    private static SpecimenSpec Mean(SpecimenSpec? spec, FatigueFitRequest request)
    {
        if (spec is null)
        {
            throw new InputException($"B depends on the specimen's size. Give the specimen, such as {SpecimenSpec.Example}.");
        }

        return spec.With(request.Records.SelectMany(record => record.Dimensions)
            .GroupBy(measured => measured.Key, measured => measured.Value)
            .ToDictionary(values => values.Key, values => values.Average()));
    }

    /// <summary>N from the slope on logarithmic paper; infinite where the strength does not rise with the rate.</summary>
    private static double Exponent(FatigueData data, double slope) => data.Dynamic ? (1 / Math.Max(slope, 0)) - 1 : -slope;

    /// <summary>A cycle's equivalent time depends on N, though weakly, so the fit is repeated until N settles.</summary>
    private static PowerLaw Fit(FatigueData data, FatigueEstimator estimator, TestPieces pieces)
    {
        double n = 20;
        for (int round = 0; ; round++)
        {
            PowerLawPoint[] points = data.Points(n);
            PowerLaw law = PowerLawFit.Of(points, estimator) ?? throw pieces.Fault(WhyNoFit(data, points));
            (double last, n) = (n, Exponent(data, law.Slopes[0]));
            if (n is not (> 2.01 and < 1000))
            {
                throw pieces.Fault(
                    $"the data give N = {(double.IsFinite(n) ? $"{n:G4}" : "infinity")}, "
                    + "but crack growth has N between 2 and 1000. "
                    + $"Check that {(data.Dynamic ? "strength rises with the rate" : "life falls with the stress")}, "
                    + "and test over a wider range.");
            }

            if (Math.Abs(n - last) < 1e-9 * n || round == 30)
            {
                return law;
            }
        }
    }

    private static string WhyNoFit(FatigueData data, PowerLawPoint[] points)
    {
        if (PowerLawFit.Of(points, FatigueEstimator.MaximumLikelihood) is not null)
        {
            return "this method cannot take these run-outs. Use the method ml.";
        }

        return data.Law == GrowthLaw.Walker
            ? "Walker's N and Q need failures at two ratios from 0 up, and at two stresses for one of them. "
                + "Test more, or choose another law."
            : "N comes from how the result changes between levels, and these do not tell it. "
                + "Test at two or more stresses or rates, well apart.";
    }

    private static void AddScatter(FatigueFitResult result, FatigueData data, PowerLaw law, Interval[]? bounds)
    {
        double perLife = data.Dynamic ? 1 / (result.N + 1) : 1;
        if (double.IsFinite(law.Modulus))
        {
            (result.LifeModulus, result.ImpliedM) = (law.Modulus * perLife, law.Modulus * perLife * (result.N - 2));
            Optional.Set(data.Dynamic ? law.Modulus : (double?)null, modulus => result.StrengthModulus = modulus);
        }

        if (bounds is null)
        {
            result.Warnings.Add(
                "The data have too little scatter or too few failures for bounds. Give every specimen's result, not averages.");
            return;
        }

        result.NBounds.AddRange(bounds[0].Map(slope => Exponent(data, slope)).Pair());
        result.QBounds.AddRange(result.HasQ ? bounds[^2].Map(slope => -slope).Pair() : []);
        result.ImpliedMBounds.AddRange(bounds[^1].Map(modulus => modulus * perLife * (result.N - 2)).Pair());
        if (result.NBounds[0] < 0.7 * result.N)
        {
            result.Warnings.Add(
                $"N could be as low as {result.NBounds[0]:G3}, and long lives far shorter. "
                + "Test more specimens, over a wider range.");
        }
    }
}
