using MathNet.Numerics.RootFinding;
using WeakLink.Core.Estimation;
using WeakLink.Core.Flaws;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Pores;

/// <summary>
/// Fracture from cracks on the wall of a spherical cavity (Evans, Biswas and Fulrath, 1979). Radii are in mm, and stresses
/// are the remote tension in MPa.
/// </summary>
/// <param name="M">The Weibull modulus of the wall's cracks.</param>
/// <param name="Sigma0">Their scale, in MPa mm^(2/m).</param>
/// <param name="Toughness">K_Ic in MPa m^0.5; 0 leaves out the stress gradient.</param>
/// <param name="Constant">C in risk = 8 r^2 C (D stress / sigma0)^m (eq. 18).</param>
internal sealed record Cavity(double M, double Sigma0, double Toughness, double Constant)
{
    /// <summary>
    /// The wall's cracks have normals all over the sphere, and follow the coplanar criterion for a penny (eq. 8).
    /// </summary>
    public static Criterion WallCriterion(double poisson) =>
        Criterion.Of(FractureModel.Coplanar, CrackShape.Penny, FlawKind.Volume, poisson, double.NaN)!.Value;

    /// <summary>C, by integration over the wall.</summary>
    public static double ComputedConstant(double m, double poisson)
    {
        (Criterion criterion, Quadrature rule) = (WallCriterion(poisson), Quadrature.Gauss(96));
        double sum = rule.Points.Zip(rule.Weights, (sine, weight) =>
        {
            (double first, double second) = WallStress(poisson, 0, 0, 1, sine * sine, 0);
            return weight * CrackAverage.PowerMean(FlawKind.Volume, criterion, m, first, second);
        }).Sum();
        return Math.PI / 2 * CrackAverage.Normalisation(FlawKind.Volume, criterion, m) * sum;
    }

    /// <summary>The paper's fit to C. It is far below the integral that it stands for, and so is the risk.</summary>
    public static double FittedConstant(double m) => Math.Exp((0.52 * m) - 1.4);

    /// <summary>
    /// The principal stresses in the wall under any remote principal stresses: Goodier's solution (eq. 7), once for each.
    /// The place is given by the squared sines of its latitude, towards z, and its longitude, from x.
    /// </summary>
    public static (double Most, double Least) WallStress(
        double poisson, double x, double y, double z, double latitude, double longitude)
    {
        double outward = double.Lerp(x, y, longitude);
        (double north, double east) = (double.Lerp(z, outward, latitude), double.Lerp(y, x, longitude));
        double radius =
            Math.Sqrt(((north - east) * (north - east) / 4) + (latitude * longitude * (1 - longitude) * (x - y) * (x - y)));
        double centre = (5 * (1 - poisson) * (north + east))
            + (((5 * poisson) - 1) * (x + y + z)) - (10 * poisson * double.Lerp(outward, z, latitude));
        double k = 1.5 / (7 - (5 * poisson));
        return (k * (centre + (10 * (1 - poisson) * radius)), k * (centre - (10 * (1 - poisson) * radius)));
    }

    /// <summary>
    /// D: the mean stress on a critical crack over that at the wall. It falls from 1 to 0.412 as alpha grows (eq. 6).
    /// </summary>
    public static double GradientFactor(double alpha)
    {
        static double F(double depth) => 1 + (0.3 / (0.21 + depth));
        return Brent.FindRoot(d => d - (F(Math.PI / 4 * alpha / Math.Pow(F(0) * d, 2)) / F(0)), 0.4, 1.01, 1e-13);
    }

    /// <summary>The size of a critical crack against the cavity's.</summary>
    public double Alpha(double radius, double stress) => 1000 * Math.Pow(Toughness / stress, 2) / radius;

    public double Risk(double radius, double stress) =>
        8 * radius * radius * Constant * Math.Pow(GradientFactor(Alpha(radius, stress)) * stress / Sigma0, M);

    /// <summary>The risk per mm^3 of cavities too far apart to feel each other (eqs. 18 and 20).</summary>
    public double Intensity(IReadOnlyList<(double Radius, double Share)> sizes, double porosity, double stress) =>
        PoreSizes.Density(sizes, porosity) * sizes.Sum(size => size.Share * Risk(size.Radius, stress));

    /// <summary>The stress at which some multiple of the cavities' risk has a given failure probability.</summary>
    public double Strength(Func<double, double> risk, double probability)
    {
        double Excess(double logStress) => Math.Log(risk(Math.Exp(logStress)) / WeibullLaw.RiskOf(probability));
        return Math.Exp(Search.Root(Excess, Math.Log(Sigma0), 0.5, 200) ?? double.NaN);
    }
}
