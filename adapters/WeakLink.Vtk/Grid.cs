using WeakLink.Adapters;
using WeakLink.V1;
using WeakLink.Vtk.Xml;

namespace WeakLink.Vtk;

/// <summary>The points and cells of all of a file's pieces, joined in file order and checked.</summary>
internal sealed class Grid
{
    private readonly int[] ends;

    public Grid(Pieces pieces)
    {
        Types = pieces.Join(
            piece => piece.CellCount == 0 ? [] : piece.Required("Cells", "types", 1).Read<byte>(piece.CellCount));
        ends = new int[Types.Length];
        Cores.Together(
            () => Coordinates = pieces.Join(piece => piece.Required("Points", null, 3).Read<double>(piece.PointCount)),
            () => Connectivity = ReadCells(pieces));
    }

    public double[] Coordinates { get; private set; } = [];

    /// <summary>VTK's code for each cell's type.</summary>
    public byte[] Types { get; }

    /// <summary>The points of each cell in turn.</summary>
    public int[] Connectivity { get; private set; } = [];

    public int PointCount => Coordinates.Length / 3;

    public Span<int> PointsOf(int cell) => Connectivity.AsSpan((cell == 0 ? 0 : ends[cell - 1])..ends[cell]);

    public Vector3D Position(int point) => Vector3D.From(Coordinates.AsSpan(3 * point));

    private int[] ReadCells(Pieces pieces)
    {
        int firstCell = 0, firstPoint = 0;
        return pieces.Join(piece =>
        {
            int[] points = piece.CellCount == 0 ? [] : ReadCells(piece, firstCell, firstPoint);
            (firstCell, firstPoint) = (firstCell + piece.CellCount, firstPoint + piece.PointCount);
            return points;
        });
    }

    private int[] ReadCells(Piece piece, int firstCell, int firstPoint)
    {
        int[] offsets = piece.Required("Cells", "offsets", 1).Read<int>(piece.CellCount);
        int start = firstCell == 0 ? 0 : ends[firstCell - 1];
        for (int cell = 0; cell < offsets.Length; cell++)
        {
            long count = (long)offsets[cell] - (cell == 0 ? 0 : offsets[cell - 1]);
            byte code = Types[firstCell + cell];
            if (CellType.Of(code) is { } type ? count != type.Order.Length : count < (CellType.IsLine(code) ? 2 : 0))
            {
                string name = CellType.Of(code)?.Name ?? CellType.NameOf(code);
                throw InputException.In(
                    piece.Document.Path, $"cell {cell + 1} ({name}) has {count} points. Write the file again.");
            }

            ends[firstCell + cell] = start + offsets[cell];
        }

        DataArray array = piece.Required("Cells", "connectivity", 1);
        int[] points = array.Read<int>(offsets[^1]);
        if (points.Length > 0 && (piece.PointCount == 0 || points.AsSpan().ContainsAnyExceptInRange(0, piece.PointCount - 1)))
        {
            throw array.Fault($"names a point that is not among the {piece.PointCount} of its piece. Write the file again.");
        }

        for (int i = 0; firstPoint > 0 && i < points.Length; i++)
        {
            points[i] += firstPoint;
        }

        return points;
    }
}
