using WeakLink.Adapters;
using WeakLink.Engine;
using WeakLink.Report.Page;
using WeakLink.V1;

namespace WeakLink.Cli;

/// <summary>
/// Most of a small run's time is the runtime loading and compiling code, on one thread. So while the job and its results are
/// read, a spare core analyses one tetrahedron and throws the answer away.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            // Nobody waits for the task, so a fault in it cannot touch the run.
            Task.Run(Rehearse);
        }
    }

    internal static string Rehearse()
    {
        var mesh = new MeshBuilder("") { Header = { Units = "mm-MPa", Sets = { new ResultSet() } } };
        mesh.AddNode(1, 0, 0, 0);
        mesh.AddNode(2, 1, 0, 0);
        mesh.AddNode(3, 0, 1, 0);
        mesh.AddNode(4, 0, 0, 1);
        mesh.AddElement(new ElementKind("", Shape.Tet4, Formulation.Solid), 1, [1, 2, 3, 4]);
        var stress = new FieldBuilder(1, Quantity.Stress);
        stress.Add(0, Location.Corners, [1, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0]);
        StressModel model = mesh.Build().WithResults(mesh.Header, _ => stress.Blocks);
        var flaws = new FlawPopulation { Model = FlawModel.Nsa, M = { 10 }, Sigma0 = { 4 } };
        var analysis = new Analysis { Material = { new Material { Volume = { flaws }, Surface = { flaws } } } };
        AnalysisResult result = Reliability.Analyse(model, analysis, new RunOptions { Threads = 1 });
        var risk = new RiskTable(model, 1, result.Summary.Pf, result.Risk);
        ReportPage.Write(new ReportContent("", model, analysis, result.Summary, risk), Stream.Null);
        return result.Summary.ToJson().ToIndented();
    }
}
