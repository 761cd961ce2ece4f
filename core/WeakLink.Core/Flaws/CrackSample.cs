using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Flaws;

/// <summary>
/// A quadrature over crack orientations under one stress: effective stresses, and weights that would sum to 1 over
/// all cracks. Only cracks that are open and stressed above a cutoff are sampled, so no jump or kink lies inside
/// the rule. One instance serves one thread, and is filled again for each stress.
/// </summary>
internal sealed class CrackSample
{
    [ThreadStatic]
    private static CrackSample? ofThread;

    private double[] sines = [], sineWeights = [];
    private Quadrature rule = Quadrature.Gauss(1);
    private Criterion criterion;
    private double cutoff;

    public static CrackSample OfThread => ofThread ??= new CrackSample();

    /// <summary>The columns' length, a multiple of the lane count.</summary>
    public int Count { get; private set; }

    public double[] Stress { get; private set; } = new double[Width];

    public double[] Weight { get; private set; } = new double[Width];

    /// <summary>The points along one angle that give a relative accuracy for an integrand as steep as σe to this power.</summary>
    public static int PointsFor(double exponent, double accuracy = 1e-7) =>
        Math.Clamp(Padded((int)((11 + (4.2 * Math.Sqrt(exponent))) * Math.Log10(accuracy) / -7)), accuracy < 1e-5 ? 24 : 16, 256);

    /// <summary>
    /// Samples the cracks under the principal stresses s1 ≥ s2 ≥ s3. A surface has s1 and s3, an edge s1 alone.
    /// </summary>
    public void Fill(FlawKind flaws, Criterion criterion, double s1, double s2, double s3, double cutoff, int points)
    {
        (this.criterion, this.cutoff, Count) = (criterion, cutoff, 0);
        if (criterion.Independent || s1 <= 0)
        {
            Array.Clear(Weight, 0, Width);
            Store(Stress, 0, All(s1));
            (Stress[1], Stress[2], Count) = (s3, s2, Width);
            Weight.AsSpan(0, (int)flaws).Fill(1);
            return;
        }

        Prepare(points);
        if (flaws == FlawKind.Surface)
        {
            AddCircle(new Meridian(s1, s1 * s1, s3));
        }
        else
        {
            AddSphere(s1, s2, s3);
        }
    }

    private void Prepare(int points)
    {
        if (rule.Count != points)
        {
            rule = Quadrature.Gauss(points);
            // Sampling sin ψ evenly in ψ smooths the square roots at the upper end of a range.
            sines = [.. rule.Points.Select(point => double.SinPi(point / 2))];
            sineWeights = [.. rule.Points.Zip(rule.Weights, (point, weight) => weight * double.CosPi(point / 2) * Math.PI / 2)];
        }

        if (Stress.Length < 3 * points * points)
        {
            (Stress, Weight) = (new double[3 * points * points], new double[3 * points * points]);
        }
    }

    private void AddCircle(Meridian meridian)
    {
        Span<double> ranges = stackalloc double[6];
        for (int i = 0, end = Ranges(meridian, ranges); i < end; i += 2)
        {
            double first = Math.Asin(Math.Sqrt(ranges[i]));
            double width = Math.Asin(Math.Sqrt(ranges[i + 1])) - first;
            for (int k = 0; k < rule.Count; k++)
            {
                Stress[Count + k] = Math.Sin(first + (width * rule.Points[k]));
                Weight[Count + k] = rule.Weights[k] * width * 2 / Math.PI;
            }

            Finish(meridian, Stress, Weight, Count, 0, 1, 1);
        }
    }

    /// <summary>The pole is the third principal axis, and the azimuth runs from the first axis to the second.</summary>
    private void AddSphere(double s1, double s2, double s3)
    {
        // The meridians' greatest σe falls with the azimuth, so those that count end at one value of its sine squared.
        Span<double> ranges = stackalloc double[6];
        double last = s2 < 0 ? s1 / (s1 - s2) : 1;
        if (cutoff > 0 && Ranges(Meridian.At(last * (1 - 1e-12), s1, s2, s3), ranges) == 0)
        {
            double inside = 0;
            for (int step = 0; step < 200 && last - inside > 1e-9 * last; step++)
            {
                double middle = (inside + last) / 2;
                (inside, last) = Ranges(Meridian.At(middle, s1, s2, s3), ranges) > 0 ? (middle, last) : (inside, middle);
            }
        }

        double reach = Math.Sqrt(last);
        for (int j = 0; j < rule.Count; j++)
        {
            double square = last * sines[j] * sines[j];
            var meridian = Meridian.At(square, s1, s2, s3);
            double weight = reach * sineWeights[j] / Math.Sqrt(1 - square) * 2 / Math.PI;
            for (int i = 0, end = Ranges(meridian, ranges); i < end; i += 2)
            {
                double first = Math.Sqrt(ranges[i]);
                double width = Math.Sqrt(ranges[i + 1]) - first;
                Finish(meridian, sines, sineWeights, 0, first, width, weight * width);
            }
        }
    }

    /// <summary>Appends the cracks whose normals have the component <c>first + width × point</c> along the pole.</summary>
    [MethodImpl(Hot)]
    private void Finish(
        Meridian meridian, double[] points, double[] weights, int start, double first, double width, double weight)
    {
        for (int k = 0; k < rule.Count; k += Width, Count += Width)
        {
            Lanes polar = Fma(Load(points, start + k), All(width), All(first));
            Store(Weight, Count, Load(weights, start + k) * weight);
            Store(Stress, Count, meridian.Effective(criterion, polar * polar));
        }
    }

    /// <summary>Writes the ends of the ranges of u in which cracks count, and returns how many ends there are.</summary>
    [MethodImpl(Hot)]
    private int Ranges(Meridian meridian, Span<double> ends)
    {
        if (meridian.Normal <= 0)
        {
            return 0;
        }

        double closure = meridian.Pole < 0 ? meridian.Normal / (meridian.Normal - meridian.Pole) : 1;
        if (cutoff <= 0)
        {
            (ends[0], ends[1]) = (0, closure);
            return 2;
        }

        (double low, double high) = meridian.Crossings(criterion, cutoff);
        ReadOnlySpan<double> cuts = [0, Math.Clamp(low, 0, closure), Math.Clamp(high, 0, closure), closure];
        Lanes middles = Vector512.Create(cuts[0] + cuts[1], cuts[1] + cuts[2], cuts[2] + cuts[3], 0, 0, 0, 0, 0) / 2;
        Lanes stresses = meridian.Effective(criterion, middles);
        int count = 0;
        for (int i = 0; i < 3; i++)
        {
            if (cuts[i + 1] > cuts[i] && stresses[i] > cutoff)
            {
                (ends[count], ends[count + 1], count) = (cuts[i], cuts[i + 1], count + 2);
            }
        }

        return count;
    }

    /// <summary>
    /// The cracks from the equator to the pole. With u the square of the normal's polar component, σn and the
    /// square of the traction are both linear in u.
    /// </summary>
    private readonly record struct Meridian(double Normal, double TractionSquared, double Pole)
    {
        public static Meridian At(double sineSquared, double s1, double s2, double s3) =>
            new(s1 + (sineSquared * (s2 - s1)), (s1 * s1) + (sineSquared * ((s2 * s2) - (s1 * s1))), s3);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes Effective(Criterion criterion, Lanes u) => Criterion.Open(
            criterion.A,
            All(criterion.B),
            Fma(u, All(Pole - Normal), All(Normal)),
            Fma(u, All((Pole * Pole) - TractionSquared), All(TractionSquared)));

        /// <summary>
        /// The roots of (1 − A)² (σn² + B τ²) = (stress − A σn)², in order: all the u at which σe can be that stress.
        /// </summary>
        public (double Low, double High) Crossings(Criterion criterion, double stress)
        {
            double slope = Pole - Normal;
            if (criterion.A == 1)
            {
                return (0, slope < 0 ? (stress - Normal) / slope : 0);
            }

            (double a, double rest) = (criterion.A, (1 - criterion.A) * (1 - criterion.A));
            double k = (rest * (1 - criterion.B)) - (a * a);
            double c2 = k * slope * slope;
            double c1 = (2 * slope * ((k * Normal) + (a * stress))) + (rest * criterion.B * ((Pole * Pole) - TractionSquared));
            double c0 = (k * Normal * Normal) + (2 * a * stress * Normal) + (rest * criterion.B * TractionSquared)
                - (stress * stress);
            double q = -(c1 + Math.CopySign(Math.Sqrt((c1 * c1) - (4 * c2 * c0)), c1)) / 2;
            (double one, double other) = (q / c2, c0 / q);
            return double.IsNaN(one) || double.IsNaN(other) ? (0, 0) : (Math.Min(one, other), Math.Max(one, other));
        }
    }
}
