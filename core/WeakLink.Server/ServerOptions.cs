using System.Net;
using System.Security.Cryptography.X509Certificates;
using WeakLink.V1;

namespace WeakLink.Server;

/// <summary>Where a server listens, whom it serves, and how much it takes on.</summary>
public sealed record ServerOptions
{
    /// <summary>The default of <see cref="Listen"/>.</summary>
    public const string DefaultListen = "http://127.0.0.1:50051";

    /// <summary>The default of <see cref="MaxAnalyses"/>.</summary>
    public const int DefaultMaxAnalyses = 16;

    /// <summary>The default of <see cref="MaxModelBytes"/>, in units of 2^20 bytes.</summary>
    public const int DefaultMaxModelMegabytes = 4096;

    private const int ShortestOpenToken = 16;

    /// <summary>http or https, an IP address or localhost, and a port; 0 takes a free one.</summary>
    public string Listen { get; init; } = DefaultListen;

    /// <summary>For https: the server's certificate with its private key, and then any that lead to its authority.</summary>
    public X509Certificate2Collection? Certificates { get; init; }

    /// <summary>What clients must present. Required off loopback.</summary>
    public string? Token { get; init; }

    /// <summary>The most analyses and estimations at once.</summary>
    public int MaxAnalyses { get; init; } = DefaultMaxAnalyses;

    /// <summary>The most bytes in all the messages of one analysis.</summary>
    public long MaxModelBytes { get; init; } = (long)DefaultMaxModelMegabytes << 20;

    /// <summary>The most threads for one analysis.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How long a client may keep the server waiting for its next message before it loses its place.</summary>
    public TimeSpan IdleTimeout { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>Told of faults in WeakLink itself, from any thread. Clients learn only that there was one.</summary>
    public Action<Exception>? Faulted { get; init; }

    /// <summary>The socket to listen on.</summary>
    /// <exception cref="InputException">The address is not valid, or the server would not be safe there.</exception>
    internal IPEndPoint CheckedEndPoint()
    {
        WeakLinkClient.CheckToken(Token);
        if (!Uri.TryCreate(Listen, UriKind.Absolute, out Uri? url)
            || url is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            || !IPAddress.TryParse(url.Host == "localhost" ? "127.0.0.1" : url.IdnHost, out IPAddress? address))
        {
            throw new InputException(
                $"cannot listen on \"{Listen}\". Give http or https, an IP address and a port, as in {DefaultListen}; "
                + "off loopback, TLS and a token are needed.");
        }

        bool tls = url.Scheme == "https";
        if (!IPAddress.IsLoopback(address))
        {
            RequireGuards(tls);
        }

        if (tls && Certificates is not [{ HasPrivateKey: true }, ..])
        {
            throw new InputException(
                "https needs a certificate with its private key. Give --certificate, and --key if that is another file.");
        }

        if (!tls && Certificates is not null)
        {
            throw new InputException("there is a certificate, but the address is http. Listen on https.");
        }

        return new IPEndPoint(address, url.Port);
    }

    private void RequireGuards(bool tls)
    {
        if (!tls || Certificates is null || Token is null)
        {
            throw new InputException(
                $"{Listen} is open to other machines, so it needs TLS and a token. "
                + "Give an https address, --certificate and --token-file, or listen on 127.0.0.1.");
        }

        if (Token.Length < ShortestOpenToken)
        {
            throw new InputException(
                $"the token has under {ShortestOpenToken} characters, and could be guessed. "
                + "Make one with: openssl rand -hex 32");
        }
    }
}
