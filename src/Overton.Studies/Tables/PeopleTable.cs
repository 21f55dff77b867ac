using Overton.Studies.Files;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>Writes people.csv: each person's number, and their id in the network's file.</summary>
internal static class PeopleTable
{
    public static void Write(OutputFolder folder, IEnumerable<FileNetwork> networks) =>
        Csv.Write(folder, OutputFiles.People, ["network", "person", "id"], networks.SelectMany(RowsOf));

    private static IEnumerable<object?[]> RowsOf(FileNetwork network) =>
        network.Contents.Ids.Select(object?[] (id, person) => [network.ToString(), person + 1, id]);
}
