using System.Globalization;

namespace Overton.Settings;

/// <summary>
/// The values that a setting allows. A value is a double, a <see cref="ModelTime"/>, a word or a <see cref="Network"/>.
/// </summary>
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
