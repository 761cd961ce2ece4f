using System.Runtime.CompilerServices;
using WeakLink.Core.Flaws;
using WeakLink.Core.Integration;
using WeakLink.Core.Meshes;
using WeakLink.Core.Tensors;

namespace WeakLink.Core.Life;

/// <summary>
/// A law under one stress, whose greatest multiple in service is <c>ServiceScale</c>. With no <c>Law</c> there is no risk.
/// </summary>
internal sealed record Term(StressMix Stress, double ServiceScale, CrackLaw? Law);

/// <summary>
/// The fast path: a sum of laws, each under its own stress, with tabulated orientation averages. The terms load different cracks.
/// </summary>
internal sealed class ProportionalIntensity : Intensity
{
    private readonly Population population;
    private readonly (Term Term, TabulatedAverage? Average)[] terms;

    public ProportionalIntensity(Population population, IEnumerable<Term> terms, double tolerance, double log2Unit)
        : base(log2Unit)
    {
        this.population = population;
        this.terms = [.. terms.Select(term =>
            (term, population.Criterion.Independent || term.Law is null ? null : new TabulatedAverage(term.Law, tolerance)))];
        IsSmooth = !population.CutsOffCompression
            && this.terms.All(one => one.Term.Law is { HasCutoff: false, Varies: false, Kinked: false });
    }

    public override double RelativeError => terms.Select(term => term.Average?.RelativeError ?? 0).DefaultIfEmpty().Max();

    public override bool IsSmooth { get; }

    public override bool GuessTellsRisk => true;

    public override Action<PointBatch> NewEvaluator() => new Evaluator(this).Evaluate;

    private sealed class Evaluator(ProportionalIntensity owner)
    {
        private readonly double[][] tensor = PointBatch.Columns(6), scratch = PointBatch.Columns(6);
        private readonly double[][] principal = PointBatch.Columns(3);
        private readonly double[] rows = new double[SamplePlan.MostPoints], log2Risk = new double[SamplePlan.MostPoints];
        private readonly LawColumns?[] constants = [.. owner.terms.Select(term => term.Term.Law switch
        {
            null => null,
            { Varies: true } => new LawColumns(SamplePlan.MostPoints),
            var law => new LawColumns(law.At(0)),
        })];

        [MethodImpl(Hot)]
        public void Evaluate(PointBatch batch)
        {
            for (int i = 0; i < batch.Count; i += Width)
            {
                Store(batch.Risk, i, Lanes.Zero);
                Store(batch.Error, i, Lanes.Zero);
                Store(batch.Compressed, i, Lanes.Zero);
                Store(batch.Peak, i, All(double.MinValue));
            }

            for (int k = 0; k < constants.Length; k++)
            {
                (Term term, TabulatedAverage? average) = owner.terms[k];
                if (!Solve(term, batch) || term.Law is not { } law || constants[k] is not { } at)
                {
                    continue;
                }

                for (int i = 0; law.Varies && i < batch.Count; i++)
                {
                    rows[i] = owner.population.RowOf(batch.States[term.Stress.State][ElementField.TemperatureLane][i]);
                    at.Set(i, law.At(rows[i]));
                }

                if (average is not null)
                {
                    double log2Negligible = law.HasCutoff ? Math.Log2(batch.Negligible) + owner.Log2Unit : 0;
                    average.Log2Mean(at, principal, rows, log2Negligible, scratch, log2Risk, batch.Count);
                    if (law.HasCutoff)
                    {
                        Guess(batch, at);
                    }

                    Accumulate(batch);
                }

                for (int axis = 0; average is null && axis < (int)owner.population.Flaws; axis++)
                {
                    Array.Copy(principal[axis], log2Risk, batch.Count);
                    law.Log2Risk(at, log2Risk, batch.Count);
                    Accumulate(batch);
                }
            }
        }

        /// <summary>Finds the principal stresses, zeroes those of safe points, and tells whether any point is not safe.</summary>
        [MethodImpl(Hot)]
        private bool Solve(Term term, PointBatch batch)
        {
            PrincipalStress.Solve((int)owner.population.Flaws, term.Stress.Columns(batch, tensor), batch.Count, principal);
            Lanes any = Lanes.Zero;
            for (int i = 0; i < batch.Count; i += Width)
            {
                Lanes first = Load(principal[0], i), tension = Max(first, Lanes.Zero), least = Load(principal[2], i);
                Store(batch.Peak, i, Max(Load(batch.Peak, i), first * term.ServiceScale));
                tension = IfAbove(-least, tension * owner.population.CompressionCutoff, Lanes.Zero, tension);
                Store(principal[0], i, tension);
                Store(principal[1], i, Min(Load(principal[1], i), tension));
                any = Max(any, tension);
            }

            return Greatest(any) > 0;
        }

        /// <summary>
        /// A point that got no mean has between nothing and what its worst crack adds: about 1/(2m + 1) of that, as in tension.
        /// </summary>
        [MethodImpl(Hot)]
        private void Guess(PointBatch batch, LawColumns at)
        {
            for (int i = 0; i < batch.Count; i += Width)
            {
                Lanes worst = Load(scratch[5], i);
                Store(batch.Error, i, Load(batch.Error, i) + owner.Scaled(worst));
                Store(log2Risk, i, Max(Load(log2Risk, i), worst - Log2(Fma(at.M(i), All(2), Lanes.One))));
            }
        }

        [MethodImpl(Hot)]
        private void Accumulate(PointBatch batch)
        {
            for (int i = 0; i < batch.Count; i += Width)
            {
                Lanes risk = owner.Scaled(Load(log2Risk, i));
                Store(batch.Risk, i, Load(batch.Risk, i) + risk);
                Lanes compressed = IfAbove(-Load(principal[2], i), Load(principal[0], i) * CaresCutoff, risk, Lanes.Zero);
                Store(batch.Compressed, i, Load(batch.Compressed, i) + compressed);
            }
        }
    }
}
