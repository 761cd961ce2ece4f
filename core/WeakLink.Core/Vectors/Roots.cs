namespace WeakLink.Core.Vectors;

internal static class Roots
{
    /// <summary>
    /// Where a rising function is within <c>accuracy</c> of 0, by doubling steps from a start and then the Illinois method;
    /// an infinity if that is further than <c>reach</c>. Unlike a library's solver it takes a function with noise, jumps
    /// and infinite values, as the logarithm of a computed risk has.
    /// </summary>
    public static double OfRising(Func<double, double> function, double start, double step, double reach, double accuracy)
    {
        (double near, double atNear) = (start, function(start));
        (double far, double atFar) = (near, atNear);
        for (double move = atNear > 0 ? -step : step; Math.Abs(atFar) > accuracy && (atFar > 0) == (atNear > 0); move *= 2)
        {
            if (Math.Abs(far - start) >= reach)
            {
                return move * double.PositiveInfinity;
            }

            (near, atNear) = (far, atFar);
            atFar = function(far = Math.Clamp(far + move, start - reach, start + reach));
        }

        double narrowest = 1e-4 * accuracy * step;
        for (int iteration = 0; iteration < 60 && Math.Abs(atFar) > accuracy && Math.Abs(far - near) > narrowest; iteration++)
        {
            double next = double.IsFinite(atFar - atNear) ? far - (atFar * (far - near) / (atFar - atNear)) : (near + far) / 2;
            double atNext = function(next);
            (near, atNear) = (atNext > 0) == (atFar > 0) ? (near, atNear / 2) : (far, atFar);
            (far, atFar) = (next, atNext);
        }

        return far;
    }
}
