using System.Globalization;
using WeakLink.Core.Specimens;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>A specimen as it is written: "four-point:outer=40,inner=20,width=4,depth=3". Dimensions are in mm.</summary>
/// <param name="Shape">One of the keys of <see cref="Shapes"/>, or <see cref="Job"/>.</param>
/// <param name="Dimensions">By the names in <see cref="Shapes"/>. A specimen's record may give those that are missing.</param>
/// <param name="Path">Of a job.</param>
internal sealed record SpecimenSpec(string Shape, IReadOnlyDictionary<string, double> Dimensions, string Path = "")
{
    public const string Job = "job", Tension = "tension", PressureDisk = "disk";
    public const string Example = "four-point:outer=40,inner=20,width=4,depth=3";

    /// <summary>A measured dimension is this factor from the nominal one at the most, or else it is something else.</summary>
    private const double MostMismatch = 1.25;

    private static readonly Dictionary<string, string[]> Shapes = new()
    {
        [Tension] = ["length", "width", "depth", "diameter", "surface", "volume"],
        ["three-point"] = ["outer", "width", "depth"],
        ["four-point"] = ["outer", "inner", "width", "depth"],
        [PressureDisk] = ["radius", "support-radius", "thickness"],
        ["ring-on-ring"] = ["radius", "support-radius", "load-radius", "thickness"],
        [Job] = ["load", "stress"],
    };

    private bool IsDisk => Shape is PressureDisk or "ring-on-ring";

    /// <summary>The shape that a written specimen begins with; null if it is not known.</summary>
    public static string? ShapeOf(string text) => Key(text.Split(':')[0]) switch
    {
        "tension" or "tensile" => Tension,
        "threepoint" or "3point" => "three-point",
        "fourpoint" or "4point" => "four-point",
        "disk" or "disc" or "pressuredisk" => PressureDisk,
        "ringonring" => "ring-on-ring",
        Job => Job,
        _ => null,
    };

    public static SpecimenSpec Parse(string text)
    {
        string shape = ShapeOf(text)
            ?? throw Fault(text, $"the shape is not known. Begin with one of {string.Join(", ", Shapes.Keys)}, and a colon");
        string rest = text.Split(':', 2, StringSplitOptions.TrimEntries).ElementAtOrDefault(1) ?? "";
        (string path, string list) = shape == Job ? SplitPath(rest) : ("", rest);
        Dictionary<string, double> dimensions = [];
        var spec = new SpecimenSpec(shape, dimensions, path);
        string[] entries = list.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        bool diameters = entries.Any(entry => Key(entry.Split('=')[0]) == "diameter");
        foreach (string entry in entries)
        {
            if (entry.Split('=') is not [var written, var number]
                || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            {
                throw Fault(text, $"\"{entry}\" is not a dimension. Write name=number, in mm and with a decimal point");
            }

            (string name, double factor) = spec.Resolve(written, diameters)
                ?? throw Fault(text, $"it has no dimension \"{written.Trim()}\". Use {string.Join(", ", Shapes[shape])}");
            if (!dimensions.TryAdd(name, factor * Given.Positive(value, $"the specimen's {name}")))
            {
                throw Fault(text, $"its {name} is given twice. Keep one");
            }
        }

        return shape == Job && path.Length == 0 ? throw Fault(text, "the job file is missing. Write job:FILE.toml") : spec;
    }

    /// <summary>With one specimen's measured dimensions. Those that the shape does not use are passed over.</summary>
    public SpecimenSpec With(IEnumerable<KeyValuePair<string, double>> measured)
    {
        Dictionary<string, double> dimensions = new(Dimensions);
        foreach ((string key, double value) in measured)
        {
            if (Resolve(key, diameters: false) is var (name, factor))
            {
                dimensions[name] = factor * Given.Positive(value, $"the specimen's {name}");
            }
        }

        return this with { Dimensions = dimensions };
    }

    /// <summary>
    /// A warning for each dimension that the records put far from this one's. Their "depth" may be a flaw's or in inches, and
    /// their "length" the whole specimen's.
    /// </summary>
    public IEnumerable<string> Mismatches(IEnumerable<SpecimenRecord> records) =>
        from record in records
        where record.Specimen.Length == 0
        from measured in With(record.Dimensions).Dimensions
        let nominal = Dimensions.GetValueOrDefault(measured.Key, measured.Value)
        where Math.Max(measured.Value / nominal, nominal / measured.Value) > MostMismatch
        group measured.Value by measured.Key into far
        select $"The data give a {far.Key} of {far.First():G4} mm, which is used in place of the specimen's "
            + $"{Dimensions[far.Key]:G4}. Check that column's meaning and unit, or rename it.";

    /// <summary>The closed form; Poisson's ratio may be NaN except for disks.</summary>
    public Specimen Build(double poisson)
    {
        if (Shape == Tension)
        {
            return BuildTension();
        }

        if (Shapes[Shape].Where(name => !Dimensions.ContainsKey(name)).ToArray() is [_, ..] missing)
        {
            throw Fault(ToString(), $"it lacks {string.Join(" and ", missing)}. Add {missing[0]}=NUMBER, in mm");
        }

        string? fault = Get("inner") >= Get("outer") ? "the inner span must be shorter than the outer. Check them"
            : Get("support-radius") > Get("radius") ? "the support lies outside the disk. Check for a diameter given as a radius"
            : Get("load-radius") >= Get("support-radius") ? "the loading ring must be smaller than the support. Check them"
            : IsDisk && double.IsNaN(poisson) ? "a disk's stress depends on Poisson's ratio. Give poisson"
            : null;
        return fault is not null ? throw Fault(ToString(), fault) : Shape switch
        {
            PressureDisk => Disks.Pressure(Get("radius"), Get("support-radius"), Get("thickness"), poisson),
            "ring-on-ring" =>
                Disks.RingOnRing(Get("radius"), Get("support-radius"), Get("load-radius"), Get("thickness"), poisson),
            _ => Specimen.Bar(Get("outer"), Dimensions.GetValueOrDefault("inner"), Get("width"), Get("depth")),
        };
    }

    /// <summary>The dimensions in the shape's own order; 0 for those that are missing.</summary>
    public double[] Values() => Array.ConvertAll(Shapes[Shape], name => Dimensions.GetValueOrDefault(name));

    public override string ToString()
    {
        IEnumerable<string> dimensions = Shapes[Shape].Where(Dimensions.ContainsKey)
            .Select(name => FormattableString.Invariant($"{name}={Dimensions[name]:G6}"));
        return $"{Shape}:{string.Join(',', Path.Length > 0 ? dimensions.Prepend(Path) : dimensions)}";
    }

    /// <summary>A path may have commas in it, so it ends at the last one before an equals sign.</summary>
    private static (string Path, string Settings) SplitPath(string text)
    {
        int end = text.IndexOf('=') is > 0 and int sign ? text.LastIndexOf(',', sign) : -1;
        return end < 0 ? (text, "") : (text[..end], text[end..]);
    }

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static InputException Fault(string text, string causeAndRemedy) => new($"specimen \"{text}\": {causeAndRemedy}.");

    /// <summary>NaN for a dimension that is missing.</summary>
    private double Get(string name) => Dimensions.GetValueOrDefault(name, double.NaN);

    private Specimen BuildTension()
    {
        (double length, double width, double depth) = (Get("length"), Get("width"), Get("depth"));
        double diameter = Get("diameter");
        bool round = diameter > 0;
        double section = round ? Math.PI * diameter * diameter / 4 : width * depth;
        double girth = round ? Math.PI * diameter : 2 * (width + depth);
        return Specimen.Tension(
            section,
            Dimensions.GetValueOrDefault("volume", section * length),
            Dimensions.GetValueOrDefault("surface", girth * length),
            !round && section > 0 ? 4 * length : length);
    }

    /// <summary>A ring that is named with neither radius nor diameter is in the measure that the disk itself is.</summary>
    private (string Name, double Factor)? Resolve(string written, bool diameters)
    {
        (string name, double factor) = (Key(written), IsDisk) switch
        {
            ("diameter", true) => ("radius", 0.5),
            ("supportradius", true) => ("support-radius", 1),
            ("supportdiameter", true) => ("support-radius", 0.5),
            ("support", true) => ("support-radius", diameters ? 0.5 : 1),
            ("loadradius", true) => ("load-radius", 1),
            ("loaddiameter", true) => ("load-radius", 0.5),
            ("load", true) => ("load-radius", diameters ? 0.5 : 1),
            ("span" or "outerspan" or "supportspan", false) => ("outer", 1),
            ("innerspan" or "loadspan", false) => ("inner", 1),
            ("thickness" or "height", false) => ("depth", 1),
            ("gaugelength", false) => ("length", 1),
            (var key, _) => (key, 1.0),
        };
        return Shapes[Shape].Contains(name) ? (name, factor) : null;
    }
}
