namespace WeakLink.Engine.Models;

internal static class ShellLayers
{
    /// <summary>
    /// The weight of stored layers in the three controls through a shell's thickness: the line through the outermost
    /// two, or the parabola through them and the one nearest the middle, which a thermal stress can need.
    /// </summary>
    public static (int Stored, double[] Weights)[] Weights(IList<double> positions)
    {
        if (positions.Count == 0 || positions.Max() - positions.Min() < 1e-3)
        {
            return [(0, [1, 1, 1])];
        }

        (int bottom, int top) = (positions.IndexOf(positions.Min()), positions.IndexOf(positions.Max()));
        int middle = positions.IndexOf(positions.MinBy(Math.Abs));
        bool apart = Math.Min(positions[middle] - positions[bottom], positions[top] - positions[middle]) > 0.25;
        int[] used = apart ? [bottom, middle, top] : [bottom, top];
        return Array.ConvertAll(used, layer =>
        {
            (double below, double above) = (Lagrange(layer, -1), Lagrange(layer, 1));
            return (layer, new[] { below, (2 * Lagrange(layer, 0)) - ((below + above) / 2), above });
        });

        double Lagrange(int layer, double at) => used
            .Where(other => other != layer)
            .Aggregate(1.0, (product, other) => product * (at - positions[other]) / (positions[layer] - positions[other]));
    }
}
