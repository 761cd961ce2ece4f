using MathNet.Numerics.Distributions;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Pores;

/// <summary>A distribution of pore radii by number: one or more classes, each lognormal about its median.</summary>
/// <param name="Classes">Median radii in mm, and shares that sum to 1.</param>
/// <param name="Spread">The standard deviation of log radius within a class; 0 for exact radii.</param>
internal sealed record PoreSizes(IReadOnlyList<(double Radius, double Share)> Classes, double Spread)
{
    /// <summary>Pores per mm^3.</summary>
    public static double Density(IReadOnlyList<(double Radius, double Share)> sizes, double porosity) =>
        3 * porosity / (4 * Math.PI * sizes.Sum(size => size.Share * Math.Pow(size.Radius, 3)));

    /// <summary>A quadrature of the distribution, with no panel across any of <paramref name="breaks"/>.</summary>
    public List<(double Radius, double Share)> Points(params double[] breaks)
    {
        if (Spread == 0)
        {
            return [.. Classes];
        }

        // The large pores carry the risk and the volume, so the rule reaches further up than down.
        Quadrature rule = Quadrature.Gauss(6);
        return
        [
            .. from size in Classes
               let cuts = Enumerable.Range(-7, 18 + (int)(3 * Spread)).Select(z => (double)z)
                   .Concat(breaks.Select(radius => Math.Log(radius / size.Radius) / Spread).Where(z => z is > -7 and < 10))
                   .Order().ToArray()
               from panel in cuts.Zip(cuts.Skip(1))
               from point in rule.Points.Zip(rule.Weights)
               let z = double.Lerp(panel.First, panel.Second, point.First)
               let share = size.Share * (panel.Second - panel.First) * point.Second * Normal.PDF(0, 1, z)
               select (size.Radius * Math.Exp(Spread * z), share),
        ];
    }
}
