using System.Runtime.CompilerServices;
using WeakLink.Core.Meshes;

namespace WeakLink.Core.Integration;

/// <summary>The volume of each element, and which elements are unfit to integrate.</summary>
/// <param name="Volumes">By element index; 0 for those that were not measured.</param>
/// <param name="Inverted">Elements that are flat or, for over 1 % of their volume, inside out; ascending.</param>
internal sealed record ElementSizes(double[] Volumes, IReadOnlyList<int> Inverted)
{
    private const byte Sound = 0, Unfit = 1, FacingUp = 2, FacingDown = 3;

    public static ElementSizes Of(Mesh mesh, int[] elements, Work work)
    {
        double[] volumes = new double[mesh.ElementCount];
        byte[] senses = new byte[elements.Length];
        work.For(
            elements.Length,
            1024,
            () => (new ElementGeometry(mesh), new CellSampler()),
            [MethodImpl(Hot)] (local, first, end) =>
            {
                (ElementGeometry geometry, CellSampler sampler) = local;
                for (int i = first; i < end; i++)
                {
                    mesh.Prefetch(elements[Math.Min(i + 4, end - 1)]);
                    geometry.Take(elements[i]);
                    (double size, double inverted) = sampler.Measure(geometry.Polynomial, geometry.Radius);
                    bool plane = mesh.Types[elements[i]]!.Idealisation is not (Idealisation.Solid or Idealisation.Shell);
                    volumes[elements[i]] = size;
                    senses[i] = !(size > 0 && inverted <= 0.01 * size) ? Unfit
                        : plane && geometry.SheetNormal.Z > 0.99 ? FacingUp
                        : plane && geometry.SheetNormal.Z < -0.99 ? FacingDown
                        : Sound;
                }
            });

        // Plane elements may all be numbered clockwise, but one against the rest is folded over its neighbours.
        byte folded = senses.AsSpan().Count(FacingDown) > senses.AsSpan().Count(FacingUp) ? FacingUp : FacingDown;
        bool any = senses.AsSpan().ContainsAny(Unfit, folded);
        return new ElementSizes(volumes, any ? [.. elements.Where((_, i) => senses[i] == Unfit || senses[i] == folded)] : []);
    }
}
