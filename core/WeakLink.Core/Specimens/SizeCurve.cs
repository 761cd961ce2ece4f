using MathNet.Numerics.Interpolation;

namespace WeakLink.Core.Specimens;

/// <summary>
/// A costly effective size as a cheap and smooth function of m. Its logarithm is a polynomial in log m on each factor of
/// four, worked out when first needed. Not for use by several threads.
/// </summary>
internal sealed class SizeCurve(Func<double, double> effectiveSize)
{
    private const int Degree = 6;
    private const double SmallestModulus = 1;
    private const int PanelCount = 4;

    private readonly Barycentric?[] panels = new Barycentric?[PanelCount];

    /// <summary>Below m = 1 and above 256 the curve goes on as a straight line.</summary>
    public double LogSize(double m)
    {
        double x = Math.Log2(m / SmallestModulus) / 2, inside = Math.Clamp(x, 0, PanelCount);
        int index = Math.Min((int)inside, PanelCount - 1);
        Barycentric panel = panels[index] ??= Panel(index);
        double slope = x == inside ? 0 : (panel.Interpolate(inside + 1e-3) - panel.Interpolate(inside - 1e-3)) / 2e-3;
        return panel.Interpolate(inside) + (slope * (x - inside));
    }

    private Barycentric Panel(int index)
    {
        double[] x = [.. Enumerable.Range(0, Degree + 1).Select(i => index + ((1 - double.CosPi((double)i / Degree)) / 2))];
        double[] weights = [.. x.Select((_, i) => (i % 2 == 0 ? 1 : -1) * (i % Degree == 0 ? 0.5 : 1))];
        double[] logSizes = Array.ConvertAll(x, at => Math.Log(effectiveSize(SmallestModulus * Math.Pow(4, at))));
        return new Barycentric(x, logSizes, weights);
    }
}
