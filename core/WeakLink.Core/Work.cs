using System.Runtime.ExceptionServices;

namespace WeakLink.Core;

/// <summary>How a long computation may use the machine. No result depends on any of it.</summary>
/// <param name="Threads">The most threads at once.</param>
/// <param name="Progress">Told the share done of each loop, from any thread.</param>
/// <param name="Cancellation">Stops the work within one chunk.</param>
internal sealed record Work(int Threads, Action<double>? Progress = null, CancellationToken Cancellation = default)
{
    public static Work AllCores => new(Environment.ProcessorCount);

    /// <summary>Calls the body with the start and the end of each chunk of a range.</summary>
    public void For(int count, Action<int, int> body) => For(count, 4096, () => 0, (_, first, end) => body(first, end));

    /// <summary>The same, with a workspace for each thread.</summary>
    public void For<T>(int count, int chunk, Func<T> workspace, Action<T, int, int> body)
    {
        int chunks = (count + chunk - 1) / chunk, next = 0;
        Exception? fault = null;
        Task[] helpers = [.. Enumerable.Range(0, Math.Max(0, Math.Min(Threads, chunks) - 1)).Select(_ => Start(Drain))];
        Drain();
        Task.WaitAll(helpers, CancellationToken.None);
        if (fault is not null)
        {
            ExceptionDispatchInfo.Throw(fault);
        }

        void Drain()
        {
            try
            {
                T local = workspace();
                for (int index; Volatile.Read(ref fault) is null && (index = Interlocked.Increment(ref next) - 1) < chunks;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(local, index * chunk, Math.Min(count, (index + 1) * chunk));
                    Progress?.Invoke((index + 1.0) / chunks);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref fault, error, null);
            }
        }
    }

    /// <summary>
    /// Does two things at once, unless there is one thread: the first on one more, for work that cannot be shared out.
    /// If both fail, the first's fault is thrown.
    /// </summary>
    public void Together(Action first, Action second)
    {
        if (Threads == 1)
        {
            first();
            second();
            return;
        }

        Task beside = Start(first);
        try
        {
            second();
        }
        finally
        {
            beside.GetAwaiter().GetResult();
        }
    }

    private static Task Start(Action action) =>
        Task.Factory.StartNew(action, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
