using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace WeakLink.Tests.Laboratory;

/// <summary>One sample, as people save it.</summary>
public sealed class DataFileTest : IDisposable
{
    private static readonly int[] Strengths = [340, 345, 350, 352, 355, 358, 360, 362];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", "{0} ", "utf-8")]
    [InlineData("", "{1}\t{0}\n", "utf-8")]
    [InlineData("Biegeversuch, 20 °C\r\n\r\nProbe;Festigkeit\r\n;N/mm²\r\n", "P{1};{0},0\r\n;\r\n", "iso-8859-1")]
    [InlineData("ID\tWIDTH\tFLEXURAL STRENGTH (MPa)\r\n", "{1}\t4.0{1}\t{0}\r\n", "utf-16")]
    [InlineData("no,load (N),sigma_f\n", "{1},1{0},{0}\n", "utf-8")]
    [InlineData("bar  MOR [MPa]  status\n", "b{1}   {0}        Broken\n", "utf-8")]
    [InlineData("bar,Stress rate (MPa/s),MOR (MPa)\n", "{1},3{1}.5,{0}\n", "utf-8")]
    [InlineData("Young's Modulus (GPa),Time to rupture (s),MOR (MPa)\n", "38{1},1{1},{0}\n", "utf-8")]
    [InlineData("E (GPa),Modulus of rupture\n", "38{1},{0}\n", "utf-8")]
    public void Text_GivesTheCleanResult(string head, string row, string encoding)
    {
        string text = head + string.Concat(Strengths.Select((value, i) => string.Format(null, row, value, i + 1)));
        Encoding code = Encoding.GetEncoding(encoding);
        AssertClean(Outcome.Json("fit", "strength", scratch.Write("data.txt", [.. code.Preamble, .. code.GetBytes(text)])));
    }

    [Fact]
    public void RowsThatAreLeftOut_AreNamed()
    {
        string text = "bar,strength\n" + string.Concat(Strengths.Select(value => $"7,{value}\n")) + "9,\n10,n/a\nMean,352.75\n";
        JsonElement result = Outcome.Json("fit", "strength", scratch.Write("data.csv", text), "--column", "strength");
        AssertClean(result);
        result.Warns("line 10, 11");
        result.Warns("line 12");
        Outcome.Json("fit", "strength", scratch.Write("lone.csv", "strength\nabout 335\n" + string.Join('\n', Strengths)))
            .Warns("about 335");
    }

    [Fact]
    public void Workbook_IsToldByContent_AndItsSheetIsChosen()
    {
        object[] Bar(int value, int i) => [i + 1, i == 2 ? "350,0" : value];
        object[][] bars = [["Bend tests"], [], ["Bar", "Strength"], ["", "MPa"], .. Strengths.Select(Bar)];
        string path = scratch.Write("data.csv", Xlsx(("Notes", [["none"]]), ("Bars", bars), ("Disks", [[1.0], [2.5], [3.0]])));
        JsonElement first = Outcome.Json("fit", "strength", path);
        AssertClean(first);
        first.Warns("not Disks");
        Assert.Equal(3, Outcome.Json("fit", "strength", path, "--sheet", "disks").Fit().Number("n"));
        Outcome.Of("fit", "strength", path, "--sheet", "9").Refused("Notes, Bars, Disks");
        Outcome.Of("fit", "strength", scratch.Write("cut.xlsx", File.ReadAllBytes(path)[..300])).Refused("cut.xlsx", "workbook");
    }

    /// <summary>Repeating a sample leaves its most likely law as it is.</summary>
    [Fact]
    public void LongRowOfAWorkbook_IsReadToItsEnd()
    {
        object[] row = [.. Strengths.SelectMany(value => Enumerable.Repeat<object>(value, 40))];
        AssertClean(Outcome.Json("fit", "strength", scratch.Write("row.xlsx", Xlsx(("Bars", [row])))));
    }

    private static void AssertClean(JsonElement result)
    {
        Close.Relative(61.540, result.Fit().Number("m"), 1e-5);
        Close.Relative(356.067, result.Fit().Number("characteristic_strength"), 2e-6);
    }

    private static byte[] Xlsx(params (string Name, object[][] Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            string Each(Func<int, string> text) => string.Concat(Enumerable.Range(0, sheets.Length).Select(text));
            static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
            string Cell(object value, int column, int row) => $"<c r='{Letters(column)}{row + 1}'"
                + (value is string text ? $" t='inlineStr'><is><t>{text}</t></is></c>" : $"><v>{value}</v></c>");
            string Row(object[] cells, int row) =>
                $"<row r='{row + 1}'>{string.Concat(cells.Select((value, column) => Cell(value, column, row)))}</row>";
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>"
                + Each(i => $"<sheet name='{sheets[i].Name}' sheetId='{i + 1}' r:id='r{i}'/>") + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(i => $"<Relationship Id='r{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>")
                + "</Relationships>");
            foreach ((int i, (_, object[][] rows)) in sheets.Index())
            {
                string data = string.Concat(rows.Select(Row));
                Add($"xl/worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{data}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }
}
