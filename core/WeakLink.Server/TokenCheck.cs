using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace WeakLink.Server;

/// <summary>Turns away a call without the token before any of its messages is read. Health checks need none.</summary>
internal sealed class TokenCheck(string token)
{
    private readonly byte[] expected = Digest(token);

    public Task Invoke(HttpContext context, RequestDelegate next)
    {
        string[] given = context.Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries);
        bool authorised = given is [var scheme, var presented]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            && CryptographicOperations.FixedTimeEquals(Digest(presented), expected);
        if (authorised || context.Request.Path.StartsWithSegments("/grpc.health.v1.Health", StringComparison.Ordinal))
        {
            return next(context);
        }

        // gRPC's "trailers-only" response.
        context.Response.ContentType = "application/grpc";
        context.Response.Headers.GrpcStatus = $"{(int)StatusCode.Unauthenticated}";
        context.Response.Headers.GrpcMessage = $"the token is {(given[0].Length == 0 ? "missing" : "wrong")}. "
            + "Give the server's own, with --token-file or in WEAKLINK_TOKEN.";
        return Task.CompletedTask;
    }

    /// <summary>Digests are equally long, so the time to compare them tells nothing of the token's length either.</summary>
    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
