namespace WeakLink.Report.Page;

/// <summary>
/// A logarithmic axis of a chart, from the power of ten <c>Low</c> at the pixel <c>From</c> to <c>High</c> at <c>To</c>.
/// </summary>
internal sealed record LogAxis(double Low, double High, double From, double To)
{
    private const int MostTicks = 8;

    /// <summary>The pixel of a value. One beyond the axis, or 0, is at its end.</summary>
    public double Place(double value) => From + ((To - From) * Math.Clamp((Math.Log10(value) - Low) / (High - Low), 0, 1));

    /// <summary>Round values along the axis: powers of ten, or finer ones on a short axis.</summary>
    public List<double> Ticks()
    {
        List<double> ticks = [];
        if (High - Low < 0.9)
        {
            (double least, double most) = (Math.Pow(10, Low), Math.Pow(10, High));
            double step = RoundStep((most - least) / (MostTicks - 1));
            for (double i = Math.Ceiling(least / step); i * step <= most; i++)
            {
                ticks.Add(i * step);
            }

            return ticks;
        }

        double decades = RoundStep(Math.Max(1, (High - Low) / MostTicks));
        for (double power = Math.Floor(Low / decades) * decades; power <= High; power += decades)
        {
            foreach (double digit in High - Low < 2.5 ? [1, 2, 5] : (double[])[1])
            {
                double log = power + Math.Log10(digit);
                if (log >= Low && log <= High)
                {
                    ticks.Add(digit * Math.Pow(10, power));
                }
            }
        }

        return ticks;
    }

    /// <summary>The least of 1, 2 or 5 times a power of ten that is no less than a value.</summary>
    private static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * ((least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
    }
}
