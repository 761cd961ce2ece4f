namespace WeakLink.V1;

/// <summary>Helps a message to name what the user probably meant.</summary>
public static class Spelling
{
    /// <summary>
    /// The known word that takes the fewest edits (Levenshtein's distance, ignoring case); null if there are none.
    /// </summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        string typed = word[..Math.Min(word.Length, 100)].ToLowerInvariant();
        return known.MinBy(other => Distance(typed, other.ToLowerInvariant()) / (double)Math.Max(other.Length, word.Length));
    }

    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) =
                    (row[j], Math.Min(diagonal + (letter == b[j - 1] ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        return row[^1];
    }
}
