using WeakLink.Adapters;

namespace WeakLink.Nastran;

/// <summary>Reads the tables in which an OP2 repeats its deck: mesh, properties, temperatures and case control.</summary>
internal sealed class Op2Geometry(Op2Stream file, IReadOnlyList<Op2Table> tables)
{
    private const int KeyWords = Op2Elements.KeyWords;

    /// <summary>By the first two words of the key: the card and the width of its entries.</summary>
    private static readonly Dictionary<(long, long), (string Card, int Width)> Properties = new()
    {
        [(2402, 24)] = ("PSOLID", 7),
        [(2302, 23)] = ("PSHELL", 11),
        [(902, 9)] = ("PROD", 6),
        [(1602, 16)] = ("PTUBE", 5),
        [(52, 20)] = ("PBAR", 19),
        [(5402, 54)] = ("PBEAM", 197),
        [(2502, 25)] = ("PBEND", 26),
        [(1002, 10)] = ("PSHEAR", 6),
    };

    /// <summary>Whether nodes or elements come in more than one table, as those of superelements do.</summary>
    public bool HasSuperelements => Repeats("GEOM1") || Repeats("GEOM2");

    /// <summary>Whether a table's records are needed. Some solvers add an S to the name.</summary>
    public static bool Wants(string table) =>
        table is "CASECC" or "GEOM1N" || table.TrimEnd('S') is "GEOM1" or "GEOM2" or "GEOM3" or "GEOM4" or "EPT" or "MPT";

    public BulkData Read()
    {
        var bulk = new BulkData(file.Path);
        if (!HasSuperelements)
        {
            string nodes = tables.Any(table => IsNamed(table, "GEOM1")) ? "GEOM1" : "GEOM1N";
            List<Keyed> grids = Records(nodes), elements = Records("GEOM2");
            // A stream reads one record at a time.
            using var second = new Op2Stream(file.Path);
            Cores.Together(
                () => grids.ForEach(record => ReadGrids(record, bulk.Grids)),
                () => elements.ForEach(record => Op2Elements.Read(second, record.Record, bulk)));
        }

        Records("EPT").ForEach(record => ReadProperties(record, bulk));
        Records("MPT").FindAll(record => record.Key == (103, 1)).ForEach(record => Each(record, "MAT1", 12, bulk.AddMaterial));
        Records("GEOM3").ForEach(record => ReadTemperatures(record, bulk.Temperatures));

        // CYSYM and CYJOIN.
        bulk.IsCyclic = Records("GEOM4").Exists(record => record.Key is (1710, 17) or (5210, 52));
        var subcases = tables.Where(table => table.Name == "CASECC").SelectMany(table => table.Records);
        foreach (Op2Record record in subcases.Where(record => record.Words >= 8))
        {
            // A subcase's id, and the sets of TEMP(LOAD) and of TEMP(MATERIAL) or TEMP(INITIAL).
            Op2Entries subcase = file.First(record, 8);
            bulk.Temperatures.Choose(subcase.Integer(0), subcase.Integer(6) > 0 ? subcase.Integer(6) : subcase.Integer(7));
        }

        return bulk;
    }

    private static bool IsNamed(Op2Table table, string name) => table.Name == name || table.Name == name + "S";

    private static IEnumerable<(int, double)> NodeTemperatures(string path, Op2Record record, int set)
    {
        using var file = new Op2Stream(path);
        for (Op2Entries entry = file.Entries(record, 3, KeyWords); entry.MoveNext();)
        {
            if (entry.Word(0) == set)
            {
                yield return (entry.Integer(1), entry.Real(2));
            }
        }
    }

    private static Vector3D Point(Op2Entries entry, int word, bool doubles)
    {
        Vector3D point = doubles
            ? new(entry.Double(word), entry.Double(word + 2), entry.Double(word + 4))
            : new(entry.Value(word), entry.Value(word + 1), entry.Value(word + 2));
        return double.IsFinite(point.Length)
            ? point
            : throw entry.Fault($"a coordinate of entry {entry.Word(0)} is not finite. Write the file again.");
    }

    // A table with nothing in it still has the key that closes it.
    private bool Repeats(string name) =>
        tables.Count(table => IsNamed(table, name) && table.Records.Any(record => record.Words > KeyWords)) > 1;

    private List<Keyed> Records(string name) =>
    [
        .. from table in tables
           where IsNamed(table, name)
           from record in table.Records
           where record.Words >= KeyWords
           let key = file.First(record, KeyWords)
           select new Keyed(record, (key.Word(0), key.Word(1)), key.Word(2)),
    ];

    private void ReadGrids(Keyed record, Grids grids)
    {
        // A third word in the millions marks reals of eight bytes, which in a file of four-byte words take two each.
        bool doubles = file.WordSize == 4 && record.Variant > 1_000_000;
        int size = doubles ? 6 : 3;
        switch (record.Key)
        {
            case (4501, 45):
                grids.Reserve((int)(record.Record.Words / (5 + size)));
                Each(record, "GRID", 5 + size, entry => grids.Add(entry.Integer(0), entry.Integer(1), Point(entry, 2, doubles)));
                break;
            case (2101, 21) or (2001, 20) or (2201, 22):
                Each(record, "CORD2", 4 + (3 * size), entry => grids.AddSystem(
                    entry.Integer(0),
                    "CRS"[(int)record.Key.Second - 20],
                    entry.Integer(3),
                    [Point(entry, 4, doubles), Point(entry, 4 + size, doubles), Point(entry, 4 + (2 * size), doubles)]));
                break;
            case (1801, 18) or (1701, 17) or (1901, 19):
                Each(record, "CORD1", 6, entry => grids.AddSystem(
                    entry.Integer(0),
                    "CRS"[(int)record.Key.Second - 17],
                    [entry.Integer(3), entry.Integer(4), entry.Integer(5)]));
                break;
        }
    }

    private void ReadProperties(Keyed record, BulkData bulk)
    {
        long words = record.Record.Words;
        if (Properties.TryGetValue(record.Key, out var known))
        {
            // Those of line elements only tell which material the elements, which are never analysed, belong to.
            if (Property.FamilyOf(known.Card) != Family.Line || (words - KeyWords) % known.Width == 0)
            {
                Each(record, known.Card, known.Width, entry => bulk.AddProperty(known.Card, entry));
            }
        }
        else if (record.Key == (2706, 27))
        {
            // A PCOMP has eight words, the second of them the number of plies, and four for each ply.
            for (long word = KeyWords; word + 12 <= words;)
            {
                Op2Entries entry = file.First(record.Record, 12, word);
                bulk.AddProperty("PCOMP", entry);
                word += 8 + (4 * Math.Abs((long)entry.Integer(1)));
            }
        }
    }

    private void ReadTemperatures(Keyed record, Temperatures temperatures)
    {
        if (record.Key == (5701, 57))
        {
            HashSet<int> sets = [];
            Each(record, "TEMP", 3, entry => sets.Add(entry.Integer(0)));
            foreach (int set in sets)
            {
                temperatures.AtNodes[set] = temperatures.AtNodes.GetValueOrDefault(set, [])
                    .Concat(NodeTemperatures(file.Path, record.Record, set));
            }
        }
        else if (record.Key == (5641, 65))
        {
            Each(record, "TEMPD", 2, entry => temperatures.Defaults[entry.Integer(0)] = entry.Real(1));
        }

        temperatures.OfElements |= record.Key is (8201, 82) or (8301, 83) or (8401, 84);
    }

    private void Each(Keyed record, string card, int width, Action<Op2Entries> read)
    {
        if ((record.Record.Words - KeyWords) % width != 0)
        {
            throw Op2Elements.UnknownLayout(file, card);
        }

        for (Op2Entries entries = file.Entries(record.Record, width, KeyWords); entries.MoveNext();)
        {
            read(entries);
        }
    }

    private readonly record struct Keyed(Op2Record Record, (long First, long Second) Key, long Variant);
}
