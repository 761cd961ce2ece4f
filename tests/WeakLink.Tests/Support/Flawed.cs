namespace WeakLink.Tests.Support;

/// <summary>Pieces of job files.</summary>
internal static class Flawed
{
    public const string Growth = "N = 20, B = 300";

    /// <summary>One material with populations of the kinds named, separated by blanks.</summary>
    public static string Material(string kinds, string model = "pia", double m = 10, string more = "", double sigma0 = 400)
    {
        string parameters = $"m = {m}, sigma0 = {sigma0}{(more.Length > 0 ? ", " : "")}{more}";
        IEnumerable<string> tables = kinds.Split(' ').Select(kind => $"{kind} = {{ {Model(kind, model)}, {parameters} }}\n");
        return $"\n[[material]]\npoisson = 0.25\n{string.Concat(tables)}";
    }

    /// <summary>From "model" or "model crack". By default Shetty's crack is the usual one for the kind of flaw.</summary>
    public static string Model(string kind, string model) => model.Trim().Split(' ') switch
    {
        ["shetty"] => Model(kind, kind == "volume" ? "shetty penny" : "shetty semicircular"),
        [var name, var crack] => $"model = '{name}', crack = '{crack}', shetty_c = 0.82",
        _ => $"model = '{model.Trim()}'",
    };
}
