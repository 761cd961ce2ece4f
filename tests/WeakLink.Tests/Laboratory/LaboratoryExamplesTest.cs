using System.Xml.Linq;

namespace WeakLink.Tests.Laboratory;

public class LaboratoryExamplesTest
{
    /// <summary>Runs the commands of an example's README, and asks each plot for its axis.</summary>
    [Theory]
    [InlineData("fit-strength", "Failure probability")]
    [InlineData("fit-fatigue", "MPa")]
    [InlineData("specimen", "Life (s)")]
    [InlineData("indent", "Crack length")]
    [InlineData("pore", "radius (mm)")]
    public void Example_RunsAndDraws(string name, string axis)
    {
        using var scratch = new Scratch();
        string[] files = Directory.GetFiles(Path.Combine(Workspace.Root, "examples", name));
        Array.ForEach(files, file => File.Copy(file, scratch[Path.GetFileName(file)]));
        string Placed(string word) => Path.GetExtension(word) is ".csv" or ".toml" or ".svg" ? scratch[word] : word;
        foreach (string command in File.ReadLines(scratch["README.md"])
            .Where(line => line.StartsWith("    weaklink ", StringComparison.Ordinal)))
        {
            string[] words = [.. command.Trim().Split(' ')[1..].Select(Placed)];
            Assert.DoesNotContain("Warning", Outcome.Of(words).Succeeded().Output);
        }

        Assert.NotEmpty(Directory.GetFiles(scratch.Folder, "*.svg"));
        Assert.All(Directory.GetFiles(scratch.Folder, "*.svg"), plot => Assert.Contains(axis, XDocument.Load(plot).Root.Value));
    }

    [Fact]
    public void Fit_RepeatsExactlyInAnotherProcess_AndDrawsPng()
    {
        using var scratch = new Scratch();
        string[] line =
        [
            "fit", "strength", Path.Combine(Workspace.Root, "examples/fit-strength/bars.csv"), "--specimen", Lab.FourPoint,
            "--plot", scratch["a.png"], "--json",
        ];
        Assert.Equal(Outcome.Of(line).Succeeded().Output, Workspace.Execute(Workspace.Executable, scratch.Folder, line).Output);
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(scratch["a.png"])[1..4]);
    }
}
