using WeakLink.Core.Elements;

namespace WeakLink.Core.Integration;

/// <summary>An element, or a face or an edge of one, that counts <c>Weight</c> times.</summary>
internal readonly record struct Patch(int Element, Slice Slice, double Weight, double Size);
