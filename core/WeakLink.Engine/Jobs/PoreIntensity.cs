using WeakLink.Core.Flaws;
using WeakLink.Core.Life;
using WeakLink.Core.Tensors;
using WeakLink.Engine.Laboratory;

namespace WeakLink.Engine.Jobs;

/// <summary>
/// A pore population's risk per volume under a loading: that of its worst step, as pores have no law of growth.
/// A proof test gets credit only where it is in line with the service, and so stresses the same spots of each cavity.
/// </summary>
internal sealed class PoreIntensity(PoreRisk pores, Loading loading) : Intensity(0)
{
    public override double Cost => 5 * loading.Steps.Count();

    public static bool IsInLine(Loading loading) =>
        loading.Steps.Select(step => step.Stress)
            .Select(mix => mix.HasSteady ? mix : new StressMix(mix.State, Math.Sign(mix.Scale)))
            .Distinct().Count() == 1
        && loading.Steps.All(step => step.Trough is null);

    public override Action<PointBatch> NewEvaluator()
    {
        bool inLine = IsInLine(loading);
        (StressMix Stress, bool IsProof)[] stresses = [.. (
            from block in loading.Blocks
            where inLine || !block.IsProof
            from step in block.Steps
            from stress in new[] { step.Stress, step.Trough ?? step.Stress }
            select (stress, block.IsProof)).Distinct()];
        double[][] tensor = PointBatch.Columns(6), principal = PointBatch.Columns(3), worst = PointBatch.Columns(2);
        return batch =>
        {
            Array.ForEach(worst, Array.Clear);
            Array.Fill(batch.Peak, double.MinValue);
            foreach ((StressMix stress, bool isProof) in stresses)
            {
                PrincipalStress.Solve(3, stress.Columns(batch, tensor), batch.Count, principal);
                for (int i = 0; i < batch.Count; i++)
                {
                    ref double most = ref worst[isProof ? 1 : 0][i];
                    most = Math.Max(most, pores.EquivalentStress(principal[0][i], principal[1][i], principal[2][i]));
                    batch.Peak[i] = isProof ? batch.Peak[i] : Math.Max(batch.Peak[i], principal[0][i]);
                }
            }

            for (int i = 0; i < batch.Count; i++)
            {
                batch.Risk[i] = worst[0][i] > worst[1][i] ? At(worst[0][i]) - At(worst[1][i]) : 0;
            }
        };
    }

    /// <summary>Under a remote tension.</summary>
    public double At(double stress) =>
        stress > 0 ? Math.Exp(Math.Min(pores.LogIntensity(stress), MostLog2Risk * Math.Log(2))) : 0;
}
