namespace WeakLink.Tests.Abaqus;

/// <summary>Writes a job's results as the viewer's reports and the solver's printout lay them out.</summary>
internal static class ListingWriter
{
    public static string Rpt(TestJob job, string place = "points") => string.Concat(job.Loads.Select((load, increment) =>
    {
        string[] sides = job.IsShell ? [" : SNEG, (fraction = -1.0)", " : SPOS, (fraction = 1.0)"] : [""];
        (string words, string[] upper, string[] lower) = place switch
        {
            "points" => ("integration points", new[] { "Element", "Int" }, new[] { "Label", "Pt" }),
            "element nodes" => ("element nodes", ["Element", "Node"], ["Label", "Label"]),
            "centroid" => ("element centroid", ["Element Label"], [""]),
            _ => ("nodes", ["Node Label"], [""]),
        };
        string[] names = ["S.Max. Prin(a)", .. job.Components.Select(name => "S." + name), "TEMP"];
        string heading = Line([.. upper, .. names.SelectMany(name => sides.Select(_ => name))])
            + Line([.. lower, .. names.SelectMany(_ => sides.Select((_, side) => $"@Loc {side + 1}"))]);
        return $"{new string('*', 80)}\nField Output Report, written Mon Jan  1 12:00:00 2024\n\n"
            + "Source 1\n---------\n\n   ODB: C:/é/job.odb\n"
            + $"   Step: Step-1\n   Frame: {FrameName(increment)}\n\n"
            + string.Concat(sides.Select((side, index) => $"Loc {index + 1} : Values from source 1{side}\n"))
            + "\nOutput sorted by column \"Element Label\".\n\n"
            + string.Concat(job.Rows(place, load).GroupBy(row => row.Instance).Select(instance =>
                $"Field Output reported at {words} for part: {job.Instances[instance.Key]}\n\n{heading}{new string('-', 60)}\n"
                + string.Concat(instance.Chunk(sides.Length).Select(rows => Line(
                [
                    .. Labels(rows[0], place),
                    .. names.SelectMany((_, column) => rows.Select(row =>
                        $"{job.Values(row).Prepend(9e9).Append(row.Temperature).ElementAt(column):0.00000000E+00}")),
                ])))
                + "\n\n  Minimum       1.\n      At Element      3\n\n"));

        static string Line(string[] cells) => " " + string.Concat(cells.Select(cell => cell.PadLeft(17))) + "\n";
    }));

    public static string Csv(TestJob job, string place = "points") => string.Concat(job.Loads.Select((load, increment) =>
    {
        string labels = place switch
        {
            "points" => " Element Label,         IntPt",
            "element nodes" => " Element Label,    Node Label",
            "centroid" => " Element Label",
            _ => "    Node Label",
        };
        return $"ODB Name,Step,Frame,Part Instance Name,{labels},X,Y,Z,Section Name,Material Name,Section Point,"
            + $"{string.Concat(job.Components.Select(name => $"         S-{name},"))}          TEMP\r\n"
            + string.Concat(job.Rows(place, load).Select(Row));

        string Row(TestRow row) => $"C:/é/job.odb,Step-1,{FrameName(increment)},{job.Instances[row.Instance]},"
            + string.Join(",", Labels(row, place).Select(label => label.PadLeft(14)))
            + $",0.,0.,0.,\"Section-ALL\",\"CERAMIC\",\"{row.SectionPointName}\","
            + string.Join(",", job.Values(row).Append(row.Temperature).Select(value => $"{value,16:0.00000000E+00}"))
            + "\r\n";
    }));

    /// <summary>With all the digits, which Abaqus does not print, so that results can be compared closely.</summary>
    public static string Dat(TestJob job, string place = "points", string footnote = "")
    {
        const string Page = "1\n\n   Abaqus 2023                     Date 01-Jan-2024   Time 12:00:00\n\n";
        const string Step = "                        S T E P       1     S T A T I C   A N A L Y S I S\n\n";
        (string words, string labels) = place switch
        {
            "points" => ("AT THE INTEGRATION POINTS", "ELEMENT  PT"),
            "element nodes" => ("AT THE NODES", "ELEMENT  NODE"),
            "centroid" => ("AT THE CENTROID", "ELEMENT"),
            _ => ("AVERAGED AT THE NODES", "NODE"),
        };
        return $"{Page}GLOBAL TO LOCAL NODE AND ELEMENT MAPS\n"
            + Map("node", job.Box.Nodes.Count, job.NodeNumber, TestJob.NodeLabel)
            + Map("element", job.Box.Elements.Count, job.ElementNumber, TestJob.ElementLabel)
            + $"\nLOCAL TO GLOBAL NODE AND ELEMENT MAPS\n\n{Step}"
            + $" THE FOLLOWING TABLE IS PRINTED AT EVERY 1 INCREMENT FOR ALL ELEMENTS OF TYPE {job.Type}.\n\n{Page}{Step}"
            + string.Concat(job.Loads.Select((load, index) => Increment(index + 1, load)))
            + "\n          THE ANALYSIS HAS BEEN COMPLETED\n";

        string Increment(int number, double load) => $"      INCREMENT     {number} SUMMARY\n\n"
            + $" TIME INCREMENT COMPLETED  1.00    ,  FRACTION OF STEP COMPLETED  {(double)number / job.Loads.Length:0.00}\n"
            + $" STEP TIME COMPLETED  {number}.00,  TOTAL TIME COMPLETED  {number}.00\n\n"
            + "          E L E M E N T   O U T P U T\n\n"
            + string.Concat(job.Instances.Select((_, instance) => Table(instance, load)));

        string Table(int instance, double load) =>
            $"   THE FOLLOWING TABLE IS PRINTED {words} FOR ELEMENT TYPE {job.Type} AND ELEMENT SET\n"
            + $"   ASSEMBLY_{job.Instances[instance]}_ALL\n\n"
            + $"    {labels}{(job.IsShell ? " SEC" : "")} FOOT-   {string.Join("         ", job.Components)}\n"
            + "                NOTE\n\n"
            + string.Concat(job.Rows(place, load)
                .Where(row => row.Instance == instance && row.Stress.Any(value => Math.Abs(value) > 1e-9)).Select(Row))
            + "\n MAXIMUM    1.000\n ELEMENT    1\n\n";

        string Map(string noun, int count, Func<int, long, long> number, Func<long, long> label) =>
            $"\n   global    local  instance\n   {noun}  {noun}  name\n ------\n" + string.Concat(job.Instances.SelectMany(
                (name, instance) =>
                    Enumerable.Range(1, count).Select(item => $"{number(instance, item),10}{label(item),10}  {name}\n")));

        string Row(TestRow row) => (place == "nodes" ? "" : $"{job.ElementNumber(row.Instance, row.Element),11}")
            + (place == "centroid" ? "" : $"{(place == "points" ? row.Point : job.NodeNumber(row.Instance, row.Point)),6}")
            + $"{(job.IsShell ? $"{row.SectionPoint,4}" : "")}  {footnote}  "
            + string.Concat(job.Values(row).Select(value => $"{value,17:0.00000000E+00}")) + "\n";
    }

    private static string FrameName(int increment) => $"Increment      {increment + 1}: Step Time =    {increment + 1}.000";

    private static string[] Labels(TestRow row, string place) => place switch
    {
        "points" => [$"{TestJob.ElementLabel(row.Element)}", $"{row.Point}"],
        "element nodes" => [$"{TestJob.ElementLabel(row.Element)}", $"{TestJob.NodeLabel(row.Point)}"],
        "centroid" => [$"{TestJob.ElementLabel(row.Element)}"],
        _ => [$"{TestJob.NodeLabel(row.Point)}"],
    };
}
