using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Abaqus.Fil;

/// <summary>
/// Finds a .fil's elements in their deck by where their nodes are, as the file does not keep the deck's labels.
/// </summary>
internal sealed class DeckMatch
{
    /// <summary>A unit vector along which a regular mesh has few ties.</summary>
    private static readonly Vector3D Skew = new Vector3D(1, Math.E / 7, Math.PI / 23).Unit;

    private readonly StressModel mesh;

    // The deck's elements, sorted by how far their centres lie along Skew.
    private readonly int[] candidates;
    private readonly double[] along;
    private readonly bool[] taken;

    private DeckMatch(StressModel mesh)
    {
        // The sort is stable, so elements that lie on one another pair up in order.
        (int Element, double Along)[] sorted = [.. InAbaqusOrder(mesh)
            .Select(element => (element, Along: ElementPlace.Of(mesh, element).Centre.Dot(Skew)))
            .OrderBy(entry => entry.Along)];
        this.mesh = mesh;
        candidates = [.. sorted.Select(entry => entry.Element)];
        along = [.. sorted.Select(entry => entry.Along)];
        taken = new bool[sorted.Length];
    }

    public static HostMesh Of(string path, StressModel fil, Deck deck)
    {
        var match = new DeckMatch(deck.Mesh);
        Dictionary<long, int> elements = [], nodes = [];
        foreach (int element in InAbaqusOrder(fil))
        {
            (ElementBlock block, int row) = fil.Element(element);
            int inDeck = match.TakeNearest(fil, element) ?? throw InputException.In(
                path, $"element {block.Ids[row]} ({block.HostType}) is not in the deck. Give the deck that made this file.");
            elements[block.Ids[row]] = inDeck;
            ReadOnlySpan<int> own = fil.NodesOf(element);
            for (int slot = 0; slot < own.Length; slot++)
            {
                if (own[slot] != SchemaFacts.DroppedNode)
                {
                    (NodeBlock nodeBlock, int nodeRow) = fil.Node(own[slot]);
                    nodes[nodeBlock.Ids[nodeRow]] = deck.Mesh.NodesOf(inDeck)[slot];
                }
            }
        }

        return new HostMesh(deck) { ElementNumbers = elements, NodeNumbers = nodes, PassesOverUnknown = true };
    }

    /// <summary>The elements that have a shape, by instance and then by label.</summary>
    private static int[] InAbaqusOrder(StressModel mesh) =>
    [
        .. mesh.Elements.SelectMany(block => block.Ids.Select(id => (Block: block, Id: id))).Index()
            .Where(entry => entry.Item.Block.Shape != Shape.Unspecified)
            .GroupBy(entry => entry.Item.Block.Instance)
            .SelectMany(instance => instance.OrderBy(entry => entry.Item.Id).Select(entry => entry.Index)),
    ];

    /// <summary>The mean distance between corresponding corners; NaN for elements of different types.</summary>
    private static double Distance(StressModel a, int inA, StressModel b, int inB)
    {
        (ElementBlock first, ElementBlock second) = (a.Element(inA).Block, b.Element(inB).Block);
        double sum = first.Shape == second.Shape && first.Formulation == second.Formulation ? 0 : double.NaN;
        for (int slot = 0; slot < first.Shape.CornerCount() && !double.IsNaN(sum); slot++)
        {
            sum += (Vector3D.From(a.Position(a.NodesOf(inA)[slot])) - Vector3D.From(b.Position(b.NodesOf(inB)[slot]))).Length;
        }

        return sum / first.Shape.CornerCount();
    }

    /// <summary>The nearest of the deck's elements that is not yet paired; null if none is within the tolerance.</summary>
    private int? TakeNearest(StressModel fil, int element)
    {
        (Vector3D centre, double least) = ElementPlace.Of(fil, element);
        double own = centre.Dot(Skew);
        int found = Array.BinarySearch(along, own);
        int above = found < 0 ? ~found : found, below = above - 1, best = -1;
        // No element is nearer than it is along one direction, so the search widens only until it has found one.
        while (true)
        {
            double up = above < along.Length ? along[above] - own : double.PositiveInfinity;
            double down = below >= 0 ? own - along[below] : double.PositiveInfinity;
            if (!(Math.Min(up, down) <= least && double.IsFinite(least)))
            {
                break;
            }

            int i = up <= down ? above++ : below--;
            double distance = taken[i] ? double.NaN : Distance(fil, element, mesh, candidates[i]);
            if (distance < least || (distance == least && (best < 0 || i < best)))
            {
                (best, least) = (i, distance);
            }
        }

        if (best < 0)
        {
            return null;
        }

        taken[best] = true;
        return candidates[best];
    }
}
