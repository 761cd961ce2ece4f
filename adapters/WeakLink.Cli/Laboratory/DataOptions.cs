using System.CommandLine;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>The options that say how to read a file of specimens.</summary>
internal sealed class DataOptions
{
    private readonly Option<string> sheet =
        new("--sheet") { Description = "The sheet of a workbook, by name or number. Default: the first with numbers." };
    private readonly Option<string> mark =
        new("--decimal") { Description = "The decimal mark, where the file does not show it.", HelpName = "point|comma" };
    private readonly Option<string> separator =
        new("--separator") { Description = "What parts the cells.", HelpName = "comma|semicolon|tab|bar|blank" };
    private readonly Option<string[]> where =
        new("--where") { Description = "Use only the rows with this value. May be repeated.", HelpName = "COLUMN=VALUE" };

    public DataOptions(Command verb) => Array.ForEach<Option>([where, sheet, mark, separator], verb.Add);

    public DataFile Open(ParseResult line, string path, ICollection<string> warnings)
    {
        if (!File.Exists(path))
        {
            throw InputException.In(path, "there is no such file. Check the path.");
        }

        var options = TableOptions.Parse(line.GetValue(separator), line.GetValue(mark));
        Table table = Workbook.Is(path) ? Workbook.Read(path, line.GetValue(sheet), options, warnings)
            : line.GetValue(sheet) is null ? Table.Read(path, options)
            : throw InputException.In(path, "this is no workbook, so it has no sheets. Leave out --sheet.");
        var file = new DataFile(Upright(table, warnings), warnings);
        foreach (string condition in line.GetValue(where) ?? [])
        {
            if (condition.Split('=', 2, StringSplitOptions.TrimEntries) is not [var column, var value])
            {
                throw new InputException($"--where {condition} has no value. Write COLUMN=VALUE.");
            }

            file.Keep(column, value);
        }

        return file;
    }

    /// <summary>A lone line of numbers is a list of results, and becomes a column.</summary>
    private static Table Upright(Table table, ICollection<string> warnings)
    {
        List<string> remarks = [];
        if (table.HasHeadings || table.Rows(remarks).Take(2).ToArray() is not [{ Count: > 2 } only])
        {
            return table;
        }

        remarks.ForEach(warnings.Add);
        warnings.Add($"{table.Path}: its one line of numbers is read as a column, so a line's number is a place in it.");
        object?[] Row(int cell) => [only.TryNumber(cell, out double value) ? value : only.Text(cell)];
        return Table.From(table.Path, [.. Enumerable.Range(0, only.Count).Select(Row)]);
    }
}
