using System.Text;
using System.Text.RegularExpressions;

namespace WeakLink.Nastran;

/// <summary>Joins the lines of bulk data into entries, and hands those that matter to <see cref="DeckEntries"/>.</summary>
internal sealed partial class DeckParser(DeckLines lines, BulkData bulk)
{
    private readonly Dictionary<ulong, (string Name, Action<Card>? Read)> names = [];

    // A tagged continuation need not follow its entry. These entries still wait for theirs, by tag.
    private readonly Dictionary<ulong, Card> waiting = [];

    // Tags that no entry was waiting for. Their lines went to the entry before them.
    private readonly HashSet<ulong> stray = [];
    private Card card = new();

    public static BulkData Read(string path)
    {
        var bulk = new BulkData(path);
        List<string> missing = [];
        using var lines = new DeckLines(path) { Missing = missing };
        if (!CaseControl.Read(lines, bulk))
        {
            using var again = new DeckLines(path);
            new DeckParser(again, bulk).ReadBulk();
            return bulk;
        }

        // Before the bulk data, an included file holds solver settings or case control, but no mesh.
        bulk.Warnings.AddRange(missing.Select(name => $"The file \"{name}\", included before BEGIN BULK, was not found."));
        lines.Missing = null;
        if (new DeckParser(lines, bulk).ReadBulk())
        {
            return bulk;
        }

        if (lines.Current.Unterminated)
        {
            throw lines.Current.Fault(
                "the deck stops in this line, with no ENDDATA, as if cut off. Copy it again, or add ENDDATA.");
        }

        bulk.Warnings.Add($"{Path.GetFileName(path)} has no ENDDATA. Check that it is not cut off.");
        return bulk;
    }

    /// <summary>Refuses any section but the main bulk data: the others number and place their meshes separately.</summary>
    public static void CheckBegin(ReadOnlySpan<byte> line, DeckLines lines)
    {
        if (!MainBulk().IsMatch(Encoding.Latin1.GetString(line)))
        {
            throw lines.Current.Fault(
                "the deck is split into superelements or modules (BEGIN SUPER and the like), which cannot be joined. "
                + "Solve the part as one model.");
        }
    }

    public static string Replication(string name) =>
        $"{name} entries are made by replication (= or *), which is not expanded. "
        + "Solve with PARAM,OGEOM,YES, or write the deck in full with ECHO=PUNCH.";

    [GeneratedRegex(@"^\s*BEGIN\s+BULK\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex MainBulk();

    [GeneratedRegex("[^A-Z0-9]")]
    private static partial Regex Separators();

    /// <summary>Returns whether ENDDATA was reached.</summary>
    private bool ReadBulk()
    {
        Span<byte> buffer = stackalloc byte[CardLine.Columns];
        bool ended = false;
        while (!ended && lines.TryRead(out ReadOnlySpan<byte> text))
        {
            ended = DeckLines.Begins(text, "ENDDATA"u8);
            if (DeckLines.Begins(text, "BEGIN"u8))
            {
                CheckBegin(text, lines);
            }
            else if (!ended)
            {
                Add(new CardLine(text, buffer));
            }
        }

        Leave();
        foreach ((ulong tag, Card unfinished) in waiting)
        {
            if (unfinished.Read is not null && stray.Contains(tag))
            {
                throw unfinished.Fault(
                    $"the continuation of this {unfinished.Name} comes before it in the deck. Move it to follow its entry.");
            }

            unfinished.Read?.Invoke(unfinished);
        }

        return ended;
    }

    private void Add(CardLine line)
    {
        if (!line.Continues)
        {
            Begin(line.First);
        }
        else if (CardLine.Tag(line.First) is var tag and not 0 && tag != card.Tag)
        {
            if (waiting.Remove(tag, out Card? earlier))
            {
                Leave();
                card = earlier;
            }
            else
            {
                stray.Add(tag);
            }
        }

        card.Tag = line.AddTo(card);
    }

    private void Begin(ReadOnlySpan<byte> name)
    {
        if (card.Read is not null && !char.IsAsciiLetter((char)name[0]))
        {
            throw lines.Current.Fault(name[0] == '=' ? Replication(card.Name)
                : $"this line is neither an entry nor a continuation of the {card.Name} before it. "
                    + "Begin a continuation with +, a comma or 8 blanks.");
        }

        Leave();
        name = name.TrimEnd("* "u8);
        ulong key = CardLine.Pack(name);
        if (!names.TryGetValue(key, out var kind))
        {
            string[] words = Separators().Split(Encoding.Latin1.GetString(name).ToUpperInvariant());
            Action<Card>? read = DeckEntries.ReaderOf(words[0], bulk);
            if (words.Length > 1 && read is not null)
            {
                throw lines.Current.Fault(
                    $"the fields of this {words[0]} are not in columns of 8. Align them, or part them with commas.");
            }

            names[key] = kind = (words[0], read);
        }

        card.Begin(kind.Name, kind.Read, lines.Current);
    }

    /// <summary>Takes in the current entry, or sets it aside if its last line names a continuation.</summary>
    private void Leave()
    {
        if (card.Tag == 0)
        {
            card.Read?.Invoke(card);
            return;
        }

        if (waiting.Remove(card.Tag, out Card? other))
        {
            other.Read?.Invoke(other);
        }

        waiting[card.Tag] = card;
        card = new Card();
    }
}
