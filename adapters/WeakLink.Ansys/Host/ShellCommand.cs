using System.Text;

namespace WeakLink.Ansys.Host;

/// <summary>
/// A command as APDL's /SYS can pass it to the system's shell: in ASCII, short, and without the characters that
/// mean something to APDL ($ and !).
/// </summary>
internal static class ShellCommand
{
    /// <summary>Leaves room for the arguments in a line of 600 characters.</summary>
    private const int Longest = 480;

    /// <summary>For sh. A word with other characters is spelt in octal, for printf. Null if it gets too long.</summary>
    public static string? ForPosix(IEnumerable<string> words) => IfShort(string.Join(' ', words.Select(PosixWord)));

    /// <summary>
    /// For cmd, which has no way to spell other characters; null if one is needed. Accents are mostly in the user's
    /// own folder, which has a variable. "call" keeps cmd from dropping the first and last quote.
    /// </summary>
    public static string? ForWindows(IEnumerable<string> words, string userFolder)
    {
        bool IsUsers(string word) =>
            userFolder.Length > 0 && word.StartsWith(userFolder + '\\', StringComparison.OrdinalIgnoreCase);

        List<(string Start, string End)> parts =
            [.. words.Select(word => IsUsers(word) ? ("%USERPROFILE%", word[userFolder.Length..]) : ("", word))];
        return parts.All(part => part.End.All(letter => letter == '\\' || IsPlain(letter)))
            ? IfShort("call " + string.Join(' ', parts.Select(part => $"\"{part.Start}{part.End}\"")))
            : null;
    }

    private static string PosixWord(string word) => word.All(IsPlain)
        ? $"\"{word}\""
        : $"\"`printf '{string.Concat(Encoding.UTF8.GetBytes(word).Select(Octal))}'`\"";

    private static bool IsPlain(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || " /._-+:()~@=".Contains(letter, StringComparison.Ordinal);

    private static string Octal(byte value) =>
        IsPlain((char)value) ? $"{(char)value}" : $"\\{value >> 6}{(value >> 3) & 7}{value & 7}";

    private static string? IfShort(string command) => command.Length <= Longest ? command : null;
}
