using Google.Protobuf.Collections;
using WeakLink.Core.Estimation;
using WeakLink.Core.Flaws;
using WeakLink.Core.Specimens;
using WeakLink.V1;

namespace WeakLink.Engine.Laboratory;

/// <summary>The part of a fatigue fit that needs the inert strength: B, the critical velocity and the new material.</summary>
internal static class GrowthCalibration
{
    /// <summary>The population that the specimens broke from.</summary>
    public static TestedFlaws Tested(FatigueFitRequest request)
    {
        TestedFlaws[] all = TestedFlaws.All(request.Material, request.HasTemperature ? request.Temperature : null);
        string wanted = request.Population.Length > 0 ? request.Population : all.Length == 1 ? all[0].Label : "surface";
        bool Is(string name) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        TestedFlaws[] named = Array.FindAll(all, flaws => Is(flaws.Label));
        if ((named.Length > 0 ? named : Array.FindAll(all, flaws => Is(flaws.Flaws.Word()))) is [var only])
        {
            return only;
        }

        throw new InputException(all.Length == 0
            ? "the material has no volume, surface or edge flaws. Fit the inert strengths first."
            : "it is not clear which population the specimens broke from. "
                + $"Name the population: {string.Join(", ", all.Select(flaws => flaws.Label))}.");
    }

    /// <summary>Adds what the request has the inputs for. <c>flaws</c> and <c>piece</c> are null with no material.</summary>
    public static void Add(
        FatigueFitResult result, FatigueFitRequest request, FatigueCurve curve, TestedFlaws? flaws, TestPiece? piece)
    {
        double? inert = request.HasInertStrength ? Given.Positive(request.InertStrength, "the inert strength") : null;
        if (flaws is not null && piece is not null)
        {
            double median = InertMedian(flaws, piece);
            inert ??= median;
            AddB(result, curve, flaws, piece, median);
            result.Material = WithGrowth(request, flaws, result);
        }
        else
        {
            result.Warnings.Add("B depends on the inert strength. Give the material and the specimen to get it.");
        }

        if (inert is { } strength)
        {
            result.BSingleCrack = curve.SingleCrackB(strength);
            double most = result.Levels.Max(level => level.HasRate ? level.Median : level.Stress);
            if (Math.Pow(most / strength, curve.N - 2) > 0.1)
            {
                result.Warnings.Add(
                    $"At {most:G4} MPa the specimens are near or above their inert strength of {strength:G4}, "
                    + "where the power law does not hold. Check the units, or leave that level out.");
            }
        }

        if (request.HasToughness)
        {
            if (inert is null || result.Law != GrowthLaw.Power)
            {
                throw new InputException(
                    "the critical velocity needs the power law, and a material or an inert strength. "
                    + "Give one, or no toughness.");
            }

            double geometryFactor = Given.GeometryFactor(request.HasGeometryFactor, request.GeometryFactor);
            result.CriticalVelocity = curve.CriticalVelocity(inert.Value, Given.Toughness(request.Toughness), geometryFactor);
        }
    }

    private static double InertMedian(TestedFlaws flaws, TestPiece piece)
    {
        double Excess(double logStress) => Math.Log(piece.Risk(flaws, Math.Exp(logStress), 0) / Math.Log(2));
        return Math.Exp(Search.Root(Excess, Math.Log(flaws.Values.Sigma0), 0.5, 100)!.Value);
    }

    private static void AddB(FatigueFitResult result, FatigueCurve curve, TestedFlaws flaws, TestPiece piece, double inertMedian)
    {
        SpecimenFlaws values = flaws.Values;
        double growthModulus = CrackAverage.GrowthModulus(values.M, curve.N);
        result.B = values.Threshold == 0
            ? curve.B(values.M, values.Sigma0, piece.Size(flaws, growthModulus))
            : WithThreshold(curve, flaws, piece, inertMedian);
        if (result.B is not (> 1e-300 and < 1e300))
        {
            throw new InputException(
                "B is beyond the range of numbers. "
                + "Check that the stresses are in MPa, and that the material is the one tested.");
        }

        result.BBatdorf = result.B * CrackAverage.GrowthNormalisation(values.Kind, values.Criterion, values.M, curve.N);
        result.Warnings.AddRange(piece.Remarks(flaws, growthModulus));
        if (values.Threshold == 0 && result.ImpliedMBounds is [var low, var high]
            && (values.M < 0.7 * low || values.M > 1.4 * high))
        {
            result.Warnings.Add(
                $"The scatter implies m = {result.ImpliedM:G3}, but the material has {values.M:G3}. "
                + "Other flaws may govern in fatigue.");
        }
    }

    /// <summary>No closed form holds with a threshold: B is searched for, at a stress so low that growth dominates.</summary>
    private static double WithThreshold(FatigueCurve curve, TestedFlaws flaws, TestPiece piece, double inertMedian)
    {
        double stress = inertMedian * Math.Exp(-30 / (curve.N - 2));
        TestedFlaws unit = flaws with { Values = flaws.Values with { N = curve.N, B = stress * stress } };
        double logGrowth = Search.Root(x => Math.Log(piece.Risk(unit, stress, Math.Exp(x)) / Math.Log(2)), 30, 1, 300)
            ?? double.NaN;
        return Math.Exp(curve.LogLife - ((curve.N - 2) * Math.Log(stress)) - logGrowth);
    }

    private static Material WithGrowth(FatigueFitRequest request, TestedFlaws flaws, FatigueFitResult result)
    {
        Material material = request.Material.Clone();
        FlawPopulation target =
            TestedFlaws.ListOf(material, flaws.Flaws)[TestedFlaws.ListOf(request.Material, flaws.Flaws).IndexOf(flaws.Source)];
        int rows = Math.Max(target.Temperature.Count, 1);
        int row = rows > 1 && request.HasTemperature ? target.Temperature.IndexOf(request.Temperature) : 0;
        if (row < 0 || (rows > 1 && !request.HasTemperature))
        {
            throw new InputException(
                "N and B go into a row of the material's table. "
                + $"Give one of its temperatures: {string.Join(", ", target.Temperature)}.");
        }

        // The other rows are kept only if they are of the same law.
        bool keep = rows > 1 && target.N.Count > 0 && (target.Q.Count > 0) == result.HasQ;
        void Put(RepeatedField<double> values, double? value)
        {
            double At(int i) => keep && i != row ? values[i % values.Count] : value!.Value;
            double[] next = value is null ? [] : [.. Enumerable.Range(0, rows).Select(At)];
            values.Clear();
            values.AddRange(next);
        }

        Put(target.N, result.N);
        Put(target.B, result.B);
        Put(target.Q, result.HasQ ? result.Q : null);
        if (rows > 1 && !keep)
        {
            result.Warnings.Add(
                $"Every temperature gets the N and B of {request.Temperature} C. "
                + "Fit the others too: cracks grow faster when hot.");
        }

        LendGrowth(material, flaws, result);
        return material;
    }

    /// <summary>A timed load needs N and B for every population.</summary>
    private static void LendGrowth(Material material, TestedFlaws flaws, FatigueFitResult result)
    {
        FlawPopulation[] others =
            [.. material.Volume.Concat(material.Surface).Concat(material.Edge).Where(other => other.N.Count == 0)];
        foreach (FlawPopulation other in others)
        {
            other.B.Clear();
            other.Q.Clear();
            other.MergeFrom(new FlawPopulation { N = { result.N }, B = { result.B }, Q = { result.HasQ ? [result.Q] : [] } });
        }

        if (others.Length > 0)
        {
            result.Warnings.Add(
                $"The populations that had no N and B get those of the {flaws.Label} flaws. "
                + "Fit them too, if they grow otherwise.");
        }
    }
}
