using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using WeakLink.V1;

namespace WeakLink.Server;

/// <summary>
/// The engine and the laboratory behind gRPC, with health checks and reflection. It serves until it is disposed of.
/// </summary>
public sealed class WeakLinkServer : IAsyncDisposable
{
    private readonly WebApplication application;

    private WeakLinkServer(WebApplication application) => this.application = application;

    /// <summary>Where it listens, with the port that it was given.</summary>
    public string Url => application.Urls.Single();

    /// <summary>Its release, limits and load.</summary>
    public ServerInfo Info => application.Services.GetRequiredService<Capacity>().Info;

    /// <summary>Starts listening.</summary>
    /// <exception cref="InputException">The options are not safe, or the address cannot be had.</exception>
    public static async Task<WeakLinkServer> StartAsync(ServerOptions options)
    {
        WebApplication application = Build(options, options.CheckedEndPoint());
        try
        {
            await application.StartAsync();
            return new WeakLinkServer(application);
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            await application.DisposeAsync();
            throw new InputException(
                $"cannot listen on {options.Listen} ({error.GetBaseException().Message.TrimEnd('.')}). "
                + "Check the address and any certificate, or choose another port.",
                error);
        }
    }

    /// <summary>Stops the calls in progress, whose clients get UNAVAILABLE.</summary>
    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        await application.StopAsync(patience.Token);
        await application.DisposeAsync();
    }

    private static WebApplication Build(ServerOptions options, IPEndPoint endPoint)
    {
        // The empty builder reads no settings from files or the environment, which could add an unchecked address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrel(kestrel => Listen(kestrel, options, endPoint));
        builder.Services.AddSingleton(options).AddSingleton<Capacity>().AddSingleton<Calls>();
        builder.Services.AddSingleton<IHostLifetime, OwnersLifetime>().AddRouting();
        builder.Services.AddGrpc(grpc => grpc.MaxReceiveMessageSize = Capacity.MaxMessageBytes);
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks(health =>
        {
            health.Services.Map(ReliabilityService.Descriptor.FullName, _ => true);
            health.Services.Map(Estimation.Descriptor.FullName, _ => true);
        }).AddCheck("engine", () => HealthCheckResult.Healthy());

        WebApplication application = builder.Build();
        if (options.Token is { } token)
        {
            application.Use(new TokenCheck(token).Invoke);
        }

        application.MapGrpcService<ReliabilityEndpoint>();
        application.MapGrpcService<EstimationEndpoint>();
        application.MapGrpcHealthChecksService();
        application.MapGrpcReflectionService();
        return application;
    }

    private static void Listen(KestrelServerOptions kestrel, ServerOptions options, IPEndPoint endPoint)
    {
        kestrel.AddServerHeader = false;
        // Pings free the place of a client that went away without closing its connection.
        (kestrel.Limits.Http2.KeepAlivePingDelay, kestrel.Limits.Http2.KeepAlivePingTimeout) =
            (TimeSpan.FromSeconds(30), TimeSpan.FromSeconds(60));
        kestrel.Listen(endPoint, socket =>
        {
            // Without TLS there is no negotiation, so HTTP/1.1 must not be offered.
            socket.Protocols = HttpProtocols.Http2;
            if (options.Certificates is { } chain)
            {
                socket.UseHttps(
                    new HttpsConnectionAdapterOptions { ServerCertificate = chain[0], ServerCertificateChain = chain });
            }
        });
    }

    /// <summary>Leaves Ctrl-C and other signals to the program that owns the server.</summary>
    private sealed class OwnersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
