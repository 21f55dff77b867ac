namespace Overton.Settings;

internal sealed record ChoiceDomain(IReadOnlyList<string> Words) : Domain
{
    public static ChoiceDomain Of<TEnum>()
        where TEnum : struct, Enum => Of(typeof(TEnum));

    public static ChoiceDomain Of(Type enumType) => new([.. Enum.GetNames(enumType).Select(Settings.Words.Of)]);

    public override string Allowed => "one of " + string.Join(", ", Words);

    public override bool Contains(object value) => value is string word && Words.Contains(word);
}
