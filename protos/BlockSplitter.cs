using Google.Protobuf.Collections;

namespace WeakLink.V1;

/// <summary>
/// Cuts blocks that are too long for one message, as a script or a caller may have made them, into runs of rows.
/// </summary>
internal static class BlockSplitter
{
    private const int MostBytes = 3 << 20;

    /// <summary>The same stream in smaller messages, with the end marker counting those.</summary>
    public static IEnumerable<ModelChunk> Fit(IEnumerable<ModelChunk> chunks)
    {
        long count = 0;
        foreach (ModelChunk chunk in chunks.SelectMany(Split))
        {
            yield return chunk.End is null ? chunk : new ModelChunk { End = new ModelEnd { Chunks = count } };
            count++;
        }
    }

    private static IEnumerable<ModelChunk> Split(ModelChunk chunk)
    {
        int rows = (chunk.Nodes?.Ids ?? chunk.Elements?.Ids)?.Count
            ?? (chunk.NamedSet?.Members ?? chunk.Field?.Indices)?.Count
            ?? 0;
        if (rows < 2 || Bytes(chunk) <= MostBytes)
        {
            return [chunk];
        }

        // A copy with empty columns carries every other field, whatever the schema gains.
        ModelChunk empty = chunk.Clone();
        Fill(empty, chunk, rows, 0, 0);
        int step = (int)Math.Max(1, rows * (long)MostBytes / Bytes(chunk));
        return Enumerable.Range(0, ((rows - 1) / step) + 1)
            .Select(piece => Fill(empty.Clone(), chunk, rows, piece * step, Math.Min(step, rows - (piece * step))));
    }

    /// <summary>Of the columns. A message's own count of its size overflows past 2 GB.</summary>
    private static long Bytes(ModelChunk chunk) => chunk switch
    {
        { Nodes: { } nodes } => (8L * nodes.Ids.Count) + (8L * nodes.Coordinates.Count),
        { Elements: { } block } =>
            (8L * block.Ids.Count) + (4L * block.Nodes.Count) + (4L * block.Materials.Count) + (8L * block.Thickness.Count),
        { NamedSet: { } set } => (4L * set.Members.Count) + (4L * set.Faces.Count),
        _ => (4L * chunk.Field.Indices.Count) + (8L * chunk.Field.Values.Count),
    };

    private static ModelChunk Fill(ModelChunk piece, ModelChunk whole, int rows, int first, int count)
    {
        Copy(chunk => chunk.Nodes?.Ids ?? chunk.Elements?.Ids);
        Copy(chunk => chunk.Nodes?.Coordinates ?? chunk.Elements?.Thickness ?? chunk.Field?.Values);
        Copy(chunk => chunk.Elements?.Nodes ?? chunk.NamedSet?.Members ?? chunk.Field?.Indices);
        Copy(chunk => chunk.Elements?.Materials ?? chunk.NamedSet?.Faces);
        return piece;

        void Copy<T>(Func<ModelChunk, RepeatedField<T>?> column)
            where T : unmanaged
        {
            if (column(whole) is { } from && column(piece) is { } to)
            {
                int width = from.Count % rows == 0 ? from.Count / rows
                    : throw new InputException(
                        "the model is malformed: a block's columns do not have the same number of rows. Export it again.");
                to.Clear();
                to.Capacity = count * width;
                from.AsSpan().Slice(first * width, count * width).CopyTo(to.Extend(count * width));
            }
        }
    }
}
