using Overton.Interventions;
using Overton.Primitives;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;

namespace Overton.Studies.Search;

/// <summary>Proposes new candidates that can be run. It draws the same ones on every machine.</summary>
internal sealed class SearchSpace(Scenario scenario)
{
    /// <summary>A small space runs out of new candidates, so each one wanted gets only this many draws.</summary>
    private const int DrawsPerCandidate = 50;

    private const double ChanceOfTwoParents = 0.3;

    private readonly SearchQuestion _question = scenario.Search!;
    private readonly List<Condition> _conditions = ConditionsOf(scenario);
    private readonly HashSet<string> _seen = [];
    private readonly List<Contender> _all = [];
    private RandomStream _random = new(scenario.Seed, 0, Purpose.Design);
    private string? _firstProblem;

    /// <summary>In the order in which they were proposed.</summary>
    public IReadOnlyList<Contender> All => _all;

    /// <summary>Spread evenly along every key. There is at least one.</summary>
    public List<Contender> Scatter(int count)
    {
        List<Contender> scattered = [];
        for (var cube = 0; cube < DrawsPerCandidate && scattered.Count < count; cube++)
        {
            foreach (var place in Hypercube.Latin(count, _question.Keys.Count, _random.Branch()))
            {
                if (scattered.Count < count && Admit(place, round: 1) is { } contender)
                {
                    scattered.Add(contender);
                }
            }
        }

        return scattered.Count > 0
            ? scattered
            : throw InputException.OfKey("search", $"no candidate drawn from these ranges can be run; {_firstProblem}");
    }

    /// <summary>Near the parents, of which the best come first. The step is a part of each key's range.</summary>
    public List<Contender> Breed(IReadOnlyList<Contender> parents, int count, double step, int round)
    {
        List<Contender> children = [];
        for (var draw = 0; draw < DrawsPerCandidate * count && children.Count < count; draw++)
        {
            var first = ChooseAmong(parents);
            var second = _random.Uniform() < ChanceOfTwoParents ? ChooseAmong(parents) : first;
            var place = new double[_question.Keys.Count];
            for (var key = 0; key < place.Length; key++)
            {
                var parent = _random.Below(2) == 0 ? first : second;
                place[key] = Move(_question.Keys[key], parent.Place[key], step);
            }

            if (Admit(place, round) is { } child)
            {
                children.Add(child);
            }
        }

        return children;
    }

    private static List<Condition> ConditionsOf(Scenario scenario)
    {
        var grid = new Grid(scenario);
        return [.. grid.AllCells.Select(cell => grid.ConditionOf(cell, scenario.Search!.Arm))];
    }

    private Contender ChooseAmong(IReadOnlyList<Contender> parents) =>
        parents[Math.Min(_random.Below(parents.Count), _random.Below(parents.Count))];

    /// <summary>Listed values have no order, so the step is the chance of drawing another.</summary>
    private double Move(SearchedKey key, double place, double step)
    {
        if (key.Range is null)
        {
            return _random.Uniform() < step ? _random.Uniform() : place;
        }

        // Three uniforms make a bell with a standard deviation of one half.
        var bell = _random.Uniform() + _random.Uniform() + _random.Uniform() - 1.5;
        return Math.Clamp(place + (2 * bell * step), 0, 1);
    }

    private Contender? Admit(double[] place, int round)
    {
        var values = _question.Keys.Zip(place, (key, along) => key.ValueAt(along)).ToArray();
        if (!_seen.Add(string.Join('\n', values.Select(scenario.Identify))) || !CanRun(values))
        {
            return null;
        }

        var observed = new Observations(_question.Goals.Count, _conditions.Count);
        _all.Add(new Contender(_all.Count + 1, place, values, round, observed));
        return _all[^1];
    }

    /// <summary>Values that are each allowed may not go together, such as lift_below over start_above.</summary>
    private bool CanRun(object[] values)
    {
        foreach (var cell in _conditions)
        {
            var condition = _question.Apply(cell, values);
            foreach (var violation in condition.Interventions.SelectMany(each => each.Violations(condition.Model)))
            {
                _firstProblem ??= $"{violation.Key}: {violation.Message}";
                return false;
            }
        }

        return true;
    }
}
