using System.Text;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Vtk;

/// <summary>VTK's XML unstructured grids. A file is one result set.</summary>
internal sealed class VtuReader : IResultReader
{
    public string Format => "vtu";

    public IReadOnlyList<string> Extensions { get; } = [".vtu", ".pvtu"];

    public IReadOnlyList<string> Settings => VtuSettings.Keys;

    public bool Recognises(ReadOnlySpan<byte> head)
    {
        string text = (TypedText.WideEncoding(head) ?? Encoding.UTF8).GetString(head).TrimStart('\uFEFF').TrimStart();
        return text.StartsWith('<') && text.Contains("<VTKFile", StringComparison.Ordinal);
    }

    public StressModel Read(string path, ReadOptions options)
    {
        var pieces = new Pieces(path);
        var settings = new VtuSettings(path, pieces, options.Settings);
        if (Manifest.IsIn(pieces) && options.Settings.Count == 0)
        {
            return Manifest.Restore(path, pieces);
        }

        var header = new ModelHeader { Version = StressModel.Version, StressRequest = settings.StressRequest };
        if (pieces.Columns.Any(column => column.Array.Name == Manifest.IndexName))
        {
            header.Warnings.Add(
                "WeakLink wrote this file, but its field data are gone or reader settings were given. So only its plain arrays "
                + "are read: stress may be averaged, or one side of a shell, and sectors are lost. "
                + "Analyse the solver's own file.");
        }

        var mesh = new GridMesh(pieces, settings, header);
        TensorLayout? layout = settings.Stress is { } stress ? new TensorLayout(stress.Array, settings.StressOrder) : null;
        header.Warnings.Add(Warnings(path, mesh, layout));
        if ((settings.Stress ?? settings.Temperature) is { } shown)
        {
            double[] times = pieces.FieldData.FirstOrDefault(array => array.Name == "TimeValue")?.Read<double>() ?? [];
            header.Sets.Add(new ResultSet { Name = shown.Array.Name, Time = times.FirstOrDefault() });
        }

        return new StressModel(header, mesh.Nodes, [.. mesh.Blocks.Select(entry => entry.Block)], [], _ =>
        [
            .. Field(mesh, pieces, Quantity.Stress, settings.Stress, layout is { IsPlain: false } ? layout : null),
            .. Field(mesh, pieces, Quantity.Temperature, settings.Temperature, null),
        ]);
    }

    private static IEnumerable<string> Warnings(string path, GridMesh mesh, TensorLayout? layout)
    {
        string? list = ParallelFiles.Listing(path);
        if (list is not null || mesh.HasGhostsAlone)
        {
            yield return $"{(list is null ? "the file has ghost cells" : $"{list} lists this file among others")}, so it is one "
                + "piece of a larger model, and alone it gives too low a risk. Name the .pvtu file to analyse it all.";
        }

        if (layout?.UnknownNames is { } names)
        {
            yield return $"the stress components are named {names}, which does not tell their axes, so they are taken in "
                + "VTK's order. Give the true order with the reader's setting stress_order, as in \"xx yy zz xy xz yz\".";
        }
    }

    /// <summary>Values at nodes that need no arranging go straight into their blocks.</summary>
    private static List<FieldBlock> Field(GridMesh mesh, Pieces pieces, Quantity quantity, Column? column, TensorLayout? layout)
    {
        if (column is null)
        {
            return [];
        }

        if (!column.AtPoints || mesh.Joined)
        {
            double[] stored = pieces.Read<double>(column);
            return InElements(mesh, quantity, column.AtPoints, layout?.Arrange(stored) ?? stored);
        }

        List<FieldBlock> blocks = [];
        int width = quantity.ComponentCount(), node = 0;
        if (layout is null)
        {
            pieces.Read(column, NextBlock);
            return blocks;
        }

        int count = width * mesh.Nodes.Sum(block => block.Ids.Count);
        for (Span<double> rest = layout.Arrange(pieces.Read<double>(column)).AsSpan(0, count); !rest.IsEmpty;)
        {
            Span<double> values = NextBlock(rest.Length);
            rest[..values.Length].CopyTo(values);
            rest = rest[values.Length..];
        }

        return blocks;

        Span<double> NextBlock(long left)
        {
            int rows = (int)Math.Min(SchemaFacts.BlockCapacity, left) / width;
            blocks.Add(new FieldBlock { Set = 1, Quantity = quantity, Location = Location.MeshNodes });
            foreach (ref int index in blocks[^1].Indices.Extend(rows))
            {
                index = node++;
            }

            return blocks[^1].Values.Extend(rows * width);
        }
    }

    private static List<FieldBlock> InElements(GridMesh mesh, Quantity quantity, bool atPoints, double[] values)
    {
        var field = new FieldBuilder(1, quantity);
        int width = quantity.ComponentCount(), first = 0;
        Location location = atPoints ? Location.ElementNodes : Location.Centroid;
        foreach ((ElementBlock block, int[] cells, int[]? points) in mesh.Blocks)
        {
            int[] sources = atPoints ? points! : cells;
            int count = atPoints ? block.Shape.NodeCount() : 1;
            double[] element = new double[count * width];
            for (int row = 0; row < cells.Length && block.Shape != Shape.Unspecified; row++)
            {
                for (int slot = 0; slot < count; slot++)
                {
                    values.AsSpan(sources[(row * count) + slot] * width, width).CopyTo(element.AsSpan(slot * width));
                }

                field.Add(first + row, location, element, averaged: atPoints && !mesh.Exploded);
            }

            first += cells.Length;
        }

        return [.. field.Blocks];
    }
}
