namespace Overton.Tests;

public class ScenarioFuzzTests
{
    /// <summary>Larger sweeps are valid, but too slow to write out here.</summary>
    private const int MostCells = 300;

    private static readonly string[] Samples =
    [
        "[sweep]\npull = { from = 0.2, to = 0.3, step = 0.025 }",
        "[sweep]\n"
            + "hard_cost = { from = 0.1, to = 100, count = 4, scale = 'log' }\n"
            + "agents = { from = 2, to = 9, count = 3 }",
        "sweep.'a.at' = { from = '6 months', to = '2 years', step = '90 days' }\n"
            + "[[intervention]]\n"
            + "arm = 'a'\n"
            + "kind = 'cost_hike'\n"
            + "lasts = 5e5",
        "seed = 1\n"
            + "trajectories = '1 year'\n"
            + "sample = { points = 3, duration = { from = 1, to = 1e3, log = true }, noise = { from = 0, to = 1 } }",
        "intervention = [{ kind = 'moderate_elites', at = 0 }]\n"
            + "threshold = { key = 'moderate_elites.lasts', from = '1 day', to = '2 years', target = 0.1 }",
        "model.network = { generator = 'communities', degree = 4 }\n"
            + "[[sweep.together]]\n"
            + "'network.mixing' = [0, 1]\n"
            + "rules = ['text', 'released']",
    ];

    [Fact]
    public void An_accepted_scenario_survives_the_manifest() => Fuzzer.Run(Samples, Accepts);

    private static bool Accepts(string text)
    {
        var scenario = Scenario.Parse(text);
        if (new Grid(scenario).Cells < MostCells)
        {
            // Here a refusal is a failure too.
            var stored = ScenarioWriter.ToCanonicalToml(scenario);
            var error = Record.Exception(() =>
                Assert.Empty(ScenarioChanges.Forbidden(Scenario.Parse(stored), scenario))
            );
            Assert.Null(error);
        }

        return true;
    }
}
