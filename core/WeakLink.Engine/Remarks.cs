namespace WeakLink.Engine;

/// <summary>An analysis's warnings, each once and in the order in which they arose.</summary>
internal sealed class Remarks
{
    private readonly List<string> lines = [];

    public IReadOnlyList<string> Lines => lines;

    /// <summary>A count with its noun, such as "1 element" or "3 elements".</summary>
    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => $"{100 * share:G3} %";

    /// <summary>Names as a job file lists them.</summary>
    public static string Quoted(IEnumerable<string> names) => $"\"{string.Join("\", \"", names)}\"";

    public void Add(params IEnumerable<string> warnings) => lines.AddRange([.. warnings.Except(lines)]);

    public void AddIf(bool condition, string warning) => Add(condition ? [warning] : []);
}
