using WeakLink.Abaqus.Frames;
using WeakLink.V1;

namespace WeakLink.Abaqus.Fil;

/// <summary>Reads the results of one increment, or of one mode.</summary>
internal static class FilFrame
{
    /// <summary>Where S12, S13 and S23 go in the schema's order.</summary>
    private static ReadOnlySpan<int> Shears => [3, 5, 4];

    public static void Read(FilRecords record, Frame frame)
    {
        record.Wanted = key => key is FilKey.PointHeader or FilKey.Stress or FilKey.Temperature or FilKey.Directions
            or FilKey.NodalTemperature or FilKey.OutputRequest;
        // What the last header said of the records that follow it.
        (Row row, bool wanted, int direct, int shear) = (default, false, 0, 0);
        int region = 0;
        Span<double> values = stackalloc double[6];
        // The first record is the one that opens the frame.
        record.Next();
        while (record.Next() && record.Key is not (FilKey.End or FilKey.IncrementStart or FilKey.Mode))
        {
            switch (record.Key)
            {
                case FilKey.OutputRequest:
                    (wanted, region) = (false, region + 1);
                    break;
                case FilKey.PointHeader:
                    wanted = TryHeader(record, region, out row);
                    (direct, shear) = (record.Integer(5), record.Integer(6));
                    break;
                case FilKey.Stress when wanted:
                    frame.Add(row, Quantity.Stress, values, ReadStress(record, direct, shear, values));
                    break;
                case FilKey.Temperature when wanted:
                    frame.Add(row, Quantity.Temperature, [record.Real(0)], 1);
                    break;
                case FilKey.Directions when wanted:
                    frame.AddDirections(
                        row, [record.Real(0), record.Real(1), record.Real(2), record.Real(3), record.Real(4), record.Real(5)]);
                    break;
                case FilKey.NodalTemperature:
                    frame.Add(new Row(Place.Nodes, "", 0, record.Integer(0)), Quantity.Temperature, [record.Real(1)], 1);
                    break;
            }
        }
    }

    private static bool TryHeader(FilRecords record, int region, out Row row)
    {
        (int number, int sectionPoint) = (record.Integer(0), record.Integer(2));
        Place? place = record.Integer(3) switch
        {
            0 => Place.Points,
            1 => Place.Centroid,
            2 => Place.ElementNodes,
            4 => Place.Nodes,
            // 3 is rebar and 5 the whole element.
            _ => null,
        };
        row = new Row(place.GetValueOrDefault(), "", number, place == Place.Nodes ? number : record.Integer(1))
        {
            Layer = sectionPoint > 0 ? sectionPoint : double.NaN,
            Region = region,
        };
        return place is not null;
    }

    private static int ReadStress(FilRecords record, int direct, int shear, Span<double> values)
    {
        if (direct is < 0 or > 3 || shear is < 0 or > 3 || direct + shear != record.Count)
        {
            throw record.Damage($"a stress has {record.Count} components where its header says {direct} and {shear}");
        }

        int mask = 0;
        for (int index = 0; index < record.Count; index++)
        {
            int component = index < direct ? index : Shears[index - direct];
            values[component] = record.Real(index);
            mask |= 1 << component;
        }

        return mask;
    }
}
