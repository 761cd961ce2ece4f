namespace WeakLink.V1;

/// <summary>The result sets that an analysis reads, so that the others need not be sent or compared.</summary>
public static class UsedSets
{
    /// <summary>The set that a load names, or else the service, or else the analysis; null if none does.</summary>
    public static int? Named(Analysis analysis, Load load) => load.HasSet ? load.Set
        : analysis.Service is { HasSet: true } service ? service.Set
        : analysis.HasSet ? analysis.Set : null;

    /// <summary>Their numbers, from 1 and ascending. Absent or refused sets are left for the engine to report.</summary>
    public static IReadOnlyList<int> Of(ModelHeader header, Analysis analysis)
    {
        int[] own = [.. Enumerable.Range(1, header.Sets.Count).Where(set => !header.Sets[set - 1].Joined)];
        IEnumerable<int> OfLoad(Load load)
        {
            int set = Named(analysis, load) ?? own.LastOrDefault();
            IEnumerable<int> sets = load.Steps.Count > 0
                ? load.Steps.Select(step => step.HasSet ? step.Set : set)
                : load.Load_ == LoadKind.History ? own : [set];
            return load.HasSteadySet ? sets.Append(load.SteadySet) : sets;
        }

        return [.. analysis.Proof.Append(analysis.Service ?? new Load()).SelectMany(OfLoad).Distinct().Order()
            .Where(set => set >= 1 && set <= header.Sets.Count && header.Sets[set - 1].Refusal.Length == 0)];
    }

    /// <summary>
    /// The model with no fields in its other sets. The engine refuses an empty set, so a set wrongly left out cannot go
    /// unnoticed.
    /// </summary>
    public static StressModel Only(StressModel model, Analysis analysis)
    {
        HashSet<int> used = [.. Of(model.Header, analysis)];
        return model.WithResults(model.Header, set => used.Contains(set) ? model.ReadSet(set) : []);
    }
}
