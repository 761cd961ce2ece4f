using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>Nodes and coordinate systems as they are entered, each in terms of others, and their basic positions.</summary>
/// <param name="path">The file that messages name.</param>
internal sealed class Grids(string path)
{
    /// <summary>Marks a node whose system is left to GRDSET.</summary>
    public const int DefaultSystem = -1;

    private const int LongestChain = 200;

    private readonly Dictionary<int, (char Kind, Func<int, Vector3D[]> Points)> definitions = [];
    private readonly Dictionary<int, CoordinateSystem> resolved = new() { [0] = CoordinateSystem.Basic };
    private readonly HashSet<int> defining = [];
    private Dictionary<int, Grid> definingGrids = [];
    private List<Grid> grids = [];
    private bool ascending = true;

    public int Count => grids.Count;

    /// <summary>The system of nodes that name none.</summary>
    public int Default { get; set; }

    public void Reserve(int more)
    {
        MeshBuilder.CheckCount(path, (long)grids.Count + more);
        grids.EnsureCapacity(grids.Count + more);
    }

    public void Add(int id, int system, Vector3D position)
    {
        ascending &= grids.Count == 0 || grids[^1].Id < id;
        grids.Add(new Grid(id, system, position));
    }

    /// <summary>A CORD2R, C or S: three points in another system.</summary>
    public void AddSystem(int id, char kind, int reference, Vector3D[] points) =>
        definitions[id] = (kind, depth => [.. points.Select(Resolve(reference, depth).ToBasic)]);

    /// <summary>A CORD1R, C or S: three nodes.</summary>
    public void AddSystem(int id, char kind, int[] nodes)
    {
        defining.UnionWith(nodes);
        definitions[id] = (kind, depth => [.. nodes.Select(node => Position(DefiningGrid(id, node), depth))]);
    }

    /// <summary>The system with this id; null if it is not defined.</summary>
    public CoordinateSystem? Find(int id)
    {
        lock (resolved)
        {
            return id == 0 || definitions.ContainsKey(id) ? Resolve(id, 0) : null;
        }
    }

    /// <summary>Hands the nodes over, in basic coordinates, and keeps only the systems.</summary>
    public void MoveTo(MeshBuilder mesh)
    {
        definingGrids = defining.Count == 0
            ? []
            : grids.Where(grid => defining.Contains(grid.Id)).DistinctBy(grid => grid.Id).ToDictionary(grid => grid.Id);
        // Included files often repeat the nodes that they share, and the solvers allow an exact repeat.
        foreach (Grid grid in ascending || HasNoRepeatedId() ? grids : [.. grids.Distinct()])
        {
            Vector3D at = Position(grid, 0);
            mesh.AddNode(grid.Id, at.X, at.Y, at.Z);
        }

        grids = [];
    }

    private bool HasNoRepeatedId() => grids.Select(grid => grid.Id).ToHashSet().Count == grids.Count;

    private Grid DefiningGrid(int system, int node) => definingGrids.TryGetValue(node, out Grid grid)
        ? grid
        : throw InputException.In(
            path, $"coordinate system {system} uses node {node}, which is not defined. Supply the whole mesh.");

    private Vector3D Position(Grid grid, int depth) =>
        (grid.System == DefaultSystem ? Default : grid.System) is var system and not 0
            ? Resolve(system, depth).ToBasic(grid.Local)
            : grid.Local;

    private CoordinateSystem Resolve(int id, int depth)
    {
        if (resolved.TryGetValue(id, out CoordinateSystem? system))
        {
            return system;
        }

        if (!definitions.TryGetValue(id, out var definition))
        {
            throw InputException.In(
                path, $"coordinate system {id} is used but not defined by a CORD1R/C/S or CORD2R/C/S. Add its entry.");
        }

        if (depth > LongestChain)
        {
            throw InputException.In(
                path,
                $"coordinate system {id} is defined in terms of itself, or through more than {LongestChain} others. "
                + "Define it in the basic system.");
        }

        Vector3D[] points = definition.Points(depth + 1);
        system = CoordinateSystem.Through(definition.Kind, points[0], points[1], points[2]);
        return double.IsFinite(system.Axes.X.Length)
            ? resolved[id] = system
            : throw InputException.In(path, $"the three points of coordinate system {id} lie on one line. Mend its entry.");
    }

    private readonly record struct Grid(int Id, int System, Vector3D Local);
}
