namespace WeakLink.Core.Integration;

/// <summary>An integral over a domain, in the unit 2 to the power <c>Log2Unit</c>.</summary>
/// <param name="Total">Of all patches; its error includes the intensity's own.</param>
/// <param name="Parts">Of each patch, with its weight.</param>
/// <param name="Log2Unit">See <see cref="Flaws.Intensity.Log2Unit"/>.</param>
internal sealed record Integral(Estimate Total, Estimate[] Parts, double Log2Unit)
{
    public double Risk => Unscaled(Total.Risk);

    public double Log2Risk => Math.Log2(Total.Risk) + Log2Unit;

    public double RelativeError => Total.Error > 0 ? Total.Error / Math.Max(Total.Risk, Total.Error / 1e6) : 0;

    /// <summary>A risk in plain numbers. One too great for them is cut off, as its failure probability is 1 anyway.</summary>
    public double Unscaled(double risk) => Math.Min(Math.ScaleB(risk, (int)Log2Unit), 1e280);
}
