namespace WeakLink.Benchmarks.Inputs;

/// <summary>A CalculiX result file in text, with stress at the nodes.</summary>
internal static class FrdInput
{
    public static void Write(TetMesh mesh, Stream stream)
    {
        using StreamWriter file = stream.Text();
        file.WriteLine($"    1C\n    1UPGM               CalculiX\n    1UMAT    1CERAMIC\n    2C{mesh.Nodes,30}{1,38}");
        for (int node = 0; node < mesh.Nodes; node++)
        {
            var at = mesh.Position(node);
            Row(file, node, [at.X, at.Y, at.Z]);
        }

        file.WriteLine($" -3\n    3C{mesh.Elements,30}{1,38}");
        for (int element = 0; element < mesh.Elements; element++)
        {
            file.Write($" -1{element + 1,10}    6    0    1\n -2");
            for (int slot = 0; slot < 10; slot++)
            {
                file.Write($"{mesh.Node(element, slot) + 1,10}");
            }

            file.WriteLine();
        }

        file.WriteLine($" -3\n    1PSTEP{1,26}{1,12}{1,12}");
        file.WriteLine($"  100CL  101 1.000000000{mesh.Nodes,12}{0,22}{1,5}{1,12}\n -4  STRESS      6    1");
        foreach (string axes in new[] { "XX", "YY", "ZZ", "XY", "YZ", "ZX" })
        {
            file.WriteLine($" -5  S{axes}         1    4{axes[0] - 'W',5}{axes[1] - 'W',5}");
        }

        double[] stress = new double[6];
        for (int node = 0; node < mesh.Nodes; node++)
        {
            mesh.NodeStress(node, stress);
            Row(file, node, stress);
        }

        file.WriteLine(" -3\n 9999");
    }

    private static void Row(TextWriter file, int node, ReadOnlySpan<double> values)
    {
        file.Write($" -1{node + 1,10}");
        foreach (double value in values)
        {
            file.Write($"{value,12:0.00000E+00}");
        }

        file.WriteLine();
    }
}
