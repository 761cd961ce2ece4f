using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>
/// An input deck of Abaqus or CalculiX. Names are in upper case. A set of an instance is named INSTANCE.SET, and a
/// deck with no parts has the one instance "". Material ids count from 1 in deck order.
/// </summary>
public sealed class Deck
{
    /// <summary>A report gives times to four digits.</summary>
    private const double TimeTolerance = 1e-3;

    private readonly Section?[] sections;

    private Deck(string path)
    {
        DeckParser parser = DeckParser.Parse(path);
        var resolved = new DeckMesh(parser);
        (Mesh, Steps) = (resolved.Build(path), parser.Steps.All);
        if (Mesh.ElementCount == 0)
        {
            throw InputException.In(
                path, "the deck has no elements. Give the .inp file that the solver ran, with the files it includes.");
        }

        (Nodes, Elements) = (IdIndex.Of(Mesh.Nodes), IdIndex.Of(Mesh.Elements));
        sections = [.. Mesh.Elements.SelectMany(block =>
            block.Ids.Select(id => resolved.SectionOf(resolved.Elements.Find(id, block.Instance))))];
    }

    /// <summary>The placed mesh with its sets, surfaces, materials and thicknesses, and no result sets.</summary>
    public StressModel Mesh { get; }

    /// <summary>Finds a node of <see cref="Mesh"/> by its label.</summary>
    public IdIndex Nodes { get; }

    /// <summary>Finds an element of <see cref="Mesh"/> by its label.</summary>
    public IdIndex Elements { get; }

    /// <summary>In deck order.</summary>
    public IReadOnlyList<DeckStep> Steps { get; }

    /// <summary>Reads a deck and the files that it includes.</summary>
    /// <exception cref="InputException">It is damaged, or makes its mesh with keywords that are not supported.</exception>
    public static Deck Read(string path) => new(path);

    /// <summary>
    /// Whether text that begins so is a deck: comments, then a keyword, and somewhere one that only decks have.
    /// </summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        string[] lines = [.. TypedText.Decode(head)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith("**", StringComparison.Ordinal))];
        return lines is [['*', ..], ..]
            && lines.Any(line => line[0] == '*' && new Keyword(line, "", 0).Name is "HEADING" or "NODE" or "PART" or "INCLUDE");
    }

    /// <summary>
    /// Adds a warning to a file's last result set if its total time is short of the end of the steps. A job that stops
    /// early leaves files that look whole, and their last set has only part of the load.
    /// </summary>
    public void WarnIfUnfinished(ResultSet last, double totalTime)
    {
        double end = Steps.Sum(step => step.Duration);
        if (!last.ArbitraryScale && totalTime < end * (1 - TimeTolerance))
        {
            last.Warnings.Add(
                $"The results end at time {totalTime:G6}, but the deck's steps run to {end:G6}. If the job stopped early, "
                + "part of the load is missing and the risk is too low. Check that it finished, and write its last increment.");
        }
    }

    /// <summary>Whether the section of the element with this index names an orientation.</summary>
    public bool IsOriented(int element) => sections[element]?.Orientation is not null;

    /// <summary>
    /// The axes in which Abaqus gives stress at one of an element's points, which count from 0: those of its
    /// orientation, projected on a shell. Null if the deck does not define them there.
    /// </summary>
    public Axes? AxesAt(int element, Location location, int point) =>
        AxesAt(Mesh, element, location, point, sections[element]?.Orientation);

    /// <summary>The same for an element that has no orientation: global axes, or a shell's default ones.</summary>
    public static Axes? DefaultAxesAt(StressModel mesh, int element, Location location, int point) =>
        AxesAt(mesh, element, location, point, null);

    /// <summary>The points through a shell's thickness, and whether they are Gauss points and not evenly spaced.</summary>
    public (int Count, bool Gauss) SectionPoints(int element) =>
        sections[element] is { } section ? (section.Points, section.Gauss) : (0, false);

    private static Axes? AxesAt(StressModel mesh, int element, Location location, int point, Orientation? orientation)
    {
        ElementBlock block = mesh.Element(element).Block;
        bool shell = block.Formulation == Formulation.Shell;
        if (block.Shape == Shape.Unspecified || (orientation is null && !shell))
        {
            return Axes.Global;
        }

        Vector3D natural = PointGeometry.Natural(block.Shape, location, point);
        Vector3D? normal = shell ? PointGeometry.Normal(mesh, element, natural) : null;
        if (normal is { X: double.NaN })
        {
            // A collapsed corner has no normal of its own.
            normal = PointGeometry.Normal(mesh, element, PointGeometry.Natural(block.Shape, Location.Centroid, 0));
        }

        if (normal is { X: double.NaN })
        {
            return null;
        }

        return orientation is null
            ? Orientation.OfShell(normal!.Value)
            : orientation.At(PointGeometry.Position(mesh, element, natural), normal);
    }
}
