using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>CalculiX's result file, as text or binary: stress averaged at nodes.</summary>
internal sealed class FrdReader : IResultReader
{
    private const string UseDeck = "use_deck";

    public string Format => "calculix-frd";

    public IReadOnlyList<string> Extensions { get; } = [".frd"];

    public IReadOnlyList<string> Settings { get; } = [UseDeck];

    public bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("    1C"u8) && head.IndexOf("\n    2C"u8) > 0;

    public StressModel Read(string path, ReadOptions options)
    {
        var file = new FrdFile(path);
        Deck? deck = DeckFor(file, options);
        StressModel mesh = deck is null ? BareMesh.Interpret(file) : DeckJoin.Complete(file.Mesh, deck);
        var fields = new FrdFields(file, mesh, deck);
        ModelHeader header = mesh.Header;
        header.StressRequest = "Put *EL FILE with the line S in the step, with no NSET that leaves out nodes of the part.";
        foreach (FrdIncrement increment in file.Increments)
        {
            header.Sets.Add(increment.Set);
            if (fields.IsLocal(increment))
            {
                increment.Set.Warnings.Add(
                    "with GLOBAL=NO, CalculiX averages stress in local axes, which is wrong where those differ between "
                    + "elements. Solve again without it.");
            }
        }

        if (header.Sets is [.., var last])
        {
            deck?.WarnIfUnfinished(last, last.Time);
        }

        if (JoinedMaterials(file.Mesh) is var (first, second))
        {
            header.Warnings.Add(
                $"materials {first} and {second} share nodes, where the .frd holds the mean of their stresses, so the risk there "
                + "can be too low. Ask for *EL PRINT with S, and analyse the .dat file.");
        }

        return mesh.WithResults(header, fields.Read);
    }

    /// <summary>A deck that was named must fit. One that merely lies beside the file is passed over if it does not.</summary>
    private static Deck? DeckFor(FrdFile file, ReadOptions options)
    {
        string wanted = options.Settings.GetValueOrDefault(UseDeck, "true");
        if (!bool.TryParse(wanted, out bool use))
        {
            throw InputException.In(file.Path, $"the setting {UseDeck} is \"{wanted}\". Give true or false.");
        }

        if ((options.MeshPath ?? (use ? DeckFile.Beside(file.Path) : null)) is not { } path)
        {
            return null;
        }

        try
        {
            Deck deck = Deck.Read(path);
            return DeckJoin.Difference(file.Mesh, deck) is { } difference
                ? throw InputException.In(
                    path, $"this is not the deck that was solved: {difference}. Solve it again, or give the right one.")
                : deck;
        }
        catch (InputException error) when (options.MeshPath is null)
        {
            file.Mesh.Header.Warnings.Add(
                $"the deck beside the results is not used, so its sets and element types are not known. {error.Message}");
            return null;
        }
    }

    /// <summary>The first two materials that are found to share a node; null if none do.</summary>
    private static (int, int)? JoinedMaterials(StressModel stored)
    {
        if (stored.Elements.SelectMany(block => block.Materials).Distinct().Take(2).Count() < 2)
        {
            return null;
        }

        int?[] materialAt = new int?[stored.NodeCount];
        foreach (ElementBlock block in stored.Elements)
        {
            for (int i = 0, slots = block.Shape.NodeCount(); i < block.Nodes.Count; i++)
            {
                int material = block.Materials[i / slots], other = materialAt[block.Nodes[i]] ??= material;
                if (other != material)
                {
                    return (other, material);
                }
            }
        }

        return null;
    }
}
