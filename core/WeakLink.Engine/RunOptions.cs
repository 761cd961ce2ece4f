namespace WeakLink.Engine;

/// <summary>How an analysis may use the machine. Its numbers depend on none of this.</summary>
public sealed record RunOptions
{
    /// <summary>The threads that share each loop. With more than one, unlike tasks also overlap. Default: one a core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told the stage of the work and the share of its current loop that is done: often, and from any thread.</summary>
    public Action<string, double>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
