using Overton;
using Overton.Studies;

// Raises the penalty only while more than 2% of people speak from well outside the window.
var whileOutside = new Policy(ModelTime.Years(0.25m), population =>
{
    var (model, edge) = (population.Model, population.Platform.WindowWidth / 2);
    var outside = Enumerable
        .Range(0, model.Agents)
        .Count(person =>
            Enumerable
                .Range(0, model.Identities)
                .Any(identity =>
                    population.Share(person, 1, identity) > model.ActiveShare
                    && Math.Abs(population.Attitude(person, 1, identity)) > edge + 0.5
                )
        );
    return population.Platform with { ExtraHardCost = outside > 0.02 * model.Agents ? 50 : 0 };
});

var scenario = Scenario
    .Parse(
        """
        name = "A penalty only while it is needed"
        replicates = 8
        duration = "10 years"
        model = { window_width = 1, attention_bias = 0.75 }
        """
    )
    .WithPolicy("while outside", whileOutside, version: "1");

var results = await Study.RunAsync(scenario, args is [var folder] ? folder : "results/policy");
foreach (var arm in results.Arms)
{
    Console.WriteLine($"{arm.Name}: {arm.Runaway?.Value:P0} runaway");
}
