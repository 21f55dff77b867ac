namespace Overton.Studies;

/// <summary>One run at one moment of its series.</summary>
public sealed class StudySample
{
    internal StudySample(StudyRun run, long time, IReadOnlyList<TopicSummary> topics)
    {
        Run = run;
        Time = time;
        Topics = topics;
    }

    /// <summary>The run, and how it ended.</summary>
    public StudyRun Run { get; }

    /// <summary>The number of posts so far.</summary>
    public long Time { get; }

    /// <summary>The measures of each topic. Posts outside the window count from the previous sample.</summary>
    public IReadOnlyList<TopicSummary> Topics { get; }
}
