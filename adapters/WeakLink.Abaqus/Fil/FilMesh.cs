using System.Globalization;
using System.Runtime.InteropServices;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Abaqus.Fil;

/// <summary>Gathers the model data that a .fil holds before its first increment.</summary>
internal sealed class FilMesh(string path)
{
    private readonly MeshBuilder mesh = new(path);
    private readonly Dictionary<long, ElementKind> kinds = [];
    private readonly Dictionary<string, string> longNames = [];
    private readonly List<(string Name, int Key, List<long> Members, List<int> Faces)> sets = [];
    private readonly List<long> nodes = [];
    private (ElementKind? Kind, long Id) element;

    /// <summary>Whether the deck had parts, so that the file's numbers are Abaqus's own and not the labels.</summary>
    public bool Renumbered => sets.Exists(set => Name(set.Name).StartsWith("ASSEMBLY_", StringComparison.Ordinal));

    public void Add(FilRecords record)
    {
        if (record.Key != FilKey.MoreElementNodes)
        {
            FinishElement();
        }

        switch (record.Key)
        {
            case FilKey.Element:
                if (!kinds.TryGetValue(record.Word(1), out ElementKind? kind))
                {
                    kinds[record.Word(1)] = kind = ElementType.Named(record.Text(1)).Kind;
                }

                element = (kind, record.Integer(0));
                Append(record, 2, nodes);
                break;
            case FilKey.MoreElementNodes:
                Append(record, 0, nodes);
                break;
            case FilKey.Node:
                // A shell's node may add its normal. With two coordinates there is none.
                mesh.AddNode(
                    record.Integer(0),
                    record.Real(1),
                    record.Count > 2 ? record.Real(2) : 0,
                    record.Count > 3 ? record.Real(3) : 0);
                break;
            case FilKey.NodeSet or FilKey.ElementSet or FilKey.Surface:
                sets.Add((record.Text(0), record.Key, [], []));
                Append(record, record.Key == FilKey.Surface ? record.Count : 1, sets[^1].Members);
                break;
            case FilKey.MoreNodes or FilKey.MoreElements when sets.Count > 0 && sets[^1].Key == record.Key - 1:
                Append(record, 0, sets[^1].Members);
                break;
            case FilKey.Facet when sets is [.., { Key: FilKey.Surface }]
                && record.Integer(1) is >= 1 and <= SchemaFacts.BottomFace:
                sets[^1].Members.Add(record.Integer(0));
                sets[^1].Faces.Add(record.Integer(1));
                break;
            case FilKey.LongName when record.Count > 1:
                longNames[record.Integer(0).ToString(CultureInfo.InvariantCulture)] = record.Text(1, record.Count - 1);
                break;
            case FilKey.Heading when record.Count > 0:
                mesh.Header.Title = record.Text(0, record.Count);
                break;
        }
    }

    public StressModel Build()
    {
        FinishElement();
        foreach ((string name, int key, List<long> members, List<int> faces) in sets)
        {
            if (key == FilKey.NodeSet)
            {
                mesh.AddNodeSet(Name(name), members);
            }
            else if (key == FilKey.ElementSet)
            {
                mesh.AddElementSet(Name(name), members);
            }

            foreach (var face in faces.Zip(members).GroupBy(facet => facet.First, facet => facet.Second))
            {
                mesh.AddFaceSet(Name(name), face, face.Key);
            }
        }

        return mesh.Build();
    }

    private static void Append(FilRecords record, int first, List<long> numbers)
    {
        for (int index = first; index < record.Count; index++)
        {
            numbers.Add(record.Integer(index));
        }
    }

    /// <summary>A name of over eight characters is a number, which a later record spells out.</summary>
    private string Name(string name) => longNames.GetValueOrDefault(name, name);

    private void FinishElement()
    {
        if (element.Kind is { } kind)
        {
            // Modified and incompatible-mode elements may list their internal nodes after their own.
            Span<long> own = CollectionsMarshal.AsSpan(nodes)[..Math.Min(nodes.Count, kind.Shape.NodeCount())];
            bool plane = kind.Formulation is Formulation.PlaneStress or Formulation.PlaneStrain;
            mesh.AddElement(kind, element.Id, own, thickness: plane ? [1] : []);
        }

        element = default;
        nodes.Clear();
    }
}
