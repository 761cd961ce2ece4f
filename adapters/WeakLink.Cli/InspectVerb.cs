using System.CommandLine;
using WeakLink.Cli.Jobs;
using WeakLink.Engine;
using WeakLink.V1;
using static WeakLink.Cli.SummaryText;

namespace WeakLink.Cli;

internal static class InspectVerb
{
    private const int MostListed = 20;

    public static Command Create()
    {
        Command verb = Verb.Create("inspect", "Show what a result file holds, in its own units.",
            "inspect part.rst --element 12");
        var source = new ResultOptions(verb);
        var element = verb.AddOption<string?>("--element", "ID", "List the stress of this element: ID or INSTANCE.ID.");
        verb.SetAction(line =>
        {
            string path = source.Path(line);
            StressModel model = Solvers.Formats.Read(path, source.Reading(line) with { AsStored = true });
            Inspection found = Blame.On(path, () => Inspector.Inspect(model, source.Set(line), line.GetValue(element)));
            line.Print(found.ToJson(), output => Write(output, found));
        });
        return verb;
    }

    private static void Write(TextWriter output, Inspection found)
    {
        output.WriteTable(Facts(found).Where(row => row[1].Length > 0));
        output.WriteLeftOut("Skipped", found.Skipped);
        output.WriteLeftOut("Unsupported", found.Unsupported);
        if (found.Points.Count > 0)
        {
            output.WriteTable([["at", "layer", "xx", "yy", "zz", "xy", "yz", "xz"], .. found.Points.Select(Row)]);
        }

        output.WriteWarnings(found.Warnings);
    }

    /// <summary>Names with their values, which are empty where the file has none.</summary>
    private static string[][] Facts(Inspection found)
    {
        (string volumeUnit, string stressUnit) =
            found.Units.Split('-', 2) is [var length, var stress] ? ($" {length}^3", $" {stress}") : ("", "");
        string temperatures = string.Join(" to ", found.TemperatureRange.Select(Number));
        IEnumerable<string[]> namedSets = found.NamedSets
            .GroupBy(set => set.Kind)
            .Select(kind => new[] { $"Sets of {kind.Key.Word()}", List(kind.Select(set => $"{set.Name} ({set.Count})")) });
        return
        [
            ["Format", found.Format],
            ["Title", found.Title],
            ["Units", found.Units.Length > 0 ? found.Units : "not stated"],
            ["Nodes", $"{found.Nodes}"],
            ["Elements", $"{found.Elements}: {List(found.ElementTypes.Select(type => $"{type.Value} of type {type.Key}"))}"],
            ["Volume", Number(found.Volume) + volumeUnit],
            ["Sectors", found.Sectors > 0 ? $"{found.Sectors}" : ""],
            ["Materials", List(found.Materials.Select(material => $"{material.Id} {material.Name}".Trim()))],
            .. namedSets,
            ["Result sets", $"{found.Sets}"],
            ["This set", found.HasSet ? ThisSet(found) : ""],
            ["Max principal", found.HasMaxPrincipal ? Number(found.MaxPrincipal) + stressUnit : ""],
            ["  in shells", found.HasMaxPrincipalShell ? Number(found.MaxPrincipalShell) + stressUnit : ""],
            ["  in rings", found.HasMaxPrincipalAxisymmetric ? Number(found.MaxPrincipalAxisymmetric) + stressUnit : ""],
            ["Temperature", temperatures.Length > 0 ? $"{temperatures} {found.TemperatureUnit}" : ""],
        ];
    }

    private static string ThisSet(Inspection found)
    {
        ResultSet set = found.ResultSets[found.Set - 1];
        string noun = found.ElementsWithStress == 1 ? "element" : "elements";
        return $"{found.Set}: {set.Name} at time {set.Time:G6}; stress in {found.ElementsWithStress} {noun}";
    }

    private static string[] Row(StressPoint point) =>
    [
        point.HasNode ? $"node {point.Node}" : $"point {point.Point}",
        point.HasLayer ? $"{point.Layer:G3}" : "",
        .. point.Stress.Select(value => $"{value:G6}"),
    ];

    private static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        string more = all.Length > MostListed ? $" and {all.Length - MostListed} more (see --json)" : "";
        return string.Join(", ", all.Take(MostListed)) + more;
    }
}
