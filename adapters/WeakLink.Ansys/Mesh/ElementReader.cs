using WeakLink.Adapters;
using WeakLink.Ansys.Records;
using WeakLink.V1;

namespace WeakLink.Ansys.Mesh;

/// <summary>
/// An element in the file's order of storage, which its results share. A repeat from another part has no layout.
/// </summary>
internal readonly record struct StoredElement(int Number, ElementLayout? Layout);

/// <summary>Reads one file's elements into a mesh.</summary>
internal sealed class ElementReader(ResultFile file, RecordFile records, MeshBuilder mesh)
{
    // The places in an element's record, from 0.
    private const int MaterialId = 0, TypeId = 1, RealSetId = 2, SectionId = 3, AxesId = 4, Dead = 5, Number = 8, FirstNode = 10;
    private const int MostNodes = 20;

    private readonly Dictionary<int, ElementType> types = file.Lookup(records, file.TypeTable)
        .ToDictionary(entry => entry.Key, entry => new ElementType(records.ItemsAt(entry.Value)));

    private readonly Lazy<Dictionary<int, long>> sectionPointers = new(() => file.Lookup(records, file.SectionTable));
    private readonly Lazy<Dictionary<int, long>> realPointers = new(() => file.Lookup(records, file.RealConstantTable));
    private readonly Dictionary<int, double[]> realThickness = [];
    private readonly Dictionary<LayoutKey, ElementLayout> layouts = [];
    private (LayoutKey Key, ElementLayout? Layout) last;

    /// <summary>Elements of the part's material that were dead (EKILL) when the mesh was written.</summary>
    public int Killed { get; private set; }

    /// <summary>Plane elements to which the model gives no thickness.</summary>
    public int WithUnitThickness { get; private set; }

    /// <param name="seenWithoutMaterial">
    /// The contact and load elements so far, which the parts of a distributed solve may repeat.
    /// </param>
    public StoredElement[] Read(HashSet<int> seenWithoutMaterial)
    {
        long[] offsets = records.Offsets(file.Elements, file.ElementCount);
        var elements = new StoredElement[offsets.Length];
        Span<int> record = stackalloc int[FirstNode + MostNodes];
        for (int i = 0; i < offsets.Length; i++)
        {
            long pointer = file.Elements + offsets[i];
            ReadOnlySpan<int> stored = records.Integers(pointer);
            record.Clear();
            stored[..Math.Min(stored.Length, record.Length)].CopyTo(record);
            if (record[Number] <= 0 || !types.TryGetValue(record[TypeId], out ElementType? type))
            {
                throw records.Damaged(pointer, "an element has no number or no type");
            }

            bool repeated = type.Kind.SkipReason.Length > 0 && !seenWithoutMaterial.Add(record[Number]);
            elements[i] = new StoredElement(record[Number], repeated ? null : Add(type, record));
        }

        return elements;
    }

    private ElementLayout Add(ElementType type, ReadOnlySpan<int> record)
    {
        ReadOnlySpan<int> nodes = record[FirstNode..];
        (int elementOffset, int nodeOffset) = file.DuplicateOffset;
        // Elements that were added after the duplicate have high numbers too, but sit on the first sector's nodes.
        bool duplicate = file.IsCyclic && elementOffset > 0 && record[Number] > elementOffset && nodes[0] > nodeOffset;
        Shape shape = CollapsedShapes.TrueShape(type.Kind.Shape, nodes);
        int sectionId = type.TakesSection ? record[SectionId] : 0;
        var key = new LayoutKey(record[TypeId], shape, sectionId, record[AxesId] != 0, duplicate);
        ElementLayout? layout = key == last.Key ? last.Layout : layouts.GetValueOrDefault(key);
        if (layout is null)
        {
            layouts[key] = layout = new ElementLayout(type, shape, Section(key.Section), key.OwnAxes, duplicate);
        }

        last = (key, layout);
        Span<long> ids = stackalloc long[layout.Slots.Length];
        for (int slot = 0; slot < ids.Length; slot++)
        {
            ids[slot] = nodes[layout.Slots[slot]];
        }

        int material = layout.Section is { Layers: 1, Material: > 0 } section ? section.Material : record[MaterialId];
        mesh.AddElement(layout.Kind, record[Number], ids, material, Thickness(layout, record[RealSetId], stackalloc double[1]));
        Killed += record[Dead] == 1 && layout.Kind.SkipReason.Length == 0 ? 1 : 0;
        return layout;
    }

    private ShellSection? Section(int id) =>
        id != 0 && sectionPointers.Value.TryGetValue(id, out long pointer) ? ShellSection.From(records.Reals(pointer)) : null;

    private ReadOnlySpan<double> Thickness(ElementLayout layout, int realSet, Span<double> single)
    {
        if (layout.Kind.Formulation is Formulation.Unspecified or Formulation.Solid or Formulation.Axisymmetric)
        {
            return [];
        }

        if (layout.Section is null && layout.Type.HasRealThickness)
        {
            return RealThickness(realSet).AsSpan(0, layout.Kind.Formulation == Formulation.Shell ? layout.Corners : 1);
        }

        WithUnitThickness += layout.Section is null ? 1 : 0;
        single[0] = layout.Section?.Thickness ?? 1;
        return single;
    }

    /// <summary>At four corners; those left at 0 take the first one's. With no such set all are 0, for unknown.</summary>
    private double[] RealThickness(int realSet)
    {
        if (!realThickness.TryGetValue(realSet, out double[]? corners))
        {
            ReadOnlySpan<double> constants = realPointers.Value.TryGetValue(realSet, out long pointer)
                ? records.Reals(pointer)
                : [];
            realThickness[realSet] = corners = new double[4];
            for (int corner = 0; corner < corners.Length; corner++)
            {
                corners[corner] = corner < constants.Length && constants[corner] != 0 ? constants[corner] : corners[0];
            }
        }

        return corners;
    }

    private readonly record struct LayoutKey(int Type, Shape Shape, int Section, bool OwnAxes, bool Duplicate);
}
