using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Odb;

/// <summary>An output database, which only Abaqus itself can open.</summary>
internal sealed class OdbReader : IResultReader
{
    public string Format => "abaqus-odb";

    public IReadOnlyList<string> Extensions => [".odb"];

    public IReadOnlyList<string> Settings => ["abaqus", "frames"];

    /// <summary>The layout is not published, so the extension decides.</summary>
    public bool Recognises(ReadOnlySpan<byte> head) => false;

    public StressModel Read(string path, ReadOptions options)
    {
        var export = new OdbExport(path, options.Settings.GetValueOrDefault("abaqus", "abaqus"));
        if (options.Settings.TryGetValue("frames", out string? frames))
        {
            return export.Run(frames, listAll: false);
        }

        // Every frame is a result set, but exporting is slow and most runs want only the last. The first other one that
        // is asked for is exported alone; a second means a history, which gets them all.
        StressModel last = export.Run("last", listAll: true);
        (int Set, StressModel Model)? one = null;
        StressModel? all = null;
        var gate = new Lock();
        return last.WithResults(last.Header, set =>
        {
            lock (gate)
            {
                return Holding(set).ReadSet(set);
            }
        });

        StressModel Holding(int set)
        {
            if (set == last.Header.Sets.Count)
            {
                return last;
            }

            one ??= (set, Again($"{set}"));
            return set == one.Value.Set ? one.Value.Model : all ??= Again("all");
        }

        StressModel Again(string chosen)
        {
            StressModel model = export.Run(chosen, listAll: true);
            bool same = model.ElementCount == last.ElementCount
                && model.Header.Sets.Take(last.Header.Sets.Count).SequenceEqual(last.Header.Sets);
            return same
                ? model
                : throw InputException.In(path, "the ODB changed while it was being read. Wait for its job to end.");
        }
    }
}
