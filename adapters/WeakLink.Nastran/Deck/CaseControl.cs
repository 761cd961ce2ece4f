using System.Globalization;
using System.Text.RegularExpressions;
using WeakLink.Adapters;

namespace WeakLink.Nastran;

/// <summary>The part of a deck before BEGIN BULK: its title, and each subcase's temperature set.</summary>
internal static partial class CaseControl
{
    /// <summary>Reads it into <paramref name="bulk"/>; false if the file has bulk data alone.</summary>
    public static bool Read(DeckLines lines, BulkData bulk)
    {
        List<Scope> scopes = [new(Temperatures.EverySubcase)];
        (Scope global, Scope subcase) = (scopes[0], scopes[0]);
        while (lines.TryRead(out ReadOnlySpan<byte> line))
        {
            if (DeckLines.Begins(line, "BEGIN"u8))
            {
                DeckParser.CheckBegin(line, lines);
                scopes.ForEach(scope => bulk.Temperatures.Choose(scope.Subcase, scope.Load > 0 ? scope.Load : scope.Material));
                return true;
            }

            string text = TypedText.Decode(line);
            if (MeshEntry().IsMatch(text))
            {
                break;
            }

            Match match = Command().Match(text);
            int.TryParse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture, out int number);
            if (match.Groups["subcase"].Success)
            {
                scopes.Add(subcase = global with { Subcase = number });
            }
            else if (match.Groups["step"].Success)
            {
                // The steps of a subcase stand in for it.
                scopes.RemoveAll(scope => ReferenceEquals(scope, subcase));
                scopes.Add(subcase with { });
            }
            else if (match.Groups["temperature"].Success)
            {
                // TEMP alone means BOTH, which is a load too. The others are MATERIAL and INITIAL.
                if (match.Groups["use"].Value.ToUpperInvariant() is "" or ['L' or 'B', ..])
                {
                    scopes[^1].Load = number;
                }
                else
                {
                    scopes[^1].Material = number;
                }
            }
            else if (match.Groups["title"].Success && bulk.Title.Length == 0)
            {
                bulk.Title = match.Groups["title"].Value.Trim();
            }
        }

        return false;
    }

    [GeneratedRegex(@"^\s*((?<subcase>SUBC[A-Z]*)[\s=]+(?<number>\d+)|(?<step>STEP)[\s=]+\d+|TITL[A-Z]*\s*=(?<title>.*)"
        + @"|(?<temperature>TEMP[A-Z]*)\s*(\(\s*(?<use>[A-Z]+)[^)]*\))?\s*=\s*(?<number>\d+))", RegexOptions.IgnoreCase)]
    private static partial Regex Command();

    [GeneratedRegex(@"^(GRID|CTETRA|CHEXA|CPENTA|CQUAD4|CTRIA3)[\s*,]+\d", RegexOptions.IgnoreCase)]
    private static partial Regex MeshEntry();

    /// <summary>The commands in force above the subcases, in one subcase or in one of its steps.</summary>
    private sealed record Scope(int Subcase)
    {
        public int Load { get; set; }

        public int Material { get; set; }
    }
}
