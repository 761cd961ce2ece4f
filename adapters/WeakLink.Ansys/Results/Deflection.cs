using WeakLink.Adapters;
using WeakLink.Ansys.Mesh;
using WeakLink.V1;

namespace WeakLink.Ansys.Results;

/// <summary>
/// With large deflection the stress belongs to the deformed part, and the mesh is the undeformed one. A face that has
/// turned by an angle would show only cos^2 of its tension in its old plane, so the stress is turned back with it.
/// </summary>
internal sealed class Deflection
{
    private readonly StressModel model;
    private readonly Vector3D?[] displacements;

    public Deflection(StoredMesh mesh, NodalSolution solution)
    {
        model = mesh.Model;
        displacements = new Vector3D?[model.NodeCount];
        for (int row = 0; row < solution.Nodes.Length; row++)
        {
            const int X = NodalSolution.DisplacementX;
            if (mesh.NodeIndex.Find(solution.Nodes[row]) is >= 0 and int node && solution.Value(row, X) is { } x)
            {
                var local = new Vector3D(x, solution.Value(row, X + 1) ?? 0, solution.Value(row, X + 2) ?? 0);
                displacements[node] = mesh.NodeAxes.TryGetValue(solution.Nodes[row], out Axes axes)
                    ? axes.ToGlobal(local)
                    : local;
            }
        }
    }

    /// <summary>
    /// Turns rows of stress, corner by corner and layer by layer, in place. Strains in brittle solids are small, so the
    /// two edges at a corner turn with it as a rigid pair. A corner whose nodes have no displacements is left as it is.
    /// </summary>
    public void TurnBack(int element, Shape shape, Span<double> stress)
    {
        ReadOnlySpan<int> nodes = model.NodesOf(element);
        int corners = shape.CornerCount();
        for (int corner = 0; corner < corners; corner++)
        {
            if (Turn(nodes, shape, corner) is { } turn)
            {
                for (int row = corner; 6 * row < stress.Length; row += corners)
                {
                    turn.ToGlobal(stress.Slice(6 * row, 6));
                }
            }
        }
    }

    /// <summary>What the global axes become when the deformed corner is turned back.</summary>
    private Axes? Turn(ReadOnlySpan<int> nodes, Shape shape, int corner)
    {
        ReadOnlySpan<(int From, int To)> edges = shape.Edges();
        (Vector3D Before, Vector3D After)? first = null;
        for (int index = 0; index < edges.Length; index++)
        {
            (int from, int to) = edges[index];
            if (from != corner && to != corner)
            {
                continue;
            }

            int slot = shape.CornerCount() + index;
            int midside = slot < nodes.Length ? nodes[slot] : SchemaFacts.DroppedNode;
            if (Tangent(nodes[corner], midside, nodes[from == corner ? to : from]) is not { } edge)
            {
                continue;
            }

            // Edges that are nearly in line span no plane.
            if (first is { } other && other.Before.Unit.Cross(edge.Before.Unit).Length > 0.05)
            {
                (Axes before, Axes after) = (Axes.FromPlane(other.Before, edge.Before), Axes.FromPlane(other.After, edge.After));
                return new Axes(
                    before.ToGlobal(new Vector3D(after.X.X, after.Y.X, after.Z.X)),
                    before.ToGlobal(new Vector3D(after.X.Y, after.Y.Y, after.Z.Y)),
                    before.ToGlobal(new Vector3D(after.X.Z, after.Y.Z, after.Z.Z)));
            }

            first ??= edge;
        }

        return null;
    }

    /// <summary>At the start of a straight or parabolic edge.</summary>
    private (Vector3D Before, Vector3D After)? Tangent(int start, int midside, int end)
    {
        if (start == end || displacements[start] is not { } atStart || displacements[end] is not { } atEnd)
        {
            return null;
        }

        (Vector3D before, Vector3D change) = (Position(end) - Position(start), atEnd - atStart);
        if (midside != SchemaFacts.DroppedNode && displacements[midside] is { } atMidside)
        {
            (before, change) = ((4 * (Position(midside) - Position(start))) - before, (4 * (atMidside - atStart)) - change);
        }

        return (before, before + change);
    }

    private Vector3D Position(int node) => Vector3D.From(model.Position(node));
}
