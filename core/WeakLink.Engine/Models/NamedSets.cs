using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>Finds what a user's word names in a model.</summary>
internal static class NamedSets
{
    /// <summary>The sets of a name: spelt exactly, or else in any letter case, or else within any instance.</summary>
    public static NamedSet[] Find(IEnumerable<NamedSet> sets, string name)
    {
        Func<string, bool>[] matches =
        [
            other => other == name,
            other => other.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase),
            other => other.EndsWith($".{name.Trim()}", StringComparison.OrdinalIgnoreCase),
        ];
        return matches
            .Select(match => sets.Where(set => match(set.Name)).ToArray())
            .FirstOrDefault(found => found.Length > 0, []);
    }

    /// <summary>A flag for each element that one entry of a material's <c>elements</c> selects.</summary>
    public static bool[] Elements(StressModel model, string name, Func<int, bool> hasStress)
    {
        bool[] chosen = new bool[model.ElementCount];
        NamedSet[] elementSets = [.. model.NamedSets.Where(set => set.Kind == NamedSet.Types.Kind.Elements)];
        string word = name.Trim().ToLowerInvariant();
        int[] ids = int.TryParse(word, out int id)
            ? [id]
            : [.. model.Header.Materials.Where(material => IsWord(material.Name)).Select(material => material.Id)];
        if (Find(elementSets, name) is { Length: > 0 } sets)
        {
            Array.ForEach([.. sets.SelectMany(set => set.Members)], member => chosen[member] = true);
            return chosen;
        }

        if (name.Split('&') is { Length: > 1 } parts)
        {
            return parts.Select(part => Elements(model, part.Trim(), hasStress))
                .Aggregate((a, b) => [.. a.Zip(b, (x, y) => x && y)]);
        }

        bool known = word is "all" or "solids" or "shells" or "with-stress";
        foreach ((ElementBlock block, int first) in SchemaMesh.Blocks(model))
        {
            bool supported = block.UnsupportedReason.Length == 0, shell = block.Formulation == Formulation.Shell;
            bool whole = word == "all" || (supported && word == (shell ? "shells" : "solids"))
                || IsWord($"type {block.HostType}") || (ids.Length == 0 && IsWord(block.HostType));
            for (int row = 0; row < block.Ids.Count; row++)
            {
                known |= chosen[first + row] = whole || (block.Materials.Count > 0 && ids.Contains(block.Materials[row]))
                    || (word == "with-stress" && supported && hasStress(first + row));
            }
        }

        string[] choices =
        [
            .. elementSets.Select(set => set.Name),
            .. model.Header.Materials.Select(material => material.Name.Length > 0 ? material.Name : $"{material.Id}"),
            "with-stress",
        ];
        return known ? chosen : throw new InputException(
            $"elements = \"{name}\" names no element set, material or element type of the model.{Suggest(name, choices)}");

        bool IsWord(string text) => text.Equals(word, StringComparison.OrdinalIgnoreCase);
    }

    public static string Suggest(string name, IEnumerable<string> known) =>
        (Spelling.Nearest(name, known) is { } nearest ? $" The nearest is \"{nearest}\"." : "")
        + " `weaklink inspect` lists them.";
}
