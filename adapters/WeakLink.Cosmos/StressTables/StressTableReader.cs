using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cosmos.StressTables;

/// <summary>
/// Any solver's list of stresses, joined with a mesh in any known format. The model keeps the mesh's format, and so its
/// write-back.
/// </summary>
internal sealed partial class StressTableReader : IResultReader
{
    public string Format => "stress-table";

    public IReadOnlyList<string> Extensions { get; } = [".csv", ".tsv", ".txt", ".lis", ".lst", ".prn", ".tab"];

    public IReadOnlyList<string> Settings { get; } =
        ["columns", .. StressColumns.Roles, "stress_unit", "separator", "decimal", "extra_rows"];

    /// <summary>Any text could be a table, so the solvers' own formats come first and the extension decides.</summary>
    public bool Recognises(ReadOnlySpan<byte> head) => false;

    public StressModel Read(string path, ReadOptions options)
    {
        IReadOnlyDictionary<string, string> settings = options.Settings;
        var layout = TableOptions.Parse(settings.GetValueOrDefault("separator"), settings.GetValueOrDefault("decimal"));
        var table = Table.Read(path, layout);
        var columns = new StressColumns(table, settings);
        if (options.MeshPath is null || options.ReadMesh is null)
        {
            throw InputException.In(
                path, "a table of stresses holds no mesh. Name the file that does with --mesh, or with mesh in the job.");
        }

        StressModel mesh = options.ReadMesh(options.MeshPath);
        if (mesh.ElementCount == 0)
        {
            throw InputException.In(options.MeshPath, "it holds no elements. Name the file with the mesh that was solved.");
        }

        columns.RequireTensor(mesh);
        ModelHeader header = mesh.Header.Clone();
        header.Sets.Clear();
        header.Sets.Add(new ResultSet
        {
            Name = Path.GetFileNameWithoutExtension(path),
            Time = 1,
            ArbitraryScale = table.Titles.Any(ModeTitle().IsMatch),
        });
        header.TemperatureUnit = columns["temperature"] is { } temperature ? TableUnits.OfTemperature(temperature) : "";
        header.StressRequest = "List the stress of the whole part, at every corner node or element, and on both faces of shells.";
        bool ignoreExtraRows = settings.GetValueOrDefault("extra_rows")?.ToLowerInvariant() switch
        {
            null or "refuse" => false,
            "ignore" => true,
            var other => throw InputException.In(path, $"extra_rows cannot be \"{other}\". Use refuse or ignore."),
        };
        double[] factors = TableUnits.Factors(table, columns, settings.GetValueOrDefault("stress_unit"), options.Units, header);
        return new StressTable(table, columns, mesh, header).Join(factors, ignoreExtraRows);
    }

    /// <summary>Of a mode or a harmonic response, ANSYS lists FREQ= where it would list TIME=.</summary>
    [GeneratedRegex(@"\bFREQ\s*=")]
    private static partial Regex ModeTitle();
}
