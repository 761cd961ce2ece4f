namespace WeakLink.Engine.Laboratory;

/// <summary>What the <c>load</c> of a specimen's record is.</summary>
public static class SpecimenLoad
{
    /// <summary>True for a pressure in MPa, and false for a force in N. Null for a job, or a shape that is not known.</summary>
    /// <param name="specimen">As it is written in a request.</param>
    public static bool? IsPressure(string specimen) => SpecimenSpec.ShapeOf(specimen) switch
    {
        null or SpecimenSpec.Job => null,
        var shape => shape == SpecimenSpec.PressureDisk,
    };
}
