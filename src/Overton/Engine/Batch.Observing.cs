using Overton.Interventions;
using Overton.Measures;

namespace Overton.Engine;

// Reading a lane: its population now, and the results of its runs.
internal sealed partial class Batch
{
    /// <summary>Its felt gaps can be read only until the batch goes on; <see cref="Snapshot"/> keeps them.</summary>
    public Population Observe(int lane) => Observe(lane, CourseOf(lane));

    /// <summary>As one of the lane's runs sees it.</summary>
    public Population Observe(int lane, Course course)
    {
        var attitudes = new float[Shape.Attitudes];
        var uses = new uint[Shape.Attitudes];
        var recent = new uint[Shape.Attitudes];
        var before = _history.Before(Time);
        ReadOnlySpan<float> laneAttitudes = Engine.State.Attitudes.All,
            laneUses = Engine.State.Uses.All;
        var width = Engine.State.Width;
        for (var row = 0; row < attitudes.Length; row++)
        {
            var at = (row * width) + lane;
            attitudes[row] = laneAttitudes[at];
            uses[row] = BitConverter.SingleToUInt32Bits(laneUses[at]);
            recent[row] = uses[row] - (before?[at] ?? 0);
        }

        var population = new Population(course.Condition.Model, course.Platform, Time, attitudes, uses, recent)
        {
            Posts = [.. Enumerable.Range(0, Shape.Topics).Select(topic => Engine.State.PostsOn(topic, lane))],
            Membership = Engine.PeopleOf(lane).MembershipIn(course.Condition.Model),
        };
        population.FeltGaps = new(() =>
            Time == population.Time ? new FeltGaps(Engine.State, lane).MeansIn(population) : null
        );
        return population;
    }

    /// <summary>An observation that is whole, and holds on to nothing of the batch.</summary>
    public Population Snapshot(int lane)
    {
        var population = Observe(lane);
        population.FeltGaps = new(population.FeltGaps.Value);
        return population;
    }

    public RunResult Result(int lane) => ResultsOf(lane)[0];

    /// <summary>One for each of the lane's runs.</summary>
    public List<RunResult> ResultsOf(int lane)
    {
        var population = Observe(lane);
        var groups = GroupSummary.AllOf(population);
        return _lanes[lane]
            .Courses.ConvertAll(course => new RunResult(population.Topics, HistoryOf(lane, course, population))
            {
                Groups = groups,
            });
    }

    /// <summary>Of a lane that was just observed.</summary>
    public RunHistory HistoryOf(int lane, Population present) => HistoryOf(lane, CourseOf(lane), present);

    private RunHistory HistoryOf(int lane, Course course, Population present) =>
        course.HistoryAt(present) with
        {
            Hidden = (double)Engine.State.Costs[LaneState.HiddenRow, lane] / Math.Max(1, Engine.Replies),
            Silenced = (double)Engine.State.Costs[LaneState.SilencedRow, lane] / Math.Max(1, Time),
            HiddenAtEnd = Engine.State.ShareOfBlanks(lane),
            SilencedAtEnd = Engine.State.Suspensions?.ShareAt(Time, lane) ?? 0,
        };
}
