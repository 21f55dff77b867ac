using System.Globalization;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>People in the order of their numbers, and the names of the last ones, whom the network lacked.</summary>
internal sealed record PlacedPeople(IReadOnlyList<ListedPerson> People, IReadOnlyList<string> Newcomers);

/// <summary>Gives each row of a file of people its person's number.</summary>
internal sealed class PeoplePlacer(PeopleSheet sheet, List<PersonRow> rows, Problems problems)
{
    private const int MostSpacesInName = 3;

    private static readonly string[] Totals = ["total", "totals", "grandtotal", "sum", "mean", "average"];

    private readonly Dictionary<string, int> _lineOfId = [];

    public PlacedPeople InOrder()
    {
        foreach (var row in rows.Where(row => !row.Id.IsMissing))
        {
            NoteId(row, row.Id.Text);
        }

        return new PlacedPeople(rows.ConvertAll(row => row.Person), []);
    }

    public PlacedPeople InNetwork(PeopleMatching matching, PeopleNames names, bool isMatchGiven)
    {
        var people = new ListedPerson?[names.Names.Count];
        List<PersonRow> strangers = [];
        foreach (var row in rows)
        {
            var found = names.Find(row.Id.Text);
            if (found is [var person])
            {
                NoteId(row, names.Names[person]);
                people[person] = row.Person;
            }
            else if (
                found.Count > 1
                || (names.Kind == PeopleMatch.Label && matching.SharedLabels.Contains(row.Id.Text))
            )
            {
                var apart = matching.SharedLabels[row.Id.Text].FirstOrDefault();
                var advice = apart is null ? "" : $"; add the node's id, as in {Problems.Show(apart)}";
                Refuse(row, $"more than one person in the network is {Problems.Show(row.Id.Text)}{advice}");
            }
            else if (row.Id.IsMissing)
            {
                Refuse(row, "missing");
            }
            else
            {
                strangers.Add(row);
            }
        }

        if (strangers.Count > 0)
        {
            RefuseIfMostAreStrangers(strangers, matching, names);
            if (!isMatchGiven)
            {
                RefuseIfShifted(strangers[0], names);
            }

            RefuseSlips(strangers, names, people);
        }

        return Join([.. people.Select(person => person ?? ListedPerson.Unknown)], strangers, matching.Labels);
    }

    /// <summary>Equal for ids that a slip, or a spreadsheet that drops zeros, could have made of one.</summary>
    private static string Loosely(string id) => new Cell(Accents.Fold(id)).Key.TrimStart('0');

    /// <summary>They are sorted, so that the order of the rows changes no run.</summary>
    private PlacedPeople Join(List<ListedPerson> people, List<PersonRow> strangers, PeopleNames labels)
    {
        if (people.Count + strangers.Count > Limits.MaxAgents)
        {
            throw InputException.In(
                sheet.File,
                $"too many people with the network's; allowed: up to {Limits.MaxAgents}"
            );
        }

        var ids = strangers.ConvertAll(row => PeopleNames.Respelled(row.Id.Text));
        foreach (var (row, id) in strangers.Zip(ids))
        {
            NoteId(row, id);
        }

        var numbers = MergedEdges.NumberPeople(ids);
        List<string> newcomers = [];
        foreach (var index in Enumerable.Range(0, ids.Count).OrderBy(index => numbers[index]))
        {
            people.Add(strangers[index].Person);
            newcomers.Add(labels.Find(ids[index]).Count == 0 ? ids[index] : $"{ids[index]} (no edges)");
        }

        return new PlacedPeople(people, newcomers);
    }

    private void RefuseIfMostAreStrangers(List<PersonRow> strangers, PeopleMatching matching, PeopleNames names)
    {
        if (2 * strangers.Count <= rows.Count)
        {
            return;
        }

        var other = names == matching.Labels ? matching.Ids : matching.Labels;
        var advice =
            other is not null && 2 * other.CountFound(rows) >= rows.Count
                ? $"they fit with match = \"{Words.Of(other.Kind)}\""
                : "name the column of ids with columns = { id = \"…\" }, or remove the rows that do not belong";
        var examples = string.Join(", ", names.Names.Take(3).Select(Problems.Show));
        throw Refusal(
            strangers[0],
            $"most ids match nobody ({strangers.Count} of {rows.Count}), where it has {examples} and so on; {advice}"
        );
    }

    /// <summary>One file may count from 0 and the other from 1. Then nearly all ids match, and all wrongly.</summary>
    private void RefuseIfShifted(PersonRow stranger, PeopleNames names)
    {
        var numbers = rows.ConvertAll(row => NumberedPeople.ParseCount(PeopleNames.Respelled(row.Id.Text)));
        if (numbers.Count != names.Names.Count || numbers.Contains(null))
        {
            return;
        }

        foreach (var shift in new[] { -1, 1 })
        {
            var shifted = numbers.Select(number => (number!.Value + shift).ToString(CultureInfo.InvariantCulture));
            if (shifted.ToHashSet().SetEquals(names.Names))
            {
                throw Refusal(
                    stranger,
                    $"these ids count from {numbers.Min()} and the network's from {numbers.Min() + shift}; "
                        + "number them alike"
                );
            }
        }
    }

    /// <summary>Each of these would otherwise make a person who does not exist.</summary>
    private void RefuseSlips(List<PersonRow> strangers, PeopleNames names, ListedPerson?[] people)
    {
        var unlisted = names.Names.Where((_, person) => people[person] is null).ToLookup(Loosely);
        foreach (var row in strangers)
        {
            var shown = Problems.Show(row.Id.Text);
            if (unlisted[Loosely(row.Id.Text)].FirstOrDefault() is { } alike)
            {
                Refuse(
                    row,
                    $"nobody in the network is {shown}, but {Problems.Show(alike)} has no row; spell them alike"
                );
            }
            else if (row.Id.IsError || IdSpellings.IsRounded(row.Id.Text))
            {
                Refuse(
                    row,
                    $"nobody in the network is {shown}, which a spreadsheet seems to have spoilt; restore the id"
                );
            }
            else if (LooksLikeNoPerson(row))
            {
                Refuse(
                    row,
                    $"nobody in the network is {shown}, and the row looks like a header, a total or a note; remove it"
                );
            }
        }
    }

    private bool LooksLikeNoPerson(PersonRow row)
    {
        var isSentence =
            row.Id.Text.Contains(": ", StringComparison.Ordinal) || row.Id.Text.Count(' ') > MostSpacesInName;
        var isNote = row.Row.Filled == 1 && (isSentence || row.Id.Key.Length == 0);
        return isNote || row.Row.Repeats(sheet.Header) || Totals.Contains(row.Id.Key);
    }

    private void NoteId(PersonRow row, string id)
    {
        if (!_lineOfId.TryAdd(id, row.Row.Line))
        {
            Refuse(row, $"{Problems.Show(id)} is already on line {_lineOfId[id]}");
        }
    }

    private InputException Refusal(PersonRow stranger, string reason) =>
        InputException.At(
            sheet.File,
            stranger.Row.Line,
            $"id: nobody in the network is {Problems.Show(stranger.Id.Text)}: {reason}"
        );

    private void Refuse(PersonRow row, string message) =>
        problems.Add(new Place(sheet.File, row.Row.Line), "id", message);
}
