using WeakLink.V1;

namespace WeakLink.Tests.Docs;

/// <summary>The validation page shows what the product gives today.</summary>
public class ValidationTest
{
    [Theory]
    [InlineData(5)]
    [InlineData(24)]
    [InlineData(60)]
    public void BentBarTable_IsCurrent(int m)
    {
        string page = File.ReadAllText(Path.Combine(Workspace.Root, "docs", "validation.md"));
        string[] rows = [Row(1), Row(2), Row(4)];
        Assert.True(rows.All(page.Contains), $"the page should have:\n{string.Join('\n', rows)}");

        string Row(int depth) =>
            $"| {m} | {depth} | {Share(depth, "centroid")} | {Share(depth, "gauss")} | {Share(depth, "adaptive")} |";

        string Share(int depth, string rule)
        {
            string job = $"integration = '{rule}'{Flawed.Material("volume", "shetty", m, sigma0: BentBar.Peak)}";
            return $"{100 * TestModel.Bar(Shape.Hex20, depth).Risk(job) / BentBar.EffectiveVolume(m):F2} %";
        }
    }
}
