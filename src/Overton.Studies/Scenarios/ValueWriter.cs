using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>The way back from a value that <see cref="ValueReader"/> gave.</summary>
internal static class ValueWriter
{
    public static Node ToNode(object value) =>
        value switch
        {
            Network network => NetworkReader.ToNode(network),
            PeopleFile people => PeopleReader.ToNode(people),
            UnreadPeople unread => unread.Node,
            _ => Scalar.Of(value),
        };
}
