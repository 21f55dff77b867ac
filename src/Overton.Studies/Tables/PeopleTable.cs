using Overton.Studies.Files;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>
/// Writes each person's number and their id in the network's file. Parquet has the ids with nothing escaped.
/// </summary>
internal static class PeopleTable
{
    public static ColumnSet<Person> Columns()
    {
        var columns = new ColumnSet<Person>();
        columns.Add("network", typeof(string), person => person.Network);
        columns.Add("person", typeof(int), person => person.Number);
        columns.Add("id", typeof(string), person => person.Id);
        return columns;
    }

    public static void Write(OutputFolder folder, IEnumerable<FileNetwork> networks)
    {
        var columns = Columns();
        var people = networks.DistinctBy(network => network.ToString()).SelectMany(PeopleOf).ToList();
        columns.WriteCsv(folder, OutputFiles.People, people);
        columns.WriteParquet(folder, OutputFiles.PeopleParquet, people);
    }

    private static IEnumerable<Person> PeopleOf(FileNetwork network)
    {
        var label = network.ToString();
        return network.Contents.Ids.Select((id, index) => new Person(label, index + 1, id));
    }

    public sealed record Person(string Network, int Number, string Id);
}
