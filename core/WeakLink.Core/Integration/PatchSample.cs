using System.Runtime.CompilerServices;

namespace WeakLink.Core.Integration;

/// <summary>Picks some patches and weights them to stand for all: systematic sampling, in order of their risk.</summary>
internal static class PatchSample
{
    // Risks with the same exponent and first four bits count as equal, which orders them without a sort.
    private const int Shift = 48, Classes = 1 << 15;

    /// <summary>About <c>count</c> of a domain's patches; the domain itself if it has no more.</summary>
    /// <param name="domain">The domain.</param>
    /// <param name="integral">Its integral under some load.</param>
    /// <param name="count">How many.</param>
    /// <param name="power">A patch's chance follows its risk to this power. Below 1, the sample also serves other loads.</param>
    [MethodImpl(Hot)]
    public static Domain Sampled(this Domain domain, Integral integral, int count, double power)
    {
        if (domain.Patches.Length <= count)
        {
            return domain;
        }

        int[] members = new int[Classes];
        foreach (Estimate part in integral.Parts)
        {
            members[ClassOf(part)]++;
        }

        // Each class takes up the sum of chances where the one above it leaves off.
        double[] chances = Chances(members, count, power), reached = new double[Classes];
        reached[^1] = 0.5;
        for (int rank = Classes - 1; rank > 0; rank--)
        {
            double end = reached[rank] + (members[rank] * chances[rank]);
            reached[rank - 1] = end - Math.Floor(end);
        }

        List<Patch> chosen = [];
        for (int i = 0; i < domain.Patches.Length; i++)
        {
            int rank = ClassOf(integral.Parts[i]);
            reached[rank] += chances[rank];
            if (reached[rank] >= 1)
            {
                reached[rank]--;
                chosen.Add(domain.Patches[i] with { Weight = domain.Patches[i].Weight / chances[rank] });
            }
        }

        return domain with { Patches = [.. chosen] };
    }

    private static int ClassOf(Estimate part) =>
        (int)(BitConverter.DoubleToInt64Bits(part.Risk + part.Error) >> Shift) & (Classes - 1);

    /// <summary>A tenth of the sample is spread evenly, as a patch with no risk may have some under another load.</summary>
    private static double[] Chances(int[] members, int count, double power)
    {
        double[] chances = new double[Classes];
        (double sum, double patches) = (0, 0);
        for (long rank = 0; rank < Classes; rank++)
        {
            chances[rank] = members[rank] > 0 ? Math.Pow(BitConverter.Int64BitsToDouble(rank << Shift), power) : 0;
            (sum, patches) = (sum + (members[rank] * chances[rank]), patches + members[rank]);
        }

        double even = Math.Max(sum / patches / 10, 1e-250), step = (sum + (even * patches)) / count;
        for (int rank = 0; rank < Classes; rank++)
        {
            chances[rank] = Math.Min(1, (chances[rank] + even) / step);
        }

        return chances;
    }
}
