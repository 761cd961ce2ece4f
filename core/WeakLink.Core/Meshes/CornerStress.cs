using System.Runtime.CompilerServices;
using WeakLink.Core.Elements;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Meshes;

/// <summary>Reads a stress at elements' nodes, extrapolated as the integration takes it. One serves one thread.</summary>
internal sealed class CornerStress(Mesh mesh, ElementField stress)
{
    private readonly State[] states = [new(stress)];
    private readonly Net net = new(1);
    private readonly double[] rows = new double[ElementField.MostValues];
    private int loaded = -1;

    /// <summary>At a corner; of a shell, at its bottom.</summary>
    [MethodImpl(Hot)]
    public Lanes At(int element, int corner)
    {
        int cube = Array.IndexOf(Take(element).Shape.CubeCorners, corner), control = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            control += ((cube >> axis) & 1) * (net.Extent[axis] - 1) * net.Extent.Stride(axis);
        }

        return net[control];
    }

    /// <summary>At a point in natural coordinates. In a shell, z runs from 0 at the bottom to 1 at the top.</summary>
    public Lanes At(int element, Point3 natural)
    {
        ElementShape shape = Take(element).Shape;
        return net.At(shape.ToCube(natural));
    }

    private ElementType Take(int element)
    {
        if (element != loaded)
        {
            loaded = element;
            State.Load(states, mesh.Types[element]!, element, net, rows);
        }

        return mesh.Types[element]!;
    }
}
