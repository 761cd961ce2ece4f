namespace WeakLink.V1;

/// <summary>A model as a stream of messages, for a file or for the network.</summary>
public static class ModelChunks
{
    /// <summary>The model's messages in their order. Result sets are read one at a time.</summary>
    public static IEnumerable<ModelChunk> Of(StressModel model)
    {
        IEnumerable<FieldBlock> fields = Enumerable.Range(1, model.Header.Sets.Count).SelectMany(model.ReadSet);
        IEnumerable<ModelChunk> chunks = new[] { new ModelChunk { Header = model.Header } }
            .Concat(model.Nodes.Select(block => new ModelChunk { Nodes = block }))
            .Concat(model.Elements.Select(block => new ModelChunk { Elements = block }))
            .Concat(model.NamedSets.Select(set => new ModelChunk { NamedSet = set }))
            .Concat(fields.Select(field => new ModelChunk { Field = field }));
        long count = 0;
        foreach (ModelChunk chunk in chunks)
        {
            count++;
            yield return chunk;
        }

        yield return new ModelChunk { End = new ModelEnd { Chunks = count } };
    }
}
