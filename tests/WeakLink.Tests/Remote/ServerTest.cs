using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Reflection.V1Alpha;
using WeakLink.Engine.Laboratory;
using WeakLink.Server;
using WeakLink.V1;

namespace WeakLink.Tests.Remote;

/// <summary>
/// The server's guards, limits and lesser calls. Addresses off loopback are only checked, never opened or called.
/// </summary>
public class ServerTest
{
    private const string Token = "0123456789abcdef", Bar = "four-point:outer=40,inner=20,width=4,depth=3";

    private static readonly ServerOptions Plain = new() { Listen = "http://127.0.0.1:0", Threads = 1 };

    [Theory]
    [InlineData("http://0.0.0.0:1", false, null, "TLS and a token")]
    [InlineData("http://[::]:1", false, Token, "TLS and a token")]
    [InlineData("https://0.0.0.0:1", true, null, "TLS and a token")]
    [InlineData("https://0.0.0.0:1", false, Token, "TLS and a token")]
    [InlineData("https://0.0.0.0:1", true, "short", "guessed")]
    [InlineData("http://*:1", false, null, "an IP address")]
    [InlineData("http://localhost.invalid:1", false, null, "an IP address")]
    [InlineData("https://127.0.0.1:1", false, null, "needs a certificate")]
    [InlineData("http://127.0.0.1:1", true, null, "Listen on https")]
    [InlineData("http://127.0.0.1:1", false, "two words", "one word")]
    public void UnsafeOptions_AreRefused(string url, bool certificate, string? token, string words)
    {
        var options = new ServerOptions { Listen = url, Token = token, Certificates = certificate ? [Certificate()] : null };
        Assert.Contains(words, Assert.Throws<InputException>(options.CheckedEndPoint).Message);
    }

    [Fact]
    public void SafeOptions_AreTaken()
    {
        Assert.Equal(IPAddress.Loopback, new ServerOptions().CheckedEndPoint().Address);
        Assert.Equal(IPAddress.IPv6Loopback, new ServerOptions { Listen = "http://[::1]:1" }.CheckedEndPoint().Address);
        var open = new ServerOptions { Listen = "https://0.0.0.0:1", Token = Token, Certificates = [Certificate()] };
        Assert.Equal(IPAddress.Any, open.CheckedEndPoint().Address);
    }

    [Fact]
    public void Client_IsNotMadeForPlainHttpOffLoopback() =>
        Assert.Contains("Use https", Assert.Throws<InputException>(() =>
            new WeakLinkClient(new Uri("http://localhost.invalid:1"), new ClientOptions { Token = Token })).Message);

    [Fact]
    public void TlsAndToken_LetInOnlyWhoHasBoth()
    {
        using var scratch = new Scratch();
        using X509Certificate2 certificate = Certificate();
        (string pem, string right) = (scratch.Write("server.pem", certificate.ExportCertificatePem()),
            scratch.Write("token", Token + "\r\n"));
        string key = scratch.Write("key.pem", certificate.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem());
        using var served = new Served(
            "--listen", "https://127.0.0.1:0", "--certificate", pem, "--key", key, "--token-file", right);
        string[] line = ["run", Bars.Write(scratch["bar.wlm"], Bars.Model()), "--material",
            scratch.Write("m.toml", Bars.MaterialText), "--set", "1", "--out", scratch["out"], "--server", served.Url];
        (string[] More, string Words)[] refusals =
        [
            (["--ca", pem, "--token-file", scratch.Write("wrong", Token + "0")], "UNAUTHENTICATED: the token is wrong"),
            (["--ca", pem], "UNAUTHENTICATED: the token is"),
            (["--token-file", right], "no certificate that can be trusted"),
            (["--token-file", right, "--ca", scratch.Write("other.der", Certificate().RawData)],
                "no certificate that can be trusted"),
        ];
        foreach ((string[] more, string words) in refusals)
        {
            Outcome outcome = Outcome.Of([.. line, .. more]);
            Assert.Equal(1, outcome.ExitCode);
            Assert.Contains(words, outcome.Error);
        }

        Assert.False(Directory.Exists(scratch["out"]));
        Close.Relative(Bars.Risk, Outcome.Json([.. line, "--ca", pem, "--token-file", right]).GetProperty("risk").GetDouble(),
            1e-3);
        Assert.True(Cli.Remote.Credentials.OfServer(scratch.Write("server.pfx", certificate.Export(X509ContentType.Pkcs12)),
            null)[0].HasPrivateKey);
        Assert.Contains("--key", Assert.Throws<InputException>(() => Cli.Remote.Credentials.OfServer(pem, null)).Message);
    }

    [Fact(Timeout = 180_000)]
    public async Task Health_NeedsNoToken_AndAllElseDoes()
    {
        await using WeakLinkServer server = await WeakLinkServer.StartAsync(Plain with { Token = Token });
        using GrpcChannel channel = Served.Channel(server.Url);
        foreach (string service in new[] { "", "weaklink.v1.ReliabilityService", "weaklink.v1.Estimation" })
        {
            Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving,
                (await new Health.HealthClient(channel).CheckAsync(new HealthCheckRequest { Service = service })).Status);
        }

        async Task<IEnumerable<string>> Services(Metadata metadata)
        {
            using var call = new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo(metadata);
            _ = Task.Run(() => call.RequestStream.WriteAsync(new ServerReflectionRequest { ListServices = "" }));
            return (await call.ResponseStream.ReadAllAsync().FirstAsync()).ListServicesResponse.Service.Select(service =>
                service.Name);
        }

        Assert.Superset(new HashSet<string> { "weaklink.v1.ReliabilityService", "weaklink.v1.Estimation" },
            (await Services([new("authorization", $"Bearer {Token}")])).ToHashSet());
        Assert.Equal(StatusCode.Unauthenticated, (await Assert.ThrowsAsync<RpcException>(() => Services([]))).StatusCode);
        Assert.Equal(
            StatusCode.Unauthenticated, (await Served.Send(server.Url, Bars.Requests(Bars.Model(), Bars.Fast))).StatusCode);
        Assert.Equal(StatusCode.Unauthenticated, Assert.Throws<RpcException>(() =>
            new V1.Estimation.EstimationClient(channel).FitStrength(new StrengthFitRequest())).StatusCode);
    }

    [Fact(Timeout = 180_000)]
    public async Task Limits_RefuseWithoutWaiting()
    {
        await using WeakLinkServer server = await WeakLinkServer.StartAsync(
            Plain with { MaxAnalyses = 1, MaxModelBytes = 5 << 20 });
        using var client = new WeakLinkClient(new Uri(server.Url));
        using (GrpcChannel channel = Served.Channel(server.Url))
        using (var holder = new ReliabilityService.ReliabilityServiceClient(channel).Analyse())
        {
            await holder.RequestStream.WriteAsync(new AnalyseRequest { Analysis = Bars.Fast });
            await Served.Until(() => server.Info.Analyses == 1, () => "the first call");
            ServerException busy = await Assert.ThrowsAsync<ServerException>(() => client.AnalyseAsync(Bars.Large, Bars.Fast));
            Assert.Equal(StatusCode.ResourceExhausted, busy.Status);
            Assert.Contains("--max-analyses", busy.Message);
            Assert.Equal(StatusCode.ResourceExhausted,
                Assert.Throws<RpcException>(() => client.Estimation.FitStrength(new StrengthFitRequest())).StatusCode);
        }

        // The answer comes while the stream is still open.
        await Served.Until(() => server.Info.Analyses == 0, () => "the first call to end");
        Status large = await Served.Send(server.Url, Bars.Requests(Bars.Large, Bars.Fast)[..^1], close: false);
        Assert.Equal(StatusCode.ResourceExhausted, large.StatusCode);
        Assert.Contains("5 MB", large.Detail);
        Close.Relative(Bars.Risk, (await client.AnalyseAsync(Bars.Model(), Bars.Fast)).Summary.Risk, 1e-3);
        Assert.Equal((1, 5L << 20), await client.DescribeAsync() is var info ? (info.MaxAnalyses, info.MaxModelBytes) : default);
    }

    [Fact(Timeout = 180_000)]
    public async Task SilentClient_LosesItsPlace()
    {
        await using WeakLinkServer server = await WeakLinkServer.StartAsync(
            Plain with { IdleTimeout = TimeSpan.FromSeconds(0.3) });
        Status status = await Served.Send(server.Url, [new AnalyseRequest { Analysis = Bars.Fast }], close: false);
        Assert.Equal((StatusCode.DeadlineExceeded, 0), (status.StatusCode, server.Info.Analyses));
        Assert.Contains("no message came", status.Detail);
    }

    /// <summary>A call keeps its place until its threads have stopped, and this analysis would not end by itself.</summary>
    [Fact(Timeout = 180_000)]
    public async Task CancellationDeadlineAndShutdown_StopTheWork()
    {
        WeakLinkServer server = await WeakLinkServer.StartAsync(Plain);
        using WeakLinkClient client = new(new Uri(server.Url)),
            hasty = new(new Uri(server.Url), new ClientOptions { Deadline = TimeSpan.FromSeconds(1.5) });
        using CancellationTokenSource cancel = new();
        await Assert.ThrowsAsync<OperationCanceledException>(() => client.AnalyseAsync(Bars.Large, Bars.Endless, (stage, _) =>
            cancel.CancelAfter(stage == "Integrating" ? 0 : -1), cancel.Token));
        await Served.Until(() => server.Info.Analyses == 0, () => "the cancelled work to stop");

        ServerException late = await Assert.ThrowsAsync<ServerException>(() => hasty.AnalyseAsync(Bars.Large, Bars.Endless));
        Assert.Equal(StatusCode.DeadlineExceeded, late.Status);
        Assert.Contains("deadline", late.Message);
        await Served.Until(() => server.Info.Analyses == 0, () => "the late work to stop");

        Task pending = client.AnalyseAsync(Bars.Large, Bars.Endless);
        await Served.Until(() => server.Info.Analyses == 1, () => "the last call");
        await server.DisposeAsync();
        await Assert.ThrowsAsync<ServerException>(() => pending);
    }

    [Fact(Timeout = 180_000)]
    public async Task StreamsThatAreNoAnalysis_AreInvalid()
    {
        await using WeakLinkServer server = await WeakLinkServer.StartAsync(Plain);
        List<AnalyseRequest> whole = Bars.Requests(Bars.Model(), Bars.Fast);
        List<AnalyseRequest>[] streams = [[], whole[1..],
            whole[..1], [whole[0], .. whole], [.. whole, whole[^1]], [whole[0], new AnalyseRequest()]];
        foreach (List<AnalyseRequest> stream in streams)
        {
            Assert.Equal(StatusCode.InvalidArgument, (await Served.Send(server.Url, stream)).StatusCode);
        }

        using GrpcChannel channel = Served.Channel(server.Url);
        Marshaller<byte[]> raw = Marshallers.Create(bytes => bytes, bytes => bytes);
        using var call = channel.CreateCallInvoker().AsyncServerStreamingCall(
            new Method<byte[], byte[]>(MethodType.ServerStreaming, "weaklink.v1.ReliabilityService", "Analyse", raw, raw),
            null,
            default,
            whole[0].ToByteArray()[..^3]);
        Assert.Equal(StatusCode.InvalidArgument,
            (await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.MoveNext())).StatusCode);
    }

    [Fact(Timeout = 180_000)]
    public async Task FieldOfALaterRelease_IsRefused()
    {
        await using WeakLinkServer server = await WeakLinkServer.StartAsync(Plain);
        using var client = new WeakLinkClient(new Uri(server.Url));
        Analysis analysis = Bars.Fast;
        // Field 1000, with the value 1.
        analysis.Material[0].MergeFrom(new byte[] { 0xC0, 0x3E, 0x01 });
        InputException refusal = await Assert.ThrowsAsync<InputException>(() => client.AnalyseAsync(Bars.Model(), analysis));
        Assert.Contains("does not know", refusal.Message);
        var specimen = new SpecimenRequest { Specimen = Bar, Material = analysis.Material[0] };
        Assert.Contains("does not know", Assert.Throws<RpcException>(() => client.Estimation.PredictSpecimen(specimen)).Message);
    }

    [Fact(Timeout = 180_000)]
    public async Task Estimation_GivesWhatTheEngineGives_AndOpensNoPath()
    {
        await using WeakLinkServer server = await WeakLinkServer.StartAsync(Plain);
        using var client = new WeakLinkClient(new Uri(server.Url));
        static SpecimenRecord Inert(int i) => new() { Stress = 300 + (7 * i) + (i * i % 5) };
        static SpecimenRecord AtARate(int i) => new() { Rate = Math.Pow(10, i % 3), Stress = 200 + (20 * (i % 3)) + i };
        var strength = new StrengthFitRequest { Specimen = Bar, Records = { Enumerable.Range(1, 12).Select(Inert) } };
        var fatigue =
            new FatigueFitRequest { Test = FatigueTest.Dynamic, Records = { Enumerable.Range(0, 12).Select(AtARate) } };
        var specimen = new SpecimenRequest { Specimen = Bar, Material = Bars.Fast.Material[0] };
        var indentation =
            new IndentationRequest { InertConstant = 100, IntrinsicStrength = 200, A = 1.8, B = 0.3, TestTime = 15 };
        var pores = new PoreRequest { Poisson = 0.2, Pores = new PorePopulation { M = 8, Sigma0 = 300, Radius = { 0.05 } } };
        Assert.Equal(StrengthFitter.Run(strength), await client.Estimation.FitStrengthAsync(strength));
        Assert.Equal(FatigueFitter.Run(fatigue), await client.Estimation.FitFatigueAsync(fatigue));
        Assert.Equal(SpecimenPredictor.Run(specimen), await client.Estimation.PredictSpecimenAsync(specimen));
        Assert.Equal(IndentationMapper.Run(indentation), await client.Estimation.MapIndentationAsync(indentation));
        Assert.Equal(PoreAssessor.Run(pores), await client.Estimation.AssessPoresAsync(pores));

        strength.Specimen = specimen.Specimen = "job:" + Path.Combine(Workspace.Root, "examples/four-point-bar/job.toml");
        Action[] calls = [() => client.Estimation.FitStrength(strength), () => client.Estimation.PredictSpecimen(specimen)];
        foreach (Action named in calls)
        {
            Status status = Assert.Throws<RpcException>(named).Status;
            Assert.Equal(StatusCode.InvalidArgument, status.StatusCode);
            Assert.Contains("cannot be opened", status.Detail);
        }
    }

    [Fact(Timeout = 180_000)]
    public async Task PortInUse_IsRefused()
    {
        await using WeakLinkServer server = await WeakLinkServer.StartAsync(Plain);
        Outcome.Of("serve", "--listen", server.Url).Refused("cannot listen", "another port");
    }

    private static X509Certificate2 Certificate()
    {
        var request = new CertificateRequest("CN=weaklink-test", ECDsa.Create(ECCurve.NamedCurves.nistP256),
            HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }
}
