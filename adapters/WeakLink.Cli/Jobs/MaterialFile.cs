using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>A material file: the keys of one of a job's materials, without the prefix.</summary>
internal static class MaterialFile
{
    /// <summary>
    /// Reads a material, named after its file unless it names itself. It may be incomplete, for a job to add to.
    /// </summary>
    public static Material Read(string path)
    {
        var file = new TomlFile(path);
        if (file.Root.ContainsKey("results"))
        {
            throw InputException.In(
                path, "this is a job, not a material. Name a file with [volume], [surface] or [edge] tables.");
        }

        var material = new Material { Name = Path.GetFileNameWithoutExtension(path) };
        // One that was cut out of a job may still have its heading.
        file.Bind(file.Root.Count == 1 && file.Tables(file.Root, "material") is [var only] ? only : file.Root, material);
        return material;
    }

    /// <summary>Reads a material that must be complete.</summary>
    public static Material ReadWhole(string path)
    {
        Material material = Read(path);
        Blame.On(path, () => Reliability.Check(new Analysis { Material = { material } }));
        return material;
    }
}
