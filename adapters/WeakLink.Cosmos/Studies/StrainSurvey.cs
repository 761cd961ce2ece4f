using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Cosmos.Studies;

/// <summary>
/// The figures of the solver's summary, worked out from a mesh of tetrahedra and its displacements as the solver does:
/// strain at four Gauss points, extrapolated linearly to the nodes. It serves only to check what was read.
/// </summary>
internal sealed class StrainSurvey
{
    // A Gauss point's volume coordinates: Near for its own corner, Far for the others.
    private static readonly double Far = (5 - Math.Sqrt(5)) / 20, Near = 1 - (3 * Far);

    private readonly NodalMeans strains;
    private double squaredStrain;
    private double squaredDilatation;

    public StrainSurvey(StressModel mesh, Vector3D[] displacements)
    {
        strains = new NodalMeans(mesh.NodeCount);
        Span<Vector3D> x = stackalloc Vector3D[10], u = stackalloc Vector3D[10];
        Span<double> atPoints = stackalloc double[4 * 6];
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            ReadOnlySpan<int> nodes = mesh.NodesOf(element);
            for (int slot = 0; slot < nodes.Length; slot++)
            {
                (x[slot], u[slot]) = (Vector3D.From(mesh.Position(nodes[slot])), displacements[nodes[slot]]);
            }

            for (int point = 0; point < 4; point++)
            {
                AddPoint(point, x[..nodes.Length], u[..nodes.Length], atPoints.Slice(6 * point, 6));
            }

            AddNodes(nodes, atPoints);
        }
    }

    public double Volume { get; private set; }

    /// <summary>Whether the survey suits the mesh: whole tetrahedra and nothing else.</summary>
    public static bool Suits(StressModel mesh) =>
        mesh.Elements.All(block => block.Shape is Shape.Tet4 or Shape.Tet10 && !block.Nodes.Contains(SchemaFacts.DroppedNode));

    /// <summary>The node where a body of one isotropic material has its peak von Mises stress, whatever its constants.</summary>
    public long PeakNode => strains.Peak().Node;

    public bool PeaksAt(long node) => strains.Reproduces((node, strains.Peak().Value));

    /// <summary>
    /// The constants of one isotropic material that give the solver's peak and energy; null if none do. Von Mises stress
    /// is 2 G times the same form of the strain, and the energy is the integral of G e:e + lambda (tr e)^2 / 2.
    /// </summary>
    public (double YoungsModulus, double Poisson)? Constants(double peak, double energy)
    {
        double shear = peak / (2 * strains.Peak().Value);
        double lambda = 2 * (energy - (shear * squaredStrain)) / squaredDilatation;
        double poisson = lambda / (2 * (lambda + shear));
        return poisson is > -0.01 and < 0.5 ? (2 * shear * (1 + poisson), poisson) : null;
    }

    /// <summary>The derivatives of a nodal field along the edges from corner 1, at a Gauss point.</summary>
    private static (Vector3D G, Vector3D H, Vector3D R) Derivatives(int point, ReadOnlySpan<Vector3D> field)
    {
        Span<Vector3D> byCoordinate = stackalloc Vector3D[4];
        for (int corner = 0; corner < 4; corner++)
        {
            byCoordinate[corner] = (field.Length == 4 ? 1 : (4 * Coordinate(corner)) - 1) * field[corner];
        }

        for (int slot = 4; slot < field.Length; slot++)
        {
            (int a, int b) = Shape.Tet10.Edges()[slot - 4];
            byCoordinate[a] += 4 * Coordinate(b) * field[slot];
            byCoordinate[b] += 4 * Coordinate(a) * field[slot];
        }

        return (byCoordinate[1] - byCoordinate[0], byCoordinate[2] - byCoordinate[0], byCoordinate[3] - byCoordinate[0]);

        double Coordinate(int corner) => corner == point ? Near : Far;
    }

    private void AddPoint(int point, ReadOnlySpan<Vector3D> x, ReadOnlySpan<Vector3D> u, Span<double> e)
    {
        (Vector3D g, Vector3D h, Vector3D r) = Derivatives(point, x);
        (Vector3D ug, Vector3D uh, Vector3D ur) = Derivatives(point, u);
        double jacobian = g.Dot(h.Cross(r));
        (g, h, r) = (1 / jacobian * h.Cross(r), 1 / jacobian * r.Cross(g), 1 / jacobian * g.Cross(h));
        Vector3D ofX = (ug.X * g) + (uh.X * h) + (ur.X * r);
        Vector3D ofY = (ug.Y * g) + (uh.Y * h) + (ur.Y * r);
        Vector3D ofZ = (ug.Z * g) + (uh.Z * h) + (ur.Z * r);
        (e[0], e[1], e[2], e[3], e[4], e[5]) =
            (ofX.X, ofY.Y, ofZ.Z, (ofX.Y + ofY.X) / 2, (ofY.Z + ofZ.Y) / 2, (ofX.Z + ofZ.X) / 2);

        Vector3D normal = Vector3D.From(e), shear = Vector3D.From(e[3..]);
        double volume = jacobian / 24, dilatation = e[0] + e[1] + e[2];
        Volume += volume;
        squaredStrain += volume * (normal.Dot(normal) + (2 * shear.Dot(shear)));
        squaredDilatation += volume * dilatation * dilatation;
    }

    private void AddNodes(ReadOnlySpan<int> nodes, ReadOnlySpan<double> atPoints)
    {
        Span<double> strain = stackalloc double[6];
        for (int slot = 0; slot < nodes.Length; slot++)
        {
            (int a, int b) = slot < 4 ? (slot, slot) : Shape.Tet10.Edges()[slot - 4];
            for (int i = 0; i < strain.Length; i++)
            {
                double sum = atPoints[i] + atPoints[6 + i] + atPoints[12 + i] + atPoints[18 + i];
                strain[i] = (((atPoints[(6 * a) + i] + atPoints[(6 * b) + i]) / 2) - (Far * sum)) / (Near - Far);
            }

            strains.Add(nodes[slot], strain);
        }
    }
}
