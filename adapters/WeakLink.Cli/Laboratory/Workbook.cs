using System.Globalization;
using System.Text;
using ExcelDataReader;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>One sheet of an Excel workbook as a table.</summary>
internal static class Workbook
{
    private const int MostCells = 5_000_000, UsualColumns = 256;

    /// <summary>Whether the file begins as a zip archive (.xlsx) or a compound file (.xls) does.</summary>
    public static bool Is(string path)
    {
        try
        {
            using FileStream stream = Open(path);
            Span<byte> head = stackalloc byte[4];
            int length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            return head[..length] is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot read it ({error.Message}). Check the path and its permissions.", error);
        }
    }

    public static Table Read(string path, string? wanted, TableOptions options, ICollection<string> warnings)
    {
        List<(string Name, List<object?[]> Rows)> sheets = Sheets(path);
        List<int> filled = [.. Enumerable.Range(0, sheets.Count).Where(i => sheets[i].Rows.Any(row => row.Any(IsNumber)))];
        int index = wanted is null
            ? filled.FirstOrDefault()
            : sheets.FindIndex(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number > 0)
        {
            index = number - 1;
        }

        if (index < 0 || index >= sheets.Count)
        {
            throw InputException.In(
                path, $"there is no sheet \"{wanted}\". Use one of: {string.Join(", ", sheets.Select(sheet => sheet.Name))}.");
        }

        if (wanted is null && filled.Count > 1)
        {
            warnings.Add(
                $"{path}: read sheet \"{sheets[index].Name}\", "
                + $"and not {string.Join(", ", filled.Skip(1).Select(i => sheets[i].Name))}. See --sheet.");
        }

        return Table.From(path, sheets[index].Rows, options);
    }

    private static bool IsNumber(object? cell) => cell is string text
        ? double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        : cell is double;

    /// <summary>Excel keeps a workbook open for writing while it is on the screen.</summary>
    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static List<(string, List<object?[]>)> Sheets(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using FileStream stream = Open(path);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
            List<(string, List<object?[]>)> sheets = [];
            long cells = 0;
            do
            {
                List<object?[]> rows = [];
                while (reader.Read())
                {
                    rows.Add(Row(reader));
                    cells += rows[^1].Length + 1;
                    if (cells > MostCells)
                    {
                        throw InputException.In(
                            path, $"the workbook has over {MostCells} cells. Save the specimens in a file of their own.");
                    }
                }

                sheets.Add((reader.Name, rows));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library answers a damaged file with whatever exception its parsing runs into.
            throw new InputException(
                $"{path}: cannot read it as an Excel workbook ({error.Message}). Save it as .xlsx or CSV, with no password.",
                error);
        }
    }

    /// <summary>Formatting alone can stretch a sheet to its last column, so far columns are read only up to a gap.</summary>
    private static object?[] Row(IExcelDataReader reader)
    {
        object?[] row =
        [
            .. Enumerable.Range(0, reader.FieldCount)
                .Select(column => Cell(reader, column))
                .TakeWhile((cell, column) => column < UsualColumns || cell is not null),
        ];
        return row[..(Array.FindLastIndex(row, cell => cell is not null) + 1)];
    }

    private static object? Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        int whole => (double)whole,
        TimeSpan duration => duration.ToString(),
        var value => value,
    };
}
