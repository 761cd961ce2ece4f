using WeakLink.Core.Estimation;
using WeakLink.Core.Life;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>A checked fatigue test, as points on which a power law is a plane.</summary>
internal sealed class FatigueData
{
    private readonly FatigueFitRequest request;
    private readonly Row[] rows;
    private readonly int[] levels;

    public FatigueData(FatigueFitRequest request, SpecimenSpec? spec, TestPieces pieces)
    {
        this.request = request;
        bool cyclic = request.Test == FatigueTest.Cyclic;
        if (Given.Known(request.Test, "the test") == FatigueTest.Unspecified)
        {
            throw new InputException("the kind of test is missing. Give static, dynamic or cyclic.");
        }

        if (Given.Known(request.Wave, "the wave") == Wave.Tabulated
            || (!cyclic && (request.Law != GrowthLaw.Unspecified || request.HasRatio)))
        {
            throw new InputException(
                "a law, a ratio and a sine, triangle or square wave go with a cyclic test. "
                + "Check the kind of test and the wave.");
        }

        Law = cyclic ? CyclicLaw(request) : GrowthLaw.Power;
        rows = pieces.Read(request.Records, (record, _) => Read(record, spec?.With(record.Dimensions), pieces));
        // Measured rates scatter about their nominal ones far more than stresses do.
        levels = Levels.Of([.. rows.Select(row => (double[])[row.Setting, 1 - row.Ratio])], Dynamic ? 0.25 : 0.01);
        int[] broken = [.. levels.Where((_, i) => rows[i].Failed).Distinct()];
        if (broken.Length < 2)
        {
            throw pieces.Fault(
                "N comes from how the result changes between levels, "
                + $"and the specimens broke at {(broken.Length == 0 ? "none" : "only one level")}. "
                + $"Test at two or more {(Dynamic ? "rates" : "stresses")}.");
        }
    }

    public GrowthLaw Law { get; }

    public bool Dynamic => request.Test == FatigueTest.Dynamic;

    public int Count => rows.Length;

    public int Failures => rows.Count(row => row.Failed);

    public bool Reversed => rows.Any(row => row.Ratio < 0);

    /// <summary>The points, with lives as equivalent times. Only the power law's depend on <paramref name="n"/>.</summary>
    public PowerLawPoint[] Points(double n)
    {
        Dictionary<double, double> shifts = rows.Select(row => row.Ratio).Distinct()
            .ToDictionary(ratio => ratio, ratio => LogWaveFactor(ratio, n));
        PowerLawPoint Point(Row row, int index) =>
            new(Settings(row.Setting, row.Ratio), Math.Log(row.Result) + shifts[row.Ratio], row.Failed, levels[index]);
        return [.. rows.Select(Point)];
    }

    /// <summary>Each level's specimens, with what the law gives there.</summary>
    public IEnumerable<FatigueLevel> Describe(PowerLaw law, double n) => rows.Index()
        .GroupBy(entry => levels[entry.Index], entry => entry.Item)
        .Select(level => level.ToArray())
        .OrderBy(level => (Math.Round(level[0].Ratio, 2), level[0].Setting))
        .Select(level => Describe(level, law, n));

    private static GrowthLaw CyclicLaw(FatigueFitRequest request)
    {
        if (Given.Known(request.Law, "the law") != GrowthLaw.Unspecified)
        {
            return request.Law;
        }

        int ratios = request.Records.Where(record => record.HasRatio)
            .DistinctBy(record => Math.Round(Math.Max(record.Ratio, 0), 2))
            .Count();
        return ratios > 1 ? GrowthLaw.Walker : GrowthLaw.Power;
    }

    private FatigueLevel Describe(Row[] level, PowerLaw law, double n)
    {
        // Means are taken about the first row, so that equal settings come back exactly.
        double setting = level[0].Setting * Math.Exp(level.Average(row => Math.Log(row.Setting / level[0].Setting)));
        double ratio = level[0].Ratio + level.Average(row => row.Ratio - level[0].Ratio);
        double median = Math.Exp(law.Median(Settings(setting, ratio)) - LogWaveFactor(ratio, n));
        double At(double risk) => median * Math.Pow(risk / Math.Log(2), 1 / law.Modulus);
        FatigueLevel described = request.Test switch
        {
            FatigueTest.Dynamic => new() { Rate = setting },
            FatigueTest.Cyclic => new() { Stress = setting, Ratio = ratio },
            _ => new() { Stress = setting },
        };
        (described.Median, described.Characteristic) = (median, At(1));
        described.Scatter.AddRange([At(WeibullLaw.RiskOf(0.1)), At(WeibullLaw.RiskOf(0.9))]);
        described.Failures.AddRange(level.Where(row => row.Failed).Select(row => row.Result).Order());
        described.RunOuts.AddRange(level.Where(row => !row.Failed).Select(row => row.Result).Order());
        return described;
    }

    private double[] Settings(double setting, double ratio) => Law switch
    {
        GrowthLaw.Walker => [Math.Log(setting), Math.Log(1 - Math.Max(ratio, 0))],
        GrowthLaw.Paris => [Math.Log(setting * (1 - Math.Max(ratio, 0)))],
        _ => [Math.Log(setting)],
    };

    /// <summary>The logarithm of the equivalent time over the time; 0 but for cycles under the power law.</summary>
    private double LogWaveFactor(double ratio, double n)
    {
        if (request.Test != FatigueTest.Cyclic || Law != GrowthLaw.Power)
        {
            return 0;
        }

        Waveform wave = request.Wave switch
        {
            Wave.Square => Waveform.Square(ratio),
            Wave.Triangle => Waveform.Triangle(ratio),
            _ => Waveform.Sine(ratio),
        };
        return Math.Log(wave.PeakFactor(n, 0));
    }

    private Row Read(SpecimenRecord record, SpecimenSpec? spec, TestPieces pieces)
    {
        double stress = record.HasLoad && !record.HasStress
            ? pieces.Stress(spec, record.Load, "the load")
            : Given.Needed(record.HasStress, record.Stress, Dynamic ? "the strength" : "the stress");
        if (Dynamic)
        {
            double rate = record.HasLoadRate && !record.HasRate
                ? pieces.Stress(spec, record.LoadRate, "the load rate")
                : Given.Needed(record.HasRate, record.Rate, "the rate");
            return new Row(rate, stress, 0, !record.Survived);
        }

        if (request.Test == FatigueTest.Static)
        {
            return new Row(stress, Given.Needed(record.HasTime, record.Time, "the time"), 0, !record.Survived);
        }

        if (!record.HasRatio && !request.HasRatio)
        {
            throw new InputException(
                "the ratio of least to peak stress is missing. Give it for each specimen, or for the test.");
        }

        double ratio = record.HasRatio ? record.Ratio : request.Ratio;
        double Frequency() => Given.Needed(
            record.HasFrequency || request.HasFrequency,
            record.HasFrequency ? record.Frequency : request.Frequency,
            "the frequency, which links cycles and time,");
        double life = (Law == GrowthLaw.Power, record.HasTime, record.HasCycles) switch
        {
            (true, true, _) => record.Time,
            (true, _, true) => record.Cycles / Frequency(),
            (false, _, true) => record.Cycles,
            (false, true, _) => record.Time * Frequency(),
            _ => throw new InputException("the life is missing. Give cycles or a time."),
        };
        return new Row(
            stress, Given.Positive(life, "the life"), Given.Between(ratio, -100, 0.999, "the ratio"), !record.Survived);
    }

    /// <summary>The stress and the life or, in a dynamic test, the rate and the strength.</summary>
    private readonly record struct Row(double Setting, double Result, double Ratio, bool Failed);
}
