using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Cli.Remote;

/// <summary>A server, in the place of <see cref="Reliability"/>.</summary>
internal sealed class RemoteEngine : IDisposable
{
    private readonly WeakLinkClient client;

    public RemoteEngine(string address, ClientOptions options, CancellationToken cancellation)
    {
        // The client refuses what is no absolute address, and says how to write one.
        client = new WeakLinkClient(
            Uri.TryCreate(address, UriKind.Absolute, out Uri? url) ? url : new Uri("", UriKind.Relative), options);
        try
        {
            client.DescribeAsync(cancellation).GetAwaiter().GetResult();
        }
        catch
        {
            client.Dispose();
            throw;
        }
    }

    public AnalysisResult Analyse(StressModel model, Analysis analysis, RunOptions options)
    {
        (Summary summary, IReadOnlyList<RiskBlock> risk) =
            client.AnalyseAsync(model, analysis, options.Progress, options.Cancellation).GetAwaiter().GetResult();
        return new AnalysisResult(summary, risk);
    }

    public void Dispose() => client.Dispose();
}
