using Overton;
using Overton.Studies;

var scenario = Scenario.Parse(
    """
    name = "A penalty only while it is needed"
    replicates = 8
    duration = "10 years"
    model = { window_width = 1, attention_bias = 0.75 }
    """
);
var policy = new Policy(ModelTime.Years(0.25m), PenalizeWhileOutside);
var withPolicy = scenario.WithPolicy("while outside", policy, version: "1");

var folder = args.Length == 1 ? args[0] : "results/policy";
var results = await Study.RunAsync(withPolicy, folder);
foreach (var arm in results.Arms)
{
    Console.WriteLine($"{arm.Name}: {arm.Runaway?.Value:P0} runaway");
}

// Raises the penalty only while more than 2% of people speak from well outside the window.
static Platform PenalizeWhileOutside(Population population)
{
    var people = population.Model.Agents;
    var outside = Enumerable.Range(0, people).Count(person => SpeaksFromOutside(population, person));
    var penalty = outside > 0.02 * people ? 50 : 0;
    return population.Platform with { ExtraHardCost = penalty };
}

static bool SpeaksFromOutside(Population population, int person)
{
    const int NeglectedTopic = 1;
    var limit = (population.Platform.WindowWidth / 2) + 0.5;
    for (var identity = 0; identity < population.Model.Identities; identity++)
    {
        var isUsed = population.Share(person, NeglectedTopic, identity) > population.Model.ActiveShare;
        var attitude = population.Attitude(person, NeglectedTopic, identity);
        if (isUsed && Math.Abs(attitude) > limit)
        {
            return true;
        }
    }

    return false;
}
