using WeakLink.V1;

namespace WeakLink.Cli.Jobs;

/// <summary>The engine knows no files, so its messages get their file's name here.</summary>
internal static class Blame
{
    public static void On(string path, Action action) => On(path, () =>
    {
        action();
        return 0;
    });

    /// <summary>Messages that already begin with one of <c>others</c> stay as they are.</summary>
    public static T On<T>(string path, Func<T> action, params IEnumerable<string> others)
    {
        try
        {
            return action();
        }
        catch (InputException error) when (!others.Append(path).Any(file => Names(error.Message, file)))
        {
            throw InputException.In(path, error.Message);
        }
    }

    private static bool Names(string message, string file) =>
        message.StartsWith($"{file}:", StringComparison.Ordinal) || message.StartsWith($"{file},", StringComparison.Ordinal);
}
