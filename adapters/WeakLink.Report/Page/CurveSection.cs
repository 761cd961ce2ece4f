using WeakLink.V1;

namespace WeakLink.Report.Page;

/// <summary>The failure probability against load and against time.</summary>
internal static class CurveSection
{
    public static void Write(Html page, ReportContent content)
    {
        (Analysis analysis, Curves curves) = (content.Analysis, content.Summary.Curves ?? new Curves());
        if (curves.Load.Count + curves.Time.Count == 0)
        {
            return;
        }

        double scale = analysis.Service is { HasScale: true } service ? service.Scale : 1;
        double? target = analysis.Target?.Pf;
        CurvePoint? own = curves.Load.FirstOrDefault(point => Math.Abs((point.Scale / scale) - 1) < 1e-9);
        string heading = curves.Time.Count > 0 ? "Against load and time" : "Against load";
        page.Add($"""<section id="curves"><h2>{heading}</h2><div class="charts">""");
        Chart("load-curve", "Scale on the result's stresses", curves.Load, point => point.Scale, own);

        // The summary does not say which time is the service's own, but that point has the same Pf.
        CurvePoint[] alike = [.. curves.Time.Where(point => point.Pf == own?.Pf)];
        bool timed = curves.Time.All(point => point.HasTime);
        string quantity = timed ? "Time in service (s)" : Wording.Capitalised(AnswerSection.CycleNoun(analysis));
        CurvePoint? ownTime = alike is [var only] ? only : null;
        Chart("time-curve", quantity, curves.Time, point => timed ? point.Time : point.Cycles, ownTime);
        string remarks = Wording.Join(
            " ",
            own is null || curves.Load.All(point => point.Pf == 0) ? "" : "The red point is this analysis.",
            "Scaling the stress stands for another load only where the model is linear.",
            curves.Time.Count == 0 ? "The service takes no time, so there is no curve against time." : "",
            analysis.Integration is Integration.Gauss or Integration.Centroid
                ? $"The curves come from adaptive integration, not from the {analysis.Integration.Word()} rule." : "");
        page.Add($"""<p class="note">{remarks}</p></div></section>""");

        void Chart(string id, string name, IEnumerable<CurvePoint> all, Func<CurvePoint, double> at, CurvePoint? marked)
        {
            if (all.Where(point => double.IsNormal(at(point))).ToArray() is { Length: > 0 } points)
            {
                new CurveChart(id, name, points, at) { Own = marked, Target = target }.Write(page);
            }
        }
    }
}
