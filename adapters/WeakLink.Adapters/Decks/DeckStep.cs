namespace WeakLink.Adapters.Decks;

/// <summary>A step of a deck.</summary>
/// <param name="Name">As typed, or the solver's default.</param>
/// <param name="Procedure">Its keyword in upper case with no blanks, such as STATIC or FREQUENCY; empty if not known.</param>
/// <param name="Perturbation">Whether its results are changes from the state before it.</param>
/// <param name="NonlinearGeometry">Whether NLGEOM applies.</param>
public sealed record DeckStep(string Name, string Procedure, bool Perturbation, bool NonlinearGeometry)
{
    /// <summary>
    /// Whether CalculiX writes stress to its .frd in local axes (GLOBAL=NO), by this or an earlier step's request.
    /// </summary>
    public bool LocalFileOutput { get; internal init; }

    /// <summary>The time that it is sure to add to the job's total time; 0 if that is none or is not known.</summary>
    public double Duration { get; internal init; }
}
