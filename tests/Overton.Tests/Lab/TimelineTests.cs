using System.Text.Json;
using CsCheck;
using Overton.Lab;

namespace Overton.Tests;

public sealed class TimelineTests
{
    private const int Duration = 20_000;

    private static readonly string[] Kinds =
    [
        "'kind':'balance_attention'",
        "'kind':'set_window'",
        "'kind':'remove_posts','mistakes':0.1",
        "'kind':'suspend','term':700",
        "'kind':'plant_voices','position':2",
        "'kind':'moderate_elites','topic':2,'position':'farthest','position_to':0,'lasts':2500,'repeats':3",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void After_any_jumps_and_changes_the_present_is_that_of_a_straight_run(int seed)
    {
        var moment = Gen.UInt.Uniform.Select(draw => (int)(draw % 500) * (Duration / 500));
        var kind = Gen.UInt.Uniform.Select(draw => Kinds[draw % Kinds.Length]);
        var moves = Gen.Select(moment, kind, moment, moment).Array[12].Seeded(seed);
        var timeline = new Timeline(ScenarioOf([]));
        List<string> interventions = [];
        foreach (var (time, what, start, length) in moves)
        {
            // One is kept and one replaced, so that a change can begin before, at or after the present.
            var until = Math.Min(Duration, start + length + 40);
            interventions = [.. interventions.TakeLast(1), $"{{{what},'at':{start},'until':{until}}}"];
            var scenario = ScenarioOf(interventions);
            timeline.GoTo(scenario, time, default);

            var straight = new Timeline(scenario);
            while (straight.Present.Time < time)
            {
                straight.PlayFrame();
            }

            Assert.Equal(PresentOf(straight), PresentOf(timeline));
        }
    }

    private static string PresentOf(Timeline timeline) => JsonSerializer.Serialize(Views.FrameOf(timeline.Present));

    private static Scenario ScenarioOf(List<string> interventions)
    {
        var model =
            $"'duration':{Duration},'recent_period':4000,'agents':12,'other_memory':10,'self_memory':5,"
            + "'pull':0.3,'self_weight':0.2,'window_width':1,'network':{'generator':'small_world','degree':4}";
        var json = $"{{'model':{{{model}}},'intervention':[{string.Join(',', interventions)}]}}";
        return LabScenario.Read(JsonElement.Parse(json.Replace('\'', '"')));
    }
}
