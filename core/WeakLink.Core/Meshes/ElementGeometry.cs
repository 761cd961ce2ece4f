using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WeakLink.Core.Elements;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Meshes;

/// <summary>
/// One element at a time as a polynomial of positions from its first node. A sheet becomes a solid along its normal;
/// an axisymmetric one gets unit thickness, and its weight 2πr later. One instance serves one thread.
/// </summary>
internal sealed class ElementGeometry(Mesh mesh)
{
    /// <summary>Tangents vanish on a collapsed edge, so they are taken this far inside the cube.</summary>
    public const double Inset = 1e-7;

    private readonly double[] rows = new double[20 * Width];
    private readonly Net net = new(1), middle = new(1), thickness = new(1);
    private int loaded = -1;

    // Of a solid, whose nodes are in the rows; null for a sheet.
    private Stencil? stencil;
    private bool hasNet;

    /// <summary>The quickest form to evaluate: a solid's nodes, or a sheet's net.</summary>
    public Polynomial Polynomial => stencil is null ? net.Polynomial : new Polynomial(stencil.Basis, rows);

    public Net Net
    {
        get
        {
            if (!hasNet)
            {
                net.Take(stencil!, rows);
                hasNet = true;
            }

            return net;
        }
    }

    /// <summary>The radius of the net's origin in an axisymmetric element; otherwise null.</summary>
    public double? Radius { get; private set; }

    /// <summary>A sheet's unit normal at its centre.</summary>
    public Point3 SheetNormal { get; private set; }

    public static Point3 Inside(Point3 cube) => (Inset * Point3.Ones) + ((1 - (2 * Inset)) * cube);

    [MethodImpl(Hot)]
    public void Take(int element)
    {
        if (element == loaded)
        {
            return;
        }

        loaded = element;
        ElementType type = mesh.Types[element]!;
        ReadOnlySpan<int> nodes = mesh.NodesOf(element);
        Lanes origin = mesh.Position(nodes[0]).ToLanes();
        for (int slot = 0; slot < nodes.Length; slot++)
        {
            int node = nodes[slot];
            Store(rows, slot * Width, node >= 0 ? mesh.Position(node).ToLanes() - origin : type.Shape.Midpoint(slot, rows));
        }

        Radius = type.Idealisation == Idealisation.Axisymmetric ? origin[0] : null;
        stencil = IsStraight(type) ? type.AtCorners : type.AtNodes;
        hasNet = type.Shape.IsSheet;
        if (type.Shape.IsSheet)
        {
            middle.Take(stencil, rows);
            stencil = null;
            Thicken(type, element);
        }
    }

    /// <summary>The outward unit normal of a face, at a point of the cube.</summary>
    public Point3 Normal(int face, Point3 at)
    {
        int axis = face / 2;
        return ((2 * (face % 2)) - 1) * Tangent(Net, (axis + 1) % 3, at).Cross(Tangent(Net, (axis + 2) % 3, at)).Unit;
    }

    private static Point3 Tangent(Net net, int axis, Point3 at) => Point3.Of(net.At(Inside(at), axis));

    /// <summary>Whether all midside nodes lie midway, so that the linear element is the same and cheaper.</summary>
    [MethodImpl(Hot)]
    private bool IsStraight(ElementType type)
    {
        Lanes offset = Lanes.Zero, size = Lanes.Zero;
        for (int slot = type.Shape.Corners.Length; slot < type.NodeCount; slot++)
        {
            Lanes node = Load(rows, slot * Width);
            offset = Max(offset, Vector512.Abs(node - type.Shape.Midpoint(slot, rows)));
            size = Max(size, Vector512.Abs(node));
        }

        return Greatest(offset) <= mesh.Straightness * Greatest(size);
    }

    private void Thicken(ElementType type, int element)
    {
        for (int corner = 0; corner < type.Shape.Corners.Length; corner++)
        {
            Store(rows, corner * Width, All(Radius is null ? mesh.ThicknessAt(element, corner) : 1));
        }

        Extent extent = middle.Extent;
        thickness.Reset(extent);
        type.AtCorners.AddTo(thickness, 0, 0, rows, 0);
        SheetNormal = NormalAt(Slice.Whole.Centre);
        for (int point = 0; point < extent.Size; point++)
        {
            // Turning every normal to the centre's side lets a twisted element show as a negative volume.
            Point3 normal = type.Idealisation == Idealisation.Shell ? NormalAt(extent.Greville(point)) : SheetNormal;
            normal = Math.Abs(normal.Dot(SheetNormal)) < 0.5 ? SheetNormal : Math.Sign(normal.Dot(SheetNormal)) * normal;
            Store(rows, point * Width, normal.ToLanes() * thickness.At(extent.Greville(point)) * 0.5);
        }

        net.Reset(extent with { W = 2 });
        var fromGrid = Bernstein.FromGrid(extent);
        for (int control = 0; control < extent.Size; control++)
        {
            Lanes half = Lanes.Zero;
            for (int point = 0; point < extent.Size; point++)
            {
                half += fromGrid[control, point] * Load(rows, point * Width);
            }

            (net[control], net[control + extent.Size]) = (middle[control] - half, middle[control] + half);
        }

        Point3 NormalAt(Point3 at) => Tangent(middle, 0, at).Cross(Tangent(middle, 1, at)).Unit;
    }
}
