using System.Diagnostics.CodeAnalysis;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using WeakLink.Benchmarks.Inputs;

namespace WeakLink.Benchmarks.Kernels;

/// <summary>The time for one point, on one core.</summary>
[SuppressMessage("Performance", "CA1822", Justification = "BenchmarkDotNet calls instance methods.")]
public class KernelBenchmarks
{
    private static readonly Classical Stated = Classical.OnOctant(Kernel.Shetty, 15);

    internal static Lazy<(Classical Rule, double Error)> HistoryMatch { get; } = new(() => Kernel.History.Match());

    internal static Lazy<(Classical Rule, double Error)> ProofMatch { get; } = new(() => Kernel.Proof.Match());

    [Benchmark(OperationsPerInvoke = Kernel.Points)]
    public double Baseline() => Kernel.Fast.Tensors.Sum(point => Stated.Mean(point[0], Input.M));

    [Benchmark(OperationsPerInvoke = Kernel.Points)]
    public double Fast() => Kernel.Fast.Evaluate();

    [Benchmark(OperationsPerInvoke = Kernel.Points)]
    public double Growth() => Kernel.Growth.Evaluate();

    [Benchmark(OperationsPerInvoke = Kernel.Points)]
    public double History() => Kernel.History.Evaluate();

    [Benchmark(OperationsPerInvoke = Kernel.Points)]
    public double ScalarHistory() =>
        Enumerable.Range(0, Kernel.Points).Sum(point => Kernel.History.Evaluate(HistoryMatch.Value.Rule, point));

    [Benchmark(OperationsPerInvoke = Kernel.Points)]
    public double Proof() => Kernel.Proof.Evaluate();

    [Benchmark(OperationsPerInvoke = Kernel.Points)]
    public double ScalarProof() =>
        Enumerable.Range(0, Kernel.Points).Sum(point => Kernel.Proof.Evaluate(ProofMatch.Value.Rule, point));

    /// <summary>The best iteration of one benchmark. Quick ones are short, so that some escape other work.</summary>
    internal static double Nanoseconds(string name, bool quick, string folder)
    {
        // The first call fits tables or matches a rule, and would mislead the choice of an iteration's length.
        typeof(KernelBenchmarks).GetMethod(name)!.Invoke(new KernelBenchmarks(), null);
        Job job = Job.Default
            .WithToolchain(InProcessEmitToolchain.Instance)
            .WithUnrollFactor(1).WithMinInvokeCount(1).WithEvaluateOverhead(false).WithGcForce(false)
            .WithIterationTime(TimeInterval.FromMilliseconds(quick ? 2 : 100))
            .WithWarmupCount(quick ? 1 : 5).WithIterationCount(quick ? 40 : 15);
        ManualConfig config = ManualConfig.CreateEmpty()
            .AddJob(job)
            .AddFilter(new SimpleFilter(benchmark => benchmark.Descriptor.WorkloadMethod.Name == name))
            .AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
            .WithArtifactsPath(folder)
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator);
        return BenchmarkRunner.Run<KernelBenchmarks>(config).Reports.Single().ResultStatistics!.Min;
    }
}
