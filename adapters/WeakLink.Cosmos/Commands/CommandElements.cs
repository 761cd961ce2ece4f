using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cosmos.Commands;

/// <summary>The element types of COSMOS/M. The node count on the EL line picks the shape: a SHELL9 may have eight.</summary>
internal static class CommandElements
{
    public static ElementKind KindOf(string name, int nodes) => (name, nodes) switch
    {
        ("TETRA4" or "TETRA4R" or "TETRA10", 4) => new(name, Shape.Tet4, Formulation.Solid),
        ("TETRA10", 10) => new(name, Shape.Tet10, Formulation.Solid),
        ("SOLID", 8 or 20) => new(name, nodes == 8 ? Shape.Hex8 : Shape.Hex20, Formulation.Solid),
        ("SHELL3" or "SHELL3T" or "SHELL4" or "SHELL4T" or "SHELL6" or "SHELL6T" or "SHELL9", 3 or 4 or 6 or 8 or 9) =>
            new(name, Sheet(nodes), Formulation.Shell),

        // Which option of the group makes these axisymmetric is not established, so the analysis must say what they model.
        ("PLANE2D" or "TRIANG", 3 or 4 or 6 or 8) => new(name, Sheet(nodes), Formulation.Unspecified),
        ("GAP", _) => ElementKind.Skipped(name, "contact"),
        ("MASS" or "SPRING" or "RBAR", _) => ElementKind.Skipped(name, "mass, spring or rigid link"),
        ("BEAM2D" or "BEAM3D" or "TRUSS2D" or "TRUSS3D" or "PIPE" or "ELBOW", _) => ElementKind.Unsupported(name, "beam"),
        _ => ElementKind.Unsupported(name, $"unknown type with {nodes} nodes"),
    };

    /// <summary>
    /// Refuses midside nodes in another order than the schema's, which real files confirm only for some types.
    /// A midside node lies nearer to the middle of its edge than half the edge's length, however the edge is curved.
    /// </summary>
    public static void CheckMidsideNodes(string path, StressModel mesh)
    {
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            ElementBlock block = mesh.Element(element).Block;
            ReadOnlySpan<(int From, int To)> edges =
                block.Shape is Shape.Hex20 or Shape.Quad8 or Shape.Tri6 ? block.Shape.Edges() : [];
            ReadOnlySpan<int> nodes = mesh.NodesOf(element);
            for (int at = 0, slot = block.Shape.CornerCount(); at < edges.Length; at++, slot++)
            {
                (int from, int to) = edges[at];
                Vector3D a = Vector3D.From(mesh.Position(nodes[from])), b = Vector3D.From(mesh.Position(nodes[to]));
                if (nodes[slot] != SchemaFacts.DroppedNode
                    && (Vector3D.From(mesh.Position(nodes[slot])) - (0.5 * (a + b))).Length > 0.49 * (a - b).Length)
                {
                    string order = string.Join(' ', edges.ToArray().Select(edge => $"{edge.From + 1}{edge.To + 1}"));
                    throw InputException.In(
                        path,
                        $"node {slot + 1} of element {mesh.ElementLabel(element)} ({block.HostType}) is not on the edge "
                        + $"between its nodes {from + 1} and {to + 1}. "
                        + $"List the midside nodes in the order of the edges {order}, or export the mesh in another format.");
                }
            }
        }
    }

    private static Shape Sheet(int nodes) =>
        nodes switch { 3 => Shape.Tri3, 4 => Shape.Quad4, 6 => Shape.Tri6, _ => Shape.Quad8 };
}
