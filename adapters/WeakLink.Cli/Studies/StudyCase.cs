using System.Security.Cryptography;
using System.Text;
using WeakLink.Cli.Jobs;
using WeakLink.V1;

namespace WeakLink.Cli.Studies;

/// <summary>
/// One of a study's parts. Its files are opened only when a case needs them, so that a fault there fails just its cases.
/// </summary>
internal sealed record StudyPart(string Name, Lazy<Job> Job);

/// <summary>A material, model or load of a study: a change to a part's analysis, which may add warnings.</summary>
internal sealed record Variant(string Name, Action<Analysis, List<string>> Apply)
{
    /// <summary>Stands for an axis that the study does not have.</summary>
    public static Variant None { get; } = new("", (_, _) => { });

    /// <summary>Of a material, which takes the place of the part's: the files that it comes from.</summary>
    public IReadOnlyList<string>? MaterialFiles { get; init; }
}

/// <summary>One row of a study.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Part">The results, and all else that the variants do not change.</param>
/// <param name="Variants">The material, the model and the load.</param>
internal sealed record StudyCase(int Number, StudyPart Part, Variant[] Variants)
{
    /// <summary>The study file's keys, and the table's columns.</summary>
    public static IReadOnlyList<string> Axes { get; } = ["part", "material", "model", "load"];

    /// <summary>One for each of <see cref="Axes"/>; empty for an axis that the study does not have.</summary>
    public string[] Names => [Part.Name, .. Variants.Select(variant => variant.Name)];

    public string Name => string.Join(" / ", Names.Where(name => name.Length > 0));

    /// <summary>
    /// Of a-z, 0-9 and hyphens, so safe as a folder's name and in a script. It stays when other cases come and go.
    /// </summary>
    public string Id
    {
        get
        {
            string plain = string.Concat(Name.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
            string readable = string.Join('-', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            return $"{readable[..Math.Min(readable.Length, 48)]}-{Tag(string.Join('\0', Names))}".TrimStart('-');
        }
    }

    /// <summary>Twelve hexadecimal digits that stand for a text.</summary>
    public static string Tag(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 6);

    /// <exception cref="InputException">The part's job or the material cannot be read.</exception>
    public Job Job(List<string> warnings)
    {
        Job job = Part.Job.Value with { Analysis = Part.Job.Value.Analysis.Clone() };
        foreach (Variant variant in Variants)
        {
            variant.Apply(job.Analysis, warnings);
            job = job with { MaterialFiles = variant.MaterialFiles ?? job.MaterialFiles };
        }

        return job;
    }
}
