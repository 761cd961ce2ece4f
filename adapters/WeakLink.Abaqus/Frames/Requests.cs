namespace WeakLink.Abaqus.Frames;

/// <summary>What to ask of Abaqus so that each kind of file holds the stress, and remarks that several readers make.</summary>
internal static class Requests
{
    public const string Fil = "For a .fil, add *EL FILE, DIRECTIONS=YES with the data line S, TEMP to the step "
        + "(and POSITION=NODES for C3D5 and C3D8S).";

    public const string Dat = "Add *EL PRINT with the data line S to the step (and POSITION=NODES for C3D5 and C3D8S).";

    public const string Report = "In Report > Field Output, with the whole part displayed, choose all components of S at "
        + "Integration Point (Element Nodal for C3D5 and C3D8S), and for shells the top and the bottom section point.";

    public const string CutOff = "The file is cut off here: the job is still running or stopped early, or the copy is not whole. "
        + "Write or copy it again, or choose an earlier set.";

    public const string Perturbation =
        "This is a perturbation step: its stress is the change from the state before it, not the total.";

    public const string NonlinearGeometry = "This step uses NLGEOM, and WeakLink the undeformed mesh. If solids turn by more "
        + "than a few degrees, the risk from their surface and edge flaws is wrong.";
}
