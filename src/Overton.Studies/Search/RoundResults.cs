using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Search;

/// <summary>What a round's runs gave.</summary>
internal sealed record RoundResults(Observations Baseline, IReadOnlyList<Observations> Candidates)
{
    public IEnumerable<Observations> All => Candidates.Prepend(Baseline);

    public static RoundResults Read(RunStore store, SearchRound round, IReadOnlyList<SearchGoal> goals)
    {
        var cells = round.Cells;
        var candidates = Enumerable.Range(0, round.Candidates.Count);
        return new RoundResults(
            ReadArm(candidate: 0, arm: 0),
            [.. candidates.Select(candidate => ReadArm(candidate, SearchRound.SearchedArm))]
        );

        Observations ReadArm(int candidate, int arm)
        {
            var observations = new Observations(goals.Count, cells);
            List<RunResult> all = [];
            for (var cell = 0; cell < cells; cell++)
            {
                var runs = store.Runs(round.CellOf(candidate, cell), arm).OfType<RunResult>().ToList();
                all.AddRange(runs);
                foreach (var (index, goal) in goals.Index())
                {
                    observations[index, cell].AddRange(runs.Select(run => goal.Quantity.ValueIn(run) ?? double.NaN));
                }
            }

            observations.Costs = new LeverCosts(all.Select(run => new RunPair(run, null)), store.Scenario.Units);
            observations.Spreads = [.. all.SelectMany(run => run.Topics).Select(topic => topic.Spread)];
            return observations;
        }
    }
}
