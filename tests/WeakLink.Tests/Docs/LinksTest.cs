namespace WeakLink.Tests.Docs;

public class LinksTest
{
    [Theory]
    [MemberData(nameof(ManualTest.Pages), MemberType = typeof(ManualTest))]
    public void Links_Resolve(string name) => Assert.Empty(new Page(name).BrokenLinks());

    [Fact]
    public void WrongLink_IsFound()
    {
        string text = "# A\n[](#a) [](gone.md) [](#b) [](install.md#libraries) [](install.md#gone) [](https://example.org)";
        Assert.Equal(["gone.md", "#b", "install.md#gone"], new Page("docs/new.md", text).BrokenLinks());
    }
}
