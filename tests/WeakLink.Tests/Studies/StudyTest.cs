using System.Text.Json;
using System.Xml.Linq;
using WeakLink.Cli.Studies;
using WeakLink.Engine;
using WeakLink.Tests.Remote;
using WeakLink.V1;

namespace WeakLink.Tests.Studies;

public sealed class StudyTest : IDisposable
{
    private const string Two = "results = ['a.wlm', 'b.wlm']\nset = 1\nmaterial = 'm.toml'\n";

    private readonly Scratch scratch = new();

    public StudyTest()
    {
        Bars.Write(scratch["a.wlm"], Bars.Model());
        Bars.Write(scratch["b.wlm"], Bars.Model(scale: 0.9));
        scratch.Write("m.toml", Bars.MaterialText);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Cases_AreEveryCombination_WithTheClosedFormRisk()
    {
        Outcome.Of("convert", scratch["b.wlm"], scratch["b.vtu"], "--set", "1").Succeeded();
        JsonElement[] cases = Cases(Study("""
            results = ["a.wlm", "b.vtu"]
            units = "mm-MPa"
            set = 1
            model = ["pia", "nsa"]
            [[material]]
            file = "m.toml"
            [[material]]
            name = "weak"
            file = "m.toml"
            volume.sigma0 = 500
            [[load]]
            scale = 1
            [[load]]
            scale = 0.5
            """).Succeeded());
        double[] factors =
        [
            .. from part in new[] { 1, 0.9 }
               from material in new[] { 1, 1.2 }
               from model in new[] { 1, 1 }
               from load in new[] { 1, 0.5 }
               select part * material * load,
        ];
        Assert.Equal(16, cases.Length);
        Assert.All(cases, (one, i) =>
            Close.Relative(Bars.Risk * Math.Pow(factors[i], Bars.M), one.GetProperty("risk").GetDouble(), 2e-3));
        Assert.Equal(("b.vtu / weak / nsa / scale 0.5", "vtu"),
            (cases[15].GetProperty("name").GetString(), cases[15].GetProperty("format").GetString()));
        string[][] csv = [.. File.ReadLines(scratch["out/study.csv"]).Select(row => row.Split(','))];
        Assert.Equal(cases.Select(one => one.GetProperty("pf").GetDouble()),
            csv[1..].Select(row => double.Parse(row[Array.IndexOf(csv[0], "pf")], null)));
        Assert.Contains("b.vtu / weak / scale 0.5", XDocument.Load(scratch["out/study.svg"]).Root.Value);
    }

    [Fact]
    public void Case_IsItsJobWithTheChanges()
    {
        const string Job =
            "results = 'a.wlm'\nset = 1\ncopies = 3\ncurves = false\nmaterial = { file = 'm.toml', elements = 'HALF' }\n"
            + "[proof]\nresults = 'b.wlm'\nset = 1\n[service]\n";
        scratch.Write("job.toml", Job + "load = 'cyclic'\nscale = 0.9\nratio = 0.1\nfrequency = 1\ntime = 5\n");
        JsonElement[] cases = Cases(Study("""
            part = "job.toml"
            copies = 100
            tolerance = 0.05
            material = "m.toml"
            outputs = ["csv"]
            load = [{ time = 500 }, { load = "static", time = 50 }, { scale = 1.1 }]
            """).Succeeded());
        string[] services = ["load = 'cyclic'\nscale = 0.9\nratio = 0.1\nfrequency = 1\ntime = 500", "scale = 0.9\ntime = 50",
            "load = 'cyclic'\nscale = 1.1\nratio = 0.1\nfrequency = 1\ntime = 5"];
        Assert.All(services, (service, i) =>
        {
            JsonElement run = Outcome.Json("run",
                scratch.Write("same.toml", "tolerance = 0.05\noutputs = ['csv']\n" + Job + service), "--out", scratch["run"]);
            Assert.True(run.GetProperty("pf").GetDouble() > 0);
            Assert.Equal(run.GetProperty("pf").GetDouble(), cases[i].GetProperty("pf").GetDouble());
            Assert.Equal(
                File.ReadAllText(scratch["run/risk.csv"]), File.ReadAllText(cases[i].GetProperty("files")[0].GetString()));
        });
        Assert.Contains("does not multiply", cases[2].GetProperty("warnings").ToString());
    }

    [Fact]
    public void ParametersForFlawsThatTheMaterialLacks_AreWarnedOf()
    {
        JsonElement one = Cases(Study(Two + "[[model]]\nsurface = { model = 'pia', m = 10, sigma0 = 300 }").Succeeded())[0];
        Close.Relative(Bars.Risk, one.GetProperty("risk").GetDouble(), 1e-3);
        Assert.Contains("their risk is left out", one.GetProperty("warnings").ToString());
    }

    [Fact]
    public void Report_NamesTheMaterialThatWasUsed()
    {
        scratch.Write("replaced.toml", Bars.MaterialText);
        scratch.Write("chosen.toml", Bars.MaterialText);
        scratch.Write("job.toml", "results = 'a.wlm'\nset = 1\nmaterial = 'replaced.toml'");
        JsonElement one = Cases(Study("part = 'job.toml'\nmaterial = 'chosen.toml'\noutputs = 'report'").Succeeded())[0];
        string report = File.ReadAllText(one.GetProperty("files")[0].GetString());
        Assert.Contains("chosen.toml", report);
        Assert.DoesNotContain("replaced.toml", report);
    }

    [Fact]
    public void FileAndItsSets_AreReadOnce()
    {
        var study = new StudyFile(scratch.Write("s.toml", """
            material = "m.toml"
            model = ["pia", "nsa"]
            part = [
              { results = "a.wlm", set = 1 },
              { results = "b.wlm", set = 1 },
              { name = "half", results = "a.wlm", set = 1, elements = "HALF" },
            ]
            """));
        List<string> reads = [];
        var reader = new CaseReader(job =>
        {
            StressModel model = job.Results.Read(job.Analysis);
            reads.Add(Path.GetFileName(job.Results.Path));
            return model.WithResults(model.Header, set =>
            {
                reads.Add($"set {set}");
                return model.ReadSet(set);
            });
        });
        var records = new StudyRunner(new CaseStore(scratch["out"]), reader, new RunOptions()).Run(study.Cases);
        Assert.Equal(["a.wlm", "set 1", "b.wlm", "set 1"], reads);
        Close.Relative(Bars.Risk / 2, (double)records[study.Cases[4]].Summary["risk"], 1e-3);
    }

    [Fact]
    public void FailedCases_AreReported_AndTriedAgain()
    {
        const string Text =
            "results = ['lost.wlm', 'a.wlm']\nset = 1\nmaterial = ['m.toml', 'lost.toml']\nmodel = ['pia', 'shetty']\n";
        Outcome outcome = Study(Text);
        outcome.Refused("7 of 8", "Case 1 (lost.wlm / m.toml / pia) failed");
        JsonElement[] cases = Cases(outcome);
        Close.Relative(Bars.Risk, cases[4].GetProperty("risk").GetDouble(), 1e-3);
        Assert.Contains("lost.wlm: there is no such file", cases[0].GetProperty("error").GetString());
        Assert.Contains("crack is missing", cases[5].GetProperty("error").GetString());
        Assert.Contains(
            "Failed, cases 3, 4, 7, 8: ", Outcome.Of("study", scratch["s.toml"], "--out", scratch["out"], "--merge").Output);

        File.Copy(scratch["b.wlm"], scratch["lost.wlm"]);
        Assert.Equal([1, 2, 3, 4, 6, 7, 8], Computed(outcome = Study(Text)));
        Assert.Equal("done", Cases(outcome)[0].GetProperty("status").GetString());
    }

    [Fact]
    public void InterruptedStudy_Resumes()
    {
        var study = new StudyFile(scratch.Write("s.toml", Two + "model = ['pia', 'nsa']"));
        using var stop = new CancellationTokenSource();
        void StopAtTheThird(string stage, double share)
        {
            if (stage == "Case 3")
            {
                stop.Cancel();
            }
        }

        var options = new RunOptions { Cancellation = stop.Token, Progress = StopAtTheThird };
        Assert.Throws<OperationCanceledException>(() =>
            new StudyRunner(new CaseStore(scratch["out"]), new CaseReader(), options).Run(study.Cases));
        Outcome merged = Study(null, "--merge");
        Assert.Equal(1, merged.ExitCode);
        Assert.Contains("Case 3 (b.wlm / m.toml / pia) is missing. Case 4", merged.Error);
        Assert.Equal([3, 4], Computed(Study(null).Succeeded()));
        Assert.Empty(Computed(Study(null).Succeeded()));
    }

    [Fact]
    public void ChangedInputs_AreRedone_AndNoOthers()
    {
        Study(Two).Succeeded();
        // The same length and time, so only the content tells.
        DateTime time = File.GetLastWriteTimeUtc(scratch["b.wlm"]);
        File.SetLastWriteTimeUtc(Bars.Write(scratch["b.wlm"], Bars.Model(scale: 1.1)), time);
        Bars.Write(scratch["a.wlm"], Bars.Model());
        Assert.Equal("missing", Cases(Study(Two, "--merge"))[1].GetProperty("status").GetString());
        Outcome outcome = Study(Two);
        Assert.Equal([2], Computed(outcome));
        Close.Relative(Bars.Risk * Math.Pow(1.1, Bars.M), Cases(outcome)[1].GetProperty("risk").GetDouble(), 1e-3);

        Assert.Equal([1], Computed(Study(Two.Replace("['a.wlm'", "['./a.wlm', 'a.wlm'"))));
        scratch.Write("m.toml", "# a comment\n" + Bars.MaterialText);
        Assert.Empty(Computed(Study(Two)));
        scratch.Write("m.toml", Bars.MaterialText.Replace("600", "601"));
        Assert.Equal([1, 2], Computed(Study(Two)));
        JsonElement[] cases = Cases(outcome = Study(Two + "outputs = ['csv']"));
        Assert.Equal([1, 2], Computed(outcome));
        File.Delete(cases[0].GetProperty("files")[0].GetString());
        File.WriteAllText(Path.Combine(Path.GetDirectoryName(cases[1].GetProperty("files")[0].GetString()), "case.json"),
            "{\"key\":");
        Assert.Equal([1, 2], Computed(Study(null).Succeeded()));
    }

    [Fact]
    public void ChangedDeckBesideTheResults_IsRedone()
    {
        Array.ForEach(["tube.frd", "tube.inp", "job.toml"], name =>
            File.Copy(Path.Combine(Workspace.Root, "examples/proof-test", name), scratch[name]));
        const string Text = "tolerance = 0.1\ncurves = false\npart = 'job.toml'";
        Study(Text).Succeeded();
        scratch.Write("tube.inp", File.ReadAllText(scratch["tube.inp"]).Replace("ALL, S4", "ALL, S6"));
        Assert.Equal([1], Computed(Study(Text)));
    }

    [Fact]
    public void Names_StayText()
    {
        const string Name = "=1+1, \"x\" <b>&/../..";
        Study($"set = 1\nmaterial = 'm.toml'\n[[part]]\nname = '{Name}'\nresults = 'a.wlm'").Succeeded();
        Assert.StartsWith("1,\"'=1+1, \"\"x\"\" <b>&/../..\",", File.ReadAllLines(scratch["out/study.csv"])[1]);
        Assert.Contains(Name, XDocument.Load(scratch["out/study.svg"]).Root.Value);
        Assert.Matches("^[a-z0-9-]+$", Path.GetFileName(Directory.GetDirectories(scratch["out/cases"]).Single()));
    }

    [Theory]
    [InlineData("material = 'm.toml'", "names no results")]
    [InlineData(Two + "modle = 'pia'", "line 4", "\"model\"")]
    [InlineData(Two + "model = ['pia', 'pia']", "more than one model")]
    [InlineData(Two + "model = ['batdorf']", "shetty")]
    [InlineData(Two + "model = [1]", "must list text")]
    [InlineData(Two + "[[model]]\nm = 3", "volume.m")]
    [InlineData(Two + "[[model]]\nsurface.crak = 'notch'", "\"crack\"")]
    [InlineData(Two + "[[load]]\nscael = 2", "\"scale\"")]
    [InlineData(Two + "[[part]]\nname = 'x'", "names no results")]
    [InlineData(Two + "[[part]]\nresults = 'c.wlm'\ncopys = 2", "\"copies\"")]
    [InlineData(Two + "mesh = 'a.inp'", "[[part]]")]
    [InlineData(Two + "outputs = ['pdf']", "pdf")]
    public void FaultInTheStudy_IsRefusedBeforeAnyCase(string text, params string[] words)
    {
        Study(text).Refused(words);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void SlurmOptions_NeedSlurm()
    {
        Study(Two, "--partition", "p").Refused("--partition goes with --slurm");
        Workspace.Execute(Workspace.Executable, scratch.Folder, ["study", "s.toml", "--slurm"],
            new() { ["PATH"] = scratch.Folder }).Refused("login node");
    }

    [Fact]
    public void Example_ComparesThreeModelsOverTwoFormats()
    {
        JsonElement[] cases = Cases(Outcome.Of("study", Path.Combine(Workspace.Root, "examples/study/study.toml"), "--out",
            scratch["out"], "--json").Succeeded());
        double[][] risks = [.. cases.Select(one => one.GetProperty("risk").GetDouble()).Chunk(3)];
        Assert.Equal(2, cases.Select(one => one.GetProperty("format").GetString()).Distinct().Count());
        // The models agree in uniaxial stress, and the formats on everything.
        Assert.All(risks[0], risk => Close.Relative(risks[0][0], risk, 0.02));
        Assert.All(risks[1], (risk, model) => Close.Relative(risk, risks[2][model], 1e-9));
        Assert.True(risks[1][0] < risks[1][2] && risks[1][2] < risks[1][1]);
        // In pure shear, NSA over PIA is the mean of max(cos 2t, 0)^m over that of cos^2m t.
        double[] angles = [.. Enumerable.Range(0, 1000).Select(i => Math.PI * i / 1000)];
        double shear = angles.Sum(t => Math.Pow(Math.Max(Math.Cos(2 * t), 0), 23.76));
        double tension = angles.Sum(t => Math.Pow(Math.Abs(Math.Cos(t)), 2 * 23.76));
        Close.Relative(shear / tension, risks[3][1] / risks[3][0], 5e-3);
    }

    internal static JsonElement[] Cases(Outcome outcome) =>
        [.. JsonDocument.Parse(outcome.Output).RootElement.GetProperty("cases").EnumerateArray()];

    internal static int[] Computed(Outcome outcome) =>
        JsonDocument.Parse(outcome.Output).RootElement.GetProperty("computed").Deserialize<int[]>();

    /// <summary>With no text, the study stays as it is.</summary>
    private Outcome Study(string text, params string[] more) =>
        Outcome.Of(["study", text is null ? scratch["s.toml"] : scratch.Write("s.toml", text), "--out", scratch["out"],
            "--json", .. more]);
}
