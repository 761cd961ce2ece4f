using Grpc.Core;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Server;

/// <summary>The engine's calls. All that they work on arrives in messages: no path is opened.</summary>
internal sealed class ReliabilityEndpoint(Calls calls, Capacity capacity, ServerOptions options)
    : ReliabilityService.ReliabilityServiceBase
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(0.2);

    public override Task<ServerInfo> Describe(DescribeRequest request, ServerCallContext context) =>
        Task.FromResult(capacity.Info);

    public override Task Analyse(
        IAsyncStreamReader<AnalyseRequest> requestStream,
        IServerStreamWriter<AnalyseResponse> responseStream,
        ServerCallContext context) =>
        calls.Run(context, async (place, stop) =>
        {
            AnalyseRequest? first = await Next(requestStream, place, stop);
            Analysis analysis = first?.Analysis ?? throw OutOfOrder();
            Calls.RequireKnownFields(analysis);
            Reliability.Check(analysis);
            var assembler = new ModelAssembler();
            while (await Next(requestStream, place, stop) is { } request)
            {
                assembler.Add(request.Chunk ?? throw OutOfOrder());
            }

            int threads = first.Threads > 0 ? Math.Min(first.Threads, options.Threads) : options.Threads;
            var run = new RunOptions { Threads = threads, Cancellation = stop };
            AnalysisResult result = await Compute(assembler, analysis, run, responseStream);
            foreach (RiskBlock block in result.Risk)
            {
                await responseStream.WriteAsync(new AnalyseResponse { Risk = block }, stop);
            }

            await responseStream.WriteAsync(new AnalyseResponse { Summary = result.Summary }, stop);
            return true;
        });

    private static InputException OutOfOrder() =>
        new("the messages are out of order. Send the analysis first and once, and then the model's chunks.");

    /// <summary>Returns only once the work has stopped, so that a call's place is never given up while it computes.</summary>
    private static async Task<AnalysisResult> Compute(
        ModelAssembler assembler, Analysis analysis, RunOptions run, IServerStreamWriter<AnalyseResponse> responses)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        var latest = new AnalysisProgress { Stage = "Preparing" };
        void Note(string stage, double share) =>
            Volatile.Write(ref latest, new AnalysisProgress { Stage = stage, Share = share });
        run = run with { Cancellation = stop.Token, Progress = Note };
        Task<AnalysisResult> work = Calls.OnOwnThread(() => Reliability.Analyse(assembler.Build(), analysis, run));
        try
        {
            do
            {
                await responses.WriteAsync(new AnalyseResponse { Progress = Volatile.Read(ref latest) }, stop.Token);
            }
            while (await Task.WhenAny(work, Task.Delay(ProgressInterval, stop.Token)) != work);
            return await work;
        }
        finally
        {
            await stop.CancelAsync();
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Null once the client has closed its stream.</summary>
    private async Task<AnalyseRequest?> Next(
        IAsyncStreamReader<AnalyseRequest> requests, Capacity.Place place, CancellationToken stop)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(options.IdleTimeout);
        try
        {
            AnalyseRequest? request = await requests.MoveNext(patience.Token) ? requests.Current : null;
            place.Hold(request?.CalculateSize() ?? 0);
            return request;
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested && !stop.IsCancellationRequested)
        {
            throw new RpcException(new Status(
                StatusCode.DeadlineExceeded,
                $"no message came for {options.IdleTimeout.TotalSeconds} s. "
                + "Send the model without pauses, and close the stream after its end."));
        }
        catch (IOException error) when (error is not Google.Protobuf.InvalidProtocolBufferException)
        {
            throw new OperationCanceledException("the client was cut off", error);
        }
    }
}
