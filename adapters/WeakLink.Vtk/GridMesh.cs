using System.Runtime.InteropServices;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Vtk;

/// <summary>
/// A grid as the schema's blocks. Every point is a node and every cell an element; ids count from 1 in file order.
/// </summary>
internal sealed class GridMesh
{
    private const int RowsPerBlock = SchemaFacts.BlockCapacity / 32, NodesPerBlock = 8 * RowsPerBlock;

    public GridMesh(Pieces pieces, VtuSettings settings, ModelHeader header)
    {
        var grid = new Grid(pieces);
        Exploded = CoincidentPoints.IsExploded(grid);
        int[]? nodeOf = JoinPoints(grid, pieces, settings.JoinPoints, header);
        bool[] facets = Facets.Find(grid, nodeOf);
        byte[]? ghosts = settings.Ghosts is { } ghostColumn ? pieces.Read<byte>(ghostColumn) : null;
        int[]? materials = settings.Material is { } materialColumn ? pieces.Read<int>(materialColumn) : null;
        long[]? ids = settings.ElementIds is { } idColumn ? pieces.Read<long>(idColumn) : null;
        // Ids that repeat, as between instances, cannot name the elements.
        ids = ids?.Distinct().Count() == grid.Types.Length ? ids : null;
        HasGhostsAlone = pieces.All.Count == 1 && ghosts is not null && ghosts.Any(IsCopy);

        var cells = new Cells(grid, ids, materials, nodeOf);
        Cores.Together(() => Nodes = NodesOf(grid), () => AddBlocks(cells, Kinds(grid.Types, facets, ghosts)));
        header.Materials.AddRange((materials ?? []).Distinct().Order().Select(id => new HostMaterial { Id = id }));
        Joined = nodeOf is not null;
    }

    public IReadOnlyList<NodeBlock> Nodes { get; private set; } = [];

    /// <summary>
    /// Each block, with its elements' cells and, if points were joined, the points that their slots had before.
    /// </summary>
    public List<(ElementBlock Block, int[] Cells, int[]? Points)> Blocks { get; } = [];

    /// <summary>Whether no two cells share a point, so that values at points are not averaged.</summary>
    public bool Exploded { get; }

    /// <summary>Whether some points were joined, so that a node can have several values.</summary>
    public bool Joined { get; }

    /// <summary>Whether there is one piece, with cells that another piece owns.</summary>
    public bool HasGhostsAlone { get; }

    /// <summary>vtkDataSetAttributes::DUPLICATECELL: another piece owns the cell.</summary>
    private static bool IsCopy(byte ghost) => (ghost & 1) != 0;

    /// <summary>The cells of each kind, in the order in which the kinds first occur.</summary>
    private static OrderedDictionary<Kind, List<int>> Kinds(byte[] types, bool[] facets, byte[]? ghosts)
    {
        OrderedDictionary<Kind, List<int>> kinds = [];
        (Kind Kind, List<int>? Cells) last = default;
        for (int cell = 0; cell < types.Length; cell++)
        {
            var kind = new Kind(types[cell], facets[cell], ghosts is not null && IsCopy(ghosts[cell]));
            if (last.Cells is null || kind != last.Kind)
            {
                last = (kind, kinds.GetValueOrDefault(kind) ?? (kinds[kind] = []));
            }

            last.Cells.Add(cell);
        }

        return kinds;
    }

    private static List<NodeBlock> NodesOf(Grid grid)
    {
        List<NodeBlock> blocks = [];
        for (int start = 0; start < grid.PointCount; start += NodesPerBlock)
        {
            int count = Math.Min(NodesPerBlock, grid.PointCount - start);
            blocks.Add(new NodeBlock());
            grid.Coordinates.AsSpan(3 * start, 3 * count).CopyTo(blocks[^1].Coordinates.Extend(3 * count));
            Span<long> ids = blocks[^1].Ids.Extend(count);
            for (int row = 0; row < count; row++)
            {
                ids[row] = start + row + 1;
            }
        }

        return blocks;
    }

    private static ElementBlock Describe(byte code, bool facet, bool ghost)
    {
        CellType? type = CellType.Of(code);
        var block = new ElementBlock
        {
            HostType = type?.Name ?? CellType.NameOf(code),
            SkipReason = ghost ? "ghost cell"
                : facet ? "face or edge of another cell"
                : CellType.IsVertex(code) ? "no size" : "",
        };
        if (block.SkipReason.Length == 0)
        {
            block.Shape = type?.Shape ?? Shape.Unspecified;
            block.Formulation = type is null || type.Shape.IsSheet() ? Formulation.Unspecified : Formulation.Solid;
            block.UnsupportedReason = type is null ? "not a linear or quadratic solid, triangle or quadrilateral" : "";
        }

        return block;
    }

    /// <summary>
    /// Writers differ on which way round wedges go, and flat cells may face either way. Most cells of a type decide
    /// for all, so that one that is turned inside out is still refused.
    /// </summary>
    private static int[] OrderOf(Grid grid, IEnumerable<int> cells, CellType type) =>
        type.MirrorOrder is { } mirror && cells.Sum(cell => Handedness(grid, cell, type)) < 0 ? mirror : type.Order;

    private static int Handedness(Grid grid, int cell, CellType type)
    {
        Vector3D Corner(int slot) => grid.Position(grid.PointsOf(cell)[type.Order[slot]]);

        Vector3D normal = (Corner(2) - Corner(0)).Cross(Corner(type.Shape.CornerCount() == 4 ? 3 : 0) - Corner(1));
        Vector3D up = type.Shape.IsSheet()
            ? Axes.Global.Z
            : Corner(3) + Corner(4) + Corner(5) - Corner(0) - Corner(1) - Corner(2);
        return normal.Dot(up) switch { > 0 => 1, < 0 => -1, _ => 0 };
    }

    /// <summary>The node of each point; null if none were joined. The user's choice, if any, overrides the layout.</summary>
    private int[]? JoinPoints(Grid grid, Pieces pieces, bool? chosen, ModelHeader header)
    {
        if (!(chosen ?? (Exploded || pieces.All.Count > 1)))
        {
            return null;
        }

        int[]? nodeOf = CoincidentPoints.Join(grid, pieces, withinPieces: chosen ?? Exploded);
        if (nodeOf is not null && chosen is null)
        {
            header.Warnings.Add(
                $"{(Exploded ? "each cell has points of its own" : "the file's pieces repeat points")}, so coincident points "
                + "were joined. If the cells there only touch, set join_points = false to keep their surfaces.");
        }

        return nodeOf;
    }

    private void AddBlocks(Cells all, OrderedDictionary<Kind, List<int>> kinds)
    {
        foreach (((byte code, bool facet, bool ghost), List<int> kind) in kinds)
        {
            ElementBlock template = Describe(code, facet, ghost);
            int[] order = template.Shape == Shape.Unspecified ? [] : OrderOf(all.Grid, kind, CellType.Of(code)!);
            for (int first = 0; first < kind.Count; first += RowsPerBlock)
            {
                Interruption.Check();
                int[] cells = CollectionsMarshal.AsSpan(kind).Slice(first, Math.Min(RowsPerBlock, kind.Count - first)).ToArray();
                AddBlock(all, template.Clone(), cells, order);
            }
        }
    }

    private void AddBlock(Cells all, ElementBlock block, int[] cells, int[] order)
    {
        Span<int> nodes = block.Nodes.Extend(cells.Length * order.Length);
        Span<long> ids = block.Ids.Extend(cells.Length);
        for (int row = 0, next = 0; row < cells.Length; row++)
        {
            Span<int> points = all.Grid.PointsOf(cells[row]);
            foreach (int slot in order)
            {
                nodes[next++] = points[slot];
            }

            ids[row] = all.Ids?[cells[row]] ?? cells[row] + 1;
        }

        block.Materials.AddRange(all.Materials is { } materials ? cells.Select(cell => materials[cell]) : []);
        Blocks.Add((block, cells, all.NodeOf is null ? null : nodes.ToArray()));
        for (int i = 0; all.NodeOf is not null && i < nodes.Length; i++)
        {
            nodes[i] = all.NodeOf[nodes[i]];
        }
    }

    /// <summary>What the cells of one block have in common.</summary>
    private readonly record struct Kind(byte Code, bool Facet, bool Ghost);

    /// <summary>The grid, with each cell's id and material and each point's node, where those are not the default.</summary>
    private sealed record Cells(Grid Grid, long[]? Ids, int[]? Materials, int[]? NodeOf);
}
