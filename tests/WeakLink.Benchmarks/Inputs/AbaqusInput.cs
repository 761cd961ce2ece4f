namespace WeakLink.Benchmarks.Inputs;

/// <summary>Abaqus's text files for C3D10, with stress at the integration points.</summary>
internal static class AbaqusInput
{
    private static readonly int[] Components = [0, 1, 2, 3, 5, 4];

    public static void WriteDeck(TetMesh mesh, Stream stream)
    {
        using StreamWriter file = stream.Text();
        file.WriteLine("*Heading\n*Part, name=Part\n*Node");
        for (int node = 0; node < mesh.Nodes; node++)
        {
            var at = mesh.Position(node);
            file.WriteLine($"{node + 1,7}, {at.X,12:G9}, {at.Y,12:G9}, {at.Z,12:G9}");
        }

        file.WriteLine("*Element, type=C3D10, elset=All");
        for (int element = 0; element < mesh.Elements; element++)
        {
            IEnumerable<int> nodes = Enumerable.Range(0, 10).Select(slot => mesh.Node(element, slot) + 1);
            file.WriteLine($"{element + 1}, {string.Join(", ", nodes)}");
        }

        file.WriteLine("*Solid Section, elset=All, material=Ceramic\n,\n*End Part");
        file.WriteLine("*Assembly, name=Assembly\n*Instance, name=Part-1, part=Part\n*End Instance");
        file.WriteLine("*End Assembly\n*Material, name=Ceramic\n*Step, name=Step-1\n*Static\n*End Step");
    }

    public static void WriteReport(TetMesh mesh, Stream stream)
    {
        using StreamWriter file = stream.Text();
        file.WriteLine($"{new string('*', 80)}\nField Output Report, written Mon Jan  1 12:00:00 2024\n");
        file.WriteLine("Source 1\n---------\n\n   ODB: part.odb\n   Step: Step-1");
        file.WriteLine("   Frame: Increment      1: Step Time =    1.000\n");
        file.WriteLine("Loc 1 : Integration point values from source 1\n\nOutput sorted by column \"Element Label\".\n");
        file.WriteLine("Field Output reported at integration points for part: PART-1\n");
        file.WriteLine(Cells("Element", "Int", "S.S11", "S.S22", "S.S33", "S.S12", "S.S13", "S.S23"));
        file.WriteLine(Cells(["Label", "Pt", .. Enumerable.Repeat("@Loc 1", 6)]));
        file.WriteLine(new string('-', 129));
        double[] stress = new double[6];
        for (int point = 0; point < 4 * mesh.Elements; point++)
        {
            mesh.PointStress(point / 4, point % 4, stress);
            file.Write($"{(point / 4) + 1,16}{(point % 4) + 1,16}");
            Array.ForEach(Components, component => file.Write($"{stress[component],16:G6}"));
            file.WriteLine();
        }

        file.WriteLine("\n\n  Minimum\n      At Element\n");

        static string Cells(params string[] cells) => string.Concat(cells.Select(cell => cell.PadLeft(16)));
    }

    public static void WriteResults(TetMesh mesh, Stream stream)
    {
        using StreamWriter file = stream.Text();
        int column = 0;
        Record(1921, "6.23-1", "01-Jan-2", "024", "12:00:00", mesh.Elements, mesh.Nodes, 1.0);
        for (int element = 0; element < mesh.Elements; element++)
        {
            Record(
                [1900, element + 1, "C3D10", .. Enumerable.Range(0, 10).Select(slot => (object)(mesh.Node(element, slot) + 1))]);
        }

        for (int node = 0; node < mesh.Nodes; node++)
        {
            var at = mesh.Position(node);
            Record(1901, node + 1, at.X, at.Y, at.Z);
        }

        End();
        Record([2000, 1.0, 1.0, 0.0, 0.0, 1, 1, 1, 0, 0.0, 0.0, 1.0, .. Enumerable.Repeat("", 10)]);
        Record(1911, 0, "", "C3D10");
        double[] stress = new double[6];
        for (int point = 0; point < 4 * mesh.Elements; point++)
        {
            mesh.PointStress(point / 4, point % 4, stress);
            Record(1, (point / 4) + 1, (point % 4) + 1, 0, 0, "", 3, 3, 0, 0);
            Record([11, .. Components.Select(component => (object)stress[component])]);
        }

        End();

        void End()
        {
            Record(2001);
            Wrap(new string(' ', 160 - column));
        }

        void Record(params object[] items) => Wrap("*" + string.Concat(items.Prepend(items.Length + 1).Select(item => item switch
        {
            int whole => $"I{$"{whole}".Length,2}{whole}",
            double real => $"D{real + 0.0,22:0.000000000000000E+00}".Replace('E', 'D'),
            _ => $"A{item,-8}",
        })));

        void Wrap(ReadOnlySpan<char> text)
        {
            for (; column + text.Length >= 80; column = 0)
            {
                file.WriteLine(text[..(80 - column)]);
                text = text[(80 - column)..];
            }

            file.Write(text);
            column += text.Length;
        }
    }
}
