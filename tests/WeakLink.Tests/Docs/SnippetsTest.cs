using System.Diagnostics.CodeAnalysis;
using WeakLink.Adapters;
using WeakLink.Calculix;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Tests.Docs;

/// <summary>The manual's C#, line for line. <see cref="ManualTest"/> holds the pages to it.</summary>
public class SnippetsTest
{
    [Fact]
    public void Install_AnalysesTheBar()
    {
        string path = Path.Combine(Workspace.Root, "examples/four-point-bar/bar.frd");

        StressModel model = new FormatRegistry([new CalculixAdapter()]).Read(path);
        var flaws = new FlawPopulation { Model = FlawModel.Pia, M = { 23.76 }, Sigma0 = { 425.8 } };
        var analysis = new Analysis
        {
            Units = "mm-MPa",
            Copies = 4,
            Symmetry =
            {
                new Plane { Point = { 0, 0, 0 }, Normal = { 1, 0, 0 } },
                new Plane { Point = { 0, 0, 0 }, Normal = { 0, 0, 1 } },
            },
            Material = { new Material { Surface = { flaws } } },
        };
        AnalysisResult result = Reliability.Analyse(model, analysis);
        Console.WriteLine($"Pf = {result.Summary.Pf:G2}");

        // Beam theory for 353.4 MPa, spans of 40 and 20 mm and a section of 4 by 3 mm. The margin is 0.1 % in stress.
        double area = (20 + (20 / 24.76)) * (4 + (3 / 24.76));
        Assert.Equal(1 - Math.Exp(-area * Math.Pow(353.4 / 425.8, 23.76)), result.Summary.Pf, 0.01);
    }

    /// <summary>Only compiled, as it names a fixed port. The server's own tests make the same calls.</summary>
    [SuppressMessage("Reliability", "CA2016", Justification = "The page shows the shortest call.")]
    internal static async Task Server_Client(
        string token, StressModel model, Analysis analysis, StrengthFitRequest request, CancellationToken cancellation)
    {
        using var client = new WeakLinkClient(new Uri("http://127.0.0.1:50051"), new ClientOptions { Token = token });
        var (summary, risk) = await client.AnalyseAsync(model, analysis, (stage, _) => Console.WriteLine(stage), cancellation);
        StrengthFitResult fit = await client.Estimation.FitStrengthAsync(request);
    }
}
