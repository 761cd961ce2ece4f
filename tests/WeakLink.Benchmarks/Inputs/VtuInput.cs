using System.Text;

namespace WeakLink.Benchmarks.Inputs;

/// <summary>VTK's appended raw binary, with stress at the nodes.</summary>
internal static class VtuInput
{
    public static void Write(TetMesh mesh, Stream file)
    {
        long[] sizes = [48L * mesh.Nodes, 24L * mesh.Nodes, 80L * mesh.Elements, 8L * mesh.Elements, mesh.Elements];
        string Array(int index, string type, string name, int components) =>
            $"""<DataArray type="{type}" Name="{name}" NumberOfComponents="{components}" format="appended" """
            + $"""offset="{sizes[..index].Sum(size => size + 8)}"/>""";
        file.Write(Encoding.ASCII.GetBytes($"""
            <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
            <UnstructuredGrid><Piece NumberOfPoints="{mesh.Nodes}" NumberOfCells="{mesh.Elements}">
            <PointData>{Array(0, "Float64", "S", 6)}</PointData>
            <Points>{Array(1, "Float64", "Points", 3)}</Points>
            <Cells>{Array(2, "Int64", "connectivity", 1)}{Array(3, "Int64", "offsets", 1)}{Array(4, "UInt8", "types", 1)}</Cells>
            </Piece></UnstructuredGrid>
            <AppendedData encoding="raw">_
            """));
        double[] stress = new double[6];
        Append(0, mesh.Nodes, node =>
        {
            mesh.NodeStress(node, stress);
            file.Put<double>(stress);
        });
        Append(1, mesh.Nodes, node => file.Put(mesh.Position(node)));
        Append(2, 10 * mesh.Elements, slot => file.Put<long>(mesh.Node(slot / 10, slot % 10)));
        Append(3, mesh.Elements, element => file.Put(10L * (element + 1)));
        Append(4, mesh.Elements, _ => file.WriteByte(24));
        file.Write("\n</AppendedData>\n</VTKFile>\n"u8);

        void Append(int index, int count, Action<int> write)
        {
            file.Put(sizes[index]);
            for (int i = 0; i < count; i++)
            {
                write(i);
            }
        }
    }
}
