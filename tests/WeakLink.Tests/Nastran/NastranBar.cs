using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Nastran;

/// <summary>A box of solids as Nastran would write it, from the layouts in its manuals.</summary>
internal sealed class NastranBar(BoxMesh mesh)
{
    /// <summary>The stress (xx, yy, zz, xy, yz, xz) as stored at a position.</summary>
    public Func<Vector3D, double[]> Stress { get; init; } = at => [BentBar.Stress(at), 0, 0, 0, 0, 0];

    /// <summary>Where the file puts a node of the box.</summary>
    public Func<Vector3D, Vector3D> Place { get; init; } = at => at;

    public int StressSystem { get; init; }

    public bool Gauss { get; init; }

    public (string Card, int[] Key, int Nodes, int Type) Element => mesh.Shape.CornerCount() switch
    {
        4 => ("CTETRA", [5508, 55, 217], 10, 39),
        5 => ("CPYRAM", [17200, 172, 1000], 14, 255),
        6 => ("CPENTA", [4108, 41, 280], 15, 68),
        _ => ("CHEXA", [7308, 73, 253], 20, 67),
    };

    public int Width => 25 + (21 * mesh.Shape.CornerCount());

    public IEnumerable<object> Grids => new object[] { 4501, 45, 1 }.Concat(
        mesh.Nodes.Select(Place).SelectMany((at, i) => new object[] { i + 1, 0, at.X, at.Y, at.Z, 0, 0, 0 }));

    public IEnumerable<object> Elements => Element.Key.Cast<object>().Concat(mesh.Elements.SelectMany(
        (nodes, i) =>
            (object[])[i + 1, 7, .. InNastranOrder(nodes), .. Enumerable.Repeat<object>(0, Element.Nodes - nodes.Length)]));

    /// <summary>An entry for each element.</summary>
    public IEnumerable<object[]> Entries(double scale = 1) => mesh.Elements.Select((nodes, i) =>
    {
        long[] corners = nodes[..mesh.Shape.CornerCount()];
        Vector3D centre = 1.0 / corners.Length * corners.Select(mesh.Position).Aggregate((a, b) => a + b);
        var points = corners.SelectMany(
            node => Point(node, centre + ((Gauss ? 1 / Math.Sqrt(3) : 1) * (mesh.Position(node) - centre))));
        return (object[])[(10 * (i + 1)) + 2, StressSystem, Gauss ? "GAUS" : "GRID", nodes.Length, .. Point(0, centre),
            .. points];

        object[] Point(long node, Vector3D at)
        {
            double[] s = [.. Stress(at).Select(value => scale * value)];
            return [node, s[0], s[3], 0, 0, 0, 0, 0, 0, s[1], s[4], 0, 0, 0, 0, s[2], s[5], 0, 0, 0, 0];
        }
    });

    public Op2Writer Geometry(Op2Writer file, params object[][] systems) => file
        .Table("GEOM1", [.. systems, Grids, [65535, 65535, 65535]])
        .Table("GEOM2", Elements, [65535, 65535, 65535])
        .Table("EPT", [2402, 24, 281, 7, 3, StressSystem, 0, Gauss ? 1 : 0, 0, "SMEC"])
        .Table("MPT", [103, 1, 77, 3, 3.1e5, 1.24e5, 0.25, 0, 0, 0, 0, 0, 0, 0, 0]);

    public Op2Writer Results(Op2Writer file, string table = "OES1X1", object[] header = null, double scale = 1) =>
        file.Table(table, header ?? Op2Writer.Header(Element.Type, Width), Entries(scale).SelectMany(entry => entry));

    public string Write(string path, Framing framing = null, params object[][] systems)
    {
        using var file = new Op2Writer(path, framing);
        Results(Geometry(file, systems));
        return path;
    }

    /// <summary>The deck's entries, each as its name and data fields.</summary>
    public IEnumerable<string[]> Cards() =>
    [
        ["PSOLID", "7", "3"],
        ["MAT1", "3", "3.1+5", "", ".25"],
        .. mesh.Nodes.Select(Place).Select(
            (at, i) => new[] { "GRID", $"{i + 1}", "", $"{at.X:F5}", $"{at.Y:F5}", $"{at.Z:F5}" }),
        .. mesh.Elements.Select(
            (nodes, i) => (string[])[Element.Card, $"{i + 1}", "7", .. InNastranOrder(nodes).Select(node => $"{node}")]),
    ];

    private static long[] InNastranOrder(long[] nodes) => nodes.Length switch
    {
        15 => [.. nodes[..9], .. nodes[12..], .. nodes[9..12]],
        20 => [.. nodes[..12], .. nodes[16..], .. nodes[12..16]],
        _ => nodes,
    };
}
