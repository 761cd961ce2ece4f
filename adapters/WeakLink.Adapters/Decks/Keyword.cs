using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>
/// A keyword line. Its name and its parameters' names are in upper case with no blanks. Abaqus lets keywords, parameters
/// and their values be cut short (its manual, "Input syntax rules"), so each is also known by its beginning.
/// </summary>
internal sealed class Keyword
{
    private const int ShortestKeyword = 4, ShortestParameter = 2;

    /// <summary>The keywords that are read and whose beginning is not itself another keyword.</summary>
    private static readonly string[] MayBeCutShort =
    [
        "ELEMENT", "INCLUDE", "INSTANCE", "SYSTEM", "MATERIAL", "ORIENTATION", "RIGIDBODY", "NODALTHICKNESS", "SOLIDSECTION",
        "SHELLSECTION", "SHELLGENERALSECTION", "MEMBRANESECTION", "STATIC", "FREQUENCY", "BUCKLE",
    ];

    private readonly Dictionary<string, string> parameters = [];
    private readonly string path;
    private readonly long line;

    public Keyword(string text, string path, long line)
    {
        (this.path, this.line) = (path, line);
        string[] cells = Cells(text);
        string typed = Squeezed(cells[0].TrimStart('*'));
        Name = typed.Length < ShortestKeyword ? typed : SpelledOut(typed, MayBeCutShort);
        foreach (string[] pair in cells.Skip(1).Select(cell => cell.Split('=', 2)))
        {
            parameters[Squeezed(pair[0])] = pair.Length == 2 ? pair[1].Trim() : "";
        }
    }

    public string Name { get; }

    /// <summary>A parameter's value in upper case, as names are compared; null if it is absent.</summary>
    public string? this[string parameter] => Typed(parameter)?.ToUpperInvariant();

    /// <summary>The trimmed cells of a line, without their quotes. A comma between quotes is text.</summary>
    public static string[] Cells(string text)
    {
        List<string> cells = [""];
        foreach ((int index, string piece) in text.Split('"').Index())
        {
            string[] parts = index % 2 == 0 ? piece.Split(',') : [piece];
            cells[^1] += parts[0];
            cells.AddRange(parts[1..]);
        }

        return [.. cells.Select(cell => cell.Trim())];
    }

    /// <summary>Whether a cell is a parameter that needs no value, and so could be taken for data.</summary>
    public static bool IsFlag(string cell) => Squeezed(cell)
        is "GENERATE" or "INTERNAL" or "UNSORTED" or "COMPOSITE" or "NODALTHICKNESS" or "CYCLICSYMMETRY" or "NLGEOM"
        or "PERTURBATION";

    /// <summary>A cell's finite value; null if it has none.</summary>
    public static double? NumberIn(string cell) =>
        LineReader.TryParseReal(System.Text.Encoding.UTF8.GetBytes(cell), out double value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A parameter's value as typed; null if it is absent.</summary>
    public string? Typed(string parameter) => parameters.GetValueOrDefault(parameter)
        ?? parameters.FirstOrDefault(given => given.Key.Length >= ShortestParameter && Begins(parameter, given.Key)).Value;

    /// <summary>A parameter's value, spelled out if it begins one of these words; null if it is absent.</summary>
    public string? Choice(string parameter, params string[] words) =>
        Typed(parameter) is { } typed ? SpelledOut(Squeezed(typed), words) : null;

    public bool Has(string parameter) => Typed(parameter) is not null;

    public string Required(string parameter) =>
        this[parameter] is { Length: > 0 } value ? value : throw Fault($"*{Name} has no {parameter}. Add it.");

    /// <summary>A number in one of this keyword's data lines. An absent or empty one takes the default.</summary>
    public double Number(string[] cells, int index, double absent = 0) =>
        index >= cells.Length || cells[index].Length == 0
            ? absent
            : NumberIn(cells[index])
                ?? throw Fault($"\"{cells[index]}\" under *{Name} is not a number. {DeckLines.ParameterRemedy}");

    public Vector3D Point(string[] cells, int first) =>
        new(Number(cells, first), Number(cells, first + 1), Number(cells, first + 2));

    public InputException Fault(string causeAndRemedy) => InputException.At(path, line, causeAndRemedy);

    /// <summary>The one word that begins so; failing that, what was typed.</summary>
    private static string SpelledOut(string typed, string[] words) =>
        Array.FindAll(words, word => typed.Length > 0 && Begins(word, typed)) is [var only] ? only : typed;

    private static bool Begins(string word, string typed) => word.StartsWith(typed, StringComparison.Ordinal);

    private static string Squeezed(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();
}
