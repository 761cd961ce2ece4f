using WeakLink.Tests.Vtk;
using WeakLink.V1;

namespace WeakLink.Tests.Examples;

/// <summary>The quenched ball, against the series for a cooling sphere and the thermal stress of one.</summary>
public class ThermalShockTest
{
    private const double Radius = 5, Biot = 15 * Radius / 25, Diffusivity = 25 / (3.9e-9 * 9e8), Interval = 0.02;
    private const int Sets = 30;

    // The roots of 1 - z cot z = Biot, by fixed-point iteration.
    private static readonly double[] Roots = [.. Enumerable.Range(1, 40).Select(
        n => Enumerable.Range(0, 50).Aggregate(n * Math.PI, (z, _) => (n * Math.PI) - Math.Atan(z / (Biot - 1))))];

    [Fact]
    public void Stress_PeaksLaterBelowTheSurface()
    {
        StressModel model = Probe.Read(Path.Combine(Workspace.Root, "examples/thermal-shock/ball.frd"));
        Assert.Equal(Sets, model.Header.Sets.Count);
        int PeakSet(double radius) =>
            Enumerable.Range(1, Sets).MaxBy(set => model.Nodal(set).MinBy(point => Math.Abs(point.At.Length - radius)).Value[2]);
        Assert.True(PeakSet(5) < PeakSet(4.6) && PeakSet(4.6) < PeakSet(4.2));
    }

    [Fact]
    public void Risk_IsThatOfTheSeriesSolution()
    {
        using var example = new Example("thermal-shock");
        var risks = example.Run().GetProperty("populations").EnumerateArray()
            .ToDictionary(population => population.GetProperty("flaws").GetString(),
                population => population.GetProperty("risk").GetDouble());
        const int Shells = 400;
        double volume = Enumerable.Range(0, Shells).Select(shell => (shell + 0.5) * Radius / Shells)
            .Sum(r => 4 * Math.PI * r * r * Radius / Shells * Intensity(r, [10, 560, 40, 500], [9, 520, 30, 200]));
        double surface = 4 * Math.PI * Radius * Radius * Intensity(Radius, [12, 720, 30, 100], [11, 660, 25, 50]);
        // The roots turn risks into stresses, which are to agree within 1 %.
        Close.Relative(1, Math.Pow(risks["volume"] / volume, 1 / 9.5), 0.01, "volume");
        Close.Relative(1, Math.Pow(risks["surface"] / surface, 1 / 11.5), 0.01, "surface");
    }

    /// <summary>PIA, back through the steps: two equal hoop stresses, and a radial one that is never tensile.</summary>
    private static double Intensity(double r, double[] at20, double[] at300)
    {
        double eta = 0;
        for (int set = Sets; set > 0; set--)
        {
            (double temperature, double hoop) = State(r, set * Interval);
            double share = (temperature - 20) / 280, stress = Math.Max(hoop, 0);
            (double m, double sigma0, double n) = (double.Lerp(at20[0], at300[0], share), double.Lerp(at20[1], at300[1], share),
                double.Lerp(at20[2], at300[2], share));
            double b = at20[3] * Math.Pow(at300[3] / at20[3], share), s = stress / sigma0;
            eta = Math.Pow(Math.Pow(Math.Max(eta, Math.Pow(s, m)), (n - 2) / m)
                + (Math.Pow(s, n - 2) * stress * stress * Interval / b), m / (n - 2));
        }

        return 2 * eta;
    }

    private static (double Temperature, double Hoop) State(double r, double time)
    {
        double Series(Func<double, double> shape) => 220 * Roots.Sum(z =>
            4 * (Math.Sin(z) - (z * Math.Cos(z))) / ((2 * z) - Math.Sin(2 * z))
            * Math.Exp(-z * z * Diffusivity * time / (Radius * Radius)) * shape(z));
        static double MeanWithin(double x) => 3 * (Math.Sin(x) - (x * Math.Cos(x))) / (x * x * x);

        double here = Series(z => Math.Sin(z * r / Radius) / (z * r / Radius));
        return (20 + here,
            370000 * 8e-6 / (1 - 0.22) * ((2 * Series(MeanWithin)) + Series(z => MeanWithin(z * r / Radius)) - (3 * here)) / 3);
    }
}
