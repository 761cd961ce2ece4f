using MathNet.Numerics.Distributions;
using WeakLink.Core.Estimation;

namespace WeakLink.Core.Pores;

/// <summary>What an inspection does to parts that each hold one cavity (eq. 22), as shares of those inspected.</summary>
/// <param name="FalseAcceptance">Accepted, and break in service.</param>
/// <param name="FalseRejection">Rejected, and would have survived.</param>
/// <param name="Accepted">Accepted, whatever becomes of them.</param>
/// <param name="Failing">Would break with no inspection.</param>
internal readonly record struct InspectionOutcome(double FalseAcceptance, double FalseRejection, double Accepted, double Failing)
{
    /// <summary>
    /// A part is rejected if its cavity's radius, measured with a normal error, is above the limit. Lengths are in mm.
    /// </summary>
    public static InspectionOutcome Of(Cavity cavity, PoreSizes sizes, double stress, double limit, double sizingError)
    {
        InspectionOutcome sum = default;
        // The chance of acceptance falls steeply about the limit, so the quadrature gets panels of its own there.
        double[] breaks = [.. Enumerable.Range(-4, 9).Select(i => limit + (1.5 * i * sizingError))];
        foreach ((double radius, double share) in sizes.Points(breaks))
        {
            double margin = sizingError > 0 ? (limit - radius) / sizingError : radius > limit ? -40 : 40;
            (double accepted, double rejected) = (share * Normal.CDF(0, 1, margin), share * Normal.CDF(0, 1, -margin));
            double risk = cavity.Risk(radius, stress), pf = WeibullLaw.ProbabilityOf(risk);
            sum = new InspectionOutcome(
                sum.FalseAcceptance + (accepted * pf),
                sum.FalseRejection + (rejected * Math.Exp(-risk)),
                sum.Accepted + accepted,
                sum.Failing + (share * pf));
        }

        return sum;
    }
}
