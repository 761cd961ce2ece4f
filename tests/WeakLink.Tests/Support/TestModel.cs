using WeakLink.Adapters;
using WeakLink.Cli.Jobs;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Tests.Support;

/// <summary>A model on a <see cref="BoxMesh"/> whose fields are functions of position.</summary>
internal sealed record TestModel(BoxMesh Box, params Func<Vector3D, double[]>[] Stresses)
{
    public Formulation Formulation { get; init; } = Box.Shape.IsSheet() ? Formulation.PlaneStress : Formulation.Solid;

    public Location Location { get; init; } = Location.Corners;

    public string Units { get; init; } = "mm-MPa";

    public double Thickness { get; init; } = 1;

    /// <summary>Moves the nodes. The fields are functions of where they were.</summary>
    public Func<Vector3D, Vector3D> Place { get; init; } = at => at;

    /// <summary>Of the position and the set's number.</summary>
    public Func<Vector3D, int, double> Temperature { get; init; }

    /// <summary>Of a shell: the factor on the stress in each layer.</summary>
    public (double Position, double Factor)[] Layers { get; init; } = [];

    public Func<int, double> TimeOfSet { get; init; } = set => set;

    public Func<Vector3D, int> MaterialAt { get; init; } = _ => 1;

    /// <summary>Changes an element's shape and node ids.</summary>
    public Func<long[], (Shape, long[])> Reshape { get; init; } = nodes => (Box.Shape, nodes);

    public Action<MeshBuilder> Extra { get; init; } = _ => { };

    public static TestModel Bar(Shape shape = Shape.Hex8, int throughDepth = 2) =>
        new(BentBar.Mesh(shape, throughDepth), at => [BentBar.Stress(at), 0, 0, 0, 0, 0]);

    /// <summary>A unit cube with one uniform stress in each set.</summary>
    public static TestModel Cube(params double[][] stresses)
    {
        static Func<Vector3D, double[]> Uniform(double[] stress) => _ => [.. stress, .. new double[6 - stress.Length]];
        return new(new BoxMesh(Shape.Hex8, new Vector3D(1, 1, 1), 1, 1), Array.ConvertAll(stresses, Uniform));
    }

    /// <summary>The analysis that a job file with this text holds.</summary>
    public static Analysis Job(string toml)
    {
        using var scratch = new Scratch();
        return JobFile.Read(scratch.Write("job.toml", $"results = 'none'\n{toml}")).Analysis;
    }

    public Summary Run(string toml) => Reliability.Analyse(Build(), Job(toml)).Summary;

    /// <summary>The risk alone, with no curves.</summary>
    public double Risk(string toml) => Run($"curves = false\n{toml}").Risk;

    public void Refuses(string toml, params string[] words)
    {
        string message = Assert.Throws<InputException>(() => Run(toml)).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.OrdinalIgnoreCase));
    }

    public string Save(string path)
    {
        using FileStream stream = File.Create(path);
        WlmFile.Write(Build(), stream);
        return path;
    }

    public StressModel Build()
    {
        var builder = new MeshBuilder("test") { Header = { Units = Units, TemperatureUnit = "C" } };
        foreach (var (index, at) in Box.Nodes.Select(Place).Index())
        {
            builder.AddNode(index + 1, at.X, at.Y, at.Z);
        }

        foreach (var (index, nodes) in Box.Elements.Index())
        {
            var (shape, slots) = Reshape(nodes);
            builder.AddElement(new ElementKind($"{shape}", shape, Formulation), index + 1, slots,
                MaterialAt(Mean(nodes)), [Thickness]);
        }

        Extra(builder);
        StressModel mesh = builder.Build();
        mesh.Header.Sets.AddRange(Stresses.Select((_, i) => new ResultSet { Time = TimeOfSet(i + 1) }));
        return mesh.WithResults(mesh.Header, set => Fields(mesh, set));
    }

    private Vector3D Mean(long[] nodes) => 1.0 / nodes.Length * nodes.Select(Box.Position).Aggregate((a, b) => a + b);

    private FieldBlock[] Fields(StressModel mesh, int set)
    {
        FieldBuilder stress = new(set, Quantity.Stress), heat = new(set, Quantity.Temperature);
        foreach (var (node, at) in Box.Nodes.Index())
        {
            if (Temperature is not null)
            {
                heat.Add(node, Location.MeshNodes, [Temperature(at, set)]);
            }

            if (Location == Location.MeshNodes)
            {
                Add(node, [at]);
            }
        }

        for (int element = 0; Location != Location.MeshNodes && element < Box.Elements.Count; element++)
        {
            Shape shape = mesh.Element(element).Block.Shape;
            Add(element, Points(shape, [.. mesh.NodesOf(element).ToArray()
                .Select(node => node < 0 ? new Vector3D(double.NaN, double.NaN, double.NaN) : Box.Nodes[node])]));
        }

        return [.. stress.Blocks, .. heat.Blocks];

        void Add(int index, Vector3D[] points) => stress.Add(
            index, Location, [.. Layers.DefaultIfEmpty((0, 1)).SelectMany(layer => points.SelectMany(Stresses[set - 1])
                .Select(value => value * layer.Item2))], [.. Layers.Select(layer => layer.Position)]);
    }

    /// <summary>The schema's rules, on elements that are affine images of their parents.</summary>
    private Vector3D[] Points(Shape shape, Vector3D[] nodes)
    {
        Vector3D[] corners = nodes[..shape.CornerCount()];
        Vector3D centre = 1.0 / corners.Length * corners.Aggregate((a, b) => a + b);
        double[] along = Location is Location.Gauss3 or Location.Wedge9
            ? [-Math.Sqrt(0.6), 0, Math.Sqrt(0.6)] : [-Math.Sqrt(1 / 3.0), Math.Sqrt(1 / 3.0)];
        return Location switch
        {
            Location.Corners => corners,
            Location.ElementNodes => nodes,
            Location.Centroid => [centre],
            Location.Simplex => [.. corners.Select(corner =>
                centre + ((shape.IsSheet() ? 0.5 : Math.Sqrt(0.2)) * (corner - centre)))],
            Location.TetModified => [.. corners.Select(corner => centre + (((15.0 / 32) - (17.0 / 96)) * (corner - centre)))],
            Location.Gauss2 or Location.Gauss3 =>
                [.. from r in shape.IsSheet() ? [0] : along from h in along from g in along select centre
                    + (g / 2 * (nodes[1] - nodes[0])) + (h / 2 * (nodes[3] - nodes[0])) + (r / 2 * (corners[^4] - nodes[0]))],
            _ => [.. from r in along from k in Enumerable.Range(0, 3) select centre
                + (0.25 * (nodes[k] + nodes[k + 3] - (2 * centre))) + (r / 2 * (nodes[3] - nodes[0]))],
        };
    }
}
