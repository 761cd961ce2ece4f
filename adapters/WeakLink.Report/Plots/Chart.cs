using ScottPlot;
using ScottPlot.Plottables;

namespace WeakLink.Report.Plots;

/// <summary>A plot on logarithmic or Weibull paper, in the style that all of WeakLink's share.</summary>
internal sealed class Chart
{
    private const int Width = 900;
    private const int Height = 620;

    /// <summary>Okabe and Ito's colours, which readers with any colour vision can tell apart.</summary>
    private static readonly Color[] Colours =
        Color.FromHex(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]);

    private static readonly MarkerShape[] Shapes =
    [
        MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
    ];

    private static readonly string Font = ((string[])["Segoe UI", "Helvetica", "DejaVu Sans", "Liberation Sans", "Noto Sans"])
        .Intersect(SkiaSharp.SKFontManager.Default.FontFamilies).FirstOrDefault(Fonts.Default);

    private readonly List<Action<Plot>> layers = [];
    private readonly string title;
    private readonly Scale x;
    private readonly Scale y;
    private readonly Alignment legend;

    internal Chart(string title, Scale x, Scale y, Alignment legend) =>
        (this.title, this.x, this.y, this.legend) = (title, x, y, legend);

    /// <summary>The plot as an SVG document.</summary>
    public string ToSvg()
    {
        using Plot plot = Draw();
        return plot.GetSvgXml(Width, Height);
    }

    /// <summary>The plot as a PNG file, at twice the SVG's size.</summary>
    public byte[] ToPng()
    {
        using Plot plot = Draw();
        plot.ScaleFactor = 2;
        return plot.GetImageBytes(2 * Width, 2 * Height, ImageFormat.Png);
    }

    internal void Line(IEnumerable<(double X, double Y)> points, int series, string label = "", bool dashed = false) =>
        Series(points, series, label, line =>
        {
            (line.MarkerSize, line.LineWidth) = (0, dashed ? 1.5f : 2);
            line.LinePattern = dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        });

    /// <summary>A <paramref name="series"/> of -1 is black, and needs a shape.</summary>
    internal void Markers(
        IEnumerable<(double X, double Y)> points, int series, string label = "", MarkerShape? shape = null, float size = 7) =>
        Series(points, series, label, marks =>
        {
            (marks.LineWidth, marks.MarkerSize, marks.MarkerLineWidth) = (0, size, shape is null ? 0 : 1.5f);
            marks.MarkerShape = shape ?? Shapes[series % Shapes.Length];
        });

    /// <summary>The area between two curves that run the same way.</summary>
    internal void Band(IEnumerable<(double X, double Y)> one, IEnumerable<(double X, double Y)> other, int series) =>
        layers.Insert(0, plot =>
        {
            if (Place(one.Concat(other.Reverse())) is { Length: > 2 } corners)
            {
                Polygon band = plot.Add.Polygon(corners);
                (band.FillColor, band.LineWidth) = (Colours[series % Colours.Length].WithAlpha(0.16), 0);
            }
        });

    /// <summary>A dotted line across the plot at one x.</summary>
    internal void Mark(double at, string label) => layers.Add(plot =>
        plot.Add.VerticalLine(x.Position(at), 1.5f, Colors.DimGray, LinePattern.Dotted).LegendText = label);

    /// <summary>A further axis under the first, for a quantity that is a power of x.</summary>
    internal void Beneath(Scale scale) => layers.Add(plot => scale.Apply(plot.Axes.AddBottomAxis()));

    private void Series(IEnumerable<(double X, double Y)> points, int series, string label, Action<Scatter> style) =>
        layers.Add(plot =>
        {
            if (Place(points) is { Length: > 0 } placed)
            {
                Scatter scatter = plot.Add.Scatter(placed, series < 0 ? Colors.Black : Colours[series % Colours.Length]);
                scatter.LegendText = Printable(label);
                style(scatter);
            }
        });

    private static string Printable(string text) => string.Concat(text.Take(90).Select(c => char.IsControl(c) ? ' ' : c));

    private Coordinates[] Place(IEnumerable<(double X, double Y)> points) =>
        [.. points.Select(point => new Coordinates(x.Position(point.X), y.Position(point.Y)))
            .Where(at => double.IsFinite(at.X + at.Y))];

    private Plot Draw()
    {
        var plot = new Plot();
        layers.ForEach(layer => layer(plot));
        plot.Title(Printable(title), 16);
        x.Apply(plot.Axes.Bottom);
        y.Apply(plot.Axes.Left);
        plot.Axes.Right.MinimumSize = 30;
        plot.Grid.MajorLineColor = Color.FromHex("#E4E4E4");
        plot.ShowLegend(legend);
        plot.Font.Set(Font);
        (plot.Legend.FontSize, plot.Legend.ShadowColor, plot.Legend.OutlineColor) = (13, Colors.Transparent, Colors.LightGray);
        return plot;
    }
}
