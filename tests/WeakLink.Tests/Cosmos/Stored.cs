using System.Text.Json;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Cosmos;

/// <summary>What a reader gave, in forms that are easy to compare.</summary>
internal static class Stored
{
    public static JsonElement Expected(string file) =>
        JsonDocument.Parse(File.ReadAllText(Workspace.Data("cosmos/expected.json"))).RootElement.GetProperty(file);

    public static double[] Numbers(this JsonElement entry, string key) =>
        [.. entry.GetProperty(key).EnumerateArray().Select(value => value.GetDouble())];

    public static StressModel Read(string path, string mesh = null, params string[] settings)
    {
        var byName = settings.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        return Cli.Solvers.Formats.Read(path, new ReadOptions { MeshPath = mesh, Settings = byName });
    }

    /// <summary>The values of each element or node that has any, by its index.</summary>
    public static Dictionary<int, double[]> Values(this StressModel model, Quantity quantity = Quantity.Stress) =>
        model.ReadSet(1).Where(block => block.Quantity == quantity)
            .SelectMany(block => block.Indices.Zip(block.Values.Chunk(block.Values.Count / block.Indices.Count))).ToDictionary();

    public static double[] NodeIds(this StressModel model, long elementId) =>
        [.. model.NodesOf(IdIndex.Of(model.Elements).Find(elementId)).ToArray().Select(model.Node)
            .Select(node => (double)node.Block.Ids[node.Row])];

    public static void Near(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance * expected.Max(Math.Abs));

    public static void Refused(Action read, params string[] words)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(words, word => Assert.True(message.Contains(word, StringComparison.Ordinal), $"no \"{word}\" in: {message}"));
    }
}
