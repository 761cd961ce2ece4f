using System.Runtime.Intrinsics;
using WeakLink.Core.Integration;
using WeakLink.Core.Life;
using WeakLink.Core.Meshes;
using WeakLink.Engine.Answers;
using WeakLink.Engine.Models;
using WeakLink.V1;

namespace WeakLink.Engine.Checks;

/// <summary>Warns where a mesh does not resolve the stress that sets the risk.</summary>
internal sealed class MeshCheck(Part part, Integral[] integrals, RiskProbe probe)
{
    private const int HotElements = 24, FewElements = 8;

    // Misfits, over the stress: below the first a mesh counts as resolved, and above the second a peak as not smooth.
    private const double Resolved = 0.01, Jagged = 0.03;

    // The relative change in the risk that is worth a warning.
    private const double Notable = 0.4;

    public void Run()
    {
        CheckCentroids();
        Integral[] leading = integrals.Any(integral => integral.Total.Risk > 0) ? integrals : Unsheltered(_ => true);
        if (!WarnsOf(HotSpotOf(leading), leading) && part.HasScales && part.Regions.Any(region => region.HasThreshold))
        {
            CheckThreshold(HotSpotOf(Unsheltered(region => region.HasThreshold)));
        }
    }

    /// <summary>Their share of the risk is no guide: the centroid of an element in bending has no stress at all.</summary>
    private void CheckCentroids()
    {
        SchemaField? stress = part.Fields.Select(fields => fields.Stress)
            .FirstOrDefault(field => field.Sources.Any(source => source.Location == Location.Centroid));
        int[] elements = part.Selection.Elements;
        int count = stress is null ? 0 : elements.Count(element => stress.SourceOf(element)?.Location == Location.Centroid);
        part.Remarks.AddIf(
            count > 0,
            $"{(count == elements.Length ? "the" : $"{count} of the {elements.Length}")} elements have one stress each, at the "
            + "centroid, so gradients within them are missed and the risk may be far too low. "
            + "Write the stress at nodes or integration points, or use quadratic elements.");
    }

    private bool WarnsOf(HotSpot? spot, Integral[] leading)
    {
        if (spot is null)
        {
            return false;
        }

        (string element, double carried, double misfit) = spot;
        if (carried > 0.5 && part.Selection.Elements.Length > 50 && misfit > Jagged)
        {
            part.Remarks.Add(
                $"{Remarks.Percent(carried)} of the risk is in {FewElements} elements or fewer, around element {element}, where "
                + "the stress is not smooth: the peak may be singular (a sharp corner, a point load or a constraint), or the "
                + "mesh too coarse for it. Refine the mesh there: if the risk keeps rising, model the real radius or contact.");
            return true;
        }

        Region worst = part.Regions.Zip(leading).MaxBy(region => region.Second.Log2Risk).First;
        double modulus = worst.Population.Rows.Max(row => row.M);
        if (misfit > Resolved && modulus * misfit > Notable)
        {
            part.Remarks.Add(TooCoarse(spot, $"the risk by a factor of {Math.Pow(1 + misfit, modulus):G2}"));
            return true;
        }

        return false;
    }

    /// <summary>Near a threshold the risk follows the stress far more steeply than its modulus says.</summary>
    private void CheckThreshold(HotSpot? spot)
    {
        if (spot is { Misfit: > Resolved / 10 })
        {
            double risk = integrals.Sum(integral => integral.Risk), raised = probe.RiskAt(1 + spot.Misfit);
            part.Remarks.AddIf(
                raised > Math.Exp(Notable) * probe.RiskAt(1),
                TooCoarse(spot, $"near the threshold so much more raises the risk from {risk:G2} to {raised:G2}"));
        }
    }

    private static string TooCoarse(HotSpot spot, string effect) =>
        $"the mesh is too coarse for its stress around element {spot.Element}: the stress there is uncertain by about "
        + $"{Remarks.Percent(spot.Misfit)}, and {effect}. Refine it.";

    /// <summary>The risk that some regions would have with no threshold and no proof test, and none for the others.</summary>
    private Integral[] Unsheltered(Func<Region, bool> counts) =>
        [.. part.Regions.Select((region, i) => counts(region) ? probe.Unsheltered(i) : new Integral(Estimate.Nothing, [], 0))];

    /// <summary>Null if there is no risk anywhere.</summary>
    private HotSpot? HotSpotOf(Integral[] leading)
    {
        double[] shares = RiskShares.OfElements(part, leading);
        int[] hot = Highest.Of(shares.Length, HotElements, element => shares[element]);
        hot = Array.FindAll(hot, element => shares[element] > shares[hot[0]] / 30);
        if (hot.Length == 0)
        {
            return null;
        }

        double[] misfits = Misfits(hot);
        return new HotSpot(
            part.Model.ElementLabel(hot[0]),
            hot.Take(FewElements).Sum(element => shares[element]),
            hot.Zip(misfits).Sum(one => shares[one.First] * one.Second) / hot.Sum(element => shares[element]));
    }

    /// <summary>
    /// Under the step of the service that stresses the first element most. A rougher steady stress adds by its share of the
    /// two. A smoother one takes nothing away, as it may be of the other sign.
    /// </summary>
    private double[] Misfits(int[] hot)
    {
        State[] states = part.Regions[0].Domain.States;
        StressMix leading = Loading.Of(part.Service.Load, []).Steps.Select(step => step.Stress)
            .MaxBy(mix => Size(mix.State, mix.Scale));
        double steady = Size(leading.SteadyState, leading.SteadyScale);
        double share = steady > 0 ? steady / (steady + Size(leading.State, leading.Scale)) : 0;
        return share > 0
            ? [.. Of(leading.State).Zip(Of(leading.SteadyState), (own, other) => own + (share * Math.Max(other - own, 0)))]
            : Of(leading.State);

        double[] Of(int state) => Smoothness.Misfits(part.Mesh, states[state].Stress, hot, part.Selection.MaterialOf);

        double Size(int state, double scale)
        {
            var reader = new CornerStress(part.Mesh, states[state].Stress);
            return Math.Abs(scale) * Enumerable.Range(0, part.Mesh.CornersOf(hot[0]).Length)
                .Select(corner => reader.At(hot[0], corner))
                .Max(stress => Math.Sqrt(Vector512.Dot(stress, stress)));
        }
    }

    /// <summary>The element with the most risk, the share of the few with the most, and the mean misfit around them.</summary>
    private sealed record HotSpot(string Element, double Carried, double Misfit);
}
