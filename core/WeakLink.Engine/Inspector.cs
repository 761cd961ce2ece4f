using WeakLink.Core;
using WeakLink.Core.Integration;
using WeakLink.Core.Meshes;
using WeakLink.Core.Tensors;
using WeakLink.Engine.Models;
using WeakLink.V1;

namespace WeakLink.Engine;

/// <summary>Describes a model, in its own units and from its values as stored.</summary>
public static class Inspector
{
    private const string NotANumber = "some stresses are NaN or infinite. Check that the solution converged.";

    private enum Family
    {
        Continuum,
        Shell,

        /// <summary>An axisymmetric element in a model that has solids too.</summary>
        Ring,
    }

    /// <summary>Describes a model and one result set.</summary>
    /// <param name="model">The model.</param>
    /// <param name="set">From 1; by default the last.</param>
    /// <param name="element">The id of an element whose stress to list, perhaps after its instance's name and a dot.</param>
    /// <exception cref="InputException">The model is malformed, or lacks the set or the element.</exception>
    public static Inspection Inspect(StressModel model, int? set = null, string? element = null)
    {
        ModelCheck.Mesh(model);
        Inspection inspection = Contents(model);
        Mesh mesh = SchemaMesh.Build(model, sheets: Formulation.PlaneStress);
        Family[] families = Families(mesh);
        Measure(model, mesh, families, inspection);
        IReadOnlyList<FieldBlock> fields = [];
        int number = set ?? ResultFields.DefaultSet(model.Header);
        if (number > 0 || set is not null)
        {
            fields = ResultFields.Checked(model, number);
            ResultSet chosen = model.Header.Sets[number - 1];
            inspection.Set = number;
            inspection.Warnings.AddRange(chosen.Warnings.Append(chosen.Refusal).Where(line => line.Length > 0));
        }

        FieldBlock[] stresses = [.. fields.Where(field => field.Quantity == Quantity.Stress && field.Indices.Count > 0)];
        FindPeaks(mesh, families, stresses, inspection);
        inspection.ElementsWithStress = CountWithStress(mesh, stresses);
        if (stresses.Length == 0)
        {
            inspection.Warnings.Add($"there is no stress. {StateBuilder.StressRequest(model.Header)}");
        }
        else if (Array.Exists(stresses, field => ModelCheck.FirstNotFinite(field.Values.AsSpan()) >= 0))
        {
            inspection.Warnings.Add(NotANumber);
        }

        FieldBlock[] temperatures = [.. fields.Where(field => field.Quantity == Quantity.Temperature && field.Values.Count > 0)];
        if (temperatures.Length > 0)
        {
            inspection.TemperatureRange.Add(temperatures.Min(field => field.Values.Min()));
            inspection.TemperatureRange.Add(temperatures.Max(field => field.Values.Max()));
        }

        if (element is not null)
        {
            inspection.Points.AddRange(Points(model, stresses, Find(model, element.Trim())));
        }

        return inspection;
    }

    /// <summary>What the header and the blocks tell without any geometry or results.</summary>
    private static Inspection Contents(StressModel model)
    {
        ModelHeader header = model.Header;
        Dictionary<string, int> types = model.Elements
            .GroupBy(block => block.HostType)
            .ToDictionary(type => type.Key, type => type.Sum(block => block.Ids.Count));
        IEnumerable<NamedSetCount> namedSets = model.NamedSets.GroupBy(
            piece => (piece.Name, piece.Kind),
            piece => piece.Members.Count,
            (set, counts) => new NamedSetCount { Name = set.Name, Kind = set.Kind, Count = counts.Sum() });
        var unsupported = model.Elements.Select(block => (block, block.UnsupportedReason, block.Ids.Count));
        return new Inspection
        {
            Format = header.Format,
            Title = header.Title,
            Units = header.Units,
            TemperatureUnit = header.TemperatureUnit,
            Nodes = model.NodeCount,
            Elements = model.ElementCount,
            Sets = header.Sets.Count,
            Sectors = header.Sectors,
            ResultSets = { header.Sets },
            Materials = { header.Materials },
            ElementTypes = { types },
            NamedSets = { namedSets },
            Skipped = { SchemaMesh.Skipped(model) },
            Unsupported = { SchemaMesh.Tally(unsupported) },
            Warnings = { header.Warnings.Append(header.Refusal).Where(line => line.Length > 0) },
        };
    }

    private static Family[] Families(Mesh mesh)
    {
        bool hasSolids = Array.Exists(mesh.Types, type => type?.Idealisation == Idealisation.Solid);
        return Array.ConvertAll(mesh.Types, type => type?.Idealisation switch
        {
            Idealisation.Shell => Family.Shell,
            Idealisation.Axisymmetric when hasSolids => Family.Ring,
            _ => Family.Continuum,
        });
    }

    private static void Measure(StressModel model, Mesh mesh, Family[] families, Inspection inspection)
    {
        int[] measured = [.. Enumerable.Range(0, mesh.ElementCount)
            .Where(index => mesh.Types[index] is not null && families[index] != Family.Shell)];
        var sizes = ElementSizes.Of(mesh, measured, Work.AllCores);
        inspection.Volume = measured.Where(index => families[index] == Family.Continuum).Sum(index => sizes.Volumes[index]);
        if (families.Contains(Family.Ring))
        {
            inspection.VolumeAxisymmetric = measured.Where(index => families[index] == Family.Ring)
                .Sum(index => sizes.Volumes[index]);
        }

        if (sizes.Inverted.Count > 0)
        {
            inspection.Warnings.Add(
                $"inverted or flat: {Remarks.Count(sizes.Inverted.Count, "element")}, "
                + $"the first being {model.ElementLabel(sizes.Inverted[0])}. `run` refuses them.");
        }
    }

    /// <summary>A node counts with the continuum if any such element has it. It is null if no element has it.</summary>
    private static Family?[] FamiliesOfNodes(Mesh mesh, Family[] families)
    {
        var ofNodes = new Family?[mesh.NodeCount];
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            foreach (int node in mesh.NodesOf(element))
            {
                if (node >= 0 && ofNodes[node] != Family.Continuum)
                {
                    ofNodes[node] = families[element];
                }
            }
        }

        return ofNodes;
    }

    private static void FindPeaks(Mesh mesh, Family[] families, FieldBlock[] stresses, Inspection inspection)
    {
        Family?[] ofNodes = stresses.Any(field => field.Location == Location.MeshNodes) ? FamiliesOfNodes(mesh, families) : [];
        double?[] greatest = new double?[3];
        foreach (FieldBlock field in stresses)
        {
            int width = field.Values.Count / field.Indices.Count;
            Family FamilyOf(int row) => field.Location == Location.MeshNodes
                ? ofNodes[field.Indices[row]] ?? Family.Continuum
                : families[field.Indices[row]];

            // Rows of one family are taken in runs.
            for (int row = 0, end = 1; row < field.Indices.Count; row = end++)
            {
                while (end < field.Indices.Count && FamilyOf(end) == FamilyOf(row))
                {
                    end++;
                }

                ref double? most = ref greatest[(int)FamilyOf(row)];
                most = Math.Max(
                    most ?? double.MinValue, PrincipalStress.Greatest(field.Values.AsSpan()[(row * width)..(end * width)]));
            }
        }

        if (greatest[(int)Family.Continuum] is { } inContinuum)
        {
            inspection.MaxPrincipal = inContinuum;
        }

        if (greatest[(int)Family.Shell] is { } inShells)
        {
            inspection.MaxPrincipalShell = inShells;
        }

        if (greatest[(int)Family.Ring] is { } inRings)
        {
            inspection.MaxPrincipalAxisymmetric = inRings;
        }
    }

    private static int CountWithStress(Mesh mesh, FieldBlock[] stresses)
    {
        using var store = new ValueStore();
        var indexed = new SchemaField(mesh, stresses, store);
        return Enumerable.Range(0, mesh.ElementCount).Count(element => indexed.SourceOf(element) is not null);
    }

    private static int Find(StressModel model, string label)
    {
        int dot = label.LastIndexOf('.');
        int[] found = !long.TryParse(label[(dot + 1)..], out long id) ? [] :
        [
            .. SchemaMesh.Blocks(model)
                .Where(entry => dot < 0 || entry.Block.Instance.Equals(label[..dot], StringComparison.OrdinalIgnoreCase))
                .Where(entry => entry.Block.Ids.Contains(id))
                .Select(entry => entry.First + entry.Block.Ids.IndexOf(id)),
        ];
        return found switch
        {
            [int only] => only,
            [] => throw new InputException($"there is no element {label}. Give its id in the host."),
            _ => throw new InputException(
                $"several instances have an element {label}. "
                + $"Give one of: {string.Join(", ", found.Select(model.ElementLabel))}."),
        };
    }

    private static IEnumerable<StressPoint> Points(StressModel model, FieldBlock[] stresses, int element)
    {
        int[] nodes = model.NodesOf(element).ToArray();
        var rows = stresses.SelectMany(field => (field.Location == Location.MeshNodes ? nodes.Distinct() : [element])
            .Select(index => (Field: field, Index: index, Row: field.Indices.IndexOf(index))));
        foreach ((FieldBlock field, int index, int row) in rows.Where(entry => entry.Row >= 0))
        {
            int tensors = field.Values.Count / field.Indices.Count / 6, points = tensors / Math.Max(1, field.Layers.Count);
            for (int i = 0; i < tensors; i++)
            {
                double[] stress = field.Values.AsSpan().Slice(6 * ((row * tensors) + i), 6).ToArray();
                var point = new StressPoint { Location = field.Location, Stress = { stress } };
                int? node = field.Location == Location.MeshNodes ? index
                    : field.Location is Location.Corners or Location.ElementNodes && nodes.Length > 0 ? nodes[i % points] : null;
                if (node is null)
                {
                    point.Point = (i % points) + 1;
                }
                else if (node >= 0 && model.Node(node.Value) is var (block, place))
                {
                    point.Node = block.Ids[place];
                }

                if (field.Layers.Count > 0)
                {
                    point.Layer = field.Layers[i / points];
                }

                if (node is not < 0)
                {
                    yield return point;
                }
            }
        }
    }
}
