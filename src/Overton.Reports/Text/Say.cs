using System.Globalization;
using Overton.Measures;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Text;

/// <summary>Numbers and settings in words, for pages, figures and the terminal alike.</summary>
internal static class Say
{
    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    public static string Number(double value, int digits = 4) =>
        double.Parse(value.ToString($"G{digits}", Plain), Plain)
            .ToString(Math.Abs(value) is > 0 and < 1e-5 ? "0.###e0" : "0.#########", Plain);

    /// <summary>With more digits than usual, if it takes them to tell the numbers apart.</summary>
    public static List<string> Distinctly(IReadOnlyList<double> values)
    {
        var digits = DigitsToTell(values);
        return [.. values.Select(value => Number(value, digits))];
    }

    public static string Count(double count, string noun) =>
        string.Create(Plain, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"runaway share", or "mean spread".</summary>
    public static string MeanOf(Quantity quantity) =>
        quantity.IsOutcome ? $"{quantity.Name} share" : $"mean {quantity.Name}";

    public static string Definition(Quantity quantity) => $"{quantity.Name} is {quantity.Meaning}.";

    public static string Definition(MeasureRow measure) => Definition(Quantity.Of(measure));

    /// <summary>Never rounds a share that is neither 0 nor 1 to either.</summary>
    public static string Percent(double share) => Points(share) + "%";

    public static string Percent(Measure? share) =>
        share is var (value, low, high) ? $"{Percent(value)} ({Points(low)} to {Points(high)})" : "-";

    public static string Change(Measure? difference) =>
        difference is var (value, low, high) ? $"{Signed(value)} ({Signed(low)} to {Signed(high)})" : "-";

    public static string WithInterval(Measure? measure) =>
        measure switch
        {
            var (value, low, high) => double.IsFinite(high - low)
                ? $"{Number(value, 3)} ({Number(low, 3)} to {Number(high, 3)})"
                : Number(value, 3),
            null => "-",
        };

    public static string OutOf(double part, double whole) =>
        whole == 0 ? "-" : string.Create(Plain, $"{part:N0} of {whole:N0}");

    /// <summary>"a", "a and b", or "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction = "and") =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} {conjunction} {items[^1]}";

    /// <summary>Joins the sentences that there are.</summary>
    public static string Sentences(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    public static double InYears(double posts, int agents) => posts / ModelTime.PostsPerPersonYear / agents;

    public static string Time(ModelTime time) =>
        time.Unit == TimeUnit.Post ? Count((double)time.Amount, "post") : time.ToString();

    /// <summary>In years wherever that is short and exact, since a stored scenario holds posts.</summary>
    public static string Time(ModelTime time, int agents) =>
        time.Unit == TimeUnit.Post && time.Amount > 0 && time.Amount % (ModelTime.PostsPerPersonYear * agents / 20) == 0
            ? Time(ModelTime.Years(time.Amount / ModelTime.PostsPerPersonYear / agents))
            : Time(time);

    public static string Duration(TimeSpan time) =>
        time switch
        {
            { TotalSeconds: < 90 } => $"{Math.Max(1, Math.Round(time.TotalSeconds))} s",
            { TotalMinutes: < 90 } => $"{Math.Round(time.TotalMinutes)} min",
            { TotalHours: < 48 } => $"{Number(time.TotalHours, 2)} hours",
            _ => $"{Number(time.TotalDays, 2)} days",
        };

    public static string Short(string text, int most)
    {
        if (text.Length <= most)
        {
            return text;
        }

        var kept = Math.Max(0, most - 1);
        var splitsCharacter = kept > 0 && char.IsHighSurrogate(text[kept - 1]);
        return text[..(splitsCharacter ? kept - 1 : kept)] + "…";
    }

    /// <summary>
    /// "window_width 1, attention_bias 0.75", for those of a cell's axes and arms that are asked for.
    /// </summary>
    public static string Cell(Grid grid, int cell, IEnumerable<int>? axes = null, int? arm = null)
    {
        List<string> settings = [];
        foreach (var index in axes ?? Enumerable.Range(0, grid.Scenario.Axes.Count))
        {
            var axis = grid.Scenario.Axes[index];
            foreach (var (key, value) in axis.Keys.Zip(axis.Rows[grid.RowOf(cell, index)]))
            {
                if (key.Affects(arm ?? key.Arm ?? 0))
                {
                    settings.Add($"{key.Name} {SettingOn(axis, key, value, grid.Scenario)}");
                }
            }
        }

        return string.Join(", ", settings);
    }

    public static string Setting(object value, Scenario scenario) =>
        value switch
        {
            double number when double.IsInteger(number) => Domain.Format(number),
            double number => Number(number),
            ModelTime time when scenario.VariesAgents => Time(time),
            ModelTime time => Time(time, scenario.Model.Agents),
            _ => Domain.Format(value),
        };

    /// <summary>A value of a swept key, unlike the others of a short list.</summary>
    public static string SettingOn(Axis axis, SweptKey key, object value, Scenario scenario)
    {
        const int MostCompared = 50;
        if (value is not double number || double.IsInteger(number) || axis.IsSampled || axis.Rows.Count > MostCompared)
        {
            return Setting(value, scenario);
        }

        return Number(number, DigitsToTell([.. axis.ValuesOf(key.Name).OfType<double>()]));
    }

    private static int DigitsToTell(IReadOnlyList<double> values)
    {
        const int MostDigits = 12;
        var different = values.Distinct().Count();
        var digits = 4;
        while (digits < MostDigits && values.DistinctBy(value => Number(value, digits)).Count() < different)
        {
            digits++;
        }

        return digits;
    }

    private static string Points(double share)
    {
        var format = Math.Abs(share) switch
        {
            (> 0 and < 0.00001) or (> 0.99999 and < 1) => "0.#######",
            (> 0 and < 0.00095) or (>= 0.9995 and < 1) => "0.###",
            (> 0 and < 0.0095) or (> 0.99 and < 1) => "0.#",
            _ => "0",
        };
        return (100 * share).ToString(format, Plain);
    }

    public static string Signed(double share)
    {
        const double RoundingError = 1e-9;
        if (Math.Abs(share) < RoundingError)
        {
            return "0";
        }

        return share > 0 ? "+" + Points(share) : Points(share);
    }
}
