using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Calculix.Frd;

/// <summary>
/// Takes the mesh from the deck, which has the true element types, the named sets and more digits than the .frd.
/// The two must agree, since a deck is often edited after it was solved.
/// </summary>
internal static class DeckJoin
{
    /// <summary>On a position, of which a text file has six digits.</summary>
    private const double Tolerance = 2e-5;

    /// <summary>The first way in which the deck is not the one that was solved; null if there is none.</summary>
    public static string? Difference(StressModel stored, Deck deck)
    {
        StressModel mesh = deck.Mesh;
        // The .frd adds elements for the layers of a composite, and for the other sectors of a cyclic model.
        bool mayAdd = mesh.Header.Sectors > 0
            || mesh.Elements.Any(block => block.Shape.IsSheet() && block.UnsupportedReason.Length > 0);
        long highest = mesh.Elements.Max(block => block.Ids.Max());
        int[] nodeInDeck = [.. stored.Nodes.SelectMany(block => block.Ids).Select(id => deck.Nodes.Find(id))];
        for (int element = 0; element < stored.ElementCount; element++)
        {
            (ElementBlock block, int row) = stored.Element(element);
            int inDeck = deck.Elements.Find(block.Ids[row]);
            if (inDeck < 0 ? !(mayAdd && block.Ids[row] > highest) : !IsSame(stored, element, mesh, inDeck, nodeInDeck))
            {
                return $"element {block.Ids[row]} is {(inDeck < 0 ? "not in the deck" : "another one")}";
            }
        }

        return null;
    }

    /// <summary>
    /// The deck's mesh, with the positions and materials that were solved, and any thickness that only the .frd shows.
    /// </summary>
    public static StressModel Complete(StressModel stored, Deck deck)
    {
        StressModel mesh = deck.Mesh;
        SolverLimits.Note(deck);
        MoveNodes(stored, deck);
        for (int element = 0; element < stored.ElementCount; element++)
        {
            (ElementBlock solved, int solvedRow) = stored.Element(element);
            if (deck.Elements.Find(solved.Ids[solvedRow]) is not (>= 0 and int inDeck))
            {
                continue;
            }

            (ElementBlock block, int row) = mesh.Element(inDeck);
            block.Materials[row] = solved.Materials[solvedRow];
            if (block is { Formulation: Formulation.Shell, SkipReason: "" } && solved.Shape.IsSheet()
                && !SolverLimits.IsMembrane(block))
            {
                block.UnsupportedReason = SolverLimits.MidSurfaceOnly;
            }
            else if (block.Shape.IsSheet() && !solved.Shape.IsSheet() && block.Formulation != Formulation.Axisymmetric)
            {
                FillThickness(stored, element, block, row);
            }
        }

        TakeMaterials(stored.Header, mesh.Header);
        return mesh;
    }

    /// <summary>Gives each corner whose thickness the deck does not tell that of the solid which it was expanded into.</summary>
    private static void FillThickness(StressModel stored, int element, ElementBlock block, int row)
    {
        int corners = block.Shape.CornerCount();
        Span<double> thickness = block.Thickness.AsSpan().Slice(row * corners, corners);
        for (int corner = 0; corner < corners; corner++)
        {
            (int bottom, int top) = Expansion.Pair(stored.NodesOf(element), block.Shape, corner);
            thickness[corner] = thickness[corner] > 0 ? thickness[corner] : (stored.At(top) - stored.At(bottom)).Length;
        }
    }

    /// <summary>Takes the materials of the .frd. It cuts names short, so the deck's entry serves where it fits.</summary>
    private static void TakeMaterials(ModelHeader stored, ModelHeader deck)
    {
        List<HostMaterial> materials = [.. stored.Materials.Select(solved => InDeck(solved) ?? solved)];
        deck.Materials.Clear();
        deck.Materials.AddRange(materials);

        HostMaterial? InDeck(HostMaterial solved) => deck.Materials.FirstOrDefault(
            own => own.Id == solved.Id && own.Name.StartsWith(solved.Name, StringComparison.Ordinal));
    }

    private static void MoveNodes(StressModel stored, Deck deck)
    {
        int moved = 0;
        for (int node = 0; node < stored.NodeCount; node++)
        {
            if (deck.Nodes.Find(stored.NodeId(node)) is >= 0 and int inDeck && !IsNear(stored.At(node), deck.Mesh.At(inDeck)))
            {
                (NodeBlock block, int row) = deck.Mesh.Node(inDeck);
                stored.Position(node).CopyTo(block.Coordinates.AsSpan()[(3 * row)..]);
                moved++;
            }
        }

        if (moved > 0)
        {
            deck.Mesh.Header.Warnings.Add(
                $"{moved} nodes lie elsewhere in the deck, and are taken as they were solved. Unless contact with ADJUST moved "
                + "them, the deck has been edited: solve it again.");
        }
    }

    private static bool IsNear(Vector3D a, Vector3D b) => (a - b).Length <= Tolerance * a.Length;

    private static bool IsSame(StressModel stored, int element, StressModel mesh, int inDeck, int[] nodeInDeck)
    {
        (Shape solved, Shape shape) = (stored.Element(element).Block.Shape, mesh.Element(inDeck).Block.Shape);
        ReadOnlySpan<int> nodes = mesh.NodesOf(inDeck), solvedNodes = stored.NodesOf(element);
        bool same = shape == Shape.Unspecified || shape == solved || shape == Expansion.SheetOf(solved);
        for (int slot = 0; same && slot < nodes.Length; slot++)
        {
            if (shape == solved)
            {
                // A pre-tension section gives one of its sides new nodes.
                int node = solvedNodes[slot];
                same = nodes[slot] >= 0
                    && (nodeInDeck[node] < 0 ? IsNear(stored.At(node), mesh.At(nodes[slot])) : nodeInDeck[node] == nodes[slot]);
                continue;
            }

            // A node lies on the line across its expanded element, and off its middle only by a shell's offset.
            (int bottom, int top) = Expansion.Pair(solvedNodes, shape, slot);
            Vector3D middle = 0.5 * (stored.At(bottom) + stored.At(top));
            double across = (stored.At(top) - stored.At(bottom)).Length;
            double reach = mesh.Element(inDeck).Block.Formulation == Formulation.Shell ? 2 * across : 0.01 * across;
            same = nodeInDeck[bottom] < 0 && (mesh.At(nodes[slot]) - middle).Length <= reach + (Tolerance * middle.Length);
        }

        return same;
    }
}
