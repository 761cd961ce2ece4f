using System.Text.RegularExpressions;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cosmos.StressTables;

/// <summary>Which column of a table holds what: by the user's settings, and otherwise by headings that leave no doubt.</summary>
internal sealed partial class StressColumns
{
    /// <summary>In the schema's order.</summary>
    public static readonly string[] Components = ["sxx", "syy", "szz", "sxy", "syz", "sxz"];

    /// <summary>What a column can hold. Each is also the setting that names its column.</summary>
    public static readonly string[] Roles = ["node", "element", "instance", "face", .. Components, "temperature"];

    // A role with no column is a component that the user says is zero.
    private readonly Dictionary<string, TableColumn?> columns = [];
    private readonly Table table;

    public StressColumns(Table table, IReadOnlyDictionary<string, string> settings)
    {
        this.table = table;
        string[] listed = settings.GetValueOrDefault("columns", "").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < listed.Length; i++)
        {
            if (listed[i] != "-")
            {
                string role = RoleOf(listed[i]) ?? throw Fault(
                    $"\"{listed[i]}\" in the setting columns is not known. Use {string.Join(", ", Roles)}, "
                    + "or - to pass a column over.");
                Assign(role, table.Column($"{i + 1}"));
            }
        }

        foreach (string role in Roles.Where(settings.ContainsKey))
        {
            bool zero = Components.Contains(role) && settings[role].ToLowerInvariant() is "zero" or "0";
            Assign(role, zero ? null : table.Column(settings[role]));
        }

        string[] chosen = [.. columns.Keys];
        foreach (TableColumn column in table.Columns.Skip(listed.Length).Where(column => !columns.ContainsValue(column)).ToList())
        {
            if (RoleOf(column.Name) is { } role && !chosen.Contains(role))
            {
                Assign(role, column);
            }
        }

        if (!Components.Any(columns.ContainsKey))
        {
            throw Incomplete("no column is known to hold a stress component");
        }
    }

    /// <summary>The column with this role; null if there is none.</summary>
    public TableColumn? this[string role] => columns.GetValueOrDefault(role);

    /// <summary>The numeric columns that have no role and whose keys fit these patterns; null unless all are there.</summary>
    public int[]? Spare(params string[] patterns)
    {
        TableColumn[] spare = [.. table.Columns.Where(column => column.IsNumeric && !columns.ContainsValue(column))];
        int?[] found =
            [.. patterns.Select(pattern => Array.Find(spare, column => Regex.IsMatch(column.Key, $"^(?:{pattern})$"))?.Index)];
        return found.Contains(null) ? null : [.. found.OfType<int>()];
    }

    /// <summary>
    /// Refuses a table that is not a whole tensor. Only components that the elements cannot have may be left out.
    /// </summary>
    public void RequireTensor(StressModel mesh)
    {
        Formulation[] kinds = [.. mesh.Elements.Where(block => block.Shape != Shape.Unspecified && block.SkipReason.Length == 0)
            .Select(block => block.Formulation)];
        bool spatial = kinds.Any(kind => kind is Formulation.Solid or Formulation.Shell)
            || (kinds.Contains(Formulation.Unspecified)
                && Enumerable.Range(0, mesh.NodeCount).Any(node => mesh.Position(node)[2] != mesh.Position(0)[2]));
        string[] optional = spatial ? []
            : kinds.All(kind => kind == Formulation.PlaneStress) ? ["szz", "syz", "sxz"]
            : ["syz", "sxz"];
        if (Components.Except(optional).Where(role => !columns.ContainsKey(role)).ToArray() is { Length: > 0 } missing)
        {
            throw Incomplete($"it is not a whole stress tensor: no column is known to hold {string.Join(", ", missing)}");
        }
    }

    private static string? RoleOf(string name)
    {
        if (name.Contains("strain", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // "SX: X Normal stress" and "solid.sx" carry their symbol at one end.
        foreach (string key in new[] { name, name.Split(':')[0], name.Split('.')[^1] }.Select(TableColumn.KeyOf))
        {
            if (Component().Match(key) is { Success: true } match && key.Length > 1)
            {
                char[] axes = [.. match.Groups["axes"].Value.Select(
                    axis => axis switch { '1' => 'x', '2' => 'y', '3' => 'z', _ => axis }).Order()];
                return $"s{axes[0]}{axes[^1]}";
            }

            if (Label().Match(key) is { Success: true } label)
            {
                return Roles.First(role => label.Groups[role].Success);
            }
        }

        return null;
    }

    private void Assign(string role, TableColumn? column)
    {
        if (column is not null && columns.FirstOrDefault(other => other.Value == column).Key is { } taken)
        {
            throw Fault($"column {column.Label} is given as both {taken} and {role}. Give each its own column.");
        }

        if (!columns.TryAdd(role, column))
        {
            throw Fault(
                $"columns {columns[role]?.Index + 1} and {column?.Index + 1} both hold {role}. Set {role}, alone, "
                + "to the number of the one that is meant.");
        }
    }

    private InputException Incomplete(string cause) => Fault(
        $"{cause}. Its columns are {string.Join(", ", table.Columns.Take(30).Select(column => column.Label))}. "
        + "Von Mises and principal stresses are not enough, and the order of the shears is never guessed: "
        + "list all six components, and name them in the headings or in the reader's settings, "
        + "such as columns = \"node,sxx,syy,szz,sxy,sxz,syz\", sxy = \"HEADING\" or szz = \"zero\".");

    private InputException Fault(string causeAndRemedy) => InputException.In(table.Path, causeAndRemedy);

    // Not "x" (a position), "tx" (a translation), "s1" (a principal value), "s4" (whose axes vary by solver) or "exx" (a strain).
    [GeneratedRegex(
        @"^(?:(?:s|sig|sigma|σ|stress|normal|shear)*(?<axes>[xyz]{1,2})(?:normal|shear|stress)*"
        + @"|(?:s|sig|sigma|σ|stress)+(?<axes>[123]{2})|(?:t|tau|τ)(?<axes>[xyz]{2}|[123]{2}))$")]
    private static partial Regex Component();

    [GeneratedRegex(
        @"^(?:(?<node>node|nid|grid|knoten|noeud|nœud|nodo)|(?<element>element|elem|eid|élément|elemento))"
        + "(?:id|no|nr|num|number|label)?$"
        + @"|^(?:(?<instance>(?:part)?instance(?:name)?)|(?<face>shellface|face)|(?<temperature>temp|temperature))$")]
    private static partial Regex Label();
}
