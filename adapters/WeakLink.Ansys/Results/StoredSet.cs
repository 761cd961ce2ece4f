using WeakLink.Ansys.Records;

namespace WeakLink.Ansys.Results;

/// <summary>One result set of one file: its entry in the file's tables, and its solution header.</summary>
internal sealed class StoredSet
{
    private readonly int[] degreesOfFreedom;

    private StoredSet(ResultFile file, long pointer, Items header)
    {
        (LoadStep, Substep) = (header[5], header[6]);
        IsCopiedFromPoints = header[16] == 0;
        IsCopiedWhereInelastic = header[16] == 1;
        IsImaginary = header[19] == 1;
        degreesOfFreedom = [.. Enumerable.Range(21, Math.Clamp(header[20], 0, 32)).Select(item => header[item])];
        NodalSolution = Relative(header.Pointer(105, 106));
        ElementResults = Relative(header.Pointer(119, 120));
        // Five principal values and invariants may follow the six components.
        StressColumns = header[126] == 1 || (header[126] == 0 && file.StoresPrincipalStresses) ? 11 : 6;
        HasOwnMesh = header.Pointer(149, 150) is not 0 and long mesh && mesh != file.MeshHeader;

        long Relative(long offset) => offset == 0 ? 0 : pointer + offset;
    }

    /// <summary>The time; of a mode or a harmonic response, the frequency.</summary>
    public double Time { get; private init; }

    /// <summary>Of a cyclic model; otherwise 0.</summary>
    public int HarmonicIndex { get; private init; }

    public int LoadStep { get; }

    public int Substep { get; }

    /// <summary>ERESX,NO: a corner has the stress of the integration point next to it.</summary>
    public bool IsCopiedFromPoints { get; }

    /// <summary>ERESX,DEFA: the same holds in each element that yields or creeps.</summary>
    public bool IsCopiedWhereInelastic { get; }

    public bool IsImaginary { get; }

    /// <summary>The codes of the nodal solution's columns.</summary>
    public ReadOnlySpan<int> DegreesOfFreedom => degreesOfFreedom;

    /// <summary>0 if it was not written.</summary>
    public long NodalSolution { get; }

    /// <summary>0 if they were not written.</summary>
    public long ElementResults { get; }

    public int StressColumns { get; }

    /// <summary>The model was meshed again before this set.</summary>
    public bool HasOwnMesh { get; }

    public static StoredSet[] ReadAll(ResultFile file)
    {
        using RecordFile records = file.Open();
        var sets = new StoredSet[file.SetCount];
        if (sets.Length == 0)
        {
            return sets;
        }

        double[] times = records.Reals(file.SetTimes).ToArray();
        Items harmonics = file.IsCyclic && file.HarmonicIndices != 0 ? records.ItemsAt(file.HarmonicIndices) : new Items([]);
        // All the low halves come first, then all the high ones.
        Items pointers = records.ItemsAt(file.SetPointers);
        for (int number = 1; number <= sets.Length; number++)
        {
            long pointer = pointers.Pointer(number, file.SetCapacity + number);
            if (pointer == 0 || number > times.Length || !double.IsFinite(times[number - 1]))
            {
                throw records.Damaged(file.SetPointers, $"result set {number} is not in the table of sets");
            }

            sets[number - 1] = new StoredSet(file, pointer, records.ItemsAt(pointer))
            {
                Time = times[number - 1],
                HarmonicIndex = harmonics[number],
            };
        }

        return sets;
    }
}
