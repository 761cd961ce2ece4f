using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;

namespace WeakLink.Abaqus.Listings;

/// <summary>The heading of a CSV report. A column that it lacks is -1.</summary>
internal sealed class CsvHeading
{
    public CsvHeading(LineReader file, string text)
    {
        char separator = ",;\t".MaxBy(candidate => text.Count(letter => letter == candidate));
        string[] names = [.. text.TrimEnd(' ', separator).Split(separator)
            .Select(name => name.Trim(' ', '"').Replace(" ", "", StringComparison.Ordinal))];
        (int element, int point, int node) = (Find("ElementLabel"), Find("IntPt"), Find("NodeLabel"));
        if (element < 0 && node < 0)
        {
            throw file.Fault(
                "the heading has no \"Element Label\" or \"Node Label\". Write the report from Abaqus/CAE in English.");
        }

        Place place = element < 0 ? Place.Nodes : point >= 0 ? Place.Points : node >= 0 ? Place.ElementNodes : Place.Centroid;
        Columns = new Columns(place, names) { Element = element, Point = place == Place.Points ? point : node };
        (Separator, Step, Frame, Instance) = ((byte)separator, Find("Step"), Find("Frame"), Find("PartInstanceName"));
        (Section, SectionPoint) = (Find("SectionName"), Find("SectionPoint"));

        int Find(string name) => Array.FindIndex(names, own => own.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    public byte Separator { get; }

    public Columns Columns { get; }

    public int Step { get; }

    public int Frame { get; }

    public int Instance { get; }

    public int Section { get; }

    public int SectionPoint { get; }
}
