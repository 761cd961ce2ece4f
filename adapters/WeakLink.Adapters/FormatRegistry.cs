using Google.Protobuf;
using WeakLink.V1;

namespace WeakLink.Adapters;

/// <summary>Picks the reader for a file, by its content and then by its extension, and the writer for a model.</summary>
/// <param name="adapters">The solvers to know, in order of precedence.</param>
public sealed class FormatRegistry(IReadOnlyList<ISolverAdapter> adapters)
{
    private const int HeadLength = 1 << 16;

    private readonly IResultReader[] readers = [new WlmFile(), .. adapters.SelectMany(adapter => adapter.Readers)];

    /// <summary>Reads a file of any known format.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of no known format.</exception>
    public StressModel Read(string path, ReadOptions? options = null) => Guarded(path, () =>
    {
        options ??= new ReadOptions();
        IResultReader reader = ReaderFor(path);
        if (options.Settings.Keys.FirstOrDefault(key => !reader.Settings.Contains(key)) is { } unknown)
        {
            string known = reader.Settings.Count == 0
                ? "It has none: remove it"
                : $"It has: {string.Join(", ", reader.Settings)}";
            throw InputException.In(path, $"the {reader.Format} reader has no setting \"{unknown}\". {known}.");
        }

        if (options.MeshPath is { } mesh && !File.Exists(mesh))
        {
            throw InputException.In(mesh, "there is no such mesh file. Check the path.");
        }

        (StressModel model, string[] files) = OpenedFiles.During(() =>
        {
            OpenedFiles.Note(path);
            return reader.Read(path, options with { ReadMesh = meshPath => Read(meshPath) });
        });
        model.Header.Format = model.Header.Format.Length > 0 ? model.Header.Format : reader.Format;
        return new StressModel(model.Header, model.Nodes, model.Elements, model.NamedSets, ReadSet) { Files = files };

        IReadOnlyList<FieldBlock> ReadSet(int set) => Guarded(path, () => model.ReadSet(set));
    });

    /// <summary>The write-back of the solver whose format this is; null if it has none.</summary>
    public IRiskWriter? WriteBackFor(string format) =>
        adapters.FirstOrDefault(adapter => adapter.Readers.Any(reader => reader.Format == format))?.WriteBack;

    /// <summary>Readers name the damage that they foresee. This turns the rest into a fault of the input too.</summary>
    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException or FormatException
            or OverflowException or IndexOutOfRangeException or ArgumentException or KeyNotFoundException
            or InvalidProtocolBufferException)
        {
            throw new InputException(
                $"{path}: the file is damaged or cut off ({error.Message}). Write or copy it again.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot read it ({error.Message}). Check the path and its permissions.", error);
        }
    }

    private IResultReader ReaderFor(string path)
    {
        if (!File.Exists(path))
        {
            throw Directory.Exists(path)
                ? InputException.In(path, "this is a folder. Name the result file in it.")
                : InputException.In(path, "there is no such file. Check the path.");
        }

        byte[] head = new byte[HeadLength];
        using (var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
        {
            Array.Resize(ref head, stream.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false));
        }

        if (head.Length == 0)
        {
            throw InputException.In(path, "the file is empty. Check that the solver finished, and write it again.");
        }

        string extension = Path.GetExtension(path).ToLowerInvariant();
        IEnumerable<string> known = readers.SelectMany(reader => reader.Extensions).Distinct();
        return readers.FirstOrDefault(reader => reader.Recognises(head))
            ?? readers.FirstOrDefault(reader => reader.Extensions.Contains(extension))
            ?? throw InputException.In(path, $"the format is not known. Use one of: {string.Join(" ", known)}.");
    }
}
