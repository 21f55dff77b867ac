using Overton.Studies.Files;
using Overton.Studies.Running;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>Writes a replayed run's row, its trajectories and, if asked, its posts.</summary>
internal static class ReplayTables
{
    public static void Write(Replay replay, OutputFolder folder, bool withPosts, CancellationToken cancellation)
    {
        var place = replay.Place;
        var row = new RunRow(
            place.Cell,
            place.Arm,
            place.Replicate,
            replay.Grid.PlainValuesOf(place.Cell),
            replay.Result
        );
        RunsTable.ColumnsOf(replay.Grid).WriteCsv(folder, OutputFiles.Runs, [row]);
        TrajectoryTable.Write(folder, replay.Run, replay.Trajectory);
        if (withPosts)
        {
            PostColumns().WriteParquet(folder, OutputFiles.Posts, replay.Posts(cancellation));
        }
    }

    /// <summary>For a reader that has no Parquet.</summary>
    public static void WriteCsvCopies(
        Replay replay,
        OutputFolder folder,
        bool withPosts,
        CancellationToken cancellation
    )
    {
        TrajectoryTable.WriteCsv(folder, replay.Run, replay.Trajectory);
        if (withPosts)
        {
            PostColumns().WriteCsv(folder, OutputFiles.PostsCsv, replay.Posts(cancellation));
        }
    }

    public static ColumnSet<ReplayedPost> PostColumns()
    {
        var columns = new ColumnSet<ReplayedPost>();
        columns.Add("post", typeof(long), post => post.Post);
        columns.Add("thread", typeof(long), post => post.Thread);
        columns.Add("parent", typeof(long), post => post.Parent);
        columns.Add("author", typeof(int), post => post.Author + 1);
        columns.Add("topic", typeof(int), post => post.Topic + 1);
        columns.Add("identity", typeof(int), post => post.Identity + 1);
        columns.Add("value", typeof(float), post => (float?)post.Value);
        columns.Add("status", typeof(string), post => post.Status);
        columns.AddFlag("planted", post => post.IsPlanted);
        columns.Add("repliers", typeof(int), post => post.Repliers);
        columns.Add("hidden_from", typeof(int), post => post.HiddenFrom);
        return columns;
    }
}
