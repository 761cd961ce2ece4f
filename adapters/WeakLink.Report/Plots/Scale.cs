using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace WeakLink.Report.Plots;

/// <summary>An axis: its title, where a value lies on it, its ends as positions, and its labelled values.</summary>
internal sealed record Scale(
    string Title, Func<double, double> Position, double Start, double End, (double Value, string Label)[] Ticks)
{
    private const int MostTicks = 13;

    /// <summary>Spans the positive values, with a margin as a share of their span.</summary>
    public static Scale Logarithmic(string title, IEnumerable<double> values, double margin = 0.04)
    {
        double[] logs = [.. values.Select(value => Math.Log10(value)).Where(double.IsFinite).DefaultIfEmpty()];
        double extra = logs.Max() - logs.Min() is var span and > 1e-12 ? margin * span : 0.1;
        (double start, double end) = (logs.Min() - extra, logs.Max() + extra);
        string format = Math.Pow(10, start) < 1e-4 || Math.Pow(10, end) >= 1e6 ? "0.####e0" : "0.########";
        return new Scale(title, Math.Log10, start, end, [.. RoundValues(start, end).Select(tick => (tick, Text(tick, format)))]);
    }

    /// <summary>Failure probability on Weibull paper, in per cent.</summary>
    public static Scale Weibull(double least, double most)
    {
        static double Position(double pf) => Math.Log(-Math.Log(1 - pf));
        double[] percents = [1e-4, 1e-3, 0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 40, 63.2, 90, 99, 99.9];
        bool Roomy(double percent) => least >= 1e-4 || percent is not (0.2 or 0.5 or 2 or 5 or 20 or 40 or 90 or 99);
        (double, string)[] ticks = [.. percents.Where(Roomy).Select(percent => (percent / 100, Text(percent, "0.####")))];
        return new Scale("Failure probability (%)", Position, Position(least), Position(most), ticks);
    }

    public void Apply(IAxis axis)
    {
        (axis.Min, axis.Max) = (Start, End);
        axis.TickGenerator =
            new NumericManual([.. Ticks.Select(tick => Position(tick.Value))], [.. Ticks.Select(tick => tick.Label)]);
        (axis.Label.Text, axis.Label.Bold, axis.Label.FontSize, axis.TickLabelStyle.FontSize) = (Title, false, 15, 13);
    }

    /// <summary>The finest series of round values that is not crowded between two logarithms.</summary>
    private static double[] RoundValues(double start, double end)
    {
        (double least, double most) = (Math.Pow(10, start), Math.Pow(10, end));
        IEnumerable<double> Decades(int step, params double[] digits) =>
            from power in Enumerable.Range((int)Math.Floor(start), (int)(end - start) + 2)
            where power % step == 0
            from digit in digits
            select digit * Math.Pow(10, power);
        IEnumerable<double> Even(double step) => Enumerable.Range(0, 101).Select(i => (Math.Floor(least / step) + i) * step);
        double unit = Math.Pow(10, Math.Floor(Math.Log10(most - least)) - 1);
        IEnumerable<double>[] choices = end - start < 0.6
            ? [Even(unit), Even(2 * unit), Even(5 * unit), Even(10 * unit)]
            : [Decades(1, 1, 1.5, 2, 3, 4, 5, 7), Decades(1, 1, 2, 3, 5), Decades(1, 1, 2, 5), Decades(1, 1, 3),
                .. Enumerable.Range(1, 60).Select(n => Decades(n, 1))];
        bool IsShown(double value) => value >= least * (1 - 1e-9) && value <= most * (1 + 1e-9);
        return choices.Select(choice => choice.Where(IsShown).ToArray()).First(choice => choice.Length <= MostTicks);
    }

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
