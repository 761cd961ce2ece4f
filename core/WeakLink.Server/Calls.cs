using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.Hosting;
using WeakLink.V1;

namespace WeakLink.Server;

/// <summary>What every computing call goes through: a place, a way to stop it, and a status for each kind of fault.</summary>
internal sealed class Calls(Capacity capacity, ServerOptions options, IHostApplicationLifetime lifetime)
{
    // A message may quote the client's text, and clients drop a status of over 8 kB once it is escaped.
    private const int LongestMessage = 800;

    /// <summary>Starts long work on a thread of its own, so that the pool stays free for the other calls.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>
    /// Protobuf passes over fields that it does not know, and a later release's may stand for a load or a kind of flaw.
    /// </summary>
    /// <exception cref="InputException">The message has such a field, at any depth.</exception>
    public static void RequireKnownFields(IMessage message)
    {
        IMessage known = message.Descriptor.Parser.WithDiscardUnknownFields(true).ParseFrom(message.ToByteArray());
        if (known.CalculateSize() < message.CalculateSize())
        {
            throw new InputException(
                $"the {message.Descriptor.Name} has a field that the server does not know, and would leave out of the answer. "
                + "Use a server of the client's release or a later one.");
        }
    }

    /// <summary>The body's token is cancelled by the client, by its deadline and by the server's stopping.</summary>
    public async Task<T> Run<T>(ServerCallContext context, Func<Capacity.Place, CancellationToken, Task<T>> body)
    {
        using Capacity.Place place = capacity.Enter();
        using var stop =
            CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        try
        {
            return await body(place, stop.Token);
        }
        catch (Exception fault) when (fault is not RpcException)
        {
            Status status = fault switch
            {
                InputException => new(StatusCode.InvalidArgument, Shortened(fault.Message)),
                _ when lifetime.ApplicationStopping.IsCancellationRequested =>
                    new(StatusCode.Unavailable, "it is being stopped. Try again when it is back."),
                _ when fault is OperationCanceledException || stop.IsCancellationRequested => Status.DefaultCancelled,
                InvalidProtocolBufferException => new(
                    StatusCode.InvalidArgument,
                    "a message cannot be decoded. Build the client from this release's .proto files."),
                OutOfMemoryException =>
                    new(StatusCode.ResourceExhausted, "it ran out of memory. Try again later, or on a larger machine."),
                _ => new(
                    StatusCode.Internal,
                    "this is a fault in WeakLink or its machine, not in the input. "
                    + "The server's standard error has the details."),
            };
            if (status.StatusCode == StatusCode.Internal)
            {
                options.Faulted?.Invoke(fault);
            }

            throw new RpcException(status);
        }
    }

    /// <summary>Keeps the remedy, which comes last.</summary>
    private static string Shortened(string message) =>
        message.Length <= LongestMessage ? message : $"{message[..(LongestMessage / 2)]} ... {message[^(LongestMessage / 2)..]}";
}
