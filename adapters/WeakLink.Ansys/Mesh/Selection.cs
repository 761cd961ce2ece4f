using System.Globalization;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Ansys.Mesh;

/// <summary>
/// Elements chosen after the solve, which the result file therefore has no component for. Mechanical's scoping comes
/// this way: as a text file of element numbers.
/// </summary>
internal static class Selection
{
    public const string Setting = "selection";
    public const string SetName = "WEAKLINK_SELECTION";

    /// <exception cref="InputException">The file lists nothing, or something that is not an element of the model.</exception>
    public static List<NamedSet> Read(string path, IdIndex elements)
    {
        if (!File.Exists(path))
        {
            throw InputException.In(
                path, "there is no such selection file. Give its full path, or its path from the result file's folder.");
        }

        OpenedFiles.Note(path);
        SortedSet<int> members = [];
        foreach ((int row, string line) in TypedText.Decode(File.ReadAllBytes(path)).Split('\n').Index())
        {
            foreach (string word in line.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
            {
                if (!long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long number))
                {
                    throw InputException.At(
                        path, row + 1, $"\"{word}\" is not an element number. List whole numbers only, one to a line.");
                }

                int index = elements.Find(number);
                if (index < 0)
                {
                    throw InputException.At(
                        path, row + 1, $"the results have no element {number}. If the mesh has changed, solve again.");
                }

                members.Add(index);
            }
        }

        return members.Count == 0
            ? throw InputException.In(path, "the selection is empty. Select the brittle part's elements.")
            : [.. members.Chunk(SchemaFacts.BlockCapacity)
                .Select(chunk => new NamedSet { Name = SetName, Kind = NamedSet.Types.Kind.Elements, Members = { chunk } })];
    }
}
