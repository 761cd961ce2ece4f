using WeakLink.Vtk.Xml;

namespace WeakLink.Vtk;

/// <summary>Where the schema's six stress components lie in an array of six or nine.</summary>
internal sealed class TensorLayout
{
    private static readonly string[] Six = ["xx", "yy", "zz", "xy", "yz", "xz"];
    private static readonly string[] Nine = ["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"];

    private readonly DataArray array;

    // For each of the schema's components, its first and last place in a tuple: they differ for the shears of nine.
    private readonly (int First, int Last)[] places;

    /// <summary>The order is the user's, else that of the array's component names, else VTK's own.</summary>
    public TensorLayout(DataArray array, string? order)
    {
        this.array = array;
        if (order is not null)
        {
            places = PlacesIn(order.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)) ?? throw array.Fault(
                $"does not fit stress_order \"{order}\". List its {array.Components} components, as in \"xx yy zz xy xz yz\".");
            return;
        }

        string[] names = [.. Enumerable.Range(0, array.Components).Select(i => array[$"ComponentName{i}"] ?? "")];
        (int, int)[]? named = PlacesIn(names);
        places = named ?? PlacesIn(array.Components == 6 ? Six : Nine)!;
        UnknownNames = named is null && names.Any(name => name.Length > 0) ? string.Join(", ", names) : null;
    }

    /// <summary>The array's component names, if it has some and VTK's order had to be assumed in spite of them.</summary>
    public string? UnknownNames { get; }

    /// <summary>Whether the tuples are as the schema has them.</summary>
    public bool IsPlain => array.Components == 6 && places.Index().All(place => place.Item.First == place.Index);

    /// <summary>The tuples in the schema's order, at the start of the array given.</summary>
    public double[] Arrange(double[] values)
    {
        int width = array.Components;
        Span<double> tuple = stackalloc double[width];
        double largest = 0, skew = 0;
        for (int row = 0; row < values.Length / width; row++)
        {
            values.AsSpan(row * width, width).CopyTo(tuple);
            for (int i = 0; i < 6; i++)
            {
                (double first, double last) = (tuple[places[i].First], tuple[places[i].Last]);
                values[(6 * row) + i] = first == last ? first : (first + last) / 2;
                largest = Math.Abs(first) > largest ? Math.Abs(first) : largest;
                skew = Math.Abs(first - last) > skew ? Math.Abs(first - last) : skew;
            }
        }

        // A triangle left as zeros would otherwise halve the shears.
        return skew <= 0.01 * largest
            ? values
            : throw array.Fault($"is not symmetric: two shears differ by {skew:G3}. Store the whole Cauchy stress tensor.");
    }

    /// <summary>
    /// The two axes, in order, that a name such as "XY", "S12" or "sigma_zx" ends in. One letter, as in "SX", counts twice.
    /// </summary>
    private static string AxesOf(string name)
    {
        string end = string.Concat(name.ToLowerInvariant().TakeLast(2));
        end = end is [not ('x' or 'y' or 'z'), 'x' or 'y' or 'z'] or ['x' or 'y' or 'z'] ? new string(end[^1], 2) : end;
        return string.Concat(end.Select(axis => axis is >= '1' and <= '3' ? (char)('x' + axis - '1') : axis).Order());
    }

    /// <summary>Null if the names are not those of one tensor's components.</summary>
    private (int, int)[]? PlacesIn(string[] names)
    {
        string[] axes = [.. names.Select(AxesOf)];
        (int First, int Last)[] found = [.. Six.Select(name => (Array.IndexOf(axes, name), Array.LastIndexOf(axes, name)))];
        return names.Length == array.Components && axes.All(Six.Contains) && found.All(place => place.First >= 0) ? found : null;
    }
}
