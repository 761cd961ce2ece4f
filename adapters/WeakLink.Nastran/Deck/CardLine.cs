using System.Text;
using WeakLink.Adapters;

namespace WeakLink.Nastran;

/// <summary>One line of bulk data, in small, large or free field: a name or continuation tag, data, and a closing tag.</summary>
internal readonly ref struct CardLine
{
    /// <summary>Columns past this are ignored in fixed fields.</summary>
    public const int Columns = 80;

    private readonly ReadOnlySpan<byte> rest;
    private readonly bool free;

    /// <summary>Splits off the first field. <c>buffer</c> takes the line if its tabs have to be expanded.</summary>
    public CardLine(ReadOnlySpan<byte> line, Span<byte> buffer)
    {
        int comma = line.IndexOf((byte)',');
        // A comma further on, after other data, is a slip in a fixed field.
        free = comma >= 0 && (comma < 10 || !line[Math.Min(8, comma)..comma].ContainsAnyExcept(" \t"u8));
        line = free || !line.Contains((byte)'\t') ? line : ExpandTabs(line, buffer);
        int length = free ? comma : Math.Min(8, line.Length);
        First = line[..length].Trim(" \t"u8);
        rest = line[(free ? length + 1 : length)..];
    }

    /// <summary>The entry's name, or a continuation's tag.</summary>
    public ReadOnlySpan<byte> First { get; }

    public bool Continues => First is [] or [(byte)'+' or (byte)'*', ..];

    /// <summary>Up to eight characters in upper case, as one number to look up or compare without allocating.</summary>
    public static ulong Pack(ReadOnlySpan<byte> word)
    {
        ulong packed = 0;
        foreach (byte letter in word[..Math.Min(word.Length, 8)])
        {
            packed = (packed << 8) | char.ToUpperInvariant((char)letter);
        }

        return packed;
    }

    /// <summary>A continuation tag without its first character, which only tells the field size; 0 if there is none.</summary>
    public static ulong Tag(ReadOnlySpan<byte> field) =>
        field is [(byte)'+' or (byte)'*', .. var tag] ? Pack(tag.Trim((byte)' ')) : 0;

    /// <summary>Adds the data fields, with blanks to fill the line, and returns the closing <see cref="Tag"/>.</summary>
    public ulong AddTo(Card card)
    {
        int fields = First is [(byte)'*', ..] or [not (byte)'+', .., (byte)'*'] ? 4 : 8;
        if (free)
        {
            return AddFree(card, fields);
        }

        for (int start = 0, width = 64 / fields; start < 64; start += width)
        {
            card.Add(Cut(start, width));
        }

        return Tag(Cut(64, 8).Trim((byte)' '));
    }

    private static ReadOnlySpan<byte> ExpandTabs(ReadOnlySpan<byte> line, Span<byte> buffer)
    {
        buffer.Fill((byte)' ');
        for (int i = 0, column = 0; i < line.Length && column < Columns; i++)
        {
            if (line[i] == '\t')
            {
                column += 8 - (column % 8);
            }
            else
            {
                buffer[column++] = line[i];
            }
        }

        return buffer;
    }

    private ReadOnlySpan<byte> Cut(int start, int width) =>
        start >= rest.Length ? [] : rest.Slice(start, Math.Min(width, rest.Length - start));

    private ulong AddFree(Card card, int fields)
    {
        int total = rest.Count((byte)',') + 1;
        (int added, ulong tag) = (0, 0);
        foreach (Range range in rest.Split((byte)','))
        {
            ReadOnlySpan<byte> field = rest[range][Ascii.Trim(rest[range])];
            // A line may simply carry on with data where its tag would be. A tag may also follow a short line's last value.
            bool inPlace = added == fields && total == fields + 1;
            bool marked = field is [(byte)'+', ..] or [(byte)'*'] || (added == fields && field is [(byte)'*', ..]);
            bool isTag = (inPlace && marked) || ((inPlace || marked) && !LineReader.TryParseReal(field, out _));
            if (isTag)
            {
                tag = Tag(field);
                continue;
            }

            // Blanks between two values part them as a comma does.
            while (field.IndexOfAny((byte)' ', (byte)'\t') is var blank and >= 0)
            {
                card.Add(field[..blank]);
                field = field[blank..].TrimStart(" \t"u8);
                added++;
            }

            card.Add(field);
            added++;
        }

        for (; added == 0 || added % fields != 0; added++)
        {
            card.Add([]);
        }

        return tag;
    }
}
