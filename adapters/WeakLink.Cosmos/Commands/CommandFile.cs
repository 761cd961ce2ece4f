using System.Text.RegularExpressions;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cosmos.Commands;

/// <summary>
/// One pass through a command file. An element takes the group, material and real constants last defined or made active.
/// </summary>
internal sealed partial class CommandFile(string path, CommandLines command)
{
    private const int MostNodes = 20;

    private readonly MeshBuilder mesh = new(path);
    private readonly Dictionary<long, string> groupNames = [];
    private readonly Dictionary<(long Group, long Nodes), (ElementKind Kind, List<long> Ids)> groups = [];
    private readonly Dictionary<long, double> thicknesses = [];
    private readonly SortedDictionary<int, HostMaterial> materials = [];
    private readonly SortedSet<string> unknown = [];

    // The active sets, and the active coordinate system.
    private long group = 1, constants = 1, axes;
    private int material = 1;

    public StressModel Read()
    {
        bool endsInMesh = false;
        while (command.MoveNext())
        {
            endsInMesh = command.Is("ND"u8) || command.Is("EL"u8);
            if (command.Is("ND"u8))
            {
                AddNode();
            }
            else if (endsInMesh)
            {
                AddElement();
            }
            else
            {
                Apply(command.Word(0));
            }
        }

        if (endsInMesh && command.Unterminated)
        {
            mesh.Header.Warnings.Add($"{path} ends in its mesh with no line end. Check that it is not cut off.");
        }

        return Finish();
    }

    private void AddNode()
    {
        if (axes != 0)
        {
            throw command.Fault(
                $"this node is given in coordinate system {axes}. Write the mesh in the global Cartesian system.");
        }

        mesh.AddNode(command.WholeNumber(1), command.Real(2), command.Real(3), command.Real(4));
    }

    /// <summary>EL, id, kind of geometry, its number, node count, nodes.</summary>
    private void AddElement()
    {
        (long id, long count) = (command.WholeNumber(1), command.WholeNumber(4));
        if (count < 1 || command.Count < 5 + count)
        {
            throw command.Fault(
                $"element {id} counts {count} nodes but lists {command.Count - 5}. Mend it, or write the file again.");
        }

        if (!groups.TryGetValue((group, count), out var entry))
        {
            string name = groupNames.GetValueOrDefault(group)
                ?? throw command.Fault(
                    $"element {id} is in group {group}, which is not defined. Put its EGROUP command before it.");
            groups[(group, count)] = entry = (CommandElements.KindOf(name, (int)count), []);
        }

        Span<long> nodes = stackalloc long[MostNodes];
        nodes = nodes[..entry.Kind.Shape.NodeCount()];
        for (int slot = 0; slot < nodes.Length; slot++)
        {
            nodes[slot] = command.WholeNumber(5 + slot);
        }

        // Real constants may be defined later, so the set's number stands in for the thickness until the end.
        mesh.AddElement(entry.Kind, id, nodes, material, [constants]);
        entry.Ids.Add(id);
    }

    private void Apply(string name)
    {
        switch (name)
        {
            case "TITLE":
                mesh.Header.Title = command.Rest;
                break;
            case "EGROUP":
                group = command.WholeNumber(1);
                if (!groupNames.TryAdd(group, command.Word(2)) && groupNames[group] != command.Word(2))
                {
                    throw command.Fault($"group {group} is defined again with another type. Give each type its own group.");
                }

                break;
            case "RCONST":
                // Group, set, position of the first value, count, values. A shell's first constant is its thickness.
                constants = command.WholeNumber(2);
                if (command.WholeNumber(3) == 1)
                {
                    thicknesses[constants] = command.Real(5);
                }

                break;
            case "MPROP":
                AddProperties();
                break;
            case "ACTSET":
                Activate(command.Word(1));
                break;
            case "CSYS" or "CSANGL" or "CSMATRIX":
                axes = command.WholeNumber(1);
                break;
            case var _ when ChangesMesh().IsMatch(name):
                throw command.Fault(
                    $"{name} makes or changes the mesh, and only GEOSTAR can replay it. "
                    + "Write a file that lists the finished nodes and elements (ND, EL).");
            case var _ when !Harmless().IsMatch(name):
                unknown.Add(new string([.. name.Where(char.IsAsciiLetterOrDigit).Take(12)]));
                break;
        }
    }

    private void Activate(string set)
    {
        switch (set)
        {
            case "EG":
                group = command.WholeNumber(2);
                break;
            case "RC":
                constants = command.WholeNumber(2);
                break;
            case "MP":
                material = (int)command.WholeNumber(2);
                break;
            case "CS":
                axes = command.WholeNumber(2);
                break;
        }
    }

    private void AddProperties()
    {
        material = (int)command.WholeNumber(1);
        materials.TryAdd(material, new HostMaterial { Id = material });
        for (int field = 2; field + 1 < command.Count; field += 2)
        {
            if (command.Word(field) == "EX")
            {
                materials[material].YoungsModulus = command.Real(field + 1);
            }
            else if (command.Word(field) == "NUXY")
            {
                materials[material].Poisson = command.Real(field + 1);
            }
        }
    }

    private StressModel Finish()
    {
        if (groups.Count == 0)
        {
            throw InputException.In(
                path, "it lists no elements (EL commands). Write a file that lists the finished nodes and elements.");
        }

        foreach (((long number, _), (_, List<long> ids)) in groups)
        {
            mesh.AddElementSet($"EG{number}", ids);
        }

        if (unknown.Count > 0)
        {
            mesh.Header.Warnings.Add(
                $"{path}: these commands were passed over; check that none changes the mesh: "
                + $"{string.Join(", ", unknown.Take(20))}.");
        }

        mesh.Header.Materials.AddRange(materials.Values);
        mesh.Header.StressRequest = "A command file holds only the mesh. Save a list of all six stress components, "
            + "and analyse that with this file as its mesh.";
        StressModel model = mesh.Build();
        foreach (ElementBlock block in model.Elements)
        {
            foreach (ref double thickness in block.Thickness.AsSpan())
            {
                thickness = thicknesses.GetValueOrDefault((long)thickness);
            }
        }

        CommandElements.CheckMidsideNodes(path, model);
        if (model.Elements.All(block => block.Shape != Shape.Unspecified) && UnusedNodes(model) is > 0 and var unused)
        {
            model.Header.Warnings.Add($"{path}: {unused} nodes belong to no element. Check that no elements are missing.");
        }

        return model;
    }

    private static int UnusedNodes(StressModel model)
    {
        bool[] used = new bool[model.NodeCount];
        foreach (int node in model.Elements.SelectMany(block => block.Nodes).Where(node => node != SchemaFacts.DroppedNode))
        {
            used[node] = true;
        }

        return used.AsSpan().Count(false);
    }

    // Meshing, and generating, moving, merging, renumbering or deleting nodes and elements; files read in; loops.
    [GeneratedRegex(
        @"^(?:MA?_\w+|(?:ND?|EL?)(?:GEN|COPY|MOVE|FLIP|SYM|RELOC|RESIZ|SCALE|MERGE|COMPRESS|DEL"
        + @"|MODIFY|REFINE|CHANGE|EXTR|SWEEP|PROPCH)\w*|FILE|CALLMACRO|#\w+)$")]
    private static partial Regex ChangesMesh();

    // Restraints, loads, geometry, views and the solution.
    [GeneratedRegex(
        @"^(?:[DFPT]|NT|CE|HX|Q)(?:ND|EL|PT|CR|SF|RG|CT)$"
        + @"|^(?:PT|CR\w*|SF\w*|VL\w*|RG|CT|SCALE|VIEW|PLANE|CLS|SUBTITLE|ACEL|OMEGA|TREF|TUNIF|[AR]_\w+)$")]
    private static partial Regex Harmless();
}
