using Overton.Interventions;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>The file of people, as a key to sweep.</summary>
internal sealed record PeopleKey() : SweptKey(PeopleReader.Key, "File of people", new PeopleDomain(), PeopleReader.Key)
{
    public override Condition Apply(Condition condition, object value) =>
        condition with
        {
            Model = condition.Model with { Roster = value as Roster },
        };
}

internal sealed record PeopleDomain : Domain
{
    public override string Allowed => "files of people, each a name or a table with file";

    public override bool Contains(object value) => value is PeopleFile;
}

/// <summary>Holds a file's place in the sweep until the network and the topics are known.</summary>
internal sealed record UnreadPeople(Node Node);
