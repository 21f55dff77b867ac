using Overton.Measures;
using Overton.Model;
using Overton.Studies.Files;
using Overton.Studies.NetworkFiles;

namespace Overton.Studies.Scenarios;

/// <summary>Finds what is valid in a scenario, but is probably not what its author thinks.</summary>
internal static class ScenarioWarnings
{
    public static IEnumerable<string> Of(Scenario scenario) =>
        [
            .. new[] { scenario.Assumption }.OfType<string>(),
            .. PeopleWarnings.Of(scenario),
            .. LookalikeIds(scenario),
            .. scenario.NetworkFiles.Select(file => file.Contents.AsRead.Warning).OfType<string>().Distinct(),
            .. IdleRules(scenario),
            .. DoubtfulJudge(scenario),
            .. NamesReadAsMissing(scenario),
            .. TimeWarnings.Of(scenario),
            .. StrategyWarnings.Of(scenario),
        ];

    private static IEnumerable<string> LookalikeIds(Scenario scenario) =>
        scenario
            .NetworkFiles.Select(file => IdDoubts.Lookalikes(file.Name, file.Contents.Ids))
            .OfType<string>()
            .Distinct();

    private static IEnumerable<string> DoubtfulJudge(Scenario scenario)
    {
        var judged = scenario.JudgedBy;
        if (judged.Row is TopicMeasure { IsNeutral: true })
        {
            yield return $"judge_by takes lower as better, but a lower {judged.Name} need not be; read ▼ only as lower";
        }

        if (judged.MeasureName == "assortativity" && scenario.ValuesOf("network").All(Network.None.Equals))
        {
            yield return "judge_by is assortativity, which has no value without a network";
        }
    }

    private static IEnumerable<string> IdleRules(Scenario scenario)
    {
        var allAreSet = Parameters.Switches.All(key => scenario.PinnedSwitches.Contains(key) || scenario.Sweeps(key));
        var agreeing = Parameters.SwitchesThatAgreeWithRules(scenario.Model);
        if (allAreSet && (scenario.Sweeps("rules") || !agreeing.Any()))
        {
            yield return $"rules has no effect, since each of {string.Join(", ", Parameters.Switches)} is set alone; "
                + "remove those that should follow it";
        }
    }

    private static IEnumerable<string> NamesReadAsMissing(Scenario scenario) =>
        scenario
            .Arms.Where(arm => Csv.ReadsAsMissing(arm.Name))
            .Select(arm =>
                $"R or pandas would read the arm {arm.Name} as a missing value, so CSV files give it as '{arm.Name}"
            );
}
