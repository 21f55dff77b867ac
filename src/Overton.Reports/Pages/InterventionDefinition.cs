using Overton.Interventions;
using Overton.Measures;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Pages;

/// <summary>One intervention of an arm in words, with every swept value, or in brief their range.</summary>
internal sealed class InterventionDefinition(Scenario scenario, int arm, int position, bool inBrief = false)
    : IOptionWords
{
    private const int MonthsAYear = 12;

    private readonly Intervention _intervention = scenario.Arms[arm].Interventions[position];

    private KindRule Rule => _intervention.Rule;

    /// <summary>What it does and when: "removes every post outside the window from month 6 to the end".</summary>
    public string Text() => $"{Rule.Action(this)} {(Of("watch") is null ? TimedCourse() : WatchedCourse())}{Ramp()}";

    /// <summary>Empty unless it uses attitudes that nobody expresses, in some cell.</summary>
    public string Knowledge() =>
        UnseenAttitudes.In(Values("position").Contains(PositionOption.Farthest), Values("watch"));

    public string? Of(string key)
    {
        var text = SweptKeyOf(key) is { } swept
            ? SweptValues.Of(scenario, swept, inBrief)
            : Values(key).Select(value => SweptValues.Exact(value, scenario)).FirstOrDefault();
        return key == "position" ? text?.Replace(PositionOption.Farthest, "the farthest attitude") : text;
    }

    public string Percent(string key) =>
        SweptKeyOf(key) is { } swept
            ? SweptValues.Of(scenario, swept, inBrief, asPercent: true)
            : SweptValues.Percent((double)Values(key)[0]);

    public bool Is(string key, double value) => Values(key).TrueForAll(each => each.Equals(value));

    private string TimedCourse()
    {
        var start = (Of("at"), Moment("at")) switch
        {
            (_, { } moment) => $"from {moment}",
            ({ } times, _) => $"from a time {times} into the run",
            _ when Values("after_onset") is [ModelTime { Amount: 0 }] => "from the onset",
            _ when Values("after_onset").Count > 1 => $"from a time {Of("after_onset")} after the onset",
            _ => $"from {Of("after_onset")} after the onset",
        };
        if (Of("lasts") is not { } length)
        {
            return Until() is { } until ? $"{start} {until}" : $"{start} to the end";
        }

        var whole = Is("repeats", 1) ? length : $"{Of("repeats")} back-to-back periods of {length}";
        return $"{start} for {whole}{AtTheLatest()}";
    }

    private string WatchedCourse()
    {
        var labels = Values("watch").Select(name => MeasureTable.Topic((string)name).Label.ToLowerInvariant());
        var reading = $"the measure of {Say.List([.. labels], "or")} is above {Of("start_above")}";
        List<string> ends = [];
        if (Of("lift_below") is { } floor)
        {
            ends.Add($"until it is below {floor}");
        }

        if (Of("lasts") is { } length)
        {
            ends.Add(ends.Count == 0 ? $"for {length}" : $"for at most {length}");
        }

        return ends.Count == 0
            ? $"from when {reading} {Until() ?? "to the end"}"
            : $"whenever {reading}, each time {Say.List(ends)}{AtTheLatest()}";
    }

    private string AtTheLatest() => Until() is { } until ? $", and {until} at the latest" : "";

    private string? Until() => Of("until") is { } times ? $"until {Moment("until") ?? $"{times} into the run"}" : null;

    private string Ramp()
    {
        List<string> moves = [];
        if (Of("strength_to") is { } strength)
        {
            var isShare = Rule.IsLever || Rule.Kind == InterventionKind.BalanceAttention;
            moves.Add($"its strength to {(isShare ? Percent("strength_to") : strength)}");
        }

        if (Of("position_to") is { } target)
        {
            moves.Add($"the position to {target}");
        }

        return moves.Count == 0 ? "" : $", moving {Say.List(moves)} in even steps over each period";
    }

    /// <summary>Such as "the start", "month 6" or "year 2"; null unless the key has one time.</summary>
    private string? Moment(string key)
    {
        if (Values(key) is not [ModelTime time])
        {
            return null;
        }

        var agents = scenario.Model.Agents;
        var posts = time.ToPosts(agents);
        var postsAYear = (long)ModelTime.PostsPerPersonYear * agents;
        var isInPosts = time.Unit == TimeUnit.Post && scenario.VariesAgents;
        return posts switch
        {
            0 => "the start",
            _ when !isInPosts && posts % postsAYear == 0 => $"year {posts / postsAYear}",
            _ when !isInPosts && posts * MonthsAYear % postsAYear == 0 => $"month {posts * MonthsAYear / postsAYear}",
            _ => $"{SweptValues.Exact(time, scenario)} into the run",
        };
    }

    private ArmKey? SweptKeyOf(string key) =>
        scenario.SweptKeys.OfType<ArmKey>().LastOrDefault(swept => swept.Sets(arm, position, key));

    /// <summary>None if the key is not set.</summary>
    private List<object> Values(string key)
    {
        if (SweptKeyOf(key) is { } swept)
        {
            return [.. scenario.Axes.SelectMany(axis => axis.ValuesOf(swept.Name)).Distinct()];
        }

        return Rule.OptionOf(key)?.Get(_intervention) is { } value ? [value] : [];
    }
}
