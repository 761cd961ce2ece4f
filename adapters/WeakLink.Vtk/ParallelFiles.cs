using System.Xml.Linq;
using WeakLink.V1;
using WeakLink.Vtk.Xml;

namespace WeakLink.Vtk;

/// <summary>
/// A .pvtu file lists the pieces of a parallel solve. Each is a whole .vtu file, and alone gives a plausible risk that
/// is too low.
/// </summary>
internal static class ParallelFiles
{
    /// <summary>The paths that a file lists; null if it is no .pvtu file.</summary>
    public static string[]? Sources(string path, XElement root) => root.Element("PUnstructuredGrid")?.Elements("Piece")
        .Select(piece => Path.Combine(Path.GetDirectoryName(path) ?? "", (string?)piece.Attribute("Source") ?? ""))
        .ToArray();

    /// <summary>A .pvtu file that lists this file among others; null if none is in its folder or the one above.</summary>
    public static string? Listing(string piece)
    {
        piece = Path.GetFullPath(piece);
        string folder = Path.GetDirectoryName(piece)!;
        // ParaView puts the pieces into a subfolder.
        return new[] { folder, Path.GetDirectoryName(folder) }.OfType<string>()
            .SelectMany(each => Directory.EnumerateFiles(each, "*.pvtu", new EnumerationOptions { IgnoreInaccessible = true }))
            .FirstOrDefault(list => TrySources(list) is { Length: > 1 } sources && sources.Contains(piece));
    }

    /// <summary>As full paths. A neighbour that cannot be read says nothing about this file.</summary>
    private static string[]? TrySources(string path)
    {
        try
        {
            // A pipe has no length, and reading it might never end.
            var file = new FileInfo(path);
            if (((FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file).Length == 0)
            {
                return null;
            }

            using FileStream stream = File.OpenRead(path);
            return Sources(path, Markup.Read(path, stream).Root)?.Select(Path.GetFullPath).ToArray();
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
