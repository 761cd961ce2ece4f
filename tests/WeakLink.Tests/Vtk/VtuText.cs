using System.IO.Compression;
using System.Text;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Vtk;

/// <summary>A piece of a grid to write: arrays by section and name.</summary>
internal sealed class TestPiece
{
    private static readonly Dictionary<Shape, int> Codes = new()
    {
        [Shape.Tri3] = 5,
        [Shape.Quad4] = 9,
        [Shape.Tet4] = 10,
        [Shape.Hex8] = 12,
        [Shape.Wedge6] = 13,
        [Shape.Pyramid5] = 14,
        [Shape.Tri6] = 22,
        [Shape.Quad8] = 23,
        [Shape.Tet10] = 24,
        [Shape.Hex20] = 25,
        [Shape.Wedge15] = 26,
        [Shape.Pyramid13] = 27,
    };

    /// <summary>Some or all of a mesh's elements, in the schema's node order, with only the points that they use.</summary>
    public TestPiece(BoxMesh mesh, Range? elements = null, bool exploded = false)
    {
        List<long[]> chosen = mesh.Elements[elements ?? ..];
        List<long> nodes = exploded ? [.. chosen.SelectMany(ids => ids)] : [.. chosen.SelectMany(ids => ids).Distinct().Order()];
        Points = [.. nodes.Select(mesh.Position)];
        Cells = [.. chosen.Select((ids, cell) =>
            (Codes[mesh.Shape],
                ids.Select((id, slot) => exploded ? (cell * ids.Length) + slot : nodes.BinarySearch(id)).ToArray()))];
    }

    public List<Vector3D> Points { get; }

    public List<(int Type, int[] Points)> Cells { get; }

    public List<(string Section, string Name, int Components, double[] Values, string Attributes)> Arrays { get; } = [];

    public TestPiece AtPoints(string name, Func<Vector3D, double[]> value, string attributes = "") =>
        With("PointData", name, [.. Points.Select(value)], attributes);

    public TestPiece OnCells(string name, Func<int, double[]> value) =>
        With("CellData", name, [.. Cells.Select((_, cell) => value(cell))], "");

    private TestPiece With(string section, string name, double[][] tuples, string attributes)
    {
        Arrays.Add((section, name, tuples[0].Length, [.. tuples.SelectMany(tuple => tuple)], attributes));
        return this;
    }
}

/// <summary>Writes VTU in each of its encodings, sharing no code with the product.</summary>
/// <param name="Encoding">ascii, binary, raw or base64; the last two are appended.</param>
/// <param name="Block">The size of a zlib block; 0 for no compression.</param>
/// <param name="Wide">Headers of 64 bits.</param>
/// <param name="BigEndian">The byte order.</param>
/// <param name="Real">The type of coordinates and data.</param>
/// <param name="Whole">The type of the cells' arrays.</param>
internal sealed record VtuText(
    string Encoding = "ascii",
    int Block = 0,
    bool Wide = false,
    bool BigEndian = false,
    string Real = "Float64",
    string Whole = "Int64")
{
    public byte[] Write(params TestPiece[] pieces)
    {
        List<byte> appended = [];
        string compressor = Block > 0 ? " compressor=\"vtkZLibDataCompressor\"" : "";
        var xml = new StringBuilder(
            $"<?xml version=\"1.0\"?>\n<!-- it's <not> data -->\n<VTKFile type=\"UnstructuredGrid\" header_type=\"{Header}\" "
            + $"byte_order=\"{(BigEndian ? "Big" : "Little")}Endian\"{compressor}>\n<UnstructuredGrid>\n");
        foreach (TestPiece piece in pieces)
        {
            int end = 0;
            xml.Append($"<Piece NumberOfPoints=\"{piece.Points.Count}\" NumberOfCells=\"{piece.Cells.Count}\">\n<Points>\n"
                + Array("Points", Real, 3, piece.Points.SelectMany(p => new[] { p.X, p.Y, p.Z })) + "</Points>\n<Cells>\n"
                + Array("connectivity", Whole, 1, piece.Cells.SelectMany(cell => cell.Points).Select(point => (double)point))
                + Array("offsets", Whole, 1, [.. piece.Cells.Select(cell => (double)(end += cell.Points.Length))])
                + Array("types", "UInt8", 1, piece.Cells.Select(cell => (double)cell.Type)) + "</Cells>\n");
            foreach (var section in piece.Arrays.GroupBy(array => array.Section))
            {
                var arrays = section.Select(array => Array(array.Name, Real, array.Components, array.Values, array.Attributes));
                xml.Append($"<{section.Key}>\n" + string.Concat(arrays) + $"</{section.Key}>\n");
            }

            xml.Append("</Piece>\n");
        }

        xml.Append("</UnstructuredGrid>\n");
        byte[] tail = appended.Count == 0
            ? []
            : [.. Utf8($"<AppendedData encoding=\"{Encoding}\">\n _"), .. appended, .. "\n</AppendedData>\n"u8];
        return [.. Utf8(xml.ToString()), .. tail, .. "</VTKFile>\n"u8];

        string Array(string name, string type, int components, IEnumerable<double> values, string attributes = "")
        {
            string start =
                $"<DataArray type=\"{type}\" Name=\"{name}\" NumberOfComponents=\"{components}\" {attributes} format=";
            byte[][] parts = Encoding == "ascii" ? [] : Binary([.. values.SelectMany(value => Bytes(type, value))]);
            string base64 = string.Concat(parts.Select(part => Convert.ToBase64String(part)));
            if (Encoding is "ascii" or "binary")
            {
                var lines = Encoding == "ascii"
                    ? values.Chunk(6).Select(row => string.Join(' ', row))
                    : base64.Chunk(75).Select(row => new string(row));
                return $"{start}\"{Encoding}\">\n{string.Join("\n  ", lines)}\n</DataArray>\n";
            }

            start += $"\"appended\" offset=\"{appended.Count}\"/>\n";
            appended.AddRange(Encoding == "raw" ? parts.SelectMany(part => part) : Utf8(base64));
            return start;
        }
    }

    private string Header => Wide ? "UInt64" : "UInt32";

    private static byte[] Utf8(string text) => System.Text.Encoding.UTF8.GetBytes(text);

    private static byte[] Deflate(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(bytes);
        }

        return packed.ToArray();
    }

    private byte[][] Binary(byte[] data)
    {
        byte[][] blocks = Block == 0 ? [data] : [.. data.Chunk(Block).Select(Deflate)];
        int[] header = Block == 0
            ? [data.Length]
            : [blocks.Length, Block, data.Length % Block, .. blocks.Select(block => block.Length)];
        return [[.. header.SelectMany(word => Bytes(Header, word))], [.. blocks.SelectMany(block => block)]];
    }

    private IEnumerable<byte> Bytes(string type, double value)
    {
        byte[] little = type switch
        {
            "Float32" => BitConverter.GetBytes((float)value),
            "Float64" => BitConverter.GetBytes(value),
            _ => BitConverter.GetBytes((long)value)[..(int.Parse(type.TrimStart('U')[3..], null) / 8)],
        };
        return BigEndian ? Enumerable.Reverse(little) : little;
    }
}
