using WeakLink.Core.Flaws;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Specimens;

/// <summary>
/// Thin disks on a supporting ring, with their overhang (Timoshenko's plate theory). All rings are given by radius.
/// </summary>
internal static class Disks
{
    /// <summary>Panels that crowd towards the higher stress, as shares of a ring's area.</summary>
    private static readonly double[] Panels = [0, 1.0 / 256, 1.0 / 64, 1.0 / 16, 0.25, 1];

    /// <summary>Uniform pressure inside the support.</summary>
    public static Specimen Pressure(double radius, double support, double thickness, double poisson)
    {
        double ratio = support * support / (radius * radius), c = (2 * (1 + poisson)) + ((1 - poisson) * ratio);
        (double, double) Stress(double r)
        {
            double x = r * r / (support * support);
            return r <= support
                ? (1 - ((3 + poisson) * x / c), 1 - ((1 + (3 * poisson)) * x / c))
                : ((1 - poisson) * (ratio - (1 / x)) / c, (1 - poisson) * (ratio + (1 / x)) / c);
        }

        return Disk(3 * support * support * c / (8 * thickness * thickness), thickness, Stress, [0, support, radius]);
    }

    /// <summary>A force on a smaller ring. The stress is that of the load, less that of the support's reaction.</summary>
    public static Specimen RingOnRing(double radius, double support, double load, double thickness, double poisson)
    {
        (double Radial, double Hoop) Ring(double ring, double r)
        {
            double outside = Math.Max(r, ring), inner = ring * ring / (outside * outside);
            double common = ((1 + poisson) * Math.Log(radius / outside)) - ((1 - poisson) * ring * ring / (2 * radius * radius));
            return (common + ((1 - poisson) * inner / 2), common + ((1 - poisson) * (1 - (inner / 2))));
        }

        double peak = Ring(load, 0).Radial - Ring(support, 0).Radial;
        (double, double) Stress(double r) =>
            ((Ring(load, r).Radial - Ring(support, r).Radial) / peak, (Ring(load, r).Hoop - Ring(support, r).Hoop) / peak);
        return Disk(3 * peak / (2 * Math.PI * thickness * thickness), thickness, Stress, [0, load, support, radius]);
    }

    private static Specimen Disk(
        double stressPerLoad, double thickness, Func<double, (double Radial, double Hoop)> stress, double[] rings)
    {
        Quadrature rule = Quadrature.Gauss(7);
        StressedPart[] faces =
        [
            .. from ring in rings.Zip(rings.Skip(1))
               let span = (ring.Second * ring.Second) - (ring.First * ring.First)
               from panel in Panels.Zip(Panels.Skip(1))
               from point in rule.Points.Zip(rule.Weights)
               let share = double.Lerp(panel.First, panel.Second, point.First)
               let at = stress(Math.Sqrt((ring.First * ring.First) + (span * share)))
               // Near the support the radial stress is reversed, which puts the loaded face in tension.
               from side in (int[])[1, -1]
               where span > 0 && Math.Max(side * at.Radial, side * at.Hoop) > 0
               select new StressedPart(
                   Math.PI * span * (panel.Second - panel.First) * point.Second, side * at.Radial, side * at.Hoop),
        ];
        var rim = new StressedPart(2 * Math.PI * rings[^1], stress(rings[^1]).Hoop);
        StressedPart Inward(StressedPart part) => part with { Size = part.Size * thickness / 2, Tapers = 1 };
        return new Specimen(stressPerLoad, kind => kind switch
        {
            FlawKind.Volume => faces.Select(Inward),
            FlawKind.Surface => faces.Append(Inward(rim)),
            _ => [rim],
        });
    }
}
