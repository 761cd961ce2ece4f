using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>Brings two solutions on one mesh together.</summary>
internal static class ModelJoin
{
    /// <summary>
    /// The first model, with the other's result sets after its own. Nodes and elements are matched by their ids.
    /// </summary>
    /// <param name="model">The model whose mesh is kept.</param>
    /// <param name="other">Another solution.</param>
    /// <param name="analysis">Its units stand for those that the first model does not state.</param>
    /// <param name="path">The other's file, for messages.</param>
    /// <exception cref="InputException">The meshes or the units differ.</exception>
    public static StressModel Append(StressModel model, StressModel other, Analysis analysis, string path)
    {
        (ModelHeader header, ModelHeader added) = (model.Header.Clone(), other.Header);
        if (added.Refusal.Length > 0 || added.Sets.Count == 0)
        {
            throw InputException.In(
                path, added.Refusal.Length > 0 ? added.Refusal : $"the file has no results. {added.StressRequest}");
        }

        CheckUnits(header.Units, analysis.Units, added.Units, Units.OfModel, path);
        CheckUnits(header.TemperatureUnit, analysis.TemperatureUnit, added.TemperatureUnit, Units.Celsius, path);

        int[] nodes = MatchNodes(model, other, path);
        int[] elements = MatchElements(model, other, nodes, path);
        int offset = header.Sets.Count;
        header.Sets.AddRange(added.Sets.Select(set => new ResultSet(set) { Joined = true, Warnings = { added.Warnings } }));
        return new StressModel(header, model.Nodes, model.Elements, model.NamedSets, ReadSet)
        {
            Files = [.. model.Files.Union(other.Files)],
        };

        IReadOnlyList<FieldBlock> ReadSet(int set) =>
            set <= offset ? model.ReadSet(set) : [.. other.ReadSet(set - offset).Select(field => Moved(field, set))];

        FieldBlock Moved(FieldBlock field, int set)
        {
            ModelCheck.Field(other, field);
            var moved = new FieldBlock(field) { Set = set };
            foreach (ref int index in moved.Indices.AsSpan())
            {
                index = (field.Location == Location.MeshNodes ? nodes : elements)[index];
            }

            // Loads and contact may differ between the two, and carry no material.
            return moved.Indices.Contains(-1) ? WithoutUnmatched(moved) : moved;
        }
    }

    /// <summary>The joined model has one header, so the engine would never see the other file's units.</summary>
    private static void CheckUnits(string stated, string given, string others, Func<string, (double, double)> size, string path)
    {
        string own = stated.Length > 0 ? stated : given;
        if (own.Length > 0 && others.Length > 0 && own != others && size(own) != size(others))
        {
            throw InputException.In(
                path, $"its units are {others}, and those of the service's results {own}. Solve both in the same units.");
        }
    }

    private static FieldBlock WithoutUnmatched(FieldBlock field)
    {
        int width = field.Values.Count / field.Indices.Count;
        int[] indices = [.. field.Indices.Where(index => index >= 0)];
        double[] values = [.. field.Values.Where((_, i) => field.Indices[i / width] >= 0)];
        field.Indices.Clear();
        field.Values.Clear();
        field.Indices.AddRange(indices);
        field.Values.AddRange(values);
        return field;
    }

    private static int[] MatchNodes(StressModel model, StressModel other, string path)
    {
        var index = IdIndex.Of(model.Nodes);
        int[] nodes = [.. other.Nodes.SelectMany(block => block.Ids.Select(id => index.Find(id, block.Instance)))];
        // Text files keep six digits.
        double slack = 2e-5 * model.Nodes.SelectMany(block => block.Coordinates).DefaultIfEmpty().Max(Math.Abs);
        for (int node = 0; node < nodes.Length; node++)
        {
            if (nodes[node] >= 0
                && !((Vector3D.From(model.Position(nodes[node])) - Vector3D.From(other.Position(node))).Length <= slack))
            {
                throw AnotherMesh(path, $"node {other.Node(node).Block.Ids[other.Node(node).Row]} is in another place");
            }
        }

        return nodes;
    }

    private static int[] MatchElements(StressModel model, StressModel other, int[] nodes, string path)
    {
        if (Counted(model) != Counted(other))
        {
            throw AnotherMesh(path, $"it has {Counted(other)} elements, not {Counted(model)}");
        }

        var index = IdIndex.Of(model.Elements);
        int[] elements = [.. other.Elements.SelectMany(block =>
            block.Ids.Select(id => block.SkipReason.Length > 0 ? -1 : index.Find(id, block.Instance)))];
        for (int element = 0; element < elements.Length; element++)
        {
            if (other.Element(element).Block.SkipReason.Length == 0 && !Agrees(element, elements[element]))
            {
                throw AnotherMesh(path, $"element {other.ElementLabel(element)} differs");
            }
        }

        return elements;

        bool Agrees(int element, int own) =>
            own >= 0
            && other.Element(element).Block.Shape == model.Element(own).Block.Shape
            && other.NodesOf(element).ToArray().Zip(model.NodesOf(own).ToArray())
                .All(pair => pair.First < 0 ? pair.Second < 0 : pair.Second >= 0 && nodes[pair.First] == pair.Second);

        static int Counted(StressModel of) =>
            of.Elements.Where(block => block.SkipReason.Length == 0).Sum(block => block.Ids.Count);
    }

    private static InputException AnotherMesh(string path, string evidence) =>
        InputException.In(
            path, $"these results are on another mesh than the service's: {evidence}. Solve the proof test on the same mesh.");
}
