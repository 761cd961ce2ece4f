using System.Runtime.InteropServices;

namespace WeakLink.Benchmarks.Inputs;

/// <summary>An ANSYS result file of SOLID187, with single-precision stress at the corners and sparse records.</summary>
internal sealed class RstInput(TetMesh mesh, Stream file)
{
    private const int Integers = 0x80, Singles = 0x40, Doubles = 0, BitSparse = 0x08;

    private long Position => file.Position / 4;

    /// <summary>The load of a transient rises and falls as half a sine.</summary>
    public void Write(int sets)
    {
        Plain<int>(Integers, Items(100, (1, 12), (3, 120000), (4, 20250101), (100, 654321)));
        int[] header = Items(80, (3, mesh.Nodes), (4, sets), (7, mesh.Elements), (9, sets), (20, 6), (21, 1), (40, 1 << 26));
        long start = Plain<int>(Integers, header);
        Point(header, 12, 42, Plain<double>(Doubles, [.. Enumerable.Range(1, sets)]));
        Point(header, 15, 46, Plain<int>(Integers, [.. Enumerable.Range(1, mesh.Nodes)]));
        Point(header, 17, 44, Plain<int>(Integers, new int[sets]));
        Point(header, 16, 47, Mesh());
        long[] places = [.. Enumerable.Range(1, sets).Select(set => Set(set, double.SinPi((set - 0.5) / sets)))];
        int[] halves = [.. places.Select(place => unchecked((int)place)), .. places.Select(place => (int)(place >> 32))];
        Point(header, 11, 41, Plain<int>(Integers, halves));
        Point(header, 23, 24, Position);
        Rewrite(start, header);
    }

    private static int[] Items(int count, params (int Number, int Value)[] values)
    {
        int[] items = new int[count];
        Array.ForEach(values, item => items[item.Number - 1] = item.Value);
        return items;
    }

    private static void Point(int[] items, int low, int high, long pointer) =>
        (items[low - 1], items[high - 1]) = (unchecked((int)pointer), (int)(pointer >> 32));

    private long Mesh()
    {
        int[] geometry = Items(80, (4, mesh.Nodes), (5, mesh.Elements));
        Point(geometry, 21, 22, Plain<int>(Integers, [4]));
        Plain<int>(Integers, Items(200, (1, 1), (2, 187), (61, 10), (94, 4)));
        Point(geometry, 27, 28, Position);
        for (int node = 0; node < mesh.Nodes; node++)
        {
            var at = mesh.Position(node);
            Sparse<double>(Doubles, [node + 1, at.X, at.Y, at.Z, 0, 0, 0]);
        }

        int[] items = Items(20, (1, 1), (2, 1), (3, 1), (4, 1));
        Point(geometry, 29, 30, Table(element =>
        {
            items[8] = element + 1;
            for (int slot = 0; slot < 10; slot++)
            {
                items[10 + slot] = mesh.Node(element, slot) + 1;
            }

            Sparse<int>(Integers, items);
        }));
        return Plain<int>(Integers, geometry);
    }

    private long Set(int number, double load)
    {
        // An element's index takes eight words when packed, and its stress follows. Negative items stand for records of zeros.
        int[] header = Items(200, (5, 1), (6, number), (16, 1), (20, 3), (21, 1), (22, 2), (23, 3), (126, -1));
        int[] index = Items(26, (3, 8), (10, -3), (17, -10));
        long start = Plain<int>(Integers, header);
        (double[] tensor, float[] stress) = (new double[6], new float[24]);
        Point(header, 119, 120, Table(element =>
        {
            for (int corner = 0; corner < 4; corner++)
            {
                mesh.NodeStress(mesh.Node(element, corner), tensor);
                for (int component = 0; component < 6; component++)
                {
                    stress[(6 * corner) + component] = (float)(load * tensor[component]);
                }
            }

            Sparse<int>(Integers, index);
            Sparse<float>(Singles, stress);
        }) - start);
        Rewrite(start, header);
        return start;
    }

    private long Table(Action<int> write)
    {
        long[] offsets = new long[mesh.Elements];
        long table = Plain<long>(Integers, offsets);
        for (int element = 0; element < offsets.Length; element++)
        {
            offsets[element] = Position - table;
            write(element);
        }

        Rewrite(table, offsets);
        return table;
    }

    private void Rewrite<T>(long pointer, T[] integers)
        where T : unmanaged
    {
        file.Position = 4 * pointer;
        Plain<T>(Integers, integers);
        file.Seek(0, SeekOrigin.End);
    }

    private long Plain<T>(int flags, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        (long pointer, int words) = (Position, MemoryMarshal.AsBytes(values).Length / 4);
        file.Put(words, flags << 24);
        file.Put(values);
        file.Put(words);
        return pointer;
    }

    private void Sparse<T>(int flags, ReadOnlySpan<T> values)
        where T : unmanaged, IEquatable<T>
    {
        Span<int> words = stackalloc int[66];
        Span<T> stored = MemoryMarshal.Cast<int, T>(words[2..]);
        (words[0], words[1]) = (values.Length, 0);
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (!values[i].Equals(default))
            {
                words[1] |= 1 << i;
                stored[count++] = values[i];
            }
        }

        Plain<int>(flags | BitSparse, words[..(2 + (MemoryMarshal.AsBytes(stored[..count]).Length / 4))]);
    }
}
