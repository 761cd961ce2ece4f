using WeakLink.Core.Flaws;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Life;

/// <summary>One period of a load factor, as a quadrature: levels, and the share of the period spent at each.</summary>
internal sealed class Waveform
{
    // Enough for the 150th power of a level that rises linearly from 0.
    private const int Points = 32;

    private Waveform(double peak, double trough, IEnumerable<(double Level, double Share)> levels)
    {
        (Peak, Trough, Levels) = (peak, trough, [.. levels]);
        (PeakFactor, TroughFactor) = (FactorAt(peak), FactorAt(trough));

        // g = (1/T) ∫ (max(σ, 0) / σ_max)^N dt, for the cracks that this end of the wave opens.
        GrowthFactor FactorAt(double end) => (n, _) =>
            Levels.Sum(at => at.Level * end > 0 ? at.Share * Math.Pow(at.Level / end, n) : 0);
    }

    public double Peak { get; }

    public double Trough { get; }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<(double Level, double Share)> Levels { get; }

    public GrowthFactor PeakFactor { get; }

    public GrowthFactor TroughFactor { get; }

    public static Waveform Square(double ratio) => new(1, ratio, [(ratio, 0.5), (1, 0.5)]);

    public static Waveform Triangle(double ratio) => Tabulated([0, 1], [ratio, 1]);

    public static Waveform Sine(double ratio)
    {
        double crossing = ratio < 0 ? double.AcosPi((1 + ratio) / (1 - ratio)) : 0;
        return new(1, ratio, Piece(0, crossing, Points, Level).Concat(Piece(crossing, 1, Points, Level)));

        double Level(double phase) => ((1 + ratio) - ((1 - ratio) * double.CosPi(phase))) / 2;
    }

    /// <summary>Straight lines between values at ascending times.</summary>
    public static Waveform Tabulated(IReadOnlyList<double> times, IReadOnlyList<double> values)
    {
        double period = times[^1] - times[0];
        return new(values.Max(), values.Min(), Enumerable.Range(1, times.Count - 1).SelectMany(i =>
        {
            (double from, double to) = (values[i - 1], values[i]);
            double crossing = from * to < 0 ? from / (from - to) : 0;
            double rise = from == to ? 0 : Math.Abs(to - from) / Math.Max(Math.Abs(from), Math.Abs(to));
            int points = from == to ? 1 : Math.Min((int)(Points * Math.Sqrt(rise)) + 2, Points);
            return Piece(0, crossing, points, Level).Concat(Piece(crossing, 1, points, Level))
                .Select(at => (at.Level, at.Share * (times[i] - times[i - 1]) / period));

            double Level(double share) => double.Lerp(from, to, share);
        }));
    }

    /// <summary>Pieces end where the level changes sign, as the integrand has a kink there.</summary>
    private static IEnumerable<(double Level, double Share)> Piece(double from, double to, int points, Func<double, double> level)
    {
        Quadrature rule = Quadrature.Gauss(points);
        return to > from
            ? rule.Points.Zip(rule.Weights, (point, weight) => (level(double.Lerp(from, to, point)), weight * (to - from)))
            : [];
    }
}
