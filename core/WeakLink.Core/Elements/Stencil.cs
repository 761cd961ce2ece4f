using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using WeakLink.Core.Tensors;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Elements;

/// <summary>Where in an element a field's values sit.</summary>
internal enum Placement
{
    Corners,
    AllNodes,
    Centroid,
    Gauss2,
    Gauss3,
    Simplex,
    ModifiedSimplex,
    Wedge2,
    Wedge6,
    Wedge9,
}

/// <summary>
/// Turns values at a placement into the control values of the one polynomial that they determine. From integration
/// points that is the extrapolation which the solvers use.
/// </summary>
internal sealed class Stencil
{
    private static readonly ConcurrentDictionary<(ElementShape, Placement), Stencil> Known = [];

    // For each degree: for each four controls, point by point, the four weights. Four sums side by side keep the processor busy.
    private readonly double[][] weights = [[], [], []];

    private Stencil(ElementShape shape, Placement placement)
    {
        Shape = shape;
        (Points, string terms) = Describe(shape, placement);
        string[] monomials = terms.Split(' ');
        Degree = placement is Placement.AllNodes or Placement.Gauss3 or Placement.Wedge9 ? 2 : 1;
        Basis = new Basis(Grid(Degree), this);
        Matrix<double> coefficients = Vandermonde(Points).Inverse();
        for (int degree = Degree; degree <= 2; degree++)
        {
            Extent grid = Grid(degree);
            Matrix<double> onGrid =
                Vandermonde([.. Enumerable.Range(0, grid.Size).Select(grid.Greville).Select(shape.FromCube)]) * coefficients;
            Matrix<double> toControls = Bernstein.FromGrid(grid) * onGrid;
            weights[degree] = new double[(grid.Size + 3) / 4 * 4 * Points.Length];
            for (int i = 0; i < grid.Size * Points.Length; i++)
            {
                (int control, int point) = Math.DivRem(i, Points.Length);
                double weight = toControls[control, point];
                weights[degree][Place(control, point)] = Math.Abs(weight) < 1e-11 ? 0 : weight;
            }
        }

        Extent Grid(int degree) => new(degree + 1, degree + 1, shape.IsSheet ? 1 : degree + 1);

        Matrix<double> Vandermonde(Point3[] at) =>
            Matrix<double>.Build.Dense(at.Length, monomials.Length, (point, term) => Monomial(monomials[term], at[point]));
    }

    public ElementShape Shape { get; }

    /// <summary>In natural coordinates.</summary>
    public Point3[] Points { get; }

    /// <summary>The least degree along the cube's axes that holds the polynomial.</summary>
    public int Degree { get; }

    /// <summary>The functions that are each 1 at one of the points and 0 at the others.</summary>
    public Basis Basis { get; }

    public static Stencil Of(ElementShape shape, Placement placement) =>
        Known.GetOrAdd((shape, placement), static key => new Stencil(key.Item1, key.Item2));

    /// <summary>The share of a point's value in a control, at the stencil's own degree.</summary>
    public double Weight(int control, int point) => weights[Degree][Place(control, point)];

    /// <summary>The first of each set of controls that are always equal, as where the cube is collapsed.</summary>
    public int[] DistinctControls()
    {
        List<int> distinct = [];
        for (int control = 0; control < Basis.Extent.Size; control++)
        {
            if (!distinct.Exists(other => AreAlike(control, other)))
            {
                distinct.Add(control);
            }
        }

        return [.. distinct];

        bool AreAlike(int one, int other) =>
            Enumerable.Range(0, Points.Length).All(point => Math.Abs(Weight(one, point) - Weight(other, point)) < 1e-9);
    }

    /// <summary>Adds the rows' polynomial to one channel of a net, from the control <c>first</c> on.</summary>
    [MethodImpl(Hot)]
    public void AddTo(Net net, int channel, int first, double[] rows, int start)
    {
        double[] all = weights[net.Extent.U - 1];
        for (int control = first, at = 0, count = Points.Length; at < all.Length; control += 4)
        {
            Lanes a = net[control, channel], b = net[control + 1, channel];
            Lanes c = net[control + 2, channel], d = net[control + 3, channel];
            for (int point = 0; point < count; point++, at += 4)
            {
                Lanes row = Load(rows, start + (point * Width));
                ref double four = ref all[at];
                (a, b) = (Fma(All(four), row, a), Fma(All(ref four, 1), row, b));
                (c, d) = (Fma(All(ref four, 2), row, c), Fma(All(ref four, 3), row, d));
            }

            (net[control, channel], net[control + 1, channel]) = (a, b);
            (net[control + 2, channel], net[control + 3, channel]) = (c, d);
        }
    }

    private int Place(int control, int point) => (4 * ((control / 4 * Points.Length) + point)) + (control % 4);

    private static double Monomial(string term, Point3 at) => term.Aggregate(1.0, (product, factor) => factor switch
    {
        '1' => product,
        '/' => at.Z == 1 ? 0 : product / (1 - at.Z),
        _ => product * at[factor - 'x'],
    });

    private static (Point3[] Points, string Terms) Describe(ElementShape shape, Placement placement)
    {
        Point3[] triangle = [new(1.0 / 6, 1.0 / 6, 0), new(2.0 / 3, 1.0 / 6, 0), new(1.0 / 6, 2.0 / 3, 0)];
        return placement switch
        {
            Placement.Corners => (shape.Corners, shape.LinearTerms),
            Placement.AllNodes => ([.. shape.Nodes], shape.QuadraticTerms),
            Placement.Centroid => ([1.0 / shape.Corners.Length * shape.Corners.Aggregate((a, b) => a + b)], "1"),
            Placement.Gauss2 => Product(2),
            Placement.Gauss3 => Product(3),
            Placement.Simplex => shape.IsSheet ? (triangle, shape.LinearTerms) : NearCorners((5 - Math.Sqrt(5)) / 20),
            Placement.ModifiedSimplex => NearCorners(17.0 / 96),
            Placement.Wedge2 => (Stacked([new(1.0 / 3, 1.0 / 3, 0)], 2), "1 z"),
            Placement.Wedge6 => (Stacked(triangle, 2), shape.LinearTerms),
            _ => (Stacked(triangle, 3), $"{shape.LinearTerms} zz xzz yzz"),
        };

        (Point3[], string) NearCorners(double far) =>
            ([.. shape.Corners.Select(corner => new Point3(far, far, far) + ((1 - (4 * far)) * corner))], shape.LinearTerms);

        static Point3[] Stacked(Point3[] layer, int count) =>
            [.. Quadrature.Gauss(count).Points.SelectMany(z => layer.Select(point => point with { Z = z }))];

        (Point3[], string) Product(int count)
        {
            var grid = new Extent(count, count, shape.IsSheet ? 1 : count);
            double[] along = Quadrature.Gauss(count).Points;
            var places = Enumerable.Range(0, grid.Size).Select(grid.Place).ToArray();
            return (
                [.. places.Select(place => new Point3(along[place.U], along[place.V], along[place.W]))],
                string.Join(' ',
                    places.Select(place => $"1{new string('x', place.U)}{new string('y', place.V)}{new string('z', place.W)}")));
        }
    }
}
