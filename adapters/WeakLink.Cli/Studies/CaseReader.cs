using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using WeakLink.Cli.Jobs;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

/// <summary>A case that is ready to compute.</summary>
/// <param name="Job">The case as a job.</param>
/// <param name="Model">The results.</param>
/// <param name="Analysis">With its sets counted within the model.</param>
/// <param name="Warnings">The study's own.</param>
/// <param name="Key">A digest of all that the answer depends on.</param>
internal sealed record LoadedCase(Job Job, StressModel Model, Analysis Analysis, IReadOnlyList<string> Warnings, string Key);

/// <summary>
/// Loads cases, and holds the last result file for those that follow. A case's key is taken from the model as it was
/// read and not from the named files, because readers also open decks, includes and the pieces of a parallel solve.
/// </summary>
/// <param name="read">Reads a job's own results.</param>
internal sealed class CaseReader(Func<Job, StressModel> read)
{
    private static readonly string Release = typeof(CaseReader).Assembly.GetName().Version!.ToString();

    private (string Source, Lazy<StressModel> Model)? file;
    private (StudyPart Part, Lazy<Joined> Joined)? part;

    public CaseReader()
        : this(job => job.Results.Read(job.Analysis))
    {
    }

    /// <summary>The cases with those of one result file together, so that it is read once.</summary>
    public static IEnumerable<StudyCase> InReadingOrder(IEnumerable<StudyCase> cases) =>
        cases.GroupBy(SourceIfKnown).SelectMany(group => group);

    /// <exception cref="InputException">One of the case's inputs is at fault.</exception>
    public LoadedCase Load(StudyCase one)
    {
        List<string> warnings = [];
        Job job = one.Job(warnings);
        Blame.On(job.Path ?? job.Results.Path, () => Reliability.Check(job.Analysis));
        if (file?.Source != Source(job))
        {
            file = (Source(job), new Lazy<StressModel>(() => Cached(read(job))));
        }

        if (part?.Part != one.Part)
        {
            part = null;
            StressModel results = file!.Value.Model.Value;
            part = (one.Part, new Lazy<Joined>(() => new Joined(job, results)));
        }

        // No variant changes the proof tests, so they are joined once for the part.
        Joined joined = part!.Value.Joined.Value;
        Analysis analysis = job.Analysis.Clone();
        analysis.Proof.Clear();
        analysis.Proof.AddRange(joined.Proofs);
        IEnumerable<string> sets = UsedSets.Of(joined.Model.Header, analysis).Select(joined.Set);
        string[] facts = [Release, Digest([analysis]), joined.Mesh, .. sets, .. job.Outputs, .. warnings];
        string key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', facts))));
        return new LoadedCase(job, joined.Model, analysis, warnings, key);
    }

    /// <summary>All that a reader is told.</summary>
    private static string Source(Job job)
    {
        IEnumerable<string> settings = job.Results.Options.Settings.Select(pair => $"{pair}").Order(StringComparer.Ordinal);
        return string.Join('\0', [.. job.Results.Files.Select(Path.GetFullPath), job.Analysis.Units, .. settings]);
    }

    /// <summary>A job that cannot be read fails when its case is loaded.</summary>
    private static string SourceIfKnown(StudyCase one)
    {
        try
        {
            return Source(one.Part.Job.Value);
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>
    /// Keeps result sets as they are read, in up to an eighth of the machine's memory. Later ones are read again.
    /// </summary>
    private static StressModel Cached(StressModel model)
    {
        Dictionary<int, IReadOnlyList<FieldBlock>> sets = [];
        long room = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8;
        return model.WithResults(model.Header, set =>
        {
            lock (sets)
            {
                if (!sets.TryGetValue(set, out IReadOnlyList<FieldBlock>? fields))
                {
                    fields = model.ReadSet(set);
                    room -= fields.Sum(field => (long)sizeof(double) * field.Values.Count);
                    if (room >= 0 || sets.Count == 0)
                    {
                        sets.Add(set, fields);
                    }
                }

                return fields;
            }
        });
    }

    private static string Digest(IEnumerable<IMessage> messages)
    {
        using var hash = SHA256.Create();
        using (var sink = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        using (var output = new CodedOutputStream(sink, 1 << 16, leaveOpen: true))
        {
            foreach (IMessage message in messages)
            {
                output.WriteMessage(message);
            }
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    /// <summary>A part's results with those of its proof tests, and their digests.</summary>
    private sealed class Joined
    {
        private readonly Dictionary<int, string> sets = [];

        public Joined(Job job, StressModel results)
        {
            (StressModel model, Analysis analysis) = job.Load(results);
            (Model, Proofs) = (model == results ? model : Cached(model), analysis.Proof);
            Mesh = Digest(ModelChunks.Of(model.WithResults(model.Header, _ => [])));
        }

        public StressModel Model { get; }

        public IReadOnlyList<Load> Proofs { get; }

        public string Mesh { get; }

        public string Set(int set) => sets.TryGetValue(set, out string? known) ? known : sets[set] = Digest(Model.ReadSet(set));
    }
}
