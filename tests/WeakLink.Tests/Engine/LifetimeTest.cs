using System.Text.Json;
using MathNet.Numerics;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Tests.Engine;

/// <summary>Crack growth, histories and proof tests. Unless a test says otherwise m = 10, σ0 = 400, N = 20 and B = 300.</summary>
public class LifetimeTest
{
    private static readonly TestModel Skew = TestModel.Cube([200, 90, -120, 40, -30, 20], [60, 170, 10, -80, 0, 30]);

    public static TheoryData<string, string> Models => new()
    {
        { "volume", "pia" }, { "volume", "nsa" }, { "volume", "shetty" },
        { "surface", "shetty" }, { "surface", "coplanar notch" }, { "edge", "pia" },
    };

    private static string Material(string flaws, string model, string more = Flawed.Growth) =>
        Flawed.Material(flaws, model, more: more);

    [Fact]
    public void ReferenceHistories_AreMet()
    {
        foreach (JsonElement row in JsonDocument.Parse(
            File.ReadAllText(Workspace.Data("reference/history.json"))).RootElement.EnumerateArray())
        {
            JsonElement[] steps = [.. row.GetProperty("steps").EnumerateArray()];
            string flaws = row.GetProperty("flaws").GetString();
            TestModel cube = TestModel.Cube([.. steps.Select(step => step.GetProperty("stress"))
                .Select(s => new[] { s[0][0].GetDouble(), s[1][1].GetDouble(), 0, s[0][1].GetDouble() })])
                with
            { Temperature = (_, set) => set, Extra = mesh => mesh.AddFaceSet("TOP", [1], 2) };
            string parameters = string.Concat(
                "m sigma0 N B".Split(' ').Select(key => $"{key} = [{steps[0].GetProperty(key)}, {steps[1].GetProperty(key)}]\n"));
            string model = Flawed.Model(flaws, $"{row.GetProperty("model")} {row.GetProperty("crack")}").Replace(", ", "\n");
            string material = $"\n[[material]]\npoisson = 0.25\n[material.{flaws}]\n{model}\n"
                + $"temperature = [1, 2]\n{parameters}{(flaws == "surface" ? "include = 'TOP'" : "")}";
            string[] loads = [.. steps.Select((step, i) => $"{{ set = {i + 1}, time = {step.GetProperty("duration")} }}")];
            string what = $"{row.GetProperty("case")}, {flaws}, {row.GetProperty("model")}";
            Close.Relative(row.GetProperty("both_steps").GetDouble(),
                cube.Risk($"service.steps = [{loads[0]}, {loads[1]}]{material}"), 1e-3, what);
            Summary proved = cube.Run($"curves = false\nproof = {loads[0]}\nservice = {loads[1]}{material}");
            Close.Relative(row.GetProperty("survivors").GetDouble(), proved.Risk, 2e-3, what);
            Close.Relative(row.GetProperty("first_step").GetDouble(), -Math.Log(1 - proved.Proof.Pf), 2e-4, what);
        }
    }

    [Theory]
    [InlineData("load = 'static', time = 3", "static", 0)]
    [InlineData("load = 'ramp', time = 30", "ramp", 0)]
    [InlineData("load = 'ramp', rate = 5", "ramp", 0)]
    [InlineData("load = 'cyclic', wave = 'sine', ratio = 0.3, frequency = 10, time = 30", "sine", 0.3)]
    [InlineData("load = 'cyclic', wave = 'triangle', ratio = -1, frequency = 10, cycles = 300", "triangle", -1)]
    [InlineData("load = 'cyclic', wave = 'square', ratio = 0.9, time = 30", "square", 0.9)]
    [InlineData("load = 'cyclic', wave_values = [-1, 1, -1], wave_times = [0, 1, 4], time = 30", "triangle", -1)]
    [InlineData("load = 'cyclic', law = 'walker', ratio = 0.4, cycles = 300", "walker", 0.4)]
    [InlineData("load = 'cyclic', law = 'paris', ratio = 0.1, frequency = 10, time = 30", "paris", 0.1)]
    public void SingleCrack_BreaksAsItsGrowthLawIntegratedDirectlySays(string service, string law, double ratio)
    {
        // With K = σ √a and K_Ic = 1, a crack of inert strength S has a = 1/S², and A = 2 / (B (N − 2)).
        double strength = 400 * Math.Pow(
            TestModel.Cube([150]).Risk($"service = {{ {service} }}{Material("volume", "pia", $"{Flawed.Growth}, Q = 3")}"), 0.1);
        Assert.True(strength > 165);
        Assert.False(Breaks(strength * 1.0005));
        Assert.True(Breaks(strength * 0.9995));

        bool Breaks(double inert)
        {
            const int Steps = 300_000;
            double size = 1 / (inert * inert), span = law is "static" ? 3 : law is "walker" or "paris" ? 300 : 30;
            for (int i = 0; i < Steps; i++)
            {
                double share = (i + 0.5) / Steps, phase = share * 300 % 1;
                double load = law switch
                {
                    "ramp" => share,
                    "sine" => double.Lerp(ratio, 1, (1 - double.CosPi(2 * phase)) / 2),
                    "triangle" => double.Lerp(ratio, 1, 1 - Math.Abs((2 * phase) - 1)),
                    "square" => phase < 0.5 ? ratio : 1,
                    _ => 1,
                };
                double k = 150 * Math.Max(load, 0) * Math.Sqrt(size);
                size += 2.0 / (300 * 18) * span / Steps * (law == "walker" ? Math.Pow(k, 17) * Math.Pow(
                    k * (1 - ratio), 3) : Math.Pow(law == "paris" ? k * (1 - ratio) : k, 20));
                if (k >= 1)
                {
                    return true;
                }
            }

            return false;
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void UniaxialTension_HasOneLifeUnderEveryModel(string flaws, string model)
    {
        double size = flaws == "volume" ? 1 : 4;
        Close.Relative(size * Math.Pow(0.25, 10) * Math.Pow(1 + (1e4 * 1e9 / 300), 10.0 / 18),
            TestModel.Cube([100]).Risk($"service.time = 1e9{Material(flaws, model)}"), 1e-4);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void EqualLoads_HaveEqualRisks(string flaws, string model)
    {
        string material = Material(flaws, model, $"{Flawed.Growth}, Q = 20, threshold = {(model == "nsa" ? 90 : 0)}");
        var twice = Skew with { Stresses = [Skew.Stresses[0], Skew.Stresses[0], _ => new double[6]] };
        double Risk(string service) => twice.Risk($"set = 1\nservice = {{ {service} }}{material}");
        void Same(string one, params string[] others) =>
            Assert.All(others, other => Close.Relative(Risk(one), Risk(other), 5e-4, other));

        Same("load = 'fast'", "time = 0", "load = 'ramp', time = 0",
            "steps = [{ set = 1, time = 0 }, { set = 2, scale = 0.5, time = 0 }]");
        Same("time = 6", "steps = [{ time = 1 }, { time = 5 }]", "steps = [{ set = 1, time = 4 }, { set = 2, time = 2 }]",
            "load = 'cyclic', ratio = 1, time = 6", "scale = 0.25, steady_set = 2, steady_scale = 0.75, time = 6");
        Same("time = 3e9", "steps = [{ time = 1 }, { time = 2 }], repeat = 1e9",
            "steps = [{ set = 1, time = 1 }, { set = 2, time = 2 }], repeat = 1_000_000_000");
        Same("load = 'cyclic', law = 'paris', ratio = 0.2, cycles = 1e4",
            "load = 'cyclic', law = 'walker', ratio = 0.2, cycles = 1e4",
            "load = 'cyclic', law = 'walker', ratio = 0.5, scale = 1.6, steady_set = 2, steady_scale = -0.6, cycles = 1e4");
        Same("load = 'ramp', time = 50", "load = 'ramp', time = 50, steady_set = 3");
        Same("load = 'cyclic', ratio = 0.2, time = 50",
            "load = 'cyclic', ratio = 0.5, scale = 1.6, steady_set = 2, steady_scale = -0.6, time = 50");
        if (model != "pia")
        {
            Same("load = 'cyclic', ratio = -1.3, time = 50", "load = 'cyclic', ratio = -1.3, time = 50, steady_set = 3");
            Same("load = 'cyclic', wave = 'square', ratio = -1.3, time = 2e6",
                "steps = [{ time = 1 }, { scale = -1.3, time = 1 }], repeat = 1e6");
        }
    }

    [Fact]
    public void Proof_TakesTheServicesSetUnlessItNamesItsOwn()
    {
        string job = $"service.set = 1\nproof.scale = 1{Flawed.Material("volume", "nsa")}";
        Assert.Equal(0, Skew.Risk(job));
        Assert.Equal([1], UsedSets.Of(Skew.Build().Header, TestModel.Job(job)));
    }

    [Fact]
    public void ReversedHalf_OpensACompressedPart()
    {
        foreach (string law in new[] { "law = 'power', time = 9", "law = 'walker', cycles = 9" })
        {
            string material = Material("volume", "shetty", $"{Flawed.Growth}, Q = 3");
            Close.Relative(
                TestModel.Cube([200]).Risk($"service = {{ load = 'cyclic', ratio = -0.5, {law} }}{material}"),
                    TestModel.Cube([-100]).Risk($"service = {{ load = 'cyclic', ratio = -2, {law} }}{material}"), 1e-4);
        }
    }

    [Theory]
    [InlineData(7)]
    [InlineData(26)]
    [InlineData(40)]
    [InlineData(100_000)]
    public void RepeatsAtTwoTemperatures_MatchTheRecursionStepByStep(int repeat)
    {
        (double Stress, double Time, double M, double Sigma0, double N, double B)[] steps = [(150, 0.02, 12, 400, 30, 300),
            (70, 0.1, 6, 330, 9, 40)];
        double expected = 0;
        for (int i = 0; i < 2 * repeat; i++)
        {
            var (stress, time, m, sigma0, n, b) = steps[1 - (i % 2)];
            double s = stress / sigma0;
            expected = Math.Pow(Math.Pow(Math.Max(expected, Math.Pow(s, m)), (n - 2) / m)
                + (Math.Pow(s, n - 2) * stress * stress * time / b), m / (n - 2));
        }

        Close.Relative(expected, TestModel.Cube([1]).Risk($$"""
            service.steps = [{ scale = 150, time = 0.02, temperature = 20 }, { scale = 70, time = 0.1, temperature = 900 }]
            service.repeat = {{repeat}}
            [material.volume]
            model = 'pia'
            temperature = [20, 900]
            m = [12, 6]
            sigma0 = [400, 330]
            N = [30, 9]
            B = [300, 40]
            """), 3e-4);
    }

    [Fact]
    public void Transient_TakesEachPointsOwnPeak()
    {
        // The bar is bent one way and then the other, so both halves are at risk; then it rests.
        Func<Vector3D, double[]> Bent(double sign) => at => [sign * BentBar.Stress(at), 0, 0, 0, 0, 0];
        var bar =
            TestModel.Bar() with { Stresses = [Bent(1), Bent(-1), Bent(0), Bent(0.1), Bent(0)], TimeOfSet = set => 1e4 * set };
        Summary summary = bar.Run($"service.load = 'history'{Material("volume", "shetty")}");
        double half = BentBar.EffectiveVolume(100.0 / 9) * Math.Pow(0.75, 10) * Math.Pow(9e8 / 300, 10.0 / 18);
        Close.Relative(2 * half, summary.Risk, 1e-3);
        Close.Relative(BentBar.Peak, summary.Populations[0].PeakStress, 1e-7);
        Assert.Equal([1e4, 2e4, 3e4, 4e4, 5e4], summary.Curves.Time.Select(point => point.Time));
        (bar with { TimeOfSet = set => 5 - set })
            .Refuses($"service.load = 'history'{Material("volume", "pia")}", "time goes back", "List the steps");
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void InLineProof_HasItsClosedForm(string flaws, string model)
    {
        // Without growth in the test, no survivor breaks until (1 + σ² t / B) = (σp/σ)^(N−2) at the worst crack.
        Summary summary = TestModel.Cube([100])
            .Run($"curves = false\nproof.scale = 1.5\nservice.time = 1e9{Material(flaws, model)}");
        (double size, double fast) = (flaws == "volume" ? 1 : 4, Math.Pow(0.25, 10));
        Close.Relative(size * fast * Math.Pow(1.5, 10), -SpecialFunctions.Log1p(-summary.Proof.Pf), 1e-4);
        Close.Relative(size * fast * (Math.Pow(1 + (1e4 * 1e9 / 300), 10.0 / 18) - Math.Pow(1.5, 10)), summary.Risk, 3e-4);
        double assured = 300 / 1e4 * (Math.Pow(1.5, 18) - 1);
        Close.Relative(assured, summary.Proof.AssuredLife, model == "pia" ? 1e-4 : 0.25);
        Assert.Equal(0, TestModel.Cube([100])
            .Risk($"proof.scale = 1.5\nservice.time = {0.999 * summary.Proof.AssuredLife}{Material(flaws, model)}"));
        Assert.True(TestModel.Cube([100])
            .Risk($"proof.scale = 1.5\nservice.time = {1.001 * summary.Proof.AssuredLife}{Material(flaws, model)}") > 0);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void TabulatedProof_AgreesWithCrackByCrack(string flaws, string model)
    {
        var twice = Skew with { Stresses = [Skew.Stresses[0], Skew.Stresses[0]] };
        string Job(int set) =>
            $"set = 1\nproof = [{{ set = {set}, scale = 1.4, time = 2 }}, {{ set = {set}, scale = 1.2, time = 50 }}]\n"
            + $"service = {{ load = 'cyclic', ratio = -0.6, time = 300 }}{Material(flaws, model)}";
        Assert.True(twice.Risk(Job(1)) > 0);
        Close.Relative(twice.Risk(Job(1)), twice.Risk(Job(2)), 1e-3);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Proof_NeverRaisesTheRiskWithoutGrowth(string flaws, string model)
    {
        string material = Flawed.Material(flaws, model);
        double[] risks = [Skew.Risk($"set = 1{material}"), .. new[] { 0.3, 0.9, 1.3, 2 }.Select(scale =>
            Skew.Risk($"set = 1\nproof = {{ set = 2, scale = {scale} }}{material}"))];
        Assert.All(risks.Zip(risks.Skip(1)), pair => Assert.InRange(pair.Second, 0, pair.First * 1.001));
        Assert.Equal(0, Skew.Risk($"set = 1\nproof.scale = 1{material}"));
        Close.Relative(risks[0] * (1 - Math.Pow(0.9, 10)), Skew.Risk($"set = 1\nproof.scale = 0.9{material}"), 1e-4);
    }

    [Theory]
    [InlineData("load = 'static', time = {0}", "")]
    [InlineData("load = 'cyclic', ratio = -0.5, frequency = 2, time = {0}", ", threshold = 15")]
    [InlineData("steady_set = 1, steady_scale = 0.03, time = {0}", "")]
    public void DesignAnswers_GiveTheTargetWhenPutBack(string service, string more)
    {
        TestModel bar = TestModel.Bar() with { Box = new BoxMesh(Shape.Hex8, new Vector3D(20, 3, 4), 1, 4, 1) };
        string Job(double scale, double time) =>
            $"service = {{ scale = {scale}, {service.Replace("{0}", $"{time}")} }}"
            + Material("volume surface", "shetty", Flawed.Growth + more);
        Summary summary = bar.Run($"target.pf = 1e-5\n{Job(0.2, 1e5)}");
        Assert.True(summary.Pf > 2e-5, $"{summary}");
        Close.Relative(1e-5, bar.Risk(Job(summary.AllowableScale, 1e5)), 3e-3, "allowable scale");
        Close.Relative(1e-5, bar.Risk(Job(0.2, summary.Life)), 3e-3, "life");
        Summary proved = bar.Run(
            $"curves = false\nproof = {{ scale = {summary.ProofScale}"
            + $"{(service.Contains("steady") ? ", steady_set = 1, steady_scale = 0.03" : "")} }}\n{Job(0.2, 1e5)}");
        Close.Relative(1e-5, proved.Risk, 2e-2, "proof scale");
        Close.Relative(proved.Proof.Pf, summary.ProofScalePf, 2e-3);
        foreach (var curve in new[] { summary.Curves.Load, summary.Curves.Time })
        {
            Assert.True(curve.Count > 10);
            Assert.Contains(summary.Pf, curve.Select(point => point.Pf));
            Assert.Equal(curve.Select(point => point.Pf).Order(), curve.Select(point => point.Pf));
            Assert.All(new[] { curve[1], curve[^5] }, point =>
                Close.Relative(
                    -SpecialFunctions.Expm1(-bar.Risk(
                    Job(point.HasScale ? point.Scale : 0.2, point.HasTime ? point.Time : 1e5))), point.Pf, 0.02, $"{point}"));
        }
    }

    [Fact]
    public void DesignAnswers_HoldOnASampleOfALargeMesh()
    {
        TestModel bar = TestModel.Bar() with { Box = new BoxMesh(Shape.Hex8, new Vector3D(20, 3, 4), 20, 12, 10) };
        Summary summary = bar.Run($"target.pf = 1e-5\nservice = {{ scale = 0.2, time = 1e5 }}{Material("volume", "pia")}");
        static double Risk(double scale, double time) => BentBar.EffectiveVolume(100.0 / 9) * Math.Pow(
            0.75 * scale, 10) * Math.Pow(9e4 * scale * scale * time / 300, 10.0 / 18);
        Close.Relative(1e-5, Risk(summary.AllowableScale, 1e5), 3e-3);
        Assert.All(summary.Curves.Load.Where(point => point.Pf < 0.01), point =>
            Close.Relative(Risk(point.Scale, 1e5), point.Pf, 0.02));
    }

    [Fact]
    public void DesignAnswers_HaveTheirClosedFormsAndLimits()
    {
        Summary fast = TestModel.Cube([200]).Run($"target.pf = 1e-6{Flawed.Material("volume")}");
        Close.Relative(2 * Math.Pow(1e-6, 0.1), fast.AllowableScale, 1e-6);
        Close.Relative(Math.Pow(1 - (1e-6 * 1024), 0.1), fast.ProofScale, 1e-6);
        Assert.False(fast.HasLife);
        Summary held = TestModel.Cube([100]).Run($"target.pf = 1e-3\nproof.scale = 1.5{Material("volume", "pia")}");
        Close.Relative(0.03 * (Math.Pow(1.5, 18) - 1), held.Proof.AssuredLife, 1e-4);
        Close.Relative(0.03 * (Math.Pow((-Math.Log(0.999) * Math.Pow(4, 10)) + Math.Pow(1.5, 10), 1.8) - 1), held.Life, 2e-3);
        Assert.Equal(0, TestModel.Cube([200]).Run($"target.pf = 1e-6\nservice.time = 1{Material("volume", "pia")}").Life);
        Summary safe = TestModel.Cube([-200]).Run($"target.pf = 1e-6\nservice.time = 1{Material("volume", "nsa")}");
        Assert.Equal([double.PositiveInfinity, double.PositiveInfinity, 0], [safe.Life, safe.AllowableScale, safe.ProofScale]);
    }

    [Theory]
    [InlineData("service.time = 5", "N = 2, B = 1", "N is 2|greater than 2")]
    [InlineData("service.time = 5", "N = 20", "timed load|no B")]
    [InlineData("proof.time = 5", "B = 20", "timed load|no N")]
    [InlineData("service.time = -5", Flawed.Growth, "time is -5|negative")]
    [InlineData("service.steps = [{ time = 1 }, { time = -1 }]", Flawed.Growth, "step 2|negative")]
    [InlineData("service = { load = 'fast', time = 5 }", Flawed.Growth, "does not use `time`")]
    [InlineData("service = { load = 'cyclic', time = 5 }", Flawed.Growth, "ratio")]
    [InlineData("service = { load = 'cyclic', ratio = 0, cycles = 5 }", Flawed.Growth, "frequency")]
    [InlineData("service = { load = 'cyclic', ratio = 0, cycles = 5, law = 'walker' }", Flawed.Growth, "exponent Q")]
    [InlineData(
        "proof.time = 1\nservice = { load = 'cyclic', ratio = 0, cycles = 5, law = 'paris' }", Flawed.Growth, "different laws")]
    [InlineData("service.set = 3", Flawed.Growth, "no result set 3")]
    public void BadLoads_AreRefused(string loads, string parameters, string words) =>
        Skew.Refuses(loads + Material("volume", "pia", parameters), words.Split('|'));
}
