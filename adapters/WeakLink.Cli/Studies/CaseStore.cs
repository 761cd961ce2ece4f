using System.Text.Json;
using System.Text.Json.Nodes;
using WeakLink.Adapters;

namespace WeakLink.Cli.Studies;

/// <summary>What became of a case.</summary>
/// <param name="Key">That of its inputs then; empty if they could not be read.</param>
/// <param name="Summary">As `run` prints it, with the file's format; null if the case failed.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="InputAtFault">Whether that was the input's fault.</param>
internal sealed record CaseRecord(string Key, JsonObject? Summary, string? Error = null, bool InputAtFault = false)
{
    public IEnumerable<string> Files() => (Summary?["files"] as JsonArray ?? []).Select(file => $"{file}");
}

/// <summary>
/// A folder for each case. Records appear whole, and no two cases share a file, so tasks on many machines need no lock.
/// </summary>
internal sealed class CaseStore(string folder)
{
    private const string RecordName = "case.json";

    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The study's folder.</summary>
    public string Folder { get; } = Path.GetFullPath(folder);

    public string FolderOf(StudyCase one) => Path.Combine(Folder, "cases", one.Id);

    /// <summary>Null if there is none, it is damaged, or one of its outputs is gone.</summary>
    public CaseRecord? Read(StudyCase one) =>
        Stored(one) is { } record && (record.Summary is null) != (record.Error is null) && record.Files().All(File.Exists)
            ? record
            : null;

    public void Write(StudyCase one, CaseRecord record)
    {
        using var output = new OutputFolder(FolderOf(one), []);
        using (Stream stream = output.Create(RecordName))
        {
            JsonSerializer.Serialize(stream, record, Format);
        }

        output.Commit();
    }

    /// <summary>Removes a case's record and outputs, so that none is taken for those of its present inputs.</summary>
    public void Forget(StudyCase one)
    {
        string own = FolderOf(one) + Path.DirectorySeparatorChar;
        IEnumerable<string> files = (Stored(one)?.Files() ?? []).Prepend(own + RecordName);
        foreach (string file in files.Where(File.Exists).Select(file => Path.GetFullPath(file)))
        {
            if (file.StartsWith(own, StringComparison.Ordinal))
            {
                File.Delete(file);
            }
        }
    }

    private CaseRecord? Stored(StudyCase one)
    {
        try
        {
            string path = Path.Combine(FolderOf(one), RecordName);
            return File.Exists(path) ? JsonSerializer.Deserialize<CaseRecord>(File.ReadAllBytes(path), Format) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
