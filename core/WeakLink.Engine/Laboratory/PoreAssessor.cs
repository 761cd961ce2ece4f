using WeakLink.Core.Estimation;
using WeakLink.Core.Pores;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>Fracture from single cavities and from porosity, and what an inspection for cavities achieves.</summary>
public static class PoreAssessor
{
    /// <summary>Assesses whatever the request has the inputs for.</summary>
    /// <exception cref="InputException">The request is at fault.</exception>
    public static PoreResult Run(PoreRequest request, CancellationToken cancellation = default)
    {
        var pores = new PoreRisk(request.Pores ?? new PorePopulation(), Given.Poisson(request.HasPoisson, request.Poisson));
        (Cavity cavity, double target) = (pores.Cavity, Given.Probability(request.HasPf, request.Pf));
        double? stress = request.HasStress ? Given.Positive(request.Stress, "the stress") : null;
        double Strength(double radius) => cavity.Strength(at => cavity.Risk(radius, at), target);
        var result = new PoreResult { C = cavity.Constant, TargetPf = target, Warnings = { pores.Warnings } };
        foreach ((double radius, _) in pores.Sizes.Classes)
        {
            var one = new CavityResult { Radius = radius, Strength = Strength(radius) };
            one.Alpha = cavity.Alpha(radius, stress ?? one.Strength);
            one.D = Cavity.GradientFactor(one.Alpha);
            Optional.Set(stress, at => one.Pf = WeibullLaw.ProbabilityOf(cavity.Risk(radius, at)));
            result.Cavities.Add(one);
        }

        double[] radii = Given.LogSpaced(request.Pores!.Radius.Min() / 30, request.Pores.Radius.Max() * 30, 41);
        result.Curves.Add(new PoreCurve { Radius = { radii }, Strength = { radii.Select(Strength) } });
        if (pores.Porosity is { } porosity)
        {
            double volume = request.HasVolume ? Given.Positive(request.Volume, "the volume") : 1;
            result.Porous = Body(pores, porosity, volume, target, stress);
            double[] porosities = [porosity / 10, porosity / 3, porosity];
            result.Curves.AddRange(porosities.Select(share => BodyCurve(cavity, radii, share, volume, target)));
        }

        if (request.HasRejectRadius)
        {
            double limit = Given.Positive(request.RejectRadius, "the rejection radius");
            double error = Given.Between(request.SizingError, 0, 1e3, "the sizing error");
            double service = stress
                ?? throw new InputException("an inspection is judged at the service stress. Give the stress.");
            result.Inspection = Inspect(pores, service, limit, error);
            foreach (double radius in Given.LogSpaced(limit / 5, limit * 5, 41))
            {
                cancellation.ThrowIfCancellationRequested();
                result.InspectionCurve.Add(Inspect(pores, service, radius, error));
            }
        }

        return result;
    }

    private static PorousResult Body(PoreRisk pores, double porosity, double volume, double target, double? stress)
    {
        List<(double Radius, double Share)> sizes = pores.Sizes.Points();
        double Risk(double at) => volume * pores.Cavity.Intensity(sizes, porosity, at);
        var body = new PorousResult
        {
            Porosity = porosity,
            Volume = volume,
            Pores = volume * PoreSizes.Density(sizes, porosity),
            Strength = pores.Cavity.Strength(Risk, target),
        };
        Optional.Set(stress, at => body.Pf = WeibullLaw.ProbabilityOf(Risk(at)));
        return body;
    }

    /// <summary>The body's strength with pores of one size. It ends where the volume holds less than one pore.</summary>
    private static PoreCurve BodyCurve(Cavity cavity, double[] radii, double porosity, double volume, double target)
    {
        double[] held = Array.FindAll(radii, radius => volume * PoreSizes.Density([(radius, 1)], porosity) >= 1);
        double Strength(double radius) => cavity.Strength(at => volume * cavity.Intensity([(radius, 1)], porosity, at), target);
        return new PoreCurve { Porosity = porosity, Radius = { held }, Strength = { held.Select(Strength) } };
    }

    private static InspectionResult Inspect(PoreRisk pores, double stress, double limit, double sizingError)
    {
        var outcome = InspectionOutcome.Of(pores.Cavity, pores.Sizes, stress, limit, sizingError);
        return new InspectionResult
        {
            RejectRadius = limit,
            FalseAcceptance = outcome.FalseAcceptance,
            FalseRejection = outcome.FalseRejection,
            Accepted = outcome.Accepted,
            PfAccepted = outcome.FalseAcceptance / outcome.Accepted,
            PfUninspected = outcome.Failing,
        };
    }
}
