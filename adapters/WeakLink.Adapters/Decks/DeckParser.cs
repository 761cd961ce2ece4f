using System.Globalization;
using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>Sorts a deck's keywords into parts, instances, materials and steps. It resolves no labels.</summary>
internal sealed class DeckParser
{
    private readonly Dictionary<string, Scope> parts = [];
    private readonly Stack<Keyword> open = [];
    private readonly Scope top = new();
    private Scope scope;

    private DeckParser() => scope = top;

    /// <summary>In deck order, with the top level last.</summary>
    public List<Instance> Instances { get; } = [];

    public ModelHeader Header { get; } = new();

    public StepCards Steps { get; } = new();

    public static DeckParser Parse(string path)
    {
        var parser = new DeckParser();
        using var lines = new DeckLines(path);
        while (lines.NextKeyword() is { } keyword)
        {
            parser.Read(keyword, lines);
        }

        if (parser.open.TryPeek(out Keyword? unclosed))
        {
            throw unclosed.Fault($"*{unclosed.Name} has no *END {unclosed.Name}, so the deck is cut off. Supply the whole deck.");
        }

        parser.Instances.Add(new Instance("", [parser.top]));
        return parser;
    }

    private void Read(Keyword keyword, DeckLines lines)
    {
        if (keyword.Name is "NODE" or "ELEMENT" or "NODALTHICKNESS" && keyword.Has("INPUT"))
        {
            lines.Include(keyword);
        }

        switch (keyword.Name)
        {
            case "NODE":
                MeshCards.ReadNodes(keyword, lines, scope);
                break;
            case "ELEMENT":
                MeshCards.ReadElements(keyword, lines, scope);
                break;
            case "NSET" or "ELSET":
                MeshCards.ReadSet(keyword, lines, scope);
                break;
            case "SOLIDSECTION" or "SHELLSECTION" or "SHELLGENERALSECTION" or "MEMBRANESECTION" or "NODALTHICKNESS"
                or "ORIENTATION" or "SURFACE" or "RIGIDBODY":
            case "TIE" when keyword.Has("CYCLICSYMMETRY"):
                scope.Cards.Add(new Card(keyword, lines.Rows()));
                break;
            case "PART" or "INSTANCE" or "ASSEMBLY":
                Open(keyword, lines);
                break;
            case "ENDPART" or "ENDINSTANCE" or "ENDASSEMBLY":
                Close(keyword);
                break;
            case "NGEN" or "NFILL" or "NCOPY" or "NMAP" or "ELGEN" or "ELCOPY" or "IMPORT" or "SYMMETRICMODELGENERATION":
            case "SYSTEM" when lines.Rows().Any(row => row.Any(cell => cell.Length > 0)):
                throw keyword.Fault(
                    $"*{keyword.Name} changes the mesh and is not supported. Use a deck that lists every node and element, "
                    + "or a result file that holds its own mesh.");
            default:
                ReadModelData(keyword, lines);
                break;
        }
    }

    private void Open(Keyword keyword, DeckLines lines)
    {
        if (scope != top)
        {
            throw keyword.Fault($"*{open.Peek().Name} has no *END {open.Peek().Name} before this line. Add it.");
        }

        open.Push(keyword);
        if (keyword.Name == "PART")
        {
            parts[keyword.Required("NAME")] = scope = new Scope();
        }
        else if (keyword.Name == "INSTANCE")
        {
            AddInstance(keyword, lines);
        }
    }

    private void Close(Keyword keyword)
    {
        string name = keyword.Name["END".Length..];
        if (!open.TryPop(out Keyword? opener) || opener.Name != name)
        {
            throw keyword.Fault($"*END {name} has no *{name} before it. Mend the deck.");
        }

        scope = top;
    }

    private void AddInstance(Keyword keyword, DeckLines lines)
    {
        if (keyword.Has("INSTANCE") || keyword.Has("LIBRARY"))
        {
            throw keyword.Fault("this *INSTANCE is imported from another analysis. Use a result file that holds its own mesh.");
        }

        string name = keyword.Required("NAME");
        if (Instances.Exists(instance => instance.Name == name))
        {
            throw keyword.Fault($"there are two instances named {name}. Rename one.");
        }

        Scope part = parts.GetValueOrDefault(keyword.Required("PART"))
            ?? throw keyword.Fault($"the part {keyword["PART"]} is not defined. Supply the whole deck.");
        scope = new Scope();
        Instances.Add(new Instance(name, [part, scope]).Placed(new Card(keyword, lines.Rows())));
    }

    private void ReadModelData(Keyword keyword, DeckLines lines)
    {
        switch (keyword.Name)
        {
            case "HEADING" when Header.Title.Length == 0 && lines.TryData(out ReadOnlySpan<byte> title):
                Header.Title = TypedText.Decode(title);
                break;
            case "MATERIAL":
                Header.Materials.Add(new HostMaterial { Id = Header.Materials.Count + 1, Name = keyword.Required("NAME") });
                break;
            case "ELASTIC" when Header.Materials.Count > 0 && keyword.Choice("TYPE", "ISOTROPIC") is null or "ISOTROPIC":
                if (lines.Rows() is [[var first, var second, ..], ..]
                    && Keyword.NumberIn(first) is { } modulus && Keyword.NumberIn(second) is { } poisson)
                {
                    (Header.Materials[^1].YoungsModulus, Header.Materials[^1].Poisson) = (modulus, poisson);
                }

                break;
            case "CYCLICSYMMETRYMODEL":
                ReadSectors(keyword);
                break;
            default:
                Steps.Read(keyword, lines);
                break;
        }
    }

    private void ReadSectors(Keyword keyword)
    {
        if (!int.TryParse(keyword.Required("N"), CultureInfo.InvariantCulture, out int sectors) || sectors < 1)
        {
            throw keyword.Fault("N is not a number of sectors. Mend it.");
        }

        if (Header.Sectors != 0 && Header.Sectors != sectors)
        {
            Header.Warnings.Add(
                "The deck's stages have different numbers of sectors, and all are counted by the greatest. "
                + "Analyse each stage's elements with its own copies.");
        }

        Header.Sectors = Math.Max(Header.Sectors, sectors);
    }
}
