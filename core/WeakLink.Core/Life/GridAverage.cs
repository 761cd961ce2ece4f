using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WeakLink.Core.Flaws;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Life;

/// <summary>The mean risk of a point's cracks after a history, on ever finer grids. One instance serves one thread.</summary>
/// <param name="population">The flaws.</param>
/// <param name="active">The steps that the history has at the point.</param>
/// <param name="history">The history.</param>
/// <param name="tolerance">Relative.</param>
/// <param name="unit">Scales the risks.</param>
internal sealed class GridAverage(
    Population population, List<Track> active, CrackHistory history, double tolerance, Intensity unit)
{
    private readonly CrackGrid grid = new();
    private readonly double[] atPeak = new double[CrackHistory.Tile], atTrough = new double[CrackHistory.Tile];

    public (double Risk, double Error) At(PointBatch batch, int point, Track leading)
    {
        (Point3 split, bool coaxial) = Turn(batch, point, leading);
        CrackConstants at = leading.Here;
        int level = CrackGrid.FirstLevel(at.Exponent);
        (double risk, double whole) = OverGrid(level, split, coaxial, isFirst: true);

        // The first grid resolves the integrand, so only its kinks are left: those of a proof test's margin above all.
        double error = whole / (active[0].Block.IsProof ? 20 : 250);
        while (error > Math.Max(batch.Negligible, tolerance * risk) && ++level < CrackGrid.Levels)
        {
            double finer = OverGrid(level, split, coaxial, isFirst: false).Risk;
            (risk, error) = (finer, Math.Abs(finer - risk));
        }

        return (risk, error);
    }

    /// <summary>Turns the steps into the leading one's principal axes. Returns its stress there, if it needs a split.</summary>
    [MethodImpl(Hot)]
    private (Point3 Split, bool Coaxial) Turn(PointBatch batch, int point, Track leading)
    {
        StepStress lead = leading.Worse(point);
        Tensor tensor = lead.At(batch, point, population.Flaws);
        var axes = tensor.PrincipalAxes();
        Tensor own = tensor.In(axes);
        Span<Point3> sorted = [axes.X, axes.Y, axes.Z];
        Span<double> keys = [-own.Xx, -own.Yy, -own.Zz];
        keys[..(int)population.Flaws].Sort(sorted[..(int)population.Flaws]);

        // The risk jumps where cracks close, unless their shear is slight there.
        (double first, double middle, double least) = (lead.First[point], lead.Middle[point], lead.Least[point]);
        Criterion criterion = population.Criterion;
        double atClosure = Criterion.Open(criterion.A, All(criterion.B), Lanes.Zero, All(-first * least))[0];
        bool split = least < -first || Math.Pow(atClosure / lead.Worst[point], leading.Here.M) > 1e-5;

        // The pole is the axis that the cone of closure surrounds.
        bool aboutTension = population.Flaws == FlawKind.Volume && split && middle < 0.1 * least;
        axes = aboutTension ? (sorted[1], sorted[2], sorted[0]) : (sorted[0], sorted[1], sorted[2]);
        bool coaxial = true;
        foreach (Track track in active)
        {
            coaxial &= TurnInto(axes, track.Peak, batch, point);
            coaxial &= track.Trough is null || TurnInto(axes, track.Trough, batch, point);
        }

        own = lead.Local.Plain;
        return (split ? new Point3(own.Xx, own.Yy, own.Zz) : default, coaxial);
    }

    /// <summary>Returns whether the axes are the stress's principal ones too.</summary>
    [MethodImpl(Hot)]
    private bool TurnInto(in (Point3, Point3, Point3) axes, StepStress stress, PointBatch batch, int point)
    {
        Tensor local = stress.At(batch, point, population.Flaws).In(axes);
        stress.Turn(local);
        return local.Shear <= 1e-3 * tolerance * local.Norm;
    }

    /// <summary>The survivors' risk, and for the first grid that with the proof tests counted as service.</summary>
    [MethodImpl(Hot)]
    private (double Risk, double Whole) OverGrid(int level, Point3 split, bool coaxial, bool isFirst)
    {
        grid.Fill(population.Flaws, level, split, coaxial);
        Lanes risk = Lanes.Zero, whole = Lanes.Zero;
        bool proved = active[0].Block.IsProof;
        for (int first = 0; first < grid.Count; first += CrackHistory.Tile)
        {
            int count = Math.Min(CrackHistory.Tile, grid.Count - first);
            for (int step = 0; step < active.Count; step++)
            {
                SetTile(step, first, count);
            }

            history.Run(count);
            risk += Weighted(history.Log2Risk, first, count);
            whole += proved && isFirst ? Weighted(history.Log2Whole, first, count) : Lanes.Zero;
        }

        return (Vector512.Sum(risk), Vector512.Sum(proved ? whole : risk));
    }

    [MethodImpl(Hot)]
    private Lanes Weighted(double[] log2Risk, int first, int count)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < count; i += Width)
        {
            sum = Fma(Load(grid.Weight, first + i), unit.Scaled(Load(log2Risk, i)), sum);
        }

        return sum;
    }

    [MethodImpl(Hot)]
    private void SetTile(int step, int first, int count)
    {
        Track track = active[step];
        Criterion criterion = population.Criterion with { B = track.Here.Shear };
        grid.Effective(criterion, track.Peak.Local, first, count, atPeak);
        if (track.Trough is not null)
        {
            grid.Effective(criterion, track.Trough.Local, first, count, atTrough);
        }

        for (int i = 0; i < count; i += Width)
        {
            if (track.Trough is null)
            {
                history.Set(step, i, Load(atPeak, i), Lanes.One);
            }
            else
            {
                history.SetCycle(step, i, Load(atPeak, i), Load(atTrough, i), Lanes.Zero);
            }
        }
    }
}
