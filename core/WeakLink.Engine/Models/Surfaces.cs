using WeakLink.Core;
using WeakLink.Core.Elements;
using WeakLink.Core.Integration;
using WeakLink.Core.Meshes;
using WeakLink.Core.Tensors;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>The faces and edges that hold flaws: the mesh's boundary, less its cuts and what the user leaves out.</summary>
internal sealed class Surfaces
{
    private static readonly NamedSet.Types.Kind[] ByExactness =
        [NamedSet.Types.Kind.Faces, NamedSet.Types.Kind.Nodes, NamedSet.Types.Kind.Elements];

    private readonly StressModel model;
    private readonly Mesh mesh;
    private readonly Selection selection;
    private readonly Face[] real;
    private readonly Lazy<EdgeSide[][]> edges;
    private readonly Lazy<bool[]> midsides;

    public Surfaces(
        StressModel model, Mesh mesh, Analysis analysis, double length, Selection selection, Remarks remarks, Work work)
    {
        (this.model, this.mesh, this.selection) = (model, mesh, selection);
        midsides = new(Midsides);
        bool[] present = new bool[mesh.ElementCount];
        foreach ((ElementBlock block, int first) in SchemaMesh.Blocks(model))
        {
            present.AsSpan(first, block.Ids.Count).Fill(block.SkipReason.Length == 0 && block.Shape != Shape.Unspecified);
        }

        var boundary = Boundary.Of(mesh, present, work);
        if (boundary.Overlapping >= 0)
        {
            throw new InputException(
                $"element {model.ElementLabel(boundary.Overlapping)} shares a face with two others, so elements overlap and "
                + "the free surface cannot be found. Remove the duplicates.");
        }

        HashSet<Face> cuts = [];
        foreach ((int index, Plane plane) in analysis.Symmetry.Index())
        {
            var cut = new SymmetryPlane(
                length * new Point3(plane.Point[0], plane.Point[1], plane.Point[2]),
                new Point3(plane.Normal[0], plane.Normal[1], plane.Normal[2]).Unit);
            Face[] onPlane = [.. boundary.Faces.Where(face => cut.Holds(mesh, face))];
            remarks.AddIf(
                onPlane.Length == 0,
                $"symmetry plane {index + 1} holds no face of the mesh. Check its point, in the model's units, and its normal.");
            cuts.UnionWith(onPlane);
        }

        // Each side by itself: a face whose corners lie on two different cuts is a real surface.
        foreach (var side in model.NamedSets.Where(set => set.Cut).GroupBy(set => (set.Name, set.Kind)))
        {
            Func<Face, Slice, bool> holds = Membership([.. side]);
            cuts.UnionWith(boundary.Faces.Where(face => holds(face, face.Slice)));
        }

        real = [.. boundary.Faces.Where(face => !cuts.Contains(face))];
        double angle = analysis.HasEdgeAngle ? analysis.EdgeAngle : 30;
        edges = new(() => [.. SharpEdges.Of(mesh, boundary.Faces, cuts.Contains, angle)]);
    }

    public Patch[] Faces(int material, FlawPopulation population, double weight)
    {
        Func<Face, Slice, bool> included = Named(population.Include, true), excluded = Named(population.Exclude, false);
        return [.. real
            .Where(face => selection.MaterialOf[face.Element] == material)
            .Where(face => included(face, face.Slice) && !excluded(face, face.Slice))
            .Select(face => new Patch(face.Element, face.Slice, weight, 0))];
    }

    /// <summary>An edge counts if any of its faces is included, and not all are excluded. Analysed sides share it.</summary>
    public Patch[] Edges(int material, FlawPopulation population, double weight)
    {
        Func<Face, Slice, bool> included = Named(population.Include, true), excluded = Named(population.Exclude, false);
        return
        [
            .. from sides in edges.Value
               where sides.Any(side => included(side.Face, side.Slice)) && !sides.All(side => excluded(side.Face, side.Slice))
               let analysed = sides.Count(side => selection.MaterialOf[side.Face.Element] >= 0)
               from side in sides
               where selection.MaterialOf[side.Face.Element] == material
               orderby side.Face.Element
               select new Patch(side.Face.Element, side.Slice, weight * side.Share * sides.Length / analysed, 0),
        ];
    }

    private Func<Face, Slice, bool> Named(IList<string> names, bool ifNone)
    {
        Func<Face, Slice, bool>[] sets = [.. names.Select(name =>
        {
            NamedSet[] found = NamedSets.Find(model.NamedSets, name);
            if (found.Length == 0)
            {
                throw new InputException(
                    $"the model has no set \"{name}\" to include or exclude."
                    + NamedSets.Suggest(name, model.NamedSets.Select(set => set.Name)));
            }

            // A host may give one name to a surface and to the nodes or elements under it. The most exact kind counts.
            NamedSet.Types.Kind kind = ByExactness.First(kind => found.Any(set => set.Kind == kind));
            return Membership(Array.FindAll(found, set => set.Kind == kind));
        })];
        return (face, slice) => sets.Length == 0 ? ifNone : Array.Exists(sets, holds => holds(face, slice));
    }

    /// <summary>Whether a face, or an edge of it, is in sets of one kind.</summary>
    private Func<Face, Slice, bool> Membership(NamedSet[] sets)
    {
        if (sets[0].Kind == NamedSet.Types.Kind.Faces)
        {
            HashSet<Face> faces = [.. sets.SelectMany(set => set.Members.Zip(set.Faces, FaceOf))];
            return (face, _) => faces.Contains(face);
        }

        HashSet<int> members = [.. sets.SelectMany(set => set.Members)];
        if (sets[0].Kind == NamedSet.Types.Kind.Elements)
        {
            return (face, _) => members.Contains(face.Element);
        }

        // Midside nodes, where the set lists them, tell a face from one that only joins two parts of the set.
        bool hasMidsides = members.Any(node => midsides.Value[node]);
        return (face, slice) =>
        {
            int[] corners = mesh.CornersOf(face.Element, slice, new int[4]).ToArray();
            return corners.Concat(hasMidsides ? MidsidesBetween(face.Element, corners) : []).All(members.Contains);
        };
    }

    /// <summary>From the schema's number of a face. One that the element lacks matches none.</summary>
    private Face FaceOf(int element, int number)
    {
        int[] sides = mesh.Types[element]?.Shape.CubeFaces ?? [];
        return new Face(element, number >= 1 && number <= sides.Length ? sides[number - 1] : -1);
    }

    private IEnumerable<int> MidsidesBetween(int element, int[] corners)
    {
        (int[] nodes, ElementShape shape) = (mesh.NodesOf(element).ToArray(), mesh.Types[element]!.Shape);
        return
            from midside in nodes.Skip(shape.Corners.Length).Zip(shape.Edges)
            where midside.First >= 0 && corners.Contains(nodes[midside.Second.From]) && corners.Contains(nodes[midside.Second.To])
            select midside.First;
    }

    private bool[] Midsides()
    {
        bool[] flags = new bool[mesh.NodeCount];
        Array.Fill(flags, true);
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            foreach (int corner in mesh.CornersOf(element))
            {
                flags[corner] = false;
            }
        }

        return flags;
    }
}
