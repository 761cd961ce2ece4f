using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WeakLink.Core.Flaws;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Life;

/// <summary>One stress of a step at a batch's points, kept in the batch's spare columns with an index.</summary>
internal sealed class StepStress(StressMix mix, int index)
{
    /// <summary>The lane of a <see cref="Summary"/> that holds the worst crack's σe, after the principal stresses.</summary>
    public const int WorstLane = 3;

    private double[][] columns = [];

    public double[] First => columns[0];

    public double[] Middle => columns[1];

    public double[] Least => columns[2];

    /// <summary>The worst crack's σe, which is 0 at a safe point. Under PIA, σ1.</summary>
    public double[] Worst => columns[3];

    /// <summary>At the current point and in the grid's axes: the stress and its square.</summary>
    public (Tensor Plain, Tensor Squared) Local { get; private set; }

    [MethodImpl(Hot)]
    public void Solve(Population population, PointBatch batch, double[][] scratch)
    {
        columns = batch.Spare(index);
        PrincipalStress.Solve((int)population.Flaws, mix.Columns(batch, scratch), batch.Count, columns);
        Criterion criterion = population.Criterion;
        for (int i = 0; i < batch.Count; i += Width)
        {
            Lanes first = Load(First, i), least = Load(Least, i);
            Lanes peak = criterion.Independent
                ? Max(first, Lanes.Zero)
                : Criterion.Peak(criterion.A, All(criterion.B), first, least);
            Store(Worst, i, IfAbove(-least, first * population.CompressionCutoff, Lanes.Zero, peak));
        }
    }

    /// <summary>One lane of <see cref="Summary"/> for the points from <c>i</c> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Across(int i, int lane, bool reversed) =>
        IfAbove(Load(Worst, i), Lanes.Zero, Load(Column(lane, reversed), i), Lanes.Zero);

    /// <summary>The principal stresses, with those of a surface first, and then the worst crack's σe.</summary>
    public Lanes Summary(int point, bool reversed) => Worst[point] > 0
        ? Vector512.Create(Column(0, reversed)[point], Column(1, reversed)[point], Middle[point], Worst[point], 0, 0, 0, 0)
        : Lanes.Zero;

    /// <summary>The stress that cracks feel at a point.</summary>
    public Tensor At(PointBatch batch, int point, FlawKind flaws)
    {
        Tensor stress = Worst[point] > 0 ? mix.At(batch, point) : default;
        return flaws == FlawKind.Volume ? stress : stress with { Zz = 0, Yz = 0, Xz = 0 };
    }

    public void Turn(Tensor local) => Local = (local, local.Squared);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double[] Column(int lane, bool reversed) => lane switch
    {
        0 => reversed ? Least : First,
        1 => reversed ? First : Least,
        2 => Middle,
        _ => Worst,
    };
}
