using System.Text.RegularExpressions;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cosmos.StressTables;

/// <summary>One pass through a table's rows, which puts their values on the mesh and its remarks in the header.</summary>
internal sealed partial class StressTable(Table table, StressColumns columns, StressModel mesh, ModelHeader header)
{
    private readonly RowPlaces places = new(table, columns, mesh);
    private readonly TableChecks checks = new(columns, mesh);
    private readonly ListedValues stresses = new(mesh, Quantity.Stress), temperatures = new(mesh, Quantity.Temperature);
    private readonly int[] components = [.. StressColumns.Components.Select(role => columns[role]?.Index ?? -1)];
    private readonly int temperature = columns["temperature"]?.Index ?? -1;
    private bool localAxes;

    // The fewest and the most characters after the decimal mark in the last cell of a row, so far.
    private (int Least, int Most, long Rows) tail = (int.MaxValue, 0, 0);

    /// <param name="factors">From the unit of each component to the model's.</param>
    /// <param name="ignoreExtraRows">Whether rows may name nodes or elements that the mesh lacks.</param>
    public StressModel Join(double[] factors, bool ignoreExtraRows)
    {
        (TableRow? First, long Count) extra = default;
        foreach (TableRow row in table.Rows(header.Warnings))
        {
            CheckEnd(row);
            localAxes |= row.Captions.Count > 0 && row.Captions.Any(LocalAxes().IsMatch);
            if (places.Of(row) is { } place)
            {
                Add(row, place, factors);
            }
            else
            {
                extra = (extra.First ?? row, extra.Count + 1);
            }
        }

        if (extra.First is { } first)
        {
            string noun = !places.ByNode ? "elements" : places.ByElement ? "nodes or elements" : "nodes";
            string cause = $"the mesh lacks the {noun} of {extra.Count} rows";
            if (!ignoreExtraRows)
            {
                throw first.Fault($"{cause}, this being the first. Use the mesh that was solved; "
                    + "if it is meant to be only a part of that, set extra_rows to ignore.");
            }

            header.Warnings.Add($"{table.Path}: {cause}, which were passed over.");
        }

        checks.Finish(table.Path);
        return Model();
    }

    private void Add(TableRow row, Place place, double[] factors)
    {
        // Some programs list midside nodes with no values.
        if (HasNoStress(row) && !row.Unterminated)
        {
            return;
        }

        Span<double> stress = stackalloc double[6];
        for (int i = 0; i < stress.Length; i++)
        {
            stress[i] = components[i] < 0 ? 0 : row.Number(components[i]);
        }

        checks.Add(row, place.Node, stress);
        for (int i = 0; i < stress.Length; i++)
        {
            stress[i] *= factors[i];
        }

        if (!stresses.TryAdd(place, stress) || (temperature >= 0 && !temperatures.TryAdd(place, [row.Number(temperature)])))
        {
            throw row.Fault(
                $"this {(places.ByNode ? "node" : "element")} is listed before with other values. "
                + "List one load step, with one row for each node or element; "
                + "unaveraged values need the columns Element and Node, and the two faces of shells a column Face.");
        }
    }

    private bool HasNoStress(TableRow row)
    {
        foreach (int column in components)
        {
            if (column >= 0 && !row.IsMissing(column))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A file that is cut off in its last number still reads, with a stress that may be far too low.</summary>
    private void CheckEnd(TableRow row)
    {
        int column = row.Count - 1;
        int length = row[column].IndexOfAny('.', ',') is >= 0 and var mark ? row[column].Length - mark : 0;
        if (row.Unterminated && (components.Contains(column) || column == temperature))
        {
            // Where the solver writes a fixed format, a shorter number is surely cut.
            if (tail.Rows > 5 && tail.Least == tail.Most && length < tail.Least)
            {
                throw row.Fault(
                    "the file is cut off in this row's last number. Save it again, or add a line end if it is whole.");
            }

            header.Warnings.Add(
                $"{table.Path} has no line end after its last number, {row[column]} in line {row.Line}. If the file is cut off "
                + "there, the risk can be too low. Save it again, or add a line end if it is whole.");
        }

        tail = (Math.Min(tail.Least, length), Math.Max(tail.Most, length), tail.Rows + 1);
    }

    private StressModel Model()
    {
        IReadOnlyList<FieldBlock> stress = stresses.Fields(places.ByElement, places.ByNode);
        FieldBlock[] fields = [.. stress, .. temperature < 0 ? [] : temperatures.Fields(places.ByElement, places.ByNode)];
        foreach (FieldBlock block in stress)
        {
            block.AxesUnknown = localAxes;
        }

        if (stresses.ShellsWithOneValue > 0)
        {
            header.Warnings.Add(
                $"{table.Path}: {stresses.ShellsWithOneValue} shells have one stress for their whole thickness. "
                + "If they bend, the risk can be far too low: list both faces, with top or bottom in a column Face.");
        }

        if (stresses.PartlyListed is { Count: > 0 and var count, First: var first })
        {
            header.Warnings.Add(
                $"{table.Path}: {count} elements lack rows for midside nodes, the first being {mesh.ElementLabel(first)}. "
                + "The stress there is taken from the corners, so a peak between them is missed and the risk can be too low. "
                + "List the stress at every node.");
        }

        return mesh.WithResults(header, _ => fields);
    }

    [GeneratedRegex(
        @"\b(?:local|cylindrical|spherical|rotated|element|layer|nodal)\s+(?:coordinate|axes|system)"
        + @"|(?:coordinate system|[rc]sys)\s*[=:]?\s*[1-9]",
        RegexOptions.IgnoreCase)]
    private static partial Regex LocalAxes();
}
