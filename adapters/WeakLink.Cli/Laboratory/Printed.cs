namespace WeakLink.Cli.Laboratory;

/// <summary>The layout of the laboratory verbs' text.</summary>
internal static class Printed
{
    /// <summary>Bounds in brackets, after a blank; nothing if there are none.</summary>
    public static string Bounds(IList<double> bounds) =>
        bounds is [var lower, var upper] ? $" ({lower:G5} to {(double.IsFinite(upper) ? $"{upper:G5}" : "any")})" : "";

    public static void Row(this TextWriter output, string name, string value, bool shown = true)
    {
        if (shown)
        {
            output.WriteLine($"  {name,-24} {value}");
        }
    }
}
