using WeakLink.V1;
using static WeakLink.Report.Page.Wording;

namespace WeakLink.Report.Page;

/// <summary>The frame of the 3D view, and what the reader must know to read it rightly.</summary>
internal static class ViewSection
{
    public static void Write(Html page, ReportContent content, ViewData view)
    {
        page.Add($"""<section id="view"><h2>{(content.Risk is null ? "The model" : "Where the risk is")}</h2>""");
        page.AddAsset("viewer.html");
        page.Add($"""<p class="note" id="caption">{Join(" ", [.. Remarks(content, view)])}</p>""");
        if (view.LeftOut > 0)
        {
            page.Add($"""<p class="caution" id="left-out">{LeftOut(content, view)}</p>""");
        }

        page.Add($"</section>");
    }

    private static string LeftOut(ReportContent content, ViewData view)
    {
        string where = view.LeftOutOfSkin == 0
            ? "All are inside the part, and leave holes in a section."
            : $"{view.LeftOutOfSkin:N0} of them are on the outside, and leave holes in it.";
        string share = content.Risk is null
            ? ""
            : $"They carry {Percent(view.LeftOutShare)} of the risk. "
                + "Every number on this page includes them, as do risk.csv and risk.vtu.";
        return Join(" ", $"To keep this file small, the view leaves out {Count(view.LeftOut, "element")}.", where, share);
    }

    private static IEnumerable<string> Remarks(ReportContent content, ViewData view)
    {
        int material = content.Model.Elements.Where(block => block.SkipReason.Length == 0).Sum(block => block.Ids.Count);
        int others = material - content.Summary.Elements;
        yield return content switch
        {
            { Risk: null } => "There is no risk field without sigma0. The whole mesh is drawn"
                + (others > 0 ? $", with the {Count(others, "element")} not analysed." : "."),
            { Summary.Risk: 0 } => "No element has any risk.",
            _ => "Each element has one colour, for its mean value, and is drawn undeformed with straight edges.",
        };
        yield return content.Risk is not null && others > 0 ? $"Not analysed and not drawn: {Count(others, "element")}." : "";
        IEnumerable<string> sheets = view.Mesh.Kinds
            .Where(block => block.Shape.IsSheet())
            .Select(block => block.Formulation == Formulation.Unspecified ? content.Analysis.Formulation : block.Formulation)
            .Select(HowDrawn);
        yield return string.Join(" ", sheets.Distinct());
    }

    private static string HowDrawn(Formulation sheet) => sheet switch
    {
        Formulation.Axisymmetric =>
            "Axisymmetric elements are drawn as their section: x is the radius, y the axis, and each stands for a whole ring.",
        Formulation.PlaneStress or Formulation.PlaneStrain => "Plane elements are drawn without their thickness.",
        _ => "Shells are drawn without their thickness, and a colour stands for both faces together.",
    };
}
