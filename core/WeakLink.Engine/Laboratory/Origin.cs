using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>Where a specimen broke.</summary>
/// <param name="Flaws">The population's kind.</param>
/// <param name="Label">In lower case; empty where the kind says it all.</param>
internal sealed record Origin(Flaws Flaws, string Label)
{
    private static readonly string[] InVolume =
        ["pore", "porosity", "porous", "inclusion", "agglomerate", "large grain", "void"];

    private static readonly string[] OnSurface = ["machining", "grinding", "scratch", "pit", "handling"];

    /// <summary>Whether the label did not tell the kind.</summary>
    public bool KindIsGuessed => Label.Length > 0 && KindOf(Label) is null;

    public override string ToString() => Label.Length > 0 ? $"\"{Label}\"" : Flaws.Word();

    /// <summary>Null for an unknown origin. A label that tells no kind has the default one.</summary>
    public static Origin? Parse(string text, Flaws byDefault) => text.Trim().TrimEnd('.').ToLowerInvariant() switch
    {
        "" or "?" or "-" or "u" or "unknown" or "n/a" or "na" or "unclear" or "unidentified" => null,
        "nd" or "n.d" or "not found" or "none found" or "not determined" => null,
        "s" or "sur" or "surf" or "surface" => new(Flaws.Surface, ""),
        "v" or "vol" or "volume" or "bulk" or "internal" => new(Flaws.Volume, ""),
        "e" or "edge" or "corner" or "chamfer" => new(Flaws.Edge, ""),
        var label => new(KindOf(label) ?? byDefault, label),
    };

    /// <summary>A kind that is named comes first: a "surface pore" is a surface flaw.</summary>
    private static Flaws? KindOf(string label)
    {
        string words = " " + label.Replace('_', ' ');
        bool StartsAWord(string start) => words.Contains(" " + start, StringComparison.Ordinal);
        foreach (Flaws kind in (Flaws[])[Flaws.Volume, Flaws.Surface, Flaws.Edge])
        {
            if (label.Contains(kind.Word(), StringComparison.Ordinal))
            {
                return kind;
            }
        }

        return InVolume.Any(StartsAWord) ? Flaws.Volume : OnSurface.Any(StartsAWord) ? Flaws.Surface : null;
    }
}
