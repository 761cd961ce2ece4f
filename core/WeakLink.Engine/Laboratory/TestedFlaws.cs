using Google.Protobuf.Collections;
using WeakLink.Core.Flaws;
using WeakLink.Core.Specimens;
using WeakLink.Engine.Jobs;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>A material's flaw population at the one temperature of a test.</summary>
/// <param name="Flaws">Its kind.</param>
/// <param name="Source">As the material has it.</param>
/// <param name="Poisson">NaN if the material has none.</param>
/// <param name="Parameters">At the temperature.</param>
/// <param name="Values">What a specimen's integral needs of them.</param>
internal sealed record TestedFlaws(
    Flaws Flaws, FlawPopulation Source, double Poisson, FlawParameters Parameters, SpecimenFlaws Values)
{
    public string Label => Source.Name.Length > 0 ? Source.Name : Flaws.Word();

    /// <summary>Walker's exponent, which marks a B that is per cycle.</summary>
    public double? Q => Source.Q.Count > 0 ? Parameters.Q : null;

    public static RepeatedField<FlawPopulation> ListOf(Material material, Flaws flaws) =>
        flaws == Flaws.Volume ? material.Volume : flaws == Flaws.Surface ? material.Surface : material.Edge;

    /// <summary>A material with just one population; Poisson's ratio may be NaN.</summary>
    public static Material Alone(Flaws flaws, FlawPopulation source, double poisson)
    {
        Material material = double.IsNaN(poisson) ? new() : new() { Poisson = poisson };
        ListOf(material, flaws).Add(source);
        return material;
    }

    public static TestedFlaws Of(Flaws flaws, FlawPopulation source, double poisson) =>
        All(Alone(flaws, source, poisson), null)[0];

    /// <summary>The material's populations, without its pores.</summary>
    public static TestedFlaws[] All(Material material, double? temperature) =>
        [.. MaterialRules.Populations(material).Where(spec => spec.Pores is null)
            .Select(spec => At(spec, material, temperature))];

    private static TestedFlaws At(FlawSpec spec, Material material, double? temperature)
    {
        Population population = spec.Population;
        if (!spec.HasScale || (spec.Given.N.Count > 0) != (spec.Given.B.Count > 0))
        {
            throw new InputException($"{spec.Label}: {(spec.HasScale ? "one of N and B" : "sigma0")} is missing. Add it.");
        }

        double row = 0;
        if (population.VariesWithTemperature)
        {
            double degrees = temperature
                ?? throw new InputException($"{spec.Label}: the parameters depend on temperature. Give the temperature.");
            Given.Between(degrees, population.Temperatures[0], population.Temperatures[^1], "the temperature");
            row = population.RowOf(degrees);
        }

        FlawParameters at = population.ParametersAt(row);
        Criterion criterion = population.Criterion with { B = population.Exact(row, null).Shear };
        var values = new SpecimenFlaws(population.Flaws, criterion, at.M, at.Sigma0, at.Threshold, at.N, at.B);
        return new TestedFlaws(spec.Flaws, spec.Given, material.HasPoisson ? material.Poisson : double.NaN, at, values);
    }
}
