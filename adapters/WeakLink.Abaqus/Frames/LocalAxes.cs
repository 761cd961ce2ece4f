using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Abaqus.Frames;

/// <summary>Turns an element's stress from the axes in which Abaqus gives it into the global ones.</summary>
internal static class LocalAxes
{
    /// <summary>
    /// Turns values given by layer and then point. Returns false if some point's axes are unknown.
    /// </summary>
    public static bool ToGlobal(Frame frame, int element, ElementBlock block, Place place, Location location, Span<double> stress)
    {
        int given = frame.Directions.Find(element, new SlabKey(place, double.NaN, 0));
        bool shell = block.Formulation == Formulation.Shell;
        Deck? deck = frame.Mesh.Deck;
        if (block.Shape == Shape.Unspecified || (given == 0 && !shell && deck?.IsOriented(element) != true))
        {
            return true;
        }

        Span<Axes> axes = stackalloc Axes[location.PointCount(block.Shape)];
        for (int point = 0; point < axes.Length; point++)
        {
            Axes? plain = Deck.DefaultAxesAt(frame.Mesh.Model, element, location, point);
            Axes? own = deck is null ? plain : deck.AxesAt(element, location, point);
            if (given != 0 && frame.Directions.Masks(given)[point] != 0)
            {
                ReadOnlySpan<double> pair = frame.Directions.Values(given)[(6 * point)..];
                own = Axes.FromPlane(Vector3D.From(pair), Vector3D.From(pair[3..]));
                own = shell && plain is { } surface ? LaidOn(own.Value, surface.Z) : own;
            }

            if (own is null || double.IsNaN(own.Value.Z.X))
            {
                if (shell)
                {
                    LayInSurface(frame.Mesh.Model, element, location, stress);
                }

                return false;
            }

            axes[point] = own.Value;
        }

        Turn(axes, stress);
        return true;
    }

    private static void Turn(ReadOnlySpan<Axes> axes, Span<double> stress)
    {
        for (int row = 0; row < stress.Length / 6; row++)
        {
            axes[row % axes.Length].ToGlobal(stress.Slice(6 * row, 6));
        }
    }

    /// <summary>A shell's stress lies in its surface whatever its axes, so the default ones stand in for unknown ones.</summary>
    private static void LayInSurface(StressModel mesh, int element, Location location, Span<double> stress)
    {
        IEnumerable<int> points = Enumerable.Range(0, location.PointCount(mesh.Element(element).Block.Shape));
        Turn([.. points.Select(point => Deck.DefaultAxesAt(mesh, element, location, point) ?? Axes.Global)], stress);
    }

    /// <summary>
    /// Under NLGEOM a shell's axes turn with it, while the mesh stays undeformed. The least turn that brings the third
    /// axis back to the mesh's normal keeps the stress in the mesh's surface.
    /// </summary>
    private static Axes LaidOn(Axes axes, Vector3D normal)
    {
        Vector3D pivot = axes.Z.Cross(normal);
        if (pivot.Length < 1e-12)
        {
            return axes;
        }

        double degrees = 180 * double.Atan2Pi(pivot.Length, axes.Z.Dot(normal));
        return new Axes(axes.X.Turned(pivot.Unit, degrees), axes.Y.Turned(pivot.Unit, degrees), normal);
    }
}
