namespace WeakLink.V1;

/// <summary>Checks that a model's columns fit together, so that what follows can index them without looking.</summary>
public static class ModelCheck
{
    /// <summary>The most elements, or nodes, in a model.</summary>
    public const int MaxCount = 200_000_000;

    /// <summary>Checks the nodes, elements and named sets.</summary>
    /// <exception cref="InputException">A column has the wrong length, or an index is out of range.</exception>
    public static void Mesh(StressModel model)
    {
        if (Math.Max(model.NodeCount, model.ElementCount) > MaxCount)
        {
            throw new InputException(
                $"the model has over {MaxCount} nodes or elements, which is the limit. "
                + "Analyse it in parts, and add their risks.");
        }

        foreach (NodeBlock block in model.Nodes)
        {
            Require(block.Coordinates.Count == 3L * block.Ids.Count,
                "a block of nodes does not have three coordinates for each id");
            if (FirstNotFinite(block.Coordinates.AsSpan()) is >= 0 and int bad)
            {
                throw new InputException(
                    $"node {block.Ids[bad / 3]} has a coordinate that is not a number. Write the file again.");
            }
        }

        foreach (ElementBlock block in model.Elements)
        {
            Elements(block, model.NodeCount);
        }

        foreach (NamedSet set in model.NamedSets)
        {
            bool faces = set.Kind == NamedSet.Types.Kind.Faces;
            Require(faces || set.Kind is NamedSet.Types.Kind.Nodes or NamedSet.Types.Kind.Elements, "a named set has no kind");
            int count = set.Kind == NamedSet.Types.Kind.Nodes ? model.NodeCount : model.ElementCount;
            Require(Within(set.Members.AsSpan(), 0, count), "a named set has a member index out of range");
            Require(set.Faces.Count == (faces ? set.Members.Count : 0), "a named set's faces do not match its members");
        }
    }

    /// <summary>Checks a field of a model whose mesh has been checked. Its values may be anything.</summary>
    /// <exception cref="InputException">A column has the wrong length, or an index is out of range.</exception>
    public static void Field(StressModel model, FieldBlock field)
    {
        bool nodal = field.Location == Location.MeshNodes;
        Require(field.Quantity.ComponentCount() > 0, "a field has no known quantity");
        Require(Within(field.Indices.AsSpan(), 0, nodal ? model.NodeCount : model.ElementCount),
            "a field has an index out of range");
        Require(field.Layers.All(layer => Math.Abs(layer) <= 1.001), "a field has a layer outside the shell");
        long perPoint = (long)field.Quantity.ComponentCount() * Math.Max(1, field.Layers.Count) * field.Indices.Count;
        int points = perPoint == 0 ? 1 : (int)(field.Values.Count / perPoint);
        Require(points * perPoint == field.Values.Count && (!nodal || points == 1), "a field's values do not match its indices");
        (int first, int end) = (0, 0);
        foreach (int element in nodal ? [] : field.Indices.AsSpan())
        {
            if (element < first || element >= end)
            {
                (ElementBlock block, int row) = model.Element(element);
                (first, end) = (element - row, element - row + block.Ids.Count);
                Require(
                    block.Shape == Shape.Unspecified || (points > 0 && field.Location.PointCount(block.Shape) == points),
                    "a field's values do not match its location in its elements' shape");
            }
        }
    }

    /// <summary>The position of the first value that is NaN or infinite; -1 if there is none.</summary>
    public static int FirstNotFinite(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                return i;
            }
        }

        return -1;
    }

    private static void Elements(ElementBlock block, int nodeCount)
    {
        (int slots, int corners, long count) = (block.Shape.NodeCount(), block.Shape.CornerCount(), block.Ids.Count);
        Require(slots > 0 || block.SkipReason.Length + block.UnsupportedReason.Length > 0,
            "a block of elements has no known shape");
        Require(Enum.IsDefined(block.Formulation), "a block of elements has no known formulation");
        Require(
            slots == 0 || block.Formulation == Formulation.Unspecified
                || block.Shape.IsSheet() != (block.Formulation == Formulation.Solid),
            "a block's formulation does not fit its shape");
        Require(block.Nodes.Count == slots * count, "a block's node indices do not match its ids and shape");
        Require(block.Materials.Count == 0 || block.Materials.Count == count, "a block's materials do not match its ids");
        Require(block.Thickness.Count == 0 || block.Thickness.Count == count || block.Thickness.Count == corners * count,
            "a block's thicknesses do not match its ids");
        Require(block.Thickness.All(thickness => thickness >= 0 && double.IsFinite(thickness)),
            "an element's thickness is negative or not a number");
        ReadOnlySpan<int> nodes = block.Nodes.AsSpan();
        Require(Within(nodes, SchemaFacts.DroppedNode, nodeCount), "an element has a node index out of range");
        for (int i = nodes.IndexOf(SchemaFacts.DroppedNode); i >= 0 && i < nodes.Length; i++)
        {
            Require(nodes[i] >= 0 || i % slots >= corners, "an element lacks a corner node");
        }
    }

    private static bool Within(ReadOnlySpan<int> indices, int least, int count) =>
        indices.IsEmpty || (count > least && !indices.ContainsAnyExceptInRange(least, count - 1));

    private static void Require(bool condition, string cause)
    {
        if (!condition)
        {
            throw new InputException($"the model is malformed: {cause}. Export it again.");
        }
    }
}
