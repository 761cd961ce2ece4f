using WeakLink.V1;

namespace WeakLink.Engine.Jobs;

/// <summary>Checks the values of one table of a job, and names that table in what it refuses.</summary>
internal readonly record struct Rules(string Place)
{
    /// <summary>For the job's own keys, and for what concerns no one table.</summary>
    public static Rules OfJob => new("");

    public InputException Fault(string causeAndRemedy) => new(Place.Length > 0 ? $"{Place}: {causeAndRemedy}" : causeAndRemedy);

    public void Require(bool condition, string causeAndRemedy)
    {
        if (!condition)
        {
            throw Fault(causeAndRemedy);
        }
    }

    /// <summary>Refuses a given value that is not finite or not allowed. <c>allowed</c> completes "It must be".</summary>
    public void Value(string key, bool given, double value, Func<double, bool> isAllowed, string allowed)
    {
        if (given && !(double.IsFinite(value) && isAllowed(value)))
        {
            string sign = value < 0 && !isAllowed(-1e-9) ? ", which is negative" : "";
            throw Fault($"{key} is {value}{sign}. It must be {allowed}.");
        }
    }

    public void Known<T>(string key, T value)
        where T : struct, Enum =>
            Require(Enum.IsDefined(value), $"{key} has the value {value}, which this release does not know. Use a later one.");

    public void Temperature(bool given, double value) =>
        Value("temperature", given, value, t => t is >= -273.15 and < 1e5, "in degrees Celsius, from -273.15");

    public void CompressionCutoff(bool given, double value) =>
        Value("compression_cutoff", given, value, cutoff => cutoff >= 1, "1 or more; CARES uses 3");

    public void Scale(string key, bool given, double value) =>
        Value(key, given, value, scale => Math.Abs(scale) < 1e15, "a factor on the stresses");

    public void Time(string key, bool given, double value) =>
        Value(key, given, value, time => time is >= 0 and <= 1e30, "0 or more, up to 1e30");

    /// <summary>Checks the analysis's own keys, which need no model.</summary>
    public static void Check(Analysis analysis)
    {
        Rules rules = OfJob;
        rules.Require(
            analysis.Material.Count > 0, "there is no material. Add a [[material]] with its flaws, or give --material.");
        rules.Value("tolerance", analysis.HasTolerance, analysis.Tolerance, e => e is >= 1e-9 and <= 0.5, "from 1e-9 to 0.5");
        rules.Value(
            "copies", analysis.HasCopies, analysis.Copies,
            count => count is >= 1 and <= 1e15, "1 or more: how many of the modelled piece make the part");
        rules.Value(
            "thickness", analysis.HasThickness, analysis.Thickness,
            length => length is > 0 and < 1e15, "above 0, in the model's unit of length");
        rules.Value(
            "edge_angle", analysis.HasEdgeAngle, analysis.EdgeAngle,
            angle => angle is > 0 and < 180, "between 0 and 180 degrees");
        rules.CompressionCutoff(analysis.HasCompressionCutoff, analysis.CompressionCutoff);
        rules.Temperature(analysis.HasTemperature, analysis.Temperature);
        rules.Known("integration", analysis.Integration);
        rules.Known("formulation", analysis.Formulation);
        rules.Require(analysis.Formulation != Formulation.Solid,
            "formulation is for triangles and quadrilaterals, and cannot be solid. Remove it.");
        _ = analysis.Units.Length > 0 ? Units.OfModel(analysis.Units) : default;
        _ = analysis.TemperatureUnit.Length > 0 ? Units.Celsius(analysis.TemperatureUnit) : default;
        foreach ((int index, Plane plane) in analysis.Symmetry.Index())
        {
            new Rules($"symmetry plane {index + 1}").Require(
                plane is { Point.Count: 3, Normal.Count: 3 }
                    && plane.Point.Concat(plane.Normal).All(value => Math.Abs(value) < 1e100)
                    && plane.Normal.Any(value => Math.Abs(value) > 1e-100),
                "give a point and a normal that is not zero, with three numbers each.");
        }

        if (analysis.Target is { } target)
        {
            rules = new Rules("target");
            rules.Require(target.HasPf, "pf is missing. Give the failure probability that the design may have, such as 1e-6.");
            rules.Value("pf", true, target.Pf, pf => pf is > 1e-250 and < 1, "between 0 and 1, such as 1e-6");
        }
    }
}
