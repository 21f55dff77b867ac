using Overton.Engine;

namespace Overton.Studies.Running;

/// <summary>The size of one thread: its posts, and the levels of replies that they reach.</summary>
internal readonly record struct ThreadSize(int Posts, int Levels);

/// <summary>Draws threads as a run would, without anyone's attitudes.</summary>
internal static class ThreadSample
{
    /// <summary>The first threads of replicate 1.</summary>
    public static List<ThreadSize> Draw(ModelSettings model, long seed, int count)
    {
        var script = new LaneEngine([model], seed, replicate: 1, width: 1).Script;
        List<ThreadSize> threads = [];

        // One more is begun, so that the last one counted is whole.
        while (threads.Count <= count)
        {
            script.WriteNextChunk();
            foreach (var post in script.Posts)
            {
                if (post.Depth == 0)
                {
                    threads.Add(default);
                }

                threads[^1] = new ThreadSize(threads[^1].Posts + 1, Math.Max(threads[^1].Levels, post.Depth + 1));
            }
        }

        return threads[..count];
    }
}
