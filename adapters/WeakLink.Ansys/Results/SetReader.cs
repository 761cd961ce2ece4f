using WeakLink.Adapters;
using WeakLink.Ansys.Mesh;
using WeakLink.Ansys.Records;
using WeakLink.V1;

namespace WeakLink.Ansys.Results;

/// <summary>
/// Gathers one result set's stress and temperature. What the solver did not write is left out, never made zero.
/// </summary>
/// <param name="mesh">The mesh that the results belong to.</param>
/// <param name="number">The set's number.</param>
/// <param name="asStored">
/// Give stress as ANSYS lists it: in the deformed part's orientation, and at the corners of inelastic elements.
/// </param>
internal sealed class SetReader(StoredMesh mesh, int number, bool asStored)
{
    private readonly FieldBuilder stress = new(number, Quantity.Stress);
    private readonly FieldBuilder temperature = new(number, Quantity.Temperature);
    private readonly Dictionary<(ElementLayout, int), Stacking?> stackings = [];
    private readonly HashSet<int> nodesWithTemperature = [];
    private double[] scratch = [];

    public IReadOnlyList<FieldBlock> Blocks => [.. stress.Blocks, .. temperature.Blocks];

    public void Read(ResultFile file, StoredElement[] elements, StoredSet set)
    {
        using RecordFile records = file.Open();
        bool turnBack = file.HasLargeDeflection && !asStored;
        bool needsSolution = turnBack || set.DegreesOfFreedom.Contains(NodalSolution.Temperature);
        NodalSolution? solution = needsSolution && set.NodalSolution != 0 ? new NodalSolution(file, records, set) : null;
        AddNodeTemperatures(solution);
        Deflection? deflection = turnBack && solution is not null ? new Deflection(mesh, solution) : null;
        long[] offsets = set.ElementResults == 0 ? [] : records.Offsets(set.ElementResults, elements.Length);
        for (int i = 0; i < offsets.Length; i++)
        {
            if (offsets[i] != 0 && elements[i].Layout is { Corners: > 0 } layout)
            {
                var element = new ElementRecords(
                    records, set.ElementResults + offsets[i], mesh.ElementIndex.Find(elements[i].Number), layout);
                AddStress(element, set, deflection);
                AddTemperature(element);
            }
        }
    }

    /// <summary>
    /// Where the rows lie that were copied from integration points. Shapes for which ANSYS collapses a brick's rule stay
    /// at the corners.
    /// </summary>
    private static Location PointsNextToCorners(Shape shape) => shape switch
    {
        Shape.Hex8 or Shape.Hex20 or Shape.Quad4 or Shape.Quad8 => Location.Gauss2,
        Shape.Tet10 or Shape.Tri6 => Location.Simplex,
        Shape.Wedge15 => Location.Wedge6,
        _ => Location.Corners,
    };

    /// <summary>Corners go round a face and Gauss points along its rows, so each face's last two swap.</summary>
    private static void PutInRows(Span<double> stress)
    {
        for (int face = 0; face < stress.Length; face += 4 * 6)
        {
            for (int i = face + (2 * 6); i < face + (3 * 6); i++)
            {
                (stress[i], stress[i + 6]) = (stress[i + 6], stress[i]);
            }
        }
    }

    private void AddStress(in ElementRecords element, StoredSet set, Deflection? deflection)
    {
        ReadOnlySpan<double> stored = element.Stress();
        if (stored.IsEmpty)
        {
            return;
        }

        ElementLayout layout = element.Layout;
        Stacking stacking = StackingOf(layout, stored.Length, set.StressColumns)
            ?? throw element.Unexpected($"has {stored.Length} stress values");
        Span<double> values = Gather(stored, layout, stacking, set.StressColumns, 6);
        ReadOnlySpan<double> angles = element.Angles();
        if (angles.Length >= 3)
        {
            // Without angles the stress stays in axes that turn with the element, so it needs no turning back.
            ElementAxes.ToGlobal(angles, layout, stacking, values);
            deflection?.TurnBack(element.Index, layout.Kind.Shape, values);
        }

        bool copied = set.IsCopiedFromPoints || (set.IsCopiedWhereInelastic && !asStored && element.IsInelastic());
        Location location = copied ? PointsNextToCorners(layout.Kind.Shape) : Location.Corners;
        if (location == Location.Gauss2)
        {
            PutInRows(values);
        }

        stress.Add(element.Index, location, values, stacking.Positions, axesUnknown: angles.Length < 3 && !layout.HasGlobalAxes);
    }

    /// <summary>Shells and layered solids have a value for each row of stress; other elements one for each node slot.</summary>
    private void AddTemperature(in ElementRecords element)
    {
        ReadOnlySpan<double> stored = element.Temperatures();
        ElementLayout layout = element.Layout;
        if (stored.IsEmpty)
        {
            return;
        }

        if (!stored.ContainsAnyExcept(stored[0]))
        {
            temperature.Add(element.Index, Location.Centroid, stored[..1]);
        }
        else if (layout.Section is null && layout.Kind.Formulation != Formulation.Shell && stored.Length > layout.Slots[^1])
        {
            Span<double> values = stackalloc double[layout.Slots.Length];
            for (int slot = 0; slot < values.Length; slot++)
            {
                values[slot] = stored[layout.Slots[slot]];
            }

            temperature.Add(element.Index, Location.ElementNodes, values);
        }
        else if (StackingOf(layout, stored.Length, 1) is { } stacking)
        {
            temperature.Add(element.Index, Location.Corners, Gather(stored, layout, stacking, 1, 1), stacking.Positions);
        }
    }

    private void AddNodeTemperatures(NodalSolution? solution)
    {
        for (int row = 0; row < solution?.Nodes.Length; row++)
        {
            if (solution.Value(row, NodalSolution.Temperature) is { } value
                && mesh.NodeIndex.Find(solution.Nodes[row]) is >= 0 and int node && nodesWithTemperature.Add(node))
            {
                temperature.Add(node, Location.MeshNodes, [value]);
            }
        }
    }

    private Stacking? StackingOf(ElementLayout layout, int values, int columns)
    {
        (int blocks, int remainder) = Math.DivRem(values, columns * layout.Type.StressSlots);
        if (remainder != 0 || blocks == 1)
        {
            return remainder == 0 ? Stacking.Of(layout, blocks) : null;
        }

        return stackings.TryGetValue((layout, blocks), out Stacking? known)
            ? known
            : stackings[(layout, blocks)] = Stacking.Of(layout, blocks);
    }

    /// <summary>The first values of the rows at the true corners, from bottom to top.</summary>
    private Span<double> Gather(ReadOnlySpan<double> stored, ElementLayout layout, Stacking stacking, int columns, int wanted)
    {
        int count = stacking.Blocks.Length * layout.Corners * wanted;
        scratch = scratch.Length < count ? new double[count] : scratch;
        int next = 0;
        foreach ((int block, _) in stacking.Blocks)
        {
            for (int corner = 0; corner < layout.Corners; corner++, next += wanted)
            {
                stored.Slice(((block * layout.Type.StressSlots) + layout.Slots[corner]) * columns, wanted)
                    .CopyTo(scratch.AsSpan(next));
            }
        }

        return scratch.AsSpan(0, count);
    }
}
