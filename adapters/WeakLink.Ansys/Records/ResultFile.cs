using System.Globalization;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Ansys.Records;

/// <summary>
/// The three headers of one result file, with names for their items (ANSYS Programmer's Reference, "Description of
/// the Results File"). It keeps the file closed.
/// </summary>
internal sealed class ResultFile
{
    private const long ResultHeaderPointer = 103;

    private readonly (long, DateTime) version;
    private readonly Items standard;
    private readonly Items result;
    private readonly Items geometry;

    /// <exception cref="InputException">It is no result file, or is cut off.</exception>
    public ResultFile(string path)
    {
        Path = path;
        using var records = new RecordFile(path);
        version = records.Version;
        standard = records.ItemsAt(0);
        if (standard[1] != 12)
        {
            throw InputException.In(path, "this ANSYS file holds no results. Name the .rst file that the solver wrote.");
        }

        result = records.ItemsAt(ResultHeaderPointer);
        if (End > records.Words)
        {
            throw InputException.In(
                path,
                $"the file is cut off: it has {4 * records.Words} of its {4 * (Int128)End} bytes. "
                + "Check that the solver finished, and copy the file again.");
        }

        geometry = MeshHeader == 0 ? new Items([]) : records.ItemsAt(MeshHeader);
        if (TypeTable == 0 || Nodes == 0 || Elements == 0)
        {
            throw InputException.In(
                path,
                $"the file (release {standard.Text(10, 10)}) holds no mesh that can be read. "
                + "Solve with release 13.0 or later, and without /CONFIG,NORSTGM,1.");
        }

        if (new[] { NodeCount, ElementCount, SetCount, ComponentCount }.Any(count => count < 0 || count > records.Words / 3)
            || SetCount > SetCapacity)
        {
            throw records.Damaged(ResultHeaderPointer, "the headers count more than the file can hold");
        }

        MeshBuilder.CheckCount(Path, Math.Max(NodeCount, ElementCount));
    }

    /// <summary>The length and flags of the first record, and its first item, which marks results.</summary>
    public static ReadOnlySpan<byte> Signature => [100, 0, 0, 0, 0, 0, 0, 0x80, 12, 0, 0, 0];

    public string Path { get; }

    public string Title => standard.Text(41, 60);

    /// <summary>By the solver's clock; null if the header has no valid date.</summary>
    public DateTime? Written =>
        DateTime.TryParseExact(Stamp, "yyyyMMddHHmmss", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime time)
            ? time
            : null;

    /// <summary>The label that /UNITS gave; not above 0 if none.</summary>
    public int UnitsCode => result[20] > 0 ? result[20] : standard[5];

    public int SolutionNodeCount => result[3];

    public int SetCapacity => result[4];

    /// <summary>The argument of ANTYPE, as a number.</summary>
    public int Analysis => result[8];

    public int SetCount => result[9];

    public long SetPointers => result.Pointer(11, 41);

    public long SetTimes => result.Pointer(12, 42);

    public long SolutionNodeOrder => result.Pointer(15, 46);

    public long MeshHeader => result.Pointer(16, 47);

    public long HarmonicIndices => result.Pointer(17, 44);

    /// <summary>What was added to the numbers of a cyclic sector's elements and nodes to make its duplicate.</summary>
    public (int Element, int Node) DuplicateOffset => (result[19], result[32]);

    public bool IsCyclic => Sectors > 1;

    public int Sectors => result[21];

    public int CyclicCoordinateSystem => result[22];

    public bool IsComplex => result[33] == 1;

    public bool HasLargeDeflection => result[35] == 1;

    public bool StoresPrincipalStresses => (result[40] & (1 << 26)) == 0;

    /// <summary>Of a distributed solve, the nodes in all its parts.</summary>
    public int WholeNodeCount => result[49];

    /// <summary>Whether the headers show this to be one process's part of a distributed solve. Not every part's do.</summary>
    public bool IsMarkedAsPart => WholeNodeCount > SolutionNodeCount || result.Pointer(50, 51) != 0;

    /// <summary>The solver's processes; 0 before release 2020 R2.</summary>
    public int Processes => result[59];

    public int NodeCount => geometry[4];

    public int ElementCount => geometry[5];

    public int MaterialCount => geometry[14];

    public long TypeTable => geometry.Pointer(21, 22);

    public long RealConstantTable => geometry.Pointer(23, 24);

    public long CoordinateSystemTable => geometry.Pointer(25, 26);

    public long Nodes => geometry.Pointer(27, 28);

    public long Elements => geometry.Pointer(29, 30);

    public long SectionTable => geometry.Pointer(33, 34);

    public long Materials => geometry.Pointer(35, 36);

    public int ComponentCount => Components == 0 ? 0 : geometry[49];

    public long Components => geometry.Pointer(51, 52);

    public int SlotsPerMaterial => geometry[53] == 0 ? 158 : geometry[53];

    public bool IsMultistage => geometry[54] > 0;

    private string Stamp => $"{standard[4]:D8}{standard[3]:D6}";

    /// <summary>Of the data; padding follows.</summary>
    private long End => result.Pointer(23, 24);

    /// <exception cref="InputException">The file is no longer the one whose headers these are.</exception>
    public RecordFile Open()
    {
        var records = new RecordFile(Path);
        if (records.Version != version)
        {
            records.Dispose();
            throw InputException.In(
                Path, "the file changed while it was read. Wait until the solver has finished, and run again.");
        }

        return records;
    }

    /// <summary>
    /// The pointer to each id's record, in a table of element types, real constants, coordinate systems or sections.
    /// </summary>
    public Dictionary<int, long> Lookup(RecordFile records, long table)
    {
        Dictionary<int, long> pointers = [];
        int[] first = table == 0 ? [] : records.Integers(table).ToArray();
        // Either one offset for every id from 1, or the ids in use and then their offsets.
        bool listsIds = geometry[65] == 1 && table != 0;
        ReadOnlySpan<int> offsets = listsIds ? records.Integers(records.Next) : first;
        for (int i = 0; i < Math.Min(first.Length, offsets.Length); i++)
        {
            if (offsets[i] != 0)
            {
                pointers[listsIds ? first[i] : i + 1] = table + offsets[i];
            }
        }

        return pointers;
    }
}
