using Google.Protobuf;
using Grpc.Core;
using WeakLink.Engine.Laboratory;
using WeakLink.V1;

namespace WeakLink.Server;

/// <summary>
/// The laboratory's calls. The engine is given no way to open files, so it refuses a specimen that names a job.
/// </summary>
internal sealed class EstimationEndpoint(Calls calls) : Estimation.EstimationBase
{
    public override Task<StrengthFitResult> FitStrength(StrengthFitRequest request, ServerCallContext context) =>
        Run(request, context, StrengthFitter.Run);

    public override Task<FatigueFitResult> FitFatigue(FatigueFitRequest request, ServerCallContext context) =>
        Run(request, context, FatigueFitter.Run);

    public override Task<SpecimenResult> PredictSpecimen(SpecimenRequest request, ServerCallContext context) =>
        Run(request, context, SpecimenPredictor.Run);

    public override Task<IndentationResult> MapIndentation(IndentationRequest request, ServerCallContext context) =>
        Run(request, context, (given, _) => IndentationMapper.Run(given));

    public override Task<PoreResult> AssessPores(PoreRequest request, ServerCallContext context) =>
        Run(request, context, PoreAssessor.Run);

    private Task<TResult> Run<TRequest, TResult>(
        TRequest request, ServerCallContext context, Func<TRequest, CancellationToken, TResult> work)
        where TRequest : IMessage =>
        calls.Run(context, (_, stop) =>
        {
            Calls.RequireKnownFields(request);
            return Calls.OnOwnThread(() => work(request, stop));
        });
}
