using MathNet.Numerics.Interpolation;
using WeakLink.Core.Pores;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>A checked pore population, and its risk per volume under any stress.</summary>
internal sealed class PoreRisk
{
    private const double LeastStress = 1e-2;
    private const double MostStress = 1e5;

    private readonly Lazy<EquivalentTension> tension;
    private readonly Lazy<CubicSpline> logCoefficient;

    /// <summary>Checks the population; the porosity may be missing. Poisson's ratio is NaN if the material has none.</summary>
    public PoreRisk(PorePopulation pores, double poisson)
    {
        double m = Given.Between(Given.Needed(pores.HasM, pores.M, "the pores' m"), 1, 200, "the pores' m");
        if (double.IsNaN(poisson))
        {
            throw new InputException("the stress at a pore depends on Poisson's ratio. Give poisson.");
        }

        Sizes = SizesOf(pores);
        bool paperFit = Given.Known(pores.Constant, "the constant") == CavityConstant.PaperFit;
        Cavity = new Cavity(
            m,
            Given.Needed(pores.HasSigma0, pores.Sigma0, "the pores' sigma0"),
            pores.HasToughness ? Given.Toughness(pores.Toughness) : 0,
            paperFit ? Cavity.FittedConstant(m) : Cavity.ComputedConstant(m, poisson));
        Porosity = pores.HasPorosity
            ? Given.Between(pores.Porosity, 1e-12, 0.5, "the porosity, as a share of the volume,")
            : null;
        Warnings = [.. Doubts(pores)];
        tension = new(() => new EquivalentTension(m, poisson));
        logCoefficient = new(TabulateCoefficient);
    }

    public Cavity Cavity { get; }

    public PoreSizes Sizes { get; }

    public double? Porosity { get; }

    /// <summary>To be shown with any result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The pores of a material, which must have a porosity.</summary>
    /// <exception cref="InputException">The population is at fault.</exception>
    public static PoreRisk Of(Material material, PorePopulation pores) => pores.HasPorosity
        ? new PoreRisk(pores, Given.Poisson(material.HasPoisson, material.Poisson))
        : throw new InputException("a material's pores need a porosity. Give it, as a share of the volume.");

    /// <summary>
    /// The remote tension that is as severe as these principal stresses, given in any order. It scales with them.
    /// </summary>
    public double EquivalentStress(double first, double second, double third) => tension.Value.Of(first, second, third);

    /// <summary>The natural logarithm of the risk per mm^3 under a remote tension in MPa.</summary>
    public double LogIntensity(double stress) => (Cavity.M * Math.Log(stress / Cavity.Sigma0))
        + logCoefficient.Value.Interpolate(Math.Log(Math.Clamp(stress, LeastStress, MostStress)));

    /// <summary>The risk per mm^3 under principal stresses in MPa, in any order. Any thread may ask.</summary>
    public double Intensity(double first, double second, double third) =>
        Math.Exp(LogIntensity(EquivalentStress(first, second, third)));

    private static PoreSizes SizesOf(PorePopulation pores)
    {
        if (pores.Radius.Count is 0 or > 1000 || (pores.Share.Count > 0 && pores.Share.Count != pores.Radius.Count))
        {
            throw new InputException(
                "pores need from 1 to 1000 radii, and either no share or one for each radius. Give them, in mm.");
        }

        double[] shares = pores.Share.Count > 0
            ? [.. pores.Share.Select(share => Given.Between(share, 0, 1e100, "a pore share"))]
            : [.. pores.Radius.Select(_ => 1.0)];
        double total = Given.Positive(shares.Sum(), "the sum of the pore shares");
        double[] radii = [.. pores.Radius.Select(radius => Given.Between(radius, 1e-7, 1e3, "a pore radius, in mm,"))];
        return new PoreSizes(
            [.. radii.Zip(shares, (radius, share) => (radius, share / total))],
            Given.Between(pores.Spread, 0, 3, "the pores' spread"));
    }

    private static IEnumerable<string> Doubts(PorePopulation pores)
    {
        if (pores.Porosity > 0.1)
        {
            yield return $"At a porosity of {pores.Porosity} the pores raise each other's stress. "
                + "The model leaves that out, so the risk is too low.";
        }

        if (pores.Constant == CavityConstant.PaperFit)
        {
            yield return "The paper's fit to C gives a risk several times below the integral that it stands for. "
                + "Use it only to compare with the paper.";
        }
    }

    /// <summary>What is left after (stress / sigma0)^m is the mean of D^m, a smooth step in the stress's logarithm.</summary>
    private CubicSpline TabulateCoefficient()
    {
        List<(double Radius, double Share)> sizes = Sizes.Points();
        double[] stresses = Given.LogSpaced(LeastStress, MostStress, 400);
        double LogAt(double stress) => Math.Log((Cavity with { Sigma0 = stress }).Intensity(sizes, Porosity!.Value, stress));
        return CubicSpline.InterpolateNaturalSorted(Array.ConvertAll(stresses, Math.Log), Array.ConvertAll(stresses, LogAt));
    }
}
