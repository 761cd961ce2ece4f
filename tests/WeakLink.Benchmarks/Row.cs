namespace WeakLink.Benchmarks;

/// <summary>One line of the table: a figure against its target, which is a least value unless <c>AtMost</c>.</summary>
internal sealed record Row(string Work, double Figure, double Target, string Unit, string Detail, bool AtMost = false)
{
    public const string Heading = "| work | measured | target | met | detail |\n| --- | --- | --- | --- | --- |";

    public bool Met => AtMost ? Figure <= Target : Figure >= Target;

    public override string ToString() =>
        $"| {Work} | {Figure.ToString(Figure < 10 ? "F2" : "F0", null)} {Unit} "
        + $"| {(AtMost ? "≤" : "≥")} {Target} | {(Met ? "yes" : "NO")} | {Detail} |";
}
