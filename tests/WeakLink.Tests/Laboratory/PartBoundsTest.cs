using WeakLink.Engine.Laboratory;
using WeakLink.Tests.Estimation;
using WeakLink.V1;

namespace WeakLink.Tests.Laboratory;

/// <summary>A part with 1000 mm^2 in uniform tension at 200 MPa.</summary>
public class PartBoundsTest
{
    private readonly List<string> warnings = [];

    /// <summary>The part is the specimen itself, so the bounds are those of Thoman, Bain and Antle on its strength.</summary>
    [Fact]
    public void AtTheBoundsOnStrength_PfHasTheCharacteristicValueAsABound()
    {
        StrengthFitResult fitted = Fit(new Random(1), "tension:surface=1000");
        foreach ((int side, double stress) in fitted.Fits[0].StrengthBounds.Index())
        {
            Close.Relative(1 - Math.Exp(-1), Bounds(fitted.Materials[0], stress)[1 - side], 0.004);
        }
    }

    [Fact]
    public void ThirtyBars_LeaveOrdersOfMagnitudeOpen_AndADataSheetSaysTheSame()
    {
        Material material = Fit(new Random(2), Lab.FourPoint).Materials[0];
        double[] bounds = Bounds(material, 200);
        Assert.InRange(bounds[1] / bounds[0], 50, 1e4);
        material.Surface[0].Sample = new SampleStatistics { Specimens = 30, Specimen = Lab.FourPoint };
        Assert.All(bounds.Zip(Bounds(material, 200)), pair => Assert.InRange(pair.First / pair.Second, 0.5, 2));
        Assert.Empty(warnings);
    }

    [Fact]
    public void OneMaterialUsedTwice_HasOneError()
    {
        Material material = Fit(new Random(3), Lab.FourPoint).Materials[0];
        double[] twice = PartBounds.Of([Part(material, 150), Part(material.Clone(), 150)], 0, warnings);
        Assert.All(Bounds(material, 150).Zip(twice), pair => Close.Relative(2 * pair.First, pair.Second, 1e-4));
    }

    [Fact]
    public void EditedParametersAndBrokenTables_AreNamed()
    {
        Material material = Fit(new Random(4), Lab.FourPoint).Materials[0];
        material.Surface[0].Sigma0[0] *= 0.8;
        Bounds(material, 200);
        Assert.Contains("far from", Assert.Single(warnings));
        material.Surface[0].Sample.M.RemoveAt(0);
        Assert.Contains("one length", Assert.Throws<InputException>(() => Bounds(material, 200)).Message);
    }

    private static StrengthFitResult Fit(Random random, string specimen) => StrengthFitter.Run(new StrengthFitRequest
    {
        Records = { Enumerable.Range(0, 30).Select(_ => new SpecimenRecord { Stress = random.Weibull(20, 400) }) },
        Specimen = specimen,
        MakeMaterials = true,
    });

    private static PartPopulation Part(Material material, double stress)
    {
        double Risk(double m, double sigma0) => 1000 * Math.Pow(stress / sigma0, m);
        FlawPopulation flaws = material.Surface[0];
        return new PartPopulation(material, V1.Flaws.Surface, flaws, Risk(flaws.M[0], flaws.Sigma0[0]), Risk);
    }

    private double[] Bounds(Material material, double stress) => PartBounds.Of([Part(material, stress)], 0, warnings);
}
