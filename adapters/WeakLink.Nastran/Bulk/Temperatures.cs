using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>The TEMP and TEMPD entries of a model, and which of their sets each subcase uses.</summary>
internal sealed class Temperatures
{
    /// <summary>Stands for the subcases that have no choice of their own.</summary>
    public const int EverySubcase = 0;

    private readonly Dictionary<int, HashSet<int>> chosen = [];

    /// <summary>For each set of TEMP entries, what reads them. An OP2's stay in the file until they are wanted.</summary>
    public Dictionary<int, IEnumerable<(int Node, double Value)>> AtNodes { get; } = [];

    /// <summary>For each set with a TEMPD, the temperature of the other nodes.</summary>
    public Dictionary<int, double> Defaults { get; } = [];

    /// <summary>Whether there are also temperatures of elements, which are not read.</summary>
    public bool OfElements { get; set; }

    public IReadOnlyList<int> Sets => [.. AtNodes.Keys.Union(Defaults.Keys).Order()];

    public bool KnowsSubcases => chosen.Count > 0;

    /// <summary>Records that a subcase, or one of its steps, uses a set; 0 if it uses none.</summary>
    public void Choose(int subcase, int set)
    {
        chosen.TryAdd(subcase, []);
        chosen[subcase].Add(set);
    }

    /// <summary>The set that a subcase uses: 0 for none, and null if the file does not say or its steps differ.</summary>
    public int? SetOf(int subcase)
    {
        HashSet<int>? sets = chosen.GetValueOrDefault(subcase) ?? chosen.GetValueOrDefault(EverySubcase);
        return sets is { Count: 1 } ? sets.Single() : null;
    }

    /// <summary>The temperatures of one set, at the nodes that have one.</summary>
    public IReadOnlyList<FieldBlock> Read(int set, int resultSet, StressModel model, IdIndex nodes)
    {
        double[] values = new double[model.NodeCount];
        Array.Fill(values, Defaults.GetValueOrDefault(set, double.NaN));
        foreach ((int id, double value) in AtNodes.GetValueOrDefault(set, []))
        {
            if (nodes.Find(id) is var node and >= 0)
            {
                values[node] = value;
            }
        }

        var field = new FieldBuilder(resultSet, Quantity.Temperature);
        for (int node = 0; node < values.Length; node++)
        {
            if (!double.IsNaN(values[node]))
            {
                field.Add(node, Location.MeshNodes, values.AsSpan(node, 1));
            }
        }

        return field.Blocks;
    }
}
