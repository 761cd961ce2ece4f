using System.Text.RegularExpressions;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>
/// Finds the real stress in an OP2 and sorts it into result sets, without reading it. In a stress table, records
/// alternate: a header that says what follows, then the entries.
/// </summary>
internal sealed partial class StressIndex
{
    private const int HeaderWords = 146;

    // In SORT2 the element's id takes the step's place.
    private const int StepWord = 4, TitleWord = 50, LabelWord = 114;
    private const int Sort1Stress = 5;
    private const int Sort2Stress = 2005;
    private const int StrainBits = 2 | 8;
    private const int MaterialAxesBit = 16;

    private readonly Op2Stream file;
    private readonly OrderedDictionary<StressCase, (ResultSet Set, List<StressPart> Parts)> cases = [];
    private readonly Dictionary<(StressCase Case, long Type, long FirstElement), (string Table, int Count)> seen = [];
    private readonly OrderedDictionary<(int Subcase, int Analysis, long Type, int Width, long Words), Histories> histories = [];
    private readonly SortedSet<string> unread = new(StringComparer.Ordinal);
    private readonly SortedSet<int> otherSubcases = [];
    private bool complex;
    private bool strain;

    public StressIndex(Op2Stream file, IReadOnlyList<Op2Table> tables)
    {
        this.file = file;
        foreach (Op2Table table in tables.Where(table => Wants(table.Name)))
        {
            for (int i = 0; i < table.Records.Count; i += 2)
            {
                if (table.Records[i].Words > 0)
                {
                    Add(table.Name, table.Records[i], i + 1 < table.Records.Count ? table.Records[i + 1] : default);
                }
            }
        }

        AddHistories();
        NoteOtherTables([.. tables.Select(table => table.Name)]);
    }

    public string Title { get; private set; } = "";

    /// <summary>In file order.</summary>
    public IReadOnlyList<(StressCase Case, ResultSet Set, IReadOnlyList<StressPart> Parts)> Sets =>
        [.. cases.Select(entry => (entry.Key, entry.Value.Set, (IReadOnlyList<StressPart>)entry.Value.Parts))];

    /// <summary>Whether all the stress is of a kind that has no single real value.</summary>
    public bool OnlyComplex => complex && cases.Count == 0;

    /// <summary>What was passed over that the user may have taken for usable stress.</summary>
    public IEnumerable<string> Warnings()
    {
        if (unread.Count > 0)
        {
            yield return $"The file has stress that is not read, for {string.Join("; ", unread)}.";
        }

        if (complex)
        {
            yield return "The file has complex or random-response stress, which is not read.";
        }

        if (strain && cases.Count == 0)
        {
            yield return "The file has strain, which is not read in place of stress.";
        }

        if (cases.Count > 0 && otherSubcases.Except(cases.Keys.Select(key => key.Subcase)).ToArray() is [_, ..] left)
        {
            yield return $"Subcase {string.Join(", ", left)} has no stress that can be read, and so no result set.";
        }
    }

    /// <summary>The tables of plain element stress. Names that merely begin alike hold plies, strain or statistics.</summary>
    public static bool Wants(string table) => table is "OES1" or "OES1X" or "OES1X1" or "OES2";

    /// <summary>What the user wrote in a title, subtitle or label; the solver adds its own words further right.</summary>
    private static string Caption(Op2Entries header, int word)
    {
        string text = header.Text(word, 32);
        return SubcaseWords().Replace(text[..Math.Min(text.Length, 65)], "").Trim();
    }

    [GeneratedRegex(@"\bSUBCASE +\d+ *$")]
    private static partial Regex SubcaseWords();

    private static StressCase CaseOf(int subcase, int analysis, Op2Entries entry, int word) => StressCase.IsStatic(analysis)
        ? new StressCase(subcase, 1, 0, 0)
        : new StressCase(subcase, analysis, StressCase.IsTimed(analysis) ? entry.Real(word) : entry.Word(word), 0);

    private void Add(string table, Op2Record headerRecord, Op2Record data)
    {
        Op2Entries header = file.First(headerRecord, HeaderWords);
        int analysis = header.Integer(0) / 10, subcase = header.Integer(3), width = header.Integer(9);
        long code = header.Word(1), type = header.Word(2), flags = header.Word(10), thermal = header.Word(22);
        if ((flags & StrainBits) != 0 || code % 1000 != Sort1Stress || thermal == 1 || data.Words == 0)
        {
            // Strain and heat flux share these tables and layouts.
            strain |= (flags & StrainBits) != 0;
            otherSubcases.Add(subcase);
            return;
        }

        bool real = code is Sort1Stress or Sort2Stress && thermal == 0
            && (StressCase.IsStatic(analysis) || StressCase.IsMode(analysis) || StressCase.IsTimed(analysis));
        if (!real || StressLayout.Of(type, width) is not { } layout)
        {
            complex |= !real;
            otherSubcases.Add(subcase);
            if (real && StressLayout.Describe(type) is { } name)
            {
                unread.Add(name);
            }

            return;
        }

        if (data.Words % width != 0)
        {
            throw file.Damaged(data.Offset);
        }

        Title = Title.Length > 0 ? Title : Caption(header, TitleWord);
        string label = Caption(header, LabelWord);
        bool materialAxes = (flags & MaterialAxesBit) != 0;
        if (code == Sort2Stress)
        {
            var key = (subcase, analysis, type, width, data.Words);
            Histories group = histories.TryGetValue(key, out Histories? known)
                ? known
                : histories[key] = new(layout, materialAxes, label, []);
            group.Records.Add((header.Word(StepWord) / 10, data));
            return;
        }

        StressCase step = CaseOf(subcase, analysis, header, StepWord);
        var identity = (step, type, file.First(data, 1).Word(0) / 10);
        (string firstTable, int count) = seen.GetValueOrDefault(identity, (table, 0));
        // The same step in a table of another name is a copy. In one of the same name it is a later solution.
        if (firstTable == table)
        {
            seen[identity] = (table, count + 1);
            PartsOf(step with { Repeat = count }, label).Add(new StressPart(layout, [(0, data)], materialAxes, null));
        }
    }

    /// <summary>Adds the steps of SORT2 output, except those that the file also has in SORT1.</summary>
    private void AddHistories()
    {
        HashSet<(StressCase, long)> sorted = [.. seen.Keys.Select(key => (key.Case, key.Type))];
        foreach ((var key, Histories group) in histories)
        {
            Op2Entries entry = file.Entries(group.Records[0].Record, key.Width);
            for (long row = 0; entry.MoveNext(); row++)
            {
                // An entry begins with its step or, in statics, with its subcase.
                int subcase = StressCase.IsStatic(key.Analysis) ? entry.Integer(0) : key.Subcase;
                StressCase step = CaseOf(subcase, key.Analysis, entry, 0);
                if (!sorted.Contains((step, key.Type)))
                {
                    PartsOf(step, group.Label).Add(
                        new StressPart(group.Layout, group.Records, group.MaterialAxes, (row, entry.Word(0))));
                }
            }
        }
    }

    private void NoteOtherTables(HashSet<string> names)
    {
        complex |= Any("OESVM", "OESRMS", "OESPSD", "OESXRMS");
        strain |= Any("OSTR");
        if (Any("OES1C", "OES2C", "OESCP"))
        {
            unread.Add("plies");
        }

        if (cases.Count == 0 && Any("OESNL"))
        {
            unread.Add("nonlinear elements (OESNL tables) with no OES1X1 table beside them");
        }

        bool Any(params string[] starts) =>
            names.Any(name => starts.Any(start => name.StartsWith(start, StringComparison.Ordinal)));
    }

    private List<StressPart> PartsOf(StressCase step, string label) =>
        (cases.TryGetValue(step, out var known) ? known : cases[step] = (step.Describe(label), [])).Parts;

    /// <summary>SORT2 records of one element type with the same steps.</summary>
    private sealed record Histories(
        StressLayout Layout, bool MaterialAxes, string Label, List<(long Element, Op2Record Record)> Records);
}
