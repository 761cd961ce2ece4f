using System.CommandLine;
using System.Text.Json.Nodes;
using WeakLink.Server;
using WeakLink.V1;

namespace WeakLink.Cli.Remote;

internal sealed class ServeVerb
{
    private readonly Option<string?> listen = new("--listen")
    {
        Description = "Off loopback it needs https and a token. Port 0 takes a free one. "
            + $"Default: {ServerOptions.DefaultListen}.",
        HelpName = "URL",
    };

    private readonly Option<string?> certificate =
        new("--certificate") { Description = "For https: a PEM or .pfx certificate.", HelpName = "FILE" };
    private readonly Option<string?> key =
        new("--key") { Description = "The private key of a PEM certificate.", HelpName = "FILE" };
    private readonly Option<string?> token = Credentials.TokenFile;
    private readonly Option<int?> analyses = new("--max-analyses")
    {
        Description = $"The most analyses at once. Default: {ServerOptions.DefaultMaxAnalyses}.",
        HelpName = "N",
    };

    private readonly Option<int?> megabytes = new("--max-model-mb")
    {
        Description = $"The largest model, as it is sent. Default: {ServerOptions.DefaultMaxModelMegabytes}.",
        HelpName = "MB",
    };

    private readonly Option<int?> threads =
        new("--threads") { Description = "The most threads for one analysis. Default: one for each core.", HelpName = "N" };

    private Option[] All => [listen, certificate, key, token, analyses, megabytes, threads];

    public static Command Create()
    {
        var serve = new ServeVerb();
        Command verb = Verb.Create(
            "serve", "Offer the engine over gRPC, until Ctrl-C.", $"serve --listen {ServerOptions.DefaultListen}");
        Array.ForEach(serve.All, verb.Add);
        verb.SetAction(line => Serve(line, serve.Options(line)));
        return verb;
    }

    private static void Serve(ParseResult line, ServerOptions options)
    {
        WeakLinkServer server = WeakLinkServer.StartAsync(options).GetAwaiter().GetResult();
        try
        {
            ServerInfo info = server.Info;
            JsonObject json = info.ToJson();
            json.Insert(0, "url", server.Url);
            line.Print(json, output =>
            {
                output.WriteLine($"Listening on {server.Url}");
                output.WriteLine(
                    $"Limits: {info.MaxAnalyses} analyses at once; {info.MaxModelBytes >> 20} MB for a model "
                    + $"and {info.MaxTotalBytes >> 20} MB for all together.");
                output.WriteLine(options.Token is null
                    ? "There is no token, so any user of this machine can call it. Ctrl-C stops it."
                    : "Clients need the token. Ctrl-C stops it.");
            });
            line.Cancellation().WaitHandle.WaitOne();
        }
        finally
        {
            server.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    private ServerOptions Options(ParseResult line)
    {
        if (line.GetValue(key) is not null && line.GetValue(certificate) is null)
        {
            throw new InputException("--key goes with --certificate. Give both.");
        }

        TextWriter error = TextWriter.Synchronized(line.InvocationConfiguration.Error);
        return new ServerOptions
        {
            Listen = line.GetValue(listen) ?? ServerOptions.DefaultListen,
            Certificates = line.GetValue(certificate) is { } path ? Credentials.OfServer(path, line.GetValue(key)) : null,
            Token = Credentials.Token(line.GetValue(token)),
            MaxAnalyses = line.Count(analyses) ?? ServerOptions.DefaultMaxAnalyses,
            MaxModelBytes = (long)(line.Count(megabytes) ?? ServerOptions.DefaultMaxModelMegabytes) << 20,
            Threads = line.Count(threads) ?? Environment.ProcessorCount,
            Faulted = fault => error.WriteLine(
                $"weaklink: a call failed through a fault in WeakLink or this machine. Please report it.\n{fault}"),
        };
    }
}
