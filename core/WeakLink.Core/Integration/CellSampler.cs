using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WeakLink.Core.Elements;
using WeakLink.Core.Flaws;
using WeakLink.Core.Meshes;

namespace WeakLink.Core.Integration;

/// <summary>
/// Evaluates a cell's polynomials at a plan's points: the size there, and the stress that the flaws feel.
/// One instance serves one thread.
/// </summary>
internal sealed class CellSampler
{
    // x, y and z of the first two tangents of a face or an edge, which become orthonormal.
    private readonly double[][] tangents = PointBatch.Columns(6);
    private readonly double[] radii = new double[SamplePlan.MostPoints];
    private readonly SamplePlan?[] lastPlans = new SamplePlan?[80];

    /// <summary>Volume, area or length per unit of the cube at each point. A volume keeps its sign.</summary>
    public double[] Density { get; } = new double[SamplePlan.MostPoints];

    /// <summary>The plan for these bases. Neighbouring elements mostly share theirs, so the last ones are kept at hand.</summary>
    [MethodImpl(Hot)]
    public SamplePlan Plan(in Basis geometry, in Basis field, int order, bool lobatto = false, bool controls = false)
    {
        int slot = (16 * order) + (controls ? 8 : 0) + (lobatto ? 4 : 0) + (2 * (geometry.Extent.U & 1)) + (field.Extent.U & 1);
        return lastPlans[slot] is { } last && last.Identity.Geometry.Equals(geometry) && last.Identity.Field.Equals(field)
            ? last
            : lastPlans[slot] = SamplePlan.Of(new SamplePlan.Key(geometry, field, order, lobatto, controls));
    }

    /// <summary>The exact size of a solid, and of a flat face or straight edge; and how much of a solid is inside out.</summary>
    [MethodImpl(Hot)]
    public (double Size, double Inverted) Measure(in Polynomial geometry, double? radius)
    {
        Extent extent = geometry.Basis.Extent;
        SamplePlan plan = Plan(geometry.Basis, geometry.Basis, extent.W == 1 ? 4 : extent.U + (radius is null ? 0 : 1));
        SampleGeometry(plan, geometry.Values, radius);
        Lanes size = Lanes.Zero, inverted = Lanes.Zero;
        for (int i = 0; i < plan.Count; i += Width)
        {
            Lanes part = Load(Density, i) * Load(plan.GaussWeight, i);
            size += part;
            inverted -= Min(part, Lanes.Zero);
        }

        return (Vector512.Sum(size), Vector512.Sum(inverted));
    }

    /// <summary>Fills <see cref="Density"/> and the batch's stresses and temperatures. The field has a channel a state.</summary>
    [MethodImpl(Hot)]
    public void Sample(SamplePlan plan, double[] geometry, double? radius, double[] field, PointBatch batch)
    {
        SampleGeometry(plan, geometry, radius);
        batch.Count = plan.Count;
        int stride = batch.States.Length * Width;
        for (int state = 0; state < batch.States.Length; state++)
        {
            double[][] columns = batch.States[state];
            Stresses(plan, ref field[state * Width], stride, columns);
            if (batch.HasTemperature)
            {
                const int Lane = ElementField.TemperatureLane;
                Combine(plan.Field, plan.Count, ref field[(state * Width) + Lane], stride, columns[Lane]);
            }

            if (plan.Dimensions < 3)
            {
                Project(plan.Count, plan.Dimensions - 1, columns);
            }
        }
    }

    [MethodImpl(Hot)]
    private static void Stresses(SamplePlan plan, ref double field, int stride, double[][] columns)
    {
        (double[] basis, int count, int functions) = (plan.Field, plan.Count, plan.Identity.Field.Count);
        bool bernstein = plan.Identity.Field.Stencil is null;
        for (int i = 0; i < count; i += Width)
        {
            // Past the rules, the points are the controls themselves, and only a vector's own have any weight.
            int control = i - plan.ControlStart;
            (int first, int end) = bernstein && control >= 0 && control + Width <= functions
                ? (control, control + Width)
                : (0, functions);
            Lanes xx = Lanes.Zero, yy = Lanes.Zero, zz = Lanes.Zero, xy = Lanes.Zero, yz = Lanes.Zero, xz = Lanes.Zero;
            for (int k = first; k < end; k++)
            {
                ref double value = ref Unsafe.Add(ref field, k * stride);
                Lanes weight = Load(basis, (k * count) + i);
                xx = Fma(weight, All(value), xx);
                yy = Fma(weight, All(ref value, 1), yy);
                zz = Fma(weight, All(ref value, 2), zz);
                xy = Fma(weight, All(ref value, 3), xy);
                yz = Fma(weight, All(ref value, 4), yz);
                xz = Fma(weight, All(ref value, 5), xz);
            }

            Store(columns[0], i, xx);
            Store(columns[1], i, yy);
            Store(columns[2], i, zz);
            Store(columns[3], i, xy);
            Store(columns[4], i, yz);
            Store(columns[5], i, xz);
        }
    }

    /// <summary>One lane of a polynomial, whose coefficients lie <c>stride</c> apart, at each of <c>count</c> points.</summary>
    [MethodImpl(Hot)]
    private static void Combine(double[] basis, int count, ref double first, int stride, double[] result)
    {
        for (int i = 0; i < count; i += Width)
        {
            Lanes sum = Lanes.Zero;
            for (int at = i, offset = 0; at < basis.Length; at += count, offset += stride)
            {
                sum = Fma(Load(basis, at), All(ref first, offset), sum);
            }

            Store(result, i, sum);
        }
    }

    [MethodImpl(Hot)]
    private void SampleGeometry(SamplePlan plan, double[] geometry, double? radius)
    {
        if (plan.Dimensions == 3)
        {
            Determinants(plan, geometry);
        }
        else
        {
            for (int column = 0; column < 3 * plan.Dimensions; column++)
            {
                Combine(plan.Tangent[column / 3], plan.Count, ref geometry[column % 3], Width, tangents[column]);
            }

            Orthonormalise(plan.Count, plan.Dimensions);
        }

        if (radius is { } origin)
        {
            Combine(plan.Position, plan.Count, ref geometry[0], Width, radii);
            for (int i = 0; i < plan.Count; i += Width)
            {
                Store(Density, i, Load(Density, i) * (Load(radii, i) + All(origin)) * Math.Tau);
            }
        }
    }

    /// <summary>Controls have no weight, so they get no size.</summary>
    [MethodImpl(Hot)]
    private void Determinants(SamplePlan plan, double[] geometry)
    {
        (double[] alongU, double[] alongV, double[] alongW) = (plan.Tangent[0], plan.Tangent[1], plan.Tangent[2]);
        for (int i = 0, count = plan.Count; i < count; i += Width)
        {
            Lanes ux = Lanes.Zero, uy = ux, uz = ux, vx = ux, vy = ux, vz = ux, wx = ux, wy = ux, wz = ux;
            ref double value = ref geometry[0];
            int end = i < plan.ControlStart ? alongU.Length : 0;
            for (int at = i, offset = 0; at < end; at += count, offset += Width)
            {
                Lanes u = Load(alongU, at), v = Load(alongV, at), w = Load(alongW, at);
                Lanes x = All(ref value, offset), y = All(ref value, offset + 1), z = All(ref value, offset + 2);
                (ux, uy, uz) = (Fma(u, x, ux), Fma(u, y, uy), Fma(u, z, uz));
                (vx, vy, vz) = (Fma(v, x, vx), Fma(v, y, vy), Fma(v, z, vz));
                (wx, wy, wz) = (Fma(w, x, wx), Fma(w, y, wy), Fma(w, z, wz));
            }

            Store(Density, i, Fma(ux, (vy * wz) - (vz * wy), Fma(uy, (vz * wx) - (vx * wz), uz * ((vx * wy) - (vy * wx)))));
        }
    }

    /// <summary>Gram and Schmidt's process; the product of the lengths that it removes is the area or the length.</summary>
    [MethodImpl(Hot)]
    private void Orthonormalise(int count, int dimensions)
    {
        for (int axis = 0; axis < dimensions; axis++)
        {
            for (int i = 0; i < count; i += Width)
            {
                Direction first = Tangent(0, i), next = Tangent(axis, i);
                Lanes along = first.Dot(next) * axis;
                next = new(next.X - (along * first.X), next.Y - (along * first.Y), next.Z - (along * first.Z));
                Lanes length = Vector512.Sqrt(next.Dot(next)), shrink = Lanes.One / Max(length, All(1e-150));
                Store(Density, i, axis == 0 ? length : length * Load(Density, i));
                Store(tangents[3 * axis], i, next.X * shrink);
                Store(tangents[(3 * axis) + 1], i, next.Y * shrink);
                Store(tangents[(3 * axis) + 2], i, next.Z * shrink);
            }
        }
    }

    /// <summary>Replaces xx, yy and xy with the components along the first tangent and another.</summary>
    [MethodImpl(Hot)]
    private void Project(int count, int other, double[][] stress)
    {
        for (int i = 0; i < count; i += Width)
        {
            Direction x = new(Load(stress[0], i), Load(stress[3], i), Load(stress[5], i));
            Direction y = new(x.Y, Load(stress[1], i), Load(stress[4], i)), z = new(x.Z, y.Z, Load(stress[2], i));
            Direction a = Tangent(0, i), b = Tangent(other, i);
            Direction onA = new(x.Dot(a), y.Dot(a), z.Dot(a));
            Store(stress[0], i, onA.Dot(a));
            Store(stress[3], i, onA.Dot(b));
            Store(stress[1], i, b.Dot(new(x.Dot(b), y.Dot(b), z.Dot(b))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Direction Tangent(int axis, int i) =>
        new(Load(tangents[3 * axis], i), Load(tangents[(3 * axis) + 1], i), Load(tangents[(3 * axis) + 2], i));

    private readonly record struct Direction(Lanes X, Lanes Y, Lanes Z)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes Dot(Direction other) => Fma(X, other.X, Fma(Y, other.Y, Z * other.Z));
    }
}
