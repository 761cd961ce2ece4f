using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using WeakLink.V1;
using static WeakLink.Report.Page.Wording;

namespace WeakLink.Report.Page;

/// <summary>All that went into the run: the files, the model, and every key of the analysis that was given.</summary>
internal static class InputSection
{
    public static void Write(Html page, ReportContent content, InputFile[] files)
    {
        page.Add($"""<section id="inputs"><h2>Inputs</h2>""");
        page.AddTable("files", "llrl", ["File", "Path", "Bytes", "SHA-256"],
            files.Select(file => new[] { file.Role, file.Path, file.Size, file.Sha256 }));
        page.Add($"""<div class="groups">""");
        WriteGroup(page, "Model", ModelFacts(content));
        WriteGroup(page, "reader", [.. content.ReaderSettings.Select(setting => new[] { setting.Key, setting.Value })]);
        WriteMessage(page, "Job", content.Analysis);
        page.Add($"""
            </div><p class="note">The keys are those of a job file, after any changes from the command line.
            Those not listed have their defaults in WeakLink {ReportPage.Version}.
            Materials are in MPa, mm, s and °C; positions and thickness in the model's unit.</p></section>
            """);
    }

    private static string[][] ModelFacts(ReportContent content)
    {
        (StressModel model, Summary summary) = (content.Model, content.Summary);
        ResultSet? set = model.Header.Sets.ElementAtOrDefault(summary.Set - 1);
        IEnumerable<string> types = model.Elements
            .GroupBy(block => block.HostType)
            .Select(type => $"{type.Sum(block => block.Ids.Count):N0} of type {type.Key}");
        IEnumerable<string> skipped = summary.Skipped.Select(entry => $"{entry.Count:N0} of type {entry.Type} ({entry.Reason})");
        string place = $"{summary.Set} of {model.Header.Sets.Count}";
        return
        [
            ["Title", model.Header.Title],
            ["Format", model.Header.Format],
            ["Units", summary.Units],
            ["Nodes", $"{model.NodeCount:N0}"],
            ["Elements", string.Join(", ", types)],
            ["Analysed", $"{summary.Elements:N0}"],
            ["Skipped", string.Join(", ", skipped)],
            ["Result set", set is null ? "" : Join(", ", place, set.Name, $"at time {Number(set.Time)}")],
        ];
    }

    /// <summary>Goes by the schema, so that no key can be forgotten. Each table of the job becomes a group.</summary>
    private static void WriteMessage(Html page, string heading, IMessage message)
    {
        List<string[]> facts = [];
        List<Action> tables = [];
        foreach (FieldDescriptor field in message.Descriptor.Fields.InDeclarationOrder())
        {
            object[] values = Given(field, message);
            if (field.FieldType != FieldType.Message)
            {
                facts.Add([field.Name, values.Length == 0 ? "" : Join(" ", Text(values), UnitOf(field))]);
                continue;
            }

            foreach ((int index, IMessage table) in values.Cast<IMessage>().Index())
            {
                string name = values.Length > 1 ? $"{field.Name} {index + 1}" : field.Name;
                if (table is Plane or LoadStep)
                {
                    facts.Add([name, Inline(table)]);
                }
                else
                {
                    tables.Add(() => WriteMessage(page, message is Analysis ? name : $"{heading} › {name}", table));
                }
            }
        }

        WriteGroup(page, heading, [.. facts]);
        tables.ForEach(write => write());
    }

    private static void WriteGroup(Html page, string heading, string[][] facts)
    {
        if (Array.Exists(facts, fact => fact[1].Length > 0))
        {
            page.Add($"<div><h3>{Capitalised(heading)}</h3>");
            page.AddFacts(facts);
            page.Add($"</div>");
        }
    }

    /// <summary>A field's values; none if it is not set.</summary>
    private static object[] Given(FieldDescriptor field, IMessage message) => field.Accessor.GetValue(message) switch
    {
        IList list => [.. list.Cast<object>()],
        var value when field.HasPresence => field.Accessor.HasValue(message) ? [value] : [],
        "" or false or 0 or 0.0 => [],
        Enum choice when Convert.ToInt32(choice, null) == 0 => [],
        var value => [value],
    };

    private static string Inline(IMessage message) => Join("; ", [.. message.Descriptor.Fields.InDeclarationOrder()
        .Select(field => Given(field, message) is { Length: > 0 } values ? $"{field.Name} {Text(values)}" : "")]);

    private static string Text(object[] values) => string.Join(", ", values.Select(value => value switch
    {
        Enum choice => choice.Word(),
        string text => text,
        _ => $"{value}".ToLowerInvariant(),
    }));

    private static string UnitOf(FieldDescriptor field) => field.Name switch
    {
        "threshold" or "youngs_modulus" => "MPa",
        "time" => "s",
        "rate" => "MPa/s",
        "frequency" => "Hz",
        "temperature" => "°C",
        _ => "",
    };
}
