using WeakLink.V1;

namespace WeakLink.Vtk;

/// <summary>Which of a file's arrays hold what, from the reader's settings and the usual names.</summary>
internal sealed class VtuSettings
{
    public const string StressName = "S", TemperatureName = "Temperature", MaterialName = "material", ElementName = "element";

    public VtuSettings(string path, Pieces pieces, IReadOnlyDictionary<string, string> settings)
    {
        Stress = Find("stress", "six or nine components", column => column.Array.Components is 6 or 9, StressName);
        Temperature = Find("temperature", "one component", column => column.Array.Components == 1, TemperatureName);
        Material = Find("material", "one component on cells", IsCellScalar, MaterialName, "materialid", "materialids", "matid");
        ElementIds = Find("element", "one component on cells", IsCellScalar, ElementName, "elementid", "elementids");
        Ghosts = pieces.Columns.FirstOrDefault(column => IsCellScalar(column) && column.Array.Name == "vtkGhostType");
        StressOrder = settings.GetValueOrDefault("stress_order");
        JoinPoints = settings.GetValueOrDefault("join_points") is not { } join ? null
            : bool.TryParse(join, out bool value) ? value
            : throw InputException.In(path, $"the setting join_points is \"{join}\". Give true or false.");
        StressRequest = $"Store stress in a point or cell array of six or nine components named {StressName}, or name "
            + $"another with the reader's setting stress. {Candidates(column => column.Array.Components is 6 or 9)}";

        static bool IsCellScalar(Column column) => !column.AtPoints && column.Array.Components == 1;

        static bool IsAmong(string name, string[] names) =>
            names.Contains(name.Replace("_", ""), StringComparer.OrdinalIgnoreCase);

        string Candidates(Func<Column, bool> fits) =>
            pieces.Columns.Where(fits).Select(column => $"\"{column.Array.Name}\"").Distinct().ToList() is [_, ..] names
                ? $"The file has {string.Join(", ", names)}."
                : "The file has none.";

        Column? Find(string key, string form, Func<Column, bool> fits, params string[] usual)
        {
            string[] names = settings.TryGetValue(key, out string? given) ? [given] : usual;
            Column? found = pieces.Columns.FirstOrDefault(column => fits(column) && column.Array.Name == names[0])
                ?? pieces.Columns.FirstOrDefault(column => fits(column) && IsAmong(column.Array.Name, names));
            return found is not null || given is null
                ? found
                : throw InputException.In(
                    path, $"there is no array \"{given}\" of {form}, for the setting {key}. {Candidates(fits)}");
        }
    }

    public static IReadOnlyList<string> Keys { get; } =
        ["stress", "stress_order", "temperature", "material", "element", "join_points"];

    public Column? Stress { get; }

    public string? StressOrder { get; }

    public string StressRequest { get; }

    public Column? Temperature { get; }

    public Column? Material { get; }

    public Column? ElementIds { get; }

    public Column? Ghosts { get; }

    /// <summary>Null leaves it to the file's layout.</summary>
    public bool? JoinPoints { get; }
}
