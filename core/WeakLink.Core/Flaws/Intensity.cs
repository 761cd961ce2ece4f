using System.Runtime.CompilerServices;

namespace WeakLink.Core.Flaws;

/// <summary>The risk intensity of one flaw population under one loading.</summary>
internal abstract class Intensity(double log2Unit)
{
    /// <summary>CARES takes a point as safe where |σ3| exceeds σ1 by this factor.</summary>
    public const double CaresCutoff = 3;

    /// <summary>Intensities are cut off at 2 to this power, so that sums of them stay finite.</summary>
    public const double MostLog2Risk = 800;

    /// <summary>Risks are counted in a unit that keeps them within the range of doubles.</summary>
    public double Log2Unit => log2Unit;

    /// <summary>The relative error that any value may have.</summary>
    public virtual double RelativeError => 0;

    /// <summary>Roughly the time for a point, with a table look-up as 1.</summary>
    public virtual double Cost => 1;

    /// <summary>Whether the intensity has no kink or jump where it is well above zero.</summary>
    public virtual bool IsSmooth => false;

    /// <summary>Whether even a negligible risk comes out as zero only if it is zero.</summary>
    public virtual bool GuessTellsRisk => false;

    /// <summary>Risks in the unit, from their base-2 logarithms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Scaled(Lanes log2Risk) => Exp2(Min(log2Risk - All(log2Unit), All(MostLog2Risk)));

    /// <summary>A function that fills a batch's results, with buffers of its own: one serves one thread.</summary>
    public abstract Action<PointBatch> NewEvaluator();
}
