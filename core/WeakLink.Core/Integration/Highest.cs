namespace WeakLink.Core.Integration;

internal static class Highest
{
    /// <summary>The few indices below a count whose values are highest, in descending order, without sorting the rest.</summary>
    public static int[] Of(int count, int wanted, Func<int, double> valueAt)
    {
        PriorityQueue<int, double> kept = new();
        double least = double.NegativeInfinity;
        for (int index = 0; index < count; index++)
        {
            double value = valueAt(index);
            if (kept.Count < wanted)
            {
                kept.Enqueue(index, value);
            }
            else if (value > least)
            {
                kept.EnqueueDequeue(index, value);
                kept.TryPeek(out _, out least);
            }
        }

        int[] indices = new int[kept.Count];
        for (int place = indices.Length - 1; place >= 0; place--)
        {
            indices[place] = kept.Dequeue();
        }

        return indices;
    }
}
