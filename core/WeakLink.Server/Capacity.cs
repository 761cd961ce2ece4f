using Grpc.Core;
using WeakLink.V1;

namespace WeakLink.Server;

/// <summary>Counts the calls in progress and the bytes that they hold. Past a limit a call is refused, not queued.</summary>
internal sealed class Capacity : IDisposable
{
    /// <summary>Above gRPC's usual 4 MB, for what cannot be cut into blocks: a header, a long history, a large sample.</summary>
    public const int MaxMessageBytes = 16 << 20;

    private readonly Lock gate = new();
    private readonly ServerOptions options;
    private readonly long maxTotalBytes;
    private readonly Timer tidy;
    private int running;
    private long held;

    public Capacity(ServerOptions options)
    {
        this.options = options;
        // An analysis needs a few times its model's size.
        maxTotalBytes = Math.Max(options.MaxModelBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
        // An idle process allocates nothing, so it would keep the last models' memory for good.
        tidy = new Timer(_ => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true));
    }

    public ServerInfo Info => new()
    {
        Version = typeof(Capacity).Assembly.GetName().Version!.ToString(3),
        MaxModelBytes = options.MaxModelBytes,
        MaxTotalBytes = maxTotalBytes,
        MaxMessageBytes = MaxMessageBytes,
        MaxAnalyses = options.MaxAnalyses,
        Analyses = Volatile.Read(ref running),
    };

    /// <exception cref="RpcException">All places are taken.</exception>
    public Place Enter()
    {
        lock (gate)
        {
            if (running >= options.MaxAnalyses)
            {
                throw Exhausted(
                    $"the limit on analyses at once, {options.MaxAnalyses}, is reached. "
                    + "Try again later, or raise the server's --max-analyses.");
            }

            running++;
            tidy.Change(Timeout.Infinite, Timeout.Infinite);
            return new Place(this);
        }
    }

    public void Dispose() => tidy.Dispose();

    private static RpcException Exhausted(string causeAndRemedy) =>
        new(new Status(StatusCode.ResourceExhausted, causeAndRemedy));

    /// <summary>One call's share, until it is disposed of.</summary>
    internal sealed class Place(Capacity owner) : IDisposable
    {
        // About what a message's objects take, so that empty messages count too.
        private const int LeastBytes = 256;

        private long bytes;

        /// <exception cref="RpcException">The model, or all models together, are now too large.</exception>
        public void Hold(int messageBytes)
        {
            lock (owner.gate)
            {
                bytes += Math.Max(messageBytes, LeastBytes);
                owner.held += Math.Max(messageBytes, LeastBytes);
                if (bytes > owner.options.MaxModelBytes)
                {
                    throw Exhausted(
                        $"the model is over the limit of {owner.options.MaxModelBytes >> 20} MB. "
                        + "Run it locally, or raise the server's --max-model-mb.");
                }

                if (owner.held > owner.maxTotalBytes)
                {
                    throw Exhausted(
                        $"the models in progress are together over the limit of {owner.maxTotalBytes >> 20} MB. "
                        + "Try again later.");
                }
            }
        }

        public void Dispose()
        {
            lock (owner.gate)
            {
                owner.held -= bytes;
                if (--owner.running == 0)
                {
                    owner.tidy.Change(TimeSpan.FromSeconds(1), Timeout.InfiniteTimeSpan);
                }
            }
        }
    }
}
