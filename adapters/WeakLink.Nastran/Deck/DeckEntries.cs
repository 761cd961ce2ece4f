namespace WeakLink.Nastran;

/// <summary>What each entry of a deck adds to the model.</summary>
internal static class DeckEntries
{
    /// <summary>What reads the entries of this name; null if they do not matter.</summary>
    public static Action<Card>? ReaderOf(string name, BulkData bulk) => name switch
    {
        "GRID" => card => bulk.Grids.Add(Id(card), card.IsBlank(1) ? Grids.DefaultSystem : card.Integer(1), card.Point(2)),
        "GRDSET" => card => bulk.Grids.Default = card.Integer(1),
        "CORD2R" or "CORD2C" or "CORD2S" => card =>
            bulk.Grids.AddSystem(Id(card), name[^1], card.Integer(1), [card.Point(2), card.Point(5), card.Point(8)]),
        "CORD1R" or "CORD1C" or "CORD1S" => card => Groups(card, 4, field => bulk.Grids.AddSystem(
            card.Integer(field), name[^1], [card.Integer(field + 1), card.Integer(field + 2), card.Integer(field + 3)])),
        "MAT1" => bulk.AddMaterial,
        "TEMP" => card => AddTemperatures(card, bulk.Temperatures),
        "TEMPD" => card => Groups(card, 2, field => bulk.Temperatures.Defaults[card.Integer(field)] = card.Real(field + 1)),
        "TEMPP1" or "TEMPP2" or "TEMPP3" => _ => bulk.Temperatures.OfElements = true,
        "CYSYM" or "CYJOIN" or "CYCSET" or "CYCAXIS" => _ => bulk.IsCyclic = true,
        "EGRID" or "GRIDG" or "GRIDU" or "CGEN" => card => throw card.Fault(
            $"the mesh is made by a generator ({name}), which is not expanded. "
            + "Solve with PARAM,OGEOM,YES, so that the OP2 holds the mesh."),
        _ when Property.FamilyOf(name) != Family.None => card => bulk.AddProperty(name, card),
        _ when ElementCards.MayBeElement(name) => ElementReader(bulk.ElementsOf(name)),
        _ => null,
    };

    /// <summary>An entry that is not known and does not begin with an id is no element.</summary>
    private static Action<Card> ElementReader(ElementList list) => card =>
    {
        if (list.Card.Order.Length > 0 || card.IsInteger(0) || card.Text(0) is ['=' or '*', ..])
        {
            list.Add(card);
        }
    };

    private static int Id(Card card) =>
        card.Integer(0) is var id and > 0
            ? id
            : throw card.Fault("this entry has no positive id in its first data field. Give it one.");

    private static void AddTemperatures(Card card, Temperatures temperatures)
    {
        int set = Id(card);
        if (temperatures.AtNodes.GetValueOrDefault(set) is not List<(int, double)> values)
        {
            temperatures.AtNodes[set] = values = [];
        }

        for (int field = 1; field + 1 < card.Count; field += 2)
        {
            if (!card.IsBlank(field))
            {
                values.Add((card.Integer(field), card.Real(field + 1)));
            }
        }
    }

    /// <summary>Visits the first field of each group of fields that is filled in.</summary>
    private static void Groups(Card card, int size, Action<int> read)
    {
        for (int field = 0; field < card.Count; field += size)
        {
            if (!card.IsBlank(field))
            {
                read(field);
            }
        }
    }
}
