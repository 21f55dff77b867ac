namespace Overton.Settings;

internal sealed record TimeDomain(bool AllowZero) : Domain
{
    public override string Allowed =>
        $"a time{(AllowZero ? "" : " above 0")}: a whole number of posts, "
        + "or a text such as \"50 years\", \"6 months\" or \"400 days\"";

    public override bool Contains(object value) => value is ModelTime time && (AllowZero || time.Amount > 0);
}
