using System.Globalization;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>The ends and scale of a range, in decimal. Times are held in posts, or in the one calendar unit that serves all.</summary>
internal sealed record Extent(decimal From, decimal To, decimal? Step, bool Log, TimeUnit? Unit, bool Whole)
{
    private const int Digits = 12;

    private static readonly ChoiceDomain Scales = new(["linear", "log"]);

    public static Extent? Read(Table range, string key, Domain domain, ValueReader values)
    {
        if (domain is not (NumberDomain or TimeDomain) || range["from"] is null || range["to"] is null)
        {
            return (Extent?)
                values.Refuse(
                    range,
                    key,
                    domain is NumberDomain or TimeDomain
                        ? "a range needs from and to, as in { from = 0, to = 1, step = 0.1 }"
                        : $"a range needs numbers or times; give a list, of {domain.Allowed}"
                );
        }

        var before = values.Problems.Count;
        var log =
            values.Read(range["scale"], $"{key}.scale", Scales) is "log"
            || values.Read(range["log"], $"{key}.log", new ChoiceDomain(["true", "false"])) is "true";
        object?[] parts =
        [
            values.Read(range["from"], $"{key}.from", domain),
            values.Read(range["to"], $"{key}.to", domain),
            values.Read(
                range["step"],
                $"{key}.step",
                domain is NumberDomain ? new NumberDomain(-1e9, 1e9) : new TimeDomain(AllowZero: true)
            ),
        ];
        if (values.Problems.Count > before)
        {
            return null;
        }

        // Zero is the same in every unit.
        var units = parts
            .OfType<ModelTime>()
            .Where(time => time.Amount > 0)
            .Select(time => time.Unit)
            .Distinct()
            .Order()
            .ToList();
        if (units is [TimeUnit.Post, _, ..])
        {
            return (Extent?)values.Refuse(range, key, "a range cannot mix posts with days, months or years");
        }

        TimeUnit? unit = domain is TimeDomain ? units.FirstOrDefault() : null;
        var amounts = parts
            .Select(part =>
                part switch
                {
                    ModelTime time => time.Unit == unit || time.Amount == 0
                        ? time.Amount
                        : time.InYears / new ModelTime(1, unit!.Value).InYears,
                    double number => ValueReader.TryNumber(Domain.Format(number), out var exact) ? exact : 0,
                    _ => (decimal?)null,
                }
            )
            .Select(amount => amount is { } value && units.Count > 1 ? Math.Round(value, Digits) : amount)
            .ToArray();
        if (amounts.Any(amount => amount > ModelTime.MaxPosts * 1000m))
        {
            return (Extent?)values.Refuse(range, key, "this range reaches far past the longest run");
        }

        return log && (amounts[0] <= 0 || amounts[1] <= 0)
            ? (Extent?)values.Refuse(range, key, "a log scale needs from and to above 0")
            : new Extent(
                amounts[0]!.Value,
                amounts[1]!.Value,
                amounts[2],
                log,
                unit,
                unit == TimeUnit.Post || domain is NumberDomain { Whole: true }
            );
    }

    /// <summary>The value this part of the way along. It is cut to 12 digits, which hides how systems differ in their powers.</summary>
    public decimal At(decimal part, decimal of)
    {
        if (part == 0 || part == of)
        {
            return part == 0 ? From : To;
        }

        var value = Log
            ? (double)From * Math.Pow((double)To / (double)From, (double)(part / of))
            : (double)(From + ((To - From) * part / of));
        var cut = ValueReader.TryNumber(value.ToString($"G{Digits}", CultureInfo.InvariantCulture), out var number)
            ? number
            : 0;
        return Math.Clamp(
            Whole ? Math.Round(cut, MidpointRounding.AwayFromZero) : cut,
            Math.Min(From, To),
            Math.Max(From, To)
        );
    }

    public object Value(decimal amount) =>
        Unit is { } unit ? new ModelTime(amount, unit) : ValueReader.ToDouble(amount);
}
