using System.Text;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli;

/// <summary>Writes risk.csv: a row for each analysed element, with its id, its instance and every column.</summary>
internal static class RiskCsv
{
    public static void Write(RiskTable risk, Stream stream)
    {
        string heading = $"element,instance,{string.Join(',', risk.Columns.Select(column => column.Name))}\n";
        stream.Write(Encoding.UTF8.GetBytes(heading));
        IReadOnlyList<double>[] columns = [.. risk.Columns.Select(column => column.Values)];
        Dictionary<string, byte[]> instances = risk.Model.Elements
            .Select(block => block.Instance)
            .Distinct()
            .ToDictionary(name => name, name => Encoding.UTF8.GetBytes(CsvText.Cell(name)));
        OutputText.WriteRows(stream, risk.Elements.Count, (text, row) =>
        {
            (ElementBlock block, int place) = risk.Model.Element(risk.Elements[row]);
            text.WholeNumber(block.Ids[place]).Add(',').Add(block.Instance.Length > 0 ? instances[block.Instance] : []);
            foreach (IReadOnlyList<double> column in columns)
            {
                text.Add(',').Real(column[row]);
            }

            text.End();
        });
    }
}
