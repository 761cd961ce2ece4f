using WeakLink.Adapters;
using WeakLink.Core;
using WeakLink.Core.Meshes;
using WeakLink.Engine.Models;
using WeakLink.V1;

namespace WeakLink.Tests.Core;

public class BoundaryTest
{
    private static readonly Vector3D Size = new(1, 1, 1);

    [Theory]
    [InlineData(Shape.Hex8)]
    [InlineData(Shape.Tet10)]
    [InlineData(Shape.Wedge6)]
    [InlineData(Shape.Pyramid5)]
    public void MeshWithRandomHoles_HasTheFacesThatOccurOnce(Shape shape)
    {
        Mesh mesh = MeshOf(new BoxMesh(shape, Size, 5, 4, 6));
        var random = new Random(1);
        foreach (double share in new[] { 1, 0.99, 0.9, 0.5 })
        {
            bool[] present = [.. mesh.Types.Select(_ => random.NextDouble() < share)];
            IEnumerable<Face> once =
                from element in Enumerable.Range(0, mesh.ElementCount)
                where present[element]
                from side in mesh.Types[element].Shape.CubeFaces.Order()
                let face = new Face(element, side)
                group face by string.Join(' ', mesh.CornersOf(element, face.Slice, new int[4]).ToArray()) into alike
                where alike.Count() == 1
                select alike.Single();
            Boundary boundary = Boundary.Of(mesh, present, Work.AllCores);
            Assert.Equal(once, boundary.Faces);
            Assert.Equal(-1, boundary.Overlapping);
        }
    }

    [Fact]
    public void CollapsedBricks_MatchWedges()
    {
        // Every other wedge of a block 3 by 3 by 3 is a brick with repeated nodes. Its ends have two triangles a cell.
        var model = new TestModel(new BoxMesh(Shape.Wedge6, Size, 3, 3, 3))
        {
            Reshape = n => n[0] % 2 == 0 ? (Shape.Wedge6, n) : (Shape.Hex8, [n[0], n[1], n[2], n[2], n[3], n[4], n[5], n[5]]),
        };
        Assert.Equal((4 * 9) + (2 * 18), BoundaryOf(SchemaMesh.Build(model.Build())).Faces.Count);
    }

    [Theory]
    [InlineData(Shape.Hex8, 62, 1)]
    [InlineData(Shape.Tet4, 375, 1)]
    [InlineData(Shape.Hex8, 0, 125)]
    [InlineData(Shape.Tet4, 0, 750)]
    public void InnerElementOrWholeBody_GivenTwice_Overlaps(Shape shape, int first, int count)
    {
        var box = new BoxMesh(shape, Size, 5, 5, 5);
        box.Elements.AddRange(box.Elements.GetRange(first, count));
        Assert.NotEqual(-1, BoundaryOf(MeshOf(box)).Overlapping);
    }

    private static Mesh MeshOf(BoxMesh box) => SchemaMesh.Build(new TestModel(box).Build());

    private static Boundary BoundaryOf(Mesh mesh) => Boundary.Of(mesh, [.. mesh.Types.Select(_ => true)], Work.AllCores);
}
