namespace WeakLink.V1;

/// <summary>Puts a model together from its stream of messages, and checks their order.</summary>
public sealed class ModelAssembler
{
    private readonly List<NodeBlock> nodes = [];
    private readonly List<ElementBlock> elements = [];
    private readonly List<NamedSet> namedSets = [];
    private readonly List<(int Set, Func<FieldBlock> Read)> fields = [];
    private ModelHeader? header;
    private ModelChunk.ContentOneofCase last;
    private long count;

    /// <summary>Whether the end marker has come.</summary>
    public bool Ended => last == ModelChunk.ContentOneofCase.End;

    /// <summary>Takes the next message. With <c>readAgain</c> a field is not kept, but read again when it is needed.</summary>
    /// <exception cref="InputException">The message is out of order, or of a later version.</exception>
    public void Add(ModelChunk chunk, Func<FieldBlock>? readAgain = null)
    {
        if (Ended || chunk.ContentCase < last || chunk.ContentCase == ModelChunk.ContentOneofCase.None
            || (count == 0) != (chunk.Header is not null))
        {
            throw new InputException(
                $"message {count + 1} of the model ({chunk.ContentCase}) is out of order. "
                + "Give the header, nodes, elements, named sets, fields and the end, in that order.");
        }

        switch (chunk.ContentCase)
        {
            case ModelChunk.ContentOneofCase.Header when chunk.Header!.Version is < 1 or > StressModel.Version:
                throw new InputException(
                    $"the model has version {chunk.Header.Version}, and this release reads 1 to {StressModel.Version}. "
                    + "Use a later WeakLink, or export the model again.");
            case ModelChunk.ContentOneofCase.Header:
                header = chunk.Header;
                break;
            case ModelChunk.ContentOneofCase.Nodes:
                nodes.Add(chunk.Nodes);
                break;
            case ModelChunk.ContentOneofCase.Elements:
                elements.Add(chunk.Elements);
                break;
            case ModelChunk.ContentOneofCase.NamedSet:
                namedSets.Add(chunk.NamedSet);
                break;
            case ModelChunk.ContentOneofCase.Field when chunk.Field.Set < 1 || chunk.Field.Set > header!.Sets.Count:
                throw new InputException(
                    $"a field belongs to result set {chunk.Field.Set}, which the header does not list. Export the model again.");
            case ModelChunk.ContentOneofCase.Field:
                fields.Add((chunk.Field.Set, readAgain ?? (() => chunk.Field)));
                break;
            case ModelChunk.ContentOneofCase.End when chunk.End.Chunks != count:
                throw new InputException(
                    $"the model's end marker counts {chunk.End.Chunks} messages, but {count} came. Export the model again.");
        }

        (last, count) = (chunk.ContentCase, count + 1);
    }

    /// <summary>The model, whose mesh has been checked.</summary>
    /// <exception cref="InputException">The end marker has not come, or the blocks do not fit together.</exception>
    public StressModel Build()
    {
        if (!Ended)
        {
            throw new InputException("the model is cut off: it has no end marker. Export or copy it again.");
        }

        ILookup<int, Func<FieldBlock>> bySet = fields.ToLookup(field => field.Set, field => field.Read);
        var model = new StressModel(header!, nodes, elements, namedSets, set => [.. bySet[set].Select(read => read())]);
        ModelCheck.Mesh(model);
        return model;
    }
}
