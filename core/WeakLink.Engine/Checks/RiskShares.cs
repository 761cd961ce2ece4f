using WeakLink.Core.Integration;

namespace WeakLink.Engine.Checks;

/// <summary>How a part's risk is spread. Shares sum to 1, or to 0 if there is no risk.</summary>
internal static class RiskShares
{
    /// <summary>With no scale parameters, the regions that have any risk count alike.</summary>
    public static double[] OfRegions(Part part, Integral[] integrals)
    {
        double top = integrals.Max(integral => integral.Log2Risk);
        double[] sizes = Array.ConvertAll(
            integrals, integral => integral.Total.Risk == 0 ? 0 : part.HasScales ? double.Exp2(integral.Log2Risk - top) : 1);
        double sum = Math.Max(sizes.Sum(), 1);
        return Array.ConvertAll(sizes, size => size / sum);
    }

    /// <summary>By element index.</summary>
    public static double[] OfElements(Part part, Integral[] integrals)
    {
        double[] shares = new double[part.Mesh.ElementCount], ofRegions = OfRegions(part, integrals);
        for (int region = 0; region < integrals.Length; region++)
        {
            (Patch[] patches, Integral integral) = (part.Regions[region].Domain.Patches, integrals[region]);
            for (int i = 0; ofRegions[region] > 0 && i < patches.Length; i++)
            {
                shares[patches[i].Element] += ofRegions[region] * (integral.Parts[i].Risk / integral.Total.Risk);
            }
        }

        return shares;
    }
}
