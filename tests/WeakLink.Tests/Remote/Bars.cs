using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Remote;

/// <summary>The bent bar as a model of bricks, with analyses of it.</summary>
internal static class Bars
{
    public const double M = 10, Sigma0 = 600;

    public const string MaterialText = "poisson = 0.25\n[volume]\nmodel = 'pia'\nm = 10\nsigma0 = 600\nN = 20\nB = 100\n";

    private static readonly Lazy<StressModel> Big = new(() => Model(150, 16, 16));

    /// <summary>38,400 bricks: about 18 MB with one result set, and a risk field of two blocks.</summary>
    public static StressModel Large => Big.Value;

    /// <summary>The closed form for volume flaws in fast fracture.</summary>
    public static double Risk => BentBar.EffectiveVolume(M) * Math.Pow(BentBar.Peak / Sigma0, M);

    public static Analysis Fast => new()
    {
        Set = 1,
        Material =
        {
            new Material
            {
                Poisson = 0.25,
                Volume =
                {
                    new FlawPopulation { Model = FlawModel.Pia, M = { M }, Sigma0 = { Sigma0 }, N = { 20 }, B = { 100 } },
                },
            },
        },
    };

    /// <summary>
    /// A long history whose stress turns, for tests that stop it: on the large bar it would outlast any of them.
    /// </summary>
    public static Analysis Endless
    {
        get
        {
            Analysis analysis = Fast;
            FlawPopulation flaws = analysis.Material[0].Volume[0];
            (flaws.Model, flaws.Crack, analysis.Tolerance) = (FlawModel.Coplanar, Crack.Penny, 1e-6);
            static LoadStep Step(int i) => new() { Set = 1 + (i % 3), Scale = 1 - (i / 1000.0), Time = 10 };
            analysis.Service = new Load { Steps = { Enumerable.Range(0, 60).Select(Step) } };
            return analysis;
        }
    }

    /// <summary>Set 1 is the bending stress. Sets 2 and 3 hold the same values as yy and as xy.</summary>
    public static StressModel Model(int nx = 3, int ny = 2, int nz = 2, double scale = 1)
    {
        var box = new BoxMesh(Shape.Hex8, new Vector3D(BentBar.Length, BentBar.Depth, BentBar.Width), nx, ny, nz);
        var mesh = new MeshBuilder("bar");
        var kind = new ElementKind("brick", Shape.Hex8, Formulation.Solid);
        box.Nodes.Index().ToList().ForEach(node => mesh.AddNode(node.Index + 1, node.Item.X, node.Item.Y, node.Item.Z));
        box.Elements.Index().ToList().ForEach(element => mesh.AddElement(kind, element.Index + 1, element.Item, material: 1));
        mesh.AddElementSet("HALF", Enumerable.Range(0, box.Elements.Count).Where(i => i / nx / ny < nz / 2).Select(i => i + 1L));
        mesh.Header.Units = "mm-MPa";
        mesh.Header.Sets.AddRange(Enumerable.Range(1, 3).Select(set => new ResultSet { Time = set }));
        IReadOnlyList<FieldBlock>[] sets = [Field(1, 0), Field(2, 1), Field(3, 3)];
        return mesh.Build().WithResults(mesh.Header, set => sets[set - 1]);

        IReadOnlyList<FieldBlock> Field(int set, int component)
        {
            var field = new FieldBuilder(set, Quantity.Stress);
            double[] values = new double[48];
            foreach ((int element, long[] nodes) in box.Elements.Index())
            {
                for (int corner = 0; corner < 8; corner++)
                {
                    values[(6 * corner) + component] = scale * BentBar.Stress(box.Position(nodes[corner]));
                }

                field.Add(element, Location.Corners, values);
            }

            return field.Blocks;
        }
    }

    public static string Write(string path, StressModel model)
    {
        using FileStream stream = File.Create(path);
        WlmFile.Write(model, stream);
        return path;
    }

    /// <summary>The messages of a whole call.</summary>
    public static List<AnalyseRequest> Requests(StressModel model, Analysis analysis) =>
        [new AnalyseRequest { Analysis = analysis },
            .. ModelChunks.Of(UsedSets.Only(model, analysis)).Select(chunk => new AnalyseRequest { Chunk = chunk })];
}
