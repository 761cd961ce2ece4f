using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Cosmos;

/// <summary>Writes a box as a COSMOS/M command file, and its stress as a list.</summary>
internal static class CommandWriter
{
    public static string Mesh(BoxMesh mesh)
    {
        string type = mesh.Shape switch
        {
            Shape.Tet4 => "TETRA4",
            Shape.Tet10 => "TETRA10",
            Shape.Quad4 => "SHELL4",
            Shape.Quad8 => "PLANE2D",
            _ => "SOLID",
        };
        return $"EGROUP,1,{type}\nRCONST,1,1,1,1,2\n"
            + string.Concat(mesh.Elements.Select((nodes, i) => $"EL,{i + 1},VL,0,{nodes.Length},{string.Join(',', nodes)}\n"))
            + string.Concat(mesh.Nodes.Select((at, i) => $"ND,{i + 1},{at.X},{at.Y},{at.Z}\n"));
    }

    /// <summary>A row for each node: its id, then the cells.</summary>
    public static string Rows(BoxMesh mesh, Func<Vector3D, string> cells, string separator = ",") =>
        string.Concat(mesh.Nodes.Select((at, i) => $"{i + 1}{separator}{cells(at)}\n"));
}
