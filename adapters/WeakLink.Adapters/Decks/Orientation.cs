namespace WeakLink.Adapters.Decks;

/// <summary>The local axes of an *ORIENTATION, which move with their instance.</summary>
internal sealed class Orientation
{
    /// <summary>Abaqus takes global Z for a shell's first axis where X is within 0.1 degree of the normal.</summary>
    private static readonly double NearlyParallel = double.CosPi(0.1 / 180);

    private readonly string system = "";

    // The points of the first data line: on the first axis and in the first plane or, in a round system, both on its axis.
    private readonly Vector3D a, b, origin;
    private readonly int turnAxis;
    private readonly double degrees;

    public Orientation(Card card, Instance owner)
    {
        Keyword keyword = card.Keyword;
        // Axes from nodes, from a distribution (a name in place of a number) or from a subroutine stay unknown.
        if (keyword.Choice("DEFINITION", "COORDINATES") is not (null or "COORDINATES") || card.Rows.Count == 0
            || card.Rows.Any(row => row.Any(cell => cell.Length > 0 && (char.IsLetter(cell[0]) || cell[0] is '_' or '<'))))
        {
            return;
        }

        system = keyword.Choice("SYSTEM", "RECTANGULAR", "ZRECTANGULAR", "CYLINDRICAL", "SPHERICAL") ?? "RECTANGULAR";
        a = owner.Place(keyword.Point(card.Row(0), 0));
        b = owner.Place(keyword.Point(card.Row(0), 3));
        origin = owner.Place(keyword.Point(card.Row(0), 6));
        turnAxis = (int)Math.Clamp(keyword.Number(card.Row(1), 0, absent: 1), 1, 3) - 1;
        degrees = keyword.Number(card.Row(1), 1);
    }

    private Orientation()
    {
    }

    /// <summary>Axes that the deck names and does not give.</summary>
    public static Orientation Unknown { get; } = new();

    /// <summary>The axes of a shell with no orientation: global X projected on the surface, and the unit normal.</summary>
    public static Axes OfShell(Vector3D normal) =>
        OnSurface(Math.Abs(normal.X) > NearlyParallel ? Axes.Global.Z : Axes.Global.X, normal);

    /// <summary>The axes at a point, projected on a shell if its normal is given. Null where they are not defined.</summary>
    public Axes? At(Vector3D point, Vector3D? normal)
    {
        Axes axes = system switch
        {
            "RECTANGULAR" => Axes.FromPlane(a - origin, b - origin),
            "ZRECTANGULAR" => OnSurface(b - origin, (a - origin).Unit),
            "CYLINDRICAL" => OnSurface(point - a, (b - a).Unit),
            "SPHERICAL" => Axes.FromPlane(point - a, (b - a).Cross(point - a)),
            _ => default,
        };
        Vector3D[] each = [axes.X, axes.Y, axes.Z];
        each = [.. each.Select(axis => axis.Turned(each[turnAxis], degrees))];
        // On a shell, the axis after the one that was turned about is projected to give the first.
        axes = normal is { } n ? OnSurface(each[(turnAxis + 1) % 3], n) : new Axes(each[0], each[1], each[2]);
        return Math.Abs(axes.X.Cross(axes.Y).Dot(axes.Z) - 1) < 1e-6 ? axes : null;
    }

    private static Axes OnSurface(Vector3D first, Vector3D normal)
    {
        Vector3D second = normal.Cross(first).Unit;
        return new Axes(second.Cross(normal), second, normal);
    }
}
