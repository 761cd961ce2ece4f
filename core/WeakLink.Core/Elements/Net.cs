using System.Runtime.CompilerServices;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Elements;

/// <summary>The cube itself, a face of it or an edge: a bit for each axis that is held, and for each that is held at 1.</summary>
internal readonly record struct Slice(byte Held, byte AtOne)
{
    public static Slice Whole => default;

    public bool IsWhole => Held == 0;

    /// <summary>From twice the axis plus the side.</summary>
    public static Slice Face(int face) => new((byte)(1 << (face / 2)), (byte)((face % 2) << (face / 2)));

    /// <summary>What two faces on different axes share.</summary>
    public Slice And(Slice other) => new((byte)(Held | other.Held), (byte)(AtOne | other.AtOne));

    public bool Holds(int axis) => ((Held >> axis) & 1) == 1;

    public bool HasCorner(int cubeCorner) => (cubeCorner & Held) == AtOne;

    public Point3 Centre => new(Middle(0), Middle(1), Middle(2));

    private double Middle(int axis) => Holds(axis) ? (AtOne >> axis) & 1 : 0.5;
}

/// <summary>A polynomial on the unit cube by its Bernstein controls. Each control has channels of one vector each.</summary>
internal sealed class Net(int channels)
{
    /// <summary>Room for 27 controls, and for the three past them to which a stencil adds nothing.</summary>
    public double[] Values { get; } = new double[30 * channels * Width];

    public int Channels => channels;

    public Extent Extent { get; private set; }

    public Polynomial Polynomial => new(new Basis(Extent), Values);

    public Lanes this[int control, int channel = 0]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Load(Values, ((control * channels) + channel) * Width);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => Store(Values, ((control * channels) + channel) * Width, value);
    }

    /// <summary>Makes the net zero, with these controls.</summary>
    public void Reset(Extent extent)
    {
        Extent = extent;
        Array.Clear(Values, 0, extent.Size * channels * Width);
    }

    /// <summary>The value at a point, or the derivative along an axis.</summary>
    [MethodImpl(Hot)]
    public Lanes At(Point3 point, int derivative = -1, int channel = 0)
    {
        Lanes sum = Lanes.Zero;
        for (int control = 0; control < Extent.Size; control++)
        {
            sum += Bernstein.Basis(Extent, control, point, derivative) * this[control, channel];
        }

        return sum;
    }

    /// <summary>Becomes the polynomial through a stencil's rows. The net has one channel.</summary>
    public void Take(Stencil stencil, double[] rows)
    {
        Reset(stencil.Basis.Extent);
        stencil.AddTo(this, 0, 0, rows, 0);
    }

    /// <summary>Becomes a slice of another net. The free axes move to the front, in their order.</summary>
    [MethodImpl(Hot)]
    public void Take(Net source, Slice slice)
    {
        Span<int> counts = [1, 1, 1], strides = [0, 0, 0];
        int origin = 0;
        for (int axis = 0, free = 0; axis < 3; axis++)
        {
            if (slice.Holds(axis))
            {
                origin += ((slice.AtOne >> axis) & 1) * (source.Extent[axis] - 1) * source.Extent.Stride(axis);
            }
            else
            {
                (counts[free], strides[free++]) = (source.Extent[axis], source.Extent.Stride(axis));
            }
        }

        Extent = new Extent(counts[0], counts[1], counts[2]);
        int row = channels * Width, to = 0;
        for (int w = 0; w < counts[2]; w++)
        {
            for (int v = 0; v < counts[1]; v++)
            {
                for (int u = 0; u < counts[0]; u++, to += row)
                {
                    int control = origin + (u * strides[0]) + (v * strides[1]) + (w * strides[2]);
                    source.Values.AsSpan(control * row, row).CopyTo(Values.AsSpan(to));
                }
            }
        }
    }

    /// <summary>Becomes the part of another net within a box, stretched to the unit cube (de Casteljau).</summary>
    public void Take(Net source, Point3 low, Point3 high)
    {
        Extent = source.Extent;
        Array.Copy(source.Values, Values, Extent.Size * channels * Width);
        for (int axis = 0; axis < 3; axis++)
        {
            if (Extent[axis] > 1 && high[axis] - low[axis] < 1)
            {
                Narrow(axis, low[axis], high[axis]);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Narrow(int axis, double a, double b)
    {
        int count = Extent[axis], stride = Extent.Stride(axis) * channels * Width;
        for (int line = 0; line < Extent.Size * channels * Width; line += count * stride)
        {
            for (int i = line; i < line + stride; i += Width)
            {
                Lanes first = Load(Values, i), second = Load(Values, i + stride);
                Lanes atA = Between(first, second, a), atB = Between(first, second, b);
                if (count == 3)
                {
                    Lanes third = Load(Values, i + (2 * stride)), nextAtA = Between(second, third, a);
                    Store(Values, i + (2 * stride), Between(atB, Between(second, third, b), b));
                    (atA, atB) = (Between(atA, nextAtA, a), Between(atA, nextAtA, b));
                }

                Store(Values, i, atA);
                Store(Values, i + stride, atB);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Between(Lanes from, Lanes to, double share) => Fma(to - from, All(share), from);
}
