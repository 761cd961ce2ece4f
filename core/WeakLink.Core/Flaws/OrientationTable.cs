using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WeakLink.Core.Flaws;

/// <summary>One axis of a table: its range, and the width of its coarsest cells.</summary>
internal readonly record struct TableAxis(double Low, double High, double Cell)
{
    public int Cells => (int)Math.Round((High - Low) / Cell);
}

/// <summary>
/// A function of up to four coordinates as piecewise cubics. A cell is fitted when it is first needed, checked against
/// the function, and halved along its worst axis until it passes; where it never does, the function itself answers.
/// A cell's contents depend on its place alone, so threads may race to fit it.
/// </summary>
internal sealed class OrientationTable
{
    private const int Direct = -2, Leaf = -1;

    // Chebyshev's points, and the matrix from values there to the coefficients of 1, s, s² and s³.
    private static readonly double[] Nodes =
        [-double.CosPi(0.125), -double.CosPi(0.375), double.CosPi(0.375), double.CosPi(0.125)];

    private static readonly double[,] ToPowers =
        MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(4, 4, (node, power) => Math.Pow(Nodes[node], power))
            .Inverse().ToArray();

    private readonly TableAxis[] axes;
    private readonly Func<double[], double> function;
    private readonly double accuracy;
    private readonly int depth;
    private readonly Cell?[] roots;
    private readonly int[] cellCounts;

    /// <summary>
    /// Makes a table that is within <c>accuracy</c> of the function, absolutely, halving a cell <c>depth</c> times at most.
    /// </summary>
    public OrientationTable(TableAxis[] axes, Func<double[], double> function, double accuracy, int depth)
    {
        (this.axes, this.function, this.accuracy, this.depth) = (axes, function, accuracy, depth);
        cellCounts = [.. axes.Select(axis => axis.Cells)];
        roots = new Cell[cellCounts.Aggregate(1, (product, count) => product * count)];
    }

    /// <summary>Adds the function to each value that does not stand for zero. It changes the coordinates.</summary>
    [MethodImpl(Hot)]
    public void AddTo(double[] values, double[][] coordinates, double[] scratch, int count)
    {
        Locate(coordinates, scratch, count);
        (double[] x, double[] y) = (coordinates[0], coordinates[axes.Length - 1]);
        for (int i = 0; i < count; i += Width)
        {
            uint live = (uint)Vector512.GreaterThan(Load(values, i), All(Log2OfZero / 1e3)).ExtractMostSignificantBits();
            for (bool first = true; live != 0; live &= live - 1, first = false)
            {
                int point = i + (int)uint.TrailingZeroCount(live);
                Cell cell = Find(coordinates, (int)scratch[point], point);
                if (first && axes.Length <= 2 && cell.Axis == Leaf && TryAddAll(cell, values, coordinates, i))
                {
                    break;
                }

                values[point] += cell.Axis == Direct ? Compute(coordinates, point)
                    : axes.Length > 2 ? Multicubic(cell, coordinates, point)
                    : Bicubic(cell.Powers, 0, cell.Local(0, x[point]), cell.Local(1, y[point]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cell Find(double[][] coordinates, int root, int point)
    {
        Cell cell = roots[root] ?? FitRoot(root);
        while (cell.Axis >= 0)
        {
            int side = coordinates[cell.Axis][point] < cell.Middle[cell.Axis] ? 0 : 1;
            cell = cell.Halves[side] ?? FitHalf(cell, side);
        }

        return cell;
    }

    /// <summary>The points of a small element mostly lie in one cell, whose cubic then serves a whole vector of them.</summary>
    [MethodImpl(Hot)]
    private bool TryAddAll(Cell cell, double[] values, double[][] coordinates, int i)
    {
        Lanes s = (Load(coordinates[0], i) - All(cell.Middle[0])) * cell.PerReach[0];
        Lanes t = (Load(coordinates[axes.Length - 1], i) - All(cell.Middle[1])) * cell.PerReach[1];
        Lanes value = Load(values, i), live = Vector512.GreaterThan(value, All(Log2OfZero / 1e3));
        if (Vector512.GreaterThanAny(Max(Vector512.Abs(s), Vector512.Abs(t)) & live, Lanes.One))
        {
            return false;
        }

        Lanes sum = Lanes.Zero;
        for (int row = 12; row >= 0; row -= 4)
        {
            ref double first = ref cell.Powers[row];
            sum = Fma(sum, t, Fma(Fma(Fma(All(ref first, 3), s, All(ref first, 2)), s, All(ref first, 1)), s, All(first)));
        }

        Store(values, i, value + (sum & live));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Bicubic(double[] powers, int start, double s, double t)
    {
        ref double first = ref powers[start];
        Vector256<double> along = Vector256.Create(t), row = Vector256.LoadUnsafe(ref first, 12);
        row = Vector256.MultiplyAddEstimate(row, along, Vector256.LoadUnsafe(ref first, 8));
        row = Vector256.MultiplyAddEstimate(row, along, Vector256.LoadUnsafe(ref first, 4));
        row = Vector256.MultiplyAddEstimate(row, along, Vector256.LoadUnsafe(ref first));
        Vector128<double> pair = Vector128.MultiplyAddEstimate(row.GetUpper(), Vector128.Create(s * s), row.GetLower());
        return pair[0] + (s * pair[1]);
    }

    [MethodImpl(Hot)]
    private double Multicubic(Cell cell, double[][] coordinates, int i)
    {
        double s = cell.Local(0, coordinates[0][i]), t = cell.Local(1, coordinates[1][i]), u = cell.Local(2, coordinates[2][i]);
        double v = axes.Length == 4 ? cell.Local(3, coordinates[3][i]) : 0, sum = 0;
        for (int at = cell.Powers.Length - 64; at >= 0; at -= 64)
        {
            double[] c = cell.Powers;
            sum = (sum * v) + Bicubic(c, at, s, t)
                + (u * (Bicubic(c, at + 16, s, t) + (u * (Bicubic(c, at + 32, s, t) + (u * Bicubic(c, at + 48, s, t))))));
        }

        return sum;
    }

    /// <summary>Brings the coordinates into range, and finds each point's root cell.</summary>
    [MethodImpl(Hot)]
    private void Locate(double[][] coordinates, double[] cells, int count)
    {
        for (int axis = axes.Length - 1; axis >= 0; axis--)
        {
            (double low, double high, double width) = axes[axis];
            (double perCell, double kept) = (1 / width, axis == axes.Length - 1 ? 0 : cellCounts[axis]);
            for (int i = 0; i < count; i += Width)
            {
                // Written so that NaN, at a point that stands for zero, comes into range too.
                Lanes at = Load(coordinates[axis], i);
                at = IfAbove(at, All(low), Min(at, All(high - 1e-13)), All(low));
                Store(coordinates[axis], i, at);
                Store(cells, i, Vector512.Floor((at - All(low)) * perCell) + (kept > 0 ? Load(cells, i) * kept : Lanes.Zero));
            }
        }
    }

    private double Compute(double[][] coordinates, int i) =>
        function([.. coordinates.Take(axes.Length).Select(column => column[i])]);

    private Cell FitRoot(int index)
    {
        Box middle = default, reach = default;
        for (int axis = 0, rest = index; axis < axes.Length; rest /= cellCounts[axis++])
        {
            middle[axis] = axes[axis].Low + (((rest % cellCounts[axis]) + 0.5) * axes[axis].Cell);
            reach[axis] = axes[axis].Cell / 2;
        }

        Cell cell = Fit(middle, reach);
        Volatile.Write(ref roots[index], cell);
        return cell;
    }

    private Cell FitHalf(Cell parent, int side)
    {
        (Box middle, Box reach) = (parent.Middle, parent.Reach);
        reach[parent.Axis] /= 2;
        middle[parent.Axis] += ((2 * side) - 1) * reach[parent.Axis];
        Cell cell = Fit(middle, reach);
        Volatile.Write(ref parent.Halves[side], cell);
        return cell;
    }

    private Cell Fit(Box middle, Box reach)
    {
        double[] values = new double[Math.Max(16, 1 << (2 * axes.Length))], at = new double[axes.Length];
        for (int node = 0; node < 1 << (2 * axes.Length); node++)
        {
            values[node] = Sample(node, -1, 0);
        }

        // A cubic errs most at the ends and the middle. Each axis is tried along the outermost lines of nodes.
        double[] errors = new double[axes.Length];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            for (int node = 0; node < 1 << (2 * axes.Length); node++)
            {
                bool onLine = Digit(node, axis) == 0 && ((node ^ (node >> 1)) & 0x55) == 0;
                foreach (double s in onLine ? (ReadOnlySpan<double>)[-0.9999, 0, 0.9999] : [])
                {
                    double fitted = 0;
                    for (int k = 0; k < 4; k++)
                    {
                        fitted += values[node + (k << (2 * axis))]
                            * (ToPowers[0, k] + (s * (ToPowers[1, k] + (s * (ToPowers[2, k] + (s * ToPowers[3, k]))))));
                    }

                    errors[axis] = Math.Max(errors[axis], Math.Abs(fitted - Sample(node, axis, s)));
                }
            }
        }

        int worst = Array.IndexOf(errors, errors.Max());
        bool tooSmall = Enumerable.Range(0, axes.Length).Sum(axis => Math.Log2(axes[axis].Cell / reach[axis] / 2)) >= depth
            || reach[worst] < 1e-4;
        return errors.Sum() <= accuracy ? new Cell(Leaf, middle, reach, Powers(values))
            : new Cell(tooSmall || !(errors.Sum() < 1e4) ? Direct : worst, middle, reach, []);

        double Sample(int node, int movedAxis, double s)
        {
            for (int axis = 0; axis < at.Length; axis++)
            {
                at[axis] = middle[axis] + (reach[axis] * (axis == movedAxis ? s : Nodes[Digit(node, axis)]));
            }

            return function(at);
        }
    }

    private static int Digit(int node, int axis) => (node >> (2 * axis)) & 3;

    private double[] Powers(double[] values)
    {
        for (int axis = 0; axis < axes.Length; axis++)
        {
            double[] source = values;
            values = new double[source.Length];
            for (int node = 0; node < values.Length; node++)
            {
                for (int k = 0, power = Digit(node, axis); k < 4; k++)
                {
                    values[node] += ToPowers[power, k] * source[node + ((k - power) << (2 * axis))];
                }
            }
        }

        return values;
    }

    [InlineArray(4)]
    private struct Box
    {
        private double first;
    }

    [InlineArray(2)]
    private struct Pair
    {
        private Cell? first;
    }

    /// <summary>A cubic, a cell that is halved along <c>Axis</c>, or one where the function itself answers.</summary>
    private sealed class Cell
    {
        public readonly int Axis;
        public readonly double[] Powers;
        public readonly Box Middle, Reach, PerReach;
        public Pair Halves;

        public Cell(int axis, Box middle, Box reach, double[] powers)
        {
            (Axis, Middle, Reach, Powers) = (axis, middle, reach, powers);
            for (int i = 0; i < 4; i++)
            {
                PerReach[i] = reach[i] > 0 ? 1 / reach[i] : 0;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Local(int axis, double coordinate) => (coordinate - Middle[axis]) * PerReach[axis];
    }
}
