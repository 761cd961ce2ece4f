using System.Numerics;
using Google.Protobuf;
using WeakLink.V1;
using WeakLink.Vtk.Xml;

namespace WeakLink.Vtk;

/// <summary>
/// What VTK has no place for, kept in a converted file's field data: the model's own messages, each after its length,
/// less the coordinates, connectivity and values at mesh nodes that the plain arrays hold.
/// </summary>
internal static class Manifest
{
    /// <summary>The cell array of element indices, which shows that the cells are still those that were written.</summary>
    public const string IndexName = "weaklink_index";

    private const string MeshName = "weaklink_mesh_", FieldsName = "weaklink_fields_";

    // A block is under 4 MB, so this keeps each array far below the limit on an array's length.
    private const int ChunksPerArray = 64;

    public static bool IsIn(Pieces pieces) => pieces.FieldData.Any(array => array.Name == MeshName + 0);

    /// <summary>The elements that become cells.</summary>
    public static int[] Shaped(StressModel model) =>
        [.. Enumerable.Range(0, model.ElementCount).Where(element => model.Element(element).Block.Shape != Shape.Unspecified)];

    public static void Write(GridWriter writer, StressModel model, ModelHeader header, IReadOnlyList<FieldBlock> fields)
    {
        // The copies are made one by one, as they are written.
        IEnumerable<ModelChunk> mesh = model.Nodes
            .Select(block => new ModelChunk { Nodes = new() { Instance = block.Instance, Ids = { block.Ids } } })
            .Concat(model.Elements.Select(block => new ModelChunk { Elements = block.Clone() }))
            .Concat(model.NamedSets.Select(set => new ModelChunk { NamedSet = set }));
        Write(writer, MeshName, mesh.Prepend(new ModelChunk { Header = header }));
        Write(writer, FieldsName, fields.Select(block => new ModelChunk { Field = block.Clone() }));
    }

    /// <summary>The model that was converted.</summary>
    /// <exception cref="InputException">Another program has changed the grid, so that the two no longer agree.</exception>
    public static StressModel Restore(string path, Pieces pieces)
    {
        var grid = new Grid(pieces);
        List<ModelChunk> chunks = Read(pieces, MeshName);
        ModelHeader header = chunks[0].Header is { Version: <= StressModel.Version } known
            ? known
            : throw InputException.In(path, "a newer WeakLink wrote this file. Update WeakLink.");
        header.Format = "";
        var mesh = new StressModel(
            header,
            [.. chunks.Select(chunk => chunk.Nodes).OfType<NodeBlock>()],
            [.. chunks.Select(chunk => chunk.Elements).OfType<ElementBlock>()],
            [.. chunks.Select(chunk => chunk.NamedSet).OfType<NamedSet>()],
            _ => []);
        int[] shaped = Shaped(mesh);
        if (grid.PointCount < mesh.NodeCount || !shaped.AsSpan().SequenceEqual(Values<int>(pieces, IndexName, false))
            || !TryRestoreGeometry(mesh, grid))
        {
            throw Changed(path, "cells");
        }

        return mesh.WithResults(header, _ => RestoreFields(path, pieces, mesh, shaped));
    }

    private static void Write(GridWriter writer, string name, IEnumerable<ModelChunk> chunks)
    {
        var bytes = new MemoryStream();
        int count = 0, arrays = 0;
        foreach (ModelChunk chunk in chunks)
        {
            chunk.Elements?.Nodes.Clear();
            if (chunk.Field is { } field)
            {
                field.Set = 1;
                if (IsPlain(field))
                {
                    field.Values.Clear();
                }
            }

            chunk.WriteDelimitedTo(bytes);
            if (++count % ChunksPerArray == 0)
            {
                writer.Array(name + arrays++, bytes.ToArray());
                bytes.SetLength(0);
            }
        }

        new ModelChunk { End = new() { Chunks = count } }.WriteDelimitedTo(bytes);
        writer.Array(name + arrays, bytes.ToArray());
    }

    /// <summary>The chunks before the end marker.</summary>
    private static List<ModelChunk> Read(Pieces pieces, string name)
    {
        List<ModelChunk> chunks = [];
        for (int number = 0; pieces.FieldData.FirstOrDefault(array => array.Name == name + number) is { } array; number++)
        {
            for (var bytes = new MemoryStream(array.Read<byte>()); bytes.Position < bytes.Length;)
            {
                chunks.Add(ModelChunk.Parser.ParseDelimitedFrom(bytes));
            }
        }

        return chunks is [.., { End: { } end }] && end.Chunks == chunks.Count - 1
            ? chunks[..^1]
            : throw new InvalidDataException($"the field data {name}* are not whole");
    }

    private static bool IsPlain(FieldBlock field) => field.Location == Location.MeshNodes && field.Layers.Count <= 1;

    private static T[] Values<T>(Pieces pieces, string name, bool atPoints)
        where T : unmanaged, INumberBase<T> =>
        pieces.Columns.FirstOrDefault(column => column.Array.Name == name && column.AtPoints == atPoints) is { } found
            ? pieces.Read<T>(found)
            : [];

    private static bool TryRestoreGeometry(StressModel mesh, Grid grid)
    {
        int start = 0, cell = 0;
        foreach (NodeBlock block in mesh.Nodes)
        {
            grid.Coordinates.AsSpan(start, 3 * block.Ids.Count).CopyTo(block.Coordinates.Extend(3 * block.Ids.Count));
            start += block.Coordinates.Count;
        }

        foreach (ElementBlock block in mesh.Elements.Where(block => block.Shape != Shape.Unspecified))
        {
            CellType type = CellType.Of(block.Shape);
            if (grid.Types.AsSpan(cell, block.Ids.Count).ContainsAnyExcept(type.Code))
            {
                return false;
            }

            Span<int> nodes = block.Nodes.Extend(block.Ids.Count * type.Order.Length);
            for (int i = 0; i < nodes.Length; cell++)
            {
                Span<int> points = grid.PointsOf(cell);
                foreach (int slot in type.Order)
                {
                    nodes[i++] = points[slot] < mesh.NodeCount ? points[slot] : SchemaFacts.DroppedNode;
                }
            }
        }

        return true;
    }

    private static List<FieldBlock> RestoreFields(string path, Pieces pieces, StressModel mesh, int[] shaped)
    {
        List<FieldBlock> fields = [.. Read(pieces, FieldsName).Select(chunk => chunk.Field).OfType<FieldBlock>()];
        foreach ((Quantity quantity, string name) in PlainField.Names)
        {
            int width = quantity.ComponentCount();
            double[] atPoints = Values<double>(pieces, name, true);
            foreach (FieldBlock block in fields.Where(block => block.Quantity == quantity && IsPlain(block)))
            {
                if (atPoints.Length < mesh.NodeCount * width)
                {
                    throw Changed(path, $"values of {name}");
                }

                Span<double> values = block.Values.Extend(block.Indices.Count * width);
                for (int row = 0; row < block.Indices.Count; row++)
                {
                    atPoints.AsSpan(block.Indices[row] * width, width).CopyTo(values[(row * width)..]);
                }
            }

            // Values that the plain arrays only summarise must not outlive an edit of those arrays.
            if (fields.Any(block => block.Quantity == quantity && !IsPlain(block)))
            {
                var plain = new PlainField(new CellList(mesh, shaped), fields, quantity);
                if (!Agree(plain.AtPoints ?? [], atPoints) || !Agree(plain.OnCells ?? [], Values<double>(pieces, name, false)))
                {
                    throw Changed(path, $"values of {name}");
                }
            }
        }

        return fields;
    }

    /// <summary>To the digits that survive being saved as text.</summary>
    private static bool Agree(double[] written, double[] found)
    {
        double tolerance = 1e-5 * written.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        return written.Length == found.Length
            && written.Zip(found).All(pair => pair.First.Equals(pair.Second) || Math.Abs(pair.First - pair.Second) <= tolerance);
    }

    private static InputException Changed(string path, string what) => InputException.In(
        path,
        $"its {what} have changed since WeakLink converted it, so they no longer match its field data. Convert the solver's "
        + $"file again, or give the reader's setting stress = \"{VtuSettings.StressName}\" to use the plain arrays alone.");
}
