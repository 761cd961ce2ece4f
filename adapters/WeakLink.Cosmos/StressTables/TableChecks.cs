using WeakLink.Adapters;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cosmos.StressTables;

/// <summary>
/// Uses what else a table lists, principal stresses and positions, to check the order of its shears and its mesh.
/// </summary>
internal sealed class TableChecks(StressColumns columns, StressModel mesh)
{
    // The shear that lies across each of x, y and z: first as read, then in every other order.
    private static readonly int[][] Orders = [[4, 5, 3], [5, 4, 3], [3, 5, 4], [4, 3, 5], [5, 3, 4], [3, 4, 5]];

    private readonly int[]? principals = columns.Spare("[ps]1", "[ps]2", "[ps]3");
    private readonly int[]? positions = columns["node"] is null
        ? null
        : columns.Spare("x(?:location|coord)?", "y(?:location|coord)?", "z(?:location|coord)?");

    // For each order, the sum of the errors in the determinant. They are judged against the sum of the cubes of the stress.
    private readonly double[] misfits = new double[Orders.Length];
    private readonly List<(Vector3D Listed, Vector3D Meshed)> places = [];
    private double cubes;

    /// <param name="row">A row of the table.</param>
    /// <param name="node">The index of its node, or -1.</param>
    /// <param name="s">Its stress as listed.</param>
    public void Add(TableRow row, int node, ReadOnlySpan<double> s)
    {
        // The product of the principal values is the determinant, which changes when two shears are exchanged.
        if (Triple(row, principals) is { } p)
        {
            cubes += p.Length * p.Dot(p);
            for (int i = 0; i < Orders.Length; i++)
            {
                (double yz, double xz, double xy) = (s[Orders[i][0]], s[Orders[i][1]], s[Orders[i][2]]);
                double determinant =
                    (s[0] * s[1] * s[2]) + (2 * xy * yz * xz) - (s[0] * yz * yz) - (s[1] * xz * xz) - (s[2] * xy * xy);
                misfits[i] += Math.Abs(determinant - (p.X * p.Y * p.Z));
            }
        }

        if (node >= 0 && places.Count < 100_000 && Triple(row, positions) is { } listed)
        {
            places.Add((listed, Vector3D.From(mesh.Position(node))));
        }
    }

    public void Finish(string path)
    {
        if (misfits[0] > 1e-3 * cubes && misfits.Min() < 0.1 * misfits[0])
        {
            throw InputException.In(
                path,
                "its principal stresses fit the components only with the shears in another order. "
                + "Check which columns hold sxy, syz and sxz.");
        }

        if (places.Count > 3 && Correlation() < 0.98)
        {
            throw InputException.In(
                path,
                "its nodes are not where the mesh has them. Use the mesh that was solved, "
                + "and list the stresses in its global axes.");
        }
    }

    private static Vector3D? Triple(TableRow row, int[]? at) =>
        at is [var i, var j, var k] && row.TryNumber(i, out double x) && row.TryNumber(j, out double y)
        && row.TryNumber(k, out double z)
            ? new(x, y, z)
            : null;

    /// <summary>
    /// Of the listed positions with the mesh's. It is 1 whatever their units and origins, and near 1 if they are deformed.
    /// </summary>
    private double Correlation()
    {
        Vector3D listed = 1.0 / places.Count * places.Aggregate(default(Vector3D), (sum, place) => sum + place.Listed);
        Vector3D meshed = 1.0 / places.Count * places.Aggregate(default(Vector3D), (sum, place) => sum + place.Meshed);
        (Vector3D A, Vector3D B)[] offsets = [.. places.Select(place => (place.Listed - listed, place.Meshed - meshed))];
        return offsets.Sum(o => o.A.Dot(o.B)) / Math.Sqrt(offsets.Sum(o => o.A.Dot(o.A)) * offsets.Sum(o => o.B.Dot(o.B)));
    }
}
