using WeakLink.Core.Estimation;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>One broken or surviving specimen. <c>Origin</c> is null for a survivor.</summary>
internal sealed record BrokenSpecimen(long Line, double Strength, Origin? Origin, SpecimenSpec? Spec);

/// <summary>The specimens that are fitted together: those of one group at one temperature.</summary>
internal sealed class StrengthGroup
{
    /// <summary>Specimens whose dimensions all agree within this share have one size, their mean.</summary>
    private const double SizeTolerance = 0.05;

    private readonly int[] sizeOf;

    private StrengthGroup(string name, double? temperature, BrokenSpecimen[] specimens)
    {
        (Name, Temperature, Specimens) = (name, temperature, specimens);
        if (specimens[0].Spec is null)
        {
            (sizeOf, Sizes) = (new int[specimens.Length], []);
            return;
        }

        SpecimenSpec[] specs = Array.ConvertAll(specimens, specimen => specimen.Spec!);
        List<(string, string)> shapes = [.. specs.Select(spec => (spec.Shape, spec.Path)).Distinct()];
        int width = specs.Max(spec => spec.Values().Length);
        // The first column keeps shapes apart, and the rest are padded to one length.
        double[] Settings(SpecimenSpec spec) =>
            [Math.Pow(2, shapes.IndexOf((spec.Shape, spec.Path))), .. spec.Values().Concat(new double[width]).Take(width)];
        sizeOf = Levels.Of(Array.ConvertAll(specs, Settings), SizeTolerance);
        Sizes = [.. specs.Index().GroupBy(entry => sizeOf[entry.Index], entry => entry.Item).Select(size => Mean([.. size]))];
    }

    public string Name { get; }

    public double? Temperature { get; }

    public BrokenSpecimen[] Specimens { get; }

    /// <summary>Empty where no specimen was given.</summary>
    public SpecimenSpec[] Sizes { get; }

    /// <summary>What a message about this group begins with.</summary>
    public string Prefix => (Name.Length > 0 ? $"group {Name}: " : "") + (Temperature is { } degrees ? $"at {degrees} C: " : "");

    /// <summary>
    /// Validates the records, and sorts them into groups in order of first appearance, and of rising temperature.
    /// </summary>
    public static StrengthGroup[] Of(StrengthFitRequest request, TestPieces pieces, ICollection<string> warnings)
    {
        SpecimenSpec? common = request.Specimen.Length > 0 ? SpecimenSpec.Parse(request.Specimen) : null;
        Flaws byDefault = Given.Known(request.Flaws, "the kind of flaw") == Flaws.Unspecified ? Flaws.Surface : request.Flaws;
        bool labelled = request.Records.Any(record => !record.Survived && Origin.Parse(record.Origin, byDefault) is not null);
        double unit = StressUnit.Factor(request.Unit);
        Row[] rows = pieces.Read(request.Records, Read);
        if (Array.Exists(rows, row => row.Specimen.Spec is null)
            && Array.Find(rows, row => row.Specimen.Spec is not null) is { } sized)
        {
            throw pieces.Fault($"line {sized.Specimen.Line} has a specimen or size, but others have none. Give one for all.");
        }

        if (rows.Where(row => row.OriginUnknown).Select(row => row.Specimen.Line).ToArray() is [_, ..] unknown)
        {
            warnings.Add(
                $"The origin is unknown on {Lines(unknown)}. Each counts as that of the specimen nearest to it in strength.");
        }

        foreach (string mismatch in common?.Mismatches(request.Records.Where(record => !record.HasSize)) ?? [])
        {
            warnings.Add(mismatch);
        }

        return
        [
            .. from named in rows.GroupBy(row => row.Group, StringComparer.OrdinalIgnoreCase)
               from tested in named.GroupBy(row => row.Temperature).OrderBy(tested => tested.Key)
               select new StrengthGroup(named.Key, tested.Key, WithOrigins([.. tested], byDefault)),
        ];

        Row Read(SpecimenRecord record, long line)
        {
            SpecimenSpec? spec = record.HasSize
                ? Uniform(byDefault, Given.Positive(record.Size, "the size"))
                : (record.Specimen.Length > 0 ? SpecimenSpec.Parse(record.Specimen) : common)?.With(record.Dimensions);
            double strength = record.HasLoad && !record.HasStress
                ? pieces.Stress(spec, record.Load, "the load") / unit
                : Given.Needed(record.HasStress, record.Stress, "the strength");
            Origin? origin = record.Survived ? null
                : labelled ? Origin.Parse(record.Origin, byDefault)
                : new Origin(byDefault, "");
            if (record.HasSize && origin is not null && origin.Flaws != byDefault)
            {
                throw new InputException(
                    $"the size is for {byDefault.Word()} flaws, but the origin is {origin}. "
                    + "Give the specimen in place of a size.");
            }

            double? temperature =
                record.HasTemperature ? Given.Between(record.Temperature, -273.15, 5000, "the temperature") : null;
            var specimen = new BrokenSpecimen(line, strength, origin, spec);
            return new Row(record.Group, temperature, specimen, OriginUnknown: origin is null && !record.Survived);
        }
    }

    /// <summary>"line 4", or "lines 4, 9 and 3 more".</summary>
    public static string Lines(IReadOnlyCollection<long> lines) =>
        $"{(lines.Count > 1 ? "lines" : "line")} {string.Join(", ", lines.Take(10))}"
        + (lines.Count > 10 ? $" and {lines.Count - 10} more" : "");

    /// <summary>The sample as one population sees it: failures from the others are censored.</summary>
    public StrengthSample Sample(Origin origin, IReadOnlyList<Func<double, double>> logSizes) => new(
        [.. Specimens.Select((specimen, i) => new Observation(specimen.Strength, specimen.Origin == origin, sizeOf[i]))],
        logSizes.Count > 1 ? logSizes : null);

    private static SpecimenSpec Uniform(Flaws flaws, double size) =>
        new(SpecimenSpec.Tension, new Dictionary<string, double> { [flaws == Flaws.Edge ? "length" : flaws.Word()] = size });

    private static SpecimenSpec Mean(SpecimenSpec[] alike) => alike[0] with
    {
        Dimensions = alike[0].Dimensions.Keys.ToDictionary(name => name, name => alike.Average(spec => spec.Dimensions[name])),
    };

    /// <summary>
    /// Gives each failure of unknown origin that of the nearest in strength. Counting it as a survivor of every population
    /// would lower every risk.
    /// </summary>
    private static BrokenSpecimen[] WithOrigins(Row[] rows, Flaws byDefault)
    {
        BrokenSpecimen[] known =
            [.. rows.Select(row => row.Specimen).Where(other => other.Origin is not null).OrderBy(other => other.Strength)];
        Origin Nearest(double strength) =>
            known.MinBy(other => Math.Abs(other.Strength - strength))?.Origin ?? new Origin(byDefault, "");
        return Array.ConvertAll(
            rows, row => row.OriginUnknown ? row.Specimen with { Origin = Nearest(row.Specimen.Strength) } : row.Specimen);
    }

    private sealed record Row(string Group, double? Temperature, BrokenSpecimen Specimen, bool OriginUnknown);
}
