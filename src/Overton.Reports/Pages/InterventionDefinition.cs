using Overton.Interventions;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Pages;

/// <summary>One intervention of an arm in words, with every value that a sweep gives it.</summary>
internal sealed class InterventionDefinition(Scenario scenario, int arm, int position)
{
    private readonly Intervention _intervention = scenario.Arms[arm].Interventions[position];

    private KindRule Rule => _intervention.Rule;

    private bool IsWatched => Stated(InterventionOption.Watch) is not null;

    public string Text()
    {
        var kind = Words.Of(Rule.Kind);
        var origin = Rule.IsLever ? ", an extension that is not in the paper" : "";
        return Say.Sentences(
            $"{Rule.Label} ({kind}{origin}): {Rule.Meaning}. Here {string.Join("; ", OwnSettings())}.",
            IsWatched ? WatchedCourse() : TimedCourse(),
            Ramp(),
            Until(),
            AfterLifting(),
            Knowledge()
        );
    }

    /// <summary>Empty unless it uses attitudes that nobody expresses, in some cell.</summary>
    public string Knowledge()
    {
        var seeks = Rule.OptionOf("position") is { } option && Values(option).Contains(PositionOption.Farthest);
        return UnseenAttitudes.In(seeks, Values(InterventionOption.Watch));
    }

    private IEnumerable<string> OwnSettings()
    {
        foreach (var option in Rule.Options.Except(InterventionOption.Timing).Where(option => !option.IsOfStrategy))
        {
            if (Stated(option) is { } values)
            {
                yield return $"{option.Key} ({option.Meaning}) is {values}";
            }
            else if (option.WhenUnset is { } meaning)
            {
                yield return $"{option.Key} is not set, so {meaning}";
            }
        }
    }

    private string TimedCourse()
    {
        var start = Stated(InterventionOption.At) is { } time
            ? $"It starts at {time}"
            : $"It starts {Stated(InterventionOption.AfterOnset)} after the onset, if there is one,";
        if (Stated(InterventionOption.Lasts) is not { } length)
        {
            return Stated(InterventionOption.Until) is null
                ? $"{start} and stays to the end."
                : $"{start.TrimEnd(',')}.";
        }

        var repeats = Stated(InterventionOption.Repeats);
        var whole = repeats == "1" ? length : $"{repeats} back-to-back periods of {length} each";
        var limit = Stated(InterventionOption.Until) is null ? "" : " at the latest";
        return $"{start} and is lifted after {whole}{limit}, unless the run ends first.";
    }

    private string WatchedCourse()
    {
        var start =
            $"It watches {Stated(InterventionOption.Watch)}, read at regular marks on the topic where it is highest, "
            + $"and starts if that is above {Stated(InterventionOption.StartAbove)}.";
        List<string> ends = [];
        if (Stated(InterventionOption.LiftBelow) is { } floor)
        {
            ends.Add($"when the reading is below {floor}");
        }

        if (Stated(InterventionOption.Lasts) is { } length)
        {
            ends.Add($"after {length}");
        }

        if (ends.Count > 0)
        {
            return $"{start} A period ends {Say.List(ends, "or")}, and it may then start again.";
        }

        return Stated(InterventionOption.Until) is null ? $"{start} It then stays to the end." : start;
    }

    private string? Ramp()
    {
        List<string> moves = [];
        foreach (var key in new[] { "strength", "position" })
        {
            if (Rule.OptionOf($"{key}_to") is { } option && Stated(option) is { } target)
            {
                moves.Add($"the {key} moves to {target}");
            }
        }

        if (moves.Count == 0)
        {
            return null;
        }

        var length = Stated(InterventionOption.Lasts);
        return $"Over {length} from each start, {Say.List(moves)}, in steps along a straight line.";
    }

    private string? Until() =>
        Stated(InterventionOption.Until) is { } time ? $"From {time} into the run, it is never in force." : null;

    private string? AfterLifting()
    {
        InterventionOption[] ends = [InterventionOption.Lasts, InterventionOption.Until, InterventionOption.LiftBelow];
        var outlasts = Rule.Kind == InterventionKind.Suspend && ends.Any(option => Stated(option) is not null);
        return outlasts ? "Lifting stops new suspensions only." : null;
    }

    private ArmKey? SweptKeyOf(InterventionOption option) =>
        scenario.SweptKeys.OfType<ArmKey>().LastOrDefault(key => key.Sets(arm, position, option.Key));

    private IEnumerable<object?> Values(InterventionOption option)
    {
        if (SweptKeyOf(option) is { } swept)
        {
            return scenario.Axes.SelectMany(axis => axis.ValuesOf(swept.Name));
        }

        return [option.Get(_intervention)];
    }

    /// <summary>Null if the option is not set.</summary>
    private string? Stated(InterventionOption option)
    {
        if (SweptKeyOf(option) is { } swept)
        {
            return SweptValues.Of(scenario, swept);
        }

        return option.Get(_intervention) is { } value ? SweptValues.Exact(value, scenario) : null;
    }
}
