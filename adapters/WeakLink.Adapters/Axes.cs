namespace WeakLink.Adapters;

/// <summary>Local axes: three orthonormal vectors in global terms.</summary>
public readonly record struct Axes(Vector3D X, Vector3D Y, Vector3D Z)
{
    /// <summary>The global axes themselves.</summary>
    public static Axes Global { get; } = new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    /// <summary>The right-handed axes with x along one vector, and another in the xy plane on the side of +y.</summary>
    public static Axes FromPlane(Vector3D x, Vector3D inXyPlane)
    {
        Vector3D z = x.Cross(inXyPlane).Unit;
        return new Axes(x.Unit, z.Cross(x.Unit), z);
    }

    /// <summary>A vector's global components, from its local ones.</summary>
    public Vector3D ToGlobal(Vector3D local) => (local.X * X) + (local.Y * Y) + (local.Z * Z);

    /// <summary>Turns a stress (xx, yy, zz, xy, yz, xz) from these axes into the global ones, in place.</summary>
    public void ToGlobal(Span<double> stress)
    {
        // The global tractions on the three local planes.
        Vector3D onX = ToGlobal(new Vector3D(stress[0], stress[3], stress[5]));
        Vector3D onY = ToGlobal(new Vector3D(stress[3], stress[1], stress[4]));
        Vector3D onZ = ToGlobal(new Vector3D(stress[5], stress[4], stress[2]));
        Vector3D rowX = (X.X * onX) + (Y.X * onY) + (Z.X * onZ);
        Vector3D rowY = (X.Y * onX) + (Y.Y * onY) + (Z.Y * onZ);
        Vector3D rowZ = (X.Z * onX) + (Y.Z * onY) + (Z.Z * onZ);
        (stress[0], stress[1], stress[2], stress[3], stress[4], stress[5]) = (rowX.X, rowY.Y, rowZ.Z, rowX.Y, rowY.Z, rowX.Z);
    }
}
