using System.CommandLine;
using System.Runtime.InteropServices;
using WeakLink.Cli.Laboratory;
using WeakLink.V1;

namespace WeakLink.Cli;

internal static class Program
{
    public const int Done = 0, Failed = 1, InputAtFault = 2;

    /// <summary>Runs one command line and returns its exit code.</summary>
    public static int Run(string[] arguments, TextWriter output, TextWriter error, CancellationToken cancellation = default)
    {
        var root = new RootCommand("Failure probability of brittle parts from finite element results.") { Verb.Json };
        // Building every verb would be a fifth of a small run's time.
        foreach (Command verb in arguments is ["run", ..] ? [RunVerb.Create()] : Verbs())
        {
            root.Add(verb);
        }

        // Without response files, a path that begins with @ stays a path.
        ParseResult line = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            CommandLineCheck.Require(line);
            var surroundings = new Verb.Surroundings
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                Cancellation = cancellation,
            };
            return Adapters.Interruption.Allow(() => line.Invoke(surroundings), cancellation);
        }
        catch (Exception fault)
        {
            (int code, string message) = fault switch
            {
                InputException => (InputAtFault, fault.Message),
                OperationCanceledException => (Failed, "stopped. No output was written in part."),
                OutOfMemoryException => (Failed, "there is not enough memory. Free some, or analyse the part in pieces."),
                IOException or UnauthorizedAccessException => (Failed, fault.Message),
                _ => (Failed, $"this is a fault in WeakLink, not in the input. Please report it.\n{fault}"),
            };
            error.WriteLine($"weaklink: {message}");
            return code;
        }
    }

    private static IEnumerable<Command> Verbs() =>
    [
        RunVerb.Create(),
        Reporting.InitVerb.Create(),
        InspectVerb.Create(),
        ConvertVerb.Create(),
        .. LaboratoryVerbs.All(),
        Studies.StudyVerb.Create(),
        Remote.ServeVerb.Create(),
        PluginVerb.Create(),
    ];

    /// <summary>Scripts in the hosts read UTF-8, whatever the machine's code page.</summary>
    private static StreamWriter InUtf8(Stream stream) => new(stream, new System.Text.UTF8Encoding(false)) { AutoFlush = true };

    private static int Main(string[] arguments)
    {
        if (arguments is ["run", ..] && !arguments.Any(word => word.StartsWith("--threads", StringComparison.Ordinal)))
        {
            WarmUp.Start();
        }

        if (Console.IsOutputRedirected)
        {
            Console.SetOut(InUtf8(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(InUtf8(Console.OpenStandardError()));
        }

        using var stop = new CancellationTokenSource();
        using PosixSignalRegistration interrupt = On(PosixSignal.SIGINT), terminate = On(PosixSignal.SIGTERM);
        return Run(arguments, Console.Out, Console.Error, stop.Token);

        // The first signal asks the work to stop and tidy up; a second one ends the process.
        PosixSignalRegistration On(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
    }
}
