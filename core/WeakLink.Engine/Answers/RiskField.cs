using System.Runtime.CompilerServices;
using Google.Protobuf.Collections;
using WeakLink.Core.Integration;
using WeakLink.Core.Vectors;
using WeakLink.V1;

namespace WeakLink.Engine.Answers;

/// <summary>Sums the populations' risks by element.</summary>
internal static class RiskField
{
    // Nine columns of this many rows stay under 4 MB.
    private const int Rows = 1 << 15;

    public static RiskBlock[] Of(Part part, Integral[] integrals, CancellationToken cancellation)
    {
        int[] elements = part.Selection.Elements;
        List<RiskBlock> blocks = [];
        for (int first = 0; first < elements.Length; first += Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            blocks.Add(Block(part, integrals, elements.AsSpan(first, Math.Min(Rows, elements.Length - first))));
        }

        // The field's own sum, as each element's risk is cut off by itself if it is too great for a number.
        double total = blocks.Sum(block => Sum(block.Risk.AsSpan()));
        foreach (RiskBlock block in blocks)
        {
            Span<double> risk = block.Risk.AsSpan(), origin = block.OriginProbability.AsSpan();
            for (int row = 0; total > 0 && row < risk.Length; row++)
            {
                origin[row] = risk[row] / total;
            }
        }

        return [.. blocks];
    }

    private static RiskBlock Block(Part part, Integral[] integrals, ReadOnlySpan<int> elements)
    {
        var block = new RiskBlock();
        elements.CopyTo(block.Elements.Extend(elements.Length));
        (RepeatedField<double> Risk, RepeatedField<double> Intensity)[] byKind =
        [
            (block.VolumeRisk, block.VolumeIntensity),
            (block.SurfaceRisk, block.SurfaceIntensity),
            (block.EdgeRisk, block.EdgeIntensity),
        ];
        foreach ((RepeatedField<double> one, RepeatedField<double> other) in byKind.Append((block.Risk, block.OriginProbability)))
        {
            // The columns are new, so they start as zeros.
            one.Extend(elements.Length);
            other.Extend(elements.Length);
        }

        foreach ((Region region, Integral integral) in part.Regions.Zip(integrals))
        {
            (RepeatedField<double> risk, RepeatedField<double> intensity) = byKind[region.Spec.Flaws - Flaws.Volume];
            Add(region.Domain.Patches, integral, block, risk.AsSpan(), intensity.AsSpan());
        }

        return block;
    }

    /// <summary>Patches are in the order of their elements, as the block's rows are.</summary>
    [MethodImpl(LaneMath.Hot)]
    private static void Add(Patch[] patches, Integral integral, RiskBlock block, Span<double> risk, Span<double> intensity)
    {
        Span<int> elements = block.Elements.AsSpan();
        Span<double> total = block.Risk.AsSpan();
        int next = ~patches.AsSpan().BinarySearch(new JustBefore(elements[0]));
        for (int row = 0; row < elements.Length; row++)
        {
            (double sum, double size) = (0, 0);
            for (; next < patches.Length && patches[next].Element == elements[row]; next++)
            {
                sum += integral.Parts[next].Risk;
                size += patches[next].Weight * patches[next].Size;
            }

            if (size > 0)
            {
                sum = integral.Unscaled(sum);
                total[row] += sum;
                risk[row] += sum;
                intensity[row] = Math.Min(intensity[row] + (sum / size), 1e300);
            }
        }
    }

    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>Equals no patch, and sorts before the first one of an element.</summary>
    private sealed class JustBefore(int element) : IComparable<Patch>
    {
        public int CompareTo(Patch other) => element <= other.Element ? -1 : 1;
    }
}
