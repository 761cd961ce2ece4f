using Google.Protobuf.Collections;
using WeakLink.Core.Flaws;
using WeakLink.Engine.Laboratory;
using WeakLink.V1;

namespace WeakLink.Engine.Jobs;

/// <summary>One flaw population of an analysis: as it was given, and as the core takes it.</summary>
/// <param name="Material">The material's position in the analysis.</param>
/// <param name="MaterialName">Its name, or else its elements or its number.</param>
/// <param name="Flaws">Where the flaws lie.</param>
/// <param name="Given">The population's message.</param>
/// <param name="Population">With a scale parameter of 1 where none is given.</param>
internal sealed record FlawSpec(int Material, string MaterialName, Flaws Flaws, FlawPopulation Given, Population Population)
{
    /// <summary>Of pores, whose <see cref="Population"/> only stands in with their m and sigma0.</summary>
    public PoreRisk? Pores { get; init; }

    public bool HasScale => Given.Sigma0.Count > 0;

    public string Label => MaterialRules.Label(MaterialName, Flaws, Given);
}

/// <summary>Checks materials, and turns them into the core's populations.</summary>
internal static class MaterialRules
{
    public static string Label(string material, Flaws flaws, FlawPopulation given) =>
        $"material {material}, {flaws.Word()} flaws{(given.Name.Length > 0 ? $" \"{given.Name}\"" : "")}";

    /// <summary>The populations of a material: volume, surface, edge, then pores.</summary>
    /// <param name="material">The material.</param>
    /// <param name="index">Its position in the analysis.</param>
    /// <param name="cutoff">The analysis's compression cutoff.</param>
    /// <param name="paris">Whether Q is N.</param>
    public static FlawSpec[] Populations(
        Material material, int index = 0, double cutoff = double.PositiveInfinity, bool paris = false)
    {
        string name = material.Name.Length > 0 ? material.Name
            : material.Elements.Count > 0 ? string.Join(", ", material.Elements)
            : $"{index + 1}";
        Rules rules = new($"material {name}");
        rules.Value("poisson", material.HasPoisson, material.Poisson, value => value is > -1 and < 0.5, "above -1 and below 0.5");
        rules.Value(
            "youngs_modulus", material.HasYoungsModulus, material.YoungsModulus,
            value => value is > 0 and < 1e7, "in MPa, so above 0 and below 1e7");
        rules.CompressionCutoff(material.HasCompressionCutoff, material.CompressionCutoff);
        rules.Require(
            material.Volume.Count + material.Surface.Count + material.Edge.Count + material.Pores.Count > 0,
            "it has no flaws. Add a volume, surface or edge table with model, m and sigma0.");
        cutoff = material.HasCompressionCutoff ? material.CompressionCutoff : cutoff;
        double poisson = material.HasPoisson ? material.Poisson : double.NaN;
        return
        [
            .. material.Volume.Select(given => OfCracks(Flaws.Volume, given)),
            .. material.Surface.Select(given => OfCracks(Flaws.Surface, given)),
            .. material.Edge.Select(given => OfCracks(Flaws.Edge, given)),
            .. material.Pores.Select(OfPores),
        ];

        FlawSpec OfPores(PorePopulation given)
        {
            PoreRisk pores = PoreRisk.Of(material, given);
            var standIn = new FlawPopulation { Name = "pores", M = { given.M }, Sigma0 = { given.Sigma0 } };
            var population = new Population(FlawKind.Volume, Criterion.Pia, new FlawParameters(given.M, given.Sigma0));
            return new FlawSpec(index, name, Flaws.Volume, standIn, population) { Pores = pores };
        }

        FlawSpec OfCracks(Flaws flaws, FlawPopulation given) =>
            new(index, name, flaws, given, Build(new Rules(Label(name, flaws, given)), flaws, given, poisson, cutoff, paris));
    }

    private static Population Build(Rules rules, Flaws flaws, FlawPopulation given, double poisson, double cutoff, bool paris)
    {
        int count = Math.Max(1, given.Temperature.Count);
        rules.Require(given.Temperature.Zip(given.Temperature.Skip(1)).All(pair => pair.First < pair.Second),
            "the temperatures must ascend. Sort them, with each parameter's list.");
        rules.Require(count <= 200, "there are over 200 temperatures, which is the limit.");
        given.Temperature.ToList().ForEach(temperature => rules.Temperature(true, temperature));
        rules.Require(given.M.Count > 0, "m, the Weibull modulus, is missing. Add it.");
        rules.Require(flaws != Flaws.Volume || given.Include.Count + given.Exclude.Count == 0,
            "include and exclude are for surface and edge flaws. Use the material's `elements`.");
        rules.CompressionCutoff(given.HasCompressionCutoff, given.CompressionCutoff);
        double[] m = Column("m", given.M, 0, value => value is >= 1 and <= 1000, "from 1 to 1000");
        double[] sigma0 = Column(
            "sigma0", given.Sigma0, 1,
            value => value is > 1e-6 and < 1e7, "above 0, and in MPa and mm whatever the model's units");
        double[] threshold = Column("threshold", given.Threshold, 0, value => value is >= 0 and < 1e6, "0 or more, in MPa");
        double[] n = Column(
            "N", given.N, 3, value => value is > 2 and <= 1000,
            "greater than 2, and at most 1000: the crack growth law has no solution for 2 or less");
        double[] b = Column("B", given.B, double.PositiveInfinity, value => value is > 1e-100 and < 1e100, "above 0, in MPa^2 s");
        double[] q = Column("Q", given.Q, 0, value => value is >= 0 and <= 1000, "from 0 to 1000");
        double[] c = Column(
            "shetty_c", given.ShettyC, double.NaN,
            value => value is >= 0.1 and <= 100, "from 0.1 to 100; most ceramics have 0.8 to 2");
        rules.Require(
            given.Sigma0.Count > 0 || count == 1, "a table of temperatures needs sigma0, as the risk is spread by it. Add it.");
        var kind = (FlawKind)(4 - (int)flaws);
        Func<double, Criterion> criterion = CriterionOf(rules, given, flaws, kind, poisson);
        b = given.N.Count > 0 ? b : [.. b.Select(_ => double.PositiveInfinity)];
        FlawParameters[] rows = [.. Enumerable.Range(0, count).Select(row =>
            new FlawParameters(m[row], sigma0[row], threshold[row], n[row], b[row], paris ? n[row] : q[row], c[row]))];
        return new Population(kind, criterion, [.. given.Temperature.DefaultIfEmpty()], rows,
            given.HasCompressionCutoff ? given.CompressionCutoff : cutoff);

        double[] Column(string key, RepeatedField<double> values, double absent, Func<double, bool> isAllowed, string allowed)
        {
            rules.Require(
                values.Count <= 1 || values.Count == count,
                $"{key} has {values.Count} values, but there are {given.Temperature.Count} temperatures. "
                + "Give one value, or one for each of `temperature`.");
            values.ToList().ForEach(value => rules.Value(key, true, value, isAllowed, allowed));
            return [.. Enumerable.Range(0, count)
                .Select(row => values.Count == 0 ? absent : values[Math.Min(row, values.Count - 1)])];
        }
    }

    private static Func<double, Criterion> CriterionOf(
        Rules rules, FlawPopulation given, Flaws flaws, FlawKind kind, double poisson)
    {
        rules.Known("model", given.Model);
        rules.Known("crack", given.Crack);
        rules.Require(given.Model != FlawModel.Unspecified || flaws == Flaws.Edge,
            "model is missing. Give pia, nsa, max-tensile, coplanar or shetty.");
        var model = (FractureModel)Math.Max(0, (int)given.Model - 1);
        Criterion? Of(Crack crack, double c) => Criterion.Of(model, (CrackShape)crack, kind, poisson, c);
        if (Of(given.Crack, 1) is not { } trial)
        {
            string[] fitting = [.. Enum.GetValues<Crack>().Where(crack => Of(crack, 1) is not null)
                .Select(crack => crack.Word())];
            string criterion = $"the {given.Model.Word()} criterion", misfit = $"does not fit {flaws.Word()} flaws.";
            string cause = given.Crack == Crack.Unspecified
                ? "crack is missing."
                : $"{criterion} with a {given.Crack.Word()} crack {misfit}";
            throw rules.Fault(fitting.Length == 0
                ? $"{criterion} {misfit} Use pia, nsa, coplanar or shetty."
                : $"{cause} Give crack as one of: {string.Join(", ", fitting)}.");
        }

        rules.Require(
            !double.IsNaN(trial.B), $"the {given.Crack.Word()} crack needs Poisson's ratio. Give `poisson` in the material.");
        rules.Require(given.ShettyC.Count > 0 || !double.IsNaN(Of(given.Crack, double.NaN)!.Value.B),
            "the shetty criterion needs shetty_c. Add it; most ceramics have 0.8 to 2.");
        return c => Of(given.Crack, c)!.Value;
    }
}
