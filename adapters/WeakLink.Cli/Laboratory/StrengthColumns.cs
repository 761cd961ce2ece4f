using System.CommandLine;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>Finds the meaning of the columns of a strength test.</summary>
internal sealed class StrengthColumns
{
    private readonly Option<string> strength, load, origin, size, specimen;
    private readonly Option<string[]> groups = new("--group")
    {
        Description = "Fit each value of this column by itself. A temperature gives a material with a table. May be repeated.",
        HelpName = "COLUMN",
    };

    private readonly RecordColumns shared;

    public StrengthColumns(Command verb, RequestOptions<StrengthFitRequest> options)
    {
        strength = options.Add("--column", "COLUMN", "The column of strengths, by name or by number from 1.");
        load = options.Add("--load", "COLUMN", "The column of breaking loads, in place of strengths; needs the specimen.");
        origin = options.Add("--origin", "COLUMN", "The column of fracture origins: surface, volume, edge or other labels.");
        size = options.Add("--size", "COLUMN", "The column of uniformly stressed lengths, areas or volumes, to pool them.");
        specimen = options.Add("--specimen-column", "COLUMN", "The column with each row's specimen, to pool several shapes.");
        verb.Add(groups);
        shared = new RecordColumns(verb);
    }

    public void Read(ParseResult line, DataFile file, StrengthFitRequest request)
    {
        // The columns that the user names are claimed first, so that no guess takes one.
        TableColumn? loads = file.Claim(line.GetValue(load));
        TableColumn? named = loads ?? file.Claim(line.GetValue(strength));
        TableColumn[] grouping = [.. (line.GetValue(groups) ?? []).Select(name => file.Claim(name)!)];
        TableColumn? origins = file.Claim(line.GetValue(origin));
        TableColumn? sizes = file.Claim(line.GetValue(size));
        TableColumn? shapes = file.Claim(line.GetValue(specimen));
        bool shaped = request.Specimen.Length > 0 || shapes is not null;
        RecordReader reader = shared.Claim(line, file, shaped);
        TableColumn results = named ?? file.ClaimStrength() ?? file.ClaimOnly(Headings.IsLoad) ?? LastGuess(file, request);
        file.DropEmpty(results);
        if (loads is not null || (shaped && results.IsLoad()))
        {
            string OfRow(TableRow row) =>
                shapes is null || row[shapes.Index].IsEmpty ? request.Specimen : row.Text(shapes.Index);
            reader.CheckLoads(results, file.Rows.Select(OfRow));
            reader.Add(results, ColumnUnits.Load, "N", (record, value) => record.Load = value);
            request.Unit = request.Unit.Length > 0 ? request.Unit : "MPa";
        }
        else
        {
            SettleUnit(file, request, results);
            reader.Add((row, record) => record.Stress = row.Number(results.Index));
        }

        foreach (TableColumn column in grouping)
        {
            reader.Add(Grouping(column));
        }

        if (origins is not null)
        {
            reader.Add(Origins(file, origins));
        }

        if (shapes is not null)
        {
            reader.Add((row, record) => record.Specimen = row.Text(shapes.Index));
        }

        if (sizes is not null)
        {
            request.Flaws = shaped
                ? throw new InputException("--size stands in place of a specimen. Keep one of the two.")
                : FlawsOfSizes(file, request, sizes);
            reader.Add(sizes, ColumnUnits.Size, "mm, mm2 or mm3", (record, value) => record.Size = value);
        }

        request.Records.AddRange(reader.Read());
        file.WarnOfClasses("If they matter, see --group, --origin, --failed and --size.");
    }

    /// <summary>The only column that can hold the strengths, where no heading says that it does.</summary>
    private static TableColumn LastGuess(DataFile file, StrengthFitRequest request)
    {
        // Strengths typed as "350 MPa" are text, and the numbers beside them are something else.
        bool asText = file.Unclaimed.Any(column => !column.IsNumeric && (column.NamesStrength() || column.IsInStressUnit()));
        bool alone = file.Unclaimed.Count() == 1;
        bool CanBe(TableColumn column) => alone || !(asText || column.NamesOtherQuantity() || file.IsSerial(column));
        TableColumn guess = file.ClaimOnly(CanBe) ?? throw file.Unclear("the strengths", "--column");
        if (request.MakeMaterials && request.Unit.Length == 0 && guess is { Heading.Length: > 0, Unit: "" })
        {
            file.Warn($"column {guess.Label} is taken to hold strengths in MPa. Name it with --column, or with --load.");
        }

        return guess;
    }

    /// <summary>Strengths are fitted in their own unit, which only a material needs to know.</summary>
    private static void SettleUnit(DataFile file, StrengthFitRequest request, TableColumn column)
    {
        if (column.IsLoad())
        {
            const string Remedy = "Give --specimen to turn them into strengths.";
            if (request.MakeMaterials)
            {
                throw file.Fault($"column {column.Label} holds loads, which make no material. {Remedy}");
            }

            file.Warn($"column {column.Label} holds loads, which are fitted as they are. {Remedy}");
        }

        if (request.Unit.Length == 0)
        {
            request.Unit = column.IsInStressUnit() || request.MakeMaterials ? column.Unit : "";
        }
        else if (column.IsInStressUnit() && ColumnUnits.Stress(request.Unit) != ColumnUnits.Stress(column.Unit))
        {
            throw file.Fault(
                $"column {column.Label} is in {column.Unit}, but --unit says {request.Unit}, and does not convert. "
                + "Leave out --unit, or mend the heading.");
        }
    }

    /// <summary>A fibre's length in place of its area or volume would give a sigma0 that is far too high.</summary>
    private static Flaws FlawsOfSizes(DataFile file, StrengthFitRequest request, TableColumn sizes)
    {
        Flaws? byName = sizes.Mentions("length") ? Flaws.Edge
            : sizes.Mentions("volume") ? Flaws.Volume
            : sizes.Mentions("area", "surface") ? Flaws.Surface
            : null;
        Flaws? byUnit = (Flaws?)(4 - ColumnUnits.Dimension(sizes.Unit));
        Flaws? stated = request.Flaws == Flaws.Unspecified ? byName : request.Flaws;
        if (stated is null && request.MakeMaterials)
        {
            throw file.Fault($"it is not clear whether column {sizes.Label} is a volume, an area or a length. Give --flaws.");
        }

        Flaws flaws = stated ?? byUnit ?? Flaws.Surface;
        if ((byUnit ?? byName ?? flaws) != flaws)
        {
            throw file.Fault(
                $"column {sizes.Label} is no size for {flaws.Word()} flaws. Give a volume for volume flaws, an area for "
                + "surface flaws or a length for edge flaws; or --specimen tension with the dimensions.");
        }

        return flaws;
    }

    private static Action<TableRow, SpecimenRecord> Grouping(TableColumn column)
    {
        if (column.IsNumeric && column.IsTemperature())
        {
            Func<TableRow, double> read = ColumnUnits.Celsius(column);
            return (row, record) => record.Temperature = read(row);
        }

        return (row, record) =>
        {
            string label = row[column.Index].IsEmpty
                ? throw row.Fault($"column {column.Label} is empty, so the row has no group. Fill it in.")
                : DataFile.Label(row, column);
            record.Group = record.Group.Length > 0 ? $"{record.Group}/{label}" : label;
        };
    }

    private static Action<TableRow, SpecimenRecord> Origins(DataFile file, TableColumn column)
    {
        if (file.Rows.TrueForAll(row => row.IsMissing(column.Index)))
        {
            throw file.Fault($"column {column.Label} has no origins in it. Check --origin.");
        }

        static bool IsNone(string label) => label is "0" or "none";
        string Label(TableRow row) => DataFile.Label(row, column).ToLowerInvariant();
        foreach (string none in file.Rows.Select(Label).Where(IsNone).Distinct())
        {
            file.Warn($"{none} in column {column.Label} is taken to mean a specimen that did not break from any of the origins. "
                + "Write ? where no origin was found.");
        }

        bool flags = file.Rows.TrueForAll(row => Label(row) is "0" or "1");
        return (row, record) =>
        {
            string label = Label(row);
            record.Survived |= IsNone(label) || Survival.InWords(label) == true;
            record.Origin = flags || Survival.InWords(label) is not null ? "" : label;
        };
    }
}
