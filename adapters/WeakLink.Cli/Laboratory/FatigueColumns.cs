using System.CommandLine;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>Finds the meaning of the columns of a fatigue test, and brings them to MPa, N and s.</summary>
internal sealed class FatigueColumns
{
    private readonly Option<string> stress, time, cycles, rate, ratio;
    private readonly RecordColumns shared;

    public FatigueColumns(Command verb, RequestOptions<FatigueFitRequest> options)
    {
        stress = options.Add("--stress-column", "COLUMN", "The stresses, strengths or loads. Default: stress or strength.");
        time = options.Add("--time-column", "COLUMN", "The lives as times. Default: time.");
        cycles = options.Add("--cycles-column", "COLUMN", "The lives in cycles. Default: cycles.");
        rate = options.Add("--rate-column", "COLUMN", "The stress rates or load rates. Default: rate.");
        ratio = options.Add("--ratio-column", "COLUMN", "The least over the peak stress. Default: ratio or R.");
        shared = new RecordColumns(verb);
    }

    public void Read(ParseResult line, DataFile file, FatigueFitRequest request)
    {
        bool shaped = request.Specimen.Length > 0 || request.Material is not null;
        RecordReader reader = shared.Claim(line, file, shaped);
        TableColumn? stresses = file.Claim(line.GetValue(stress));
        if (request.Test == FatigueTest.Dynamic)
        {
            (stresses, TableColumn rates) = ClaimDynamic(line, file, stresses);
            AddRates(reader, rates, IsLoadRate(rates) && (shaped || !stresses.IsLoad()), request);
        }
        else
        {
            TableColumn? counts = request.Test == FatigueTest.Cyclic ? ClaimCyclic(line, file, reader) : null;
            (stresses, TableColumn? times) = ClaimTimed(line, file, stresses, counts, request.Test);
            reader.Add(times, ColumnUnits.Time, "s or h", (to, x) => to.Time = x);
        }

        if (!stresses.IsLoad())
        {
            reader.Add(stresses, ColumnUnits.Stress, "MPa", (to, x) => to.Stress = x);
        }
        else if (shaped)
        {
            reader.CheckLoads(stresses, Specimens(request));
            reader.Add(stresses, ColumnUnits.Load, "N", (to, x) => to.Load = x);
        }
        else
        {
            file.Warn($"column {stresses.Label} holds loads, which stand in for stresses. "
                + "That leaves N as it is; give --specimen for the rest.");
            reader.Add(stresses, ColumnUnits.Load, "N", (to, x) => to.Stress = x);
        }

        request.Records.AddRange(reader.Read());
        file.WarnOfClasses("If they matter, see --where and --failed.");
    }

    /// <summary>The specimen that is given, or else those that the material was fitted to.</summary>
    private static IEnumerable<string> Specimens(FatigueFitRequest request) =>
        request is { Specimen: "", Material: { } material }
            ? material.Volume.Concat(material.Surface).Concat(material.Edge).Select(flaws => flaws.Sample?.Specimen ?? "")
            : [request.Specimen];

    private static TableColumn WithoutTime(TableColumn rates) => rates with { Unit = ColumnUnits.WithoutTime(rates.Unit) };

    /// <summary>A "loading rate" in MPa/s is one of stress.</summary>
    private static bool IsLoadRate(TableColumn rates) => WithoutTime(rates).IsLoad();

    private static void AddRates(RecordReader reader, TableColumn rates, bool ofLoad, FatigueFitRequest request)
    {
        if (ofLoad)
        {
            reader.CheckLoads(WithoutTime(rates), Specimens(request));
            reader.Add(rates, ColumnUnits.Rate, "MPa/s or N/s", (to, x) => to.LoadRate = x);
        }
        else
        {
            reader.Add(rates, ColumnUnits.Rate, "MPa/s or N/s", (to, x) => to.Rate = x);
        }
    }

    /// <summary>The unit may be a word of the name, as in "hours to failure".</summary>
    private static TableColumn WithUnitFromName(TableColumn times) =>
        times.Unit.Length == 0 && times.Words().FirstOrDefault(word => ColumnUnits.Time(word) is > 1) is { } unit
            ? times with { Unit = unit }
            : times;

    /// <summary>Reads what only a cyclic test has, and gives its column of cycles.</summary>
    private TableColumn? ClaimCyclic(ParseResult line, DataFile file, RecordReader reader)
    {
        TableColumn? ratios = file.Claim(line.GetValue(ratio), "ratio", "r", "r ratio", "stress ratio", "load ratio");
        TableColumn? counts = file.ClaimLike(line.GetValue(cycles), "cycles", "cycle")
            ?? file.ClaimOnly(column => column.Key == "nf" || column.Unit == "cycles");
        reader.Add(ratios, ColumnUnits.Ratio, "%", (to, x) => to.Ratio = x);
        reader.Add(counts, ColumnUnits.Cycles, "cycles", (to, x) => to.Cycles = x);
        reader.Add(file.ClaimLike(null, "frequency", "freq"), ColumnUnits.Frequency, "Hz", (to, x) => to.Frequency = x);
        return counts;
    }

    private (TableColumn Strengths, TableColumn Rates) ClaimDynamic(ParseResult line, DataFile file, TableColumn? strengths)
    {
        TableColumn? rates = file.ClaimLike(line.GetValue(rate), "rate")
            ?? file.ClaimOnly(column => ColumnUnits.Rate(column.Unit) is not null);
        strengths ??= file.ClaimStrength() ?? file.ClaimOnly(Headings.IsLoad);
        (rates, strengths) = file.ClaimPair("rate and strength") ?? (rates, strengths);
        file.DropEmpty(strengths ?? throw file.Unclear("the strengths", "--stress-column"));
        if (rates is { Unit: "" } && rates.Mentions("strain", "crosshead", "displacement", "deflection", "speed"))
        {
            // Taken as MPa/s, its small numbers would give the right N and a B that is far too high.
            throw file.Fault($"column {rates.Label} is no rate of stress or load. Give those, in MPa/s or N/s.");
        }

        return (strengths, rates ?? throw file.Unclear("the rates", "--rate-column"));
    }

    private (TableColumn Stresses, TableColumn? Times) ClaimTimed(
        ParseResult line, DataFile file, TableColumn? stresses, TableColumn? counts, FatigueTest test)
    {
        TableColumn? times = file.ClaimLike(line.GetValue(time), "time", "life", "days", "hours", "minutes", "seconds")
            ?? file.ClaimOnly(column => ColumnUnits.Time(column.Unit) is not null);
        stresses ??= file.Claim(null, "stress", "max stress", "maximum stress", "peak stress", "applied stress")
            ?? file.ClaimStrength()
            ?? file.ClaimOnly(Headings.IsLoad);
        if (test == FatigueTest.Static)
        {
            (stresses, times) = file.ClaimPair("stress and time") ?? (stresses, times);
        }

        if (stresses is null || stresses.Mentions("amplitude", "range"))
        {
            throw file.Unclear("the peak stresses", "--stress-column");
        }

        if (test == FatigueTest.Cyclic && counts is null && times is { Unit: "", Key: "life" })
        {
            throw file.Fault("column \"life\" could be a time or cycles. Head it time or cycles.");
        }

        string option = test == FatigueTest.Cyclic ? "--cycles-column" : "--time-column";
        file.DropEmpty(counts ?? times ?? throw file.Unclear("the lives", option));
        return (stresses, times is null ? null : WithUnitFromName(times));
    }
}
