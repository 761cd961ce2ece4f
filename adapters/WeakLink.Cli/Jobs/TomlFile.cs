using System.Collections;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Tomlyn.Model;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>A TOML file whose keys are the fields of the schema's messages.</summary>
internal sealed partial class TomlFile
{
    private readonly string[] lines;

    public TomlFile(string path)
    {
        Path = path;
        (Root, lines) = TomlSyntax.Read(path);
    }

    public string Path { get; }

    public TomlTable Root { get; }

    /// <summary>Whether a file is TOML, by its name or else by a line that names the results.</summary>
    public static bool IsJob(string path)
    {
        if (path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        return File.Exists(path) && new FileInfo(path).Length < 1 << 20
            && ResultsKey().IsMatch(TypedText.Decode(File.ReadAllBytes(path)));
    }

    /// <summary>The tables under a key, which may hold one or an array of them.</summary>
    public TomlTable[] Tables(TomlTable table, string key) =>
        table.TryGetValue(key, out object? value) ? [.. Items(value).Select(item => Table(key, item))] : [];

    public string? Text(TomlTable table, string key) => table.TryGetValue(key, out object? value) ? Text(key, value) : null;

    /// <summary>One text or a list of them.</summary>
    public string[]? Texts(TomlTable table, string key) =>
        table.TryGetValue(key, out object? value) ? [.. Items(value).Select(item => Text(key, item))] : null;

    /// <summary>The file that a key names, relative to this one.</summary>
    public string? Place(TomlTable table, string key) => Text(table, key) is { } named ? Resolve(key, named) : null;

    public string Resolve(string key, string named)
    {
        if (named.Trim().Length == 0 || named.Contains('\0', StringComparison.Ordinal))
        {
            throw Fault(key, $"{key} names no file. Give its path.");
        }

        string folder = System.IO.Path.GetDirectoryName(Path) ?? "";
        string place = System.IO.Path.Combine(folder, named);
        return File.Exists(place) ? place : System.IO.Path.Combine(folder, named.Replace('\\', '/'));
    }

    /// <summary>Sets a message's fields from a table. What the message has stays, unless the table gives it anew.</summary>
    /// <param name="table">The table.</param>
    /// <param name="message">The message.</param>
    /// <param name="others">Keys that the caller reads itself.</param>
    public void Bind(TomlTable table, IMessage message, params string[] others)
    {
        foreach ((string key, object value) in table.Where(entry => !others.Contains(entry.Key)))
        {
            FieldDescriptor field = message.Descriptor.FindFieldByName(key)
                ?? throw Unknown(key, [.. KeysOf(message.Descriptor), .. others], message.Descriptor);
            if (!field.IsRepeated)
            {
                field.Accessor.SetValue(message, Value(field, value, field.Accessor.GetValue(message)));
                continue;
            }

            // One table adds to the one that a material file gave; anything else replaces the list.
            var list = (IList)field.Accessor.GetValue(message);
            object? single = list.Count == 1 && value is TomlTable ? list[0] : null;
            if (list.Count > 1 && value is TomlTable)
            {
                throw Fault(
                    key,
                    $"the material file has {list.Count} {key} tables, so one here cannot add to them. "
                    + $"Change that file, or replace them all with [[material.{key}]].");
            }

            list.Clear();
            foreach (object? item in Items(value))
            {
                list.Add(Value(field, item, single));
            }
        }
    }

    /// <summary>A fault at the first line that has a key.</summary>
    public InputException Fault(string key, string causeAndRemedy)
    {
        var pattern = new Regex($@"^[^#]*(?<![\w-]){Regex.Escape(key)}[""']?\s*[=\].]", RegexOptions.None,
            TimeSpan.FromSeconds(5));
        int[] found = [.. lines.Index().Where(line => pattern.IsMatch(line.Item)).Select(line => line.Index + 1).Take(2)];
        return found.Length == 1 ? InputException.At(Path, found[0], causeAndRemedy) : InputException.In(Path, causeAndRemedy);
    }

    public InputException Unknown(string key, string[] known, MessageDescriptor? owner = null)
    {
        string advice = Home(key, owner) is { } home
            ? $" here. Move it {home}"
            : $". The nearest known key is \"{Spelling.Nearest(key, known)}\"";
        return Fault(key, $"the key \"{key}\" is not known{advice}.");
    }

    /// <summary>Where a key belongs that is typed in the wrong table; null if it is of no other.</summary>
    private static string? Home(string key, MessageDescriptor? owner)
    {
        bool IsOf(MessageDescriptor table) => table != owner && table.FindFieldByName(key) is not null;
        return owner is null ? null
            : IsOf(Analysis.Descriptor) || (owner != Analysis.Descriptor && JobFile.OwnKeys.Contains(key))
                ? "above the first [table]"
            : IsOf(Load.Descriptor) ? "below [service]"
            : IsOf(Target.Descriptor) ? "below [target]"
            : IsOf(Material.Descriptor) ? "to the top of its material, above the tables of flaws"
            : owner == Material.Descriptor && IsOf(FlawPopulation.Descriptor) ? "into a volume, surface or edge table"
            : null;
    }

    private static IEnumerable<string> KeysOf(MessageDescriptor table) =>
        table.Fields.InDeclarationOrder().Select(field => field.Name);

    private static IEnumerable<object?> Items(object? value) =>
        value is TomlArray or TomlTableArray ? ((IEnumerable)value).Cast<object?>() : [value];

    private TomlTable Table(string key, object? value) =>
        value as TomlTable ?? throw Fault(key, $"{key} must be a table, such as [{key}] with its keys below.");

    private string Text(string key, object? value) => value switch
    {
        string text => text,
        long or double or bool => FormattableString.Invariant($"{value}").ToLowerInvariant(),
        _ => throw Fault(key, $"{key} must be text in quotes."),
    };

    private object Value(FieldDescriptor field, object? value, object? present)
    {
        string key = field.Name;
        double? number = value switch { long whole => whole, double real when double.IsFinite(real) => real, _ => null };
        switch (field.FieldType)
        {
            case FieldType.Message:
                var message = present as IMessage ?? field.MessageType.Parser.ParseFrom(ByteString.Empty);
                Bind(Table(key, value), message);
                return message;
            case FieldType.String:
                return Text(key, value);
            case FieldType.Bool:
                return bool.TryParse($"{value}", out bool flag) ? flag : throw Fault(key, $"{key} must be true or false.");
            case FieldType.Enum:
                return Choice(key, field.EnumType, value);
            case FieldType.Double:
                return number ?? throw Fault(key, $"{key} must be a finite number, with no quotes and no unit.");
            default:
                if (number is not { } count || !double.IsInteger(count) || Math.Abs(count) > int.MaxValue)
                {
                    throw Fault(key, $"{key} must be a whole number, with no quotes.");
                }

                return field.FieldType == FieldType.Int32 ? (object)(int)count : (long)count;
        }
    }

    private object Choice(string key, EnumDescriptor type, object? value)
    {
        // The first value of each enumeration stands for none.
        EnumValueDescriptor[] choices = [.. type.Values.Skip(1)];
        string[] words = Array.ConvertAll(choices, choice => choice.Word());
        string word = Text(key, value).Trim().Replace('_', '-').Replace(' ', '-');
        return Array.IndexOf(words, word.ToLowerInvariant()) is >= 0 and int index
            ? Enum.ToObject(type.ClrType, choices[index].Number)
            : throw Fault(key, $"{key} = \"{word}\" is not known. Use one of: {string.Join(", ", words)}.");
    }

    [GeneratedRegex(@"^\s*results\s*=\s*[""']", RegexOptions.Multiline)]
    private static partial Regex ResultsKey();
}
