using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Calculix;

/// <summary>What the deck shows to be missing from CalculiX's results, whichever file holds them.</summary>
internal static class SolverLimits
{
    public const string MidSurfaceOnly = "shell stored without its bending stress; solve with *EL FILE, OUTPUT=3D";

    public static bool IsMembrane(ElementBlock block) => block.HostType.StartsWith("M3D", StringComparison.Ordinal);

    /// <summary>Puts those limits into the deck's mesh, as warnings and as unsupported elements.</summary>
    public static void Note(Deck deck)
    {
        ModelHeader header = deck.Mesh.Header;
        foreach (ElementBlock block in deck.Mesh.Elements.Where(block => block is { HostType: "S4R", SkipReason: "" }))
        {
            block.UnsupportedReason = "shell with one point through its thickness, hence no bending stress; use S8R or S4";
        }

        if (deck.Mesh.Elements.FirstOrDefault(block => block.HostType is "C3D8R" or "CAX4R" or "CPS4R" or "CPE4R") is { } reduced)
        {
            header.Warnings.Add(
                $"{reduced.HostType} elements have stress only at their centres, so peaks at the surface are missed and the risk "
                + "is too low. Use quadratic elements, such as C3D20R.");
        }

        if (deck.Steps.Any(step => step.NonlinearGeometry))
        {
            header.Warnings.Add(
                "with NLGEOM the stress turns with the part, but surfaces are taken from the undeformed mesh. Where the part "
                + "turns by more than a few degrees, the risk from surface flaws is too low.");
        }

        if (deck.Steps.Skip(1).FirstOrDefault(step => step is { Perturbation: true, Procedure: "STATIC" }) is { } perturbation)
        {
            header.Warnings.Add(
                $"{perturbation.Name} is a static perturbation: its stress is only the change from the state before it, so its "
                + "risk can be too low. Solve it without PERTURBATION, or choose a set of another step.");
        }
    }
}
