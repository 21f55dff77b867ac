using Overton.Studies.Questions;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies.Search;

/// <summary>What a round's runs gave.</summary>
internal sealed record RoundResults(Observations Baseline, IReadOnlyList<Observations> Candidates)
{
    public IEnumerable<Observations> All => Candidates.Prepend(Baseline);

    public static RoundResults Read(RunStore store, SearchRound round, Scenario scenario)
    {
        var candidates = Enumerable.Range(0, round.Candidates.Count);
        return new RoundResults(
            ReadArm(store, round, scenario, candidate: 0, arm: 0),
            [.. candidates.Select(candidate => ReadArm(store, round, scenario, candidate, Round.SearchedArm))]
        );
    }

    private static Observations ReadArm(RunStore store, SearchRound round, Scenario scenario, int candidate, int arm)
    {
        var goals = scenario.Search!.Goals;
        var cells = Enumerable.Range(0, round.Cells).Select(cell => round.CellOf(candidate, cell)).ToList();
        var runs = store.PairsOf(cells, arm).Held();
        var pairs = cells.ConvertAll(cell => runs.In(cell).ToList());
        var arms = cells.ConvertAll(cell => store.Grid.ConditionOf(cell, arm).Interventions);
        var fixedGoals = Enumerable
            .Range(0, goals.Count)
            .Where(goal => arms.TrueForAll(each => FixedCosts.Include(goals[goal].Quantity, each)))
            .ToList();
        var isConfirmation = round.Name == Round.Confirmation;

        var observations = Observe((strict, run, baseline) => strict.In(run, baseline));
        observations.AsCounted = Observe((strict, run, _) => strict.Quantity.ValueIn(run));
        observations.Spreads = [.. runs.Pairs.SelectMany(pair => pair.Run!.Topics).Select(topic => topic.Spread)];
        if (isConfirmation && arm == Round.SearchedArm)
        {
            var lowered = goals.Where(goal => !goal.IsFloor).Select(goal => goal.Quantity);
            observations.Appraisal = new Appraisal(runs, scenario.JudgedBy, lowered);
            observations.WithoutExcess = Observe(
                (strict, run, baseline) =>
                    LeverCosts.ExcessOf(run) is null ? strict.In(run, baseline) : strict.WithoutGain(run, baseline)
            );
        }

        return observations;

        Observations Observe(Func<StrictValue, RunResult, RunResult, double?> valueOf)
        {
            var observed = new Observations(goals.Count, cells.Count) { FixedGoals = fixedGoals };
            foreach (var (index, goal) in goals.Index())
            {
                // A race that minded hiding would breed other candidates, and stored searches would no longer resume.
                var strict = new StrictValue(goal.Quantity, goal.IsFloor) { MindsHiding = isConfirmation };
                foreach (var (cell, inCell) in pairs.Index())
                {
                    var values = inCell.Select(pair => valueOf(strict, pair.Run!, pair.Baseline ?? pair.Run!));
                    observed[index, cell].AddRange(values.Select(value => value ?? double.NaN));
                }
            }

            return observed;
        }
    }
}
