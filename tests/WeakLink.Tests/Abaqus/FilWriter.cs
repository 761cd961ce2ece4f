using System.Text;
using WeakLink.V1;

namespace WeakLink.Tests.Abaqus;

/// <summary>Writes .fil records, each a key and then attributes that are int, double or string.</summary>
internal static class FilWriter
{
    public static List<object[]> Records(TestJob job, string place = "points", Func<TestRow, object[]> extra = null)
    {
        (int instances, BoxMesh box) = (job.Instances.Length, job.Box);
        List<object[]> records = [[1921, "6.23-1", "01-Jan-2", "024", "12:00:00", instances * box.Elements.Count,
            instances * box.Nodes.Count, 1.0]];
        foreach ((int instance, int index, long[] nodes) in Each(box.Elements))
        {
            object[] numbers = [.. nodes.Select(node => (object)(int)job.NodeNumber(instance, node))];
            records.Add([1900, (int)job.ElementNumber(instance, index + 1), job.Type, .. numbers.Take(12)]);
            records.AddRange(numbers.Length > 12 ? [[1990, .. numbers.Skip(12)]] : []);
        }

        foreach ((int instance, int index, var at) in Each(box.Nodes))
        {
            records.Add([1901, (int)job.NodeNumber(instance, index + 1), at.X, at.Y, at.Z + job.Shift(instance).Z]);
        }

        records.AddRange([[1933, "       1", 1], [1934, 2], [1940, 1, "ASSEMBLY", "_A *I D"], [2001]]);
        int shears = box.Shape.IsSheet() ? 1 : 3;
        int location = place switch { "points" => 0, "centroid" => 1, "element nodes" => 2, _ => 4 };
        foreach ((int increment, double load) in job.Loads.Index())
        {
            records.Add([2000, increment + 1.0, increment + 1.0, 0.0, 0.0, 1, 1, increment + 1, 0, 0.0, 0.0, 1.0,
                .. Enumerable.Repeat("", 10)]);
            records.Add([1911, 0, "", job.Type]);
            foreach (TestRow row in job.Rows(place, load))
            {
                int element = (int)job.ElementNumber(row.Instance, row.Element);
                int node = (int)job.NodeNumber(row.Instance, row.Point);
                int point = location switch { 0 => (int)row.Point, 2 => node, _ => 0 };
                records.Add([1, location == 4 ? node : element, point, row.SectionPoint, location, "",
                    job.Components.Length - shears, shears, 0, 0]);
                records.AddRange([[2, row.Temperature], [11, .. job.Values(row).Cast<object>()],
                    .. extra is null ? [] : new[] { extra(row) }]);
            }

            records.Add([2001]);
        }

        return records;

        IEnumerable<(int Instance, int Index, T Item)> Each<T>(List<T> items) =>
            Enumerable.Range(0, instances).SelectMany(instance => items.Select((item, index) => (instance, index, item)));
    }

    public static byte[] Ascii(IEnumerable<object[]> records)
    {
        var text = new StringBuilder();
        foreach (object[] record in records)
        {
            text.Append('*').AppendJoin("", record.Prepend(record.Length + 1).Select(item => item switch
            {
                int whole => $"I{$"{whole}".Length,2}{whole}",
                double real => $"D{real + 0.0,22:0.000000000000000E+00}".Replace('E', 'D'),
                _ => $"A{item,-8}",
            }));
            text.Append(' ', record[0] is 2001 ? 160 - (text.Length % 80) : 0);
        }

        return Encoding.ASCII.GetBytes(string.Concat(text.ToString().Chunk(80).Select(line => new string(line) + "\n")));
    }

    public static byte[] Binary(IEnumerable<object[]> records)
    {
        List<byte[]> words = [];
        foreach (object[] record in records)
        {
            object[] padding = record[0] is 2001 ? [.. Enumerable.Repeat((object)0, (1022 - (words.Count % 512)) % 512)] : [];
            words.AddRange(record.Concat(padding).Prepend(record.Length + padding.Length + 1).Select(item => item switch
            {
                int whole => [.. BitConverter.GetBytes(whole), 0xBA, 0xAD, 0xF0, 0x0D],
                double real => BitConverter.GetBytes(real),
                _ => Encoding.ASCII.GetBytes($"{item,-8}"),
            }));
        }

        byte[] marker = BitConverter.GetBytes(4096);
        return [.. words.Chunk(512).SelectMany(block => block.Prepend(marker).Append(marker)).SelectMany(bytes => bytes)];
    }
}
