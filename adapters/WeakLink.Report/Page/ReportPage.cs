using System.Text;

namespace WeakLink.Report.Page;

/// <summary>report.html: one file that fetches nothing. All but the 3D view reads without scripts.</summary>
public static class ReportPage
{
    // Base64 makes this 28 MB, which leaves room for the scripts and the text under 30 MB.
    private const int MostViewBytes = 21_000_000;

    private static readonly string[] Scripts =
        ["three.min.js", "model.js", "geometry.js", "colours.js", "software-renderer.js", "stage.js", "viewer.js"];

    internal static string Version { get; } = typeof(ReportPage).Assembly.GetName().Version!.ToString(3);

    /// <summary>Writes the page. The same content gives the same bytes.</summary>
    public static void Write(ReportContent content, Stream stream, CancellationToken cancellation = default) =>
        Write(content, stream, MostViewBytes, cancellation);

    internal static void Write(ReportContent content, Stream stream, int mostViewBytes, CancellationToken cancellation)
    {
        var view = ViewData.Of(content, mostViewBytes, cancellation);
        InputFile[] files = [.. content.Files.Select(file => InputFile.Read(file.Role, file.Path, cancellation))];
        var page = new Html();
        page.Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
                content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{content.Title}: WeakLink report</title>
            <style>
            """);
        page.AddAsset("report.css");
        page.Add($"""
            </style>
            </head>
            <body>
            <main>
            <header><h1>{content.Title}</h1><p>Reliability report · WeakLink {Version}</p></header>
            """);
        AnswerSection.Write(page, content);
        ViewSection.Write(page, content, view);
        CurveSection.Write(page, content);
        ElementSection.Write(page, content);
        InputSection.Write(page, content, files);
        page.Add($"</main>");

        stream.Write(Encoding.UTF8.GetBytes(page.ToString()));
        stream.Write("""<script type="application/json" id="model">"""u8);
        view.Write(stream);
        stream.Write("</script>\n"u8);
        foreach (string name in Scripts)
        {
            using Stream script = Html.Asset(name);
            stream.Write("<script>\n"u8);
            script.CopyTo(stream);
            stream.Write("</script>\n"u8);
        }

        stream.Write("</body>\n</html>\n"u8);
    }
}
