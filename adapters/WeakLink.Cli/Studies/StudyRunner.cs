using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

/// <summary>Computes cases, or collects what was computed. A fault in a case becomes its record, and the rest go on.</summary>
internal sealed class StudyRunner(CaseStore store, CaseReader reader, RunOptions options)
{
    /// <summary>The cases that this runner computed or tried to, and did not find done.</summary>
    public List<StudyCase> Computed { get; } = [];

    /// <summary>Computes each case that is not done with its present inputs. One that failed is tried again.</summary>
    public Dictionary<StudyCase, CaseRecord?> Run(IReadOnlyList<StudyCase> cases) => Each(cases, RunCase);

    /// <summary>
    /// Each case's record if it is of the present inputs, and otherwise null. Only models that have a record are read.
    /// </summary>
    public Dictionary<StudyCase, CaseRecord?> Collect(IReadOnlyList<StudyCase> cases) => Each(cases, (one, _) => Current(one));

    private static CaseRecord Failure(Exception fault, string key)
    {
        bool foreseen = fault is InputException or IOException or UnauthorizedAccessException or OutOfMemoryException;
        string error = foreseen ? fault.Message : $"this is a fault in WeakLink, not in the input. Please report it.\n{fault}";
        return new CaseRecord(key, null, error, fault is InputException);
    }

    private CaseRecord RunCase(StudyCase one, Action<string, double> progress)
    {
        CaseRecord? before = store.Read(one);
        LoadedCase? loaded = null;
        CaseRecord record;
        try
        {
            loaded = reader.Load(one);
            if (before is { Summary: not null } && before.Key == loaded.Key)
            {
                return before;
            }

            store.Forget(one);
            record = new CaseRecord(loaded.Key, Compute(one, loaded, progress));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            store.Forget(one);
            record = Failure(fault, loaded?.Key ?? "");
        }

        Computed.Add(one);
        store.Write(one, record);
        return record;
    }

    private CaseRecord? Current(StudyCase one)
    {
        CaseRecord? record = store.Read(one);
        if (record is null or { Key: "", Error: not null })
        {
            return record;
        }

        try
        {
            return reader.Load(one).Key == record.Key ? record : null;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return Failure(fault, "");
        }
    }

    private Dictionary<StudyCase, CaseRecord?> Each(
        IReadOnlyList<StudyCase> cases, Func<StudyCase, Action<string, double>, CaseRecord?> visit)
    {
        Dictionary<StudyCase, CaseRecord?> records = [];
        foreach (StudyCase one in CaseReader.InReadingOrder(cases))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            (string stage, double done) = ($"Case {one.Number}", records.Count / (double)cases.Count);
            options.Progress?.Invoke(stage, done);
            records[one] = Cores.Allow(() => visit(one, (_, _) => options.Progress?.Invoke(stage, done)), options.Threads);
        }

        return records;
    }

    private JsonObject Compute(StudyCase one, LoadedCase loaded, Action<string, double> progress)
    {
        // The engine gets just the sets that the key covers.
        RunOptions run = options with { Progress = progress };
        AnalysisResult result =
            loaded.Job.Blamed(() => Reliability.Analyse(UsedSets.Only(loaded.Model, loaded.Analysis), loaded.Analysis, run));
        result.Summary.Warnings.AddRange(loaded.Warnings);
        using var folder = new OutputFolder(store.FolderOf(one), [.. loaded.Job.Inputs, .. loaded.Model.Files]);
        JsonObject summary = RunOutputs.Write(loaded.Job, loaded.Model, result, folder, options.Cancellation);
        summary.Insert(0, "format", loaded.Model.Header.Format);
        return summary;
    }
}
