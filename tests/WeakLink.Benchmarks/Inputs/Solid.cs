using WeakLink.Adapters;

namespace WeakLink.Benchmarks.Inputs;

/// <summary>A part in mm and MPa, as functions on the unit cube. Only the position varies with the third coordinate.</summary>
internal abstract class Solid
{
    public static Solid Named(string name) => name switch
    {
        "bar" => new Bar(),
        "plate" => new Plate(),
        _ => throw new V1.InputException($"there is no part \"{name}\". Give bar or plate."),
    };

    public abstract Vector3D Position(Vector3D at);

    /// <summary>Fills xx, yy, zz, xy, yz, xz.</summary>
    public abstract void Stress(Vector3D at, Span<double> tensor);

    /// <summary>The volume for each unit of the cube's.</summary>
    public abstract double Jacobian(Vector3D at);

    /// <summary>Pure bending.</summary>
    private sealed class Bar : Solid
    {
        public override Vector3D Position(Vector3D at) => new(8 * at.X, 3 * at.Y, 4 * at.Z);

        public override double Jacobian(Vector3D at) => 8 * 3 * 4;

        public override void Stress(Vector3D at, Span<double> tensor)
        {
            tensor.Clear();
            tensor[0] = 300 * ((2 * at.Y) - 1);
        }
    }

    /// <summary>A quarter ring around a hole in tension (Kirsch's solution), tilted so that no component is zero.</summary>
    private sealed class Plate : Solid
    {
        private const double Hole = 2, Reach = 5, Thickness = 3, Tension = 100;

        private static readonly Vector3D First = new(2 / 3.0, 2 / 3.0, 1 / 3.0), Second = new(-2 / 3.0, 1 / 3.0, 2 / 3.0);
        private static readonly Vector3D Normal = new(1 / 3.0, -2 / 3.0, 2 / 3.0);

        public override Vector3D Position(Vector3D at) => (Radius(at) * Radial(at)) + (Thickness * at.Z * Normal);

        public override double Jacobian(Vector3D at) => Radius(at) * Radius(at) * Math.Log(Reach) * Math.PI / 2 * Thickness;

        public override void Stress(Vector3D at, Span<double> tensor)
        {
            double near = Math.Pow(Reach, -2 * at.X), nearer = 3 * near * near;
            (double sin, double cos) = double.SinCosPi(at.Y);
            tensor.Clear();
            tensor[0] = Tension / 2 * (1 - near + ((1 - (4 * near) + nearer) * cos));
            tensor[1] = Tension / 2 * (1 + near - ((1 + nearer) * cos));
            tensor[3] = -Tension / 2 * (1 + (2 * near) - nearer) * sin;
            Axes.FromPlane(Radial(at), Radial(at + new Vector3D(0, 1, 0))).ToGlobal(tensor);
        }

        private static double Radius(Vector3D at) => Hole * Math.Pow(Reach, at.X);

        private static Vector3D Radial(Vector3D at) => (double.CosPi(at.Y / 2) * First) + (double.SinPi(at.Y / 2) * Second);
    }
}
