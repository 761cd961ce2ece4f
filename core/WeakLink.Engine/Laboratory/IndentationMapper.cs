using Google.Protobuf.Collections;
using WeakLink.Core.Contact;
using WeakLink.V1;
using Test = (double Load, double Strength);

namespace WeakLink.Engine.Laboratory;

/// <summary>Cook's map of strength against contact flaw size, for a time other than the test's.</summary>
public static class IndentationMapper
{
    /// <summary>Fits the inert and reactive curves, and moves the second to the time asked for.</summary>
    /// <exception cref="InputException">The request is at fault.</exception>
    public static IndentationResult Run(IndentationRequest request)
    {
        var result = new IndentationResult();
        Test[] inertTests = Tests(request.Inert, "inert");
        Test[] reactiveTests = Tests(request.Reactive, "reactive");
        IndentationStrength inert = Inert(request, inertTests, result.Warnings);
        IndentationStrength reactive = Reactive(request, inert, reactiveTests, result.Warnings);
        double testTime = Given.Needed(request.HasTestTime, request.TestTime, "the time of the reactive test");
        double time = request.HasTime ? Given.Positive(request.Time, "the time") : testTime;
        double[] loads = MapLoads(request, inert.IntrinsicLoad, [.. inertTests, .. reactiveTests]);
        (result.P0, result.VelocityExponent) = (inert.IntrinsicLoad, reactive.VelocityExponent);
        result.Inert = Curve(inert, loads);
        result.Reactive = Curve(reactive, loads);
        result.Predicted = Curve(reactive.After(time / testTime), loads);
        (result.Reactive.Time, result.Predicted.Time) = (testTime, time);
        result.Loads.AddRange(loads);
        if (request.HasHardness)
        {
            double hardness = Given.Between(request.Hardness, 0.01, 200, "the hardness, in GPa,");
            result.ImpressionSizes.AddRange(loads.Select(load => IndentationStrength.ImpressionSize(load, hardness)));
        }

        if (request.HasCrackParameter)
        {
            double parameter = Given.Positive(request.CrackParameter, "the crack parameter");
            result.CrackLengths.AddRange(loads.Select(load => IndentationStrength.CrackLength(load, parameter)));
        }

        if (time > 10 * testTime)
        {
            result.Warnings.Add(
                $"The prediction is for {time / testTime:G3} times the test's time. "
                + "The method is for short times: check it with a longer test.");
        }

        if (result.Predicted.Strength.Zip(result.Inert.Strength).Any(pair => pair.First > pair.Second))
        {
            result.Warnings.Add(
                "At some loads the prediction is above the inert strength, which no specimen can exceed. "
                + "Use the lower of the two.");
        }

        return result;
    }

    private static double[] MapLoads(IndentationRequest request, double intrinsicLoad, Test[] tests)
    {
        if (request.Loads.Count > 0)
        {
            return [.. request.Loads.Select(load => Given.Positive(load, "a load")).Order()];
        }

        double[] span = [intrinsicLoad / 20, intrinsicLoad * 200, .. tests.Select(test => test.Load).Where(load => load > 0)];
        return Given.LogSpaced(span.Min(), 1.5 * span.Max(), 41);
    }

    private static Test[] Tests(RepeatedField<SpecimenRecord> records, string name) =>
        records.Count == 0 ? [] : new TestPieces($"the {name} tests", double.NaN).Read(records, (record, _) => Read(record));

    private static Test Read(SpecimenRecord record)
    {
        if (record.Survived)
        {
            throw new InputException("this specimen survived, so it has no strength. Give the median strength for each load.");
        }

        double load = Given.Between(record.Load, 0, 1e6, "the indentation load");
        return (load, Given.Needed(record.HasStress, record.Stress, "the strength"));
    }

    private static Measured Stated(double mean, double deviation, string name) =>
        new(Given.Positive(mean, name), Given.Between(deviation, 0, mean, $"the deviation of {name}"));

    private static IndentationStrength Inert(IndentationRequest request, Test[] tests, RepeatedField<string> warnings)
    {
        double[] plain = [.. tests.Where(test => test.Load == 0).Select(test => test.Strength)];
        Measured intrinsic = request.HasIntrinsicStrength
            ? Stated(request.IntrinsicStrength, request.IntrinsicStrengthDeviation, "the intrinsic strength")
            : plain.Length > 0 ? Measured.Of(plain)
            : throw new InputException("the intrinsic strength is missing. Give it, or inert tests at a load of 0.");
        IndentationStrength With(Measured constant) => new(constant, IndentationStrength.InertExponent, intrinsic);
        if (request.HasInertConstant)
        {
            return With(Stated(request.InertConstant, request.InertConstantDeviation, "the inert constant"));
        }

        // Leaving out the light loads raises P0, so go up through them until none is below it.
        foreach (double lightest in tests.Select(test => test.Load).Where(load => load > 0).Distinct().Order())
        {
            IndentationStrength curve = With(IndentationStrength.InertConstant(tests.Where(test => test.Load >= lightest)));
            if (lightest >= curve.IntrinsicLoad)
            {
                NoteLight(tests.Count(test => test.Load > 0 && test.Load < lightest), "inert", curve, warnings);
                Test[] used = Array.FindAll(tests, test => test.Load >= lightest);
                if (used.Any(test => test.Load > 3 * lightest)
                    && IndentationStrength.ReactiveLine(used).B is var slope and (< 0.27 or > 0.4))
                {
                    warnings.Add(
                        $"Inert strength falls as load^-{slope:F2}, not as load^-1/3. "
                        + "The method needs a material with no toughening or chipping.");
                }

                return curve;
            }
        }

        throw new InputException(
            "no inert test has an indentation heavy enough to govern its strength. Give such tests, or the inert constant.");
    }

    private static IndentationStrength Reactive(
        IndentationRequest request, IndentationStrength inert, Test[] tests, RepeatedField<string> warnings)
    {
        Test[] used = Array.FindAll(tests, test => test.Load >= inert.IntrinsicLoad);
        Measured StatedA() =>
            new(Given.Between(request.A, -3, 6, "A"), Given.Between(request.ADeviation, 0, 1, "the deviation of A"));
        (Measured a, double b) = (request.HasA, request.HasB) switch
        {
            (true, true) => (StatedA(), request.B),
            (false, false) when used.DistinctBy(test => test.Load).Count() > 1 => IndentationStrength.ReactiveLine(used),
            _ => throw new InputException(
                $"the reactive line needs both A and B, or tests at two or more loads above P0 = {inert.IntrinsicLoad:G3} N. "
                + "Give one or the other."),
        };
        NoteLight(request.HasA ? 0 : tests.Length - used.Length, "reactive", inert, warnings);
        return b is > 0 and < IndentationStrength.InertExponent ? inert.Reactive(a, b) : throw new InputException(
            $"B is {b:G4}, but crack growth gives a B between 0 and 1/3. "
            + "Check the reactive strengths, and test over a wider range of loads.");
    }

    private static void NoteLight(int count, string name, IndentationStrength inert, RepeatedField<string> warnings)
    {
        if (count > 0)
        {
            warnings.Add(
                $"The line leaves out {count} of the {name} tests, "
                + $"at loads below P0 = {inert.IntrinsicLoad:G3} N where intrinsic flaws govern.");
        }
    }

    private static IndentationCurve Curve(IndentationStrength curve, double[] loads) => new()
    {
        A = curve.A,
        ADeviation = curve.Constant.Deviation / (curve.Constant.Mean * Math.Log(10)),
        B = curve.Exponent,
        IntrinsicStrength = curve.Intrinsic.Mean,
        IntrinsicStrengthDeviation = curve.Intrinsic.Deviation,
        Strength = { loads.Select(load => curve.Strength(load)) },
        Lower = { loads.Select(load => curve.Strength(load, -1)) },
        Upper = { loads.Select(load => curve.Strength(load, 1)) },
    };
}
