using WeakLink.Adapters.Tables;

namespace WeakLink.Cli.Laboratory;

/// <summary>The ways in which a data file says that a specimen did not break.</summary>
internal static class Survival
{
    /// <summary>Whether the cell says in words that the specimen survived; null if it does not say.</summary>
    public static bool? InWords(string cell) => TableColumn.KeyOf(cell) switch
    {
        "failed" or "failure" or "fail" or "broke" or "broken" or "fractured" => false,
        "survived" or "survivor" or "runout" or "ranout" or "suspended" or "censored" or "unbroken" or "intact" => true,
        "nofailure" or "nobreak" or "notfailed" or "notbroken" or "didnotfail" or "didnotbreak" => true,
        _ => null,
    };

    /// <summary>In a column such as "run-out", where a yes is a survivor and an empty cell a failure.</summary>
    public static bool InColumnOfSurvivors(TableRow row, TableColumn column) =>
        !row.IsMissing(column.Index) && (Yes(row, column) ?? Spelled(row, column));

    /// <summary>In a column such as "failed", where a yes or an F is a failure.</summary>
    public static bool InColumnOfFailures(TableRow row, TableColumn column) =>
        row.Text(column.Index) is not ("f" or "F") && (!Yes(row, column) ?? Spelled(row, column));

    /// <summary>In a column that has no meaning for the fit, such as one of remarks.</summary>
    public static bool IsHinted(TableRow row, TableColumn column) =>
        InWords(row.Text(column.Index)) == true
        || TableColumn.KeyOf(row.Text(column.Index)).Contains("runout", StringComparison.Ordinal)
        || (column.Mentions("runout", "censor", "surviv", "suspen") && Yes(row, column) == true)
        || (column.Mentions("fail", "broke", "fractured") && Yes(row, column) == false);

    private static bool? Yes(TableRow row, TableColumn column) => DataFile.Label(row, column).ToLowerInvariant() switch
    {
        "1" or "yes" or "y" or "true" or "x" => true,
        "0" or "no" or "n" or "false" => false,
        _ => null,
    };

    /// <summary>S is for suspended or survived, and C for censored.</summary>
    private static bool Spelled(TableRow row, TableColumn column)
    {
        string cell = row.Text(column.Index).ToLowerInvariant();
        return cell is "s" or "c" || (InWords(cell) ?? throw row.Fault(
            $"\"{cell}\" in column {column.Label} does not say whether the specimen broke. "
            + "Write 1 or 0, or rename the column."));
    }
}
