using System.Text.Json;
using WeakLink.Engine;
using WeakLink.Server;
using WeakLink.V1;

namespace WeakLink.Tests.Remote;

/// <summary>`run --server` and the client give what a local run gives.</summary>
public sealed class RemoteRunTest : IAsyncLifetime
{
    private readonly Scratch scratch = new();
    private WeakLinkServer server;

    public async ValueTask InitializeAsync() =>
        server = await WeakLinkServer.StartAsync(new ServerOptions { Listen = "http://127.0.0.1:0" });

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("four-point-bar")]
    [InlineData("thermal-shock")]
    public void Example_WritesTheSameFiles(string name) =>
        SameBothWays(Path.Combine(Workspace.Root, "examples", name, "job.toml"));

    [Fact]
    public void ModelFarPastOneMessage_WritesTheSameFiles()
    {
        Assert.True(Bars.Requests(Bars.Large, Bars.Fast).Sum(request => request.CalculateSize()) > 4 * (4 << 20));
        JsonElement summary = SameBothWays(
            Bars.Write(scratch["bar.wlm"], Bars.Large), "--material", scratch.Write("m.toml", Bars.MaterialText), "--set", "1");
        Close.Relative(Bars.Risk, summary.GetProperty("risk").GetDouble(), 1e-3);
    }

    [Fact]
    public void ProofTestWithItsOwnResults_WritesTheSameFiles()
    {
        Bars.Write(scratch["service.wlm"], Bars.Model());
        Bars.Write(scratch["proof.wlm"], Bars.Model(scale: 0.8));
        scratch.Write("m.toml", Bars.MaterialText);
        JsonElement summary = SameBothWays(scratch.Write("job.toml",
            "results = 'service.wlm'\nset = 1\ncurves = false\nmaterial = 'm.toml'\n[proof]\nresults = 'proof.wlm'\nset = 1\n"));
        Close.Relative(Bars.Risk * (1 - Math.Pow(0.8, Bars.M)), summary.GetProperty("risk").GetDouble(), 2e-3);
    }

    [Fact]
    public async Task BlocksLongerThanAMessage_AreCut()
    {
        StressModel model = Bars.Large;
        (NodeBlock nodes, ElementBlock elements, FieldBlock field) = (new(), new(), new());
        model.Nodes.ToList().ForEach(nodes.MergeFrom);
        model.Elements.ToList().ForEach(elements.MergeFrom);
        model.ReadSet(1).ToList().ForEach(field.MergeFrom);
        var whole = new StressModel(model.Header, [nodes], [elements], model.NamedSets, _ => [field]);
        Assert.All(BlockSplitter.Fit(ModelChunks.Of(UsedSets.Only(whole, Bars.Fast))), chunk =>
            Assert.InRange(chunk.CalculateSize(), 0, 4 << 20));

        using var client = new WeakLinkClient(new Uri(server.Url));
        List<string> stages = [];
        (Summary summary, IReadOnlyList<RiskBlock> risk) = await client.AnalyseAsync(whole, Bars.Fast, (stage, _) =>
            stages.Add(stage));
        AnalysisResult local = Reliability.Analyse(whole, Bars.Fast);
        Assert.Equal(local.Summary, summary);
        Assert.Equal(2, risk.Count);
        Assert.True(local.Risk.SequenceEqual(risk));
        Assert.True(stages.Count > 1 && stages[0] == "Sending");
    }

    [Fact]
    public void UsedSets_AreThoseThatTheEngineReads()
    {
        StressModel model = Bars.Model(1, 1, 1);
        (int? Set, Load Service, Load Proof)[] loads =
        [
            (null, null, null), (2, null, new Load { Set = 1 }), (null, new Load { Set = 1, SteadySet = 2 }, null),
                (null, new Load { Load_ = LoadKind.History }, null),
            (null, new Load { Steps = { new LoadStep { Set = 1, Time = 1 } } }, null),
            (2, new Load { Steps = { new LoadStep { Set = 1, Time = 1 }, new LoadStep { Time = 1 } } }, null),
        ];
        foreach ((int? set, Load service, Load proof) in loads)
        {
            var analysis =
                new Analysis { Material = { Bars.Fast.Material }, Service = service, Curves = false, Tolerance = 0.1 };
            analysis.Proof.AddRange(proof is null ? [] : [proof]);
            analysis.MergeFrom(set is null ? null : new Analysis { Set = set.Value });
            SortedSet<int> read = [];
            StressModel watched = model.WithResults(model.Header, number =>
            {
                read.Add(number);
                return model.ReadSet(number);
            });
            Reliability.Analyse(watched, analysis);
            Assert.Equal(read.ToArray(), UsedSets.Of(model.Header, analysis).ToArray());
        }
    }

    [Theory]
    [InlineData("--set", "9")]
    [InlineData("--elements", "NO SUCH é 100%")]
    public void BadInput_GetsTheCommandLinesOwnMessage(string option, string value)
    {
        string[] line = ["run", Bars.Write(scratch["bar.wlm"], Bars.Model()), "--material",
            scratch.Write("m.toml", Bars.MaterialText), option, value, "--out", scratch["out"]];
        Outcome local = Outcome.Of(line);
        local.Refused(value);
        Assert.Equal(local, Outcome.Of([.. line, "--server", server.Url]));
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData("--server", "nonsense", "http://127.0.0.1:PORT")]
    [InlineData("--deadline", "5", "goes with --server")]
    public void BadOption_IsRefused(string option, string value, string words) =>
        Outcome.Of("run", Path.Combine(Workspace.Root, "examples/spinning-disk/job.toml"), option, value, "--out",
            scratch["out"]).Refused(words);

    [Fact]
    public async Task ServerThatDies_IsReported_AndLeavesNoOutput()
    {
        using var served = new Served("--threads", "1");
        Bars.Write(scratch["bar.wlm"], Bars.Large);
        scratch.Write("m.toml", Bars.MaterialText.Replace("'pia'", "'nsa'"));
        string steps = string.Join(
            ", ", Bars.Endless.Service.Steps.Select(step => $"{{ set = {step.Set}, scale = {step.Scale}, time = 10 }}"));
        string[] line = ["run",
            scratch.Write(
            "job.toml", $"results = 'bar.wlm'\nmaterial = 'm.toml'\ntolerance = 1e-6\nservice.steps = [{steps}]\n"), "--server",
            served.Url, "--out", scratch["out"]];
        Task<Outcome> run = Task.Run(() => Outcome.Of(line));
        await served.UntilRunning(1);
        served.Kill();
        Outcome outcome = await run;
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains($"the server at {served.Url} was lost", outcome.Error);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void LocalRun_LoadsNoAspNetCore()
    {
        string loaded = Workspace.Execute(
            Workspace.Executable,
            scratch.Folder,
            ["run", Path.Combine(Workspace.Root, "examples/spinning-disk/job.toml")],
            new() { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location }).Succeeded().Error;
        Assert.Contains("WeakLink.Engine", loaded);
        Assert.DoesNotMatch(@"AspNetCore|Grpc\.Net|WeakLink\.Server", loaded);
    }

    [Fact]
    public async Task PythonClient_GetsTheClosedForm()
    {
        const string Python = "/usr/bin/python3";
        Workspace.Require(File.Exists(Python) && Workspace.Execute(Python,
            scratch.Folder, ["-c", "import grpc, google.protobuf"]).ExitCode == 0, "needs python3-grpcio and python3-protobuf");
        Workspace.Execute(Protoc(), Path.Combine(Workspace.Root, "protos"), ["--include_imports",
            $"--descriptor_set_out={scratch["weaklink.pb"]}", "weaklink/v1/reliability.proto"]).Succeeded();
        await using WeakLinkServer guarded = await WeakLinkServer.StartAsync(
            new ServerOptions { Listen = "http://127.0.0.1:0", Token = "right" });
        Outcome Client(string token, params string[] more) => Workspace.Execute(
            Python, scratch.Folder, [Path.Combine(Workspace.Root, "examples/python-client/client.py"), "weaklink.pb",
                guarded.Url, .. more], new() { ["WEAKLINK_TOKEN"] = token });

        JsonElement answer = JsonDocument.Parse(Client("right").Succeeded().Output).RootElement;
        Close.Relative(Bars.Risk, answer.GetProperty("risk").GetDouble(), 1e-3);
        Close.Relative(answer.GetProperty("risk").GetDouble(), answer.GetProperty("sum_of_element_risks").GetDouble(), 1e-12);
        Assert.Matches("INVALID_ARGUMENT: .*m is 0", Client("right", "--m", "0").Error);
        Assert.Contains("UNAUTHENTICATED", Client("wrong").Error);
    }

    /// <summary>The one that the build itself uses, from the Grpc.Tools package.</summary>
    private static string Protoc()
    {
        JsonElement assets = JsonDocument.Parse(
            File.ReadAllBytes(Path.Combine(Workspace.Root, "artifacts/obj/WeakLink.Schema/project.assets.json"))).RootElement;
        string package = assets.GetProperty("libraries").EnumerateObject()
            .Single(library => library.Name.StartsWith("Grpc.Tools/", StringComparison.Ordinal)).Name.ToLowerInvariant();
        string platform = OperatingSystem.IsMacOS()
            ? "macosx_universal"
            : $"linux_{System.Runtime.InteropServices.RuntimeInformation.OSArchitecture}".ToLowerInvariant();
        return assets.GetProperty("packageFolders").EnumerateObject()
            .Select(folder => Path.Combine(folder.Name, package, "tools", platform, "protoc")).First(File.Exists);
    }

    private JsonElement SameBothWays(params string[] arguments)
    {
        (Outcome Outcome, Dictionary<string, byte[]> Files) Run(params string[] more)
        {
            Outcome outcome = Outcome.Of(["run", .. arguments, "--out", scratch["out"], "--json", .. more]).Succeeded();
            // A report may hold the time of its making.
            var files = Directory.GetFiles(scratch["out"]).ToDictionary(file => file, file =>
                file.EndsWith(".html", StringComparison.Ordinal) ? [] : File.ReadAllBytes(file));
            Directory.Delete(scratch["out"], recursive: true);
            return (outcome, files);
        }

        var (local, remote) = (Run(), Run("--server", server.Url, "--threads", "1"));
        Assert.Equal(local.Outcome, remote.Outcome);
        Assert.Equal(local.Files.Keys.Order(), remote.Files.Keys.Order());
        Assert.Contains(Path.Combine(scratch["out"], "risk.csv"), remote.Files.Keys);
        Assert.All(local.Files.Keys, file => Assert.True(local.Files[file].AsSpan().SequenceEqual(remote.Files[file])));
        return JsonDocument.Parse(remote.Outcome.Output).RootElement;
    }
}
