using System.Globalization;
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

    public static string Count(double count, string noun) =>
        string.Create(Plain, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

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

    public static double InYears(double posts, int agents) => posts / ModelTime.PostsPerPersonYear / agents;

    public static string Time(ModelTime time) =>
        time.Unit == TimeUnit.Post ? Count((double)time.Amount, "post") : time.ToString();

    /// <summary>In years wherever that is short and exact, since a stored scenario holds posts.</summary>
    public static string Time(ModelTime time, int agents) =>
        time.Unit == TimeUnit.Post && time.Amount > 0 && time.Amount % (ModelTime.PostsPerPersonYear * agents / 20) == 0
            ? Time(ModelTime.Years(time.Amount / ModelTime.PostsPerPersonYear / agents))
            : Time(time);

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds < 90 ? $"{Math.Max(1, Math.Round(time.TotalSeconds))} s"
        : time.TotalMinutes < 90 ? $"{Math.Round(time.TotalMinutes)} min"
        : time.TotalHours < 48 ? $"{Number(time.TotalHours, 2)} hours"
        : $"{Number(time.TotalDays, 2)} days";

    public static string Short(string text, int most) =>
        text.Length <= most
            ? text
            : text[..Math.Max(0, most > 1 && char.IsHighSurrogate(text[most - 2]) ? most - 2 : most - 1)] + "…";

    /// <summary>"window_width 1, attention_bias 0.75", for those of a cell's axes and arms that are asked for.</summary>
    public static string Cell(Grid grid, int cell, IEnumerable<int>? axes = null, int? arm = null) =>
        string.Join(
            ", ",
            from axis in axes ?? Enumerable.Range(0, grid.Scenario.Axes.Count)
            from pair in grid.Scenario.Axes[axis].Keys.Zip(grid.Scenario.Axes[axis].Rows[grid.RowOf(cell, axis)])
            where pair.First.Affects(arm ?? pair.First.Arm ?? 0)
            select $"{pair.First.Name} {pair.Second switch
        {
            double number => Number(number),
            ModelTime time => grid.Scenario.VariesAgents ? Time(time) : Time(time, grid.Scenario.Model.Agents),
            var other => Domain.Format(other),
        }}"
        );

    private static string Points(double share) =>
        (100 * share).ToString(
            Math.Abs(share) is (> 0 and < 0.00095) or (> 0.9995 and < 1) ? "0.###"
                : Math.Abs(share) is (> 0 and < 0.0095) or (> 0.99 and < 1) ? "0.#"
                : "0",
            Plain
        );

    private static string Signed(double share) => Math.Abs(share) < 1e-9 ? "0" : (share > 0 ? "+" : "") + Points(share);
}
