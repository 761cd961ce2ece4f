using System.Text;
using System.Text.Json.Nodes;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Abaqus.Odb;

/// <summary>
/// Writes risk_odb.py, which adds the risk to a copy of an ODB, and its data risk_odb.bin: a line of JSON, each
/// instance's ascending labels as 64-bit integers, then for each column each instance's values as doubles.
/// </summary>
internal sealed class OdbRiskWriter : IRiskWriter
{
    private const int ProbesPerInstance = 64;

    public void Write(RiskTable risk, OutputFolder folder)
    {
        StressModel model = risk.Model;
        var instances = risk.Elements.Select((element, row) => (Row: row, Own: model.Element(element)))
            .GroupBy(entry => entry.Own.Block.Instance, entry => (entry.Row, Label: entry.Own.Block.Ids[entry.Own.Row]))
            .Select(instance => (Name: instance.Key, Rows: instance.OrderBy(entry => entry.Label).ToArray())).ToList();
        var header = new JsonObject
        {
            // Abaqus takes no colon in a description.
            ["description"] =
                $"Failure probability {risk.FailureProbability:G4} at {model.Header.Sets[risk.Set - 1].Name}".Replace(':', ','),
            ["columns"] = new JsonArray([.. risk.Columns.Select(column =>
                new JsonObject { ["name"] = "WL_" + column.Name.ToUpperInvariant(), ["description"] = column.Description })]),
            ["instances"] = new JsonArray([.. instances.Select(instance => new JsonObject
            {
                ["name"] = instance.Name,
                ["count"] = instance.Rows.Length,
                ["probes"] = new JsonArray([.. instance.Rows.Chunk(1 + (instance.Rows.Length / ProbesPerInstance))
                    .Select(chunk => Probe(model, risk.Elements[chunk[^1].Row]))]),
            })]),
        };

        Scripts.Copy(Scripts.WriteBack, folder.Create("risk_odb.py"));
        using var data = new BinaryWriter(folder.Create("risk_odb.bin"));
        data.Write(Encoding.UTF8.GetBytes(header.ToJsonString() + "\n"));
        var rows = instances.SelectMany(instance => instance.Rows).ToList();
        rows.ForEach(row => data.Write(row.Label));
        foreach (RiskColumn column in risk.Columns)
        {
            rows.ForEach(row => data.Write(column.Values[row.Row]));
        }
    }

    /// <summary>An element's label, corner count, centre and a tolerance, by which the script tells the right ODB.</summary>
    private static JsonArray Probe(StressModel model, int element)
    {
        (ElementBlock block, int row) = model.Element(element);
        (Vector3D centre, double tolerance) = ElementPlace.Of(model, element);
        // An ODB holds coordinates in single precision.
        tolerance += 1e-6 * centre.Length;
        return [block.Ids[row], block.Shape.CornerCount(), new JsonArray(centre.X, centre.Y, centre.Z), tolerance];
    }
}
