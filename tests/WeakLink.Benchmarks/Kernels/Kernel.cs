using WeakLink.Adapters;
using WeakLink.Benchmarks.Inputs;
using WeakLink.Core.Flaws;
using WeakLink.Core.Life;

namespace WeakLink.Benchmarks.Kernels;

/// <summary>A kernel of the product for Shetty volume flaws, with a batch of seeded random stresses in random axes.</summary>
internal sealed class Kernel
{
    public const int Points = 64;

    private const double StepTime = 10;

    public static readonly Criterion Shetty =
        Criterion.Of(FractureModel.Shetty, CrackShape.Penny, FlawKind.Volume, Input.Poisson, Input.ShettyC)!.Value;

    private static readonly Population Flaws = new(FlawKind.Volume, Shetty, new FlawParameters(Input.M, 1, N: 30, B: 0.01));

    private readonly PointBatch batch;
    private readonly Action<PointBatch> evaluate;
    private readonly CrackConstants constants = Flaws.Exact(0, null);
    private readonly int proofSteps;

    private Kernel(Loading loading)
    {
        var random = new Random(1);
        (Steps, proofSteps) = (loading.Steps.Count(), loading.HasProof ? 1 : 0);
        Tensors = [.. Enumerable.Range(0, Points).Select(_ => Enumerable.Range(0, Steps).Select(_ => Tensor(random)).ToArray())];
        batch = new PointBatch(Steps, false) { Count = Points };
        for (int i = 0; i < Points * Steps * 6; i++)
        {
            batch.States[i / 6 % Steps][i % 6][i / 6 / Steps] = Tensors[i / 6 / Steps][i / 6 % Steps][i % 6];
        }

        evaluate = Intensities.Of(Flaws, loading, 1e-3).NewEvaluator();
        Evaluate();
    }

    public static Kernel Fast { get; } = new(Loading.Of(new StaticLoad(new StressMix(0, 1)), []));

    public static Kernel Growth { get; } = new(Loading.Of(new StaticLoad(new StressMix(0, 1), StepTime), []));

    public static Kernel History { get; } =
        new(new Loading([new Block([.. Enumerable.Range(0, 8).Select(state => new Step(new StressMix(state, 1), StepTime))])]));

    public static Kernel Proof { get; } =
        new(Loading.Of(new StaticLoad(new StressMix(1, 1), StepTime), [new StaticLoad(new StressMix(0, 1), StepTime)]));

    public int Steps { get; }

    /// <summary>By point and step.</summary>
    public double[][][] Tensors { get; }

    public double Evaluate()
    {
        evaluate(batch);
        return batch.Risk[0];
    }

    public double Evaluate(Classical rule, int point) => rule.History(Tensors[point], proofSteps, StepTime, constants);

    /// <summary>The coarsest scalar rule as accurate as the kernel, in the sum of absolute errors over that of risks.</summary>
    public (Classical Rule, double Error) Match()
    {
        const int Finest = 160;
        double[] exact = By(Classical.OnHemisphere(Shetty, Finest));
        double error = Error(batch.Risk);
        return (Enumerable.Range(2, Finest / 2).Select(order => Classical.OnHemisphere(Shetty, order))
            .FirstOrDefault(rule => Error(By(rule)) <= error) ?? Classical.OnHemisphere(Shetty, Finest / 2), error);

        double[] By(Classical rule) => [.. Enumerable.Range(0, Points).Select(point => Evaluate(rule, point))];

        double Error(double[] risks) => exact.Zip(risks, (one, other) => Math.Abs(one - other)).Sum() / exact.Sum();
    }

    /// <summary>σ1 is from 0.8 to 1, and the others from −0.5 σ1 to σ1.</summary>
    private static double[] Tensor(Random random)
    {
        double first = 1 - (0.2 * random.NextDouble());
        double[] tensor = [first, first * (1 - (1.5 * random.NextDouble())), first * (1 - (1.5 * random.NextDouble())), 0, 0, 0];
        Axes.FromPlane(Direction(), Direction()).ToGlobal(tensor);
        return tensor;

        Vector3D Direction() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
    }
}
