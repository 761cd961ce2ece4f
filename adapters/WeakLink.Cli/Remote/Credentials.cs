using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cli.Remote;

/// <summary>Tokens and certificates. No secret is taken from the command line, which a machine's other users can see.</summary>
internal static class Credentials
{
    private const string TokenVariable = "WEAKLINK_TOKEN", PasswordVariable = "WEAKLINK_CERTIFICATE_PASSWORD";

    public static Option<string?> TokenFile => new("--token-file")
    {
        Description = $"A file that holds the server's token. Default: the variable {TokenVariable}.",
        HelpName = "FILE",
    };

    /// <summary>From the file, or else from the environment; null if there is none.</summary>
    public static string? Token(string? path)
    {
        string? inherited = Environment.GetEnvironmentVariable(TokenVariable)?.Trim() is { Length: > 0 } set ? set : null;
        string? token = path is null ? inherited : TypedText.Decode(Read(path)).Trim();
        Jobs.Blame.On(path ?? TokenVariable, () => WeakLinkClient.CheckToken(token));
        return token;
    }

    /// <summary>The certificates of a PEM or DER file.</summary>
    public static X509Certificate2Collection Authorities(string path) => Guarded(path, "Give a PEM or DER certificate", () =>
    {
        X509Certificate2Collection all = Pem(path);
        return all.Count > 0 ? all : [X509CertificateLoader.LoadCertificate(Read(path))];
    });

    /// <summary>A server's certificate with its key, and then the rest of its chain: from PEM or PKCS #12 files.</summary>
    public static X509Certificate2Collection OfServer(string path, string? keyPath) =>
        Guarded(path, $"Give a PEM certificate with its --key, or a .pfx file, and any password in {PasswordVariable}", () =>
        {
            string? password = Environment.GetEnvironmentVariable(PasswordVariable);
            X509Certificate2Collection chain = Pem(path);
            if (chain.Count == 0)
            {
                chain = X509CertificateLoader.LoadPkcs12Collection(Read(path), password);
                return [.. chain.OrderByDescending(one => one.HasPrivateKey)];
            }

            (string text, string key) = (TypedText.Decode(Read(path)), TypedText.Decode(Read(keyPath ?? path)));
            using X509Certificate2 own = key.Contains("ENCRYPTED PRIVATE KEY", StringComparison.Ordinal)
                ? X509Certificate2.CreateFromEncryptedPem(text, key, password)
                : X509Certificate2.CreateFromPem(text, key);
            // TLS on Windows cannot use a key that is only in memory, as one from PEM is.
            chain[0] = X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null);
            return chain;
        });

    private static X509Certificate2Collection Pem(string path)
    {
        X509Certificate2Collection all = [];
        all.ImportFromPem(System.Text.Encoding.Latin1.GetString(Read(path)));
        return all;
    }

    private static X509Certificate2Collection Guarded(string path, string remedy, Func<X509Certificate2Collection> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw InputException.In(path, $"the certificate cannot be used ({error.Message.TrimEnd('.')}). {remedy}.");
        }
    }

    private static byte[] Read(string path)
    {
        if (!File.Exists(path))
        {
            throw InputException.In(path, "there is no such file. Check the path.");
        }

        return new FileInfo(path).Length < 1 << 20
            ? File.ReadAllBytes(path)
            : throw InputException.In(path, "the file is too large for a token or a certificate. Check the path.");
    }
}
