using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using WeakLink.Core.Elements;
using WeakLink.Core.Flaws;
using WeakLink.Core.Meshes;

namespace WeakLink.Core.Integration;

/// <summary>The patches that hold one flaw population, and the fields over them.</summary>
internal sealed record Domain(Mesh Mesh, State[] States, Patch[] Patches)
{
    private const int MostRounds = 12;

    // A sampler has buffers for every state, and curves take hundreds of integrals. Copies of a domain share these.
    private readonly ConcurrentQueue<PatchSampler> idle = new();

    public double Size => Patches.Sum(patch => patch.Weight * patch.Size);

    /// <summary>Gives faces and edges their sizes, and drops those that have none.</summary>
    public static Patch[] Measured(Mesh mesh, Patch[] patches, Work work)
    {
        work.For(patches.Length, 1024, () => (new ElementGeometry(mesh), new CellSampler(), new Net(1)), (local, first, end) =>
        {
            (ElementGeometry geometry, CellSampler sampler, Net net) = local;
            foreach (ref Patch patch in patches.AsSpan(first..end))
            {
                geometry.Take(patch.Element);
                net.Take(geometry.Net, patch.Slice);
                patch = patch with { Size = sampler.Measure(net.Polynomial, geometry.Radius).Size };
            }
        });
        return Array.FindAll(patches, patch => patch.Size > 0);
    }

    /// <summary>
    /// Screens every patch, then refines in rounds those whose error is above a common level, until the total meets
    /// the tolerance or stops improving. What happens to a patch depends on totals alone, so not on the threads.
    /// </summary>
    /// <param name="intensity">What to integrate.</param>
    /// <param name="tolerance">Relative.</param>
    /// <param name="work">The threads.</param>
    /// <param name="noise">A risk so small that its digits are not worth more than the first round. Asked for only then.</param>
    public Integral Integrate(Intensity intensity, double tolerance, Work work, Func<double>? noise = null)
    {
        (Estimate total, Estimate[] parts, double unit) = Screen(intensity, work);
        double wanted = Math.Max(tolerance - intensity.RelativeError, tolerance / 4);
        double cellBudget = 2e6 * Math.Min(1, 1e-3 / tolerance) / intensity.Cost;
        bool[] refined = new bool[parts.Length];
        bool worthwhile = true;
        for (int round = 0; round < MostRounds && worthwhile && total.Error > wanted * total.Risk; round++)
        {
            if (round == 1 && noise is not null && total.Risk + total.Error < Math.ScaleB(noise(), -(int)unit))
            {
                break;
            }

            double level = Level(parts, 0.6 * wanted * total.Risk), relative = 0.35 * wanted, before = total.Error;
            List<int> rough = Rough(parts, level, relative);

            // The first rounds work to a level from a poor total, so they get few cells.
            double affordable = Math.Clamp(cellBudget / rough.Count, 24, 2e4);
            int mostCells = (int)Math.Min(affordable, 48 * Math.Pow(8, round));
            Each(intensity, rough, (int)(rough.Count / (64 * intensity.Cost)), work, (integrator, i) =>
            {
                double weight = Patches[i].Weight;
                Estimate? screened = refined[i] ? null : 1 / weight * parts[i];
                parts[i] = weight * integrator.Refine(Patches[i], screened, level / weight, relative, mostCells);
                refined[i] = true;
            });
            total = Sum(parts);
            worthwhile = round == 0 || mostCells < (int)affordable || total.Error < 0.8 * before;
        }

        return new Integral(total with { Error = total.Error + (intensity.RelativeError * total.Risk) }, parts, unit);
    }

    /// <summary>A first estimate, whose error is the whole range that each patch's risk can have.</summary>
    public Integral Screen(Intensity intensity, Work work) =>
        ByRule(intensity, work, (integrator, patch) => integrator.Screen(patch));

    /// <summary>By one of the two fixed rules of CARES, with no estimate of its error.</summary>
    public Integral IntegrateFixed(Intensity intensity, bool centroid, Work work) =>
        ByRule(intensity, work, (integrator, patch) => integrator.Fixed(patch, centroid));

    /// <summary>An integral's points may pass by a peak at a midside node, so the most stressed patches are searched.</summary>
    public Integral WithPeak(Integral integral, Intensity intensity, Work work)
    {
        Estimate[] parts = integral.Parts;
        List<int> highest = [.. Highest.Of(parts.Length, 32, i => parts[i].Peak)];
        Each(intensity, highest, highest.Count, work, (integrator, i) =>
            parts[i] = parts[i] with { Peak = Math.Max(parts[i].Peak, integrator.Peak(Patches[i])) });
        double peak = highest.Select(i => parts[i].Peak).Append(integral.Total.Peak).Max();
        return integral with { Total = integral.Total with { Peak = peak } };
    }

    /// <summary>The same, with a copy of the fields over its patches.</summary>
    public Domain InMemory()
    {
        return this with { States = [.. States.Select(state => new State(Held(state.Stress)!, Held(state.Temperature)))] };

        HeldField? Held(ElementField? field) => field is null ? null : new(Mesh, field, Patches.Select(patch => patch.Element));
    }

    /// <summary>Those of the patches that have any risk.</summary>
    public Domain AtRisk(Intensity intensity, Work work)
    {
        bool[] found = new bool[Patches.Length];
        Each(intensity, null, 16, work, (integrator, i) => found[i] = integrator.HasRisk(Patches[i]));
        return this with { Patches = [.. Patches.Where((_, i) => found[i])] };
    }

    [MethodImpl(Hot)]
    private static List<int> Rough(Estimate[] parts, double level, double relative)
    {
        List<int> rough = [];
        for (int i = 0; i < parts.Length; i++)
        {
            if (parts[i].Error > level && parts[i].Error > relative * parts[i].Risk)
            {
                rough.Add(i);
            }
        }

        return rough;
    }

    [MethodImpl(Hot)]
    private static Estimate Sum(Estimate[] parts)
    {
        Estimate sum = Estimate.Nothing;
        foreach (Estimate part in parts)
        {
            sum += part;
        }

        return sum;
    }

    /// <summary>Nearly the highest level at which the errors, cut off at it, sum to the budget.</summary>
    [MethodImpl(Hot)]
    private static double Level(Estimate[] parts, double budget)
    {
        double level = budget / parts.Length;
        for (int pass = 0; pass < 6; pass++)
        {
            (double capped, int above) = (0, 0);
            foreach (ref readonly Estimate part in parts.AsSpan())
            {
                capped += double.MinNative(part.Error, level);
                above += part.Error > level ? 1 : 0;
            }

            level += above == 0 ? 0 : (budget - capped) / above;
        }

        return level;
    }

    private Integral ByRule(Intensity intensity, Work work, Func<PatchIntegrator, Patch, Estimate> rule)
    {
        Estimate[] parts = GC.AllocateUninitializedArray<Estimate>(Patches.Length);
        Each(intensity, null, (int)(4096 / intensity.Cost), work, (integrator, i) =>
            parts[i] = Patches[i].Weight * rule(integrator, Patches[i]));
        return new Integral(Sum(parts), parts, intensity.Log2Unit);
    }

    /// <summary>Calls the body with the index of each chosen patch, or of all; a thread takes about a chunk at a time.</summary>
    private void Each(Intensity intensity, List<int>? chosen, int chunk, Work work, Action<PatchIntegrator, int> body)
    {
        ConcurrentQueue<PatchSampler> busy = new();
        work.For(
            chosen?.Count ?? Patches.Length,
            Math.Clamp(chunk, 1, 512),
            NewIntegrator,
            [MethodImpl(Hot)] (integrator, first, end) =>
            {
                for (int k = first; k < end; k++)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    ref Patch soon = ref Patches[Index(Math.Min(k + 2, end - 1))];
                    integrator.Prefetch(soon, Patches[Index(Math.Min(k + 4, end - 1))], screening: chosen is null);
                    body(integrator, Index(k));
                }
            });

        foreach (PatchSampler sampler in busy)
        {
            idle.Enqueue(sampler);
        }

        int Index(int k) => chosen?[k] ?? k;

        PatchIntegrator NewIntegrator()
        {
            PatchSampler sampler = idle.TryDequeue(out PatchSampler? used) && used.States == States ? used : new(Mesh, States);
            busy.Enqueue(sampler);
            sampler.Use(intensity);
            return new PatchIntegrator(sampler, intensity, work.Cancellation);
        }
    }
}
