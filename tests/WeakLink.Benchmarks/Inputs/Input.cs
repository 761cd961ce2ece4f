using WeakLink.V1;

namespace WeakLink.Benchmarks.Inputs;

/// <summary>A generated result file, with its jobs. It is written when first asked for, and kept in the folder.</summary>
/// <param name="Folder">Where it is kept.</param>
/// <param name="Part">bar or plate, with -shuffled after it or not.</param>
/// <param name="Format">The file's extension.</param>
/// <param name="Size">The least number of elements.</param>
/// <param name="Sets">More than one makes a transient, in .rst only.</param>
internal sealed record Input(string Folder, string Part, string Format, int Size, int Sets = 1)
{
    public const double M = 10, ShettyC = 0.82, Poisson = 0.25, Sigma0 = 700;

    public string Name => $"{Part}-{Size}{(Sets > 1 ? $"x{Sets}" : "")}.{Format}";

    public string Label => $"{Part}.{Format}";

    public Solid Solid => Solid.Named(Part.Replace("-shuffled", "", StringComparison.Ordinal));

    public string Results => Generated(Name, WriteResults);

    /// <summary>Named apart from the results, so that only a report is read with it.</summary>
    public string? Deck => Format == "rpt" ? Generated($"mesh-{Part}-{Size}.inp", AbaqusInput.WriteDeck) : null;

    public long Bytes => new[] { Results, Deck }.OfType<string>().Sum(file => new FileInfo(file).Length);

    /// <summary>Volume and surface flaws at the default tolerance: Shetty's, or for a transient the quicker PIA.</summary>
    public string Job(bool everyOutput = false)
    {
        string path = $"{Results}{(everyOutput ? "-all" : "")}.toml", growth = Sets > 1 ? "N = 30, B = 500, " : "";
        string Model(string crack) =>
            Sets > 1 ? "model = \"pia\"" : $"model = \"shetty\", crack = \"{crack}\", shetty_c = {ShettyC}";
        File.WriteAllText(path, $$"""
            results = "{{Name}}"
            {{(Deck is null ? "" : $"mesh = \"{Path.GetFileName(Deck)}\"")}}
            units = "mm-MPa"
            {{(everyOutput ? "" : "outputs = [\"summary\", \"csv\"]")}}
            {{(Sets > 1 ? "service = { load = \"history\" }" : "")}}

            [[material]]
            poisson = {{Poisson}}
            volume = { {{Model("penny")}}, m = {{M}}, {{growth}}sigma0 = {{Sigma0}} }
            surface = { {{Model("semicircular")}}, m = {{M}}, {{growth}}sigma0 = 800 }

            """);
        return path;
    }

    private string Generated(string name, Action<TetMesh, Stream> write)
    {
        string path = Path.Combine(Folder, name), draft = $"{path}.{Environment.ProcessId}";
        if (!File.Exists(path))
        {
            Console.Error.WriteLine($"Writing {path}");
            var mesh = new TetMesh(Solid, Size, Part.EndsWith("-shuffled", StringComparison.Ordinal));
            Directory.CreateDirectory(Folder);
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 20))
            {
                write(mesh, stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }

        return path;
    }

    private void WriteResults(TetMesh mesh, Stream stream)
    {
        Action write = Format switch
        {
            "vtu" => () => VtuInput.Write(mesh, stream),
            "rst" => () => new RstInput(mesh, stream).Write(Sets),
            "op2" => new Op2Input(mesh, stream).Write,
            "frd" => () => FrdInput.Write(mesh, stream),
            "rpt" => () => AbaqusInput.WriteReport(mesh, stream),
            "fil" => () => AbaqusInput.WriteResults(mesh, stream),
            _ => throw new InputException($"there is no format \"{Format}\". Give vtu, rst, op2, frd, rpt or fil."),
        };
        write();
    }
}
