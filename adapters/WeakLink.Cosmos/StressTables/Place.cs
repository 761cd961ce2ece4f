namespace WeakLink.Cosmos.StressTables;

/// <summary>The face of a shell that a row is for.</summary>
internal enum ShellFace
{
    Unstated,
    Bottom,
    Top,
}

/// <summary>Where a row's values are: the indices of an element, a node or both.</summary>
internal readonly record struct Place(int Element, int Node, ShellFace Face)
{
    /// <summary>In place of the index that the table does not give.</summary>
    public const int None = -1;
}
