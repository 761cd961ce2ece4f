using WeakLink.Adapters.Tables;
using WeakLink.Engine.Laboratory;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>Makes a record of each row of a data file, from the columns that it has been given.</summary>
internal sealed class RecordReader(DataFile file)
{
    private readonly List<Action<TableRow, SpecimenRecord>> fillers = [];

    public void Add(Action<TableRow, SpecimenRecord> fill) => fillers.Add(fill);

    /// <summary>Adds a column of numbers in the standard unit, unless it is null.</summary>
    public void Add(TableColumn? column, Func<string, double?> factorOf, string exampleUnit, Action<SpecimenRecord, double> set)
    {
        if (column is not null)
        {
            Func<TableRow, double> read = file.Reader(column, factorOf, exampleUnit);
            Add((row, record) => set(record, read(row)));
        }
    }

    /// <summary>
    /// A record's load is a bare number. Newtons taken as a disk's MPa of pressure would make it hundreds of times too strong.
    /// </summary>
    public void CheckLoads(TableColumn loads, IEnumerable<string> specimens)
    {
        foreach (string specimen in specimens.Distinct())
        {
            bool? takesPressure = SpecimenLoad.IsPressure(specimen);
            if (takesPressure == true && loads.IsForce())
            {
                throw file.Fault(
                    $"column {loads.Label} holds a force, but \"{specimen}\" is loaded by a pressure. "
                    + "Give the pressure or the strength, or a specimen that takes a force, such as ring-on-ring.");
            }

            if (takesPressure == false && (loads.IsPressure() || loads.IsInStressUnit()))
            {
                throw file.Fault(
                    $"column {loads.Label} holds a pressure or a stress, but \"{specimen}\" is loaded by a force. "
                    + "Give the force or the strength.");
            }
        }
    }

    public List<SpecimenRecord> Read()
    {
        List<SpecimenRecord> records = file.Rows.ConvertAll(Record);
        TableRow[] failures = [.. file.Rows.Where((_, i) => !records[i].Survived)];
        foreach (TableColumn column in file.Unclaimed)
        {
            // Survivors that count as failures bunch at the top, which raises m and so lowers a part's risk.
            if (Array.FindAll(failures, row => Survival.IsHinted(row, column)) is [_, ..] rows)
            {
                file.Warn($"column {column.Label} seems to mark survivors, which count as failures: {DataFile.Lines(rows)}. "
                    + "Name it with --censored or --failed, or mark them in a column headed run-out.");
            }
        }

        return records;
    }

    private SpecimenRecord Record(TableRow row)
    {
        var record = new SpecimenRecord { Line = row.Line };
        fillers.ForEach(fill => fill(row, record));
        return record;
    }
}
