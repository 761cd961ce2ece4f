using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>Works out what a .frd file's elements model when there is no deck to say so.</summary>
internal static class BareMesh
{
    private const string GiveTheDeck = "Put the deck beside the .frd under the same name, or give it as the mesh.";

    // An axisymmetric element is solved as a wedge of 2 degrees about the xy plane.
    private static readonly double HalfWedge = double.TanPi(1 / 180.0);

    public static StressModel Interpret(FrdFile file)
    {
        StressModel stored = file.Mesh;
        DescribeSheets(stored);
        int[] prisms = [.. ElementsWhere(stored, block => Expansion.SheetOf(block.Shape) != Shape.Unspecified)];
        int[] wedges = [.. prisms.Where(element => Expansion.Pairs(stored, element).All(pair => SpansTheWedge(stored, pair)))];

        // New nodes are numbered after the deck's own, in threes across a sheet and in eights round a beam.
        int[] expanded = [.. prisms.Where(element => IsNumberedAsSheet(stored, element) || IsNumberedAsBeam(stored, element))];
        bool renumbered = expanded.Length > 0 && IsNumberedLast(stored, expanded);
        if (renumbered && wedges.Length == stored.ElementCount && expanded.Length == wedges.Length)
        {
            return Axisymmetric(file);
        }

        if (renumbered && wedges.Intersect(expanded).Any())
        {
            stored.Header.Refusal =
                $"some elements are the 2-degree wedges that CalculiX makes of axisymmetric ones. {GiveTheDeck}";
        }
        else if (wedges.Length == stored.ElementCount)
        {
            stored.Header.Warnings.Add(
                "the model is a wedge of 2 degrees, and is analysed as that alone. If it stands for a whole ring, give "
                + "copies = 180 and its two sides as symmetry planes.");
        }
        else if (renumbered)
        {
            stored.Header.Warnings.Add(
                $"{expanded.Length} elements look like shells, plane elements or beams that CalculiX expanded, and "
                + "are analysed as those solids. If they are S4R or B31R, they lack their bending stress and the risk is "
                + $"too low. {GiveTheDeck}");
        }
        else if (stored.Elements.Any(block => block.Shape == Shape.Hex8))
        {
            stored.Header.Warnings.Add(
                "the file does not say whether its 8-node bricks are C3D8R. If they are, they have stress only at their "
                + $"centres, so peaks at the surface are missed and the risk is too low. {GiveTheDeck}");
        }

        return stored;
    }

    private static IEnumerable<int> ElementsWhere(StressModel model, Func<ElementBlock, bool> fits)
    {
        int first = 0;
        foreach (ElementBlock block in model.Elements)
        {
            for (int row = fits(block) ? 0 : block.Ids.Count; row < block.Ids.Count; row++)
            {
                yield return first + row;
            }

            first += block.Ids.Count;
        }
    }

    private static bool SpansTheWedge(StressModel stored, (int Bottom, int Top) pair)
    {
        (Vector3D bottom, Vector3D top) = (stored.At(pair.Bottom), stored.At(pair.Top));
        double tolerance = 1e-4 * HalfWedge * top.X;
        return bottom == top with { Z = bottom.Z } && Math.Abs(top.Z - (HalfWedge * top.X)) <= tolerance
            && Math.Abs(top.Z + bottom.Z) <= tolerance;
    }

    /// <summary>Whether these elements' nodes come after the nodes of all others, and leave room for those of the deck.</summary>
    private static bool IsNumberedLast(StressModel stored, int[] elements)
    {
        IEnumerable<long> Ids(IEnumerable<int> some) =>
            some.SelectMany(element => stored.NodesOf(element).ToArray()).Select(node => stored.NodeId(node));

        long lowest = Ids(elements).Min();
        return lowest > 2 && Ids(Enumerable.Range(0, stored.ElementCount).Except(elements)).All(id => id < lowest);
    }

    private static bool IsNumberedAsSheet(StressModel stored, int element) =>
        Expansion.Pairs(stored, element).All(pair => stored.NodeId(pair.Top) == stored.NodeId(pair.Bottom) + 2);

    private static bool IsNumberedAsBeam(StressModel stored, int element)
    {
        ReadOnlySpan<int> nodes = stored.NodesOf(element);
        long first = stored.NodeId(nodes[0]);
        return nodes.Length is 8 or 20 && stored.NodeId(nodes[3]) == first + 1 && stored.NodeId(nodes[7]) == first + 2
            && stored.NodeId(nodes[4]) == first + 3 && (stored.NodeId(nodes[1]) - first) % 8 == 0;
    }

    private static void DescribeSheets(StressModel stored)
    {
        foreach (var type in stored.Elements.Where(block => block.Shape.IsSheet()).GroupBy(block => block.Shape))
        {
            Vector3D[] points = [.. type.SelectMany(block => block.Nodes).Distinct().Select(node => stored.At(node))];
            // CalculiX turns the nodes of an axisymmetric model through a right angle, which leaves z = x cos(pi / 2).
            double residue = Math.Cos(Math.PI / 2);
            bool axisymmetric = points.All(at => Math.Abs(at.Z - (residue * at.X)) <= 1e-4 * residue * at.X);
            double size = points.Max(at => Math.Abs(at.X) + Math.Abs(at.Y));
            bool flat = points.All(at => Math.Abs(at.Z - points[0].Z) <= 1e-6 * size);
            foreach (ElementBlock block in type)
            {
                block.Formulation = axisymmetric ? Formulation.Axisymmetric : flat ? Formulation.Unspecified : Formulation.Shell;
                block.UnsupportedReason = flat ? "" : SolverLimits.MidSurfaceOnly;
            }
        }

        if (stored.Elements.Any(block => block.Formulation == Formulation.Axisymmetric))
        {
            stored.Header.Warnings.Add(
                $"the model is axisymmetric, and any plane elements in it are taken as rings too. {GiveTheDeck}");
        }

        if (stored.Elements.Any(block => block.Shape.IsSheet() && block.Formulation == Formulation.Unspecified))
        {
            stored.Header.Warnings.Add(
                "the file does not say what its flat elements model. If they are shells, it lacks their bending stress. "
                + GiveTheDeck);
        }
    }

    private static StressModel Axisymmetric(FrdFile file)
    {
        StressModel stored = file.Mesh;
        var mesh = new MeshBuilder(file.Path);
        mesh.Header.MergeFrom(stored.Header);
        mesh.Header.Warnings.Add(
            "the elements are the 2-degree wedges that CalculiX makes of axisymmetric ones, and are analysed as whole rings. "
            + "Give no copies for the wedge.");
        HashSet<int> added = [];
        for (int element = 0; element < stored.ElementCount; element++)
        {
            int[] nodes = [.. Expansion.Pairs(stored, element).Select(pair => pair.Bottom)];
            foreach (int node in nodes.Where(added.Add))
            {
                mesh.AddNode(stored.NodeId(node), double.Hypot(stored.At(node).X, stored.At(node).Z), stored.At(node).Y, 0);
            }

            (ElementBlock block, int row) = stored.Element(element);
            ElementKind kind =
                FrdElementType.WithShape(Expansion.SheetOf(block.Shape))!.Kind with { Formulation = Formulation.Axisymmetric };
            mesh.AddElement(kind, block.Ids[row], [.. nodes.Select(node => stored.NodeId(node))], block.Materials[row]);
        }

        return mesh.Build();
    }
}
