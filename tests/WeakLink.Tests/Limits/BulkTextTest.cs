using System.Text;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Limits;

/// <summary>The quick paths for large files give what the plain ones do.</summary>
public class BulkTextTest
{
    [Fact]
    public void Reals_ParseAsTheRuntimeDoes()
    {
        var random = new Random(1);
        string[] formats = ["0.00000E+00", "0.000000000000000E+00", "G6", "G17", "F3", "F20", "e4", "#.####", "0."];
        string[] edges = ["-0.0", "5.", "9007199254740993", "18446744073709551617", "1e22", "1E+23"];
        IEnumerable<string> drawn = Enumerable.Range(0, 50_000)
            .Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30)))
            .Select((value, i) => value.ToString(formats[i % formats.Length], null));
        foreach (string text in drawn.Where(text => text.Any(char.IsAsciiDigit)).Concat(edges))
        {
            Assert.True(LineReader.TryParseReal(Encoding.ASCII.GetBytes($"  {text.Replace('E', 'D')}"), out double value), text);
            Assert.True(BitConverter.DoubleToInt64Bits(double.Parse(text, null)) == BitConverter.DoubleToInt64Bits(value), text);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("  ")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("-.E+01")]
    [InlineData("1.0E+")]
    [InlineData("1.0E,01")]
    [InlineData("1 2")]
    [InlineData("1.2.3")]
    public void WhatIsNoNumber_IsRefused(string text)
    {
        Assert.False(LineReader.TryParseReal(Encoding.ASCII.GetBytes(text), out _));
        Assert.False(LineReader.TryParseInteger(Encoding.ASCII.GetBytes(text), out _));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2049)]
    [InlineData(65_536)]
    [InlineData(100_001)]
    public void Rows_ComeWholeAndInOrder(int rows)
    {
        var file = new MemoryStream();
        OutputText.WriteRows(file, rows, (text, row) =>
            text.WholeNumber(row - 20, 4).Add(',').Real(row / 8.0).Add(',').Real(row / 8.0).End());
        Assert.Equal(
            string.Concat(Enumerable.Range(0, rows).Select(row => $"{row - 20,4},{Eighths(row)},{Eighths(row)}\n")),
            Encoding.ASCII.GetString(file.ToArray()));

        static string Eighths(int count) => count == 0 ? "0" : $"{count / 8.0:0.##############E+00}";
    }

    [Fact]
    public void Reals_OfAnySizeReadBackToFifteenDigits()
    {
        var random = new Random(1);
        double[] powers = [.. Enumerable.Range(-307, 616).Select(exponent => double.Parse($"1e{exponent}", null))];
        double[] values =
        [
            .. powers, .. powers.Select(Math.BitDecrement),
            .. powers.Select(power => -power * (1 + (0.7 * random.NextDouble()))),
            .. Enumerable.Range(-1074, 2098).Select(exponent => Math.ScaleB(1, exponent)),
        ];
        var file = new MemoryStream();
        OutputText.WriteRows(file, values.Length, (text, row) => text.Real(values[row]).End());
        string[] lines = Encoding.ASCII.GetString(file.ToArray()).Split('\n');
        Assert.All(values.Zip(lines), pair => Support.Close.Relative(pair.First, double.Parse(pair.Second, null), 1e-14));
    }

    [Fact]
    public void Mesh_OfManyBlocksKeepsIdsOfAnySize()
    {
        const int Count = 70_000;
        var builder = new MeshBuilder("");
        var kind = new ElementKind("T", Shape.Tri3, Formulation.PlaneStrain);
        for (int i = 0; i < Count; i++)
        {
            builder.AddNode(Id(i), i, 0, 0);
            builder.AddElement(kind, i + 1, [Id(i), Id((i + 1) % Count), Id((i + 2) % Count)]);
        }

        StressModel model = builder.Build();
        Assert.All(
            Enumerable.Range(0, Count),
            i => Assert.True(model.NodesOf(i).SequenceEqual([i, (i + 1) % Count, (i + 2) % Count])));

        static long Id(int i) => (i % 3) switch { 0 => i + 1, 1 => (1L << 40) + i, _ => -i };
    }
}
