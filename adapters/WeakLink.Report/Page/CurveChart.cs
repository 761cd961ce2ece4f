using WeakLink.V1;
using static WeakLink.Report.Page.Wording;

namespace WeakLink.Report.Page;

/// <summary>The failure probability against one quantity, as SVG with logarithmic axes.</summary>
/// <param name="Id">The figure's id in the page.</param>
/// <param name="Quantity">The name of the horizontal axis.</param>
/// <param name="Points">At least one, with values of the quantity that have one sign and rise in size.</param>
/// <param name="At">A point's value of the quantity.</param>
internal sealed record CurveChart(string Id, string Quantity, CurvePoint[] Points, Func<CurvePoint, double> At)
{
    private const double Width = 480, Height = 300, Left = 66, Right = Width - 18, Top = 12, Bottom = Height - 44;

    /// <summary>The point of the analysis itself.</summary>
    public CurvePoint? Own { get; init; }

    public double? Target { get; init; }

    public void Write(Html page)
    {
        page.Add($"""<figure id="{Id}">""");
        if (Array.Exists(Points, point => point.Pf > 0))
        {
            Draw(page);
        }
        else
        {
            page.Add($"<p>{Quantity}: Pf is 0 from {Number(At(Points[0]))} to {Number(At(Points[^1]))}.</p>");
        }

        page.Add($"""<details class="screen"><summary>Values</summary>""");
        page.AddTable(
            $"{Id}-values", "rr", [Quantity, "Pf"], Points.Select(point => new[] { Number(At(point)), Probability(point.Pf) }));
        page.Add($"</details></figure>");
    }

    /// <summary>Down to the least value, but not far below both 1e-10 and the values that the reader came for.</summary>
    private LogAxis Vertical()
    {
        (double least, double most) = (Target ?? 1, Target ?? 0);
        foreach (CurvePoint point in Points)
        {
            (least, most) = (point.Pf > 0 ? Math.Min(least, point.Pf) : least, Math.Max(most, point.Pf));
        }

        double wanted = Math.Min(Own is { Pf: > 0 } ? Own.Pf : most, Target ?? 1);
        double high = Math.Ceiling(Math.Log10(most));
        double low = Math.Floor(Math.Max(Math.Log10(least), Math.Min(-10, Math.Log10(wanted) - 4)));
        return new LogAxis(Math.Min(Math.Max(low, -323), high - 1), high, Bottom, Top);
    }

    private void Draw(Html page)
    {
        double first = Math.Log10(Math.Abs(At(Points[0]))), last = Math.Log10(Math.Abs(At(Points[^1])));
        int sign = Math.Sign(At(Points[0]));
        double margin = Math.Max(0.03 * (last - first), 0.005);
        (LogAxis x, LogAxis y) = (new LogAxis(first - margin, last + margin, Left, Right), Vertical());
        page.Add($"""<svg viewBox="0 0 {Width} {Height}" role="img" aria-label="Failure probability against {Quantity}">""");
        foreach (double tick in x.Ticks())
        {
            page.Add($"""<path class="grid" d="M{x.Place(tick):0.#} {Top}V{Bottom}"/>""");
            page.Add($"""<text x="{x.Place(tick):0.#}" y="{Bottom + 17}">{Number(sign * tick)}</text>""");
        }

        foreach (double tick in y.Ticks())
        {
            string label = tick < 0.01 ? $"{tick:0e0}" : Number(tick);
            page.Add($"""<path class="grid" d="M{Left} {y.Place(tick):0.#}H{Right}"/>""");
            page.Add($"""<text class="end" x="{Left - 6}" y="{y.Place(tick) + 4:0.#}">{label}</text>""");
        }

        page.Add($"""
            <path class="frame" d="M{Left} {Top}H{Right}V{Bottom}H{Left}Z"/>
            <text class="title" x="{(Left + Right) / 2}" y="{Height - 6}">{Quantity}</text>
            <text class="title" transform="translate(13 {(Top + Bottom) / 2}) rotate(-90)">Failure probability</text>
            """);
        if (Target is { } target)
        {
            double level = y.Place(target), label = level + (level < Top + 20 ? 14 : -5);
            page.Add($"""<path class="target" d="M{Left} {level:0.#}H{Right}"/>""");
            page.Add($"""<text class="target start" x="{Left + 6}" y="{label:0.#}">target</text>""");
        }

        DrawPoints(page, x, y);
    }

    private void DrawPoints(Html page, LogAxis x, LogAxis y)
    {
        for (int i = 1; i < Points.Length; i++)
        {
            // No straight line on these axes leads to a point off the scale.
            (CurvePoint from, CurvePoint to) = (Points[i - 1], Points[i]);
            string style = IsOff(from) || IsOff(to) ? "curve off" : "curve";
            page.Add($"""<path class="{style}" d="M{X(from):0.#} {Y(from):0.#}L{X(to):0.#} {Y(to):0.#}"/>""");
        }

        foreach (CurvePoint point in Points.OrderBy(point => ReferenceEquals(point, Own)))
        {
            bool own = ReferenceEquals(point, Own);
            string style = Join(" ", own ? "own" : "", IsOff(point) ? "off" : "");
            page.Add($"""<circle class="{style}" cx="{X(point):0.#}" cy="{Y(point):0.#}" r="{(own ? 5 : 2.5)}">""");
            page.Add($"<title>{Number(At(point))}: Pf = {Probability(point.Pf)}</title></circle>");
        }

        page.Add($"</svg>");
        page.AddIf(Array.Exists(Points, IsOff), $"""<p class="note">Open points are 0, or below the scale.</p>""");

        double X(CurvePoint point) => x.Place(Math.Abs(At(point)));

        double Y(CurvePoint point) => y.Place(point.Pf);

        bool IsOff(CurvePoint point) => Math.Log10(point.Pf) < y.Low;
    }
}
