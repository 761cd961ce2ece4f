using System.Runtime.CompilerServices;
using WeakLink.Core.Meshes;
using WeakLink.Core.Vectors;

namespace WeakLink.Engine.Models;

/// <summary>Which of a field's sources some elements use, and which of the elements have no values.</summary>
internal sealed class Coverage
{
    [MethodImpl(LaneMath.Hot)]
    public Coverage(Mesh mesh, SchemaField field, int[] elements)
    {
        Use? use = null;
        foreach (int element in elements)
        {
            if (field.SourceOf(element) is not { } source)
            {
                Missing.Add(element);
                continue;
            }

            // Values at mesh nodes change source from one element to the next, so only a new kind of source is looked up.
            use = use is not null && AreAlike(use.Source, source) ? use : UseOf(source);

            Size = Math.Max(Size, source.Size);
            bool shell = mesh.Types[element]!.Layers > 1;
            use.Shell ??= shell ? element : null;
            use.Other ??= shell ? null : element;
            if (source.AxesUnknown)
            {
                InUnknownAxes.Add(element);
            }
        }
    }

    public List<int> Missing { get; } = [];

    public List<int> InUnknownAxes { get; } = [];

    /// <summary>One for each arrangement of layers.</summary>
    public List<Use> Uses { get; } = [];

    /// <summary>The greatest <see cref="FieldSource.Size"/> of the sources in use.</summary>
    public double Size { get; }

    private static bool AreAlike(FieldSource one, FieldSource other) =>
        one == other || one.Positions.AsSpan().SequenceEqual(other.Positions);

    private Use UseOf(FieldSource source)
    {
        if (!Uses.Exists(known => AreAlike(known.Source, source)))
        {
            Uses.Add(new Use(source));
        }

        return Uses.First(known => AreAlike(known.Source, source));
    }

    /// <summary>A source, with the first shell and the first other element that use it or one with the same layers.</summary>
    internal sealed class Use(FieldSource source)
    {
        public FieldSource Source => source;

        public int? Shell { get; set; }

        public int? Other { get; set; }
    }
}
