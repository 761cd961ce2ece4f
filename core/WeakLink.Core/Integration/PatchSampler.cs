using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WeakLink.Core.Elements;
using WeakLink.Core.Flaws;
using WeakLink.Core.Meshes;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Integration;

/// <summary>A rule's sum over the points last sampled.</summary>
/// <param name="Estimate">Of the risk. Its error is the intensity's own.</param>
/// <param name="Size">The rule's volume, area or length.</param>
/// <param name="Most">The greatest that the intensity may be at any point, with a weight in this rule or not.</param>
/// <param name="Least">The least.</param>
/// <param name="MostWeighted">The greatest at a point that has a weight.</param>
internal readonly record struct RuleSum(Estimate Estimate, double Size, double Most, double Least, double MostWeighted);

/// <summary>Evaluates an intensity at the points of one patch, or of a box within it. One instance serves one thread.</summary>
internal sealed class PatchSampler(Mesh mesh, State[] states)
{
    // Not static: the runtime would put it beside the first thread's buffers, whose writes then stall every other thread.
    private readonly Polynomial unitTetrahedron = new(
        Stencil.Of(ElementShape.Tetrahedron, Placement.Corners).Basis,
        [.. ElementShape.Tetrahedron.Corners.SelectMany(corner => new[] { corner.X, corner.Y, corner.Z, 0, 0, 0, 0, 0 })]);

    private readonly ElementGeometry element = new(mesh);
    private readonly Net elementField = new(states.Length), patchField = new(states.Length), cellField = new(states.Length);
    private readonly Net patchGeometry = new(1), cellGeometry = new(1);
    private readonly double[] rows = new double[ElementField.MostValues];
    private readonly CellSampler sampler = new();
    private Action<PointBatch>? evaluate;
    private Patch patch;
    private (Net Geometry, Net Field)? nets;
    private int elementOfField = -1;

    public State[] States => states;

    public PointBatch Batch { get; } = new(states.Length, states.Any(state => state.Temperature is not null));

    /// <inheritdoc cref="CellSampler.Density"/>
    public double[] Density => sampler.Density;

    /// <summary>Call it before the first patch, and for each other intensity.</summary>
    public void Use(Intensity intensity) => evaluate = intensity.NewEvaluator();

    /// <summary>Moves on to a patch, in which an error in the intensity up to <c>negligible</c> does not matter.</summary>
    [MethodImpl(Hot)]
    public void Take(in Patch next, double negligible) => (patch, nets, Batch.Negligible) = (next, null, negligible);

    /// <summary>Starts to fetch what two coming patches need, which a solver's numbering can scatter all over memory.</summary>
    [MethodImpl(Hot)]
    public void Prefetch(in Patch soon, in Patch later, bool screening)
    {
        states[0].Stress.Prefetch(soon.Element, later.Element);
        if (!screening || !IsScreenedAsStraight(soon))
        {
            mesh.Prefetch(soon.Element);
        }
    }

    /// <summary>Fills the batch's stresses at 2 Gauss points an axis, and at the controls.</summary>
    [MethodImpl(Hot)]
    public SamplePlan AtScreeningPoints() =>
        IsScreenedAsStraight(patch) ? Sample(unitTetrahedron, null, FromNodes(), 2, false, true) : AtGaussPoints(2, true);

    /// <summary>Fills the batch's stresses at a Gauss rule's points, and perhaps at the controls.</summary>
    [MethodImpl(Hot)]
    public SamplePlan AtGaussPoints(int order, bool controls = false)
    {
        element.Take(patch.Element);
        if (NeedsNoNets(patch))
        {
            return Sample(element.Polynomial, null, FromNodes(), order, false, controls);
        }

        (Net geometry, Net field) = Nets();
        return Sample(geometry.Polynomial, element.Radius, field.Polynomial, order, false, controls);
    }

    /// <summary>Fills the batch's stresses at the points of both rules in a box of the cube, and at its controls.</summary>
    [MethodImpl(Hot)]
    public SamplePlan AtBothRules(Point3 low, Point3 high, int order)
    {
        (Net geometry, Net field) = Nets();
        if (high - low != Point3.Ones)
        {
            cellGeometry.Take(geometry, low, high);
            cellField.Take(field, low, high);
            (geometry, field) = (cellGeometry, cellField);
        }

        // A linear field's controls are its corners, which the Lobatto rule has already.
        (int u, int v, int w) = field.Extent;
        return Sample(geometry.Polynomial, element.Radius, field.Polynomial, order, true, controls: u > 2 || v > 2 || w > 2);
    }

    /// <summary>Turns the batch's stresses into intensities.</summary>
    public void Evaluate() => evaluate!(Batch);

    [MethodImpl(Hot)]
    public RuleSum Sum(SamplePlan plan, double[] weights)
    {
        Lanes size = Lanes.Zero, risk = Lanes.Zero, error = Lanes.Zero, compressed = Lanes.Zero, densest = Lanes.Zero;
        Lanes most = Lanes.Zero, least = All(double.MaxValue), peak = All(double.MinValue), mostWeighted = Lanes.Zero;
        for (int i = 0; i < plan.Count; i += Width)
        {
            Lanes density = Vector512.Abs(Load(Density, i)), weight = Load(weights, i) * density;
            Lanes value = Load(Batch.Risk, i), doubt = Load(Batch.Error, i);
            size += weight;
            densest = Max(densest, density);
            risk = Fma(weight, value, risk);
            error = Fma(weight, doubt, error);
            compressed = Fma(weight, Load(Batch.Compressed, i), compressed);
            most = Max(most, value + doubt);
            least = Min(least, Max(value - doubt, Lanes.Zero));
            mostWeighted = IfAbove(weight, densest * 1e-6, Max(mostWeighted, value + doubt), mostWeighted);
            peak = IfAbove(Load(plan.OnField, i), Lanes.Zero, Max(peak, Load(Batch.Peak, i)), peak);
        }

        return new RuleSum(
            new Estimate(Vector512.Sum(risk), Vector512.Sum(error), Vector512.Sum(compressed), Greatest(peak)),
            Math.Max(Vector512.Sum(size), 1e-200),
            Greatest(most),
            -Greatest(-least),
            Greatest(mostWeighted));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NeedsNoNets(in Patch one) =>
        one.Slice.IsWhole && states is [{ Temperature: null }] && !mesh.Types[one.Element]!.Shape.IsSheet;

    /// <summary>
    /// A straight tetrahedron's shape does not change its mean. A curved one's changes it by far less than screening's error.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsScreenedAsStraight(in Patch one) =>
        NeedsNoNets(one) && mesh.Types[one.Element]!.Shape == ElementShape.Tetrahedron;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Polynomial FromNodes()
    {
        states[0].Stress.Gather(patch.Element, rows);
        return new Polynomial(states[0].Stress.StencilOf(patch.Element).Basis, rows);
    }

    [MethodImpl(Hot)]
    private SamplePlan Sample(in Polynomial geometry, double? radius, in Polynomial field, int order, bool lobatto, bool controls)
    {
        SamplePlan plan = sampler.Plan(geometry.Basis, field.Basis, order, lobatto, controls);
        sampler.Sample(plan, geometry.Values, radius, field.Values, Batch);
        return plan;
    }

    private (Net Geometry, Net Field) Nets()
    {
        if (nets is { } known)
        {
            return known;
        }

        element.Take(patch.Element);
        if (elementOfField != patch.Element)
        {
            elementOfField = patch.Element;
            State.Load(states, mesh.Types[patch.Element]!, patch.Element, elementField, rows);
        }

        if (!patch.Slice.IsWhole)
        {
            patchGeometry.Take(element.Net, patch.Slice);
            patchField.Take(elementField, patch.Slice);
        }

        nets = patch.Slice.IsWhole ? (element.Net, elementField) : (patchGeometry, patchField);
        return nets.Value;
    }
}
