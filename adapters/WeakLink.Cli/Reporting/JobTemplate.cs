using System.Text;
using WeakLink.Adapters;
using WeakLink.Cli.Jobs;
using WeakLink.V1;
using static WeakLink.Cli.SummaryText;

namespace WeakLink.Cli.Reporting;

/// <summary>
/// A commented job file. Only what the result file or the user states is in force. Every guess is a comment, since a
/// wrong unit, plane or selection lowers the risk without a sign.
/// </summary>
internal sealed class JobTemplate
{
    private const int MostListed = 20;

    private readonly StringBuilder text = new();
    private readonly List<string> missing = [];
    private readonly Job job;
    private readonly StressModel model;
    private readonly Inspection found;

    /// <summary>The job holds what the user gave, and the path that the text will have.</summary>
    public JobTemplate(Job job, StressModel model, Inspection found, bool setIsGiven)
    {
        (this.job, this.model, this.found) = (job, model, found);
        Comment("A WeakLink job. Lines that start with # are not in force. Paths are relative to this file.");
        string title = found.Title.Length > 0 ? $", title {Quoted(found.Title)}" : "";
        Comment($"The model: {found.Nodes} nodes, {found.Elements} elements, format {found.Format}{title}.");
        foreach (string warning in found.Warnings)
        {
            Comment($"Warning: {warning}");
        }

        Key(true, "results", Place(job.Results.Path));
        if (job.Results.Options.MeshPath is { } mesh)
        {
            Key(true, "mesh", Place(mesh));
        }

        if (job.Results.Options.Settings is { Count: > 0 } settings)
        {
            IEnumerable<string> entries = settings.Select(setting => $"{Quoted(setting.Key)} = {Quoted(setting.Value)}");
            Key(true, "reader", $"{{ {string.Join(", ", entries)} }}");
        }

        WriteUnits();
        WriteResultSets(setIsGiven);
        WriteSheets();
        WriteSymmetry();
        WriteMaterial();
        WriteLoads();
    }

    public string Text => text.ToString();

    /// <summary>The keys that the user must give before the job can run.</summary>
    public IReadOnlyList<string> Missing => missing;

    /// <summary>A TOML string. Its only escapes are those that <see cref="TomlFile"/> keeps in a path.</summary>
    private static string Quoted(string value)
    {
        string escaped = OneLine(value.Replace(@"\", @"\\", StringComparison.Ordinal));
        return $"\"{escaped.Replace("\"", @"\u0022", StringComparison.Ordinal)}\"";
    }

    private static string OneLine(string value) =>
        string.Concat(value.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? $@"\u{(int)c:X4}" : $"{c}"));

    /// <summary>Adding zero turns -0 into 0.</summary>
    private static string Triple(Vector3D vector) => $"[{vector.X + 0.0:G7}, {vector.Y + 0.0:G7}, {vector.Z + 0.0:G7}]";

    private string Place(string path) =>
        Quoted(Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(job.Path ?? "job.toml"))!, path)
            .Replace(Path.DirectorySeparatorChar, '/'));

    private void Comment(string line) => text.Append("# ").Append(OneLine(line)).Append('\n');

    private void Paragraph(params string[] lines)
    {
        text.Append('\n');
        Array.ForEach(lines, Comment);
    }

    private void Key(bool inForce, string key, string value, string remark = "") =>
        text.Append(inForce ? "" : "# ").Append(key).Append(" = ").Append(value)
            .Append(remark.Length > 0 ? $"   # {OneLine(remark)}" : "").Append('\n');

    private void WriteUnits()
    {
        string units = job.Analysis.Units.Length > 0 ? job.Analysis.Units : found.Units;
        if (units.Length > 0)
        {
            string source = job.Analysis.Units.Length > 0 ? "given" : "the file states them";
            Paragraph($"The model's length and stress, as {source}.");
            Key(true, "units", Quoted(units));
        }
        else
        {
            double modulus = found.Materials.Select(material => material.YoungsModulus).DefaultIfEmpty().Max();
            Paragraph("FILL IN: the file does not state its length and stress, such as mm-MPa, m-Pa or in-psi.");
            Comment($"In its own units the model is {Number(FlatSides.Extent(model))} across"
                + (found.HasMaxPrincipal ? $", its peak stress is {Number(found.MaxPrincipal)}" : "")
                + (modulus > 0 ? $", and Young's modulus is {Number(modulus)}." : "."));
            Key(false, "units", Quoted(modulus switch { > 2e9 => "m-Pa", > 2e6 => "in-psi", _ => "mm-MPa" }));
            missing.Add("units");
        }

        if (found.TemperatureRange is [double least, double most] && found.TemperatureUnit.Length == 0)
        {
            Key(false, "temperature_unit", Quoted("C"),
                $"or K, F, R. Temperatures are {Number(least)} to {Number(most)}; needed if the material depends on them");
        }
    }

    private void WriteResultSets(bool given)
    {
        if (found.Sets == 0)
        {
            return;
        }

        Paragraph("The result sets. Default: the last.");
        foreach ((int index, ResultSet set) in found.ResultSets.Index())
        {
            if (index < MostListed / 2 || index >= found.Sets - (MostListed / 2) || index + 1 == found.Set)
            {
                string caution = set.Refusal.Length > 0 ? ", cannot be analysed" : set.ArbitraryScale ? ", needs a scale" : "";
                Comment($"  {index + 1}: {(set.Name.Length > 0 ? $"{Quoted(set.Name)} " : "")}at time {set.Time:G6}{caution}");
            }
            else if (index == MostListed / 2)
            {
                Comment("  ...");
            }
        }

        Key(given, "set", $"{found.Set}");
        if (found.ResultSets.ElementAtOrDefault(found.Set - 1) is { ArbitraryScale: true })
        {
            missing.Add("service.scale");
        }
    }

    private void WriteSheets()
    {
        ElementBlock[] sheets =
            [.. model.Elements.Where(block => block.Shape.IsSheet() && block is { SkipReason: "", UnsupportedReason: "" })];
        if (sheets.Any(block => block.Formulation == Formulation.Unspecified))
        {
            Paragraph("FILL IN: the file does not say what its triangles and quadrilaterals model.");
            Key(false, "formulation", Quoted("plane-stress"), "or plane-strain, axisymmetric, shell");
            missing.Add("formulation");
        }

        ElementBlock[] bare = Array.FindAll(
            sheets, block => block.Formulation != Formulation.Axisymmetric && !block.Thickness.Any(value => value > 0));
        if (bare.Length > 0)
        {
            Paragraph("The file gives no thickness. Shells need one, and plane elements are otherwise one unit thick.");
            Key(false, "thickness", "1.0", "in the model's unit");
            if (bare.Any(block => block.Formulation == Formulation.Shell))
            {
                missing.Add("thickness");
            }
        }
    }

    private void WriteSymmetry()
    {
        Paragraph("If the model is only a piece of the part, say how many pieces make it. Too few lower the risk.");
        Key(false, "copies", $"{(found.Sectors > 0 ? found.Sectors : 1)}",
            found.Sectors > 0 ? "the default: the model's sectors, whose cuts need no plane below" : "the default");
        FlatSide[] sides = FlatSides.LikelyCuts(model, found.HasSet ? model.ReadSet(found.Set) : []);
        if (sides.Length == 0)
        {
            Paragraph("No side of the model looks like a symmetry plane. Faces on such a plane have no surface flaws.");
            Key(false, "symmetry", "[{ point = [0, 0, 0], normal = [1, 0, 0] }]");
            return;
        }

        Paragraph(
            "These flat sides may be symmetry planes, or held or loaded faces. Keep only those on which the model was cut:",
            "faces on them have no surface flaws, so a wrong plane lowers the risk. "
            + "Each plane at right angles doubles `copies`.");
        WriteWedges(sides);
        Comment("symmetry = [");
        foreach (FlatSide side in sides)
        {
            // A doubtful plane stays a comment when the whole list is put in force: it may be the face that breaks.
            (string mark, string reason) = side switch
            {
                { CarriesStress: false } =>
                    ("# ", "through the origin, but little stress crosses it: it may well be a free surface"),
                { Offset: 0 } => ("", "through the origin, and stress crosses it"),
                _ => ("# ", "stress crosses it, but it is off the origin"),
            };
            Comment($"  {mark}{{ point = {Triple(side.Offset * side.Normal)}, normal = {Triple(side.Normal)} }},   # {reason}");
        }

        Comment("]");
    }

    /// <summary>Points out the pairs of planes whose angle divides a ring evenly.</summary>
    private void WriteWedges(FlatSide[] sides)
    {
        for (int second = 1; second < sides.Length; second++)
        {
            for (int first = 0; first < second; first++)
            {
                double degrees = double.RadiansToDegrees(Math.Acos(-sides[first].Normal.Dot(sides[second].Normal)));
                double pairs = 180 / degrees;
                if (degrees is > 0.1 and < 89 && Math.Abs(pairs - Math.Round(pairs)) < 0.05)
                {
                    Comment($"Planes {first + 1} and {second + 1} meet at {degrees:G4} degrees: "
                        + $"{2 * Math.Round(pairs)} such wedges make a ring.");
                }
            }
        }
    }

    private void WriteMaterial()
    {
        Paragraph("Materials are in MPa, mm, s and degrees Celsius, whatever the model's units. "
            + "Repeat this table for each brittle one.");
        text.Append("[[material]]\n");
        if (job.MaterialFiles is [var file])
        {
            Key(true, "file", Place(file));
            WriteElements();
        }
        else
        {
            Key(false, "file", Quoted("material.toml"), "as `weaklink fit strength --out` writes it");
            WriteElements();
            WriteFlaws();
        }
    }

    private void WriteElements()
    {
        if (found.Unsupported.Count > 0)
        {
            missing.Add("elements");
            Comment("FILL IN: which elements are of it. Give one name, or a list.");
        }
        else
        {
            Comment("Which elements are of it: one name, or a list. Default: all.");
        }

        (string Name, string Remark)[] choices = [.. Selections()];
        foreach ((string name, string remark) in choices.Take(2 * MostListed))
        {
            Key(false, "elements", Quoted(name), remark);
        }

        if (choices.Length > 2 * MostListed)
        {
            Comment($"... and {choices.Length - (2 * MostListed)} more, which `weaklink inspect --json` lists.");
        }
    }

    private IEnumerable<(string Name, string Remark)> Selections()
    {
        if (found.Unsupported.Count > 0)
        {
            IEnumerable<string> types = found.Unsupported.Select(type => $"{type.Count} of type {type.Type} ({type.Reason})");
            yield return ("with-stress", $"leaves out what cannot be analysed: {string.Join(", ", types)}");
        }

        foreach (var material in found.Materials)
        {
            string modulus = material.HasYoungsModulus ? $" with E = {Number(material.YoungsModulus)}" : "";
            string poisson = material.HasPoisson ? $", Poisson's ratio {material.Poisson:G4}" : "";
            yield return (material.Name.Length > 0 ? material.Name : $"{material.Id}", $"a material{modulus}{poisson}");
        }

        foreach (var set in found.NamedSets.Where(set => set.Kind == NamedSet.Types.Kind.Elements))
        {
            yield return (set.Name, $"a set of {set.Count}");
        }
    }

    private void WriteFlaws()
    {
        missing.Add("material");
        double[] ratios = [.. found.Materials.Where(host => host.HasPoisson).Select(host => host.Poisson).Distinct()];
        (string poisson, string remark) = ratios is [double only] ? ($"{only:G6}", "the model's") : ("", "Poisson's ratio");
        Key(false, "poisson", poisson, remark);
        Paragraph("FILL IN: name a material file above, or complete one or both of these tables.");
        (string, string, int)[] tables = [("volume", "penny", 3), ("surface", "semicircular", 2)];
        foreach ((string flaws, string crack, int dimension) in tables)
        {
            Comment($"[material.{flaws}]");
            Key(false, "model", Quoted("shetty"), "or pia, nsa, coplanar");
            Key(false, "crack", Quoted(crack));
            Key(false, "shetty_c", "0.82");
            Key(false, "m", "", "the Weibull modulus");
            Key(false, "sigma0", "", $"the scale parameter in MPa mm^({dimension}/m), not a specimen's characteristic strength");
            text.Append(dimension == 3 ? "\n" : "");
        }
    }

    private void WriteLoads()
    {
        Paragraph(
            "Default: fast fracture. A load that lasts needs the crack growth parameters N and B beside m and sigma0.",
            "[service]");
        string history = found.Sets > 1 ? "; history, with no time, runs through the result sets" : ", history";
        Key(false, "load", Quoted("static"), $"or fast, ramp, cyclic{history}");
        Key(false, "time", "3600", "seconds");
        Key(false, "scale", "1.0", "multiplies the stresses");
        Paragraph("Asks for the allowable load, the life and the proof load.", "[target]");
        Key(false, "pf", "1e-6");
    }
}
