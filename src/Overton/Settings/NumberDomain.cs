using System.Globalization;

namespace Overton.Settings;

internal sealed record NumberDomain(double Min, double Max, bool Whole = false, bool AboveMin = false) : Domain
{
    public static NumberDomain Share { get; } = new(0, 1);

    /// <summary>A word that may stand in place of a number.</summary>
    public string? Word { get; init; }

    public override string Allowed
    {
        get
        {
            var kind = Whole ? "a whole number" : "a number";
            var start = AboveMin ? $"above {Format(Min)}, up" : $"from {Format(Min)}";
            var orWord = Word is null ? "" : $", or \"{Word}\"";
            return string.Create(CultureInfo.InvariantCulture, $"{kind} {start} to {Max:0.###}{orWord}");
        }
    }

    public override bool Contains(object value) => value is double number ? Holds(number) : value.Equals(Word);

    private bool Holds(double number) =>
        (AboveMin ? number > Min : number >= Min) && number <= Max && (!Whole || double.IsInteger(number));
}
