using WeakLink.Core.Elements;
using WeakLink.Core.Meshes;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>From the schema's blocks to the core's mesh.</summary>
internal static class SchemaMesh
{
    /// <summary>Builds the mesh of every element that has a shape. An unknown thickness is one unit of length.</summary>
    /// <param name="model">A model that has been checked.</param>
    /// <param name="length">The factor on lengths.</param>
    /// <param name="sheets">What sheets of no formulation are; shells if that is unspecified too.</param>
    /// <param name="thickness">In place of the model's.</param>
    public static Mesh Build(
        StressModel model, double length = 1, Formulation sheets = Formulation.Unspecified, double? thickness = null)
    {
        var mesh = new Mesh(
            new double[3 * model.NodeCount],
            new ElementType?[model.ElementCount],
            new int[model.ElementCount + 1],
            new int[model.Elements.Sum(block => block.Nodes.Count)],
            new double[model.Elements.Any(block => block.Shape.IsSheet()) ? 4 * model.ElementCount : 0]);
        int next = 0;
        foreach (NodeBlock block in model.Nodes)
        {
            Span<double> coordinates = mesh.Coordinates.AsSpan(next, block.Coordinates.Count);
            block.Coordinates.AsSpan().CopyTo(coordinates);
            next += coordinates.Length;
            for (int i = 0; length != 1 && i < coordinates.Length; i++)
            {
                coordinates[i] *= length;
            }
        }

        foreach ((ElementBlock block, int first) in Blocks(model))
        {
            (int rows, int slots, int start) = (block.Ids.Count, block.Shape.NodeCount(), mesh.Starts[first]);
            block.Nodes.AsSpan().CopyTo(mesh.Nodes.AsSpan(start));
            mesh.Types.AsSpan(first, rows).Fill(TypeOf(block, sheets));
            foreach (ref int end in mesh.Starts.AsSpan(first + 1, rows))
            {
                end = start += slots;
            }

            for (int row = 0; block.Shape.IsSheet() && row < rows; row++)
            {
                bool known = HasThickness(block, row);
                for (int corner = 0; corner < block.Shape.CornerCount(); corner++)
                {
                    double own = known ? ThicknessAt(block, row, corner) : 1;
                    mesh.Thickness[(4 * (first + row)) + corner] = length * (thickness ?? own);
                }
            }
        }

        return mesh;
    }

    /// <summary>Each block with the index of its first element.</summary>
    public static IEnumerable<(ElementBlock Block, int First)> Blocks(StressModel model)
    {
        int first = 0;
        foreach (ElementBlock block in model.Elements)
        {
            yield return (block, first);
            first += block.Ids.Count;
        }
    }

    /// <summary>A sheet may taper to nothing at a corner, but not be nothing at all of them.</summary>
    public static bool HasThickness(ElementBlock block, int row) =>
        Enumerable.Range(0, block.Shape.CornerCount()).Any(corner => ThicknessAt(block, row, corner) > 0);

    public static double ThicknessAt(ElementBlock block, int row, int corner) =>
        block.Thickness.Count == 0 ? 0
        : block.Thickness.Count == block.Ids.Count ? block.Thickness[row]
        : block.Thickness[(row * block.Shape.CornerCount()) + corner];

    public static Stencil StencilOf(ElementType type, Location location) => location switch
    {
        Location.Corners => type.AtCorners,
        Location.MeshNodes or Location.ElementNodes => type.AtNodes,
        _ => Stencil.Of(type.Shape, location switch
        {
            Location.Centroid => Placement.Centroid,
            Location.Gauss2 => Placement.Gauss2,
            Location.Gauss3 => Placement.Gauss3,
            Location.Simplex => Placement.Simplex,
            Location.TetModified => Placement.ModifiedSimplex,
            Location.Wedge2 => Placement.Wedge2,
            Location.Wedge6 => Placement.Wedge6,
            _ => Placement.Wedge9,
        }),
    };

    /// <summary>Counts elements by their type and a reason, leaving out those with none.</summary>
    public static IEnumerable<LeftOut> Tally(IEnumerable<(ElementBlock Block, string Reason, int Count)> blocks) => blocks
        .Where(entry => entry.Reason.Length > 0 && entry.Count > 0)
        .GroupBy(entry => (entry.Block.HostType, entry.Reason))
        .Select(kind => new LeftOut { Type = kind.Key.HostType, Reason = kind.Key.Reason, Count = kind.Sum(one => one.Count) });

    public static IEnumerable<LeftOut> Skipped(StressModel model) =>
        Tally(model.Elements.Select(block => (block, block.SkipReason, block.Ids.Count)));

    private static ElementType? TypeOf(ElementBlock block, Formulation sheets)
    {
        ElementShape? shape = block.Shape switch
        {
            Shape.Tet4 or Shape.Tet10 => ElementShape.Tetrahedron,
            Shape.Hex8 or Shape.Hex20 => ElementShape.Brick,
            Shape.Wedge6 or Shape.Wedge15 => ElementShape.Wedge,
            Shape.Pyramid5 or Shape.Pyramid13 => ElementShape.Pyramid,
            Shape.Tri3 or Shape.Tri6 => ElementShape.Triangle,
            Shape.Quad4 or Shape.Quad8 => ElementShape.Quadrilateral,
            _ => null,
        };
        Idealisation idealisation = (block.Formulation == Formulation.Unspecified ? sheets : block.Formulation) switch
        {
            _ when !block.Shape.IsSheet() => Idealisation.Solid,
            Formulation.PlaneStress => Idealisation.PlaneStress,
            Formulation.PlaneStrain => Idealisation.PlaneStrain,
            Formulation.Axisymmetric => Idealisation.Axisymmetric,
            _ => Idealisation.Shell,
        };
        return shape is null ? null : new ElementType(shape, block.Shape.NodeCount() > block.Shape.CornerCount(), idealisation);
    }
}
