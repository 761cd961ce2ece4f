using System.Text;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>The lines of a deck that are not blank, without comments, and with each INCLUDE replaced by its file.</summary>
internal sealed class DeckLines : IDisposable
{
    public const int DeepestInclude = 32;

    /// <summary>Stops files that each include the next several times, whose lines grow as a power of the depth.</summary>
    private const int MostRepeatedIncludes = 1000;

    private const int LongestName = 4096;

    private readonly string path;
    private readonly Stack<LineReader> open = [];
    private readonly HashSet<string> included = [];
    private int repeatedIncludes;

    public DeckLines(string path)
    {
        this.path = path;
        open.Push(new LineReader(path));
    }

    /// <summary>The file of the line last read.</summary>
    public LineReader Current => open.Peek();

    /// <summary>While set, an included file that is missing is noted here and passed over.</summary>
    public List<string>? Missing { get; set; }

    /// <summary>Whether a line begins with a word, in any case and after any blanks.</summary>
    public static bool Begins(ReadOnlySpan<byte> line, ReadOnlySpan<byte> word)
    {
        line = line.TrimStart(" \t"u8);
        return line.Length >= word.Length && Ascii.EqualsIgnoreCase(line[..word.Length], word)
            && (line.Length == word.Length || !char.IsAsciiLetterOrDigit((char)line[word.Length]));
    }

    /// <summary>Gives the next line, valid until the next call; false at the end of the deck.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            if (!Current.TryRead(out line))
            {
                if (open.Count == 1)
                {
                    return false;
                }

                open.Pop().Dispose();
            }
            else if (line is [(byte)'I' or (byte)'i' or (byte)' ' or (byte)'\t', ..] && Begins(line, "INCLUDE"u8))
            {
                Include(IncludedName(line.TrimStart(" \t"u8)[7..]));
            }
            else if (line is not ([(byte)'#', ..] or [(byte)'/', (byte)'/', ..]))
            {
                // Ctrl-Z ends the files of some DOS programs.
                line = (line.IndexOf((byte)'$') is var comment and >= 0 ? line[..comment] : line).TrimEnd(" \t\u001A"u8);
                if (!line.IsEmpty)
                {
                    return true;
                }
            }
        }
    }

    public void Dispose()
    {
        while (open.TryPop(out LineReader? reader))
        {
            reader.Dispose();
        }
    }

    /// <summary>The file as named or, since decks move between Windows and Linux, with its parts in another case.</summary>
    private static string? Find(string path)
    {
        if (Path.Exists(path))
        {
            return path;
        }

        if (Path.GetDirectoryName(path) is not { Length: > 0 } parent || Find(parent) is not { } folder
            || !Directory.Exists(folder))
        {
            return null;
        }

        string[] alike = Array.FindAll(
            Directory.GetFileSystemEntries(folder),
            entry => Path.GetFileName(entry).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase));
        return alike is [string only] ? only : null;
    }

    /// <summary>A name in quotes may run over several lines; the blanks at their ends are no part of it.</summary>
    private string IncludedName(ReadOnlySpan<byte> rest)
    {
        string text = TypedText.Decode(rest).Trim();
        if (text is not ['\'' or '"', ..])
        {
            return text.Split('$')[0].Trim();
        }

        long start = Current.LineNumber;
        while (text.IndexOf(text[0], 1) < 0)
        {
            text += text.Length < LongestName && Current.TryRead(out rest)
                ? TypedText.Decode(rest).Trim()
                : throw InputException.At(Current.Path, start, "the name after INCLUDE has no closing quote. Add it.");
        }

        return text[1..text.IndexOf(text[0], 1)].Trim();
    }

    private void Include(string name)
    {
        string? file = new[] { Current.Path, path }
            .Select(from => Find(Path.GetFullPath(name.Replace('\\', '/'), Path.GetDirectoryName(Path.GetFullPath(from))!)))
            .FirstOrDefault(File.Exists);
        if (file is null)
        {
            if (Missing is null)
            {
                throw Current.Fault($"the included file \"{name}\" was not found. Put it there, or mend the INCLUDE.");
            }

            Missing.Add(name);
            return;
        }

        if (open.Any(reader => Path.GetFullPath(reader.Path) == file))
        {
            throw Current.Fault($"\"{name}\" includes itself, directly or through other files. Remove this INCLUDE.");
        }

        if (open.Count > DeepestInclude)
        {
            throw Current.Fault($"INCLUDE is nested more than {DeepestInclude} deep. Join some of the files.");
        }

        if (!included.Add(file) && ++repeatedIncludes > MostRepeatedIncludes)
        {
            throw Current.Fault($"the same files are included more than {MostRepeatedIncludes} times over. Include each once.");
        }

        // A pipe or a device has no length, and reading it might never end.
        var target = new FileInfo(file);
        if (((FileInfo?)target.ResolveLinkTarget(returnFinalTarget: true) ?? target).Length > 0)
        {
            open.Push(new LineReader(file));
        }
    }
}
