using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Elements;

/// <summary>Counts along the cube's three axes, or a place in a grid of such counts. U changes fastest.</summary>
internal readonly record struct Extent(int U, int V, int W)
{
    public int Size => U * V * W;

    public int this[int axis] => axis == 0 ? U : axis == 1 ? V : W;

    public int Stride(int axis) => axis == 0 ? 1 : axis == 1 ? U : U * V;

    public Extent Place(int index) => new(index % U, index / U % V, index / (U * V));

    /// <summary>The point of the cube that a control belongs to.</summary>
    public Point3 Greville(int index)
    {
        Extent place = Place(index);
        return new Point3(Along(place.U, U), Along(place.V, V), Along(place.W, W));

        static double Along(int place, int count) => count == 1 ? 0.5 : place / (count - 1.0);
    }
}

/// <summary>
/// Bernstein polynomials with 1, 2 or 3 controls along each axis. They are positive and sum to 1, so a field stays
/// within the convex hull of its controls: that is what lets an error estimate see a peak between its points.
/// </summary>
internal static class Bernstein
{
    private static readonly ConcurrentDictionary<Extent, Matrix<double>> Inverses = [];

    /// <summary>One control's polynomial at a point, or its derivative along an axis.</summary>
    public static double Basis(Extent extent, int control, Point3 at, int derivative = -1)
    {
        Extent place = extent.Place(control);
        return Basis(extent.U, place.U, at.X, derivative == 0)
            * Basis(extent.V, place.V, at.Y, derivative == 1)
            * Basis(extent.W, place.W, at.Z, derivative == 2);
    }

    /// <summary>The matrix from values at the Greville points to controls.</summary>
    public static Matrix<double> FromGrid(Extent extent) => Inverses.GetOrAdd(extent, static extent => Matrix<double>.Build
        .Dense(extent.Size, extent.Size, (point, control) => Basis(extent, control, extent.Greville(point)))
        .Inverse());

    public static double Basis(int count, int control, double t, bool derivative = false) => (count, control) switch
    {
        (1, _) => derivative ? 0 : 1,
        (2, 0) => derivative ? -1 : 1 - t,
        (2, _) => derivative ? 1 : t,
        (_, 0) => derivative ? 2 * (t - 1) : (1 - t) * (1 - t),
        (_, 1) => derivative ? 2 - (4 * t) : 2 * t * (1 - t),
        _ => derivative ? 2 * t : t * t,
    };
}
