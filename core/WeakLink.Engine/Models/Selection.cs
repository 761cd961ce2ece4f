using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>Which of the analysis's materials each element is of.</summary>
/// <param name="MaterialOf">By element index: the material's position, or -1.</param>
/// <param name="Elements">All selected elements, ascending.</param>
internal sealed record Selection(int[] MaterialOf, int[] Elements)
{
    public static Selection Of(StressModel model, Analysis analysis, Func<int, bool> hasStress)
    {
        int[] materialOf = new int[model.ElementCount];
        Array.Fill(materialOf, -1);
        for (int material = 0; material < analysis.Material.Count; material++)
        {
            var names = analysis.Material[material].Elements;
            Assign(model, [.. names.Select(name => NamedSets.Elements(model, name, hasStress))], material, materialOf);
            if (!materialOf.Contains(material))
            {
                throw new InputException(names.Count == 0
                    ? "the model has no elements that carry material. "
                        + "Supply the mesh with --mesh, or write the results again with it."
                    : $"elements = {Remarks.Quoted(names)} selects no element that carries material. "
                        + "`weaklink inspect` lists the sets.");
            }
        }

        int[] elements = new int[materialOf.Length - materialOf.AsSpan().Count(-1)];
        for (int element = 0, next = 0; next < elements.Length; element++)
        {
            elements[next] = element;
            next += materialOf[element] >= 0 ? 1 : 0;
        }

        return new Selection(materialOf, elements);
    }

    /// <summary>Each block, with the index of its first element and the number of its elements that are selected.</summary>
    public IEnumerable<(ElementBlock Block, int First, int Count)> Blocks(StressModel model) =>
        from entry in SchemaMesh.Blocks(model)
        let rows = entry.Block.Ids.Count
        select (entry.Block, entry.First, rows - MaterialOf.AsSpan(entry.First, rows).Count(-1));

    /// <summary>Gives a material the elements that any of some sets holds, or all if there are no sets.</summary>
    private static void Assign(StressModel model, bool[][] sets, int material, int[] materialOf)
    {
        foreach ((ElementBlock block, int first) in SchemaMesh.Blocks(model).Where(entry => entry.Block.SkipReason.Length == 0))
        {
            for (int element = first, end = first + block.Ids.Count; element < end; element++)
            {
                if (sets.Length == 0 || IsInAny(sets, element))
                {
                    materialOf[element] = materialOf[element] < 0 ? material : throw new InputException(
                        $"element {model.ElementLabel(element)} belongs to both material {materialOf[element] + 1} and "
                        + $"material {material + 1}. Give each its own `elements`.");
                }
            }
        }
    }

    private static bool IsInAny(bool[][] sets, int element)
    {
        foreach (bool[] members in sets)
        {
            if (members[element])
            {
                return true;
            }
        }

        return false;
    }
}
