using Overton.Model;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Finds what is valid in a file of people, but is probably not what its author thinks.</summary>
internal static class PeopleWarnings
{
    public static IEnumerable<string> Of(Scenario scenario) =>
        scenario.PeopleFiles.SelectMany(file => Of(file, scenario)).Distinct();

    private static IEnumerable<string> Of(PeopleFile file, Scenario scenario) =>
        [.. file.Warnings, .. LookalikeGroups(file), .. BeyondWindow(file, scenario), .. IdleShuffle(file, scenario)];

    private static IEnumerable<string> IdleShuffle(PeopleFile file, Scenario scenario) =>
        file.IsShuffled && scenario.ValuesOf("network").All(Network.None.Equals)
            ? [$"{file.Name}: without a network everyone hears everyone, so shuffling changes results only by chance"]
            : [];

    private static IEnumerable<string> LookalikeGroups(PeopleFile file) =>
        file
            .GroupNames.GroupBy(name => Accents.Fold(name).TrimEnd('.'))
            .Where(alike => alike.Count() > 1)
            .Select(alike =>
                $"{file.Name}: {alike.Count()} groups look like {Problems.Show(alike.First())}, and differ only in "
                + "a full stop or in how an accent is encoded; if they are one, spell them alike"
            );

    private static IEnumerable<string> BeyondWindow(PeopleFile file, Scenario scenario)
    {
        double Most(string key) => scenario.ValuesOf(key).Cast<double>().Max();

        var edge = scenario.ValuesOf("window_width").Cast<double>().Min() / 2;
        var beyond = file.People.Count(person => CountBeyond(person, edge) > 0);
        if (beyond == 0)
        {
            yield break;
        }

        // The largest of swept values, so that the claim holds in every cell with this window.
        var limit = edge + Most("runaway_margin");
        var escaped = file.People.Sum(person => CountBeyond(person, limit));
        var isOnset = escaped > Most("runaway_share") * file.People.Count * Most("topics");
        var attitudes = file.People.SelectMany(person => person.Attitudes).OfType<double>().ToList();
        var window = scenario.Sweeps("window_width") ? "narrowest window" : "window";
        var verb = beyond == 1 ? "starts" : "start";
        var onset = isOnset ? ", so the onset is 0" : "";
        yield return $"{file.Name}: {beyond} of {file.People.Count} people {verb} beyond the {window} "
            + $"({-edge:G4} to {edge:G4}){onset}. Its attitudes run from {attitudes.Min():G4} to {attitudes.Max():G4}; "
            + "if they are on another scale, centre them on 0 and rescale them";
    }

    private static int CountBeyond(ListedPerson person, double limit) =>
        person.Attitudes.Count(attitude => Math.Abs(attitude ?? 0) > limit);
}
