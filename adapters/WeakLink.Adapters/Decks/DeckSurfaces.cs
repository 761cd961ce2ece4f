using WeakLink.V1;

namespace WeakLink.Adapters.Decks;

/// <summary>Turns a deck's surfaces into named sets of faces or nodes. Analytical surfaces are no part of the mesh.</summary>
internal sealed class DeckSurfaces(DeckMesh deck)
{
    private readonly OrderedDictionary<string, HashSet<(int Element, int Face)>> faceSets = [];
    private Dictionary<(string, long, long, long), int>? faceUses;

    public void AddTo(MeshBuilder mesh)
    {
        // The surfaces of a cyclic tie are the sector's two cuts.
        HashSet<string> cuts =
        [
            .. from tie in deck.Cards("TIE")
               from name in tie.Card.Rows.SelectMany(row => row)
               select tie.Owner.Qualified(name.ToUpperInvariant()),
        ];
        foreach ((Instance owner, Card card) in deck.Cards("SURFACE"))
        {
            Keyword keyword = card.Keyword;
            string name = owner.Qualified(keyword["NAME"] ?? "");
            string type = keyword.Choice("TYPE", "NODE", "ELEMENT") ?? "ELEMENT";
            var rows = card.Rows.Where(row => row[0].Length > 0);
            if (type == "NODE")
            {
                var nodes = rows.SelectMany(row => deck.Nodes.Named(row[0], owner.Name, keyword)).Distinct();
                foreach ((string instance, List<long> labels) in deck.Nodes.ByInstance(nodes))
                {
                    mesh.AddNodeSet(name, labels, instance, cuts.Contains(name));
                }
            }
            else if (keyword.Choice("COMBINE", "UNION", "INTERSECTION", "DIFFERENCE") is { } operation)
            {
                Combine(name, operation, [.. rows.SelectMany(row => row).Where(cell => cell.Length > 0).Select(owner.Qualified)]);
            }
            else if (type == "ELEMENT" && !keyword.Has("CROP"))
            {
                faceSets[name] =
                [
                    .. from row in rows
                       from element in deck.Elements.Named(row[0], owner.Name, keyword)
                       from face in Faces(element, row.Length > 1 ? row[1].ToUpperInvariant() : "")
                       select (element, face),
                ];
            }
        }

        foreach ((string name, var members) in faceSets)
        {
            foreach (var face in members.GroupBy(member => member.Face, member => member.Element))
            {
                foreach ((string instance, List<long> labels) in deck.Elements.ByInstance(face))
                {
                    mesh.AddFaceSet(name, labels, face.Key, instance, cuts.Contains(name));
                }
            }
        }
    }

    /// <summary>The corners of each face, as listed with <see cref="Shape"/>.</summary>
    private static string[] FaceCorners(Shape shape) => shape switch
    {
        Shape.Tet4 or Shape.Tet10 => ["123", "142", "243", "341"],
        Shape.Hex8 or Shape.Hex20 => ["1234", "5876", "1562", "2673", "3784", "4851"],
        Shape.Wedge6 or Shape.Wedge15 => ["123", "465", "1452", "2563", "3641"],
        Shape.Pyramid5 => ["1234", "152", "253", "354", "451"],
        Shape.Tri3 or Shape.Tri6 => ["12", "23", "31"],
        Shape.Quad4 or Shape.Quad8 => ["12", "23", "34", "41"],
        _ => [],
    };

    private void Combine(string name, string operation, string[] sources)
    {
        var sets = sources.Select(source => faceSets.GetValueOrDefault(source.ToUpperInvariant()))
            .OfType<HashSet<(int, int)>>().ToList();
        if (sets.Count > 0 && sets.Count == sources.Length)
        {
            faceSets[name] = [.. sets.Skip(1).Aggregate(sets[0].AsEnumerable(), (all, set) => operation switch
            {
                "INTERSECTION" => all.Intersect(set),
                "DIFFERENCE" => all.Except(set),
                _ => all.Union(set),
            })];
        }
    }

    private IEnumerable<int> Faces(int element, string label)
    {
        ElementKind kind = deck.KindOf(element);
        var all = Enumerable.Range(1, FaceCorners(kind.Shape).Length);
        (bool shell, bool sheet) = (kind.Formulation == Formulation.Shell, kind.Shape.IsSheet());
        return label switch
        {
            "" when shell => [SchemaFacts.TopFace, SchemaFacts.BottomFace],
            "" or "EDGE" => all.Where(face => IsFree(element, face)),
            "SPOS" or "SP" when sheet => [SchemaFacts.TopFace],
            "SNEG" or "SN" when sheet => [SchemaFacts.BottomFace],
            // CalculiX numbers a shell's faces as those of the solid that it expands into.
            "S1" when shell => [SchemaFacts.BottomFace],
            "S2" when shell => [SchemaFacts.TopFace],
            ['S', var digit] when shell => all.Where(face => face == digit - '2'),
            ['S' or 'E', var digit] => all.Where(face => face == digit - '0'),
            _ => [],
        };
    }

    private bool IsFree(int element, int face)
    {
        faceUses ??= Enumerable.Range(0, deck.Elements.Count)
            .SelectMany(other => FaceCorners(deck.KindOf(other).Shape).Select(corners => Key(other, corners)))
            .CountBy(key => key).ToDictionary();
        return faceUses[Key(element, FaceCorners(deck.KindOf(element).Shape)[face - 1])] == 1;
    }

    /// <summary>A face is told by its three lowest corners.</summary>
    private (string, long, long, long) Key(int element, string corners)
    {
        long[] labels = [.. corners.Select(corner => deck.NodeLabels(element)[corner - '1']).Distinct().Order(), 0, 0];
        return (deck.Elements[element].Instance, labels[0], labels[1], labels[2]);
    }
}
