using MathNet.Numerics;
using WeakLink.Core.Estimation;
using WeakLink.Core.Life;
using WeakLink.V1;
using Load = WeakLink.Core.Life.Load;

namespace WeakLink.Engine.Answers;

/// <summary>The failure probability against the load's scale and against its duration.</summary>
internal sealed class CurveAnswers(Part part, RiskProbe probe, double risk)
{
    private const int Points = 16;

    // Past this risk the failure probability is 1 to all digits.
    private const double Certain = 40;

    private Load Service => part.Service.Load;

    public Curves Curves()
    {
        var curves = new Curves();
        if (Service.Stress.Scale != 0)
        {
            curves.Load.AddRange(Curve(Factors(), 1, probe.RiskAt, rising: !Service.Stress.HasSteady)
                .Select(point => new CurvePoint { Scale = point.At * Service.Stress.Scale, Pf = point.Pf }));
        }

        if (Service.Duration > 0)
        {
            foreach ((double duration, double pf) in Curve(Durations(), Service.Duration, RiskUntil, rising: true))
            {
                var point = new CurvePoint { Pf = pf };
                part.Service.Report(duration, seconds => point.Time = seconds, cycles => point.Cycles = cycles);
                curves.Time.Add(point);
            }
        }

        return curves;
    }

    private static double[] Geometric(double logLow, double logHigh) =>
        Array.ConvertAll(Generate.LinearSpaced(Points, logLow, logHigh), Math.Exp);

    private double RiskUntil(double duration) => probe.Risk(part.After(Service.Until(duration)));

    /// <summary>Points in order, with the part's own among them. Sampling noise is not let make a rising curve fall.</summary>
    private IEnumerable<(double At, double Pf)> Curve(double[] places, double own, Func<double, double> riskAt, bool rising)
    {
        double highest = 0;
        foreach (double at in places.Where(at => Math.Abs((at / own) - 1) > 1e-6).Append(own).Distinct().Order())
        {
            double value = at == own ? risk : highest > Certain && rising ? highest : riskAt(at);
            highest = !rising ? value : Math.Max(highest, at < own ? Math.Min(value, risk) : value);
            yield return (at, WeibullLaw.ProbabilityOf(highest));
        }
    }

    /// <summary>From about where the risk is 1e-9, or lower than the part's own, to where it is 7.</summary>
    private double[] Factors()
    {
        double known = risk > 0 ? risk : part.Regions.Select((_, i) => probe.Unsheltered(i).Risk).Sum();
        double low = known > 0 ? Math.Log(1e-9 / known) / part.LeastModulus : -0.7;
        double high = known > 0 ? Math.Log(7 / known) / part.LeastModulus : 0.7;
        high += part.Proofs.Length > 0 || risk == 0 ? 0.3 : 0;
        return Geometric(Math.Clamp(low, -20, -0.1), Math.Clamp(high, 0.1, 20));
    }

    private double[] Durations()
    {
        if (Service is RampLoad)
        {
            return [.. Geometric(Math.Log(0.4), Math.Log(1.3)).Select(share => share * Service.Duration)];
        }

        if (Service is not HistoryLoad history)
        {
            return [.. Enumerable.Range(-10, Points + 1).Select(half => Service.Duration * Math.Pow(10, half / 2.0))];
        }

        // The ends of steps within the first run, then whole runs.
        double elapsed = 0, runs = Math.Round(Service.Duration / history.Period);
        double[] ends = [.. history.Steps.Select(step => elapsed += step.Exposure).Where(end => end > 0)];
        int within = Math.Min(ends.Length, runs > 1 ? 4 : Points);
        return
        [
            .. Enumerable.Range(1, within - 1).Select(k => ends[(k * ends.Length / within) - 1]),
            history.Period,
            .. runs > 1 ? Geometric(0, Math.Log(10 * runs)).Select(count => Math.Round(count) * history.Period) : [],
        ];
    }
}
