using System.CommandLine;
using WeakLink.V1;

namespace WeakLink.Cli.Remote;

/// <summary>The options that move a verb's analysis to a server.</summary>
internal sealed class RemoteOptions
{
    private readonly Option<string?> server =
        new("--server") { Description = "Compute on this weaklink serve. Files are read and written here.", HelpName = "URL" };
    private readonly Option<string?> token = Credentials.TokenFile;
    private readonly Option<string?> authority = new("--ca")
    {
        Description = "Trust this certificate for the server, in place of the system's authorities.",
        HelpName = "FILE",
    };

    private readonly Option<double?> deadline =
        new("--deadline") { Description = "Give up on the server after so many seconds.", HelpName = "S" };

    public RemoteOptions(Command verb) => Array.ForEach<Option>([server, token, authority, deadline], verb.Add);

    /// <summary>
    /// Null without --server. The server is asked at once, so that a wrong address or token is told before a long read.
    /// </summary>
    public RemoteEngine? Connect(ParseResult line, int? threads)
    {
        if (line.GetValue(server) is not { } address)
        {
            return Array.Find<Option>([token, authority, deadline], option => line.GetResult(option) is not null) is { } stray
                ? throw new InputException($"{stray.Name} goes with --server. Add that, or remove it.")
                : null;
        }

        var options = new ClientOptions
        {
            Token = Credentials.Token(line.GetValue(token)),
            Authorities = line.GetValue(authority) is { } path ? Credentials.Authorities(path) : null,
            Deadline = line.GetValue(deadline) switch
            {
                null => null,
                > 0 and <= 1e7 and double seconds => TimeSpan.FromSeconds(seconds),
                _ => throw new InputException("--deadline must be above 0 and at most 1e7, in seconds."),
            },
            Threads = threads,
        };
        return new RemoteEngine(address, options, line.Cancellation());
    }
}
