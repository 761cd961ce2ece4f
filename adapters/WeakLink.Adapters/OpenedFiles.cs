namespace WeakLink.Adapters;

/// <summary>
/// Learns which files a model is read from, so that a report can list those that nobody named: includes, a deck beside
/// the results, the parts of a distributed solve. <see cref="LineReader"/> notes its own.
/// </summary>
public static class OpenedFiles
{
    private static readonly AsyncLocal<List<string>?> Current = new();

    /// <summary>Call it for a file whose content goes into the model.</summary>
    public static void Note(string path)
    {
        if (Current.Value is { } paths)
        {
            lock (paths)
            {
                paths.Add(Path.GetFullPath(path));
            }
        }
    }

    /// <summary>Reads something, and returns it with the full paths that were noted meanwhile, each once.</summary>
    internal static (T Result, string[] Paths) During<T>(Func<T> read)
    {
        (List<string>? outer, List<string> paths) = (Current.Value, []);
        Current.Value = paths;
        try
        {
            return (read(), [.. paths.Distinct()]);
        }
        finally
        {
            Current.Value = outer;
            paths.ForEach(Note);
        }
    }
}
