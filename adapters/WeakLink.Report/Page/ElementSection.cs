using WeakLink.Adapters;
using WeakLink.V1;
using static WeakLink.Report.Page.Wording;

namespace WeakLink.Report.Page;

/// <summary>The elements that carry most of the risk.</summary>
internal static class ElementSection
{
    private const int MostListed = 12, MostSets = 4;
    private const double BulkShare = 0.9;

    private static readonly string[] Kinds = ["volume", "surface", "edge"];

    public static void Write(Html page, ReportContent content)
    {
        if (content.Risk is not { } table || Ranked(table) is not { Length: > 0 } ranked)
        {
            return;
        }

        IReadOnlyList<double> shares = table.Column("origin_probability").Values;
        (int carriers, double sum) = (0, 0);
        while (carriers < ranked.Length && sum < BulkShare)
        {
            sum += shares[ranked[carriers++]];
        }

        page.Add($"""
            <section id="elements"><h2>Elements with the most risk</h2>
            <p>{100 * BulkShare:0} % of the risk is in {Count(carriers, "element")} of {table.Elements.Count:N0}.</p>
            """);
        double soFar = 0;
        IEnumerable<string> axes = "xyz".Select(axis => $"{axis} ({content.LengthUnit})");
        page.AddTable(
            "hottest",
            "lrrrlrrrl",
            ["Element", "Risk", "Share", "Running total", "Mostly from", .. axes, "In the sets"],
            ranked.Take(MostListed).Select(row => Cells(table, row, shares[row], soFar += shares[row])));
        page.Add($"""
            <p class="note">An element's share is the probability that a fracture starts in it, or in a copy of it.
            The position is its centre. <span class="screen">Click a row to find the element in the view.</span></p></section>
            """);
    }

    private static string[] Cells(RiskTable table, int row, double share, double runningTotal) =>
    [
        table.Model.ElementLabel(table.Elements[row]),
        Number(table.Columns[0].Values[row]),
        Percent(share),
        Percent(runningTotal),
        $"{Kinds.MaxBy(kind => table.Column($"{kind}_risk").Values[row])} flaws",
        .. Centre(table.Model, table.Elements[row]),
        SetsOf(table.Model, table.Elements[row]),
    ];

    /// <summary>Rows by falling risk, without those so small that together they cannot matter.</summary>
    private static int[] Ranked(RiskTable table)
    {
        IReadOnlyList<double> shares = table.Column("origin_probability").Values;
        double least = 1e-4 / shares.Count;
        List<int> rows = [];
        for (int row = 0; row < shares.Count; row++)
        {
            if (shares[row] > least)
            {
                rows.Add(row);
            }
        }

        int[] ranked = [.. rows];
        Array.Sort(Array.ConvertAll(ranked, row => -shares[row]), ranked);
        return ranked;
    }

    private static string[] Centre(StressModel model, int element)
    {
        ReadOnlySpan<int> corners = Skin.NodesOf(model, element, out _);
        string[] centre = new string[3];
        for (int axis = 0; axis < 3; axis++)
        {
            (double sum, double size) = (0, 0);
            foreach (int node in corners)
            {
                (sum, size) = (sum + model.Position(node)[axis], size + Math.Abs(model.Position(node)[axis]));
            }

            // Corners on both sides of zero cancel to rounding noise.
            centre[axis] = Number(Math.Abs(sum) < 1e-9 * size ? 0 : sum / corners.Length);
        }

        return centre;
    }

    private static string SetsOf(StressModel model, int element)
    {
        string[] names =
        [
            .. model.NamedSets
                .Where(set => set.Kind == NamedSet.Types.Kind.Elements && set.Members.AsSpan().Contains(element))
                .Select(set => set.Name)
                .Distinct(),
        ];
        return string.Join(", ", names.Take(MostSets)) + (names.Length > MostSets ? $" and {names.Length - MostSets} more" : "");
    }
}
