using System.Runtime.ExceptionServices;

namespace WeakLink.Adapters;

/// <summary>Shares out a reader's or a writer's work, among as many threads as the caller allows.</summary>
public static class Cores
{
    private static readonly AsyncLocal<int?> Allowed = new();

    /// <summary>The most threads that one loop may use. By default, one for each core.</summary>
    public static int Count => Allowed.Value ?? Environment.ProcessorCount;

    /// <summary>Does some work, in which reading and writing keep to a number of threads.</summary>
    public static T Allow<T>(Func<T> work, int threads)
    {
        (int? outer, Allowed.Value) = (Allowed.Value, threads);
        try
        {
            return work();
        }
        finally
        {
            Allowed.Value = outer;
        }
    }

    /// <summary>Calls the body for each index below a count. Of several faults, that of the lowest index is thrown.</summary>
    public static void For(int count, Action<int> body)
    {
        var faults = new ExceptionDispatchInfo?[count];
        int next = -1, left = count;
        // Calls past one that has failed are passed over. Those before it are all made, so the lowest fault is found.
        int failed = count;
        var done = new TaskCompletionSource();
        for (int helper = 1; helper < Math.Min(Count, count); helper++)
        {
            Task.Run(Drain);
        }

        // Only the calls are waited for, not the helpers: one that a busy pool starts late finds nothing to do.
        Drain();
        if (count > 0)
        {
            done.Task.Wait();
        }

        Array.Find(faults, fault => fault is not null)?.Throw();

        void Drain()
        {
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
            {
                try
                {
                    if (index < Volatile.Read(ref failed))
                    {
                        body(index);
                    }
                }
                catch (Exception fault)
                {
                    faults[index] = ExceptionDispatchInfo.Capture(fault);
                    Volatile.Write(ref failed, index);
                }

                if (Interlocked.Decrement(ref left) == 0)
                {
                    done.SetResult();
                }
            }
        }
    }

    /// <summary>Does several things, at once if there are threads for them. Of several faults, the first's is thrown.</summary>
    public static void Together(params Action[] work) => For(work.Length, index => work[index]());
}
