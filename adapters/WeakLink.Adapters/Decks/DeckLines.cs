namespace WeakLink.Adapters.Decks;

/// <summary>The keyword and data lines of a deck, without comments and with included files in their place.</summary>
internal sealed class DeckLines(string path) : IDisposable
{
    public const string ParameterRemedy =
        "Mend it. If the deck uses *PARAMETER, give the .pes file that the solver made from it.";

    private const int MaxDepth = 16;
    private const int MaxIncludes = 10_000;

    private readonly Stack<LineReader> files = new([new LineReader(path)]);
    private Keyword? next;
    private int includes;

    /// <summary>The file of the line last read.</summary>
    public LineReader File => files.Peek();

    /// <summary>Passes over any unread data, and gives the next keyword; null at the end of the deck.</summary>
    public Keyword? NextKeyword()
    {
        while (TryData(out _))
        {
        }

        (Keyword? keyword, next) = (next, null);
        return keyword;
    }

    /// <summary>The next data line of the current keyword, trimmed and valid until the next call.</summary>
    public bool TryData(out ReadOnlySpan<byte> line)
    {
        while (next is null && TryLine(out line))
        {
            if (line[0] != '*')
            {
                return true;
            }

            Keyword keyword = ReadKeyword(line);
            if (keyword.Name == "INCLUDE")
            {
                Include(keyword);
            }
            else
            {
                next = keyword;
            }
        }

        line = default;
        return false;
    }

    /// <summary>The remaining data lines of the current keyword, as cells.</summary>
    public List<string[]> Rows()
    {
        List<string[]> rows = [];
        while (TryData(out ReadOnlySpan<byte> line))
        {
            rows.Add(Keyword.Cells(TypedText.Decode(line)));
        }

        return rows;
    }

    /// <summary>Goes on with the file that a keyword names as its INPUT.</summary>
    public void Include(Keyword keyword)
    {
        keyword.Required("INPUT");
        if (files.Count > MaxDepth || ++includes > MaxIncludes)
        {
            throw keyword.Fault(
                $"files are included more than {MaxDepth} deep or {MaxIncludes} times. Check that none includes itself.");
        }

        // The solver looks in the job's folder. Decks that were moved often keep their parts beside the including file.
        string name = keyword.Typed("INPUT")!.Replace('\\', '/');
        string found = new[] { path, File.Path }
            .Select(beside => Path.Combine(Path.GetDirectoryName(beside) ?? "", name))
            .FirstOrDefault(System.IO.File.Exists)
            ?? throw keyword.Fault($"the included file \"{name}\" is missing. Put it beside the deck, or mend the path.");
        files.Push(new LineReader(found));
    }

    public void Dispose()
    {
        while (files.TryPop(out LineReader? file))
        {
            file.Dispose();
        }
    }

    private bool TryLine(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            if (File.TryRead(out line))
            {
                line = line.Trim(" \t\f\u001A"u8);
                if (!line.IsEmpty && !line.StartsWith("**"u8))
                {
                    return true;
                }
            }
            else if (files.Count == 1)
            {
                return false;
            }
            else
            {
                files.Pop().Dispose();
            }
        }
    }

    private Keyword ReadKeyword(ReadOnlySpan<byte> line)
    {
        (string text, long number) = (TypedText.Decode(line), File.LineNumber);
        // A comma at the end continues the line, but is often left there before plain data.
        while (text.EndsWith(',') && text.Length < LineReader.MaxLineLength)
        {
            var mark = File.Mark;
            if (File.TryRead(out line) && !line.TrimStart(" \t"u8).StartsWith("*"u8) && HoldsParameters(line))
            {
                text += TypedText.Decode(line).Trim();
                continue;
            }

            // The line is data, so go back to before it.
            var again = new LineReader(File.Path, mark);
            files.Pop().Dispose();
            files.Push(again);
            break;
        }

        return new Keyword(text, File.Path, number);
    }

    private static bool HoldsParameters(ReadOnlySpan<byte> line) =>
        line.Contains((byte)'=') || Keyword.IsFlag(Keyword.Cells(TypedText.Decode(line))[0]);
}
