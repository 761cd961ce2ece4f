namespace WeakLink.Core.Elements;

/// <summary>
/// The functions that a polynomial on the unit cube is a sum of: Bernstein's, with <c>Extent</c> controls, or a stencil's own.
/// A stencil's are fewer, and need no controls worked out; only Bernstein's can be cut into faces and cells.
/// </summary>
internal readonly record struct Basis(Extent Extent, Stencil? Stencil = null)
{
    public int Count => Stencil?.Points.Length ?? Extent.Size;

    public bool Equals(Basis other) => ReferenceEquals(Stencil, other.Stencil) && Extent == other.Extent;

    public override int GetHashCode() => HashCode.Combine(Extent, Stencil);
}

/// <summary>For each function of a basis, its coefficient: one vector for each channel.</summary>
internal readonly record struct Polynomial(Basis Basis, double[] Values);
