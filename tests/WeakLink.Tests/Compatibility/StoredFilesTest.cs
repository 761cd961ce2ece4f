using System.Collections;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using WeakLink.Adapters;
using WeakLink.Cli.Jobs;
using WeakLink.Engine;
using WeakLink.V1;

namespace WeakLink.Tests.Compatibility;

/// <summary>
/// Every release must open the files in Stored, so never change one: give a new key a new file. cube.wlm was encoded by a
/// script, without WeakLink's writer. It holds a 1 mm brick at 100 MPa in tension, one of 4 sectors, and three other elements.
/// </summary>
public sealed class StoredFilesTest : IDisposable
{
    /// <summary>Closed form: sectors * volume * (stress / sigma0)^m, with material.toml.</summary>
    private static readonly double CubeRisk = 4 * Math.Pow(100.0 / 200, 10);

    private readonly Scratch scratch = new();

    public static string Stored(string name) => Path.Combine(Workspace.Root, "tests/WeakLink.Tests/Compatibility/Stored", name);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Job_GivesTheClosedFormRisk()
    {
        JsonElement summary = Outcome.Json("run", Stored("job.toml"), "--out", scratch["out"]);
        Close.Relative(CubeRisk, summary.GetProperty("risk").GetDouble(), 1e-6);
        string[] written = [.. Directory.GetFiles(scratch["out"]).Select(Path.GetFileName).Order()];
        Assert.Equal(["report.html", "risk.csv", "risk.vtu", "summary.json"], written);
    }

    [Fact]
    public void Study_GivesTheClosedFormRisks()
    {
        Outcome outcome = Outcome.Of("study", Stored("study.toml"), "--out", scratch["out"], "--json");
        JsonElement[] cases = Studies.StudyTest.Cases(outcome);
        // Each part has two materials, two models and two loads. All models agree in tension.
        double[] factors =
        [
            .. from copies in new[] { 1, 2, 1 }
               from material in new[] { 1, Math.Pow(2, 10) }
               from model in new[] { 1, 1 }
               from load in new[] { 1, Math.Pow(0.5, 10) }
               select copies * material * load,
        ];
        Assert.Equal(factors.Length + 8, cases.Length);
        Assert.All(factors, (factor, i) => Close.Relative(factor * CubeRisk, cases[i].GetProperty("risk").GetDouble(), 1e-3));
        Assert.All(cases[factors.Length..], one => Assert.Contains("absent.vtu", one.GetProperty("error").GetString()));
    }

    [Fact]
    public void KeysThatNameFiles_KeepTheirMeaning()
    {
        Job job = JobFile.Read(Stored("job-with-every-key.toml"));
        string[] inputs = ["job-with-every-key.toml", "material.toml", "part.csv", "part.inp", "proof.frd", "proof.inp"];
        Assert.Equal(inputs, job.Inputs.Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Equal("Pa", job.Results.Options.Settings["stress_unit"]);
        Assert.Equal("false", job.ProofResults[0].Options.Settings["use_deck"]);
        Assert.Equal(["summary"], job.Outputs);
    }

    [Fact]
    public void Jobs_UseEveryKey()
    {
        Analysis[] analyses = [.. Directory.GetFiles(Stored(""), "job*.toml").Select(path => JobFile.Read(path).Analysis)];
        Array.ForEach(analyses, Reliability.Check);
        Assert.Empty(Fields(Analysis.Descriptor).Except(analyses.SelectMany(Used)));
    }

    [Fact]
    public void Models_UseEveryField()
    {
        IEnumerable<ModelChunk> chunks = Directory.GetFiles(Stored(""), "*.wlm")
            .SelectMany(path => ModelChunks.Of(new WlmFile().Read(path, new ReadOptions())));
        Assert.Empty(Fields(ModelChunk.Descriptor).Except(chunks.SelectMany(Used)));
    }

    private static IEnumerable<string> Fields(MessageDescriptor message) => message.Fields.InDeclarationOrder().SelectMany(
        field => (field.FieldType == FieldType.Message ? Fields(field.MessageType) : []).Append(field.FullName));

    private static IEnumerable<string> Used(IMessage message)
    {
        IMessage blank = message.Descriptor.Parser.ParseFrom(ByteString.Empty);
        foreach (FieldDescriptor field in message.Descriptor.Fields.InDeclarationOrder())
        {
            object value = field.Accessor.GetValue(message);
            if (field.HasPresence ? field.Accessor.HasValue(message) : !value.Equals(field.Accessor.GetValue(blank)))
            {
                IEnumerable inside = value as IList ?? new[] { value };
                foreach (string name in inside.OfType<IMessage>().SelectMany(Used).Append(field.FullName))
                {
                    yield return name;
                }
            }
        }
    }
}
