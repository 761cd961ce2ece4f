using WeakLink.Abaqus.Frames;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Abaqus.Listings;

/// <summary>A frame of a text file: what is said of it, and how to read each of its tables.</summary>
internal sealed class ListedFrame(ResultSet set, Func<int, DeckStep, bool> isStep)
{
    public ResultSet Set => set;

    /// <summary>Picks the frame's step among the deck's, by number or by name.</summary>
    public Func<int, DeckStep, bool> IsStep => isStep;

    /// <summary>The time since its step began, where a report gives that and no total time.</summary>
    public double? StepTime { get; init; }

    public List<Action<IRowSink>> Tables { get; } = [];

    public bool HasStress { get; private set; }

    public void Add(Columns columns, Action<IRowSink> read, string? warning = null)
    {
        if (columns.HasValues)
        {
            Tables.Add(read);
        }

        HasStress |= columns.StressMask != 0;
        if (warning is not null && columns.StressMask != 0 && !set.Warnings.Contains(warning))
        {
            set.Warnings.Add(warning);
        }
    }
}
