using System.Runtime.CompilerServices;
using WeakLink.Core.Flaws;
using WeakLink.Core.Tensors;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Life;

/// <summary>
/// Crack normals that stay fixed through a history, in the principal axes of its leading step, with weights that sum
/// to 1. Each meridian is split where that step closes its cracks. One instance serves one thread.
/// </summary>
internal sealed class CrackGrid
{
    private static readonly int[] PointsAtLevel = [16, 24, 40, 64, 104, 168];

    // The normals' products xx, yy, zz, 2xy, 2yz and 2xz.
    private double[][] products = [];

    public static int Levels => PointsAtLevel.Length;

    public int Count { get; private set; }

    public double[] Weight { get; private set; } = [];

    /// <summary>The first level that resolves σe to this power.</summary>
    public static int FirstLevel(double exponent) => exponent < 32 ? 0 : exponent < 80 ? 1 : exponent < 220 ? 2 : 3;

    /// <summary>Fills a column with σe of the cracks from <c>first</c> on, under a stress with its square; 0 if closed.</summary>
    [MethodImpl(Hot)]
    public void Effective(Criterion criterion, in (Tensor Plain, Tensor Squared) stress, int first, int count, double[] result)
    {
        (double[] xx, double[] yy, double[] zz) = (products[0], products[1], products[2]);
        (double[] xy, double[] yz, double[] xz) = (products[3], products[4], products[5]);
        for (int i = 0, at = first; i < count; i += Width, at += Width)
        {
            var crack = new Products(Load(xx, at), Load(yy, at), Load(zz, at), Load(xy, at), Load(yz, at), Load(xz, at));
            Lanes normal = crack.Along(stress.Plain);
            Lanes open = Criterion.Open(criterion.A, All(criterion.B), normal, crack.Along(stress.Squared));
            Store(result, i, IfAbove(normal, Lanes.Zero, open, Lanes.Zero));
        }
    }

    /// <summary>Lays out the cracks.</summary>
    /// <param name="flaws">On a surface they lie in the xy plane; in the volume z is the pole.</param>
    /// <param name="level">How fine the grid is.</param>
    /// <param name="leading">The leading stress along the axes; zero for no split.</param>
    /// <param name="coaxial">Whether all steps share these axes, so that one quadrant stands for all.</param>
    public void Fill(FlawKind flaws, int level, Point3 leading, bool coaxial)
    {
        int points = flaws == FlawKind.Surface ? 16 << level : PointsAtLevel[level];
        int meridians = flaws == FlawKind.Surface ? (coaxial ? 1 : 2) : coaxial ? points / 2 : 2 * points;
        if (Weight.Length < 2 * points * meridians)
        {
            Weight = new double[2 * points * meridians];
            products = [.. Enumerable.Range(0, 6).Select(_ => new double[Weight.Length])];
        }

        Count = 0;
        Quadrature rule = Quadrature.Gauss(flaws == FlawKind.Surface ? 16 : points);
        for (int j = 0; j < meridians; j++)
        {
            if (flaws == FlawKind.Surface)
            {
                double split = Math.Asin(Closure(leading.X, leading.Y));
                AddArc(rule, 1 << level, 0, split, 1 - (2 * j), 1.0 / meridians);
                AddArc(rule, 1 << level, split, Math.PI / 2, 1 - (2 * j), 1.0 / meridians);
            }
            else
            {
                (double sin, double cos) = double.SinCosPi((j + 0.5) / points);
                double split = Closure((leading.X * cos * cos) + (leading.Y * sin * sin), leading.Z);
                AddMeridian(rule, 0, split, cos, sin, 1.0 / meridians);
                AddMeridian(rule, split, 1, cos, sin, 1.0 / meridians);
            }
        }
    }

    /// <summary>The normal's polar component where σn changes sign; 1 if it does not.</summary>
    private static double Closure(double atEquator, double atPole) =>
        atEquator * atPole < 0 ? Math.Sqrt(atEquator / (atEquator - atPole)) : 1;

    private void AddArc(Quadrature rule, int panels, double from, double to, int sign, double weight)
    {
        for (int panel = 0; to > from && panel < panels; panel++)
        {
            for (int k = 0; k < rule.Count; k += Width)
            {
                Lanes angle = Fma(Load(rule.Points, k) + All(panel), All((to - from) / panels), All(from));
                (Lanes sin, Lanes cos) = System.Runtime.Intrinsics.Vector512.SinCos(angle);
                Add(cos, sign * sin, Lanes.Zero, Load(rule.Weights, k) * (weight * (to - from) / panels * 2 / Math.PI));
            }
        }
    }

    [MethodImpl(Hot)]
    private void AddMeridian(Quadrature rule, double from, double to, double cos, double sin, double weight)
    {
        for (int k = 0; to > from && k < rule.Count; k += Width)
        {
            Lanes z = Fma(Load(rule.Points, k), All(to - from), All(from)), radius = Root(Lanes.One - (z * z));
            Add(radius * cos, radius * sin, z, Load(rule.Weights, k) * (weight * (to - from)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Lanes x, Lanes y, Lanes z, Lanes weight)
    {
        Store(products[0], Count, x * x);
        Store(products[1], Count, y * y);
        Store(products[2], Count, z * z);
        Store(products[3], Count, 2 * x * y);
        Store(products[4], Count, 2 * y * z);
        Store(products[5], Count, 2 * x * z);
        Store(Weight, Count, weight);
        Count += Width;
    }

    private readonly record struct Products(Lanes Xx, Lanes Yy, Lanes Zz, Lanes Xy, Lanes Yz, Lanes Xz)
    {
        /// <summary>n · S · n.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes Along(in Tensor s) =>
            Fma(Xx, All(s.Xx), Fma(Yy, All(s.Yy), Zz * s.Zz)) + Fma(Xy, All(s.Xy), Fma(Yz, All(s.Yz), Xz * s.Xz));
    }
}
