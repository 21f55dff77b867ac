using System.Globalization;

namespace Overton.Settings;

/// <summary>The values that a setting allows. A value is a double, a <see cref="ModelTime"/>, a word or a <see cref="Network"/>.</summary>
internal abstract record Domain
{
    /// <summary>Completes "allowed: …" in an error or a manual.</summary>
    public abstract string Allowed { get; }

    public abstract bool Contains(object value);

    public static string Format(object? value) =>
        value switch
        {
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            _ => value?.ToString() ?? "",
        };
}

internal sealed record NumberDomain(double Min, double Max, bool Whole = false, bool AboveMin = false) : Domain
{
    public static NumberDomain Share { get; } = new(0, 1);

    public override string Allowed =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{(Whole ? "a whole number" : "a number")} {(AboveMin ? $"above {Format(Min)}, up" : $"from {Format(Min)}")} to {Max:0.###}"
        );

    public override bool Contains(object value) =>
        value is double number
        && (AboveMin ? number > Min : number >= Min)
        && number <= Max
        && (!Whole || double.IsInteger(number));
}

internal sealed record TimeDomain(bool AllowZero) : Domain
{
    public override string Allowed =>
        $"a time{(AllowZero ? "" : " above 0")}: a whole number of posts, or a text such as \"50 years\", \"6 months\" or \"400 days\"";

    public override bool Contains(object value) => value is ModelTime time && (AllowZero || time.Amount > 0);
}

internal sealed record ChoiceDomain(IReadOnlyList<string> Words) : Domain
{
    public static ChoiceDomain Of<TEnum>()
        where TEnum : struct, Enum => Of(typeof(TEnum));

    public static ChoiceDomain Of(Type enumType) => new([.. Enum.GetNames(enumType).Select(Settings.Words.Of)]);

    public override string Allowed => "one of " + string.Join(", ", Words);

    public override bool Contains(object value) => value is string word && Words.Contains(word);
}
