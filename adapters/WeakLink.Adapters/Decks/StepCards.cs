namespace WeakLink.Adapters.Decks;

/// <summary>Gathers a deck's steps from their keywords.</summary>
internal sealed class StepCards
{
    private readonly List<DeckStep> steps = [];

    /// <summary>In deck order.</summary>
    public IReadOnlyList<DeckStep> All => steps;

    /// <summary>Takes any keyword, and passes over those that say nothing of a step.</summary>
    public void Read(Keyword keyword, DeckLines lines)
    {
        if (keyword.Name == "STEP")
        {
            Begin(keyword);
        }
        else if (steps is [.., var step])
        {
            steps[^1] = keyword.Name switch
            {
                // GLOBAL holds only for the variables under its own keyword.
                "ELFILE" or "ELEMENTOUTPUT" when RequestsStress(lines.Rows()) =>
                    step with { LocalFileOutput = keyword.Choice("GLOBAL", "NO") == "NO" },
                "STATIC" or "DYNAMIC" or "VISCO" or "HEATTRANSFER" or "COUPLEDTEMPERATURE-DISPLACEMENT"
                    or "UNCOUPLEDTEMPERATURE-DISPLACEMENT" =>
                    step with { Procedure = keyword.Name, Duration = step.Perturbation ? 0 : Period(keyword, lines.Rows()) },
                "FREQUENCY" or "COMPLEXFREQUENCY" or "BUCKLE" or "MODALDYNAMIC" or "STEADYSTATEDYNAMICS" or "RANDOMRESPONSE"
                    or "RESPONSESPECTRUM" =>
                    step with { Procedure = keyword.Name },
                _ => step,
            };
        }
    }

    private static bool RequestsStress(List<string[]> rows) =>
        rows.Any(row => row.Contains("S", StringComparer.OrdinalIgnoreCase));

    /// <summary>The second number under a procedure, which is 1 by default.</summary>
    private static double Period(Keyword procedure, List<string[]> rows)
    {
        // These let a step end sooner, or set the clock back.
        if (procedure.Has("RIKS") || procedure.Has("END") || procedure.Has("TIMERESET") || procedure.Has("TOTALTIMEATSTART"))
        {
            return 0;
        }

        return rows is [[_, { Length: > 0 } period, ..], ..] ? Math.Max(0, Keyword.NumberIn(period) ?? 0) : 1;
    }

    private void Begin(Keyword keyword)
    {
        DeckStep? before = steps.LastOrDefault();
        string name = keyword.Typed("NAME") ?? $"Step-{steps.Count + 1}";
        // Once a step is geometrically nonlinear, so are those after it.
        bool nonlinear = keyword.Choice("NLGEOM", "YES") is "" or "YES" || before is { NonlinearGeometry: true };
        steps.Add(new DeckStep(name, "", keyword.Has("PERTURBATION"), nonlinear)
        {
            LocalFileOutput = before is { LocalFileOutput: true },
        });
    }
}
