using Overton.Engine;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>
/// Format 1 could record the people of a file under [model] for cells whose swept network ran with another number.
/// Its manifest does not show that, so one such run is repeated before any is added.
/// </summary>
internal static class Format1Audit
{
    public static void RequireTrueRecord(string path, Scenario toRun, CancellationToken cancellation)
    {
        if (
            !File.Exists(Path.Combine(path, Manifest.FileName))
            || ResultsFolder.Open(path, toRun) is not { Manifest.FormatVersion: 1 } folder
        )
        {
            return;
        }

        var design = folder.Design;
        var scenario = design.Scenario;
        if (!scenario.Sweeps("network") || !folder.Manifest.IsOfThisEngine)
        {
            return;
        }

        foreach (var record in folder.Journals.SelectMany(folder.Read))
        {
            var condition = record.SlotIn(design) is { } slot ? design[(int)(slot / scenario.Replicates)] : null;
            if (condition is null || condition.Policy is not null || condition.Model.Network.People is not null)
            {
                continue;
            }

            var batch = new Batch([condition], scenario.Seed, record.Replicate);
            batch.AdvanceTo(long.MaxValue, _ => { }, cancellation);
            if (batch.Result(0).Topics[0].Spread != record.Result.Topics[0].Spread)
            {
                throw InputException.In(
                    path,
                    $"its runs were not made with the {condition.Model.Agents} people "
                        + "that its manifest records. "
                        + "They can be reported, but not continued; run the scenario into another folder"
                );
            }

            return;
        }
    }
}
