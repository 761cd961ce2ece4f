using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.Ansys.Records;
using WeakLink.V1;

namespace WeakLink.Ansys.Mesh;

/// <summary>Finds the two faces along which a cyclic sector was cut from the part.</summary>
internal static partial class CyclicCuts
{
    /// <summary>
    /// Each side's nodes: those of the components that CYCLIC made, which also cover unmatched meshes, and those that a
    /// turn by one sector brings onto other nodes, as not every file has the components.
    /// </summary>
    public static List<NamedSet> Find(ResultFile file, StressModel model)
    {
        SortedSet<int> low = [], high = [];
        List<NamedSet> edges =
            [.. model.NamedSets.Where(set => set.Kind == NamedSet.Types.Kind.Nodes && EdgeComponent().IsMatch(set.Name))];
        // CYCLIC makes both sides. One alone, such as HOLE_M10H, is the user's name for a true surface.
        foreach (NamedSet set in edges.Where(set => edges.Exists(other => AreOpposite(set.Name, other.Name))))
        {
            (set.Name[^1] == 'L' ? low : high).UnionWith(set.Members);
        }

        if (Axis(file) is var (origin, direction))
        {
            foreach ((int from, int to) in Pairs(model, origin, direction, 360.0 / file.Sectors))
            {
                low.Add(from);
                high.Add(to);
            }
        }

        return [.. Side("CYCLIC_CUT_LOW", low), .. Side("CYCLIC_CUT_HIGH", high)];
    }

    [GeneratedRegex(@"_[MU]\d+[LH]$")]
    private static partial Regex EdgeComponent();

    private static bool AreOpposite(string one, string other) => one != other && one[..^1] == other[..^1];

    private static IEnumerable<NamedSet> Side(string name, SortedSet<int> nodes) => nodes.Chunk(SchemaFacts.BlockCapacity)
        .Select(chunk => new NamedSet { Name = name, Kind = NamedSet.Types.Kind.Nodes, Cut = true, Members = { chunk } });

    /// <summary>Systems 1, 5 and 6 are the global cylindrical ones.</summary>
    private static (Vector3D Origin, Vector3D Direction)? Axis(ResultFile file) => file.CyclicCoordinateSystem switch
    {
        1 => (default, Axes.Global.Z),
        5 => (default, Axes.Global.Y),
        6 => (default, Axes.Global.X),
        int id => LocalAxis(file, id),
    };

    /// <summary>A local system's record has its three axes, then its origin.</summary>
    private static (Vector3D Origin, Vector3D Direction)? LocalAxis(ResultFile file, int id)
    {
        using RecordFile records = file.Open();
        ReadOnlySpan<double> system =
            file.Lookup(records, file.CoordinateSystemTable).TryGetValue(id, out long pointer) ? records.Reals(pointer) : [];
        return system.Length >= 12 ? (Vector3D.From(system[9..]), Vector3D.From(system[6..]).Unit) : null;
    }

    private static IEnumerable<(int From, int To)> Pairs(StressModel model, Vector3D origin, Vector3D axis, double degrees)
    {
        int[] nodes = [.. model.Elements.Where(block => block.SkipReason.Length == 0).SelectMany(block => block.Nodes)
            .Where(node => node >= 0).Distinct()];
        Vector3D[] points = [.. nodes.Select(node => Vector3D.From(model.Position(node)) - origin)];
        double tolerance = 1e-6 * points.Select(point => (point - points[0]).Length).DefaultIfEmpty().Max();
        // Sorted along a direction that no mesh follows, the points near a given one are a short run.
        Vector3D skew = new Vector3D(1, Math.Sqrt(2), Math.PI).Unit;
        double[] keys = [.. points.Select(skew.Dot)];
        int[] order = [.. Enumerable.Range(0, nodes.Length)];
        Array.Sort(keys, order);
        for (int i = 0; i < points.Length; i++)
        {
            Vector3D turned = points[i].Turned(axis, degrees);
            int found = Array.BinarySearch(keys, skew.Dot(turned) - tolerance);
            for (int j = found < 0 ? ~found : found; j < keys.Length && keys[j] <= skew.Dot(turned) + tolerance; j++)
            {
                if ((points[order[j]] - turned).Length <= tolerance)
                {
                    yield return (nodes[i], nodes[order[j]]);
                }
            }
        }
    }
}
