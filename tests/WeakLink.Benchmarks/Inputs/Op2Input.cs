using System.Runtime.InteropServices;
using System.Text;

namespace WeakLink.Benchmarks.Inputs;

/// <summary>A Nastran OP2 of CTETRA in 32-bit words, with its geometry, and stress at the centre and the corners.</summary>
internal sealed class Op2Input(TetMesh mesh, Stream file)
{
    private const int PieceWords = 16384;

    private readonly List<int> piece = [];

    public void Write()
    {
        Record([1, 2, 26]);
        Record(Text("NASTRAN FORT TAPE ID CODE - "));
        Record(Text("XXXXXXXX"));
        Markers(-1, 0);
        Table("GEOM1", Grids);
        Table("GEOM2", Elements);
        Table("EPT", () => Add([2402, 24, 281, 7, 3, 0, 0, 0, 0, .. Text("SMEC")]));
        Table("MPT", () => Add([103, 1, 77, 3, Real(3.1e5), Real(1.24e5), Real(0.25), .. new int[8]]));
        Table("OES1X1", () => Add([12, 5, 39, 1, 0, 0, 0, 0, 1, 109, 1, .. new int[39], .. Text("PART".PadRight(384))]), Stress);
        Markers(0);
    }

    private static int Real(double value) => BitConverter.SingleToInt32Bits((float)value);

    private static int[] Text(string text) => MemoryMarshal.Cast<byte, int>(Encoding.ASCII.GetBytes(text)).ToArray();

    private void Grids()
    {
        Add(4501, 45, 1);
        for (int node = 0; node < mesh.Nodes; node++)
        {
            var at = mesh.Position(node);
            Add(node + 1, 0, Real(at.X), Real(at.Y), Real(at.Z), 0, 0, 0);
        }
    }

    private void Elements()
    {
        Add(5508, 55, 217);
        for (int element = 0; element < mesh.Elements; element++)
        {
            Add(element + 1, 7);
            for (int slot = 0; slot < 10; slot++)
            {
                Add(mesh.Node(element, slot) + 1);
            }
        }
    }

    private void Stress()
    {
        (double[] all, int grid) = (new double[30], Text("GRID")[0]);
        for (int element = 0; element < mesh.Elements; element++)
        {
            Array.Clear(all);
            for (int corner = 1; corner <= 4; corner++)
            {
                mesh.NodeStress(mesh.Node(element, corner - 1), all.AsSpan(6 * corner, 6));
                for (int component = 0; component < 6; component++)
                {
                    all[component] += all[(6 * corner) + component] / 4;
                }
            }

            Add((10 * (element + 1)) + 2, 0, grid, 4);
            for (int point = 0; point <= 4; point++)
            {
                Span<double> s = all.AsSpan(6 * point);
                Add(point == 0 ? 0 : mesh.Node(element, point - 1) + 1);
                Add(Real(s[0]), Real(s[3]), 0, 0, 0, 0, 0, 0);
                Add(Real(s[1]), Real(s[4]), 0, 0, 0, 0);
                Add(Real(s[2]), Real(s[5]), 0, 0, 0, 0);
            }
        }
    }

    private void Table(string name, params Action[] records)
    {
        Record(Text(name.PadRight(8)));
        Markers(-1);
        Record([101, 0, 0, 0, 0, 0, 0]);
        Markers(-2, 1, 0);
        Record(Text(name.PadRight(8)));
        foreach ((int index, Action record) in records.Index())
        {
            Markers(-3 - index, 1, 0);
            record();
            Flush();
        }

        Markers(-3 - records.Length, 1, 0, 0);
    }

    private void Add(params ReadOnlySpan<int> words)
    {
        foreach (int word in words)
        {
            if (piece.Count == PieceWords)
            {
                Flush();
            }

            piece.Add(word);
        }
    }

    private void Record(int[] words)
    {
        Add(words);
        Flush();
    }

    private void Flush()
    {
        Markers(piece.Count);
        file.Put(4 * piece.Count);
        file.Put<int>(CollectionsMarshal.AsSpan(piece));
        file.Put(4 * piece.Count);
        piece.Clear();
    }

    private void Markers(params int[] values) => Array.ForEach(values, value => file.Put(4, value, 4));
}
