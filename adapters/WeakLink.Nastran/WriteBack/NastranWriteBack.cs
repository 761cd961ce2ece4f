using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>Writes the risk for Nastran's three usual viewers. Each attaches it to the open model by element id.</summary>
internal sealed class NastranWriteBack : IRiskWriter
{
    public void Write(RiskTable risk, OutputFolder folder)
    {
        // Risks span more decades than a linear contour shows.
        double[] logarithms = [.. risk.Columns[0].Values.Select(value => Math.Log10(Math.Max(value, FortranLine.Smallest)))];
        RiskColumn[] columns = [.. risk.Columns, new("log10_risk", "Decimal logarithm of the risk", logarithms)];
        (long Id, Shape Shape)[] elements =
            [.. risk.Elements.Select(risk.Model.Element).Select(place => (place.Block.Ids[place.Row], place.Block.Shape))];
        if (Array.Exists(elements, element => element.Id > Op2Elements.HighestId))
        {
            throw InputException.In(
                folder.Path,
                $"element ids above {Op2Elements.HighestId} do not fit Patran's columns. "
                + "Renumber the mesh, or leave \"host\" out of the job's outputs.");
        }

        string set = risk.Model.Header.Sets.ElementAtOrDefault(risk.Set - 1)?.Name ?? "";
        using Stream results = folder.Create("risk.els");
        WritePatran(results, set, risk.FailureProbability, elements, columns);
        using TextWriter template = folder.CreateText("risk.res_tmpl");
        WriteTemplate(template, columns);
        using Stream universal = folder.Create("risk.unv");
        WriteUniversal(universal, set, elements, columns);
        using Stream femap = folder.Create("risk.femap.csv");
        WriteFemap(femap, elements, columns);
    }

    /// <summary>A PATRAN 2 element results file.</summary>
    private static void WritePatran(
        Stream file, string set, double probability, (long Id, Shape Shape)[] elements, RiskColumn[] columns)
    {
        OutputText.Write(file, line => line
            .Text("WeakLink reliability").End()
            .WholeNumber(columns.Length, 5).End()
            .Text($"Results: {set}").End()
            .Text("Failure probability: ").Scientific(probability, 0).End());
        OutputText.WriteRows(file, elements.Length, (line, row) =>
        {
            line.WholeNumber(elements[row].Id, 8).WholeNumber(PatranCode(elements[row].Shape), 8).End();
            for (int column = 0; column < columns.Length; column++)
            {
                line.Fraction(columns[column].Values[row]);
                if (column % 6 == 5 || column == columns.Length - 1)
                {
                    line.End();
                }
            }
        });
    }

    /// <summary>The number of corners, but one more for a solid with a triangular face.</summary>
    private static int PatranCode(Shape shape) => shape.CornerCount() + (shape.IsSheet() || shape.CornerCount() == 8 ? 0 : 1);

    private static void WriteTemplate(TextWriter text, RiskColumn[] columns)
    {
        text.Write("/* risk.res_tmpl */\nKEYLOC = 0\n\n");
        foreach ((int index, RiskColumn column) in columns.Index())
        {
            text.Write($"TYPE = scalar\nCOLUMN = {index + 1}\nPRI = Reliability\nSEC = {column.Name}\n\n");
        }

        text.WriteLine("TYPE = END");
    }

    /// <summary>One universal dataset 2414 for each column.</summary>
    private static void WriteUniversal(Stream file, string set, (long Id, Shape Shape)[] elements, RiskColumn[] columns)
    {
        foreach ((int index, RiskColumn column) in columns.Index())
        {
            OutputText.Write(file, line => WriteHeading(line, set, index + 1, column));
            OutputText.WriteRows(file, elements.Length, (line, row) =>
                line.WholeNumber(elements[row].Id, 10).Add("         1\n"u8).Scientific(column.Values[row], 13).End());
            file.Write("    -1\n"u8);
        }
    }

    private static void WriteHeading(OutputText line, string set, int number, RiskColumn column)
    {
        line.WholeNumber(-1, 6).End().WholeNumber(2414, 6).End();
        Integers(number);
        line.Text($"LOADCASE_NAME_KEY WeakLink {set}").End();
        // The values are on elements.
        Integers(2);
        line.Text($"RESULT_NAME_KEY {column.Name}").End().Text(column.Description).End();
        line.Text($"EXPRESSION_NAME_KEY {column.Name}").End().Text("NONE").End().Text("NONE").End();
        // Structural, static, scalar, of unknown type, single precision, one value.
        Integers(1, 1, 1, 94, 2, 1);
        // Design set, solution set and load set are all 1.
        Integers(1, 0, 1, 0, 1, 0, 0, 0);
        Integers(0, 0);
        for (int i = 0; i < 2; i++)
        {
            line.Text(string.Concat(Enumerable.Repeat("  0.00000E+00", 6))).End();
        }

        void Integers(params int[] values)
        {
            Array.ForEach(values, value => line.WholeNumber(value, 10));
            line.End();
        }
    }

    /// <summary>Femap's comma-separated results: titles under 25 characters, after an empty first cell.</summary>
    private static void WriteFemap(Stream file, (long Id, Shape Shape)[] elements, RiskColumn[] columns)
    {
        OutputText.Write(file, line => columns.Aggregate(line, (text, column) => text.Text($",\"{column.Name}\"")).End());
        OutputText.WriteRows(file, elements.Length, (line, row) =>
        {
            line.WholeNumber(elements[row].Id);
            foreach (RiskColumn column in columns)
            {
                line.Add(',').Scientific(column.Values[row], 0);
            }

            line.End();
        });
    }
}
