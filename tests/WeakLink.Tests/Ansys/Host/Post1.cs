using System.Text.RegularExpressions;
using WeakLink.V1;

namespace WeakLink.Tests.Ansys.Host;

/// <summary>A strict stand-in for POST1's element table, after the Command Reference. It rejects the unknown.</summary>
internal sealed class Post1(StressModel model)
{
    private const double StoredResult = 123;

    private readonly HashSet<long> elements = [.. model.Elements.SelectMany(block => block.Ids)];

    public bool Entered { get; private set; }

    public int Set { get; private set; }

    /// <summary>Starts with what a user left: one element selected, and a column that has one of our labels.</summary>
    public HashSet<long> Selected { get; private set; } = [model.Elements[0].Ids[0]];

    public OrderedDictionary<string, Dictionary<long, double>> Table { get; } = new() { ["RISK"] = [], ["MINE"] = [] };

    public string Plotted { get; private set; }

    public string Title { get; private set; }

    public void Execute(string[] fields, Func<string, double> number)
    {
        Assert.True(Entered || fields[0] is "/POST1" or "FINISH", $"{fields[0]} outside POST1");
        switch (fields)
        {
            case ["/POST1" or "FINISH"]:
                Entered = fields[0] == "/POST1";
                break;
            case ["SET", "", "", "", "", "", "", var set]:
                Set = (int)number(set);
                Assert.InRange(Set, 1, model.Header.Sets.Count);
                break;
            case ["ALLSEL", "ALL"] or ["ESEL", "NONE"]:
                Selected = fields[1] == "ALL" ? [.. elements] : [];
                break;
            case ["ESEL", "A", "ELEM", "", var first, var last]:
                (double from, double to) = (number(first), number(last));
                Selected.UnionWith(elements.Where(element => element >= from && element <= to));
                break;
            case ["ETABLE", "ERAS"]:
                Table.Clear();
                break;
            case ["ETABLE", var label, "S", "X"]:
                Assert.NotEqual(0, Set);
                Assert.Matches("^(?!(REFL|STAT|ERAS|S|TEMP|VOLU)$)[A-Z][A-Z0-9_]{0,7}$", label);
                Table[label] = Selected.ToDictionary(element => element, _ => StoredResult);
                break;
            case ["DETAB", var element, var label, .. var values]:
                Assert.InRange(values.Length, 1, 6);
                Assert.True(Table.ContainsKey(label) && (element == "ALL" || Selected.Contains((long)number(element))));
                foreach (long each in element == "ALL" ? Selected : [(long)number(element)])
                {
                    values.Index().ToList()
                        .ForEach(value => Table.GetAt(Table.IndexOf(label) + value.Index).Value[each] = number(value.Item));
                }

                break;
            case ["PLETAB", var label, "NOAV"]:
                Assert.True(Table.ContainsKey(label));
                Plotted = label;
                break;
            case ["/TITLE", var title]:
                Assert.True(title.Length <= 72 && !Regex.IsMatch(title, "[%$!]"));
                Title = title;
                break;
            default:
                Assert.Contains(string.Join(',', fields), new[] { "/GRAPHICS,FULL", "/NOPR", "/GOPR", "SSUM" });
                break;
        }
    }
}
