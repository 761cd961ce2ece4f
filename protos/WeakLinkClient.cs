using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;

namespace WeakLink.V1;

/// <summary>How to reach a server, and what to ask of it.</summary>
public sealed record ClientOptions
{
    /// <summary>The server's token, if it has one.</summary>
    public string? Token { get; init; }

    /// <summary>Trusted in place of the system's authorities: the server's own certificate, or its issuer's.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    /// <summary>How long an analysis may take, its upload included. Default: any time.</summary>
    public TimeSpan? Deadline { get; init; }

    /// <summary>The most threads that the server should use for an analysis. Default: as many as it allows.</summary>
    public int? Threads { get; init; }
}

/// <summary>A connection to <c>weaklink serve</c>. Several calls may use it at once.</summary>
public sealed class WeakLinkClient : IDisposable
{
    private readonly GrpcChannel channel;
    private readonly ReliabilityService.ReliabilityServiceClient service;
    private readonly ClientOptions options;
    private readonly string name;

    /// <summary>Checks the address. Nothing is sent until the first call.</summary>
    /// <exception cref="InputException">The address is neither https nor on loopback, or the token cannot be sent.</exception>
    public WeakLinkClient(Uri address, ClientOptions? options = null)
    {
        this.options = options ??= new ClientOptions();
        if (address is not { IsAbsoluteUri: true, Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" })
        {
            throw new InputException(
                "the server's address is not valid. Write it as http://127.0.0.1:PORT or https://HOST:PORT, and nothing more.");
        }

        name = address.GetLeftPart(UriPartial.Authority);
        if (address.Scheme == "http" && !address.IsLoopback)
        {
            throw new InputException(
                $"{name} is not on this machine, so the model and the token would cross the network unencrypted. Use https.");
        }

        CheckToken(options.Token);
        channel = GrpcChannel.ForAddress(address, new GrpcChannelOptions
        {
            HttpHandler = Handler(address, options),
            DisposeHttpClient = true,
            MaxReceiveMessageSize = 64 << 20,
        });
        CallInvoker invoker = options.Token is null
            ? channel.CreateCallInvoker()
            : channel.Intercept(metadata => [.. metadata, new("authorization", $"Bearer {options.Token}")]);
        (service, Estimation) = (new(invoker), new(invoker));
    }

    /// <summary>The laboratory's calls, as gRPC generates them: they throw <see cref="RpcException"/>.</summary>
    public Estimation.EstimationClient Estimation { get; }

    /// <summary>Refuses a token that gRPC's metadata cannot carry. Null is no token.</summary>
    /// <exception cref="InputException">It is empty or too long, or has anything but visible ASCII characters.</exception>
    public static void CheckToken(string? token)
    {
        if (token is not null && (token.Length is 0 or > 4096 || token.AsSpan().ContainsAnyExceptInRange('!', '~')))
        {
            throw new InputException(
                "the token must be one word of up to 4096 ASCII letters, digits and signs. Make one with: openssl rand -hex 32");
        }
    }

    /// <summary>The server's release, limits and load.</summary>
    /// <exception cref="ServerException">The server cannot be reached, or refuses the token.</exception>
    public async Task<ServerInfo> DescribeAsync(CancellationToken cancellation = default)
    {
        try
        {
            DateTime deadline = DateTime.UtcNow.AddMinutes(1);
            return await service.DescribeAsync(new DescribeRequest(), deadline: deadline, cancellationToken: cancellation)
                .ConfigureAwait(false);
        }
        catch (RpcException error)
        {
            throw Explained(error, "cannot be reached", cancellation);
        }
    }

    /// <summary>Runs an analysis on the server. Only the result sets that it uses are read and sent.</summary>
    /// <param name="model">The model.</param>
    /// <param name="analysis">The analysis.</param>
    /// <param name="progress">Told the stage of the work and the share of its current loop that is done.</param>
    /// <param name="cancellation">Stops the work on the server too.</param>
    /// <exception cref="InputException">The model or the analysis is at fault.</exception>
    /// <exception cref="ServerException">Anything else kept the answer from coming whole.</exception>
    public async Task<(Summary Summary, IReadOnlyList<RiskBlock> Risk)> AnalyseAsync(
        StressModel model, Analysis analysis, Action<string, double>? progress = null, CancellationToken cancellation = default)
    {
        // Disposing of the call cancels it, so a fault on this side stops the server too.
        using AsyncDuplexStreamingCall<AnalyseRequest, AnalyseResponse> call = service.Analyse(
            deadline: DateTime.UtcNow + options.Deadline, cancellationToken: cancellation);
        try
        {
            progress?.Invoke("Sending", 0);
            Task<bool> answered = call.ResponseStream.MoveNext(cancellation);
            await SendAsync(call.RequestStream, model, analysis, answered).ConfigureAwait(false);
            (Summary? summary, List<RiskBlock> risk) = (null, []);
            for (; await answered.ConfigureAwait(false); answered = call.ResponseStream.MoveNext(cancellation))
            {
                AnalyseResponse response = call.ResponseStream.Current;
                summary = response.Summary ?? summary;
                if (response.Risk is { } block)
                {
                    risk.Add(block);
                }

                if (response.Progress is { } told)
                {
                    progress?.Invoke(told.Stage, told.Share);
                }
            }

            return summary is not null ? (summary, risk) : throw new ServerException(
                $"the server at {name} ended the call with no answer. Check that it is weaklink serve.", StatusCode.Internal);
        }
        catch (RpcException error)
        {
            throw Explained(error, "was lost before it had answered", cancellation);
        }
    }

    /// <summary>Closes the connection, and cancels the calls in progress.</summary>
    public void Dispose() => channel.Dispose();

    private static SocketsHttpHandler Handler(Uri address, ClientOptions options)
    {
        // Pings find a server that went away without closing its connections.
        var handler = new SocketsHttpHandler
        {
            UseProxy = !address.IsLoopback,
            AllowAutoRedirect = false,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(20),
            KeepAlivePingDelay = TimeSpan.FromSeconds(15),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
        };
        if (options.Authorities is { } authorities)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.AddRange(authorities);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        return handler;
    }

    private async Task SendAsync(
        IClientStreamWriter<AnalyseRequest> stream, StressModel model, Analysis analysis, Task<bool> answered)
    {
        IEnumerable<AnalyseRequest> requests = BlockSplitter.Fit(ModelChunks.Of(UsedSets.Only(model, analysis)))
            .Select(chunk => new AnalyseRequest { Chunk = chunk })
            .Prepend(new AnalyseRequest { Analysis = analysis, Threads = options.Threads ?? 0 });
        foreach (AnalyseRequest request in requests)
        {
            try
            {
                // A server can refuse a call before its first write has begun, and then only the read is sure to end.
                Task write = stream.WriteAsync(request);
                bool answeredFirst = await Task.WhenAny(write, answered).ConfigureAwait(false) != write;
                if (answeredFirst && !await answered.ConfigureAwait(false))
                {
                    return;
                }

                await write.ConfigureAwait(false);
            }
            catch (Exception error)
                when (error is RpcException or IOException or InvalidOperationException or OperationCanceledException)
            {
                // The call has ended, and reading from it tells why.
                return;
            }
        }

        await stream.CompleteAsync().ConfigureAwait(false);
    }

    private Exception Explained(RpcException error, string lost, CancellationToken cancellation)
    {
        Exception? local = error.Status.DebugException;
        string detail = local?.GetBaseException().Message.TrimEnd('.') ?? error.Status.Detail;
        if (cancellation.IsCancellationRequested)
        {
            return new OperationCanceledException(cancellation);
        }

        if (error.StatusCode == StatusCode.InvalidArgument)
        {
            return new InputException(detail, error);
        }

        string what = error.StatusCode switch
        {
            StatusCode.DeadlineExceeded when detail.Length == 0 || local is not null =>
                "did not answer before the deadline. Allow more time.",
            StatusCode.Unimplemented =>
                "does not know this call. Check that it is weaklink serve, of this release or a later one.",
            _ when local?.GetBaseException() is AuthenticationException =>
                $"gave no certificate that can be trusted ({detail}). "
                + "Check that it uses TLS under this host name, and name its authority with --ca.",
            _ when local is not null || detail.Length == 0 =>
                $"{lost} ({detail}). Check that it is running, and its address, with http or https.",
            _ => $"answered {error.StatusCode.Word().Replace('-', '_').ToUpperInvariant()}: {detail}",
        };
        return new ServerException($"the server at {name} {what}", error.StatusCode, error);
    }
}
