using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.Adapters.Tables;
using WeakLink.V1;

namespace WeakLink.Cosmos.StressTables;

/// <summary>Finds where in the mesh each row of a table belongs. Rows must be given in their order.</summary>
internal sealed partial class RowPlaces
{
    private readonly StressModel mesh;
    private readonly IdIndex nodes, elements;
    private readonly string[] instances;
    private readonly TableColumn? nodeColumn, elementColumn, instanceColumn, faceColumn;
    private readonly bool captioned;

    // Of a listing with a line "ELEMENT= 12" above each element's rows: that id, and the nodes of the rows since.
    private readonly List<int> nodesUnderCaption = [];
    private long captionedId;

    public RowPlaces(Table table, StressColumns columns, StressModel mesh)
    {
        (this.mesh, nodes, elements) = (mesh, IdIndex.Of(mesh.Nodes), IdIndex.Of(mesh.Elements));
        (nodeColumn, elementColumn, instanceColumn, faceColumn) =
            (columns["node"], columns["element"], columns["instance"], columns["face"]);
        instances = [.. mesh.Elements.Select(block => block.Instance).Distinct()];
        captioned = elementColumn is null && nodeColumn is not null && table.Titles.Any(ElementCaption().IsMatch);
        if (nodeColumn is null && elementColumn is null)
        {
            throw InputException.In(
                table.Path,
                "it is not clear whether its rows are nodes or elements. Head a column Node or Element, "
                + "or set node or element to its number.");
        }

        if (instances.Length > 1 && instanceColumn is null)
        {
            throw InputException.In(
                table.Path,
                $"its mesh has {instances.Length} instances, each with its own numbers. Add a column Instance, "
                + "or use a mesh without instances.");
        }
    }

    public bool ByNode => nodeColumn is not null;

    public bool ByElement => captioned || elementColumn is not null;

    /// <summary>Null if the mesh has no such node or element.</summary>
    public Place? Of(TableRow row)
    {
        if (captioned)
        {
            FollowCaptions(row);
        }

        string? instance = instanceColumn is null || instances is [""]
            ? instances[0]
            : instances.FirstOrDefault(name => row[instanceColumn.Index].Equals(name, StringComparison.OrdinalIgnoreCase));
        if (instance is null)
        {
            return null;
        }

        int node = nodeColumn is null ? Place.None : nodes.Find(Id(row, nodeColumn), instance);
        int element = elementColumn is not null ? elements.Find(Id(row, elementColumn), instance)
            : captioned ? elements.Find(captionedId, instance)
            : Place.None;
        if ((ByNode && node < 0) || (ByElement && element < 0))
        {
            return null;
        }

        if (ByNode && ByElement && mesh.NodesOf(element) is { IsEmpty: false } own && !own.Contains(node))
        {
            throw row.Fault(
                $"element {mesh.ElementLabel(element)} does not have node {row[nodeColumn!.Index]} in the mesh. "
                + "Use the mesh that was solved.");
        }

        return new Place(element, node, Face(row, element, node));
    }

    private static long Id(TableRow row, TableColumn column) =>
        long.TryParse(row[column.Index], provider: null, out long id) ? id
        : row.Number(column.Index) is > -1e15 and < 1e15 and var number && double.IsInteger(number) ? (long)number
        : throw row.Fault($"\"{row[column.Index]}\" in column {column.Label} is not a whole number, so it is no id. "
            + "Check which column holds the ids.");

    private void FollowCaptions(TableRow row)
    {
        Match? caption = row.Captions.Select(line => ElementCaption().Match(line)).LastOrDefault(match => match.Success);
        if (caption is not null && long.Parse(caption.Groups[1].ValueSpan, provider: null) is var id && id != captionedId)
        {
            captionedId = id;
            nodesUnderCaption.Clear();
        }
    }

    private ShellFace Face(TableRow row, int element, int node)
    {
        if (captioned && mesh.Element(element).Block.Formulation == Formulation.Shell)
        {
            // Such a listing has a shell's corners on its top, then on its bottom. A triangle may have its last one twice,
            // so the bottom begins where the first node comes again.
            nodesUnderCaption.Add(node);
            return nodesUnderCaption.LastIndexOf(nodesUnderCaption[0]) == 0 ? ShellFace.Top : ShellFace.Bottom;
        }

        string word = faceColumn is null || row.IsMissing(faceColumn.Index) ? "" : row.Text(faceColumn.Index);
        return word.ToLowerInvariant() switch
        {
            "" => ShellFace.Unstated,
            "top" => ShellFace.Top,
            "bottom" => ShellFace.Bottom,
            var other => throw row.Fault($"the face \"{other}\" is not known. Use top or bottom, or - for a solid."),
        };
    }

    [GeneratedRegex(@"^ELEMENT\s*=\s*([0-9]{1,15})\b", RegexOptions.IgnoreCase)]
    private static partial Regex ElementCaption();
}
