namespace Overton.Reports.Drawing;

/// <summary>A panel along the values of one key, with room for their labels.</summary>
internal abstract record ScalePanel(string Title, Scale X, string YLabel) : Panel(Title, X.PlacedLabel, YLabel)
{
    public override IEnumerable<ShortName> AxisNames => X.ShortNames;

    public override float Footer => FittedTicks.ExtraHeight(X);

    public override float LeastWidth => Math.Max(base.LeastWidth, Margin + FittedTicks.LeastWidth(X));

    public override Panel Relabelled(Func<string, string> relabel) =>
        (ScalePanel)base.Relabelled(relabel) with
        {
            X = X.Relabelled(relabel),
        };
}
