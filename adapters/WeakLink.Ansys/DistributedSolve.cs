using System.Globalization;
using WeakLink.Ansys.Records;
using WeakLink.V1;

namespace WeakLink.Ansys;

/// <summary>
/// Each process of a distributed solve writes a whole result file for its share of the elements: file0.rst, file1.rst
/// and so on. One of them alone gives a plausible risk that is too low.
/// </summary>
internal static class DistributedSolve
{
    public const string OnlyAPart = "this is one part of a distributed solve, and alone it gives too low a risk";
    public const string Remedy =
        "Use the merged file (COMBINE,RST makes it), or keep all the numbered parts in one folder under their own names.";

    private static readonly TimeSpan SameSolve = TimeSpan.FromMinutes(10);

    /// <summary>A part that is not marked as one is known by a marked part of the same solve beside it.</summary>
    public static bool IsPart(ResultFile file)
    {
        return file.IsMarkedAsPart || (Stem(file.Path) is { } stem
            && Enumerable.Range(0, 3).Select(number => TryRead(PartPath(file, stem, number))).Any(IsOfTheSameSolve));

        bool IsOfTheSameSolve(ResultFile? other) =>
            other is { IsMarkedAsPart: true } && other.WholeNodeCount > file.SolutionNodeCount && WrittenTogether(file, other);
    }

    /// <summary>All the parts of the solve that this part belongs to.</summary>
    /// <exception cref="InputException">Some are missing, or are of another solve.</exception>
    public static List<ResultFile> Parts(ResultFile file)
    {
        string stem = Stem(file.Path) ?? throw Refusal(file, "its name has no number that leads to the others");
        List<ResultFile> parts = [];
        // Before 2020 R2 the headers do not count the processes.
        bool counted = file.Processes > 1;
        while (counted ? parts.Count < file.Processes : parts.Count < 2 || File.Exists(PartPath(file, stem, parts.Count)))
        {
            string path = PartPath(file, stem, parts.Count);
            parts.Add(File.Exists(path) ? new ResultFile(path) : throw Refusal(file, $"{Path.GetFileName(path)} is missing"));
            if (parts[^1].SetCount != file.SetCount || parts[^1].Processes != file.Processes)
            {
                throw OfAnotherSolve(file, parts[^1]);
            }
        }

        IEnumerable<string> names = parts.Select(part => Path.GetFileName(part.Path));
        if (!names.Contains(Path.GetFileName(file.Path), StringComparer.OrdinalIgnoreCase))
        {
            throw Refusal(file, $"it is not one of the parts 0 to {parts.Count - 1} beside it");
        }

        int whole = parts.Max(part => part.WholeNodeCount);
        int found = parts.SelectMany(SolutionNodes).Distinct().Count();
        return found >= whole
            ? parts
            : throw Refusal(file, $"the {parts.Count} parts here hold only {found} of the model's {whole} nodes");
    }

    /// <summary>The solver's clocks may differ between machines, so dates far apart are no proof of a mix-up.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<ResultFile> parts) =>
        parts.Where(part => !WrittenTogether(parts[0], part)).Take(1).Select(part =>
            $"{Path.GetFileName(part.Path)} and {Path.GetFileName(parts[0].Path)} were written at different times. "
            + "Check that they are parts of one solve.");

    public static InputException OfAnotherSolve(ResultFile file, ResultFile other) =>
        Refusal(file, $"{Path.GetFileName(other.Path)} is from another solve");

    private static InputException Refusal(ResultFile file, string cause) =>
        InputException.In(file.Path, $"{OnlyAPart}; {cause}. {Remedy}");

    /// <summary>True also if either has no date.</summary>
    private static bool WrittenTogether(ResultFile a, ResultFile b) => !((a.Written - b.Written)?.Duration() > SameSolve);

    /// <summary>
    /// The name before the process's number; null if it has none. ANSYS puts "_" after a job name that ends in a digit.
    /// </summary>
    private static string? Stem(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        string stem = name.TrimEnd("0123456789".ToCharArray());
        return stem.Length < name.Length ? stem : null;
    }

    private static string PartPath(ResultFile file, string stem, int number) => Path.Combine(
        Path.GetDirectoryName(file.Path) ?? "",
        stem + number.ToString(CultureInfo.InvariantCulture) + Path.GetExtension(file.Path));

    private static int[] SolutionNodes(ResultFile part)
    {
        using RecordFile records = part.Open();
        return records.Integers(part.SolutionNodeOrder).ToArray();
    }

    /// <summary>A neighbour that cannot be read says nothing about this file.</summary>
    private static ResultFile? TryRead(string path)
    {
        try
        {
            return File.Exists(path) ? new ResultFile(path) : null;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
