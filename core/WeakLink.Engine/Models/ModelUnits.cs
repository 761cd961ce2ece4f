using WeakLink.V1;

namespace WeakLink.Engine.Models;

/// <summary>The factors from a model's units to mm, MPa and degrees Celsius; <c>Celsius</c> is null if nobody has said.</summary>
internal sealed record ModelUnits(string Name, double Length, double Stress, (double Factor, double Offset)? Celsius)
{
    public static ModelUnits AsStored { get; } = new("", 1, 1, null);

    public static ModelUnits Of(ModelHeader header, Analysis analysis, Remarks remarks)
    {
        string name = analysis.Units.Length > 0 ? analysis.Units : header.Units;
        if (name.Length == 0)
        {
            throw new InputException(
                "the results do not state their units. Give units = \"mm-MPa\" (or m-Pa, in-psi, ...) in the job, or --units.");
        }

        (double length, double stress) = Units.OfModel(name);
        remarks.AddIf(
            header.Units.Split('-', 2) is [var ownLength, var ownStress]
                && (Units.Millimetres(ownLength) != length || Units.Megapascals(ownStress) != stress),
            $"the results state the units {header.Units}, but {name} were given and are used. "
            + "Remove the given units unless the file is wrong.");
        string temperature = analysis.TemperatureUnit.Length > 0 ? analysis.TemperatureUnit : header.TemperatureUnit;
        return new ModelUnits(name, length, stress, temperature.Length > 0 ? Units.Celsius(temperature) : null);
    }
}
