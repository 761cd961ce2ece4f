using WeakLink.Core.Elements;

namespace WeakLink.Core.Meshes;

/// <summary>A stress or a temperature over the elements. Any thread may read it.</summary>
internal abstract class ElementField
{
    /// <summary>The lane of a row that holds the temperature. The stress has those before it, and unused ones are 0.</summary>
    public const int TemperatureLane = 6;

    /// <summary>The length of a buffer for any element's rows.</summary>
    public const int MostValues = 3 * 27 * Width;

    public abstract Stencil StencilOf(int element);

    /// <summary>Writes a vector for each of the stencil's points, in each of <see cref="ElementType.Layers"/>.</summary>
    public abstract void Gather(int element, double[] rows);

    /// <summary>Starts to fetch what <see cref="Gather"/> will need for two elements, the first a little sooner.</summary>
    public virtual void Prefetch(int soon, int later)
    {
    }
}

/// <summary>The fields of one result set.</summary>
internal sealed record State(ElementField Stress, ElementField? Temperature = null)
{
    /// <summary>Makes a net the element's fields, with one channel for each state.</summary>
    public static void Load(ReadOnlySpan<State> states, ElementType type, int element, Net net, double[] rows)
    {
        int count = 2;
        foreach (State state in states)
        {
            int degree = Math.Max(state.Stress.StencilOf(element).Degree, state.Temperature?.StencilOf(element).Degree ?? 0);
            count = Math.Max(count, degree + 1);
        }

        net.Reset(new Extent(count, count, type.Shape.IsSheet ? type.Layers : count));
        for (int channel = 0; channel < states.Length; channel++)
        {
            Add(states[channel].Stress, channel);
            Add(states[channel].Temperature, channel);
        }

        void Add(ElementField? field, int channel)
        {
            if (field is not null)
            {
                Stencil stencil = field.StencilOf(element);
                field.Gather(element, rows);
                for (int layer = 0; layer < type.Layers; layer++)
                {
                    stencil.AddTo(net, channel, layer * count * count, rows, layer * stencil.Points.Length * Width);
                }
            }
        }
    }
}
