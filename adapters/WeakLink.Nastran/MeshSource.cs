using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>Decides where an OP2's model comes from: itself, the file that the user names, or the deck beside it.</summary>
internal static class MeshSource
{
    private static readonly string[] DeckExtensions = [".bdf", ".dat", ".nas", ".fem"];

    public static BulkData For(Op2Stream file, IReadOnlyList<Op2Table> tables, bool hasStress, string? meshPath)
    {
        var geometry = new Op2Geometry(file, tables);
        BulkData own = Own(geometry, file.Path, meshPath);
        if (own.HasMesh && !(own.HasUncountedElements && meshPath is not null))
        {
            Complete(own, meshPath);
            return own;
        }

        string path = meshPath ?? DeckBeside(file.Path, hasStress, geometry.HasSuperelements);
        BulkData bulk = Read(path);
        if (!bulk.HasMesh)
        {
            throw InputException.In(
                path, "this file has no Nastran nodes and elements. Name the run's deck with --mesh, or mesh in a job.");
        }

        // The OP2's own temperatures are what the solver used, so they come first.
        own.Complete(bulk);
        (bulk.Temperatures, bulk.IsCyclic) = (own.Temperatures, own.IsCyclic);
        if (meshPath is null)
        {
            bulk.Warnings.Add(
                $"The mesh is from {Path.GetFileName(path)}, beside the OP2. It must not have changed since the run.");
        }

        return bulk;
    }

    /// <summary>A deck that the user names stands in for tables that cannot be read.</summary>
    private static BulkData Own(Op2Geometry geometry, string path, string? meshPath)
    {
        try
        {
            return geometry.Read();
        }
        catch (InputException) when (meshPath is not null)
        {
            return new BulkData(path);
        }
    }

    /// <summary>Adds what the OP2's own mesh lacks. That does not depend on the deck, so a fault in it is a warning.</summary>
    private static void Complete(BulkData own, string? deck)
    {
        if (deck is not null)
        {
            own.Warnings.Add(
                "The OP2 has a mesh of its own, which is used. "
                + $"{Path.GetFileName(deck)} only adds properties and temperatures that it lacks.");
        }
        else if (IsIncomplete(own) && DecksBeside(own.Path) is [string only])
        {
            deck = only;
        }
        else
        {
            return;
        }

        try
        {
            own.Complete(Read(deck));
        }
        catch (InputException error)
        {
            own.Warnings.Add($"Properties and temperatures were not taken from the deck. {error.Message}");
        }
    }

    private static bool IsIncomplete(BulkData own) =>
        own.Properties.Count == 0 || (own.Temperatures.Sets.Count > 0 && !own.Temperatures.KnowsSubcases);

    /// <summary>The deck that has to stand in for the OP2's mesh.</summary>
    private static string DeckBeside(string op2, bool hasStress, bool hasSuperelements)
    {
        string cause = hasSuperelements
            ? "the mesh is split into superelements, which cannot be joined"
            : "the file has no mesh (PARAM,OGEOM,YES writes it)";
        return DecksBeside(op2) switch
        {
            [string only] => only,
            [] when !hasStress =>
                throw InputException.In(op2, $"the file has no stress table and no mesh. {Op2Reader.StressRequest}"),
            [] => throw InputException.In(
                op2, $"{cause}, and no deck of the same name lies beside it. Name the deck with --mesh, or mesh in a job."),
            var several => throw InputException.In(
                op2,
                $"the file has no mesh, and {string.Join(" and ", several)} could each be its deck. "
                + "Name one with --mesh, or mesh in a job."),
        };
    }

    /// <summary>A deck, or another OP2 of the same model.</summary>
    private static BulkData Read(string path)
    {
        if (!Op2Stream.Begins(Head(path)))
        {
            return DeckParser.Read(path);
        }

        using var file = new Op2Stream(path);
        // Its subcases may be another run's.
        return new Op2Geometry(file, file.ReadTables(name => name != "CASECC" && Op2Geometry.Wants(name))).Read();
    }

    /// <summary>Solvers write their output's name in lower case, so case is ignored.</summary>
    private static string[] DecksBeside(string op2)
    {
        string name = Path.GetFileNameWithoutExtension(op2);
        string[] decks =
        [
            .. Directory.EnumerateFiles(Path.GetDirectoryName(op2) is { Length: > 0 } folder ? folder : ".")
                .Where(path => Path.GetFileNameWithoutExtension(path).Equals(name, StringComparison.OrdinalIgnoreCase))
                .Where(path => DeckExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
                .Order(StringComparer.Ordinal),
        ];
        // Of several, the one that is a whole deck: another may be its included mesh, or some other program's file.
        return decks.Length > 1 && Array.FindAll(decks, path => DeckReader.HasSections(Head(path))) is [_, ..] whole
            ? whole
            : decks;
    }

    private static byte[] Head(string path)
    {
        using var reader = new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadBytes(1 << 16);
    }
}
