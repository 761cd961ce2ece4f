using System.CommandLine;
using Google.Protobuf.Reflection;
using WeakLink.V1;

namespace WeakLink.Tests.Compatibility;

/// <summary>
/// Holds the schema and the command line to their records, as PublicAPI.*.txt does for C#. Job keys and JSON keys are the
/// schema's field names, so names count as much as numbers.
/// </summary>
public class ReleasedTest
{
    [Fact]
    public void Schema_IsAsRecorded()
    {
        FileDescriptor[] files =
        [
            .. typeof(Analysis).Assembly.GetExportedTypes().Select(type => type.GetProperty("Descriptor"))
                .Where(property => property?.PropertyType == typeof(FileDescriptor))
                .Select(property => (FileDescriptor)property.GetValue(null)),
        ];
        string sources = Path.Combine(Workspace.Root, "protos/weaklink");
        Assert.Equal(Directory.GetFiles(sources, "*.proto", SearchOption.AllDirectories).Length, files.Length);
        Record.Hold("Schema.txt", files.SelectMany(Entries));
    }

    [Fact]
    public void CommandLine_IsAsRecorded() => Record.Hold("Commands.txt", Entries(CommandTree.Root(), "weaklink"));

    private static IEnumerable<string> Entries(FileDescriptor file) =>
    [
        $"{file.Name}: C# namespace {file.GetOptions().CsharpNamespace}",
        .. file.MessageTypes.SelectMany(Entries),
        .. file.EnumTypes.SelectMany(Entries),
        .. file.Services.SelectMany(service => service.Methods).Select(call =>
            $"{call.FullName}: rpc ({Side(call.IsClientStreaming, call.InputType)}) "
            + $"returns ({Side(call.IsServerStreaming, call.OutputType)})"),
    ];

    private static string Side(bool streams, MessageDescriptor message) => (streams ? "stream " : "") + message.FullName;

    private static IEnumerable<string> Entries(MessageDescriptor message) =>
    [
        $"{message.FullName}: message",
        .. message.Fields.InDeclarationOrder()
            .Select(field => $"{field.FullName} = {field.FieldNumber}: {Label(field)}{TypeName(field)}"),
        .. message.NestedTypes.SelectMany(Entries),
        .. message.EnumTypes.SelectMany(Entries),
    ];

    private static IEnumerable<string> Entries(EnumDescriptor choice) =>
        choice.Values.Select(value => $"{value.FullName} = {value.Number}");

    private static string Label(FieldDescriptor field) => field switch
    {
        { IsRepeated: true } => "repeated ",
        { RealContainingOneof: { } group } => $"oneof {group.Name} ",
        { ContainingOneof: not null } => "optional ",
        _ => "",
    };

    private static string TypeName(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Message => field.MessageType.FullName,
        FieldType.Enum => field.EnumType.FullName,
        var scalar => scalar.ToString().ToLowerInvariant(),
    };

    // Each entry is something that users may type. Hidden options are the program's own business.
    private static IEnumerable<string> Entries(Command command, string words) =>
    [
        $"{words}: needs {Needs(command)}",
        .. command.Arguments.Select((_, index) => $"{words}: takes argument {index + 1}"),
        .. command.Options.Where(option => !option.Hidden).SelectMany(option => option.Aliases.Append(option.Name)
            .SelectMany(name => Forms(option).Select(form => $"{words} {name}{form}"))),
        .. command.Subcommands.SelectMany(verb => verb.Aliases.Append(verb.Name)
            .SelectMany(name => Entries(verb, $"{words} {name}"))),
    ];

    private static string Needs(Command command) => string.Join(", ", command.Options.Where(option => option.Required)
        .Select(option => option.Name)
        .Order(StringComparer.Ordinal)
        .Prepend($"{command.Arguments.Sum(argument => argument.Arity.MinimumNumberOfValues)} argument(s)"));

    private static string[] Forms(Option option) =>
        option.Arity.MinimumNumberOfValues == 0 && option.Arity.MaximumNumberOfValues <= 1 ? [""]
        : option.Arity.MaximumNumberOfValues > 1 ? [" VALUE", " VALUE, repeated"]
        : [" VALUE"];
}
