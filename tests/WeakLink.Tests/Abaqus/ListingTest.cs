using System.Text;
using System.Text.RegularExpressions;
using WeakLink.V1;

namespace WeakLink.Tests.Abaqus;

public sealed class ListingTest : JobFiles
{
    private static readonly TestJob Bar = TestJob.Bar(Shape.Hex20);

    [Fact]
    public void Report_OfOneFrameTwice_TakesTheLast()
    {
        StressModel model = Read(ListingWriter.Rpt(new TestJob(Bar.Box, Bar.Type) { Loads = [7] }) + ListingWriter.Rpt(Bar),
            Bar.Deck());
        Assert.Single(model.Header.Sets);
        AssertStress(Points(model), Bending);
    }

    [Fact]
    public void Report_WithComponentsInSeveralTables_JoinsThem()
    {
        string report = ListingWriter.Rpt(Bar);
        AssertStress(Points(Read(report.Replace("S.S11", "E.E11") + report.Replace("S.S23", "E.E23"), Bar.Deck())), Bending);
    }

    [Theory]
    [InlineData("points", "S.S13", "E.E13", "has no S13")]
    [InlineData("nodes", "S.S13", "E.E13", "has no S13")]
    [InlineData("points", "Field Output reported", "# Field Output reported", "keep its heading")]
    [InlineData("points", "-\n     ", "-\n S.S12 \n", "Page width")]
    [InlineData("points", "part: BAR-1", "part: OTHER", "OTHER.10")]
    public void Report_ThatIsNotWhole_IsRefused(string place, string text, string replacement, string words) =>
        Refuses(words, () => Read(ListingWriter.Rpt(Bar, place).Replace(text, replacement), Bar.Deck()));

    [Fact]
    public void Report_OfOneFaceOfAShell_IsRefused()
    {
        var job = new TestJob(BentBar.Mesh(Shape.Tri3), "S3") { Section = "*Shell Section, elset=All, material=A\n1" };
        Refuses("SNEG and SPOS", () => Read(Regex.Replace(ListingWriter.Csv(job), ".*SPOS.*\n", ""), job.Deck()));
    }

    [Fact]
    public void Report_AtNodes_GivesEachElementTheValuesOfItsRegion()
    {
        const string Deck = "*Node\n1\n2, 1\n3, 0, 1\n4, 1, 1\n*Element, type=CPS3\n1, 1, 2, 3\n2, 2, 4, 3\n";
        static string Rows(string section, int stress, params int[] nodes) =>
            string.Concat(nodes.Select(node => $"a.odb,Step-1,Frame,PART-1-1,{node},{section},{stress},0,0\n"));
        const string Heading = "ODB Name,Step,Frame,Part Instance Name,Node Label,Section Name,S-S11,S-S22,S-S12\n";
        StressModel model = Read(Heading + Rows("Glass", 10, 1, 2, 3) + Rows("Steel", 90, 2, 3, 4), Deck);
        List<FieldPoint> own = Points(model).FindAll(point => point.Element >= 0);
        Assert.Equal([10, 10, 10, 90, 90, 90], own.Select(point => point.Values[0]));
        Assert.True(own[0].Field.Averaged);
    }

    [Fact]
    public void Report_AtNodes_DoesNotPassOverAMissingMidsideNodeOrElement()
    {
        string report = ListingWriter.Csv(Bar, "nodes");
        Assert.Contains(Points(Read(report[..(report.TrimEnd().LastIndexOf('\n') + 1)], Bar.Deck())), point =>
            double.IsNaN(point.Values[0]));
        Refuses("in no element", () => Read(report, Regex.Replace(Bar.Deck(), @"\n10, [^*]*?\n13, ", "\n13, ")));
    }

    [Fact]
    public void Csv_SavedAgainByASpreadsheet_IsTheSame()
    {
        string saved = Regex.Replace(ListingWriter.Csv(Bar), " *, *", ";").Replace('.', ',').Replace("\"", "");
        AssertStress(Points(Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(saved + ";;;\r\n")], Bar.Deck())),
            Bending);
    }

    [Fact]
    public void Csv_InAnotherLanguage_IsRefusedByName() =>
        Refuses("in English", () =>
            Read(ListingWriter.Csv(Bar).Replace("Element Label", "要素ラベル").Replace("ODB Name", "ODB 名"), Bar.Deck()));

    [Theory]
    [InlineData("element nodes")]
    [InlineData("nodes")]
    public void Printout_TakesTheRowsItLeavesOutForZero(string place)
    {
        StressModel model = Read(ListingWriter.Dat(Bar, place, footnote: "OR"), Bar.Deck());
        List<FieldPoint> points = Points(model);
        Assert.Equal(Bar.Rows(place, 1).Count(), points.Count);
        AssertStress(points, Bending);
        Assert.Contains("all zero", Assert.Single(model.Header.Sets[0].Warnings));
    }

    [Fact]
    public void Printout_WhoseTitleIsNotUnderstood_GivesNoZerosToElementsThatItLacks()
    {
        string printout = ListingWriter.Dat(Bar).Replace("AND ELEMENT SET", "IN");
        printout = Regex.Replace(printout, "(?m)^ {10}5 .*E[-+].*\n", "");
        Assert.Equal(Bar.Box.Elements.Count - 1, Points(Read(printout, Bar.Deck())).DistinctBy(point => point.Element).Count());
    }

    [Fact]
    public void Printout_GoesOnAfterAPageBreak()
    {
        const string Page = "\n1\n\n   Abaqus 2023       Date 01-Jan-2024   Time 12:00:00\n"
            + " 3 point bend    TIME COMPLETED IN THIS STEP 0.5\n\n";
        const string Row = "\n          5     1 ";
        AssertStress(Points(Read(ListingWriter.Dat(Bar).Replace(Row, Page + Row), Bar.Deck())), Bending);
    }

    [Fact]
    public void Printout_WithInternalNumbersAndNoMap_IsRefused() =>
        Refuses("*PREPRINT", () => Read(ListingWriter.Dat(Bar).Replace("GLOBAL TO LOCAL", ""), Bar.Deck()));

    private static double[] Bending(FieldPoint point) => [BentBar.Stress(point.At), 0, 0, 0, 0, 0];
}
