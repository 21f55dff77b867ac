namespace Overton.Engine;

/// <summary>One post of the script. Only a thread's first post has topic draws.</summary>
internal struct ScriptedPost
{
    public int Author;
    public int Depth;
    public int FirstReplier;
    public int Repliers;

    /// <summary>The thread is on topic 0 in lanes where that topic's probability is above this.</summary>
    public float TopicDraw;

    /// <summary>The thread's topic in the other lanes.</summary>
    public int OtherTopic;
}
