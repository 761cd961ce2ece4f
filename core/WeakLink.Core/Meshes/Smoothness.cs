using MathNet.Numerics.LinearAlgebra;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Meshes;

/// <summary>
/// How well a mesh resolves its stress, after Zienkiewicz and Zhu's patch recovery: one polynomial of the elements' own
/// order is fitted to the nodal stresses of an element and its neighbours. Where the stress is resolved it fits;
/// jumps between elements and singular peaks do not.
/// </summary>
internal sealed class Smoothness(Mesh mesh, ElementField stress)
{
    // The cosine of 25 degrees. Shells that meet at more make a fold, where the stress may jump.
    private const double Unfolded = 0.9;

    private readonly CornerStress reader = new(mesh, stress);
    private readonly ElementGeometry geometry = new(mesh);

    /// <summary>For each element, the greatest misfit at its nodes over the greatest stress there.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="stress">Its stress.</param>
    /// <param name="elements">A few elements.</param>
    /// <param name="groups">Of each element. Stress may jump between groups, and those of a negative one have none.</param>
    public static double[] Misfits(Mesh mesh, ElementField stress, int[] elements, int[] groups)
    {
        var smoothness = new Smoothness(mesh, stress);
        List<int> near = mesh.Touching(elements);
        return Array.ConvertAll(elements, element => smoothness.Misfit(element, near.FindAll(other =>
            other != element
            && groups[other] == groups[element]
            && mesh.Types[other]!.Idealisation == mesh.Types[element]!.Idealisation
            && mesh.CornersOf(other).ContainsAny(mesh.CornersOf(element)))));
    }

    /// <summary>The misfit at the first <c>own</c> samples, over the greatest of their values.</summary>
    private static double Fit(List<Sample> samples, int own, int terms)
    {
        Point3 origin = samples[0].At;
        double reach = samples.Max(sample => (sample.At - origin).Length);
        var basis = Matrix<double>.Build.DenseOfRowArrays(
            samples.Select(sample => Monomials(1 / reach * (sample.At - origin))[..terms]));
        var values = Matrix<double>.Build.DenseOfRowArrays(samples.Select(sample => sample.Values));

        // The small ridge settles the terms that a flat or thin patch leaves free.
        Matrix<double> ridge = 1e-13 * samples.Count * Matrix<double>.Build.DenseIdentity(terms);
        Matrix<double> fitted = basis * (basis.TransposeThisAndMultiply(basis) + ridge).LU()
            .Solve(basis.TransposeThisAndMultiply(values));
        return Greatest(fitted - values) / Math.Max(Greatest(values), 1e-300);

        double Greatest(Matrix<double> rows) => Enumerable.Range(0, own).Max(row => rows.Row(row).L2Norm());

        static double[] Monomials(Point3 p) =>
            [1, p.X, p.Y, p.Z, p.X * p.X, p.Y * p.Y, p.Z * p.Z, p.X * p.Y, p.Y * p.Z, p.X * p.Z];
    }

    /// <summary>Mandel's components, whose length is the tensor's norm.</summary>
    private static double[] Components(Tensor s) =>
        [s.Xx, s.Yy, s.Zz, Math.Sqrt(2) * s.Xy, Math.Sqrt(2) * s.Yz, Math.Sqrt(2) * s.Xz];

    /// <summary>The mean and the deviatoric part of a plane stress, which do not change as a curved shell turns.</summary>
    private static double[] Invariants(Tensor s)
    {
        double mean = (s.Xx + s.Yy + s.Zz) / Math.Sqrt(2);
        return [mean, Math.Sqrt(Math.Max((s.Norm * s.Norm) - (mean * mean), 0))];
    }

    /// <summary>A quadratic element's stress is linear, and a linear one's nearly constant: the fit is an order higher.</summary>
    private double Misfit(int element, List<int> neighbours)
    {
        ElementType type = mesh.Types[element]!;
        double side = type.Idealisation == Idealisation.Shell ? TenserSide(element) : 0;
        List<Sample> samples = [.. Samples(element, side)];
        int own = samples.Count;
        foreach (int other in neighbours)
        {
            double facing = type.Idealisation == Idealisation.Shell ? Facing(element, other) : 1;
            if (Math.Abs(facing) > Unfolded)
            {
                samples.AddRange(Samples(other, facing > 0 ? side : 1 - side));
            }
        }

        return Fit(samples, own, type.AtNodes.Degree == 2 ? 10 : 4);
    }

    /// <summary>0 for a shell's bottom, and 1 for its top.</summary>
    private double TenserSide(int shell)
    {
        return Tension(1) > Tension(0) ? 1 : 0;

        double Tension(double side) => Samples(shell, side).Max(sample => sample.Values.Sum());
    }

    /// <summary>The cosine between two shells' normals; 0 at a step in thickness, where the stress jumps too.</summary>
    private double Facing(int shell, int other)
    {
        geometry.Take(shell);
        Point3 normal = geometry.SheetNormal;
        geometry.Take(other);
        foreach ((int corner, int node) in mesh.CornersOf(other).ToArray().Index())
        {
            int own = mesh.CornersOf(shell).IndexOf(node);
            if (own >= 0 && Math.Abs((mesh.ThicknessAt(other, corner) / mesh.ThicknessAt(shell, own)) - 1) > 0.01)
            {
                return 0;
            }
        }

        return normal.Dot(geometry.SheetNormal);
    }

    private IEnumerable<Sample> Samples(int element, double side)
    {
        ElementType type = mesh.Types[element]!;
        bool shell = type.Idealisation == Idealisation.Shell;
        foreach ((int slot, int node) in mesh.NodesOf(element).ToArray().Index().Where(slot => slot.Item >= 0))
        {
            Point3 natural = type.AtNodes.Points[slot];
            Tensor value = Tensor.Of(reader.At(element, shell ? natural with { Z = side } : natural));
            yield return new Sample(mesh.Position(node), shell ? Invariants(value) : Components(value));
        }
    }

    private sealed record Sample(Point3 At, double[] Values);
}
