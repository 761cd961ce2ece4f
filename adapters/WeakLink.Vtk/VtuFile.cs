using WeakLink.Adapters;
using WeakLink.V1;
using WeakLink.Vtk.Xml;

namespace WeakLink.Vtk;

/// <summary>Writes VTK unstructured grids, for ParaView. The streams need not seek, and are left open.</summary>
public static class VtuFile
{
    /// <summary>Writes a cell for each analysed element, with the host's id and every column in double precision.</summary>
    public static void WriteRisk(RiskTable risk, Stream stream)
    {
        List<string> instances = [.. risk.Model.Elements.Select(block => block.Instance).Distinct()];
        bool hasInstances = instances.Any(name => name.Length > 0);
        var writer = new GridWriter(stream);
        writer.Open("FieldData");
        writer.Array("pf", [risk.FailureProbability]);
        for (int number = 0; hasInstances && number < instances.Count; number++)
        {
            writer.Array($"instance {instances[number]}", [number]);
        }

        writer.Close();
        var cells = new CellList(risk.Model, risk.Elements);
        cells.Write(writer, risk.Columns[0].Name);
        if (hasInstances)
        {
            var numbers = instances.Index().ToDictionary(instance => instance.Item, instance => instance.Index);
            cells.WriteColumn(writer, "instance", (block, _) => numbers[block.Instance]);
        }

        foreach (RiskColumn column in risk.Columns)
        {
            writer.Array(column.Name, column.Values.Count, row => column.Values[row]);
        }

        writer.CloseAll();
    }

    /// <summary>
    /// Writes the mesh and one result set. Other programs see stress as <c>S</c>; WeakLink reads back the same model,
    /// with its unaveraged stress, formulations, thicknesses, sets and units.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="set">The result set's number, from 1; or 0 for the mesh alone.</param>
    /// <param name="stream">Where to write.</param>
    public static void WriteModel(StressModel model, int set, Stream stream)
    {
        IReadOnlyList<FieldBlock> fields = set == 0 ? [] : model.ReadSet(set);
        ModelHeader header = model.Header.Clone();
        header.Sets.Clear();
        header.Sets.AddRange(set == 0 ? [] : [model.Header.Sets[set - 1]]);

        var writer = new GridWriter(stream);
        writer.Open("FieldData");
        Manifest.Write(writer, model, header, fields);
        writer.Close();

        int[] shaped = Manifest.Shaped(model);
        var cells = new CellList(model, shaped);
        var plain = PlainField.Names
            .Select(one => (one.Name, one.Quantity.ComponentCount(), new PlainField(cells, fields, one.Quantity)))
            .ToList();
        cells.Write(writer, VtuSettings.MaterialName);
        writer.Array(Manifest.IndexName, shaped);
        WriteAll(field => field.OnCells);
        writer.Close();
        writer.Open("PointData");
        WriteAll(field => field.AtPoints);
        writer.CloseAll();

        void WriteAll(Func<PlainField, double[]?> part)
        {
            foreach ((string name, int width, PlainField field) in plain)
            {
                if (part(field) is { } values)
                {
                    writer.Array(name, values, width);
                }
            }
        }
    }
}
