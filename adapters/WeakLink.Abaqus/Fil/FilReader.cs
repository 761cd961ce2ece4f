using WeakLink.Abaqus.Frames;
using WeakLink.Adapters;
using WeakLink.Adapters.Decks;
using WeakLink.V1;

namespace WeakLink.Abaqus.Fil;

/// <summary>
/// The results file, ASCII or binary. It has its own mesh; a deck adds labels, materials, thicknesses and axes.
/// </summary>
internal sealed class FilReader : IResultReader
{
    public string Format => "abaqus-fil";

    public IReadOnlyList<string> Extensions => [".fil", ".fin"];

    public bool Recognises(ReadOnlySpan<byte> head) => FilRecords.Recognises(head);

    public StressModel Read(string path, ReadOptions options)
    {
        using FilRecords records = FilRecords.Open(path);
        var own = new FilMesh(path);
        (bool more, bool closed) = (false, false);
        while ((more = records.Next()) && records.Key != FilKey.IncrementStart)
        {
            own.Add(records);
            closed |= records.Key == FilKey.End;
        }

        if (!closed)
        {
            throw InputException.In(path, "the file is cut off within its mesh. Write or copy it again.");
        }

        StressModel stored = own.Build();
        HostMesh mesh = options.MeshPath is { } deck ? DeckMatch.Of(path, stored, Deck.Read(deck)) : new HostMesh(stored);
        ModelHeader header = mesh.Header(Requests.Fil);
        header.Warnings.AddRange(mesh.Deck is null ? WithoutDeck(mesh.Model, own.Renumbered) : []);
        List<FilMark?> marks = more ? ListFrames(records, mesh, header) : [];
        if (header.Sets is [.., var last])
        {
            mesh.Deck?.WarnIfUnfinished(last, last.Time);
        }

        return mesh.Model.WithResults(header, set =>
        {
            if (marks[set - 1] is not { } mark)
            {
                return [];
            }

            using FilRecords again = FilRecords.Open(path, mark);
            var frame = new Frame(path, mesh) { NumberedLayers = true };
            FilFrame.Read(again, frame);
            return FrameFields.Of(frame, set);
        });
    }

    private static IEnumerable<string> WithoutDeck(StressModel mesh, bool renumbered)
    {
        const string Remedy = "Give the deck as the mesh.";
        if (mesh.Elements.Any(block => block.Formulation is Formulation.PlaneStress or Formulation.PlaneStrain))
        {
            yield return $"A .fil holds no thickness, so plane elements are 1 thick unless the job gives another. {Remedy}";
        }

        if (mesh.Elements.Any(Frame.HasLayers))
        {
            yield return "A .fil holds no sections, so shells are taken to be homogeneous, "
                + $"with their outer section points on their faces. {Remedy}";
        }

        if (renumbered)
        {
            yield return $"Nodes and elements have Abaqus's internal numbers, not their labels. {Remedy}";
        }

        yield return "If the deck has an *ORIENTATION and *EL FILE lacks DIRECTIONS=YES, "
            + $"local stress is taken for global. {Remedy}";
    }

    /// <summary>Lists the increments and modes, from the current record on. One that is cut off has no mark.</summary>
    private static List<FilMark?> ListFrames(FilRecords records, HostMesh mesh, ModelHeader header)
    {
        List<FilMark?> marks = [];
        (bool open, ResultSet? increment) = (false, null);
        records.Wanted = key => key is FilKey.IncrementStart or FilKey.Mode;
        do
        {
            if (records.Key == FilKey.IncrementStart)
            {
                header.Sets.Add(increment = Increment(records, mesh));
                marks.Add(records.Mark);
            }
            else if (records.Key == FilKey.Mode && increment is not null)
            {
                // The modes take the place of the increment that holds them.
                if (ReferenceEquals(header.Sets[^1], increment))
                {
                    header.Sets.RemoveAt(marks.Count - 1);
                    marks.RemoveAt(marks.Count - 1);
                }

                string name = $"{increment.Name}, mode {records.Integer(0)}";
                header.Sets.Add(new ResultSet { Name = name, Time = increment.Time, ArbitraryScale = true });
                marks.Add(records.Mark);
            }

            open = records.Key != FilKey.End;
        }
        while (records.Next());

        if (!open && records.CutOff)
        {
            header.Sets.Add(new ResultSet { Name = "cut off", Time = header.Sets[^1].Time });
            marks.Add(null);
        }

        if (open || records.CutOff)
        {
            (marks[^1], header.Sets[^1].Refusal) = (null, Requests.CutOff);
        }

        return marks;
    }

    private static ResultSet Increment(FilRecords record, HostMesh mesh)
    {
        (int procedure, int step, int increment) = (record.Integer(4), record.Integer(5), record.Integer(6));
        bool perturbation = record.Integer(7) == 1;
        var set = new ResultSet
        {
            Name = $"step {step}, increment {increment}",
            Time = record.Real(0),
            // Eigenfrequencies, buckling, response spectrum, random response and the kinds of steady-state dynamics.
            ArbitraryScale = procedure is 41 or 42 or 91 or 93 or 94 or 95 or 98,
        };
        mesh.Annotate(set, (number, _) => number == step);
        if (perturbation && step > 1 && !set.Warnings.Contains(Requests.Perturbation))
        {
            set.Warnings.Add(Requests.Perturbation);
        }

        return set;
    }
}
