using System.Text.Json;
using System.Text.Json.Nodes;

namespace WeakLink.Tests.Abaqus.Host;

/// <summary>Makes the JSON that the stand-in for odbAccess takes for an ODB.</summary>
internal static class OdbWriter
{
    public static JsonNode Json(object value) => JsonSerializer.SerializeToNode(value);

    /// <summary>One step: an unloaded frame, then one for each load. There is also an instance with no elements.</summary>
    public static JsonNode Of(TestJob job, double? thickness = null)
    {
        long[] labels = [.. job.Box.Elements.Select((_, index) => TestJob.ElementLabel(index + 1))];
        var frames = job.Loads.Prepend(0).Select((load, increment) => Frame(job, increment, load));
        JsonNode odb = Json(new
        {
            materials = new { BRASS = new[] { 1e5, 0.35 }, CERAMIC = new[] { 3e5, 0.25 } },
            sections = new { Section = new { material = "CERAMIC", thickness } },
            instances = job.Instances.Select((name, instance) => new
            {
                name,
                // In no order of their labels.
                nodes = job.Box.Nodes.Select((at, node) =>
                    new object[] { TestJob.NodeLabel(node + 1), at.X, at.Y, at.Z + job.Shift(instance).Z }).Reverse(),
                elements = job.Box.Elements.Select((nodes, index) =>
                    new object[] { labels[index], job.Type, nodes.Select(TestJob.NodeLabel) }).Reverse(),
                sections = new { Section = labels },
                elementSets = new { ALL = labels },
            }),
            steps = new[] { new { name = "Step-1", frames } },
        });
        odb["instances"].AsArray()
            .Insert(0, Json(new { name = "PUNCH-1", nodes = new[] { new[] { 102, 0, 9, 0 } }, elements = Array.Empty<int>() }));
        return odb;
    }

    public static JsonObject Fields(this JsonNode odb, Index frame) =>
        odb["steps"][0]["frames"].AsArray()[frame]["fields"].AsObject();

    /// <summary>
    /// Two blocks for each instance and section point. "derived" marks values that Abaqus extrapolates on request.
    /// </summary>
    public static JsonNode Blocks(TestJob job, double load, string place = "points", bool temperature = false) => Json(
        job.Rows(place, load).GroupBy(row => (row.Instance, row.SectionPoint, row.Element % 2)).Select(rows => new
        {
            instance = job.Instances[rows.Key.Instance],
            position = place switch
            {
                "points" => "INTEGRATION_POINT",
                "element nodes" => "ELEMENT_NODAL",
                "nodes" => "NODAL",
                _ => "CENTROID",
            },
            components = temperature ? [] : job.Components,
            sectionPoint = rows.First().SectionPointName,
            elements = place == "nodes" ? null : rows.Select(row => TestJob.ElementLabel(row.Element)),
            points = place == "points" ? rows.Select(row => row.Point) : null,
            nodes = place.EndsWith("nodes", StringComparison.Ordinal) ? rows.Select(row => TestJob.NodeLabel(row.Point)) : null,
            data = rows.Select(row => temperature ? [row.Temperature] : job.Values(row)),
        }));

    /// <summary>Sets a key of each block, to a value or to one copy of it for each row.</summary>
    public static JsonNode With(this JsonNode blocks, string key, object value, bool eachRow = false)
    {
        foreach (JsonNode block in blocks.AsArray())
        {
            block[key] = Json(eachRow ? Enumerable.Repeat(value, block["data"].AsArray().Count) : value);
        }

        return blocks;
    }

    private static object Frame(TestJob job, int increment, double load) => new
    {
        incrementNumber = increment,
        frameValue = (double)increment,
        description = $"Increment      {increment}: Step Time =    {increment}.000",
        fields = new { S = Blocks(job, load) },
    };
}
