using System.CommandLine;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WeakLink.Benchmarks;
using WeakLink.Benchmarks.Inputs;
using WeakLink.Benchmarks.Runs;

var names = new Argument<string[]>("rows") { Description = "The rows to measure. Default: all." }
    .AcceptOnlyFromAmong([.. Rows.ByName.Keys, "stages"]);
var quick = Flag<bool>("--quick", "Short kernel timings, one repeat and 100,000 elements: for a first look only.");
var size = Flag<int?>("--elements", "The size of the inputs. Default: 1000000.");
var repeats = Flag<int?>("--repeats", "How often each process runs. The quickest counts. Default: 3.");
var parts = Flag<string[]>("--part", "In place of each row's own parts.").AcceptOnlyFromAmong(Rows.AllParts);
var formats = Flag<string[]>("--format", "In place of each row's own formats.")
    .AcceptOnlyFromAmong([.. Rows.Binary, .. Rows.Texts]);
var keep = Flag<string?>("--folder", "Keep the inputs and their jobs here, and use them again. Default: a temporary folder.");
var command = Flag<string?>("--command", "The weaklink to time. Default: publish one with ReadyToRun.");
var root = new RootCommand("Measures WeakLink against its speed targets. The row \"stages\" shows where a run's time goes.")
{
    names, quick, size, repeats, parts, formats, keep, command,
};
root.SetAction(line =>
{
    string folder = Path.GetFullPath(line.GetValue(keep) ?? Directory.CreateTempSubdirectory("weaklink-benchmarks").FullName);
    var bench = new Bench(folder, line.GetValue(command))
    {
        Quick = line.GetValue(quick),
        Size = line.GetValue(size) ?? (line.GetValue(quick) ? 100_000 : 1_000_000),
        Repeats = line.GetValue(repeats) ?? (line.GetValue(quick) ? 1 : 3),
        Parts = line.GetValue(parts) ?? [],
        Formats = line.GetValue(formats) ?? [],
    };
    try
    {
        string[] chosen = line.GetValue(names) is [_, ..] given ? given : [.. Rows.ByName.Keys];
        PrintRows(bench, [.. chosen.Where(Rows.ByName.ContainsKey)]);
        foreach (Input input in chosen.Contains("stages") ? bench.Inputs(["plate-shuffled"], ["vtu"]) : [])
        {
            Console.WriteLine($"{input.Name}\n{Stages.OfJob(input.Job(everyOutput: true), bench.Outputs)}");
        }
    }
    finally
    {
        bench.Tidy();
        if (line.GetValue(keep) is null)
        {
            Directory.Delete(folder, recursive: true);
        }
    }
});
return root.Parse(args).Invoke();

static Option<T> Flag<T>(string name, string description) => new(name) { Description = description };

static void PrintRows(Bench bench, string[] names)
{
    int bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
    Console.WriteLine(
        $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}, "
        + $"{Environment.ProcessorCount} cores, {bits}-bit vectors\n{(names.Length > 0 ? $"\n{Row.Heading}" : "")}");
    foreach (Row row in names.SelectMany(name => Rows.ByName[name](new Rows(bench))))
    {
        Console.WriteLine(row);
    }
}
