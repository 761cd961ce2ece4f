using WeakLink.Adapters;
using WeakLink.Report.Page;
using WeakLink.V1;

namespace WeakLink.Cli.Reporting;

/// <summary>
/// A plane that bounds the model: the points whose product with the outward unit <c>Normal</c> is <c>Offset</c>.
/// </summary>
internal sealed record FlatSide(Vector3D Normal, double Offset, bool CarriesStress);

/// <summary>
/// Looks for the planes on which a model may have been cut. Such a plane has the whole model on one side. It nearly
/// always passes through the origin, or else has normal stress without shear, which no free surface has.
/// </summary>
internal static class FlatSides
{
    private const int MostTried = 40, MostSuggested = 6;

    // Of the model's extent. Some formats keep only six digits of a coordinate.
    private const double Tolerance = 1e-4;

    /// <summary>The longest side of the box around the nodes.</summary>
    public static double Extent(StressModel model) => model.NodeCount == 0 ? 0 : Enumerable.Range(0, 3)
        .Select(axis => Enumerable.Range(0, model.NodeCount).Select(node => model.Position(node)[axis]))
        .Max(along => along.Max() - along.Min());

    /// <summary>The likeliest first.</summary>
    public static FlatSide[] LikelyCuts(StressModel model, IReadOnlyList<FieldBlock> fields)
    {
        bool IsAnalysable(int element) =>
            model.Element(element).Block is { SkipReason: "", UnsupportedReason: "", Shape: not Shape.Unspecified };
        int[] elements = [.. Enumerable.Range(0, model.ElementCount).Where(IsAnalysable)];
        Facet[] facets = [.. Facets(model, elements)];
        double gap = Tolerance * Extent(model);
        var stress = new MeanStress(model, fields);
        Vector3D[] corners = [.. facets.SelectMany(facet => facet.Nodes).Distinct().Select(node => Position(model, node))];
        List<FlatSide> sides = [];
        IEnumerable<FlatSide> candidates = facets.GroupBy(Bin)
            .OrderByDescending(bin => bin.Sum(facet => facet.Size))
            .Select(bin => Fit([.. bin]))
            .Where(side => side.Offset == 0 || side.CarriesStress)
            .OrderBy(side => side.Offset != 0);
        foreach (FlatSide side in candidates.Take(MostTried))
        {
            bool known = sides.Exists(other => other.Normal.Dot(side.Normal) > 1 - 1e-6);
            if (!known && Array.TrueForAll(corners, corner => corner.Dot(side.Normal) - side.Offset <= gap))
            {
                sides.Add(side);
            }
        }

        return [.. sides.OrderBy(side => side.Offset != 0).ThenBy(side => !side.CarriesStress).Take(MostSuggested)];

        (double, double, double, double) Bin(Facet facet) => (
            Math.Round(200 * facet.Normal.X),
            Math.Round(200 * facet.Normal.Y),
            Math.Round(200 * facet.Normal.Z),
            Math.Round(facet.Centre.Dot(facet.Normal) / (20 * gap)));

        FlatSide Fit(Facet[] bin)
        {
            Vector3D sum = bin.Aggregate(default(Vector3D), (all, facet) => all + (facet.Size * facet.Normal)).Unit;
            Vector3D normal = new Vector3D(Tidy(sum.X, 1e-5), Tidy(sum.Y, 1e-5), Tidy(sum.Z, 1e-5)).Unit;
            double offset = bin.Sum(facet => facet.Size * facet.Centre.Dot(normal)) / bin.Sum(facet => facet.Size);
            return new FlatSide(normal, Tidy(offset, gap), CarriesStress(bin, normal, stress));
        }
    }

    private static double Tidy(double value, double noise) => Math.Abs(value) < noise ? 0 : value;

    /// <summary>Compares mean squares. The limits are loose, as the stress is that of whole elements beside the side.</summary>
    private static bool CarriesStress(Facet[] facets, Vector3D normal, MeanStress stress)
    {
        (double whole, double across, double shear) = (0, 0, 0);
        foreach (Facet facet in facets)
        {
            double[] s = stress.Of(facet.Element);
            Vector3D[] rows = [new(s[0], s[3], s[5]), new(s[3], s[1], s[4]), new(s[5], s[4], s[2])];
            var traction = new Vector3D(rows[0].Dot(normal), rows[1].Dot(normal), rows[2].Dot(normal));
            double pull = traction.Dot(normal);
            whole += facet.Size * rows.Sum(row => row.Dot(row));
            across += facet.Size * pull * pull;
            shear += facet.Size * (traction.Dot(traction) - (pull * pull));
        }

        return across > 0.1 * whole && shear < 0.05 * across;
    }

    private static IEnumerable<Facet> Facets(StressModel model, int[] elements)
    {
        byte[] free = Skin.FreeFaces(model, elements);
        foreach (int row in Enumerable.Range(0, elements.Length).Where(row => free[row] != 0))
        {
            ElementBlock block = model.Element(elements[row]).Block;
            int[] nodes = model.NodesOf(elements[row])[..block.Shape.CornerCount()].ToArray();
            Vector3D[] corners = Array.ConvertAll(nodes, node => Position(model, node));
            foreach (int[] face in Skin.FacesOf(block.Shape).Where((_, face) => (free[row] & (1 << face)) != 0))
            {
                Vector3D[] points = Array.ConvertAll(face, slot => corners[slot]);
                Vector3D outward = face.Length > 2 ? -1 * Area(points) : AcrossEdge(points[1] - points[0], Area(corners).Unit);
                // A ring can be cut only across its axis.
                if (outward.Length > 0
                    && (block.Formulation != Formulation.Axisymmetric || Math.Abs(outward.Unit.Y) > 1 - Tolerance))
                {
                    Vector3D centre = 1.0 / points.Length * points.Aggregate((a, b) => a + b);
                    int[] own = Array.ConvertAll(face, slot => nodes[slot]);
                    yield return new Facet(elements[row], own, centre, outward.Unit, outward.Length);
                }
            }
        }
    }

    /// <summary>Twice the area of a triangle or quadrilateral, along its right-hand normal.</summary>
    private static Vector3D Area(Vector3D[] points) => (points[2] - points[0]).Cross(points[^1] - points[1]);

    /// <summary>
    /// Outward from a sheet's edge, and as long. The flat pieces of a curved shell meet a plane at a slight angle, so a
    /// near axis is taken.
    /// </summary>
    private static Vector3D AcrossEdge(Vector3D edge, Vector3D sheetNormal)
    {
        Vector3D outward = edge.Cross(sheetNormal);
        Vector3D[] axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        bool IsNear(Vector3D axis) =>
            Math.Abs(axis.Dot(outward)) > 0.95 * outward.Length && Math.Abs(axis.Dot(edge)) < Tolerance * edge.Length;
        return axes.Where(IsNear).Select(axis => axis.Dot(outward) * axis).FirstOrDefault(outward);
    }

    private static Vector3D Position(StressModel model, int node) => Vector3D.From(model.Position(node));

    private sealed record Facet(int Element, int[] Nodes, Vector3D Centre, Vector3D Normal, double Size);
}
