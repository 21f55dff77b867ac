using System.CommandLine;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Interventions;
using Overton.Model;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

internal static class InitCommand
{
    private static readonly Argument<string> Target = new("FILE")
    {
        DefaultValueFactory = _ => "scenario.toml",
        Description = "The file to write; - for standard output.",
    };

    public static Command Create() =>
        new Command("init", "Write a commented scenario to start from.") { Target }.Does(Write);

    private static void Write(ParseResult parsed, CancellationToken cancellation)
    {
        var file = parsed.GetRequiredValue(Target);
        if (file == "-")
        {
            Output.Text.Write(Template());
            Output.Json?.Give(ReplyOf(null));
            return;
        }

        if (Path.Exists(file) || string.IsNullOrWhiteSpace(file))
        {
            var reason = Path.Exists(file) ? "it already exists, and was left as it is" : "the name is empty";
            throw InputException.In(file, $"{reason}; give another name, as in overton init other.toml");
        }

        Disk.Replace(file, Template());
        Output.Sentence($"Wrote {file}. Edit it, see its size with overton check, and start it with overton run.");
        Output.Json?.Give(ReplyOf(Path.GetFullPath(file)));
    }

    private static Reply ReplyOf(string? file) => new(new { file, Scenario = Template() });

    /// <summary>A key at its default is shown as a comment.</summary>
    private static string LineOf(Setting<ModelSettings> setting, ModelSettings example)
    {
        var value = setting.Get(example)!;
        var isDefault = Equals(value, setting.Get(new ModelSettings()));
        var assignment = $"{setting.Key} = {TomlWriter.Inline(ValueWriter.ToNode(value))}";
        var line = isDefault ? $"# {assignment}" : assignment;
        var allowed = setting.Domain is ChoiceDomain or NumberDomain ? $"; {setting.Domain.Allowed}" : "";
        return $"{line, -34} # {setting.Meaning}{allowed}";
    }

    private static string Template()
    {
        var example = new ModelSettings { AttentionBias = 0.75 };
        var keys = Parameters
            .All.Where(setting => setting.Key != "duration")
            .Select(setting => LineOf(setting, example));
        var kinds = KindRule.All.Select(rule =>
            $"#   {Words.Of(rule.Kind), -18} {rule.Meaning} (default {rule.DefaultStrength})"
        );
        const string ReplicatesNote = "runs of each cell and arm; raise it later, and only the new ones are computed";
        const string SharedThreadsNote = $"{BlockSizes.Allowed}; overton check says when more than 1 would be faster";
        const string DurationNote =
            "or \"6 months\", \"400 days\", or a number of posts; a year is 2,000 posts a person";
        const string TrajectoriesNote = "store everyone's attitudes at this interval, in trajectories.parquet";
        const string RangeNote = "or a list, or { from = 1, to = 8, count = 4, scale = \"log\" }";
        return $$"""
            # An Overton scenario. Lines that start with # are notes, or show a default.
            name = "Do moderate voices help in any window?"
            seed = 1
            replicates = 10                    # {{ReplicatesNote}}
            # shared_threads = 1               # {{SharedThreadsNote}}
            duration = "50 years"              # {{DurationNote}}
            series = "1 year"                  # measure every run at this interval, for the figures over time
            # trajectories = "1 year"          # {{TrajectoriesNote}}
            # judge_by = "runaway"             # what verdicts follow; or a measure, such as "extremity" or "division"

            [model]
            {{string.Join('\n', keys)}}

            [sweep]                            # every combination is a cell; any [model] key, or ARM.FIELD
            window_width = { from = 1, to = 7, step = 2 }      # {{RangeNote}}
            # "elites.strength" = [0.2, 0.5]

            # The arm "baseline" always runs. Each other arm is compared with it on the same random draws.
            # The same arm twice combines interventions. The kinds are:
            {{string.Join('\n', kinds)}}
            [[intervention]]
            arm = "elites"
            kind = "moderate_elites"
            strength = 0.5
            after_onset = "1 year"             # or a fixed time: at = "2 years"
            # lasts = "5 years"                # lift it after this long
            # strength_to = 0                  # with lasts: the strength moves there in a straight line
            # repeats = 2                      # with lasts: so many periods, without a break
            # until = "40 years"               # lift it then at the latest
            # In place of at or after_onset, a rule can start and lift it on a measure:
            # watch = "escaped_expressed"
            # start_above = 0.02
            # lift_below = 0.005

            """;
    }
}
