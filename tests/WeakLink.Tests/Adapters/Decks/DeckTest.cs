using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Tests.Adapters.Decks;

public sealed class DeckTest : IDisposable
{
    private const string Squares = """
        *Node, nset=all
        1, 0, 0
        2, 1., 0
        3, 1, 1.0D0
        4, , 1
        7, 2, 0
        8, 2, 1,
        *Element, type=CPS4, elset=both
        1, 1, 2, 3, 4,
        5, 2, 7,
           8, 3

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Instances_AreTranslatedThenTurned()
    {
        Deck deck = Read($"""
            *Part, name="a, part"
            {Squares}
            *Solid Section, elset=both, material=Glass
            0.5,
            *End Part
            *Part, name=unused
            {Squares}
            *End Part
            *Assembly
            *Instance, name=one, part="A, Part"
            *End Instance
            *Instance, name=two,
              part="a, part"
            10, 0, 0
            1, 0, 0, 1, 0, 5, 90
            *End Instance
            *Elset, elset=picked, instance=two, generate
            2, 2000000000, 3
            *Elset, elset=picked,
            one.1
            *Nset, nset=corners, elset=picked
            *End Assembly
            *Material, name=steel
            *Material, name=glass
            *Elastic
            7e4, 0.22
            """);

        Assert.Equal((12, 4), (deck.Mesh.NodeCount, deck.Mesh.ElementCount));
        Assert.Equal([0, 11, 0], deck.Mesh.Position(deck.Nodes.Find(8, "TWO")).ToArray());
        Assert.Equal(["ONE.1", "TWO.5"], Members(deck, "PICKED").Select(deck.Mesh.ElementLabel));
        Assert.Equal(["TWO.1", "TWO.5"], Members(deck, "TWO.BOTH").Select(deck.Mesh.ElementLabel));
        Assert.Equal(8, Members(deck, "CORNERS").Count());
        Assert.All(deck.Mesh.Elements, block => Assert.Equal([2, 2], block.Materials));
        Assert.All(deck.Mesh.Elements.SelectMany(block => block.Thickness), thickness => Assert.Equal(0.5, thickness));
        Assert.Equal(new HostMaterial { Id = 2, Name = "GLASS", YoungsModulus = 7e4, Poisson = 0.22 },
            deck.Mesh.Header.Materials[1]);
    }

    [Fact]
    public void Includes_NestAndMayHoldOnlyData()
    {
        Directory.CreateDirectory(scratch["sub"]);
        scratch.Write(
            "sub/Mesh é.inp", "*NODE\n*INCLUDE, INPUT=nodes.txt\n3, 0, 1\n*ELEMENT, TYPE=CPE3, INPUT=sub\\elements.txt");
        scratch.Write("sub/nodes.txt", "1, 0, 0\n** a comment\n2, 1, 0");
        scratch.Write("sub/elements.txt", "9, 1, 2, 3\n");
        Deck deck = Read("*include, input = \"sub/Mesh é.inp\"\n*NODE PRINT\nU");
        Assert.Equal([0, 1, 2], deck.Mesh.NodesOf(deck.Elements.Find(9)).ToArray());
    }

    [Theory]
    [InlineData("*INCLUDE, INPUT=job.inp", "includes itself")]
    [InlineData("*INCLUDE, INPUT=absent.inp", "absent.inp")]
    [InlineData("*NGEN\n1, 4", "*NGEN")]
    [InlineData("*SYSTEM\n1, 0, 0", "*SYSTEM")]
    [InlineData("*NODE, SYSTEM=C\n9, 1, 0", "SYSTEM")]
    [InlineData("*NODE\n9, <width>, 0", "*PARAMETER")]
    [InlineData("*PART, NAME=A", "cut off")]
    [InlineData("*INSTANCE, INSTANCE=A, LIBRARY=old", "imported")]
    [InlineData("*ELEMENT, TYPE=CPS4\n9, 1, 2", "too few nodes")]
    [InlineData("*ELEMENT, TYPE=CPS3\n9, 1, 2\n10, 2, 3, 4", "3 nodes")]
    [InlineData("*ELSET, ELSET=A\nB", "set B is not defined")]
    public void WhatWouldChangeTheMesh_IsRefused(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(Squares + text)).Message);

    [Fact]
    public void SurplusNodes_ArePassedOver()
    {
        Deck deck = Read(Squares + "*ELEMENT, TYPE=CPS3\n9, 1, 2, 3, 4\n10, 2, 3, 4, 7, 8");
        Assert.Equal([1, 2, 3], deck.Mesh.NodesOf(deck.Elements.Find(10)).ToArray());
    }

    [Fact]
    public void Surfaces_NameFacesOrAllFreeOnes()
    {
        Deck deck = Read(Squares + """
            *Surface, name=outer
            both
            *Surface, name=left
            1, S4
            *Surface, name=rest, combine=difference
            outer, left
            *Surface, name=right, type=node
            7
            8
            *Tie, name=t, cyclic symmetry
            right, left
            *Cyclic Symmetry Model, n=12
            *Cyclic Symmetry Model, n=5
            """);

        NamedSet Set(string name) => deck.Mesh.NamedSets.Single(set => set.Name == name);
        Assert.Equal([(0, 1), (0, 3), (1, 1), (1, 2), (1, 3)], Set("REST").Members.Zip(Set("REST").Faces).Order());
        Assert.Equal(["LEFT", "RIGHT"], deck.Mesh.NamedSets.Where(set => set.Cut).Select(set => set.Name).Order());
        Assert.Equal(12, deck.Mesh.Header.Sectors);
        Assert.Contains("stages", Assert.Single(deck.Mesh.Header.Warnings));
    }

    [Fact]
    public void Sections_GiveThicknessOrTheReasonNotToAnalyse()
    {
        Deck deck = Read(Squares + """
            *Element, type=S4R, elset=plies
            20, 1, 2, 3, 4
            *Element, type=S3, elset=tapered
            21, 1, 2, 3
            *Element, type=SPRING1
            30, 1,
            31, 2,
            *Solid Section, elset=both, material=a
            *Shell Section, elset=plies, composite
            0.1, 3, a, 45
            *Shell Section, elset=tapered, material=a, nodal thickness
            1, 7
            *Nodal Thickness
            all, 2
            3, 4
            *Rigid Body, elset=5, ref node=1
            """);

        ElementBlock Block(long id) => deck.Mesh.Element(deck.Elements.Find(id)).Block;
        Assert.Equal([1, 1, 1, 1], Block(1).Thickness);
        Assert.Equal([2, 2, 4], Block(21).Thickness);
        Assert.Equal((7, false), deck.SectionPoints(deck.Elements.Find(21)));
        Assert.Equal(("rigid", "layered composite"), (Block(5).SkipReason, Block(20).UnsupportedReason));
        Assert.Equal([30, 31], Block(30).Ids);
    }

    [Theory]
    [InlineData("\n0, 1, 0, -1, 0, 0", 0, 1)]
    [InlineData("\n2, 1, 0, 1, 2, 0, 1, 1, 0\n3, 45", 1, 1)]
    [InlineData(", system=cylindrical\n0, -1, 0, 0, -1, 1", 0.5, 1.5)]
    [InlineData(", system=spherical\n2, 0, 0, 2, 0, 1", -1.5, 0.5)]
    [InlineData(", system=z rectangular\n0, 0, 1, 3, 4, 7", 3, 4)]
    public void Orientations_GiveTheAxesAtAPoint(string definition, double x, double y)
    {
        Deck deck = Read($"{Squares}*Solid Section, elset=both, material=a, orientation=o\n*Orientation, name=o{definition}");
        Axes axes = deck.AxesAt(0, Location.Centroid, 0).Value;
        Assert.Equal(0, (axes.X - new Vector3D(x, y, 0).Unit).Length, 1e-12);
        Assert.Equal(1, axes.Z.Z, 1e-12);
    }

    [Fact]
    public void Steps_InheritNonlinearGeometryAndLocalOutput() => Assert.Equal(
        [
            new DeckStep("Load", "STATIC", false, true) { LocalFileOutput = true, Duration = 1 },
            new DeckStep("Step-2", "FREQUENCY", true, true) { LocalFileOutput = true },
            new DeckStep("Step-3", "", false, true),
        ],
        Read(Squares + "*Step, name=Load,\nnlgeom\n*Static\n*El File, global=no\nS\n"
            + "*Step, perturbation\n*Frequency\n*Step\n*El File\nE, S").Steps);

    [Theory]
    [InlineData("\n*Static\n0.1, 2.5", 2.5)]
    [InlineData("\n*Dynamic, explicit\n, 0.01", 0.01)]
    [InlineData("\n*Static\n0.1", 1)]
    [InlineData("\n*Static\n0.1, <period>", 0)]
    [InlineData("\n*Static, riks\n0.1, 2.5", 0)]
    [InlineData("\n*Heat Transfer, end=ss\n0.1, 2.5", 0)]
    [InlineData(", perturbation\n*Static", 0)]
    public void Steps_LastTheirPeriod_WhereThatIsSure(string step, double duration) =>
        Assert.Equal(duration, Read($"{Squares}*Step{step}").Steps.Single().Duration);

    [Fact]
    public void WordsCutShort_MeanTheSame()
    {
        scratch.Write("more.txt", "3, 2, 7, 8, 3\n");
        Deck deck = Read(Squares + """
            *Elem, type=S4, inp=more.txt
            *Elset, els=odd, gene
            1, 5, 2
            *Orient, name=o, sys=cyl
            0, -1, 0, 0, -1, 1
            *Shell Sect, els=odd, mat=a, ori=o, section int=gau
            0.5
            """);

        Assert.Equal(["1", "3", "5"], Members(deck, "ODD").Select(deck.Mesh.ElementLabel).Order());
        Assert.Equal((3, true), deck.SectionPoints(deck.Elements.Find(3)));
        Assert.Equal(0, (deck.AxesAt(0, Location.Centroid, 0).Value.X - new Vector3D(0.5, 1.5, 0).Unit).Length, 1e-12);
    }

    [Fact]
    public void Orientation_FromADistribution_IsUnknown() => Assert.Null(
        Read($"{Squares}*Solid Section, elset=both, material=a, orientation=o\n*Orientation, name=o\nfield\n3, 0")
            .AxesAt(0, Location.Centroid, 0));

    [Theory]
    [InlineData("c3d20r", Shape.Hex20, Formulation.Solid, Location.Gauss2)]
    [InlineData("C3D8RH", Shape.Hex8, Formulation.Solid, Location.Centroid)]
    [InlineData("C3D8I", Shape.Hex8, Formulation.Solid, Location.Gauss2)]
    [InlineData("C3D10MT", Shape.Tet10, Formulation.Solid, Location.TetModified)]
    [InlineData("C3D10HS", Shape.Tet10, Formulation.Solid, Location.ElementNodes)]
    [InlineData("CAX8", Shape.Quad8, Formulation.Axisymmetric, Location.Gauss3)]
    [InlineData("STRI65", Shape.Tri6, Formulation.Shell, Location.Simplex)]
    [InlineData("S8R5", Shape.Quad8, Formulation.Shell, Location.Gauss2)]
    [InlineData("C3D27", Shape.Unspecified, Formulation.Unspecified, Location.Unspecified)]
    [InlineData("CAXA41", Shape.Unspecified, Formulation.Unspecified, Location.Unspecified)]
    public void ElementTypes_HaveAShapeAndARule(string name, Shape shape, Formulation formulation, Location rule)
    {
        ElementType type = ElementType.Named(name);
        Assert.Equal((shape, formulation, rule), (type.Kind.Shape, type.Kind.Formulation, type.Rule));
        Assert.Equal(shape == Shape.Unspecified, type.Kind.UnsupportedReason.Length > 0);
    }

    private static IEnumerable<int> Members(Deck deck, string name) =>
        deck.Mesh.NamedSets.Where(set => set.Name == name).SelectMany(set => set.Members);

    private Deck Read(string text) => Deck.Read(scratch.Write("job.inp", text));
}
