using System.Runtime.InteropServices;
using WeakLink.V1;

namespace WeakLink.Nastran;

/// <summary>The entries of one element card, kept until the properties, which may come later, are known.</summary>
internal sealed class ElementList(ElementCard card)
{
    private const int FirstThicknessField = 10;
    private const int RingAngleField = 8;

    // For each element: id, property or material, then the nodes in the schema's order.
    private readonly List<int> rows = [];
    private readonly int width = 2 + card.Order.Length;

    // Of shells, for each corner: a thickness, or minus a fraction of the property's. Of rings: the material angle.
    private readonly List<double> reals = [];

    public ElementCard Card => card;

    public int Count => rows.Count / width;

    public int Id(int row) => rows[row * width];

    /// <summary>The property id, or the material id if the card has a <see cref="ElementCard.MaterialField"/>.</summary>
    public int Property(int row) => rows[(row * width) + 1];

    public ReadOnlySpan<int> Nodes(int row) => CollectionsMarshal.AsSpan(rows).Slice((row * width) + 2, width - 2);

    /// <summary>Of a ring: degrees from the radius to its material's first axis, towards the axis of revolution.</summary>
    public double Angle(int row) => reals[row];

    public double Thickness(int row, int corner, double ofProperty) =>
        reals[(row * card.Linear.CornerCount()) + corner] is var given && given < 0 ? -given * ofProperty : given;

    public void Reserve(int more) => rows.EnsureCapacity(rows.Count + (more * width));

    public void Add(Entry entry)
    {
        int id = entry.Integer(0);
        if (id <= 0 && card.Order.Length > 0)
        {
            throw entry.Fault($"a {card.Name} has the id {id}. Give it a positive one.");
        }

        rows.Add(id);
        rows.Add(PropertyOf(entry, id));
        foreach (int node in card.Order)
        {
            rows.Add(entry.Integer(2 + node));
        }

        if (card.Formulation == Formulation.Axisymmetric)
        {
            reals.Add(entry.Real(RingAngleField));
        }
        else if (card.Formulation == Formulation.Shell)
        {
            AddThickness(entry);
        }
    }

    private int PropertyOf(Entry entry, int id)
    {
        if (card.MaterialField > 0)
        {
            return entry.Integer(card.MaterialField);
        }

        if (card.Family == Family.None)
        {
            return 0;
        }

        // A blank property has the element's own id.
        int property = entry.Integer(1);
        return property != 0 ? property : id;
    }

    private void AddThickness(Entry entry)
    {
        int corners = card.Linear.CornerCount();
        bool fractions = entry.Integer(card.ThicknessFlagField) == 1;
        bool given = false;
        for (int corner = 0; corner < corners; corner++)
        {
            given |= entry.Real(FirstThicknessField + corner) != 0;
        }

        // An OP2 has -1 for a blank, and some writers have 0 at every corner.
        for (int field = FirstThicknessField; field < FirstThicknessField + corners; field++)
        {
            reals.Add(given && entry.OptionalReal(field) is >= 0 and double value ? (fractions ? -value : value) : -1);
        }
    }
}
