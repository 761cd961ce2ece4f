using System.Runtime.Intrinsics;
using MathNet.Numerics;
using WeakLink.Adapters;
using WeakLink.Core.Flaws;
using WeakLink.Core.Life;
using WeakLink.Core.Vectors;

namespace WeakLink.Tests.Core;

/// <summary>The tuned path from a tensor to an intensity.</summary>
public class KernelTest
{
    [Fact]
    public void TetrahedralRule_IsExactToDegreeFive()
    {
        // The integral of x^a y^b z^c over the unit tetrahedron is a! b! c! / (a + b + c + 3)!.
        var rule = WeakLink.Core.Integration.CubeRule.OnTetrahedron;
        Func<int, double> factorial = MathNet.Numerics.SpecialFunctions.Factorial;
        var powers = Enumerable.Range(0, 216).Select(i => (A: i % 6, B: i / 6 % 6, C: i / 36));
        foreach (var (a, b, c) in powers.Where(p => p.A + p.B + p.C <= 5))
        {
            double sum = rule.Points.Zip(rule.Weights, (cube, weight) =>
            {
                (double x, double y, double z) = WeakLink.Core.Elements.ElementShape.Tetrahedron.FromCube(cube);
                return weight * (1 - cube.Y) * Math.Pow(1 - cube.Z, 2) * Math.Pow(x, a) * Math.Pow(y, b) * Math.Pow(z, c);
            }).Sum();
            Close.Relative(factorial(a) * factorial(b) * factorial(c) / factorial(a + b + c + 3), sum, 1e-13);
        }
    }

    internal static Axes RandomAxes(Random random) => Axes.FromPlane(Direction(random), Direction(random));

    internal static double[] Evaluate(Intensity intensity, double[][] tensors, Func<int, double> temperature = null)
    {
        var batch = new PointBatch(1, temperature is not null) { Count = LaneMath.Padded(tensors.Length) };
        for (int i = 0; i < tensors.Length; i++)
        {
            for (int component = 0; component < 7; component++)
            {
                batch.States[0][component][i] = component < 6 ? tensors[i][component] : temperature?.Invoke(i) ?? 0;
            }
        }

        intensity.NewEvaluator()(batch);
        return batch.Risk[..tensors.Length];
    }

    [Fact]
    public void Log2AndExp2_MatchTheLibrary()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            double power = (random.NextDouble() - 0.5) * (i % 2 == 0 ? 1800 : 2);
            Close.Relative(Math.Pow(2, power), LaneMath.Exp2(Vector512.Create(power))[i % 8], 1e-12);
            Assert.Equal(power, LaneMath.Log2(Vector512.Create(Math.Pow(2, power)))[i % 8], 1e-12);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7.3)]
    [InlineData(100)]
    public void Normalisation_HasItsClosedForms(double m)
    {
        Close.Relative((2 * m) + 1, CrackAverage.Normalisation(FlawKind.Volume, Criterion.NormalStress, m), 1e-7);
        Close.Relative(m + 1, CrackAverage.Normalisation(FlawKind.Volume, new Criterion(0, 1), m), 1e-7);
        Close.Relative(
            Math.Sqrt(Math.PI) * Math.Exp(SpecialFunctions.GammaLn(m + 1) - SpecialFunctions.GammaLn(m + 0.5)),
                CrackAverage.Normalisation(FlawKind.Surface, Criterion.NormalStress, m), 1e-7);
    }

    [Fact]
    public void ReferenceTable_IsMetInEveryRow()
    {
        string[][] rows = [.. File.ReadLines(Workspace.Data("reference/intensity.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.True(rows.Length > 600);
        foreach (var alike in rows.GroupBy(row => (Flaws: row[0], Model: $"{row[1]} {row[2]}", M: double.Parse(row[3], null),
            Time: double.Parse(row[7], null), Threshold: row[8])))
        {
            var material = TestModel.Job(Flawed.Material(alike.Key.Flaws, alike.Key.Model, alike.Key.M,
                $"{Flawed.Growth}, threshold = {alike.Key.Threshold}")).Material[0];
            Population population = WeakLink.Engine.Jobs.MaterialRules.Populations(material)[0].Population;
            double[] found = Evaluate(
                Intensities.Of(population, Loading.Of(new StaticLoad(new StressMix(0, 1), alike.Key.Time), []), 1e-3),
                [.. alike.Select(row =>
                    (double[])[.. row[4..7].Select(cell => cell.Length == 0 ? 0 : double.Parse(cell, null)), 0, 0, 0])]);
            Assert.All(alike.Zip(found), pair =>
                Close.Relative(double.Parse(pair.First[9], null), pair.Second, 5e-5, string.Join(',', pair.First)));
        }
    }

    [Fact]
    public void RandomTensors_MatchPlainQuadrature()
    {
        var random = new Random(2);
        foreach (var flaws in new[] { FlawKind.Volume, FlawKind.Surface })
        {
            foreach (Criterion criterion in Criteria(flaws))
            {
                foreach (double m in new[] { 2, 2 + (30 * random.NextDouble()), 100 })
                {
                    double[][] principal = [.. Enumerable.Range(0, 12).Select(_ => RandomPrincipal(random, flaws))];
                    double[] found = Evaluate(
                        Fast(new Population(flaws, criterion, new FlawParameters(m, 1))), [.. principal.Select(s =>
                        Turned(s, random))]);
                    Assert.All(principal.Zip(found), pair => Close.Relative(
                        PlainQuadrature.Intensity(criterion.A, criterion.B, m, pair.First), pair.Second, 3e-5,
                            $"{criterion} m = {m} [{string.Join(", ", pair.First)}]"));
                }
            }
        }
    }

    [Theory]
    [InlineData(0.7, 0)]
    [InlineData(0, 30)]
    [InlineData(0.9, 0.5)]
    public void ThresholdAndGrowth_MatchPlainQuadratureAtAnyTemperature(double threshold, double time)
    {
        var random = new Random(3);
        foreach (var flaws in new[] { FlawKind.Volume, FlawKind.Surface })
        {
            foreach (Criterion criterion in new[] { Criterion.NormalStress, new Criterion(0.5, 7.8), new Criterion(0, 0.9) })
            {
                FlawParameters cold = new(12, 1, threshold, 25, 2), hot = new(7, 0.8, 0.8 * threshold, 12, 0.02);
                var population = new Population(flaws, _ => criterion, [20, 1020], [cold, hot]);
                double[][] principal = [.. Enumerable.Range(0, 4).Select(_ => RandomPrincipal(random, flaws))];
                double[] found = Evaluate(Fast(population, time), [.. principal.Select(s => Turned(s, random))], i =>
                    20 + (310 * i));
                for (int i = 0; i < principal.Length; i++)
                {
                    (double m, double n, double share) = (12 - (1.55 * i), 25 - (4.03 * i), 0.31 * i);
                    double Normalisation(double power) => 1 / PlainQuadrature.Mean(
                        criterion.A, criterion.B, [1, .. new double[(int)flaws - 1]], s => Math.Pow(s, power));
                    double b = 2 * Math.Pow(0.01, share) * Math.Pow(
                        Normalisation(m) / Normalisation(m * n / (n - 2)), (n - 2) / m);
                    double expected = Normalisation(m) * PlainQuadrature.Mean(criterion.A, criterion.B, principal[i], s =>
                        Math.Pow(Math.Max(0, (s * Math.Pow(1 + (s * s * time / b), 1 / (n - 2)))
                            - (threshold * (1 - (0.2 * share)))) / (1 - (0.2 * share)), m));
                    Close.Relative(expected, found[i], 2e-4, $"{flaws} {criterion} [{string.Join(", ", principal[i])}]");
                }
            }
        }
    }

    [Fact]
    public void Peak_IsTheGreatestEffectiveStressOfAnyCrack()
    {
        var random = new Random(4);
        foreach (Criterion criterion in Criteria(FlawKind.Volume).Concat(Criteria(FlawKind.Surface))
            .Append(new Criterion(0.5, 0.6)))
        {
            double least = RandomPrincipal(random, FlawKind.Surface)[1];
            double sought = Enumerable.Range(0, 20001).Select(i => double.Lerp(Math.Max(least, 1e-12), 1, i / 20000.0))
                .Max(normal => PlainQuadrature.Effective(criterion.A, criterion.B, normal, (normal * (1 + least)) - least));
            Close.Relative(sought, criterion.Peak(1, least), 1e-6, $"{criterion} {least}");
        }
    }

    [Fact]
    public void Evaluation_AllocatesNothingOnceItsTableIsFitted()
    {
        var random = new Random(5);
        var batch = new PointBatch(1, false) { Count = 64 };
        Array.ForEach(batch.States[0], column => Array.Copy(column.Select(_ => random.NextDouble() - 0.3).ToArray(), column, 64));
        Action<PointBatch> evaluate = Fast(new Population(FlawKind.Volume, new Criterion(0.5, 7.8), new FlawParameters(10, 1)))
            .NewEvaluator();
        evaluate(batch);
        long before = GC.GetAllocatedBytesForCurrentThread();
        evaluate(batch);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Intensity Fast(Population population, double time = 0) =>
        Intensities.Of(population, Loading.Of(new StaticLoad(new StressMix(0, 1), time), []), 1e-3);

    private static IEnumerable<Criterion> Criteria(FlawKind flaws) =>
        Enum.GetValues<FractureModel>().Skip(1).SelectMany(model => Enum.GetValues<CrackShape>()
            .Select(crack => Criterion.Of(model, crack, flaws, 0.17, 0.82))).OfType<Criterion>().Distinct();

    private static Vector3D Direction(Random random) =>
        new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);

    /// <summary>With σ1 = 1, and the others often at the special ratios or far into compression.</summary>
    private static double[] RandomPrincipal(Random random, FlawKind flaws) =>
        [1, .. Enumerable.Range(1, (int)flaws - 1)
            .Select(_ => random.Next(
            8) switch { 0 => 0, 1 => 1, 2 => -30 * random.NextDouble(), _ => 1 - (2.5 * random.NextDouble()) })
            .OrderDescending()];

    private static double[] Turned(double[] principal, Random random)
    {
        double[] tensor = [.. principal, .. new double[6 - principal.Length]];
        (principal.Length == 3 ? RandomAxes(random) : Axes.FromPlane(
            new Vector3D(1, random.NextDouble(), 0), new Vector3D(0, 1, 0))).ToGlobal(tensor);
        return tensor;
    }
}
