using System.Collections;
using System.Globalization;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>Writes a material as the TOML file that a job reads.</summary>
internal static class MaterialText
{
    private const int NumbersInLine = 8;

    /// <summary>The file's text. The fit's warnings go into its comments, for whoever uses the material later.</summary>
    public static string Of(Material material, IEnumerable<string> comments, IEnumerable<string> warnings)
    {
        var text = new StringBuilder();
        string[] head =
            [.. comments, .. warnings.Select(warning => $"Warning: {warning}"), "Units: MPa, mm, s and degrees Celsius."];
        foreach (string comment in head)
        {
            text.Append("# ").AppendJoin("", comment.Select(c => char.IsControl(c) ? ' ' : c)).Append('\n');
        }

        AppendTable(text, material, "");
        return text.ToString();
    }

    private static void AppendTable(StringBuilder text, IMessage table, string path)
    {
        IList<FieldDescriptor> fields = table.Descriptor.Fields.InDeclarationOrder();
        // A table's own keys must come before the tables inside it.
        foreach (FieldDescriptor field in fields.Where(field => field.FieldType != FieldType.Message))
        {
            if (Items(table, field) is [_, ..] items)
            {
                text.Append(field.Name).Append(" = ").Append(items.Length == 1 ? Value(items[0]) : List(items)).Append('\n');
            }
        }

        foreach (FieldDescriptor field in fields.Where(field => field.FieldType == FieldType.Message))
        {
            object[] items = Items(table, field);
            foreach (IMessage inner in items.Cast<IMessage>())
            {
                text.Append(items.Length > 1 ? $"\n[[{path}{field.Name}]]\n" : $"\n[{path}{field.Name}]\n");
                if (inner is SampleStatistics)
                {
                    text.Append("# What the specimens leave open. A run reports it as pf_bounds.\n");
                }

                AppendTable(text, inner, $"{path}{field.Name}.");
            }
        }
    }

    /// <summary>A field's values; none if it is not set.</summary>
    private static object[] Items(IMessage table, FieldDescriptor field) => field.Accessor.GetValue(table) switch
    {
        IList list => [.. list.Cast<object>()],
        var value when field.HasPresence => field.Accessor.HasValue(table) ? [value] : [],
        Enum choice when choice.Word() == "unspecified" => [],
        "" or 0 or false => [],
        var value => [value],
    };

    private static string List(object[] items)
    {
        string[] lines = [.. items.Select(Value).Chunk(NumbersInLine).Select(chunk => string.Join(", ", chunk))];
        return lines.Length == 1 ? $"[{lines[0]}]" : $"[\n  {string.Join(",\n  ", lines)},\n]";
    }

    private static string Value(object value) => value switch
    {
        string words => $"\"{string.Concat(words.Select(Escaped))}\"",
        Enum choice => Value(choice.Word()),
        double number => number.ToString("g9", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant(),
    };

    private static string Escaped(char letter) => letter switch
    {
        '"' or '\\' => $"\\{letter}",
        _ when char.IsControl(letter) => $"\\u{(int)letter:X4}",
        _ => $"{letter}",
    };
}
