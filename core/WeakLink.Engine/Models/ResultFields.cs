using WeakLink.Core.Meshes;
using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>The fields of one result set, in MPa, mm and degrees Celsius.</summary>
internal sealed record ResultFields(int Set, SchemaField Stress, SchemaField Temperature, SchemaField Displacement)
{
    /// <summary>Indexes the blocks that <see cref="Checked"/> gave. Fields <c>like</c> these lend their indices.</summary>
    public static ResultFields Of(
        int set, IReadOnlyList<FieldBlock> blocks, Mesh mesh, ValueStore store, ModelUnits units, ResultFields? like = null)
    {
        FieldBlock[] stress = With(Quantity.Stress);
        (double degree, double zero) = units.Celsius ?? (1, 0);

        // Displacements serve only where there is no stress.
        FieldBlock[] motion = stress.Length > 0 ? [] : With(Quantity.Displacement);
        return new ResultFields(
            set,
            new SchemaField(mesh, stress, store, units.Stress, 0, like?.Stress),
            new SchemaField(mesh, With(Quantity.Temperature), store, degree, zero, like?.Temperature),
            new SchemaField(mesh, motion, store, units.Length, 0, like?.Displacement));

        FieldBlock[] With(Quantity quantity) => [.. blocks.Where(block => block.Quantity == quantity && block.Indices.Count > 0)];
    }

    public static IReadOnlyList<FieldBlock> Checked(StressModel model, int set)
    {
        IReadOnlyList<FieldBlock> blocks = model.ReadSet(set);
        foreach (FieldBlock block in blocks)
        {
            ModelCheck.Field(model, block);
        }

        return blocks;
    }

    /// <summary>The last of the model's own result sets, from 1; 0 if it has none.</summary>
    public static int DefaultSet(ModelHeader header) => header.Sets.ToList().FindLastIndex(set => !set.Joined) + 1;

    public bool HasStress(int element) => Stress.SourceOf(element) is not null || Displacement.SourceOf(element) is not null;
}
