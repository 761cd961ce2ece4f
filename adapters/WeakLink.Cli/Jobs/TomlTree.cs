using Tomlyn.Model;
using Tomlyn.Syntax;
using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>
/// Makes tables of a parsed TOML document. Tomlyn's own deserializer (2.11) loses input without a word: a repeated key
/// replaces the first, and a [[material]] or [material.surface] after [service] replaces all the materials before it.
/// </summary>
internal sealed class TomlTree(string path)
{
    private readonly HashSet<TomlTable> headed = new(ReferenceEqualityComparer.Instance);

    /// <exception cref="InputException">A key or a table is given twice.</exception>
    public TomlTable Build(DocumentSyntax document)
    {
        TomlTable root = Fill([], document.KeyValues);
        foreach (TableSyntaxBase section in document.Tables)
        {
            Fill(Open(root, section), section.Items);
        }

        return root;
    }

    private static string[] Names(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? part) =>
        (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? "";

    private static object GetOrAdd(TomlTable table, string name, object empty) =>
        table.TryAdd(name, empty) ? empty : table[name];

    /// <summary>The table that a [heading] or a [[heading]] starts.</summary>
    private TomlTable Open(TomlTable root, TableSyntaxBase section)
    {
        (TomlTable owner, string name) = Locate(root, section.Name!);
        bool isListed = section is TableArraySyntax;
        switch (GetOrAdd(owner, name, isListed ? new TomlTableArray() : new TomlTable()))
        {
            case TomlTableArray list when isListed:
                list.Add([]);
                return list[^1];
            case TomlTable table when !isListed && headed.Add(table):
                return table;
            default:
                throw Repeated(section.Name!);
        }
    }

    private TomlTable Fill(TomlTable table, IEnumerable<KeyValueSyntax> entries)
    {
        foreach (KeyValueSyntax entry in entries)
        {
            (TomlTable owner, string name) = Locate(table, entry.Key!);
            if (!owner.TryAdd(name, Value(entry.Value)))
            {
                throw Repeated(entry.Key!);
            }
        }

        return table;
    }

    /// <summary>The table that holds a dotted key's last name. The way leads through the latest table of a list.</summary>
    private (TomlTable Owner, string Name) Locate(TomlTable table, KeySyntax key)
    {
        string[] names = Names(key);
        foreach (string name in names[..^1])
        {
            table = GetOrAdd(table, name, new TomlTable()) switch
            {
                TomlTable inner => inner,
                TomlTableArray list => list[^1],
                _ => throw Repeated(key),
            };
        }

        return (table, names[^1]);
    }

    private object Value(ValueSyntax? value) => value switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax whole => whole.Value,
        FloatValueSyntax real => real.Value,
        BooleanValueSyntax flag => flag.Value,
        DateTimeValueSyntax date => date.Value,
        ArraySyntax array => List(array),
        InlineTableSyntax table => Fill([], table.Items.Select(item => item.KeyValue!)),
        _ => throw InputException.In(path, "a key has no value. Write each line as key = value."),
    };

    private TomlArray List(ArraySyntax array) => [.. array.Items.Select(item => Value(item.Value))];

    private InputException Repeated(KeySyntax key) => InputException.At(
        path,
        key.Span.Start.Line + 1,
        $"`{string.Join('.', Names(key))}` is given for the second time. Keep one. "
        + "Several values go in a list [a, b], and several tables each have [[double brackets]].");
}
