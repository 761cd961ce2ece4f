using Google.Protobuf.Collections;
using WeakLink.Adapters;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>A result file, and how to read it.</summary>
internal sealed record ResultSource(string Path, ReadOptions Options)
{
    public IEnumerable<string> Files => Options.MeshPath is { } mesh ? [Path, mesh] : [Path];

    public StressModel Read(Analysis analysis) =>
        Solvers.Formats.Read(Path, Options with { Units = analysis.Units.Length > 0 ? analysis.Units : null });
}

/// <summary>An analysis with the files that it is of.</summary>
/// <param name="Results">The service's results.</param>
/// <param name="Analysis">In it, the sets of a proof test with results of its own count within those.</param>
internal sealed record Job(ResultSource Results, Analysis Analysis)
{
    public static IReadOnlyList<string> AllOutputs { get; } = ["summary", "csv", "vtu", "report", "host"];

    /// <summary>The job file, if there is one.</summary>
    public string? Path { get; init; }

    public IReadOnlyList<string> MaterialFiles { get; init; } = [];

    /// <summary>The results of their own that proof tests have, by the test's position.</summary>
    public IReadOnlyDictionary<int, ResultSource> ProofResults { get; init; } = new Dictionary<int, ResultSource>();

    public IReadOnlyList<string> Outputs { get; init; } = AllOutputs;

    /// <summary>Every file that the job names.</summary>
    public IReadOnlyList<string> Inputs =>
    [
        .. new[] { Path }.OfType<string>()
            .Concat(Results.Files)
            .Concat(ProofResults.Values.SelectMany(source => source.Files))
            .Concat(MaterialFiles)
            .Distinct(),
    ];

    /// <summary>
    /// Checks the analysis and reads the results. The analysis that comes back counts sets within the one model.
    /// </summary>
    /// <param name="results">The service's results, where the caller has read them already.</param>
    public (StressModel Model, Analysis Analysis) Load(StressModel? results = null)
    {
        Blame.On(Path ?? Results.Path, () => Reliability.Check(Analysis));
        (StressModel model, Analysis analysis) = (results ?? Results.Read(Analysis), Analysis.Clone());
        foreach ((int test, ResultSource source) in ProofResults)
        {
            StressModel other = source.Read(Analysis);
            int offset = model.Header.Sets.Count;
            model = ModelJoin.Append(model, other, Analysis, source.Path);
            MoveSets(analysis.Proof[test], other.Header.Sets, offset, source.Path);
        }

        return (model, analysis);
    }

    /// <summary>Runs an engine, here or elsewhere, and puts the job's file before what it refuses.</summary>
    public T Blamed<T>(Func<T> run) => Blame.On(Path ?? Results.Path, run, Inputs);

    /// <summary>Renumbers a proof test's sets, from its own file's to the joined model's.</summary>
    private static void MoveSets(Load proof, RepeatedField<ResultSet> own, int offset, string path)
    {
        if (proof is { Load_: LoadKind.History, Steps.Count: 0, HasSet: false })
        {
            proof.Steps.AddRange(
                own.Select((set, i) => new LoadStep { Set = i + 1, Time = set.Time - (i > 0 ? own[i - 1].Time : 0) }));
        }

        proof.Set = Moved(proof.HasSet ? proof.Set : own.Count);
        foreach (LoadStep step in proof.Steps.Where(step => step.HasSet))
        {
            step.Set = Moved(step.Set);
        }

        if (proof.HasSteadySet)
        {
            proof.SteadySet = Moved(proof.SteadySet);
        }

        int Moved(int set) => set >= 1 && set <= own.Count
            ? offset + set
            : throw InputException.In(
                path, $"there is no result set {set}: the file has {own.Count}. Sets count from 1, in file order.");
    }
}
