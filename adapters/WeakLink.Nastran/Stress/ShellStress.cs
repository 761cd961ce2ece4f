using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>
/// Turns a shell's entry into basic axes at its two faces. Each point has two fibres of eight words, which begin with
/// the distance from the middle surface, xx, yy and xy. The user chooses the two distances freely.
/// </summary>
internal sealed class ShellStress(NastranMesh mesh, FieldBuilder field, bool asStored)
{
    private const int FibreWords = 8;

    /// <summary>A fibre this close to a face, in half thicknesses, is on it but for rounding.</summary>
    private const double OnFace = 1e-3;

    private readonly double[] values = new double[2 * 4 * 6];

    /// <summary>Adds the element's stress, unless its fibres cannot tell the stress at its faces.</summary>
    public void Add(StressPart part, Op2Entries entry, int element)
    {
        StressLayout layout = part.Layout;
        int count = layout.Corners;
        (ElementBlock block, int row) = mesh.Model.Element(element);
        ReadOnlySpan<int> nodes = mesh.Model.NodesOf(element);
        ReadOnlySpan<Vector3D> corners = NodeColumns.Positions(mesh.Model, nodes[..count], stackalloc Vector3D[4]);
        ReadOnlySpan<double> thickness = block.Thickness.AsSpan().Slice(row * count, count);
        bool membrane = mesh.IsMembrane(block.Ids[row]);
        Axes centre = ElementAxes.OfShell(corners);
        if (asStored || !layout.HasCorners)
        {
            double sum = 0;
            foreach (double value in thickness)
            {
                sum += value;
            }

            if (Point(entry, layout.Start, sum / count, membrane, centre, values.AsSpan(0, 6), values.AsSpan(6, 6)))
            {
                field.Add(
                    element, Location.Centroid, values.AsSpan(0, 12), FieldBuilder.BottomAndTop, axesUnknown: part.MaterialAxes);
            }
        }

        if (!layout.HasCorners)
        {
            return;
        }

        Span<Axes> axes = stackalloc Axes[count];
        axes.Fill(centre);
        // A CQUAD8 has axes of its own at each corner even when it has no midside nodes.
        Span<int> slots = stackalloc int[2 * count];
        slots.Fill(SchemaFacts.DroppedNode);
        nodes.CopyTo(slots);
        bool certain = block.HostType is not ("CQUAD8" or "CTRIA6")
            || ElementAxes.AtCorners(mesh.Model, slots, corners, centre, axes);
        for (int corner = 0; corner < count; corner++)
        {
            Span<double> bottom = values.AsSpan(6 * corner, 6), top = values.AsSpan(6 * (count + corner), 6);
            if (!Point(entry, layout.Corner(corner), thickness[corner], membrane, axes[corner], bottom, top))
            {
                return;
            }
        }

        bool unknown = part.MaterialAxes || !certain;
        field.Add(element, Location.Corners, values.AsSpan(0, 12 * count), FieldBuilder.BottomAndTop, axesUnknown: unknown);
    }

    /// <summary>Fills the stress at both faces, as linear in between; false if the fibres do not give it.</summary>
    private bool Point(
        Op2Entries entry, int start, double thickness, bool membrane, Axes axes, Span<double> bottom, Span<double> top)
    {
        (int low, int high) = (start + 1, start + 1 + FibreWords);
        (low, high) = entry.Value(low) <= entry.Value(high) ? (low, high) : (high, low);
        (double lowZ, double highZ) = (entry.Value(low), entry.Value(high));
        // Where the thickness is not known, fibres are taken for the faces only if they lie as the default ones do.
        double half = thickness > 0 ? thickness / 2 : highZ;
        bool onFaces = highZ > lowZ && Math.Abs(lowZ + half) <= OnFace * half && Math.Abs(highZ - half) <= OnFace * half;
        bool keep = asStored || onFaces || membrane;
        if (!keep && !(thickness > 0 && highZ > lowZ && double.IsFinite(highZ - lowZ)))
        {
            return false;
        }

        Fill(bottom, keep ? 0 : (-half - lowZ) / (highZ - lowZ));
        Fill(top, keep ? 1 : (half - lowZ) / (highZ - lowZ));
        return true;

        void Fill(Span<double> stress, double weight)
        {
            stress.Clear();
            stress[0] = double.Lerp(entry.Value(low + 1), entry.Value(high + 1), weight);
            stress[1] = double.Lerp(entry.Value(low + 2), entry.Value(high + 2), weight);
            stress[3] = double.Lerp(entry.Value(low + 3), entry.Value(high + 3), weight);
            axes.ToGlobal(stress);
        }
    }
}
