using System.Text;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Calculix.Dat;

/// <summary>CalculiX's printed output, with its deck: stress at integration points.</summary>
internal sealed class DatReader : IResultReader
{
    public string Format => "calculix-dat";

    // Abaqus and Nastran use .dat too, and content always tells CalculiX's.
    public IReadOnlyList<string> Extensions => [];

    public bool Recognises(ReadOnlySpan<byte> head)
    {
        // The file has no title: it starts with a table's heading or a banner.
        string text = TypedText.Decode(head[..Math.Min(head.Length, 1024)]).TrimStart();
        string first = text.Split('\n')[0], banner = first.Replace(" ", "", StringComparison.Ordinal);
        return (first is [>= 'a' and <= 'z', ..] && DatIndex.TimeIn(Encoding.UTF8.GetBytes(first)) > 0)
            || banner is "EIGENVALUEOUTPUT" or "BUCKLINGFACTOROUTPUT"
            || (banner == "STEP1" && first.StartsWith("S T E P", StringComparison.Ordinal));
    }

    public StressModel Read(string path, ReadOptions options)
    {
        string deckPath = options.MeshPath ?? DeckFile.Beside(path) ?? throw InputException.In(
            path, "a .dat file has no mesh. Put the .inp deck beside it under the same name, or give the deck as the mesh.");
        Deck deck = Deck.Read(deckPath);
        SolverLimits.Note(deck);
        List<DatIncrement> increments = DatIndex.Read(path);
        ModelHeader header = deck.Mesh.Header;
        header.StressRequest = "Put *EL PRINT with the line S in the step, with an ELSET that holds every element of the part.";
        header.Sets.AddRange(increments.Select(increment => increment.Set));
        if (header.Sets is [.., var last])
        {
            deck.WarnIfUnfinished(last, last.Time);
        }

        return deck.Mesh.WithResults(header, set => new DatTables(path, deck, set).Read(increments[set - 1]));
    }
}
