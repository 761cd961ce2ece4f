using OpenMcdf;
using WeakLink.V1;
using static System.IO.Path;

namespace WeakLink.Cosmos.Studies;

/// <summary>The parts of a study (GEN, MAS, STE, LCD, OUT): streams of a .CWR file, or loose files that share a name.</summary>
internal sealed class StudyParts : IDisposable
{
    private readonly FileStream? file;
    private readonly RootStorage? container;
    private readonly Dictionary<string, string> places = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="path">The container, or any one of the loose files.</param>
    /// <param name="meshPath">A loose mesh to use instead of the one that shares the name.</param>
    public StudyParts(string path, string? meshPath = null)
    {
        Path = path;
        file = OpenFile(path);
        try
        {
            Span<byte> head = stackalloc byte[Signature.Length];
            if (head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)].SequenceEqual(Signature))
            {
                container = RootStorage.Open(file, StorageModeFlags.LeaveOpen);
                // A damaged directory can lead round in a circle.
                IEnumerable<EntryInfo> entries = container.EnumerateEntries().Take(10_000);
                foreach (EntryInfo entry in entries.Where(entry => entry.Type == EntryType.Stream))
                {
                    places[entry.Name] = entry.Name;
                }
            }
            else
            {
                FindLooseFiles(meshPath);
            }
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>How an OLE compound file begins.</summary>
    public static ReadOnlySpan<byte> Signature => [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];

    public string Path { get; }

    public bool IsLoose => container is null;

    public bool Has(string part) => places.ContainsKey(part);

    public PartReader Open(string part)
    {
        if (container is null)
        {
            return new PartReader(OpenFile(places[part]), 0, places[part]);
        }

        // In the container each of these streams has one word more at its start.
        CfbStream stream = container.OpenStream(places[part]);
        var reader = new PartReader(stream, sizeof(int), $"{Path}, part {part}");
        return stream.Length >= sizeof(int) && stream.Length <= file!.Length
            ? reader
            : throw reader.Damaged("its length is impossible");
    }

    public void Dispose()
    {
        container?.Dispose();
        file?.Dispose();
    }

    private static FileStream OpenFile(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);

    private void FindLooseFiles(string? meshPath)
    {
        string own = GetExtension(Path).TrimStart('.');
        if (own.Equals("cwr", StringComparison.OrdinalIgnoreCase))
        {
            throw InputException.In(
                Path, "this is not a study's container, or its start is damaged. Copy it again, or run the study again.");
        }

        string stem = GetFileNameWithoutExtension(Path);
        // Names may differ in case. Those that do not come last, and so win.
        IEnumerable<string> siblings = Directory.GetFiles(GetDirectoryName(GetFullPath(Path))!)
            .Where(other => GetFileNameWithoutExtension(other).Equals(stem, StringComparison.OrdinalIgnoreCase))
            .OrderBy(other => GetFileNameWithoutExtension(other) == stem);
        foreach (string sibling in siblings)
        {
            places[GetExtension(sibling).TrimStart('.')] = sibling;
        }

        places[own] = Path;
        if (meshPath is not null)
        {
            places["GEN"] = meshPath;
        }
    }
}
