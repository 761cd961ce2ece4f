using System.Numerics;
using System.Xml.Linq;
using WeakLink.Adapters;
using WeakLink.V1;
using WeakLink.Vtk.Xml;

namespace WeakLink.Vtk;

/// <summary>One piece of a grid, with its own points, cells and arrays.</summary>
internal sealed record Piece(VtkDocument Document, XElement Element)
{
    public int PointCount { get; } = Document.Count(Element, "NumberOfPoints");

    public int CellCount { get; } = Document.Count(Element, "NumberOfCells");

    public DataArray Required(string section, string? name, int components) =>
        Document.Arrays(Element, section)
            .FirstOrDefault(array => (name is null || array.Name == name) && array.Components == components)
        ?? throw InputException.In(
            Document.Path, $"a piece has no {name ?? section} array of {components} component(s). Write the file again.");
}

/// <summary>An array at points or on cells, as the first piece that has it describes it.</summary>
internal sealed record Column(DataArray Array, bool AtPoints)
{
    public int TuplesIn(Piece piece) => AtPoints ? piece.PointCount : piece.CellCount;

    public DataArray In(Piece piece) => piece.Required(AtPoints ? "PointData" : "CellData", Array.Name, Array.Components);
}

/// <summary>The pieces of a .vtu file, or of the files that a .pvtu file lists. Empty pieces are left out.</summary>
internal sealed class Pieces
{
    public Pieces(string path)
    {
        var document = new VtkDocument(path);
        VtkDocument[] files = ParallelFiles.Sources(path, document.Root) is { } sources ? [.. sources.Select(Open)] : [document];
        All = [.. files.SelectMany(file => GridOf(file).Elements("Piece").Select(piece => new Piece(file, piece)))
            .Where(piece => piece.PointCount > 0 || piece.CellCount > 0)];
        MeshBuilder.CheckCount(path, All.Sum(piece => (long)piece.PointCount));
        MeshBuilder.CheckCount(path, All.Sum(piece => (long)piece.CellCount));
        FieldData = [.. files.Take(1).SelectMany(file => file.Arrays(GridOf(file), "FieldData"))];
        Columns = [.. ColumnsIn("PointData", atPoints: true), .. ColumnsIn("CellData", atPoints: false)];

        IEnumerable<Column> ColumnsIn(string section, bool atPoints) =>
            All.SelectMany(piece => piece.Document.Arrays(piece.Element, section)).Select(array => new Column(array, atPoints));

        VtkDocument Open(string source) => File.Exists(source)
            ? new VtkDocument(source)
            : throw InputException.In(path, $"its piece {source} is missing. Copy every piece.");
    }

    public IReadOnlyList<Piece> All { get; }

    public IReadOnlyList<DataArray> FieldData { get; }

    /// <summary>Point arrays first.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>A column's values over all pieces, every one of which must have it.</summary>
    public T[] Read<T>(Column column)
        where T : unmanaged, INumberBase<T> =>
        Join(piece => column.TuplesIn(piece) is > 0 and int tuples ? column.In(piece).Read<T>(tuples) : []);

    /// <summary>The same, into whatever room the caller gives. Each piece asks for its own.</summary>
    public void Read(Column column, Room<double> room)
    {
        foreach (Piece piece in All.Where(piece => column.TuplesIn(piece) > 0))
        {
            column.In(piece).Read(column.TuplesIn(piece), room);
        }
    }

    public T[] Join<T>(Func<Piece, T[]> read)
    {
        T[][] parts = [.. All.Select(read)];
        if (parts is [T[] only])
        {
            return only;
        }

        var joined = new T[parts.Sum(part => part.Length)];
        for (int part = 0, start = 0; part < parts.Length; start += parts[part++].Length)
        {
            parts[part].CopyTo(joined, start);
        }

        return joined;
    }

    private static XElement GridOf(VtkDocument file) => file.Root.Element("UnstructuredGrid") ?? throw InputException.In(
        file.Path,
        $"it holds {(string?)file.Root.Attribute("type") ?? "no VTK data"}, not an unstructured grid. "
        + "In ParaView, apply Append Datasets and save as .vtu.");
}
