using System.Runtime.InteropServices;
using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>Reads the keywords that make up the bulk of a deck, without allocating for each line.</summary>
internal static class MeshCards
{
    /// <summary>A shorter line of an element whose node count is not known is whole, even if it ends in a comma.</summary>
    private const int CellsOfAFullLine = 8;

    public static void ReadNodes(Keyword keyword, DeckLines lines, Scope scope)
    {
        if (keyword["SYSTEM"] is not (null or "R"))
        {
            throw keyword.Fault("*NODE with SYSTEM is not supported. Write the nodes in rectangular coordinates.");
        }

        int first = scope.NodeIds.Count;
        while (lines.TryData(out ReadOnlySpan<byte> line))
        {
            if (Cut(ref line) is { IsEmpty: false } label)
            {
                scope.NodeIds.Add(lines.File.WholeNumber(label));
                scope.Positions.Add(new(Coordinate(Cut(ref line)), Coordinate(Cut(ref line)), Coordinate(Cut(ref line))));
            }
        }

        if (keyword["NSET"] is { Length: > 0 } name)
        {
            scope.Sets.Add(new SetCard(keyword, name, OfNodes: true, scope.NodeIds[first..]));
        }

        double Coordinate(ReadOnlySpan<byte> cell) => cell.IsEmpty ? 0
            : cell[0] == '<' ? throw lines.File.Fault($"a coordinate is a parameter. {DeckLines.ParameterRemedy}")
            : lines.File.Real(cell);
    }

    public static void ReadElements(Keyword keyword, DeckLines lines, Scope scope)
    {
        var group = new ElementGroup(ElementType.Named(keyword.Required("TYPE")).Kind, [], []);
        int slots = group.Kind.Shape.NodeCount();
        List<long> row = [];
        while (lines.TryData(out ReadOnlySpan<byte> line))
        {
            bool comma = line[^1] == ',';
            int before = row.Count;
            // Shapeless types may name an instance's nodes, as connectors do. Only their own label is needed.
            for (ReadOnlySpan<byte> cell; !line.IsEmpty;)
            {
                if (!(cell = Cut(ref line)).IsEmpty)
                {
                    row.Add(slots > 0 || row.Count == 0 ? lines.File.WholeNumber(cell) : 0);
                }
            }

            bool continues = slots > 0 ? row.Count <= slots : comma && row.Count - before >= CellsOfAFullLine;
            if (row.Count == 0 || continues)
            {
                continue;
            }

            // CalculiX passes over surplus nodes. After a short line, though, they show that it has swallowed the next element.
            bool afterShortLine = slots > 0 && before is > 0 and < CellsOfAFullLine;
            if (afterShortLine && CollectionsMarshal.AsSpan(row)[(slots + 1)..].ContainsAnyExcept(0))
            {
                throw lines.File.Fault($"element {row[0]} of type {group.Kind.HostType} does not have {slots} nodes. Mend it.");
            }

            group.Ids.Add(row[0]);
            group.Nodes.AddRange(CollectionsMarshal.AsSpan(row).Slice(1, slots));
            row.Clear();
        }

        if (row.Count > 0 && slots > 0)
        {
            throw keyword.Fault($"element {row[0]} has too few nodes. Supply the whole deck.");
        }

        // The last line of a shapeless type may be full and end in a comma.
        group.Ids.AddRange(row.Take(1));
        scope.Elements.Add(group);
        if (keyword["ELSET"] is { Length: > 0 } name)
        {
            scope.Sets.Add(new SetCard(keyword, name, OfNodes: false, group.Ids));
        }
    }

    public static void ReadSet(Keyword keyword, DeckLines lines, Scope scope)
    {
        var set = new SetCard(keyword, keyword.Required(keyword.Name), keyword.Name == "NSET", []);
        scope.Sets.Add(set);
        bool generate = keyword.Has("GENERATE");
        while (lines.TryData(out ReadOnlySpan<byte> line))
        {
            if (generate && Cut(ref line) is { IsEmpty: false } first)
            {
                long from = lines.File.WholeNumber(first);
                long to = Cut(ref line) is { IsEmpty: false } last ? lines.File.WholeNumber(last) : from;
                long step = Cut(ref line) is { IsEmpty: false } increment ? lines.File.WholeNumber(increment) : 1;
                set.Ranges.Add(from >= 0 && to >= from && step >= 0
                    ? (from, to, Math.Max(step, 1))
                    : throw lines.File.Fault("the range does not ascend. Give the first label, the last and the step."));
            }

            while (!generate && !line.IsEmpty)
            {
                ReadOnlySpan<byte> cell = Cut(ref line);
                if (LineReader.TryParseInteger(cell, out long label))
                {
                    set.Labels.Add(label);
                }
                else if (!cell.IsEmpty)
                {
                    set.Names.Add(Keyword.Cells(TypedText.Decode(cell))[0].ToUpperInvariant());
                }
            }
        }
    }

    /// <summary>Takes the first cell off a line.</summary>
    private static ReadOnlySpan<byte> Cut(scoped ref ReadOnlySpan<byte> line)
    {
        int comma = line.IndexOf((byte)',');
        ReadOnlySpan<byte> cell = comma < 0 ? line : line[..comma];
        line = comma < 0 ? default : line[(comma + 1)..];
        cell = cell is [(byte)' ', ..] ? cell[1..] : cell;
        return cell is [> (byte)' ', .., > (byte)' '] ? cell : cell[System.Text.Ascii.Trim(cell)];
    }
}
