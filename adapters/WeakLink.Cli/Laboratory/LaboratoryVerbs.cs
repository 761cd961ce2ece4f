using System.CommandLine;

namespace WeakLink.Cli.Laboratory;

/// <summary>The verbs that work on specimens instead of finite element results.</summary>
internal static class LaboratoryVerbs
{
    public const string SpecimenHelp =
        "The specimen, in mm: "
        + "four-point:outer=,inner=,width=,depth= | three-point:outer=,width=,depth= | tension:length=,diameter= | "
        + "disk:radius=,support-radius=,thickness= | "
        + "ring-on-ring:radius=,support-radius=,load-radius=,thickness= | job:FILE.toml";

    public static IEnumerable<Command> All() =>
    [
        Fit(),
        SpecimenVerb.Create(),
        IndentVerb.Create(),
        PoreVerb.Create(),
    ];

    private static Command Fit()
    {
        Command verb = Verb.Create("fit", "Fit material parameters to broken specimens.", "fit strength bars.csv");
        verb.Add(FitStrengthVerb.Create());
        verb.Add(FitFatigueVerb.Create());
        return verb;
    }
}
