using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>The records of table GEOM2: a key of three words, then the entries of one element card.</summary>
internal static class Op2Elements
{
    public const int KeyWords = 3;

    /// <summary>Of an element or a node: it has to fit eight columns.</summary>
    public const int HighestId = 99_999_999;

    /// <summary>By the first two words of the key: the card, and the widths of its entries in different solvers.</summary>
    private static readonly Dictionary<(long, long), (string Card, int[] Widths)> Cards = new()
    {
        [(5508, 55)] = ("CTETRA", [12]),
        [(4108, 41)] = ("CPENTA", [17]),
        [(7308, 73)] = ("CHEXA", [22]),
        [(17200, 172)] = ("CPYRAM", [16]),
        [(17608, 176)] = ("CPYRAM", [15]),
        [(8408, 84)] = ("CPYRAM", [15]),
        [(2958, 51)] = ("CQUAD4", [14, 15]),
        [(8009, 80)] = ("CQUADR", [14, 15]),
        [(15401, 154)] = ("CQUADR", [14, 15]),
        [(5959, 59)] = ("CTRIA3", [13, 14]),
        [(9200, 92)] = ("CTRIAR", [13, 14]),
        [(15301, 153)] = ("CTRIAR", [13, 14]),
        [(4701, 47)] = ("CQUAD8", [16, 17, 18]),
        [(15901, 159)] = ("CQUAD8", [16, 17, 18]),
        [(4801, 48)] = ("CTRIA6", [13, 14, 15]),
        [(15801, 158)] = ("CTRIA6", [13, 14, 15]),
        [(6108, 61)] = ("CTRIAX6", [11]),
        [(6111, 61)] = ("CTRAX3", [6]),
        [(6112, 61)] = ("CQUADX4", [7]),
        [(6113, 61)] = ("CTRAX6", [9]),
        [(6114, 61)] = ("CQUADX8", [11]),
        [(10108, 101)] = ("CTRIAX", []),
        [(9008, 90)] = ("CQUADX", []),
        [(9108, 91)] = ("CQUAD", []),
        [(1701, 17)] = ("CPLSTN3", []),
        [(5701, 57)] = ("CPLSTN4", []),
        [(5801, 58)] = ("CPLSTN6", []),
        [(7201, 72)] = ("CPLSTN8", []),
        [(8801, 88)] = ("CPLSTS3", []),
        [(8401, 84)] = ("CPLSTS4", []),
        [(1801, 18)] = ("CPLSTS6", []),
        [(3601, 36)] = ("CPLSTS8", []),
        [(14000, 140)] = ("CHEXAFD", [22]),
        [(16300, 163)] = ("CHEXA20F", [22]),
        [(16000, 160)] = ("CPENT6FD", [17]),
        [(16500, 165)] = ("CPENT15F", [17]),
        [(16100, 161)] = ("CTETR4FD", [12]),
        [(16600, 166)] = ("CTETR10F", [12]),
        [(12001, 120)] = ("CHEXP", []),
        [(12101, 121)] = ("CPENP", []),
        [(12201, 122)] = ("CTETP", []),
        [(7409, 74)] = ("CHEXPR", [22]),
        [(7509, 75)] = ("CPENPR", [17]),
        [(7609, 76)] = ("CTETPR", [12]),
        [(2408, 24)] = ("CBAR", [16]),
        [(5408, 54)] = ("CBEAM", [18]),
        [(4601, 46)] = ("CBEND", [13]),
        [(3001, 30)] = ("CROD", [4]),
        [(3701, 37)] = ("CTUBE", [4]),
        [(1601, 16)] = ("CONROD", [8]),
        [(3101, 31)] = ("CSHEAR", [6]),
        [(11701, 117)] = ("CWELD", []),
        [(9801, 98)] = ("CFAST", []),
        [(2608, 26)] = ("CBUSH", [14]),
        [(5608, 56)] = ("CBUSH1D", [8]),
        [(601, 6)] = ("CELAS1", [6]),
        [(701, 7)] = ("CELAS2", [8]),
        [(801, 8)] = ("CELAS3", [4]),
        [(901, 9)] = ("CELAS4", [4]),
        [(4301, 43)] = ("GENEL", []),
        [(201, 2)] = ("CDAMP1", [6]),
        [(301, 3)] = ("CDAMP2", [6]),
        [(401, 4)] = ("CDAMP3", [4]),
        [(501, 5)] = ("CDAMP4", [4]),
        [(10608, 106)] = ("CDAMP5", []),
        [(3901, 39)] = ("CVISC", [4]),
        [(1001, 10)] = ("CMASS1", [6]),
        [(1101, 11)] = ("CMASS2", [6]),
        [(1201, 12)] = ("CMASS3", [4]),
        [(1301, 13)] = ("CMASS4", [4]),
        [(1401, 14)] = ("CONM1", [24]),
        [(1501, 15)] = ("CONM2", [13]),
        [(1908, 19)] = ("CGAP", [9]),
        [(8308, 83)] = ("CHBDYE", [7]),
        [(10808, 108)] = ("CHBDYG", [16]),
        [(10908, 109)] = ("CHBDYP", [15]),
        [(2708, 27)] = ("CAABSF", [6]),
        [(5201, 52)] = ("PLOTEL", [3]),
    };

    /// <summary>The table's end; scalar points, output stations, convection, radiation and more shapes for display.</summary>
    private static readonly HashSet<(long, long)> NotElements =
    [
        (65535, 65535), (5551, 49), (4001, 40), (5008, 50), (2801, 28), (12701, 127), (8908, 89), (12801, 128),
        .. Enumerable.Range(5202, 8).Select(key => ((long)key, 52L)),
    ];

    public static void Read(Op2Stream file, Op2Record record, BulkData bulk)
    {
        Op2Entries key = file.First(record, KeyWords);
        (long first, long second, long third) = (key.Word(0), key.Word(1), key.Word(2));
        long words = record.Words - KeyWords;
        // MSC's rigid elements have these third words, and one shares the other two with NX's pyramid.
        if (words == 0 || NotElements.Contains((first, second)) || third is >= 6661 and <= 6667)
        {
            return;
        }

        (string card, int[] widths) = Cards.GetValueOrDefault((first, second), ($"GEOM2({first},{second})", []));
        ElementList list = bulk.ElementsOf(card);
        int[] fitting = [.. widths.Where(width => words % width == 0)];
        if (fitting.Length > 1)
        {
            int corners = list.Card.Linear.CornerCount();
            fitting = [.. fitting.Where(width => Plausible(file.Entries(record, width, KeyWords), corners))];
        }

        if (fitting is [int only])
        {
            Op2Entries entries = file.Entries(record, only, KeyWords);
            MeshBuilder.CheckCount(file.Path, entries.Count);
            list.Reserve((int)entries.Count);
            while (entries.MoveNext())
            {
                list.Add(entries);
            }
        }
        else if (list.Card.Order.Length > 0)
        {
            throw UnknownLayout(file, card);
        }
        else
        {
            // The entries cannot be told apart, so the first stands for them all.
            list.Add(file.First(record, (int)Math.Min(words, 2), KeyWords));
            if (list.Card.SkipReason.Length == 0)
            {
                bulk.HasUncountedElements = true;
                bulk.Warnings.Add(
                    $"The elements of type {card} cannot be analysed. Their number is not known, so they are listed as one. "
                    + "With the deck as the mesh they are listed in full.");
            }
        }
    }

    public static InputException UnknownLayout(Op2Stream file, string card) => InputException.In(
        file.Path,
        $"the {card} entries are damaged, or have a layout that is not known. Name the deck with --mesh, or mesh in a job.");

    /// <summary>Whether entries of this width all begin as an element's do. Nothing in the key tells the width.</summary>
    private static bool Plausible(Op2Entries entries, int corners)
    {
        HashSet<long> ids = [];
        while (entries.MoveNext())
        {
            if (!ids.Add(entries.Word(0)) || entries.Word(1) <= 0)
            {
                return false;
            }

            for (int word = 0; word < 2 + corners; word++)
            {
                if (word != 1 && entries.Word(word) is < 1 or > HighestId)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
