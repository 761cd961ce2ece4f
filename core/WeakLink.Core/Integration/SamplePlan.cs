using System.Collections.Concurrent;
using WeakLink.Core.Elements;
using WeakLink.Core.Meshes;
using WeakLink.Core.Tensors;
using WeakLink.Core.Vectors;

namespace WeakLink.Core.Integration;

/// <summary>
/// The points at which a cell is sampled, with the bases of its polynomials there: a Gauss rule, then perhaps the Lobatto
/// rule of the same degree, then perhaps the field's controls. Columns are padded with copies of the first point.
/// </summary>
internal sealed class SamplePlan
{
    /// <summary>Gauss 4³, Lobatto 5³ and 3³ controls.</summary>
    public const int MostPoints = 216;

    private static readonly ConcurrentDictionary<Key, SamplePlan> Known = [];

    private SamplePlan(Key key)
    {
        (Extent geometry, Extent field) = (key.Geometry.Extent, key.Field.Extent);
        CubeRule gauss = key is { Order: 3, Lobatto: false } && key.Geometry.Stencil?.Shape == ElementShape.Tetrahedron
            ? CubeRule.OnTetrahedron
            : CubeRule.Product(field, Quadrature.Gauss(key.Order));
        CubeRule lobatto = key.Lobatto ? CubeRule.Product(field, Quadrature.Lobatto(key.Order + 1)) : new([], []);
        int[] controls = !key.Controls ? [] : key.Field.Stencil?.DistinctControls() ?? [.. Enumerable.Range(0, field.Size)];

        Identity = key;
        Dimensions = Enumerable.Range(0, 3).Count(axis => geometry[axis] > 1);
        LobattoGrid = CubeRule.Grid(field, key.Order + 1);
        LobattoStart = gauss.Points.Length;
        ControlStart = LobattoStart + lobatto.Points.Length;
        Count = Padded(ControlStart + controls.Length);
        (GaussWeight, LobattoWeight, OnField) = (new double[Count], new double[Count], new double[Count]);
        gauss.Weights.CopyTo(GaussWeight, 0);
        lobatto.Weights.CopyTo(LobattoWeight, LobattoStart);

        var points = new Point3[Count];
        Array.Fill(points, gauss.Points[0]);
        gauss.Points.CopyTo(points, 0);
        lobatto.Points.CopyTo(points, LobattoStart);
        double[] fieldTable = Table(field, points, -1);
        Array.Fill(OnField, 1);
        for (int k = 0, point = ControlStart; k < controls.Length; k++, point++)
        {
            points[point] = field.Greville(controls[k]);
            OnField[point] = Bernstein.Basis(field, controls[k], points[point]) == 1 ? 1 : 0;
            for (int control = 0; control < field.Size; control++)
            {
                fieldTable[(control * Count) + point] = control == controls[k] ? 1 : 0;
            }
        }

        Field = InBasis(key.Field, fieldTable);
        Position = InBasis(key.Geometry, Table(geometry, points, -1));
        Tangent = [.. Enumerable.Range(0, Dimensions).Select(axis => InBasis(key.Geometry, Table(geometry, points, axis)))];
    }

    public Key Identity { get; }

    public int Dimensions { get; }

    public int Count { get; }

    public int LobattoStart { get; }

    public int ControlStart { get; }

    public Extent LobattoGrid { get; }

    public double[] GaussWeight { get; }

    public double[] LobattoWeight { get; }

    /// <summary>1 where the sample is a value of the field, and 0 at a control that lies off it.</summary>
    public double[] OnField { get; }

    /// <summary>For each function of the field's basis, its weight at each point.</summary>
    public double[] Field { get; }

    /// <summary>The same for the geometry's basis.</summary>
    public double[] Position { get; }

    /// <summary>The same for the geometry's derivative along each axis.</summary>
    public double[][] Tangent { get; }

    public static SamplePlan Of(Key key) => Known.GetOrAdd(key, static key => new SamplePlan(key));

    /// <summary>Each Bernstein polynomial at each point, or its derivative along an axis.</summary>
    private static double[] Table(Extent net, Point3[] points, int derivative)
    {
        double[] table = new double[net.Size * points.Length];
        for (int point = 0; point < points.Length; point++)
        {
            Point3 at = derivative < 0 ? points[point] : OffEdge(points[point]);
            for (int control = 0; control < net.Size; control++)
            {
                table[(control * points.Length) + point] = Bernstein.Basis(net, control, at, derivative);
            }
        }

        return table;
    }

    private static Point3 OffEdge(Point3 at) => new(OffEdge(at.X), OffEdge(at.Y), OffEdge(at.Z));

    private static double OffEdge(double t) => Math.Clamp(t, ElementGeometry.Inset, 1 - ElementGeometry.Inset);

    /// <summary>From a table of Bernstein's polynomials to one of a basis's functions.</summary>
    private double[] InBasis(Basis basis, double[] table)
    {
        if (basis.Stencil is not { } stencil)
        {
            return table;
        }

        double[] own = new double[basis.Count * Count];
        for (int i = 0; i < own.Length; i++)
        {
            for (int control = 0; control < basis.Extent.Size; control++)
            {
                own[i] += stencil.Weight(control, i / Count) * table[(control * Count) + (i % Count)];
            }
        }

        return own;
    }

    internal readonly record struct Key(Basis Geometry, Basis Field, int Order, bool Lobatto, bool Controls);
}
