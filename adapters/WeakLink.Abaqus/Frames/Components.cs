using WeakLink.V1;

namespace WeakLink.Abaqus.Frames;

/// <summary>Stress components by name, and as masks with one bit for each in the schema's order.</summary>
internal static class Components
{
    /// <summary>The mask of S11, S22 and S12.</summary>
    public const int InPlane = 0b001011;

    /// <summary>The mask of those and S33.</summary>
    public const int InPlaneAndNormal = 0b001111;

    /// <summary>The mask of the whole tensor.</summary>
    public const int All = 0b111111;

    /// <summary>In the schema's order, which has yz before xz.</summary>
    public static IReadOnlyList<string> Names { get; } = ["S11", "S22", "S33", "S12", "S23", "S13"];

    /// <summary>The sum of the normal stresses that a mask holds.</summary>
    public static double Trace(ReadOnlySpan<double> stress, int mask) =>
        ((mask & 1) != 0 ? stress[0] : 0) + ((mask & 2) != 0 ? stress[1] : 0) + ((mask & 4) != 0 ? stress[2] : 0);

    /// <summary>The mask of the components that elements of this block have. The others are zero.</summary>
    public static int Of(ElementBlock block) => block.Formulation switch
    {
        Formulation.Unspecified => 0,
        Formulation.PlaneStress or Formulation.Shell => InPlane,
        Formulation.Solid => All,
        _ => block.HostType.StartsWith("CGAX", StringComparison.Ordinal) ? All : InPlaneAndNormal,
    };
}
