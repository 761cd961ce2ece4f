using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>Makes the specimens of one request.</summary>
/// <param name="source">The name of the request's data.</param>
/// <param name="poisson">NaN if it is not known.</param>
/// <param name="openJob">Null where no file may be read.</param>
/// <param name="cancellation">Stops a job.</param>
internal sealed class TestPieces(
    string source, double poisson, JobOpener? openJob = null, CancellationToken cancellation = default)
{
    /// <summary>More would take minutes to simulate, and no laboratory breaks as many.</summary>
    private const int MostSpecimens = 100_000;

    private readonly Dictionary<string, JobPiece> jobs = [];

    /// <summary>A fault in the data as a whole.</summary>
    public InputException Fault(string causeAndRemedy) =>
        new(source.Length > 0 ? $"{source}: {causeAndRemedy}" : causeAndRemedy);

    public TestPiece Of(SpecimenSpec spec)
    {
        if (spec.Shape != SpecimenSpec.Job)
        {
            return new ClosedFormPiece(spec, poisson);
        }

        if (openJob is null)
        {
            throw new InputException($"specimen \"{spec}\": a job cannot be opened here. Use the command line.");
        }

        return jobs.GetValueOrDefault($"{spec}") ?? (jobs[$"{spec}"] = new JobPiece(spec, openJob, cancellation));
    }

    /// <summary>Reads each record, as often as its count says. A fault in one gets its line.</summary>
    public T[] Read<T>(IEnumerable<SpecimenRecord> records, Func<SpecimenRecord, long, T> read)
    {
        List<T> all = [];
        foreach ((int index, SpecimenRecord record) in records.Index())
        {
            long line = record.Line > 0 ? record.Line : index + 1;
            try
            {
                int count = (int)Given.Between(record.HasCount ? record.Count : 1, 0, MostSpecimens, "the count");
                if (all.Count + count > MostSpecimens)
                {
                    throw new InputException(
                        $"there are more than {MostSpecimens} specimens. Check the counts, or fit a part of the data.");
                }

                all.AddRange(Enumerable.Repeat(read(record, line), count));
            }
            catch (InputException fault)
            {
                throw new InputException($"{(source.Length > 0 ? source + ", line" : "record")} {line}: {fault.Message}", fault);
            }
        }

        return all.Count > 0 ? [.. all] : throw Fault("there are no specimens. Check the data.");
    }

    /// <summary>The peak stress that a load gives in a specimen.</summary>
    public double Stress(SpecimenSpec? spec, double load, string name) =>
        Given.Positive(load, name) * (spec is null ? double.NaN : Of(spec).StressPerLoad) is var stress and > 0
            ? stress
            : throw new InputException(
                $"{name} gives no stress without the specimen's shape and cross-section. Give the specimen in full.");
}
